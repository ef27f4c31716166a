// Lines that are left out of the search: those that the other file lacks, and very common ones in the midst
// of them. That is faster, and keeps a stray blank line from tying two unrelated passages together.
// The thresholds are the ones that give GNU diff's choice of hunks.

export enum Fate {
  Kept,
  Dropped,
  /** Common in the other file. It is dropped only among dropped lines. */
  Doubtful,
}

/** About the square root of `count`, as a power of two. */
function roughRoot(count: i32): i32 {
  let root = 1;
  while ((count >>= 2) > 0) root *= 2;
  return root;
}

function keepDoubtful(fates: StaticArray<Fate>, start: i32, end: i32): void {
  for (let at = start; at < end; at++) if (fates[at] == Fate.Doubtful) fates[at] = Fate.Kept;
}

/** Keeps doubtful lines from one end of a run, until it is clear that we are well inside. */
function keepNearEdge(fates: StaticArray<Fate>, edge: i32, step: i32, length: i32): void {
  let droppedInARow = 0;
  for (let distance = 0; distance < length && droppedInARow < 3; distance++) {
    const at = edge + step * distance;
    const isDropped = fates[at] == Fate.Dropped;
    if (isDropped && distance >= 8) return;
    if (!isDropped) fates[at] = Fate.Kept;
    droppedInARow = isDropped ? droppedInARow + 1 : 0;
  }
}

/** A run starts and ends with a dropped line. */
function settleRun(fates: StaticArray<Fate>, start: i32, end: i32): void {
  const length = end - start;
  let doubtful = 0;
  for (let at = start; at < end; at++) if (fates[at] == Fate.Doubtful) doubtful++;
  if (doubtful * 4 > length) return keepDoubtful(fates, start, end);

  const longStretch = roughRoot(length >> 2) + 1;
  let stretchStart = start;
  for (let at = start; at < end; at++) {
    if (fates[at] == Fate.Doubtful) continue;
    if (at - stretchStart >= longStretch) keepDoubtful(fates, stretchStart, at);
    stretchStart = at + 1;
  }
  keepNearEdge(fates, start, 1, length);
  keepNearEdge(fates, end - 1, -1, length);
}

export function prune(own: i32[], other: i32[], classCount: i32): StaticArray<Fate> {
  const counts = new StaticArray<i32>(classCount);
  for (let at = 0; at < other.length; at++) counts[other[at]]++;
  const many = 5 * roughRoot(own.length / 64);
  const fates = new StaticArray<Fate>(own.length);
  for (let at = 0; at < own.length; at++) {
    if (counts[own[at]] == 0) fates[at] = Fate.Dropped;
    else if (counts[own[at]] > many) fates[at] = Fate.Doubtful;
  }

  for (let start = 0; start < own.length; start++) {
    if (fates[start] != Fate.Dropped) {
      fates[start] = Fate.Kept;
      continue;
    }
    let end = start;
    for (let at = start; at < own.length && fates[at] != Fate.Kept; at++)
      if (fates[at] == Fate.Dropped) end = at + 1;
    settleRun(fates, start, end);
    start = end - 1;
  }
  return fates;
}
