import { addressOf, decimal } from '../../../lib/bytes.ts';
import { errorText } from '../../../lib/errno.ts';
import { exit } from '../../../lib/errors.ts';
import { Input } from '../../../lib/input.ts';
import { quote } from '../../../lib/quote.ts';
import { Regex } from '../../../lib/regex/regex.ts';
import { Pieces } from './pieces.ts';

export const FOR_EVER: i64 = i64.MAX_VALUE;

export class Cut {
  regex: Regex | null = null;
  /** The line, or with a regex the offset from its match. */
  number: i64 = 0;
  discards: bool = false;
  repeats: i64 = 0;

  constructor(readonly word: string) {}
}

/** Moves lines to pieces. It holds back only as many as a negative offset may want. */
export class Splitter {
  /** The lines that were read but not yet moved are those from `heldStart` on. */
  private held: string[] = [];
  private heldStart: i32 = 0;
  /** The number of the first of them. */
  private nextLine: i64 = 1;
  /** The last line that a search has looked at. */
  private searched: i64 = 0;

  constructor(
    private readonly input: Input,
    private readonly pieces: Pieces,
    private readonly dropsMatched: bool,
  ) {}

  split(cuts: Cut[]): void {
    for (let index = 0; index < cuts.length; index++) {
      const cut = cuts[index];
      for (let round: i64 = 0; round <= cut.repeats; round++) {
        if (!cut.discards) this.pieces.begin();
        if (cut.regex === null) this.cutAtLine(cut, round);
        else this.cutAtMatch(cut, round);
      }
    }
    this.pieces.begin();
    this.moveUpTo(i64.MAX_VALUE);
    this.finish();
  }

  private finish(): void {
    this.pieces.end();
    this.pieces.printSizes();
    exit(0);
  }

  private cutAtLine(cut: Cut, round: i64): void {
    const isPresent = this.line(this.nextLine) !== null && this.moveUpTo(cut.number * (round + 1));
    if (isPresent) this.pieces.end();
    const isAtEnd = !this.dropsMatched && this.line(max(this.nextLine, this.searched + 1)) === null;
    if (!isPresent || isAtEnd) this.abort(cut, 'line number out of range', round);
    if (this.dropsMatched) this.moveUpTo(this.nextLine + 1);
  }

  private cutAtMatch(cut: Cut, round: i64): void {
    if (!this.findMatch(cut)) {
      this.moveUpTo(i64.MAX_VALUE);
      if (cut.repeats != FOR_EVER) this.abort(cut, 'match not found', round);
      return this.finish();
    }
    const line = this.searched + cut.number;
    if (line < this.nextLine || !this.moveUpTo(line)) this.abort(cut, 'line number out of range', 0);
    this.pieces.end();
    this.searched = max(this.searched, line);
    if (this.dropsMatched) this.moveUpTo(this.nextLine + 1);
  }

  private findMatch(cut: Cut): bool {
    this.searched = max(this.searched, this.nextLine - 1);
    while (true) {
      const line = this.line(++this.searched);
      if (line === null) return false;
      if (cut.regex!.test(addressOf(line), line.length - i32(line.endsWith('\n')))) return true;
      this.moveUpTo(this.searched + 1 + min(cut.number, 0));
    }
  }

  private abort(cut: Cut, problem: string, round: i64): void {
    this.pieces.abort(
      quote(cut.word) + ': ' + problem + (round > 0 ? ' on repetition ' + decimal(round) : ''),
    );
  }

  /** A line that has not been moved yet, with its newline; null past the end. */
  private line(number: i64): string | null {
    const input = this.input;
    const index = this.heldStart + <i32>(number - this.nextLine);
    while (this.held.length <= index && input.nextLine())
      this.held.push(input.text() + (input.terminated ? '\n' : ''));
    if (input.error != 0) this.pieces.abort('read error: ' + errorText(input.error));
    return index < this.held.length ? this.held[index] : null;
  }

  /** Moves the lines before this one. False if the input ends first. */
  private moveUpTo(number: i64): bool {
    for (; this.nextLine < number; this.nextLine++) {
      const line = this.line(this.nextLine);
      if (line === null) return false;
      this.pieces.write(line);
      if (2 * ++this.heldStart < this.held.length) continue;
      this.held = this.held.slice(this.heldStart);
      this.heldStart = 0;
    }
    return true;
  }
}
