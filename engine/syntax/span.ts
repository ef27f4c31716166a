/** A half-open range of source text, in the UTF-16 offsets that editors use. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Both count from 1. Columns count code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A script's text, with the name and the line numbers that its diagnostics give. */
export class Source {
  readonly name: string;
  readonly text: string;
  /** The number of the first line: above 1 for a block inside another script. */
  readonly firstLine: number;
  private lineStarts: number[] | undefined;

  constructor(name: string, text: string, firstLine = 1) {
    this.name = name;
    this.text = text;
    this.firstLine = firstLine;
  }

  lineAt(offset: number): number {
    const starts = this.starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low + this.firstLine;
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    const before = this.text.slice(this.lineSpan(line).start, offset);
    return { line, column: Array.from(before).length + 1 };
  }

  /** The line without its newline. */
  lineSpan(line: number): Span {
    const starts = this.starts();
    const index = line - this.firstLine;
    return {
      start: starts[index],
      end: index + 1 < starts.length ? starts[index + 1] - 1 : this.text.length,
    };
  }

  private starts(): number[] {
    if (!this.lineStarts) {
      this.lineStarts = [0];
      for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) {
        this.lineStarts.push(at + 1);
      }
    }
    return this.lineStarts;
  }
}
