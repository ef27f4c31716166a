import { Char } from '../../lib/ascii.ts';
import { open, Open } from '../../lib/descriptors.ts';
import { die, dieOfUsage, withReason } from '../../lib/errors.ts';
import { Input } from '../../lib/input.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { quote, quoteIfNeeded } from '../../lib/quote.ts';
import { parseSize, sizeOrDie, TOO_LARGE } from '../../lib/sizes.ts';
import { random_get } from '../../lib/wasi_snapshot_preview1.ts';
import { closeOrDie, openOnlyOperand, openOrDie } from './shared/files.ts';

const HELP = `Usage: shuf [OPTION]... [FILE]
  or:  shuf -e [OPTION]... [ARG]...
  or:  shuf -i LO-HI [OPTION]...
Print lines in a random order. No FILE, or -, means standard input.

  -e, --echo                the ARGs are the lines
  -i, --input-range=LO-HI   the numbers from LO to HI are
  -n, --head-count=COUNT    print at most COUNT lines
  -o, --output=FILE         write to FILE, which may be the input
      --random-source=FILE  take the random bytes from FILE
  -r, --repeat              a line may be drawn again
  -z, --zero-terminated     lines end in NUL
`;

const POOL_BYTES = 256;
const POOL = memory.data(POOL_BYTES);

/** Draws numbers without bias. It spends bytes as GNU's does, so a --random-source gives the same order. */
class Dice {
  /** What earlier draws left over: a random number from 0 to `most`. */
  private spare: u64 = 0;
  private most: u64 = 0;
  private unused: i32 = 0;

  constructor(private readonly source: Input | null) {}

  below(count: u64): i64 {
    while (true) {
      for (; this.most < count - 1; this.most = (this.most << 8) | 0xff) {
        this.spare = (this.spare << 8) | this.nextByte();
      }
      const excess = this.most - (count - 1);
      const unusable = excess % count;
      const drawn = this.spare % count;
      const isFair = this.spare <= this.most - unusable;
      this.spare = isFair ? this.spare / count : drawn;
      this.most = isFair ? excess / count : unusable - 1;
      if (isFair) return drawn;
    }
  }

  private nextByte(): u8 {
    const source = this.source;
    if (source !== null) {
      if (!source.nextBytes(1)) die(quote(source.name) + ': end of file');
      return load<u8>(source.start);
    }
    if (this.unused == 0) random_get(POOL, (this.unused = POOL_BYTES));
    return load<u8>(POOL + --this.unused);
  }
}

function readLimit(options: Options): i64 {
  const counts = options.values('-n');
  let limit = i64.MAX_VALUE;
  for (let index = 0; index < counts.length; index++) {
    if (parseSize(counts[index]) != TOO_LARGE)
      limit = min(limit, sizeOrDie(counts[index], 'invalid line count'));
  }
  return limit;
}

function readInput(options: Options, terminator: i32): string[] {
  const input = openOnlyOperand(options);
  const lines: string[] = [];
  input.delimiter = terminator;
  while (input.nextLine()) lines.push(input.text());
  closeOrDie(input);
  return lines;
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const terminator = options.has('-z') ? Char.Nul : Char.Newline;
  const limit = readLimit(options);
  const isRange = options.has('-i');
  const repeats = options.has('-r');
  const lines =
    isRange || options.has('-e') || limit == 0 ? options.operands : readInput(options, terminator);
  let low: i64 = 0;
  let count: i64 = lines.length;
  if (isRange) {
    if (options.values('-i').length > 1) die('multiple -i options specified');
    const range = options.value('-i');
    const dash = range.indexOf('-');
    low = dash < 0 ? 0 : sizeOrDie(range.substring(0, dash), 'invalid input range');
    count = dash < 0 ? -1 : sizeOrDie(range.substring(dash + 1), 'invalid input range') - low + 1;
    if (count < 0) die('invalid input range: ' + quote(range));
    if (options.has('-e')) dieOfUsage('cannot combine -e and -i options');
    options.expectOperands(0, 0);
  }
  const dice = new Dice(options.has('--random-source') ? openOrDie(options.value('--random-source')) : null);
  if (options.has('-o')) {
    const fd = open(options.value('-o'), Open.Overwrite);
    if (fd < 0) die(withReason(quoteIfNeeded(options.value('-o'))));
    stdout.fd = fd;
  }
  if (repeats && count == 0 && limit > 0) die('no lines to repeat');
  // Fisher and Yates's shuffle. Only the places that were swapped are stored, as a range may be vast.
  const moved = new Map<i64, i64>();
  for (let place: i64 = 0; place < limit && (repeats || place < count); place++) {
    let drawn = repeats ? dice.below(count) : place + dice.below(count - place);
    if (!repeats) {
      const other = drawn;
      if (moved.has(other)) drawn = moved.get(other);
      moved.set(other, moved.has(place) ? moved.get(place) : place);
    }
    if (isRange) stdout.integer(low + drawn);
    else stdout.text(lines[<i32>drawn]);
    stdout.byte(terminator);
    pace(4);
  }
  return 0;
}
