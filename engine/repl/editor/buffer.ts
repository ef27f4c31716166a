// The text being edited: its cursor, the places that the cursor can go to, and undo.
import { eachGrapheme } from '../../programs/lib/styled-text.ts';

interface State {
  readonly text: string;
  readonly cursor: number;
}

const UNDO_STEPS = 200;
const WORD = /[\p{L}\p{N}\p{M}]/u;
const NOT_SPACE = /\S/;

/** Offsets are UTF-16, and the cursor never stands inside what shows as one character. */
export class EditBuffer {
  text = '';
  cursor = 0;
  private undone: State[] = [];
  private done: State[] = [];

  get atEnd(): boolean {
    return this.cursor === this.text.length;
  }

  /** Replaces a range and leaves the cursor after it. `joinsLast` makes it part of the last undo step. */
  replace(start: number, end: number, text: string, joinsLast = false): void {
    if (start === end && text === '') return;
    if (!joinsLast) this.done.push({ text: this.text, cursor: this.cursor });
    if (this.done.length > UNDO_STEPS) this.done.shift();
    this.undone = [];
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.cursor = start + text.length;
  }

  insert(text: string, joinsLast = false): void {
    this.replace(this.cursor, this.cursor, text, joinsLast);
  }

  replaceAll(text: string, joinsLast = false): void {
    this.replace(0, this.text.length, text, joinsLast);
  }

  undo(): void {
    this.travel(this.done, this.undone);
  }

  redo(): void {
    this.travel(this.undone, this.done);
  }

  lineStart(offset = this.cursor): number {
    return offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
  }

  lineEnd(offset = this.cursor): number {
    const newline = this.text.indexOf('\n', offset);
    return newline < 0 ? this.text.length : newline;
  }

  /** Where the character before `offset` starts. */
  before(offset = this.cursor): number {
    if (offset === 0) return 0;
    // Plain ASCII never joins what precedes it, so segmenting can start at the nearest such character.
    let start = offset - 1;
    while (start > 0 && this.text.charCodeAt(start) >= 0x80) start--;
    let last = '';
    for (last of eachGrapheme(this.text.slice(start, offset)));
    return offset - last.length;
  }

  /** Where the character at `offset` ends. */
  after(offset = this.cursor): number {
    if (this.text[offset] === '\r') return offset + 1;
    const [first = ''] = eachGrapheme(this.text.slice(offset));
    return offset + first.length;
  }

  /** The start of the run of letters and digits before the cursor. */
  wordStart(): number {
    return this.skipBack(this.skipBack(this.cursor, WORD, false), WORD, true);
  }

  wordEnd(offset = this.cursor): number {
    return this.skipForward(this.skipForward(offset, WORD, false), WORD, true);
  }

  /** The start of the run of anything but spaces before the cursor. */
  fieldStart(): number {
    return this.skipBack(this.skipBack(this.cursor, NOT_SPACE, false), NOT_SPACE, true);
  }

  /** Moves to the same column of the line above or below. False if there is no such line. */
  moveLine(direction: -1 | 1): boolean {
    const edge = direction < 0 ? this.lineStart() - 1 : this.lineEnd() + 1;
    if (edge < 0 || edge > this.text.length) return false;
    const column = [...eachGrapheme(this.text.slice(this.lineStart(), this.cursor))].length;
    const start = this.lineStart(edge);
    const line = [...eachGrapheme(this.text.slice(start, this.lineEnd(edge)))];
    this.cursor = start + line.slice(0, column).join('').length;
    return true;
  }

  /** Swaps the characters on either side of the cursor, or the last two at the end of a line. */
  transpose(): void {
    const middle = this.cursor === this.lineEnd() ? this.before() : this.cursor;
    if (middle <= this.lineStart()) return;
    const [start, end] = [this.before(middle), this.after(middle)];
    this.replace(start, end, this.text.slice(middle, end) + this.text.slice(start, middle));
  }

  private travel(from: State[], to: State[]): void {
    const state = from.pop();
    if (!state) return;
    to.push({ text: this.text, cursor: this.cursor });
    this.text = state.text;
    this.cursor = state.cursor;
  }

  private skipBack(offset: number, kind: RegExp, matching: boolean): number {
    let at = offset;
    while (at > 0) {
      const start = this.before(at);
      if (startsWithKind(this.text, start, kind) !== matching) break;
      at = start;
    }
    return at;
  }

  private skipForward(offset: number, kind: RegExp, matching: boolean): number {
    let at = offset;
    while (at < this.text.length && startsWithKind(this.text, at, kind) === matching) at = this.after(at);
    return at;
  }
}

function startsWithKind(text: string, offset: number, kind: RegExp): boolean {
  return kind.test(String.fromCodePoint(text.codePointAt(offset) ?? 0));
}
