// The side-by-side style.
import { Char } from '../../../lib/ascii.ts';
import { addressOf } from '../../../lib/bytes.ts';
import { stdout } from '../../../lib/output.ts';
import { pace } from '../../../lib/pace.ts';
import { charLength, charWidth, decodeChar } from '../../../lib/utf8.ts';
import { hasNewline, withoutNewline } from '../shared/lines.ts';
import { countOf } from '../shared/usage.ts';
import { Printer } from './printer.ts';

const GUTTER = 3;

class Columns {
  /** 1 where tabs are expanded, since none is then written. */
  readonly tabStop: i32;
  halfWidth: i32 = 0;
  rightStart: i32 = 0;

  constructor(readonly printer: Printer) {
    this.tabStop = printer.settings.expandsTabs ? 1 : printer.settings.tabSize;
  }

  layOut(width: i32): void {
    const start = ((width + this.tabStop + GUTTER) / (2 * this.tabStop)) * this.tabStop;
    this.halfWidth = max(0, min(start - GUTTER, width - start));
    this.rightStart = this.halfWidth > 0 ? start : width;
  }

  /** A missing side is ''. */
  row(left: string, mark: string, right: string): void {
    let column = this.half(left);
    if (mark != ' ') {
      column = this.pad(column, (this.halfWidth + this.rightStart - 1) / 2) + 1;
      const endsDiffer = mark == '|' && hasNewline(left) != hasNewline(right);
      stdout.text(endsDiffer ? (hasNewline(left) ? '/' : '\\') : mark);
    }
    if (withoutNewline(right) != '') {
      this.pad(column, this.rightStart);
      this.half(right);
    }
    if (hasNewline(left) || hasNewline(right)) stdout.byte(Char.Newline);
    pace();
  }

  private pad(from: i32, to: i32): i32 {
    const stop = this.tabStop;
    for (; stop > 1 && from + stop - (from % stop) <= to; from += stop - (from % stop)) stdout.byte(Char.Tab);
    stdout.repeat(Char.Space, to - from);
    return to;
  }

  /** Writes as much of a line as fits, and gives its width. */
  private half(line: string): i32 {
    const text = withoutNewline(line);
    const tabSize = this.printer.settings.tabSize;
    const start = addressOf(text);
    let column = 0;
    for (let at = start; at < start + text.length;) {
      const point = decodeChar(at, start + text.length);
      const length = charLength;
      const next = column + (point == Char.Tab ? tabSize - (column % tabSize) : max(0, charWidth(point)));
      if (point == Char.Tab && this.tabStop == 1) {
        this.pad(column, min(next, this.halfWidth));
        column = min(next, this.halfWidth);
      } else if (next > this.halfWidth || (point == Char.Tab && next == this.halfWidth)) {
        break;
      } else {
        stdout.bytes(at, length);
        column = next;
      }
      at += length;
    }
    return column;
  }
}

function printCommon(columns: Columns, oldAt: i32, oldEnd: i32, newAt: i32, newEnd: i32): void {
  const printer = columns.printer;
  const options = printer.settings.options;
  if (options.has('--suppress-common-lines')) return;
  if (!options.has('--left-column')) {
    while (oldAt < oldEnd && newAt < newEnd) columns.row(printer.olds[oldAt++], ' ', printer.news[newAt++]);
    while (newAt < newEnd) columns.row('', ')', printer.news[newAt++]);
  }
  while (oldAt < oldEnd) columns.row(printer.olds[oldAt++], '(', '');
}

export function printSideBySide(printer: Printer): void {
  const columns = new Columns(printer);
  columns.layOut(countOf(printer.settings.options.value('-W', '130'), 'width', 1));
  let oldAt = 0;
  let newAt = 0;
  for (let index = 0; index < printer.changes.length; index++) {
    const change = printer.changes[index];
    if (change.isIgnorable) continue;
    printCommon(columns, oldAt, change.oldStart, newAt, change.newStart);
    oldAt = change.oldStart;
    newAt = change.newStart;
    while (oldAt < change.oldEnd && newAt < change.newEnd)
      columns.row(printer.olds[oldAt++], '|', printer.news[newAt++]);
    while (newAt < change.newEnd) columns.row('', '>', printer.news[newAt++]);
    while (oldAt < change.oldEnd) columns.row(printer.olds[oldAt++], '<', '');
  }
  printCommon(columns, oldAt, printer.olds.length, newAt, printer.news.length);
}
