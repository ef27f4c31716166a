import { Char } from '../../lib/ascii.ts';
import { countByte, decimal } from '../../lib/bytes.ts';
import { die, exit, warn, withReason } from '../../lib/errors.ts';
import { Input, openInput } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { setFailureStatus } from '../../lib/process.ts';
import { fstat } from '../../lib/stat.ts';
import { byteCount, expectOperands, refuseUsage } from './shared/usage.ts';

const HELP = `Usage: cmp [OPTION]... FILE1 [FILE2 [SKIP1 [SKIP2]]]
Find the first byte in which two files differ. No FILE2, or -, means standard input.

  -b, --print-bytes            show the bytes that differ
  -i, --ignore-initial=SKIP    skip this many bytes of both, or with SKIP1:SKIP2 of each
  -l, --verbose                list every difference: its place, and both bytes in octal
  -n, --bytes=LIMIT            compare at most LIMIT bytes
  -s, --quiet, --silent        print nothing

The status is 0 if they are the same, 1 if they differ and 2 for trouble.
`;

class Side {
  at: usize = 0;

  constructor(
    readonly name: string,
    readonly input: Input,
    public toSkip: i64,
  ) {}

  /** How many bytes lie ready at `at`: 0 only at the end. */
  available(): i32 {
    const input = this.input;
    while (this.at == 0 || this.at == input.end) {
      if (!input.nextChunk()) {
        if (!input.close()) die(withReason(this.name));
        return 0;
      }
      const skipped = min<i64>(this.toSkip, input.length);
      this.toSkip -= skipped;
      this.at = input.start + <usize>skipped;
    }
    return <i32>(input.end - this.at);
  }

  /** What is left of a regular file. */
  size(): i64 {
    const status = fstat(this.input.fd);
    return status != null && status.isFile ? max<i64>(0, status.size - this.toSkip) : i64.MAX_VALUE;
  }
}

function openSide(name: string, skip: i64, isSilent: bool): Side {
  const input = openInput(name);
  if (!input && isSilent) exit(2);
  if (!input) die(withReason(name));
  return new Side(name, input!, skip);
}

/** As `cat -v` shows it. */
function visible(byte: i32): string {
  if (byte >= 128) return 'M-' + visible(byte - 128);
  return byte < 32 || byte == 127 ? '^' + String.fromCharCode(byte ^ 64) : String.fromCharCode(byte);
}

function octal(byte: i32): string {
  return decimal((byte >> 6) * 100 + ((byte >> 3) & 7) * 10 + (byte & 7)).padStart(3);
}

function sameLength(a: usize, b: usize, length: i32): i32 {
  let count = 0;
  while (count + 8 <= length && load<u64>(a + count) == load<u64>(b + count)) count += 8;
  while (count < length && load<u8>(a + count) == load<u8>(b + count)) count++;
  return count;
}

class Comparison {
  compared: i64 = 0;
  newlines: i64 = 0;
  endsLine: bool = false;

  constructor(
    readonly first: Side,
    readonly second: Side,
    readonly limit: i64,
    /** `-l`, `-s`, or '' for the first difference. */
    readonly mode: string,
    readonly showsBytes: bool,
  ) {}

  run(): i32 {
    const first = this.first;
    const second = this.second;
    const width = decimal(min(this.limit, min(first.size(), second.size()))).length;
    let status = 0;
    while (this.compared < this.limit) {
      const inFirst = first.available();
      const inSecond = second.available();
      if (inFirst + inSecond == 0) break;
      if (inFirst == 0 || inSecond == 0) return this.reportEnd(inFirst == 0 ? first : second);
      const length = <i32>min<i64>(min(inFirst, inSecond), this.limit - this.compared);
      const same = sameLength(first.at, second.at, length);
      this.advance(same);
      if (same == length) continue;
      this.reportDifference(load<u8>(first.at), load<u8>(second.at), width);
      if (this.mode != '-l') return 1;
      status = 1;
      this.advance(1);
    }
    return status;
  }

  private advance(count: i32): void {
    const at = this.first.at;
    if (count == 0) return;
    this.newlines += countByte(at, at + count, Char.Newline);
    this.endsLine = load<u8>(at + count - 1) == Char.Newline;
    this.compared += count;
    this.first.at += count;
    this.second.at += count;
  }

  private reportDifference(a: i32, b: i32, width: i32): void {
    if (this.mode == '-l') {
      stdout.integer(this.compared + 1, width);
      if (this.showsBytes) stdout.line(` ${octal(a)} ${visible(a).padEnd(4)} ${octal(b)} ${visible(b)}`);
      else stdout.line(` ${octal(a)} ${octal(b)}`);
    } else if (this.mode == '') {
      const place = `byte ${decimal(this.compared + 1)}, line ${decimal(this.newlines + 1)}`;
      const bytes = this.showsBytes ? ` is ${octal(a)} ${visible(a)} ${octal(b)} ${visible(b)}` : '';
      stdout.line(`${this.first.name} ${this.second.name} differ: ${place}${bytes}`);
    }
  }

  private reportEnd(side: Side): i32 {
    let place = 'after byte ' + decimal(this.compared);
    if (this.compared == 0) place = 'which is empty';
    else if (this.mode == '' && this.endsLine) place += ', line ' + decimal(this.newlines);
    else if (this.mode == '') place += ', in line ' + decimal(this.newlines + 1);
    if (this.mode != '-s') warn(`EOF on ${side.name} ${place}`);
    return 1;
  }
}

export function main(): i32 {
  setFailureStatus(2);
  const options = parseOptions(HELP);
  const operands = options.operands;
  if (options.has('-l') && options.has('-s')) refuseUsage('options -l and -s are incompatible');
  expectOperands(operands, 1, 4);

  const skips = options.value('-i', '0').split(':');
  const firstSkip = byteCount(operands.length > 2 ? operands[2] : skips[0], '--ignore-initial');
  const secondSkip = byteCount(
    operands.length > 3 ? operands[3] : skips[skips.length - 1],
    '--ignore-initial',
  );
  const limit = options.has('-n') ? byteCount(options.value('-n'), '--bytes') : i64.MAX_VALUE;
  const mode = options.last('-l -s');
  const secondName = operands.length > 1 ? operands[1] : '-';
  if (operands[0] == '-' && secondName == '-') return 0;
  const first = openSide(operands[0], firstSkip, mode == '-s');
  const second = openSide(secondName, secondSkip, mode == '-s');
  return new Comparison(first, second, limit, mode, options.has('-b')).run();
}
