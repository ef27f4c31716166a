// How `read` splits its line.
import { DEFAULT_SEPARATORS, isBlank } from '../expand/fields.ts';

/** Stands before each character that a backslash quoted. Input has had its own NULs taken out. */
export const QUOTED = '\0';

const [TAB, NEWLINE, SPACE] = [9, 10, 32];

export function unquoted(text: string): string {
  return text.includes(QUOTED) ? text.replaceAll(QUOTED, '') : text;
}

export class LineFields {
  private readonly line: string;
  private readonly separators: string;
  private readonly isUsual: boolean;
  private readonly hasQuotes: boolean;
  private at = 0;

  constructor(line: string, separators: string) {
    this.line = line;
    this.separators = separators;
    this.isUsual = separators === DEFAULT_SEPARATORS;
    this.hasQuotes = line.includes(QUOTED);
    this.skipBlanks();
  }

  get atEnd(): boolean {
    return this.at >= this.line.length;
  }

  /** One field, and the separator after it. */
  take(): string {
    const { line } = this;
    const start = this.at;
    this.at = this.fieldEnd();
    const field = line.slice(start, this.at);
    this.skipBlanks();
    if (!this.atEnd) this.at += this.separatorAt(this.at);
    this.skipBlanks();
    return this.hasQuotes ? unquoted(field) : field;
  }

  /** All that is left. If that is a single field, its separator is dropped. */
  takeRest(): string {
    const { line, at: start } = this;
    if (this.separators === '') return unquoted(line.slice(start));
    const field = this.take();
    if (this.atEnd) return field;
    let end = line.length;
    while (end > start && this.isBlankAt(end - 1)) end--;
    return unquoted(line.slice(start, end));
  }

  private fieldEnd(): number {
    const { line, isUsual } = this;
    let end = this.at;
    while (end < line.length) {
      const code = line.charCodeAt(end);
      if (isUsual && code > SPACE) end++;
      else if (this.separatorAt(end) > 0) break;
      else end += line[end] === QUOTED ? 2 : 1;
    }
    return end;
  }

  /** The length of the separator here, or 0. */
  private separatorAt(at: number): number {
    const code = this.line.charCodeAt(at);
    if (this.isUsual) return code === SPACE || code === TAB || code === NEWLINE ? 1 : 0;
    const character = this.line.slice(at, at + (code >= 0xd800 && code < 0xdc00 ? 2 : 1));
    return this.separators.includes(character) ? character.length : 0;
  }

  private isBlankAt(at: number): boolean {
    return this.separatorAt(at) > 0 && (this.isUsual || isBlank(this.line[at]));
  }

  private skipBlanks(): void {
    while (!this.atEnd && this.isBlankAt(this.at)) this.at++;
  }
}
