// Reads hunks in the unified, context and normal styles.
import { isBlank, isDigit } from '../../../lib/ascii.ts';
import { byteAt, decimal } from '../../../lib/bytes.ts';
import { withoutNewline, withoutReturn } from '../shared/lines.ts';
import { Half, Hunk } from './hunk.ts';
import { fatal } from './talk.ts';

export enum Format {
  /** Headers with no hunks, as git writes for a rename. */
  None,
  Unified,
  Context,
  Normal,
}

/** One or two numbers with a comma between. */
class Range {
  first: i32 = 0;
  /** -1 if there is none. */
  second: i32 = -1;
  end: i32;

  constructor(line: string, start: i32) {
    this.end = start;
    this.first = this.number(line);
    if (line.charAt(this.end) == ',') {
      this.end++;
      this.second = this.number(line);
    }
  }

  /** As `first,last`. */
  get size(): i32 {
    return this.second < 0 ? 1 : this.second - this.first + 1;
  }

  private number(line: string): i32 {
    let value = isDigit(byteAt(line, this.end)) ? 0 : -1;
    while (isDigit(byteAt(line, this.end)))
      value = min(value, 100_000_000) * 10 + byteAt(line, this.end++) - 48;
    return value;
  }
}

export function isNormalCommand(line: string): bool {
  const range = new Range(line, 0);
  const letter = line.charAt(range.end);
  return (
    range.first >= 0 && letter != '' && 'acd'.includes(letter) && new Range(line, range.end + 1).first >= 0
  );
}

function blanksBefore(line: string): i32 {
  let count = 0;
  while (isBlank(byteAt(line, count))) count++;
  return count;
}

export class HunkReader {
  /** The index of the next line. */
  at: i32 = 0;
  stripsReturns: bool = false;

  /** How many blanks are dropped from the start of each line. */
  indent: i32 = 0;

  constructor(readonly lines: string[]) {}

  /** Takes the indent of the current line for that of the patch. */
  measureIndent(): void {
    this.indent = blanksBefore(this.lines[this.at]);
  }

  /** '' past the end. */
  peek(ahead: i32 = 0): string {
    const whole = this.at + ahead < this.lines.length ? this.lines[this.at + ahead] : '';
    const line = whole.substring(min(this.indent, blanksBefore(whole)));
    return this.stripsReturns ? withoutReturn(line) : line;
  }

  /** The style of the hunk that starts here, if one does. */
  format(): Format {
    const line = this.peek();
    if (line.startsWith('@@ -')) return Format.Unified;
    if (line.startsWith('********') && this.peek(1).startsWith('*** ')) return Format.Context;
    const hasText = this.peek(1).startsWith('<') || this.peek(1).startsWith('>');
    return hasText && isNormalCommand(line) ? Format.Normal : Format.None;
  }

  read(format: Format): Hunk {
    if (format == Format.Unified) return this.readUnified();
    return format == Format.Context ? this.readContext() : this.readNormal();
  }

  private malformed(): void {
    if (this.at >= this.lines.length) fatal('unexpected end of file in patch');
    fatal(`malformed patch at line ${decimal(this.at + 1)}: ${this.peek()}`);
  }

  /** The current line without its mark, and without its newline if the next line says so. */
  private takeText(markLength: i32): string {
    const line = this.peek();
    const text = line.length <= markLength ? '\n' : withoutNewline(line.substring(markLength)) + '\n';
    this.at++;
    if (!this.peek().startsWith('\\')) return text;
    this.at++;
    return withoutNewline(text);
  }

  private readUnified(): Hunk {
    const header = this.peek();
    const olds = new Range(header, 4);
    const news = new Range(header, olds.end + 2);
    if (olds.first < 0 || news.first < 0) this.malformed();
    this.at++;
    const hunk = new Hunk();
    let oldsLeft = olds.second < 0 ? 1 : olds.second;
    let newsLeft = news.second < 0 ? 1 : news.second;
    hunk.before.start = oldsLeft == 0 ? olds.first : max(0, olds.first - 1);
    hunk.after.start = newsLeft == 0 ? news.first : max(0, news.first - 1);
    hunk.heading = withoutNewline(header.substring(news.end + 3));

    while (oldsLeft > 0 || newsLeft > 0) {
      const mark = this.peek().charAt(0);
      // Mail and editors strip the space of an empty line, and empty lines at the very end.
      const isChopped = mark == '' && oldsLeft == newsLeft && oldsLeft <= 3;
      const lacksMark = mark == '\n' || mark == '\t' || isChopped;
      const isContext = mark == ' ' || lacksMark;
      const isOld = isContext || mark == '-';
      const isNew = isContext || mark == '+';
      if (!(isOld || isNew) || (isOld && oldsLeft-- == 0) || (isNew && newsLeft-- == 0)) this.malformed();
      const text = this.takeText(lacksMark ? 0 : 1);
      if (isOld) hunk.before.add(text, isContext);
      if (isNew) hunk.after.add(text, isContext);
    }
    return hunk;
  }

  /** Reads a header such as `*** 1,4 ****` and what follows it, and gives the first line's number. */
  private readHalf(half: Half, header: string, marks: string): i32 {
    const range = new Range(this.peek(), 4);
    if (!this.peek().startsWith(header) || range.first < 0) this.malformed();
    this.at++;
    while (range.first > 0 && half.lines.length < range.size) {
      const line = this.peek();
      const isMarked = line.length >= 2 && marks.includes(line.charAt(0)) && ' \t\n'.includes(line.charAt(1));
      if (!isMarked && !(line == '\n' && half.lines.length > 0)) break;
      half.add(this.takeText(2), !isMarked || line.startsWith(' '));
    }
    return range.first;
  }

  private readContext(): Hunk {
    const hunk = new Hunk();
    const before = hunk.before;
    const after = hunk.after;
    hunk.heading = withoutNewline(this.peek().substring(15));
    this.at++;
    const oldFirst = this.readHalf(before, '*** ', ' -!');
    const newFirst = this.readHalf(after, '--- ', ' +!');
    // A half with no changes is left out, and is the other one's context.
    const omitted = before.lines.length == 0 ? before : after;
    const given = omitted == before ? after : before;
    for (let at = 0, isOmitted = omitted.lines.length == 0; isOmitted && at < given.lines.length; at++) {
      if (given.isContext[at]) omitted.add(given.lines[at], true);
    }
    if (before.isContext.filter((is) => is).length != after.isContext.filter((is) => is).length)
      this.malformed();
    before.start = before.lines.length == 0 ? oldFirst : max(0, oldFirst - 1);
    after.start = after.lines.length == 0 ? newFirst : max(0, newFirst - 1);
    return hunk;
  }

  private readMarked(half: Half, range: Range, mark: string): void {
    half.start = max(0, range.first - 1);
    while (half.lines.length < range.size) {
      if (!this.peek().startsWith(mark)) this.malformed();
      half.add(this.takeText(2), false);
    }
  }

  private readNormal(): Hunk {
    const command = this.peek();
    const olds = new Range(command, 0);
    const news = new Range(command, olds.end + 1);
    const letter = command.charAt(olds.end);
    const hunk = new Hunk();
    this.at++;
    hunk.before.start = olds.first;
    hunk.after.start = news.first;
    if (letter != 'a') this.readMarked(hunk.before, olds, '<');
    if (letter == 'c' && this.peek().startsWith('---')) this.at++;
    if (letter != 'd') this.readMarked(hunk.after, news, '>');
    return hunk;
  }
}
