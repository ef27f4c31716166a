/** Edits between two names, where swapping two neighbours counts as one. */
function editDistance(from: string, to: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let line = 1; line <= from.length; line++) {
    const row = [line];
    for (let column = 1; column <= to.length; column++) {
      const substitution = above[column - 1] + (from[line - 1] === to[column - 1] ? 0 : 1);
      row[column] = Math.min(substitution, above[column] + 1, row[column - 1] + 1);
      const swapped = from[line - 1] === to[column - 2] && from[line - 2] === to[column - 1];
      if (swapped) row[column] = Math.min(row[column], twoAbove[column - 2] + 1);
    }
    twoAbove = above;
    above = row;
  }
  return above[to.length];
}

/** Nobody misspells a name this long, and comparing is quadratic. */
const LONGEST_NAME = 100;

/** The candidate that `name` is most likely a misspelling of, if any is close enough. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor((name.length + 1) / 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance && distance < Math.max(name.length, candidate.length)) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best;
}
