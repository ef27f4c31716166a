import { Char, digitValue } from '../../lib/ascii.ts';
import { byteAt, ByteBuffer, decimal, findByte } from '../../lib/bytes.ts';
import { die, dieOfUsage, withReason } from '../../lib/errors.ts';
import { Input, openInput } from '../../lib/input.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { quote, quoteIfNeeded, quoteName } from '../../lib/quote.ts';
import { SIZE_SUFFIXES, sizeOrDie } from '../../lib/sizes.ts';
import { Pieces } from './split/pieces.ts';

const HELP = `Usage: split [OPTION]... [FILE [PREFIX]]
Cut FILE into files named PREFIXaa, PREFIXab and so on, of 1000 lines each. The usual PREFIX is x.
No FILE, or -, means standard input.

  -l, --lines=NUMBER              put NUMBER lines in each
  -NUM                            the same as -l NUM
  -b, --bytes=SIZE                put SIZE bytes in each
  -C, --line-bytes=SIZE           put as many whole lines in each as fit in SIZE bytes
  -n, --number=CHUNKS             N pieces of one size; l/N keeps lines whole; r/N deals lines out in turn;
                                  K/N, l/K/N and r/K/N print only piece K
  -e, --elide-empty-files         with -n, make no empty files
  -t, --separator=SEP             lines end in SEP; \\0 is NUL
  -a, --suffix-length=N           suffixes have N places
  -d                              suffixes are decimal numbers
      --numeric-suffixes[=FROM]   the same, counting from FROM
  -x                              suffixes are hex numbers
      --hex-suffixes[=FROM]       the same, counting from FROM
      --additional-suffix=SUFFIX  end each name with SUFFIX
      --filter=COMMAND            pipe each piece to COMMAND, with its name in $FILE
      --verbose                   name each piece as it is begun

SIZE may end in b (512), K, KB, M and so on.

Differences from GNU:
  With -n the input is read whole first, so it may be a pipe, and there is no -u.
`;

const FLUSH_BYTES = 1 << 16;

/** What -n asks for. */
class Chunks {
  /** 'l/', 'r/' or ''. */
  readonly manner: string;
  readonly count: i64;
  /** The one to print, from 1; or 0 to write them all. */
  readonly only: i64;

  constructor(text: string) {
    const manner = text.startsWith('l/') || text.startsWith('r/') ? text.substring(0, 2) : '';
    const numbers = text.substring(manner.length);
    const slash = numbers.indexOf('/');
    const count = sizeOrDie(numbers.substring(slash + 1), 'invalid number of chunks', '', 1);
    this.manner = manner;
    this.count = count;
    this.only = slash > 0 ? sizeOrDie(numbers.substring(0, slash), 'invalid chunk number', '', 1, count) : 0;
  }
}

function afterLine(at: usize, input: Input): usize {
  return min(findByte(at, input.end, input.delimiter) + 1, input.end);
}

/** Starts a new piece after every `size` lines or bytes. */
function splitEvenly(input: Input, pieces: Pieces, size: i64, countsLines: bool): void {
  let room = size;
  while (input.nextChunk()) {
    let end = input.start + <usize>min<i64>(room, input.length);
    if (countsLines) {
      for (end = input.start; room > 0 && end < input.end;) {
        end = afterLine(end, input);
        if (<i32>load<u8>(end - 1) == input.delimiter) room--;
      }
    } else {
      room -= end - input.start;
    }
    pieces.write(input.start, <i32>(end - input.start));
    input.putBack(end);
    if (room > 0) continue;
    pieces.finish();
    room = size;
  }
}

function splitWholeLines(input: Input, pieces: Pieces, size: i64): void {
  const held = new ByteBuffer();
  let room = size;
  while (input.nextLine()) {
    const end = input.end + usize(input.terminated);
    for (let at = input.start; at < end;) {
      if (<i64>(end - at) > room && room < size) {
        pieces.writeBuffer(held);
        pieces.finish();
        room = size;
      }
      const count = <i32>min<i64>(room, end - at);
      held.bytes(at, count);
      at += count;
      room -= count;
    }
    if (held.length > FLUSH_BYTES) pieces.writeBuffer(held);
  }
  pieces.writeBuffer(held);
}

function splitInChunks(input: Input, pieces: Pieces, chunks: Chunks, elidesEmpty: bool): void {
  input.nextAll();
  const size = max<i64>(input.length / chunks.count, 1);
  const piece = new ByteBuffer();
  let at = input.start;
  for (let number: i64 = 1; number <= (chunks.only > 0 ? chunks.only : chunks.count); number++) {
    piece.length = 0;
    if (chunks.manner == 'r/') {
      let turn: i64 = 0;
      for (let line = at; line < input.end; line = afterLine(line, input)) {
        if (turn++ % chunks.count == 0) piece.range(line, afterLine(line, input));
      }
      at = afterLine(at, input);
    } else {
      let end =
        number == chunks.count ? input.end : input.start + <usize>min<i64>(number * size, input.length);
      if (chunks.manner == 'l/') end = end > at ? afterLine(end - 1, input) : at;
      piece.range(at, end);
      at = end;
    }
    if (number == chunks.only) stdout.range(piece.start, piece.end);
    if (chunks.only == 0 && (piece.length > 0 || !elidesEmpty)) pieces.write(piece.start, piece.length);
    pieces.finish();
    pace(input.length >> 6);
  }
}

function readSeparator(options: Options): i32 {
  const given = options.values('-t');
  for (let index = 0; index < given.length; index++) {
    if (given[index] == '') die('empty record separator');
    if (given[index].length > 1 && given[index] != '\\0')
      die('multi-character separator ' + quote(given[index]));
    if (given[index] != given[0]) die('multiple separator characters specified');
  }
  return given.length == 0 ? Char.Newline : given[0].length > 1 ? Char.Nul : byteAt(given[0], 0);
}

function chooseNames(pieces: Pieces, options: Options, chunkCount: i64): void {
  if (options.operands.length > 1) pieces.prefix = options.operands[1];
  pieces.ending = options.value('--additional-suffix');
  if (pieces.ending.includes('/'))
    dieOfUsage('invalid suffix ' + quote(pieces.ending) + ', contains directory separator');
  const style = options.last('-d -x --numeric-suffixes --hex-suffixes');
  const isHex = style == '-x' || style == '--hex-suffixes';
  if (style != '') pieces.alphabet = isHex ? '0123456789abcdef' : '0123456789';
  const base = pieces.alphabet.length;
  const from = options.value('--numeric-suffixes --hex-suffixes');
  for (let at = 0; at < from.length; at++) {
    const digit = digitValue(byteAt(from, at));
    if (digit >= base)
      dieOfUsage(
        quote(from) + ': invalid start value for ' + (isHex ? 'hexadecimal' : 'numerical') + ' suffix',
      );
    pieces.counter = pieces.counter * base + digit;
  }
  const asked = <i32>sizeOrDie(options.value('-a', '0'), 'invalid suffix length', '', 0, 4096);
  const needed =
    chunkCount > 0 ? placesFor(chunkCount - 1 + (pieces.counter < chunkCount ? pieces.counter : 0), base) : 0;
  if (asked > 0 && asked < needed) die('the suffix length needs to be at least ' + decimal(needed));
  pieces.places = asked > 0 ? asked : max(needed, 2);
  pieces.widens = asked == 0 && from == '' && chunkCount == 0;
  if (placesFor(pieces.counter, base) > pieces.places)
    dieOfUsage('numerical suffix start value is too large for the suffix length');
}

function placesFor(number: i64, base: i32): i32 {
  let places = 1;
  while ((number /= base) > 0) places++;
  return places;
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const way = options.last('-l -NUM -b -C -n');
  for (let index = 0, ways = 0; index < options.given.length; index++) {
    if (' -l -NUM -b -C -n '.includes(' ' + options.given[index].name + ' ') && ++ways > 1)
      dieOfUsage('cannot split in more than one way');
  }
  const amount = way == '' ? '1000' : options.value(way);
  const countsBytes = way == '-b' || way == '-C';
  const chunks = way == '-n' ? new Chunks(amount) : null;
  const complaint = countsBytes ? 'invalid number of bytes' : 'invalid number of lines';
  const size = chunks !== null ? 0 : sizeOrDie(amount, complaint, countsBytes ? SIZE_SUFFIXES : '', 1);
  const separator = readSeparator(options);
  if (chunks !== null && chunks.only > 0 && options.has('--filter'))
    dieOfUsage('--filter does not process a chunk extracted to stdout');
  options.expectOperands(0, 2);
  const name = options.operands.length > 0 ? options.operands[0] : '-';
  const opened = openInput(name);
  if (opened === null) die(withReason('cannot open ' + quoteName(name) + ' for reading'));
  const input = opened!;
  input.delimiter = separator;
  const pieces = new Pieces(input.fd);
  chooseNames(pieces, options, chunks !== null ? chunks.count : 0);
  pieces.isVerbose = options.has('--verbose');
  if (options.has('--filter')) pieces.filter = options.value('--filter');
  if (chunks !== null) splitInChunks(input, pieces, chunks, options.has('-e'));
  else if (way == '-C') splitWholeLines(input, pieces, size);
  else splitEvenly(input, pieces, size, !countsBytes);
  pieces.finish();
  if (!input.close()) die(withReason(quoteIfNeeded(name)));
  return 0;
}
