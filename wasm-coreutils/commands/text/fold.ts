import { Char, isBlank } from '../../lib/ascii.ts';
import { forEachInput, Input } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { sizeOrDie } from '../../lib/sizes.ts';

const HELP = `Usage: fold [OPTION]... [FILE]...
Break long lines. No FILE, or -, means standard input.

  -b, --bytes         count a tab, a backspace or a return as one column, like any other byte
  -s, --spaces        break after a blank where there is one
  -w, --width=WIDTH   the longest line (default 80)
  -NUM                the same as -w NUM
`;

let width: i64 = 80;
let countsBytes = false;
let breaksAtBlanks = false;

function columnAfter(column: i64, byte: i32): i64 {
  if (byte > Char.Return || countsBytes) return column + 1;
  if (byte == Char.Backspace) return max(column - 1, 0);
  if (byte == Char.Return) return 0;
  return byte == Char.Tab ? (column | 7) + 1 : column + 1;
}

/** Where the first piece of [start, end) ends. It has at least one byte. */
function pieceEnd(start: usize, end: usize): usize {
  let column: i64 = 0;
  for (let at = start; at < end; at++) {
    column = columnAfter(column, load<u8>(at));
    if (column <= width || at == start) continue;
    for (let back = at; breaksAtBlanks && back > start; back--) {
      if (isBlank(load<u8>(back - 1))) return back;
    }
    return at;
  }
  return end;
}

function foldLines(input: Input): void {
  while (input.nextLine()) {
    for (let start = input.start; start < input.end;) {
      const end = pieceEnd(start, input.end);
      stdout.range(start, end);
      if (end < input.end) stdout.byte(Char.Newline);
      start = end;
    }
    if (input.terminated) stdout.byte(Char.Newline);
  }
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const given = options.find('-w -NUM');
  if (given !== null) width = sizeOrDie(given.value, 'invalid number of columns', '', 1);
  countsBytes = options.has('-b');
  breaksAtBlanks = options.has('-s');
  forEachInput(options.operands, foldLines);
  return 0;
}
