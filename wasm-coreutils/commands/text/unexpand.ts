import { Char, isBlank } from '../../lib/ascii.ts';
import { forEachInput, Input } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { args } from '../../lib/process.ts';
import { NO_STOP, spellOutLists, TAB_LIST_HELP, TabStops } from './shared/tab-stops.ts';

const HELP = `Usage: unexpand [OPTION]... [FILE]...
Turn the blanks at the start of each line into tabs. No FILE, or -, means standard input.

  -a, --all          blanks anywhere in the line
      --first-only   only those at the start, in spite of -a or -t
  -t, --tabs=LIST    where the tab stops are (default 8); implies -a
`;

/** Converts byte by byte, since a line may go on in the next file. */
class Converter {
  private column: i64 = 0;
  private isConverting: bool = true;
  /** The start of a line counts as a blank. */
  private followsBlank: bool = true;
  /** Spaces that have not reached a stop yet. */
  private spaces: i32 = 0;
  /** A lone space that ends at a stop becomes a tab only if another blank follows. */
  private hasLoneSpace: bool = false;

  constructor(
    private readonly stops: TabStops,
    private readonly convertsAll: bool,
  ) {}

  take(byte: i32): void {
    const stop = this.isConverting && isBlank(byte) ? this.stops.after(this.column) : NO_STOP;
    if (stop != NO_STOP) return this.takeBlank(byte, stop);
    this.release();
    stdout.byte(byte);
    this.column = byte == Char.Backspace ? max(this.column - 1, 0) : this.column + 1;
    if (byte == Char.Newline) this.column = 0;
    this.followsBlank = byte == Char.Newline;
    if (byte == Char.Newline) this.isConverting = true;
    else if (!this.convertsAll || isBlank(byte)) this.isConverting = false;
  }

  private takeBlank(byte: i32, stop: i64): void {
    this.column = byte == Char.Tab ? stop : this.column + 1;
    if (this.column < stop) {
      this.spaces++;
    } else if (byte == Char.Space && !this.followsBlank) {
      this.hasLoneSpace = true;
    } else {
      stdout.repeat(Char.Tab, 1 + i32(this.hasLoneSpace));
      this.spaces = 0;
      this.hasLoneSpace = false;
    }
    this.followsBlank = true;
  }

  /** Prints the blanks that were held back. */
  release(): void {
    if (this.hasLoneSpace) stdout.byte(this.spaces > 0 ? Char.Tab : Char.Space);
    stdout.repeat(Char.Space, this.spaces);
    this.spaces = 0;
    this.hasLoneSpace = false;
  }
}

let converter: Converter | null = null;

function unexpand(input: Input): void {
  while (input.nextChunk()) {
    for (let at = input.start; at < input.end; at++) converter!.take(load<u8>(at));
  }
}

export function main(): i32 {
  const words = spellOutLists(args);
  const options = parseOptions(HELP + TAB_LIST_HELP, words);
  // A list in the old spelling does not imply -a.
  let oldLists = 0;
  for (let index = 0; index < words.length; index++) oldLists += i32(words[index] != args[index]);
  const impliesAll = options.values('-t').length > oldLists;
  const convertsAll = (options.has('-a') || impliesAll) && !options.has('--first-only');
  converter = new Converter(new TabStops(options.values('-t')), convertsAll);
  forEachInput(options.operands, unexpand);
  converter!.release();
  return 0;
}
