import { Char, isDigit } from '../../lib/ascii.ts';
import { byteAt, ByteBuffer } from '../../lib/bytes.ts';
import { seek, Whence } from '../../lib/descriptors.ts';
import { die } from '../../lib/errors.ts';
import { Input } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { args } from '../../lib/process.ts';
import { fstat } from '../../lib/stat.ts';
import { succeeded } from '../../lib/errno.ts';
import {
  complainOfReading,
  Countdown,
  openOrComplain,
  Portion,
  printHeader,
  startOfLast,
  wantsHeaders,
} from './shared/portions.ts';
import { Follower } from './tail/follower.ts';

const HELP = `Usage: tail [OPTION]... [FILE]...
Print the last 10 lines of each FILE. No FILE, or -, means standard input.

  -c, --bytes=[+]NUM      print the last NUM bytes, or with + start at byte NUM
  -n, --lines=[+]NUM      print the last NUM lines, or with + start at line NUM
  -NUM                    before at most one FILE, the same as -n NUM
  -f, --follow[=HOW]      go on printing what is added to the open file (HOW is
                          descriptor, the default) or to whatever has its name (name)
  -F                      the same as --follow=name --retry
      --retry             wait for a file that cannot be opened
      --pid=PID           stop following when process PID has ended
  -s, --sleep-interval=N  when following, look at least every N seconds
      --max-unchanged-stats=N  no effect: names are checked at every look
  -q, --quiet, --silent   never print the names of the files
  -v, --verbose           always print the names of the files
  -z, --zero-terminated   lines end in NUL, not newline

NUM may end in b (512), K, M, G... (powers of 1024) or KB, MB, GB... (of 1000).
`;

const FIRST_WINDOW: i64 = 16 << 10;

/** Rewrites the old form, [+-][NUM][bcl][f] before at most one file, in today's options. */
function modernise(words: string[]): string[] {
  const afterDashes = words.length > 1 && words[1] == '--';
  if (words.length == 0 || words.length > (afterDashes ? 3 : 2)) return words;
  if (words.length == 2 && !afterDashes && words[1].length > 1 && words[1].startsWith('-')) return words;
  const word = words[0];
  if (word == '-' || word == '-c' || !(word.startsWith('-') || word.startsWith('+'))) return words;
  let at = 1;
  while (isDigit(byteAt(word, at))) at++;
  const follows = word.endsWith('f');
  const unit = word.substring(at, word.length - i32(follows));
  if (unit.length > 1 || !'bcl'.includes(unit)) return words;
  const count = at > 1 ? word.substring(0, at) : word.charAt(0) + '10';
  const option = (follows ? '-f' : '-') + (unit == 'b' || unit == 'c' ? 'c' : 'n') + count;
  words[0] = unit == 'b' ? option + 'b' : option;
  return words;
}

function printFrom(input: Input, portion: Portion): void {
  const countdown = new Countdown(portion, max(portion.count - 1, 0));
  while (input.nextChunk()) {
    const start = countdown.left > 0 ? countdown.advance(input.start, input.end) : input.start;
    stdout.send(start, <i32>(input.end - start));
  }
}

/** Reads to the end and keeps the last portion. Returns whether anything came before that. */
function readLast(input: Input, portion: Portion, kept: ByteBuffer): bool {
  let dropped = false;
  let trimAt = 0;
  for (let more = true; more;) {
    more = input.nextChunk();
    kept.range(input.start, input.end);
    if (more && kept.length < trimAt) continue;
    const excess = <i32>(startOfLast(portion, kept.start, kept.end) - kept.start);
    kept.discard(excess);
    dropped = dropped || excess > 0;
    trimAt = 2 * kept.length;
  }
  return dropped;
}

/** Of a regular file, only reads ever larger windows at the end, until one holds the whole portion. */
function printLast(input: Input, portion: Portion): void {
  const status = fstat(input.fd);
  const size = status !== null && status.isFile ? status.size : 0;
  const origin = size > FIRST_WINDOW ? seek(input.fd, 0, Whence.Current) : size;
  const kept = new ByteBuffer();
  for (let window = FIRST_WINDOW; ; window *= 8) {
    const isWhole = size - window <= origin;
    if (origin < size) seek(input.fd, max(origin, size - window), Whence.Start);
    if (readLast(input, portion, kept) || isWhole) break;
    kept.length = 0;
    input.resume();
  }
  stdout.send(kept.start, kept.length);
}

export function main(): i32 {
  const options = parseOptions(HELP, modernise(args));
  if (options.has('-NUM')) die('option used in invalid context -- ' + options.value('-NUM').charAt(0));
  const portion = new Portion(options);
  const names = options.operands;
  if (names.length == 0) names.push('-');
  const follower = new Follower(options);
  if (portion.count == 0 && portion.sign != Char.Plus && !follower.isWanted) return 0;
  for (let index = 0; index < names.length; index++) {
    const input = openOrComplain(names[index]);
    if (input !== null) {
      if (wantsHeaders(options)) printHeader(input.name);
      if (portion.sign == Char.Plus) printFrom(input, portion);
      else printLast(input, portion);
      if (!succeeded(input.error)) complainOfReading(input.name);
    }
    if (follower.isWanted) follower.add(names[index], input);
    else if (input !== null) input.close();
  }
  follower.run();
  return 0;
}
