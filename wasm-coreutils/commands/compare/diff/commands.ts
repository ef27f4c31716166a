// The styles that are lists of commands: the normal one, ed scripts and RCS.
import { decimal } from '../../../lib/bytes.ts';
import { stdout } from '../../../lib/output.ts';
import { withoutNewline } from '../shared/lines.ts';
import { lineRange } from '../shared/ranges.ts';
import { Change } from './changes.ts';
import { CYAN, GREEN, Printer, RED } from './printer.ts';

/** `3,4c` */
function commandOf(change: Change): string {
  const letter = change.deleted == 0 ? 'a' : change.inserted == 0 ? 'd' : 'c';
  return lineRange(change.oldStart, change.deleted) + letter;
}

export function printNormal(printer: Printer): void {
  for (let index = 0; index < printer.changes.length; index++) {
    const change = printer.changes[index];
    if (change.isIgnorable) continue;
    stdout.line(printer.coloured(commandOf(change) + lineRange(change.newStart, change.inserted), CYAN));
    printer.lines(printer.olds, change.oldStart, change.oldEnd, '<', RED);
    if (change.deleted > 0 && change.inserted > 0) stdout.line('---');
    printer.lines(printer.news, change.newStart, change.newEnd, '>', GREEN);
  }
}

/** From the last change to the first, so that the line numbers stay right. */
export function printEd(printer: Printer): void {
  for (let index = printer.changes.length - 1; index >= 0; index--) {
    const change = printer.changes[index];
    if (change.isIgnorable) continue;
    stdout.line(commandOf(change));
    for (let at = change.newStart; at < change.newEnd; at++) {
      const text = withoutNewline(printer.news[at]);
      const isLast = at == change.newEnd - 1;
      // A lone dot would end the text, so it is written doubled and then mended.
      if (text == '.') stdout.text(isLast ? '..\n.\ns/.//\n' : '..\n.\ns/.//\na\n');
      else stdout.line(printer.expanded(text) + (isLast ? '\n.' : ''));
    }
  }
}

export function printRcs(printer: Printer): void {
  for (let index = 0; index < printer.changes.length; index++) {
    const change = printer.changes[index];
    if (change.isIgnorable) continue;
    if (change.deleted > 0) stdout.line(`d${decimal(change.oldStart + 1)} ${decimal(change.deleted)}`);
    if (change.inserted > 0) stdout.line(`a${decimal(change.oldEnd)} ${decimal(change.inserted)}`);
    for (let at = change.newStart; at < change.newEnd; at++) stdout.text(printer.expanded(printer.news[at]));
  }
}
