// Reads a program's output into lines of styled text, for places that have no terminal.
//
// It follows what moves along one line (colours, carriage returns, backspaces, erasing), so a progress bar
// leaves only its last state. Every other escape sequence is dropped. Only the newest lines are kept.

export interface TextStyle {
  /** A palette index from 0 to 255, or `#rrggbb`. */
  readonly foreground?: number | string;
  readonly background?: number | string;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly inverse?: boolean;
  readonly strike?: boolean;
  /** An http(s) address. */
  readonly link?: string;
}

export interface TextRun {
  readonly text: string;
  readonly style: TextStyle;
}

export type TextLine = readonly TextRun[];

const CONTROL = /[\x00-\x08\x0a-\x1f\x7f]/g;
/** A control sequence, a string such as a title or a link, or a short escape. */
const ESCAPE = /\x1b(?:\[([0-?]*)[ -/]*([@-~])|[\]P^_X]([^\x07\x1b]*)(?:\x07|\x1b\\)|[ -/]*[0-OQ-WYZ\\`-~])/y;
const UNFINISHED_ESCAPE = /\x1b(?:\[[0-?]*[ -/]*|[\]P^_X][^\x07\x1b]*\x1b?|[ -/]*)$/y;
const MAX_ESCAPE_LENGTH = 4096;

const SWITCHES: ReadonlyMap<number, TextStyle> = new Map([
  [1, { bold: true }],
  [2, { dim: true }],
  [3, { italic: true }],
  [4, { underline: true }],
  [7, { inverse: true }],
  [9, { strike: true }],
  [22, { bold: false, dim: false }],
  [23, { italic: false }],
  [24, { underline: false }],
  [27, { inverse: false }],
  [29, { strike: false }],
  [39, { foreground: undefined }],
  [49, { background: undefined }],
]);

export class AnsiText {
  /** Whether older text was dropped to stay within the limit. */
  truncated = false;
  private readonly maxLength: number;
  private readonly maxLines: number;
  private readonly decoder = new TextDecoder();
  private finished: TextLine[] = [];
  private finishedLength = 0;
  private line: TextRun[] = [];
  private lineLength = 0;
  private column = 0;
  private style: TextStyle = {};
  private unfinishedEscape = '';

  /** Keeps roughly `maxLength` characters, in at most `maxLines` finished lines: a browser pays for each. */
  constructor(maxLength = 200_000, maxLines = 10_000) {
    this.maxLines = maxLines;
    this.maxLength = maxLength;
  }

  /** The last one has no newline yet, and may be empty. */
  get lines(): readonly TextLine[] {
    return [...this.finished, this.line];
  }

  get plain(): string {
    return this.lines.map((line) => line.map((run) => run.text).join('')).join('\n');
  }

  /** A chunk may end in the middle of a character or of an escape sequence. */
  write(chunk: Uint8Array | string): void {
    const decoded = typeof chunk === 'string' ? chunk : this.decoder.decode(chunk, { stream: true });
    const text = this.unfinishedEscape + decoded;
    this.unfinishedEscape = '';
    let at = 0;
    while (at < text.length) {
      CONTROL.lastIndex = at;
      const stop = CONTROL.test(text) ? CONTROL.lastIndex - 1 : text.length;
      if (stop > at) this.put(text.slice(at, stop));
      at = stop < text.length ? this.control(text, stop) : stop;
    }
    this.dropOldest();
  }

  /** Acts on the control character at `at`, and gives the offset after it. */
  private control(text: string, at: number): number {
    if (text[at] === '\x1b') return this.escape(text, at);
    if (text[at] === '\n') this.endLine();
    else if (text[at] === '\r') this.column = 0;
    else if (text[at] === '\b') this.column = Math.max(0, this.column - 1);
    return at + 1;
  }

  private escape(text: string, at: number): number {
    ESCAPE.lastIndex = UNFINISHED_ESCAPE.lastIndex = at;
    const match = ESCAPE.exec(text);
    if (!match) {
      if (text.length - at > MAX_ESCAPE_LENGTH || !UNFINISHED_ESCAPE.test(text)) return at + 1;
      this.unfinishedEscape = text.slice(at);
      return text.length;
    }
    const [whole, parameters, command, string] = match;
    if (command === 'm') this.style = applyGraphics(this.style, parameters);
    else if (command === 'K') this.eraseFrom(parameters === '2' ? 0 : this.column);
    else if (string?.startsWith('8;')) this.style = { ...this.style, link: webAddress(string) };
    return at + whole.length;
  }

  private put(text: string): void {
    const run = { text, style: this.style };
    const end = this.column + text.length;
    if (this.column >= this.lineLength) this.line.push(run);
    else this.line = [...sliceLine(this.line, 0, this.column), run, ...sliceLine(this.line, end, Infinity)];
    this.lineLength = Math.max(this.lineLength, end);
    this.column = end;
  }

  private eraseFrom(column: number): void {
    this.line = sliceLine(this.line, 0, column);
    this.lineLength = this.column = column;
  }

  private endLine(): void {
    this.finished.push(this.line);
    this.finishedLength += this.lineLength + 1;
    this.line = [];
    this.lineLength = this.column = 0;
  }

  private dropOldest(): void {
    let count = 0;
    const isTooMuch = (): boolean =>
      this.finishedLength + this.lineLength > this.maxLength || this.finished.length - count > this.maxLines;
    while (count < this.finished.length && isTooMuch()) {
      this.finishedLength -= this.finished[count++].reduce((length, run) => length + run.text.length, 1);
    }
    if (count > 0) this.finished = this.finished.slice(count);

    const excess = Math.max(0, this.lineLength - this.maxLength);
    if (excess > 0) this.line = sliceLine(this.line, excess, Infinity);
    this.lineLength -= excess;
    this.column = Math.max(0, this.column - excess);
    this.truncated ||= count > 0 || excess > 0;
  }
}

function sliceLine(line: TextLine, from: number, to: number): TextRun[] {
  const runs: TextRun[] = [];
  let start = 0;
  for (const { text, style } of line) {
    const part = text.slice(Math.max(0, from - start), Math.max(0, to - start));
    if (part) runs.push({ text: part, style });
    start += text.length;
  }
  return runs;
}

/** The address in `8;PARAMETERS;ADDRESS`, if it is one that is safe to follow. */
function webAddress(sequence: string): string | undefined {
  const address = sequence.split(';').slice(2).join(';');
  return /^https?:\/\//i.test(address) ? address : undefined;
}

function applyGraphics(start: TextStyle, parameters: string): TextStyle {
  const codes = parameters.replace('2::', '2:').split(/[;:]/).map(Number);
  let style = start;
  for (let code = codes.shift(); code !== undefined; code = codes.shift()) {
    style =
      code === 0 ? { link: style.link } : { ...style, ...(SWITCHES.get(code) ?? colourChange(code, codes)) };
  }
  return style;
}

/** Takes what an extended colour needs from the front of `rest`. */
function colourChange(code: number, rest: number[]): TextStyle {
  if (code >= 30 && code <= 37) return { foreground: code - 30 };
  if (code >= 40 && code <= 47) return { background: code - 40 };
  if (code >= 90 && code <= 97) return { foreground: code - 90 + 8 };
  if (code >= 100 && code <= 107) return { background: code - 100 + 8 };
  if (code !== 38 && code !== 48) return {};
  const colour = rest.shift() === 5 ? (rest.shift() ?? 0) & 0xff : hexColour(rest.splice(0, 3));
  return code === 38 ? { foreground: colour } : { background: colour };
}

export function hexColour(channels: readonly number[]): string {
  return `#${channels.map((channel) => (channel & 0xff).toString(16).padStart(2, '0')).join('')}`;
}
