import { Char, isBlank } from '../../lib/ascii.ts';
import { die } from '../../lib/errors.ts';
import { forEachInput, Input } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { args } from '../../lib/process.ts';
import { spellOutLists, TAB_LIST_HELP, TabStops } from './shared/tab-stops.ts';

const HELP = `Usage: expand [OPTION]... [FILE]...
Turn tabs into spaces. No FILE, or -, means standard input.

  -i, --initial     only the tabs at the start of a line
  -t, --tabs=LIST   where the tab stops are (default 8)
  -NUM              the same as -t NUM
`;

let stops: TabStops | null = null;
let onlyInitial = false;

// A line may go on in the next file.
let column: i64 = 0;
let isConverting = true;

function expandByte(byte: i32): void {
  if (byte == Char.Tab && isConverting) {
    const stop = max(stops!.after(column), column + 1);
    if (stop - column > i32.MAX_VALUE) die('input line is too long');
    stdout.repeat(Char.Space, <i32>(stop - column));
    column = stop;
    return;
  }
  stdout.byte(byte);
  column = byte == Char.Newline ? 0 : byte == Char.Backspace ? max(column - 1, 0) : column + 1;
  if (onlyInitial && !isBlank(byte)) isConverting = byte == Char.Newline;
}

function expand(input: Input): void {
  while (input.nextChunk()) {
    for (let at = input.start; at < input.end; at++) expandByte(load<u8>(at));
  }
}

export function main(): i32 {
  const options = parseOptions(HELP + TAB_LIST_HELP, spellOutLists(args));
  stops = new TabStops(options.values('-t').concat(options.values('-NUM')));
  onlyInitial = options.has('-i');
  forEachInput(options.operands, expand);
  return 0;
}
