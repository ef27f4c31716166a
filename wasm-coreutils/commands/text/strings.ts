import { Char, isPrint, isSpace } from '../../lib/ascii.ts';
import { ByteBuffer } from '../../lib/bytes.ts';
import { Errno, errno } from '../../lib/errno.ts';
import { die, fail, withReason } from '../../lib/errors.ts';
import { Input, openInput } from '../../lib/input.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { isDirectory } from '../../lib/stat.ts';
import { parseCount } from './shared/counts.ts';
import { addDigits } from './shared/digits.ts';

const HELP = `Usage: strings [OPTION]... [FILE]...
Print the runs of printable characters in the FILEs, or in standard input.

  -a, --all                      search the whole file (the default)
  -f, --print-file-name          put the file's name before each run
  -n, --bytes=NUMBER             the shortest run to print (default 4)
  -NUM                           the same as -n NUM
  -t, --radix=RADIX              put its offset before each run, in o (octal), d (decimal) or x (hex)
  -o                             the same as -t o
  -w, --include-all-whitespace   line breaks are printable too
  -e, --encoding=KIND            s (7 bits), S (8 bits), b or l (16 bits, big or little endian), B or L (32 bits)
  -s, --output-separator=STRING  end each run with STRING, not a newline

Differences from GNU:
  Object files are not parsed, so there is no -d or -T. There is no -U.
`;

let shortest: i64 = 0;
let base = 0;
let unitBytes = 1;
let encoding = '';

function unitAt(at: usize): u32 {
  if (unitBytes == 1) return load<u8>(at);
  if (unitBytes == 2) return encoding == 'b' ? bswap<u16>(load<u16>(at)) : load<u16>(at);
  return encoding == 'B' ? bswap<u32>(load<u32>(at)) : load<u32>(at);
}

function printRun(run: ByteBuffer, end: i64, label: string, separator: string): void {
  if (run.length >= shortest) {
    stdout.text(label);
    if (base != 0) {
      addDigits(stdout, end - run.length * unitBytes, base, 7, Char.Space);
      stdout.byte(Char.Space);
    }
    stdout.range(run.start, run.end);
    stdout.text(separator);
  }
  run.length = 0;
}

function search(input: Input, name: string, options: Options): void {
  const label = options.has('-f') ? name + ': ' : '';
  const separator = options.value('-s', '\n');
  const takesBreaks = options.has('-w');
  const takesHighBytes = encoding == 'S';
  const run = new ByteBuffer();
  let offset: i64 = 0;
  while (input.nextAtLeast(unitBytes) && input.length >= unitBytes) {
    let at = input.start;
    while (at + unitBytes <= input.end) {
      const unit = unitAt(at);
      const isText =
        isPrint(unit) || unit == Char.Tab || (takesBreaks && isSpace(unit)) || (takesHighBytes && unit > 127);
      if (isText) run.byte(unit);
      else printRun(run, offset, label, separator);
      const step = isText ? unitBytes : 1;
      at += step;
      offset += step;
    }
    input.putBack(at);
  }
  printRun(run, offset, label, separator);
  input.close();
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const length = options.value('-n -NUM', '4');
  shortest = parseCount(length, '');
  if (shortest < 0) die('invalid integer argument ' + length);
  if (shortest == 0) die('invalid minimum string length 0');
  if (options.has('-t -o')) {
    const radix = options.value('-t -o', 'o');
    base = radix == 'o' ? 8 : radix == 'd' ? 10 : radix == 'x' ? 16 : 0;
    if (base == 0) die('invalid radix: ' + radix);
  }
  encoding = options.value('-e', 's');
  const kind = encoding.length == 1 ? 'sSblBL'.indexOf(encoding) : -1;
  if (kind < 0) die('invalid encoding: ' + encoding);
  unitBytes = 1 << (kind / 2);
  if (options.operands.length == 0) search(new Input(0), '{standard input}', options);
  for (let index = 0; index < options.operands.length; index++) {
    const name = options.operands[index];
    const input = openInput(name);
    if (isDirectory(name)) fail("Warning: '" + name + "' is a directory");
    else if (input !== null) search(input, name, options);
    else fail(errno == Errno.NoEntry ? "'" + name + "': No such file" : withReason(name));
  }
  return 0;
}
