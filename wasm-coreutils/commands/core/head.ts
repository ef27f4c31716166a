import { Char, isDigit } from '../../lib/ascii.ts';
import { byteAt, ByteBuffer, countByte } from '../../lib/bytes.ts';
import { seek, Whence } from '../../lib/descriptors.ts';
import { dieOfUsage } from '../../lib/errors.ts';
import { Input } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { args } from '../../lib/process.ts';
import {
  complainOfReading,
  Countdown,
  openOrComplain,
  Portion,
  printHeader,
  wantsHeaders,
} from './shared/portions.ts';

const HELP = `Usage: head [OPTION]... [FILE]...
Print the first 10 lines of each FILE. No FILE, or -, means standard input.

  -c, --bytes=[-]NUM     print the first NUM bytes, or with - all but the last NUM
  -n, --lines=[-]NUM     print the first NUM lines, or with - all but the last NUM
  -NUM                   as the first word, the same as -n NUM
  -q, --quiet, --silent  never print the names of the files
  -v, --verbose          always print the names of the files
  -z, --zero-terminated  lines end in NUL, not newline

NUM may end in b (512), K, M, G... (powers of 1024) or KB, MB, GB... (of 1000).
`;

/** How far GNU's head reads ahead, which shows when several commands share a pipe. */
const READ_AHEAD = 8192;

function refuseTrailing(letter: string): void {
  dieOfUsage('invalid trailing option -- ' + letter);
}

/** Rewrites a first word such as -5 or -5cv in today's options. */
function modernise(word: string): string[] {
  let at = 1;
  while (isDigit(byteAt(word, at))) at++;
  const digits = word.substring(1, at);
  const words: string[] = [];
  let unit = '-n';
  let multiplier = '';
  for (; at < word.length; at++) {
    const letter = word.charAt(at);
    if ('qvz'.includes(letter)) {
      words.push('-' + letter);
    } else if (letter == 'l') {
      unit = '-n';
    } else if ('cbkm'.includes(letter)) {
      unit = '-c';
      multiplier = letter == 'c' ? '' : letter;
    } else {
      refuseTrailing(letter);
    }
  }
  words.push(unit + digits + multiplier);
  return words;
}

function printFirst(input: Input, portion: Portion): void {
  const countdown = new Countdown(portion, portion.count);
  while (countdown.left > 0) {
    const most = <i32>min<i64>(countdown.left, i32.MAX_VALUE);
    if (!input.nextChunk(portion.inLines ? max(most, READ_AHEAD) : most)) return;
    const stop = countdown.advance(input.start, input.end);
    stdout.range(input.start, stop);
    input.putBack(stop);
  }
  input.giveBack();
}

function printAllButLast(input: Input, portion: Portion): void {
  const held = new ByteBuffer();
  let printed = 0;
  let units: i64 = 0;
  while (portion.inLines ? input.nextLines() : input.nextChunk()) {
    held.range(input.start, input.end);
    if (!portion.inLines) units += input.length;
    else units += input.terminated ? countByte(input.start, input.end, portion.delimiter) : 1;
    if (units <= portion.count) continue;
    const stop = new Countdown(portion, units - portion.count).advance(held.start + printed, held.end);
    stdout.range(held.start + printed, stop);
    units = portion.count;
    printed = <i32>(stop - held.start);
    if (printed < held.length / 2) continue;
    held.discard(printed);
    printed = 0;
  }
  seek(input.fd, printed - held.length, Whence.Current);
}

export function main(): i32 {
  const isOldStyle = args.length > 0 && byteAt(args[0], 0) == Char.Minus && isDigit(byteAt(args[0], 1));
  const options = parseOptions(HELP, isOldStyle ? modernise(args.shift()).concat(args) : args);
  if (options.has('-NUM')) refuseTrailing(options.value('-NUM').charAt(0));
  const portion = new Portion(options);
  const names = options.operands;
  if (names.length == 0) names.push('-');
  for (let index = 0; index < names.length; index++) {
    const input = openOrComplain(names[index]);
    if (input === null) continue;
    if (wantsHeaders(options)) printHeader(input.name);
    input.delimiter = portion.delimiter;
    if (portion.sign == Char.Minus) printAllButLast(input, portion);
    else printFirst(input, portion);
    if (!input.close()) complainOfReading(input.name);
  }
  return 0;
}
