// From two files' lines to the list of changes between them.
import { Char, isSpace, toLower } from '../../../lib/ascii.ts';
import { addressOf, byteAt, ByteBuffer } from '../../../lib/bytes.ts';
import { pace } from '../../../lib/pace.ts';
import { withoutNewline } from '../shared/lines.ts';
import { Fate, prune } from './prune.ts';
import { Search } from './search.ts';
import { Blanks, Settings } from './settings.ts';
import { slideChanges } from './slide.ts';

/** `deleted` lines from `oldStart` on give way to `inserted` lines from `newStart` on. Lines count from 0. */
export class Change {
  /** All its lines are ones that -B or -I ignore. */
  isIgnorable: bool = false;

  constructor(
    readonly oldStart: i32,
    readonly deleted: i32,
    readonly newStart: i32,
    readonly inserted: i32,
  ) {}

  get oldEnd(): i32 {
    return this.oldStart + this.deleted;
  }

  get newEnd(): i32 {
    return this.newStart + this.inserted;
  }
}

/** Two lines count as the same when this gives the same for both. */
function normalise(line: string, settings: Settings): string {
  if (settings.blanks == Blanks.Exact && !settings.ignoresCase && !settings.ignoresTabs) return line;
  let end = line.length;
  if (settings.blanks != Blanks.Exact) while (isSpace(byteAt(line, end - 1))) end--;
  const normal = new ByteBuffer();
  for (let at = 0; at < end; at++) {
    const byte = byteAt(line, at);
    if (isSpace(byte) && settings.blanks >= Blanks.IgnoreAmount) {
      if (settings.blanks == Blanks.IgnoreAmount && !isSpace(byteAt(line, at + 1))) normal.byte(Char.Space);
    } else if (byte == Char.Tab && settings.ignoresTabs) {
      normal.repeat(Char.Space, settings.tabSize - (normal.length % settings.tabSize));
    } else {
      normal.byte(settings.ignoresCase ? toLower(byte) : byte);
    }
  }
  return normal.toString();
}

/** The part of a file that is searched, with a number for each line that equal lines share. */
class Side {
  readonly classes: i32[] = [];
  /** The classes of the lines that pruning kept, and where those lines are. */
  readonly kept: i32[] = [];
  readonly places: i32[] = [];
  changed: StaticArray<bool> = [];

  classify(lines: string[], numbers: Map<string, i32>, settings: Settings): void {
    for (let at = 0; at < lines.length; at++) {
      const key = normalise(lines[at], settings);
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      this.classes.push(numbers.get(key));
      pace();
    }
  }

  prune(other: Side, classCount: i32, isMinimal: bool): void {
    const fates = prune(this.classes, other.classes, classCount);
    for (let at = 0; at < fates.length; at++) {
      if (fates[at] != Fate.Kept && !isMinimal) continue;
      this.kept.push(this.classes[at]);
      this.places.push(at);
    }
  }

  noteChanges(keptChanged: StaticArray<bool>): void {
    this.changed = new StaticArray<bool>(this.classes.length).fill(true);
    for (let at = 0; at < keptChanged.length; at++) this.changed[this.places[at]] = keptChanged[at];
  }

  runLength(start: i32): i32 {
    let end = start;
    while (end < this.changed.length && this.changed[end]) end++;
    return end - start;
  }
}

function areIgnorable(lines: string[], settings: Settings): bool {
  const pattern = settings.ignoredLines;
  for (let at = 0; at < lines.length; at++) {
    const text = withoutNewline(lines[at]);
    if (settings.ignoresBlankLines && normalise(text, settings) == '') continue;
    if (!pattern || !pattern.test(addressOf(text), text.length)) return false;
  }
  return true;
}

export function findChanges(olds: string[], news: string[], settings: Settings): Change[] {
  const shorter = min(olds.length, news.length);
  let head = 0;
  while (head < shorter && olds[head] == news[head]) head++;
  // A few of the common lines at each end take part, so that a change can slide into them.
  head = max(0, head - settings.horizon);
  let tail = 0;
  while (tail < shorter - head && olds[olds.length - 1 - tail] == news[news.length - 1 - tail]) tail++;
  tail = max(0, tail - settings.horizon);

  const numbers = new Map<string, i32>();
  const before = new Side();
  const after = new Side();
  before.classify(olds.slice(head, olds.length - tail), numbers, settings);
  after.classify(news.slice(head, news.length - tail), numbers, settings);
  before.prune(after, numbers.size, settings.isMinimal);
  after.prune(before, numbers.size, settings.isMinimal);

  const deleted = new StaticArray<bool>(before.kept.length);
  const inserted = new StaticArray<bool>(after.kept.length);
  new Search(before.kept, after.kept, deleted, inserted, settings.isMinimal).compare(
    0,
    deleted.length,
    0,
    inserted.length,
  );
  before.noteChanges(deleted);
  after.noteChanges(inserted);
  slideChanges(before.classes, before.changed, after.changed);
  slideChanges(after.classes, after.changed, before.changed);

  const changes: Change[] = [];
  for (let x = 0, y = 0; x < before.classes.length || y < after.classes.length; x++, y++) {
    const oldCount = before.runLength(x);
    const newCount = after.runLength(y);
    if (oldCount + newCount == 0) continue;
    const change = new Change(head + x, oldCount, head + y, newCount);
    change.isIgnorable =
      areIgnorable(olds.slice(change.oldStart, change.oldEnd), settings) &&
      areIgnorable(news.slice(change.newStart, change.newEnd), settings);
    changes.push(change);
    x += oldCount;
    y += newCount;
  }
  return changes;
}
