// One hunk of a patch, whichever style it was written in.
import { ByteBuffer } from '../../../lib/bytes.ts';
import { hasNewline } from '../shared/lines.ts';
import { countedRange, lineRange } from '../shared/ranges.ts';

function contextAtStart(isContext: bool[]): i32 {
  const firstChange = isContext.indexOf(false);
  return firstChange < 0 ? isContext.length : firstChange;
}

/** What a hunk says of one file. */
export class Half {
  /** The index of its first line in that file; for an empty half, the number of lines before it. */
  start: i32 = 0;
  readonly lines: string[] = [];
  readonly isContext: bool[] = [];

  add(line: string, isContext: bool): void {
    this.lines.push(line);
    this.isContext.push(isContext);
  }

  isChangeAt(index: i32): bool {
    return index < this.lines.length && !this.isContext[index];
  }
}

export class Hunk {
  before: Half = new Half();
  after: Half = new Half();
  /** What follows the line numbers, such as a function's name. */
  heading: string = '';

  get leadingContext(): i32 {
    return min(contextAtStart(this.before.isContext), contextAtStart(this.after.isContext));
  }

  get trailingContext(): i32 {
    return min(
      contextAtStart(this.before.isContext.slice().reverse()),
      contextAtStart(this.after.isContext.slice().reverse()),
    );
  }

  reverse(): void {
    const before = this.before;
    this.before = this.after;
    this.after = before;
  }

  /** For a reject file. `shift` is what the hunks before it have added. */
  writeUnified(target: ByteBuffer, shift: i32): void {
    const before = this.before;
    const after = this.after;
    const oldRange = countedRange(before.start + shift, before.lines.length);
    target.line(
      `@@ -${oldRange} +${countedRange(after.start + shift, after.lines.length)} @@${this.heading}`,
    );
    for (let x = 0, y = 0; x < before.lines.length || y < after.lines.length; x++, y++) {
      while (before.isChangeAt(x)) writeLine(target, '-', before.lines[x++]);
      while (after.isChangeAt(y)) writeLine(target, '+', after.lines[y++]);
      if (x < before.lines.length) writeLine(target, ' ', before.lines[x]);
    }
  }

  writeContext(target: ByteBuffer, shift: i32): void {
    target.line('***************' + this.heading);
    target.line(`*** ${lineRange(this.before.start + shift, this.before.lines.length)} ****`);
    writeHalf(target, this.before, this.after, '- ');
    target.line(`--- ${lineRange(this.after.start + shift, this.after.lines.length)} ----`);
    writeHalf(target, this.after, this.before, '+ ');
  }
}

function writeLine(target: ByteBuffer, mark: string, line: string): void {
  target.text(mark + line + (hasNewline(line) ? '' : '\n\\ No newline at end of file\n'));
}

function writeHalf(target: ByteBuffer, own: Half, other: Half, mark: string): void {
  for (let x = 0, y = 0; x < own.lines.length; x++, y++) {
    const isReplaced = other.isChangeAt(y);
    while (own.isChangeAt(x)) writeLine(target, isReplaced ? '! ' : mark, own.lines[x++]);
    while (other.isChangeAt(y)) y++;
    if (x < own.lines.length) writeLine(target, '  ', own.lines[x]);
  }
}
