import type { Span } from '../../../syntax/span.ts';

const INDENT = '    ';

export interface ShScript {
  readonly text: string;
  /** For each line, from index 0, the Yok statement that it came from. */
  readonly origins: readonly (Span | undefined)[];
}

interface Line {
  /** Holds newlines where a string does; what follows them is not indented. */
  text: string;
  readonly origin?: Span;
  /** Whether a comment may be added at its end. */
  open: boolean;
}

/** The lines of a generated script. */
export class Output {
  /** The statement that is being generated. */
  origin: Span | undefined;
  private readonly lines: Line[] = [];
  private depth = 0;
  private commands = 0;
  private atBlockStart = true;
  private blankWanted = false;

  /** A command, or a part of a compound one. */
  line(text: string): void {
    this.commands++;
    this.push({ text: INDENT.repeat(this.depth) + text, origin: this.origin, open: true });
  }

  /** A line that is no part of any statement, for the debugger to pass over. */
  scaffold(text: string): void {
    this.commands++;
    this.push({ text: INDENT.repeat(this.depth) + text, open: true });
  }

  /** Text that must stay as it is, such as a here-document. */
  verbatim(text: string, origin?: Span): void {
    this.commands++;
    this.push({ text, origin, open: false });
  }

  comment(text: string, trailing = false): void {
    const last = this.lines.at(-1);
    if (trailing && last?.open) {
      last.text += ` ${text}`;
      last.open = false;
    } else {
      this.push({ text: INDENT.repeat(this.depth) + text, open: false });
    }
  }

  /** At most one, and none at the start or end of a block. */
  blank(): void {
    this.blankWanted = !this.atBlockStart;
  }

  /** Indents what `write` writes. sh wants at least one command there. */
  indented(write: () => void, mayBeEmpty = false): void {
    const before = this.commands;
    this.depth++;
    this.atBlockStart = true;
    write();
    this.blankWanted = false;
    if (this.commands === before && !mayBeEmpty) this.line(':');
    this.depth--;
  }

  /** Keeps the place for a line whose text is known only later. */
  reserve(): (text: string) => void {
    const index = this.lines.length;
    const indent = INDENT.repeat(this.depth);
    return (text) => this.lines.splice(index, 0, { text: indent + text, open: false });
  }

  /** `preamble` holds paragraphs to put first. */
  finish(preamble: readonly string[]): ShScript {
    const head: Line[] = preamble.map((text) => ({ text: `${text}\n`, open: false }));
    const lines = [...head, ...this.lines];
    return {
      text: lines.map((line) => `${line.text}\n`).join(''),
      origins: lines.flatMap((line) => line.text.split('\n').map(() => line.origin)),
    };
  }

  private push(line: Line): void {
    if (this.blankWanted) this.lines.push({ text: '', open: false });
    this.lines.push(line);
    this.blankWanted = false;
    this.atBlockStart = false;
  }
}
