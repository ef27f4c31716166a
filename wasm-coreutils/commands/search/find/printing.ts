// -print, -printf and -ls.

import { Char, code, controlFor, digitValue, toLower } from '../../../lib/ascii.ts';
import { addressOf, ByteBuffer, byteAt, decimal } from '../../../lib/bytes.ts';
import { NANOSECONDS_PER_SECOND, now } from '../../../lib/clock.ts';
import { Errno, errno } from '../../../lib/errno.ts';
import { die, warn } from '../../../lib/errors.ts';
import { readLink } from '../../../lib/files.ts';
import { modeText } from '../../../lib/modes.ts';
import { Conversion } from '../../../lib/numbers/conversion.ts';
import { addDouble } from '../../../lib/numbers/format-float.ts';
import { Output } from '../../../lib/output.ts';
import { ownerName } from '../../../lib/owners.ts';
import { stripTrailingSlashes } from '../../../lib/paths.ts';
import { escapeText } from '../../../lib/quote.ts';
import { stat } from '../../../lib/stat.ts';
import { formatTime } from '../../../lib/time/strftime.ts';
import { localTimeOfNanoseconds } from '../../../lib/time/zone.ts';
import { Entry, Expression } from './expression.ts';
import { Field, fieldOf, FILESYSTEM_TYPE, findTypeLetter } from './tests.ts';

const HALF_A_YEAR: i64 = 180 * 86400 * NANOSECONDS_PER_SECOND;
const AN_HOUR: i64 = 3600 * NANOSECONDS_PER_SECOND;

/** Literal text, and then a directive if `conversion` has a letter. */
class Segment {
  readonly literal: ByteBuffer = new ByteBuffer();
  readonly conversion: Conversion = new Conversion();
  timeFormat: string = '';
}

/** find shows fractions of a second with ten digits. */
function timeFormatOf(letter: string): string {
  if (letter == '@') return '%s.%N0';
  if (letter == '+') return '%F+%T.%N0';
  return '%' + letter + ('STX'.includes(letter) ? '.%N0' : '');
}

function linkTarget(entry: Entry): string {
  const target = entry.status.isSymlink ? readLink(entry.path) : null;
  return target !== null ? target : '';
}

function targetType(entry: Entry): string {
  const target = stat(entry.path);
  if (target !== null) return findTypeLetter(target);
  return errno == Errno.Loop ? 'L' : errno == Errno.NoEntry || errno == Errno.NotDirectory ? 'N' : '?';
}

function describe(entry: Entry, letter: i32): string {
  const path = entry.path;
  const status = entry.status;
  const slash = stripTrailingSlashes(path).lastIndexOf('/');
  if (letter == code('f')) return slash + 1 < path.length ? path.substring(slash + 1) : path;
  if (letter == code('h') && slash >= 0) return path.substring(0, slash);
  if (letter == code('h')) return path.endsWith('/') ? stripTrailingSlashes(path) : '.';
  if (letter == code('H')) return entry.root;
  if (letter == code('P')) return path.substring(entry.root.length + i32(!entry.root.endsWith('/')));
  if (letter == code('l')) return linkTarget(entry);
  if (letter == code('y')) return findTypeLetter(status);
  if (letter == code('Y')) return targetType(entry);
  if (letter == code('M')) return modeText(status.mode);
  if (letter == code('F')) return FILESYSTEM_TYPE;
  if (letter == code('u')) return ownerName(status.uid);
  if (letter == code('g')) return ownerName(status.gid);
  if (letter == code('U')) return decimal(status.uid);
  if (letter == code('G')) return decimal(status.gid);
  if (letter == code('s')) return decimal(status.size);
  if (letter == code('b')) return decimal(status.blocks);
  if (letter == code('k')) return decimal(status.blocks / 2);
  if (letter == code('n')) return decimal(status.links);
  if (letter == code('i')) return decimal(status.inode);
  return letter == code('D') ? decimal(status.device) : path;
}

export class PrintPath extends Expression {
  constructor(
    private readonly output: Output,
    private readonly ending: i32,
  ) {
    super();
  }

  evaluate(entry: Entry): bool {
    this.output.text(entry.path);
    this.output.byte(this.ending);
    return true;
  }
}

export class PrintFormat extends Expression {
  private readonly segments: Segment[] = [new Segment()];

  constructor(
    private readonly output: Output,
    private readonly format: string,
  ) {
    super();
    for (let at = 0; at < format.length;) {
      const byte = byteAt(format, at++);
      if (byte == Char.Backslash) at = this.readEscape(at);
      else if (byte == Char.Percent) at = this.readDirective(at);
      else this.last.literal.byte(byte);
    }
  }

  private get last(): Segment {
    return this.segments[this.segments.length - 1];
  }

  private readEscape(start: i32): i32 {
    const format = this.format;
    const letter = byteAt(format, start);
    if (letter == code('c')) return format.length;
    let at = start;
    let byte = 0;
    while (at < start + 3 && digitValue(byteAt(format, at)) < 8)
      byte = byte * 8 + digitValue(byteAt(format, at++));
    if (at == start) byte = letter == Char.Backslash ? letter : controlFor(letter);
    if (byte >= 0) this.last.literal.byte(byte);
    else {
      const escape = '\\' + format.charAt(start);
      warn(
        letter < 0
          ? "warning: escape `\\' followed by nothing at all"
          : 'warning: unrecognized escape `' + escape + "'",
      );
      this.last.literal.text(escape);
    }
    return max(at, start + 1);
  }

  private readDirective(start: i32): i32 {
    const format = this.format;
    const segment = this.last;
    const bytes = addressOf(format);
    let at = <i32>(segment.conversion.read(bytes + start, bytes + format.length) - bytes);
    const letter = format.charAt(at++);
    if (letter == '') die('error: % at end of format string');
    if ('BZ'.includes(letter)) die('the format directive `%' + letter + "' is not supported");
    if ('act'.includes(letter)) segment.timeFormat = '%a %b %e %T.%N0 %Y';
    else if ('ACT'.includes(letter) && at < format.length)
      segment.timeFormat = timeFormatOf(format.charAt(at++));
    else if (!'bdDfFgGhHiklmMnpPsSuUyY'.includes(letter)) {
      if (letter != '%') warn('warning: unrecognized format directive `%' + letter + "'");
      segment.literal.text(format.substring(letter == '%' ? at - 1 : start - 1, at));
      segment.conversion.letter = 0;
      return at;
    }
    this.segments.push(new Segment());
    return at;
  }

  evaluate(entry: Entry): bool {
    for (let index = 0; index < this.segments.length; index++) {
      const segment = this.segments[index];
      this.output.range(segment.literal.start, segment.literal.end);
      if (segment.conversion.letter != 0) this.printDirective(segment, entry);
    }
    return true;
  }

  private printDirective(segment: Segment, entry: Entry): void {
    const conversion = segment.conversion;
    const letter = conversion.letter;
    const status = entry.status;
    if (letter == code('d')) conversion.addInteger(this.output, entry.depth);
    else if (letter == code('m')) {
      conversion.letter = code('o');
      conversion.addInteger(this.output, status.permissions);
    } else if (letter == code('S')) {
      conversion.letter = code('g');
      addDouble(
        this.output,
        conversion,
        status.size == 0 ? 1 : (512 * f64(status.blocks)) / f64(status.size),
      );
    } else if (segment.timeFormat != '') {
      const field: Field = 'act'.indexOf(String.fromCharCode(toLower(letter)));
      this.printText(
        conversion,
        formatTime(segment.timeFormat, localTimeOfNanoseconds(fieldOf(status, field))),
      );
    } else this.printText(conversion, describe(entry, letter));
    conversion.letter = letter;
  }

  private printText(conversion: Conversion, text: string): void {
    conversion.addBytes(this.output, addressOf(text), text.length);
  }
}

export class PrintListing extends Expression {
  private readonly columns: PrintFormat;

  constructor(private readonly output: Output) {
    super();
    this.columns = new PrintFormat(output, '%9i %6k %M %3n %-8u %-8g %8s ');
  }

  evaluate(entry: Entry): bool {
    this.columns.evaluate(entry);
    const age = now() - entry.status.modified;
    const format = age > HALF_A_YEAR || age < -AN_HOUR ? '%b %e  %Y ' : '%b %e %H:%M ';
    this.output.text(formatTime(format, localTimeOfNanoseconds(entry.status.modified)));
    this.output.text(escapeText(entry.path, ' "'));
    this.output.line(entry.status.isSymlink ? ' -> ' + escapeText(linkTarget(entry), ' "') : '');
    return true;
  }
}
