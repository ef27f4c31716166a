// The tab stops of expand and unexpand.

import { Char, isBlank, isDigit } from '../../../lib/ascii.ts';
import { byteAt } from '../../../lib/bytes.ts';
import { die } from '../../../lib/errors.ts';
import { quote } from '../../../lib/quote.ts';
import { parseSize } from '../../../lib/sizes.ts';

export const TAB_LIST_HELP = `
LIST is one distance between stops, or the columns of several, with commas between. Its last item may be
/N, for further stops at multiples of N, or +N, for further stops N apart.
`;

export const NO_STOP: i64 = -1;

export class TabStops {
  private readonly columns: i64[] = [];
  /** The N of /N and of +N, or 0. */
  private multiple: i64 = 0;
  private step: i64 = 0;

  constructor(lists: string[]) {
    for (let index = 0; index < lists.length; index++) this.read(lists[index]);
    const columns = this.columns;
    for (let index = 0; index < columns.length; index++) {
      if (columns[index] == 0) die('tab size cannot be 0');
      if (index > 0 && columns[index] <= columns[index - 1]) die('tab sizes must be ascending');
    }
    if (this.multiple > 0 && this.step > 0) die("'/' specifier is mutually exclusive with '+'");
    if (columns.length <= 1 && this.multiple + this.step == 0)
      this.multiple = columns.length > 0 ? columns.pop() : 8;
  }

  private read(list: string): void {
    let prefix = '';
    for (let at = 0; at < list.length;) {
      const start = at;
      while (isDigit(byteAt(list, at))) at++;
      if (at > start) this.add(prefix, list.substring(start, at));
      const byte = byteAt(list, at);
      if (byte == Char.Slash || byte == Char.Plus) {
        prefix = String.fromCharCode(byte);
        if (at > start)
          die("'" + prefix + "' specifier not at start of number: " + quote(list.substring(at)));
      } else if (byte >= 0 && byte != Char.Comma && !isBlank(byte)) {
        die('tab size contains invalid character(s): ' + quote(list.substring(at)));
      }
      at++;
    }
  }

  private add(prefix: string, digits: string): void {
    const value = parseSize(digits);
    if (value < 0) die('tab stop is too large ' + quote(digits));
    if (prefix != '' && (prefix == '/' ? this.multiple : this.step) > 0)
      die("'" + prefix + "' specifier only allowed with the last value");
    if (prefix == '') this.columns.push(value);
    else if (prefix == '/') this.multiple = value;
    else this.step = value;
  }

  /** The first stop after `column`, or NO_STOP. */
  after(column: i64): i64 {
    let last: i64 = 0;
    for (let index = 0; index < this.columns.length; index++) {
      last = this.columns[index];
      if (last > column) return last;
    }
    if (this.multiple > 0) return column + this.multiple - (column % this.multiple);
    return this.step > 0 ? column + this.step - ((column - last) % this.step) : NO_STOP;
  }
}

/** Rewrites the old spelling of a list, as in -4,8, to use -t. */
export function spellOutLists(words: string[]): string[] {
  const result: string[] = [];
  let hasEnded = false;
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    hasEnded = hasEnded || word == '--';
    const isList = !hasEnded && byteAt(word, 0) == Char.Minus && isDigit(byteAt(word, 1));
    result.push(isList && (index == 0 || words[index - 1] != '-t') ? '-t' + word.substring(1) : word);
  }
  return result;
}
