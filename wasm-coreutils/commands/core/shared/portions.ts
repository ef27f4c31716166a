// What head and tail share: how much to print, headers, and finding lines from either end.

import { Char } from '../../../lib/ascii.ts';
import { afterLastByte, byteAt, countByte, findByte } from '../../../lib/bytes.ts';
import { fail, withReason } from '../../../lib/errors.ts';
import { Input, openInput } from '../../../lib/input.ts';
import { Options } from '../../../lib/options.ts';
import { stdout } from '../../../lib/output.ts';
import { quoteName } from '../../../lib/quote.ts';
import { SIZE_SUFFIXES, sizeOrDie } from '../../../lib/sizes.ts';

/** A number of lines or bytes. */
export class Portion {
  count: i64 = 10;
  inLines: bool = true;
  /** The byte that the number began with, which may be a sign. */
  sign: i32 = 0;
  delimiter: i32;

  constructor(options: Options) {
    this.delimiter = options.has('-z') ? Char.Nul : Char.Newline;
    for (let index = 0; index < options.given.length; index++) {
      const option = options.given[index];
      if (option.name != '-n' && option.name != '-c') continue;
      this.inLines = option.name == '-n';
      this.sign = byteAt(option.value, 0);
      const number = this.sign == Char.Minus ? option.value.substring(1) : option.value;
      this.count = sizeOrDie(
        number,
        'invalid number of ' + (this.inLines ? 'lines' : 'bytes'),
        SIZE_SUFFIXES,
      );
    }
  }
}

/** Counts off a portion from the front of a stream, chunk by chunk. */
export class Countdown {
  constructor(
    private readonly portion: Portion,
    public left: i64,
  ) {}

  /** Returns where the portion stops in [start, end). */
  advance(start: usize, end: usize): usize {
    const delimiter = this.portion.delimiter;
    const available = this.portion.inLines ? countByte(start, end, delimiter) : <i32>(end - start);
    if (available < this.left) {
      this.left -= available;
      return end;
    }
    for (; this.portion.inLines && this.left > 0; this.left--) start = findByte(start, end, delimiter) + 1;
    start += <usize>this.left;
    this.left = 0;
    return start;
  }
}

/** Where the last lines or bytes of [start, end) begin. */
export function startOfLast(portion: Portion, start: usize, end: usize): usize {
  if (!portion.inLines) return end - <usize>min<i64>(portion.count, end - start);
  for (let left = portion.count; left > 0 && end > start; left--)
    end = afterLastByte(start, end - 1, portion.delimiter);
  return end;
}

export function displayName(name: string): string {
  return name == '-' ? 'standard input' : name;
}

export function wantsHeaders(options: Options): bool {
  return options.has('-q -v') ? options.last('-q -v') == '-v' : options.operands.length > 1;
}

let headerPrinted = false;

export function printHeader(name: string): void {
  stdout.line((headerPrinted ? '\n==> ' : '==> ') + displayName(name) + ' <==');
  headerPrinted = true;
}

export function openOrComplain(name: string): Input | null {
  const input = openInput(name);
  if (input === null) fail(withReason('cannot open ' + quoteName(name) + ' for reading'));
  return input;
}

export function complainOfReading(name: string): void {
  fail(withReason('error reading ' + quoteName(displayName(name))));
}
