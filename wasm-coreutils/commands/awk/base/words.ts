/** Splits a list at each space. */
export function words(list: string): string[] {
  const result: string[] = [];
  for (let start = 0, end = 0; end < list.length; start = end + 1) {
    end = list.indexOf(' ', start);
    if (end < 0) end = list.length;
    result.push(list.substring(start, end));
  }
  return result;
}
