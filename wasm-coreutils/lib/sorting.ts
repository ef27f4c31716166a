// Sorting of small lists, at a fraction of the size of the standard library's.

export function compareNumbers(a: i64, b: i64): i32 {
  return i32(a > b) - i32(a < b);
}

export function compareTexts(a: string, b: string): i32 {
  return a < b ? -1 : i32(a != b);
}

/** A stable merge sort, in place. */
export function sortBy<T>(items: T[], compare: (a: T, b: T) => i32): T[] {
  if (items.length < 2) return items;
  const left = sortBy<T>(items.slice(0, items.length / 2), compare);
  const right = sortBy<T>(items.slice(items.length / 2), compare);
  for (let from = 0, fromRight = 0; from + fromRight < items.length;) {
    const takesLeft =
      fromRight == right.length || (from < left.length && compare(left[from], right[fromRight]) <= 0);
    const place = from + fromRight;
    items[place] = takesLeft ? left[from++] : right[fromRight++];
  }
  return items;
}
