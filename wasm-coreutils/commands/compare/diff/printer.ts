// What every output style needs: the two files, their changes, and a way to write a line.
import { isPrint } from '../../../lib/ascii.ts';
import { byteAt } from '../../../lib/bytes.ts';
import { stdout } from '../../../lib/output.ts';
import { pace } from '../../../lib/pace.ts';
import { hasNewline, withoutNewline } from '../shared/lines.ts';
import { Change } from './changes.ts';
import { Settings, Style } from './settings.ts';

export const PLAIN = '';
export const BOLD = '1';
export const RED = '31';
export const GREEN = '32';
export const CYAN = '36';

export class Printer {
  constructor(
    readonly olds: string[],
    readonly news: string[],
    readonly changes: Change[],
    readonly settings: Settings,
  ) {}

  coloured(text: string, colour: string): string {
    return this.settings.hasColour && colour != PLAIN ? `\x1b[${colour}m${text}\x1b[0m` : text;
  }

  /** Writes the lines from `start` to `end`, each after `mark`. */
  lines(lines: string[], start: i32, end: i32, mark: string, colour: string = PLAIN): void {
    for (let at = start; at < end; at++) {
      const text = withoutNewline(lines[at]);
      stdout.line(this.coloured(this.prefix(mark, text == '') + this.expanded(text), colour));
      if (!hasNewline(lines[at])) stdout.line('\\ No newline at end of file');
      pace();
    }
  }

  expanded(text: string): string {
    if (!this.settings.expandsTabs || !text.includes('\t')) return text;
    const tabSize = this.settings.tabSize;
    const pieces = text.split('\t');
    for (let index = 0; index < pieces.length - 1; index++) {
      const piece = pieces[index];
      let width = 0;
      for (let at = 0; at < piece.length; at++) if (isPrint(byteAt(piece, at))) width++;
      pieces[index] = piece + ' '.repeat(tabSize - (width % tabSize));
    }
    return pieces.join('');
  }

  private prefix(mark: string, isEmptyLine: bool): string {
    const settings = this.settings;
    const bare = mark == ' ' ? '' : mark;
    if (isEmptyLine && settings.trimsEmptyLines) return bare;
    if (settings.style == Style.Unified) return settings.hasInitialTab ? bare + '\t' : mark;
    return mark + (settings.hasInitialTab ? '\t' : ' ');
  }
}
