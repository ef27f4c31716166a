import { Char, code, controlFor } from '../../lib/ascii.ts';
import { byteAt, ByteBuffer } from '../../lib/bytes.ts';
import { die, fail, withReason } from '../../lib/errors.ts';
import { forEachInput, Input } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { quoteIfNeeded } from '../../lib/quote.ts';
import { openOrDie } from './shared/files.ts';

const HELP = `Usage: paste [OPTION]... [FILE]...
Put the lines of the FILEs side by side, with tabs between. No FILE, or -, means standard input.

  -d, --delimiters=LIST   use the characters of LIST in turn, instead of tabs; \\0 is none
  -s, --serial            make one line of each file
  -z, --zero-terminated   lines end in NUL
`;

/** A NUL stands for no delimiter. */
let delimiters = '';
let terminator: i32 = Char.Newline;

function parseDelimiters(list: string): string {
  const parsed = new ByteBuffer();
  for (let at = 0; at < list.length; at++) {
    let byte = byteAt(list, at);
    if (byte == Char.Backslash) {
      byte = byteAt(list, ++at);
      if (byte < 0) die('delimiter list ends with an unescaped backslash: ' + list);
      if (byte == Char.Zero) byte = Char.Nul;
      else if (byte != code('a') && controlFor(byte) >= 0) byte = controlFor(byte);
    }
    parsed.byte(byte);
  }
  return list == '' ? '\0' : parsed.toString();
}

function addDelimiter(target: ByteBuffer, index: i32): void {
  const byte = byteAt(delimiters, index % delimiters.length);
  if (byte != Char.Nul) target.byte(byte);
}

function pasteSerially(input: Input): void {
  input.delimiter = terminator;
  for (let count = 0; input.nextLine(); count++) {
    if (count > 0) addDelimiter(stdout, count - 1);
    stdout.range(input.start, input.end);
  }
  stdout.byte(terminator);
}

/** False once every input has ended. */
function pasteRow(inputs: Input[], row: ByteBuffer): bool {
  let hasLines = false;
  row.length = 0;
  for (let index = 0; index < inputs.length; index++) {
    const input = inputs[index];
    if (index > 0) addDelimiter(row, index - 1);
    if (!input.nextLine()) continue;
    hasLines = true;
    row.range(input.start, input.end);
  }
  row.byte(terminator);
  return hasLines;
}

function pasteInParallel(names: string[]): void {
  const inputs: Input[] = [];
  const standardInput = new Input(0);
  for (let index = 0; index < names.length; index++) {
    inputs.push(names[index] == '-' ? standardInput : openOrDie(names[index]));
    inputs[index].delimiter = terminator;
  }
  const row = new ByteBuffer();
  while (pasteRow(inputs, row)) stdout.range(row.start, row.end);
  for (let index = 0; index < inputs.length; index++) {
    if (!inputs[index].close()) fail(withReason(quoteIfNeeded(names[index])));
  }
}

export function main(): i32 {
  const options = parseOptions(HELP);
  delimiters = parseDelimiters(options.value('-d', '\t'));
  if (options.has('-z')) terminator = Char.Nul;
  if (options.has('-s')) forEachInput(options.operands, pasteSerially);
  else pasteInParallel(options.operands.length > 0 ? options.operands : ['-']);
  return 0;
}
