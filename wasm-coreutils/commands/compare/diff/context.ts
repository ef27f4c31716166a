// The context and unified styles, which gather nearby changes into hunks.
import { isSpace } from '../../../lib/ascii.ts';
import { addressOf, byteAt } from '../../../lib/bytes.ts';
import { stdout } from '../../../lib/output.ts';
import { withoutNewline } from '../shared/lines.ts';
import { countedRange, lineRange } from '../shared/ranges.ts';
import { Change } from './changes.ts';
import { BOLD, CYAN, GREEN, Printer, RED } from './printer.ts';
import { Style } from './settings.ts';

const HEADING_LENGTH = 40;

/** Changes, and as a Change the lines that they and their context cover. */
class Hunk {
  constructor(
    readonly changes: Change[],
    readonly range: Change,
  ) {}
}

function hunkFrom(printer: Printer, first: i32): Hunk {
  const all = printer.changes;
  const context = printer.settings.context;
  let last = first;
  while (last + 1 < all.length) {
    const reach = all[last + 1].isIgnorable ? context : 2 * context + 1;
    if (all[last + 1].oldStart - all[last].oldEnd >= reach) break;
    last++;
  }
  const oldStart = max(0, all[first].oldStart - context);
  const newStart = max(0, all[first].newStart - context);
  const oldEnd = min(printer.olds.length, all[last].oldEnd + context);
  const newEnd = min(printer.news.length, all[last].newEnd + context);
  return new Hunk(
    all.slice(first, last + 1),
    new Change(oldStart, oldEnd - oldStart, newStart, newEnd - newStart),
  );
}

/** The last line from `start` to `end` that -p or -F matches, with a space before it. */
function findHeading(printer: Printer, start: i32, end: i32, fallback: string): string {
  const pattern = printer.settings.headings;
  for (let at = end - 1; pattern != null && at >= start; at--) {
    const text = withoutNewline(printer.olds[at]);
    if (!pattern.test(addressOf(text), text.length)) continue;
    let from = 0;
    while (isSpace(byteAt(text, from))) from++;
    let to = min(text.length, from + HEADING_LENGTH);
    while (to > from && isSpace(byteAt(text, to - 1))) to--;
    return ' ' + text.substring(from, to);
  }
  return fallback;
}

function printUnified(printer: Printer, hunk: Hunk, heading: string): void {
  const range = hunk.range;
  const place = `@@ -${countedRange(range.oldStart, range.deleted)} +${countedRange(range.newStart, range.inserted)} @@`;
  stdout.line(printer.coloured(place, CYAN) + heading);
  let at = range.oldStart;
  for (let index = 0; index < hunk.changes.length; index++) {
    const change = hunk.changes[index];
    printer.lines(printer.olds, at, change.oldStart, ' ');
    printer.lines(printer.olds, change.oldStart, change.oldEnd, '-', RED);
    printer.lines(printer.news, change.newStart, change.newEnd, '+', GREEN);
    at = change.oldEnd;
  }
  printer.lines(printer.olds, at, range.oldEnd, ' ');
}

/** One file's half of a context hunk. It is left out where that file has no changed line. */
function printHalf(printer: Printer, hunk: Hunk, isOld: bool): void {
  const lines = isOld ? printer.olds : printer.news;
  const colour = isOld ? RED : GREEN;
  let at = isOld ? hunk.range.oldStart : hunk.range.newStart;
  let hasChanges = false;
  for (let index = 0; index < hunk.changes.length; index++) {
    const change = hunk.changes[index];
    if ((isOld ? change.deleted : change.inserted) == 0) continue;
    const start = isOld ? change.oldStart : change.newStart;
    const ownMark = isOld ? '-' : '+';
    printer.lines(lines, at, start, ' ', colour);
    at = isOld ? change.oldEnd : change.newEnd;
    printer.lines(lines, start, at, change.deleted > 0 && change.inserted > 0 ? '!' : ownMark, colour);
    hasChanges = true;
  }
  if (hasChanges) printer.lines(lines, at, isOld ? hunk.range.oldEnd : hunk.range.newEnd, ' ', colour);
}

function printContext(printer: Printer, hunk: Hunk, heading: string): void {
  const range = hunk.range;
  stdout.line('***************' + heading);
  stdout.line(printer.coloured(`*** ${lineRange(range.oldStart, range.deleted)} ****`, CYAN));
  printHalf(printer, hunk, true);
  stdout.line(printer.coloured(`--- ${lineRange(range.newStart, range.inserted)} ----`, CYAN));
  printHalf(printer, hunk, false);
}

export function printHunks(printer: Printer, oldTitle: string, newTitle: string): void {
  const isUnified = printer.settings.style == Style.Unified;
  stdout.line(printer.coloured((isUnified ? '--- ' : '*** ') + oldTitle, BOLD));
  stdout.line(printer.coloured((isUnified ? '+++ ' : '--- ') + newTitle, BOLD));
  let heading = '';
  let searched = 0;
  for (let first = 0; first < printer.changes.length;) {
    const hunk = hunkFrom(printer, first);
    first += hunk.changes.length;
    if (hunk.changes.every((change) => change.isIgnorable)) continue;
    heading = findHeading(printer, searched, hunk.range.oldStart, heading);
    searched = hunk.range.oldStart;
    if (isUnified) printUnified(printer, hunk, heading);
    else printContext(printer, hunk, heading);
  }
}
