import { Char, isSpace } from '../../lib/ascii.ts';
import { countByte, decimal } from '../../lib/bytes.ts';
import { seek, Whence } from '../../lib/descriptors.ts';
import { fail, withReason } from '../../lib/errors.ts';
import { Input, openInput } from '../../lib/input.ts';
import { readNameList } from '../../lib/name-list.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { quoteIfNeeded } from '../../lib/quote.ts';
import { fstat, Stat, stat } from '../../lib/stat.ts';
import { char_classes } from '../../lib/tidepool.ts';
import { charLength, charWidth, decodeChar, INCOMPLETE, isUtf8Locale } from '../../lib/utf8.ts';

const HELP = `Usage: wc [OPTION]... [FILE]...
Count the lines, words and bytes of each FILE. No FILE, or -, means standard input.
Counts always come in the order of the options below.

  -l, --lines            print the number of newlines
  -w, --words            print the number of words, which white space separates
  -m, --chars            print the number of characters
  -c, --bytes            print the number of bytes
  -L, --max-line-length  print the width of the widest line
      --files0-from=F    count the files named in F, each name ended by a NUL
`;

const SPACE_CLASS = 8;
/** Columns are this wide when the size of the input is not known. */
const STREAM_WIDTH = 7;

let showLines = false;
let showWords = false;
let showChars = false;
let showBytes = false;
let showWidest = false;

function separatesWords(point: i32): bool {
  if (point < 0x80) return isSpace(point);
  const isNoBreakSpace = point == 0xa0 || point == 0x2007 || point == 0x202f || point == 0x2060;
  return isNoBreakSpace || (char_classes(point) & SPACE_CLASS) != 0;
}

class Counts {
  lines: i64 = 0;
  words: i64 = 0;
  chars: i64 = 0;
  bytes: i64 = 0;
  widest: i64 = 0;
  private column: i64 = 0;
  private inWord: bool = false;

  /** Counts 16 bytes at a time while they are printable ASCII or white space. Returns where it stopped. */
  private scanPlain(at: usize, end: usize): usize {
    for (; at + 16 <= end; at += 16) {
      const bytes = v128.load(at);
      const graphic = i8x16.bitmask(i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(0x21)), i8x16.splat(94)));
      const controlSpace = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(0x09)), i8x16.splat(5));
      const space = i8x16.bitmask(v128.or(controlSpace, i8x16.eq(bytes, i8x16.splat(0x20))));
      if ((graphic | space) != 0xffff) break;
      this.words += popcnt(graphic & ~((graphic << 1) | i32(this.inWord)));
      this.inWord = graphic >= 0x8000;
      this.chars += 16;
    }
    return at;
  }

  /** What is not printable neither starts nor ends a word. */
  private addCharacter(point: i32): void {
    this.chars++;
    if (!showWords && !showWidest) return;
    const width = charWidth(point);
    if (width >= 0 || isSpace(point)) {
      const inWord = !separatesWords(point);
      if (inWord && !this.inWord) this.words++;
      this.inWord = inWord;
    }
    if (point == Char.Tab) this.column = (this.column | 7) + 1;
    else if (point == Char.Newline || point == Char.Return || point == Char.FormFeed) this.column = 0;
    else this.column += max(width, 0);
    this.widest = max(this.widest, this.column);
  }

  /** Returns the start of a last character that is cut short, or `end`. */
  scan(at: usize, end: usize): usize {
    while (at < end) {
      if (!showWidest) at = this.scanPlain(at, end);
      for (const stop = min(at + 16, end); at < stop; at += charLength) {
        const point = decodeChar(at, end);
        if (point == INCOMPLETE) return at;
        if (point >= 0) this.addCharacter(point);
      }
    }
    return end;
  }

  add(other: Counts): void {
    this.lines += other.lines;
    this.words += other.words;
    this.chars += other.chars;
    this.bytes += other.bytes;
    this.widest = max(this.widest, other.widest);
  }
}

function count(input: Input): Counts {
  const counts = new Counts();
  const decodes = showWords || showChars || showWidest;
  const status = !decodes && !showLines ? fstat(input.fd) : null;
  if (status !== null && status.isFile) {
    counts.bytes = max(0, status.size - seek(input.fd, 0, Whence.Current));
    seek(input.fd, 0, Whence.End);
  }
  for (let carried = 0; input.nextAtLeast(carried + 1) && input.length > carried;) {
    counts.bytes += input.length - carried;
    if (showLines) counts.lines += countByte(input.start, input.end, Char.Newline);
    if (!decodes) continue;
    const stop = counts.scan(input.start, input.end);
    input.putBack(stop);
    carried = <i32>(input.end - stop);
  }
  if (showChars && !isUtf8Locale()) counts.chars = counts.bytes;
  return counts;
}

function print(counts: Counts, width: i32, name: string): void {
  const shown = [showLines, showWords, showChars, showBytes, showWidest];
  const values = [counts.lines, counts.words, counts.chars, counts.bytes, counts.widest];
  for (let index = 0; index < shown.length; index++) {
    if (!shown[index]) continue;
    stdout.integer(values[index], width);
    stdout.byte(Char.Space);
  }
  if (name == '') stdout.length--;
  stdout.line(name.includes('\n') ? quoteIfNeeded(name) : name);
}

function statInput(name: string): Stat | null {
  return name == '-' ? fstat(0) : stat(name);
}

/** Wide enough for the total size, which no count exceeds. */
function columnWidth(options: Options, names: string[]): i32 {
  const columns = i32(showLines) + i32(showWords) + i32(showChars) + i32(showBytes) + i32(showWidest);
  if (columns == 1 && names.length == 1) return 1;
  if (options.has('--files0-from') && !statInput(options.value('--files0-from'))!.isFile) return 1;
  let least = 1;
  let total: i64 = 0;
  for (let index = 0; index < names.length; index++) {
    const status = statInput(names[index]);
    if (status === null) continue;
    if (status.isFile) total += status.size;
    else least = STREAM_WIDTH;
  }
  return max(least, decimal(total).length);
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const isDefault = !options.has('-l -w -m -c -L');
  showLines = isDefault || options.has('-l');
  showWords = isDefault || options.has('-w');
  showBytes = isDefault || options.has('-c');
  showChars = options.has('-m');
  showWidest = options.has('-L');
  const isListed = options.has('--files0-from');
  const isNamed = isListed || options.operands.length > 0;
  const names = isListed ? readNameList(options) : isNamed ? options.operands : ['-'];
  const width = columnWidth(options, names);
  const total = new Counts();
  for (let index = 0; index < names.length; index++) {
    const name = names[index];
    if (name == '') {
      const place = isListed
        ? quoteIfNeeded(options.value('--files0-from')) + ':' + decimal(index + 1) + ': '
        : '';
      fail(place + 'invalid zero-length file name');
      continue;
    }
    const input = openInput(name);
    const counts = input !== null ? count(input) : null;
    if (input === null || !input.close()) fail(withReason(quoteIfNeeded(isNamed ? name : 'standard input')));
    if (counts === null) continue;
    print(counts, width, isNamed ? name : '');
    total.add(counts);
  }
  if (names.length > 1) print(total, width, 'total');
  return 0;
}
