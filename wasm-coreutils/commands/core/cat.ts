import { Char } from '../../lib/ascii.ts';
import { findByte } from '../../lib/bytes.ts';
import { seek, Whence } from '../../lib/descriptors.ts';
import { fail } from '../../lib/errors.ts';
import { forEachInput, Input } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { quoteIfNeeded } from '../../lib/quote.ts';
import { fstat } from '../../lib/stat.ts';

const HELP = `Usage: cat [OPTION]... [FILE]...
Copy each FILE to standard output. No FILE, or -, means standard input.

  -A, --show-all          the same as -vET
  -b, --number-nonblank   number the lines that are not empty
  -e                      the same as -vE
  -E, --show-ends         put $ at the end of each line
  -n, --number            number all lines
  -s, --squeeze-blank     print one empty line for each run of them
  -t                      the same as -vT
  -T, --show-tabs         show tabs as ^I
  -u                      no effect: output is never held back
  -v, --show-nonprinting  show other control bytes with ^, and high bytes with M-
`;

let numberLines = false;
let numberEmptyLines = false;
let squeeze = false;
let showEnds = false;
let showTabs = false;
let showNonprinting = false;

// A line may span chunks, and even files.
let lineNumber: i64 = 0;
let inLine = false;
let afterEmptyLine = false;
/** Under -E, a return is held back until we know whether a newline follows, which makes it ^M. */
let heldReturn = false;

function showByte(byte: i32): void {
  if (byte == Char.Tab ? !showTabs : !showNonprinting) return stdout.byte(byte);
  if (byte >= 0x80) stdout.text('M-');
  byte &= 0x7f;
  const isControl = byte < Char.Space || byte == Char.Delete;
  if (isControl) stdout.byte(Char.Caret);
  stdout.byte(isControl ? byte ^ 0x40 : byte);
}

function showPart(start: usize, end: usize): void {
  if (heldReturn) stdout.byte(Char.Return);
  heldReturn = showEnds && !showNonprinting && load<u8>(end - 1) == Char.Return;
  if (heldReturn) end--;
  if (!showTabs && !showNonprinting) return stdout.range(start, end);
  for (let at = start; at < end; at++) showByte(load<u8>(at));
}

function showChunk(start: usize, end: usize): void {
  for (let next = start; next < end;) {
    const at = next;
    const lineEnd = findByte(at, end, Char.Newline);
    next = lineEnd + 1;
    if (!inLine) {
      const isEmpty = lineEnd == at;
      if (isEmpty && afterEmptyLine && squeeze) continue;
      afterEmptyLine = isEmpty;
      if (isEmpty ? numberEmptyLines : numberLines) {
        stdout.integer(++lineNumber, 6);
        stdout.byte(Char.Tab);
      }
    }
    if (at < lineEnd) showPart(at, lineEnd);
    inLine = lineEnd == end;
    if (inLine) return;
    if (showEnds) stdout.text(heldReturn ? '^M$' : '$');
    heldReturn = false;
    stdout.byte(Char.Newline);
  }
}

/** Copying a file onto its own end would never finish. */
function feedsItself(input: Input): bool {
  const output = fstat(1);
  if (output === null || !output.isFile || !output.isSameFile(fstat(input.fd))) return false;
  return seek(input.fd, 0, Whence.Current) < output.size;
}

function copy(input: Input): void {
  if (feedsItself(input)) return fail(quoteIfNeeded(input.name) + ': input file is output file');
  const isPlain = !(numberLines || squeeze || showEnds || showTabs || showNonprinting);
  while (input.nextChunk()) {
    if (isPlain) stdout.send(input.start, input.length);
    else showChunk(input.start, input.end);
  }
}

export function main(): i32 {
  const options = parseOptions(HELP);
  numberLines = options.has('-n -b');
  numberEmptyLines = numberLines && !options.has('-b');
  squeeze = options.has('-s');
  showEnds = options.has('-A -e -E');
  showTabs = options.has('-A -t -T');
  showNonprinting = options.has('-A -e -t -v');
  forEachInput(options.operands, copy);
  if (heldReturn) stdout.byte(Char.Return);
  return 0;
}
