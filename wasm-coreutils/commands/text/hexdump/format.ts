// hexdump's formats. A format is a row of units, `COUNT/BYTES "TEXT"`, and a unit's text a row of fields.

import { Char, code, controlFor, isDigit, isSpace } from '../../../lib/ascii.ts';
import { addressOf, byteAt, ByteBuffer } from '../../../lib/bytes.ts';
import { die } from '../../../lib/errors.ts';
import { Conversion } from '../../../lib/numbers/conversion.ts';
import { isOneOf } from '../../../lib/quote.ts';
import { parseSize } from '../../../lib/sizes.ts';

const MAX_BLOCK_BYTES = 1 << 24;

export enum Kind {
  /** Only the text. */
  None,
  Offset,
  Integer,
  Float,
  Byte,
  String,
  Escaped,
  Printable,
  Named,
}

export class Field {
  kind: Kind = Kind.None;
  bytes: i32 = 0;
  readonly conversion: Conversion = new Conversion();

  /** `text` comes before the conversion. */
  constructor(readonly text: string) {}
}

export class Unit {
  /** -1 until it is known, if the format gives none. */
  count: i32 = -1;
  bytes: i32 = 0;
  /** With %_A, it is shown only once, after all the input. */
  isFinal: bool = false;
  readonly fields: Field[] = [];
}

function unescape(text: string): string {
  const plain = new ByteBuffer();
  for (let at = 0; at < text.length; at++) {
    const isEscape = byteAt(text, at) == Char.Backslash && at + 1 < text.length;
    const byte = byteAt(text, isEscape ? ++at : at);
    plain.byte(isEscape && controlFor(byte) >= 0 ? controlFor(byte) : byte);
  }
  return plain.toString();
}

function kindOf(letters: string): Kind {
  const last = byteAt(letters, letters.length - 1);
  if (letters.length == 3) return isOneOf(last, 'dox') ? Kind.Offset : Kind.None;
  if (letters.length == 2)
    return last == code('c')
      ? Kind.Escaped
      : last == code('p')
        ? Kind.Printable
        : last == code('u')
          ? Kind.Named
          : Kind.None;
  if (isOneOf(last, 'diouxX')) return Kind.Integer;
  if (isOneOf(last, 'eEfgG')) return Kind.Float;
  return last == code('c') ? Kind.Byte : last == code('s') ? Kind.String : Kind.None;
}

function sizeOf(field: Field, asked: i32, letters: string): i32 {
  const kind = field.kind;
  if (kind == Kind.Offset) return 0;
  if (kind == Kind.String) {
    if (asked == 0 && field.conversion.precision < 0) die('%s requires a precision or a byte count');
    return asked > 0 ? asked : field.conversion.precision;
  }
  if (asked == 0) return kind == Kind.Integer ? 4 : kind == Kind.Float ? 8 : 1;
  const sizes = kind == Kind.Integer ? '\x01\x02\x04\x08' : kind == Kind.Float ? '\x04\x08' : '\x01';
  if (!isOneOf(asked, sizes)) die('bad byte count for conversion character ' + letters);
  return asked;
}

function readFields(unit: Unit, text: string): void {
  const start = addressOf(text);
  const asked = unit.bytes;
  unit.bytes = 0;
  for (let at = 0; at < text.length;) {
    const percent = text.indexOf('%', at);
    const field = new Field(text.substring(at, percent < 0 ? text.length : percent));
    unit.fields.push(field);
    if (percent < 0) break;
    at = <i32>(field.conversion.read(start + percent + 1, start + text.length) - start);
    const length = byteAt(text, at) != code('_') ? 1 : isOneOf(byteAt(text, at + 1), 'aA') ? 3 : 2;
    const letters = text.substring(at, (at += length));
    field.kind = letters.length == length ? kindOf(letters) : Kind.None;
    if (field.kind == Kind.None) die('bad conversion character %' + letters);
    field.conversion.letter = byteAt(letters, length - 1);
    if (letters.startsWith('_A')) unit.isFinal = true;
    field.bytes = sizeOf(field, asked, letters);
    if (asked > 0 && unit.bytes > 0 && field.bytes > 0) die('byte count with multiple conversion characters');
    unit.bytes += min(field.bytes, MAX_BLOCK_BYTES);
  }
}

export class Format {
  readonly units: Unit[] = [];
  /** How much of a block it shows. */
  bytes: i32 = 0;
  private at: i32 = 0;

  constructor(private readonly source: string) {
    for (this.skipSpace(); this.at < source.length; this.skipSpace()) this.readUnit();
  }

  /** A last unit with no count of its own is repeated to the end of the block. */
  stretch(blockBytes: i32): void {
    for (let index = 0; index < this.units.length; index++) {
      const unit = this.units[index];
      if (unit.count >= 0) continue;
      const isLast = index == this.units.length - 1;
      unit.count = isLast && unit.bytes > 0 ? 1 + (blockBytes - this.bytes) / unit.bytes : 1;
    }
  }

  private skipSpace(): void {
    while (isSpace(byteAt(this.source, this.at))) this.at++;
  }

  /** -1 if there is none. */
  private takeNumber(): i32 {
    const start = this.at;
    while (isDigit(byteAt(this.source, this.at))) this.at++;
    const number = <u64>parseSize(this.source.substring(start, this.at));
    const isMissing = this.at == start;
    this.skipSpace();
    return isMissing ? -1 : <i32>min<u64>(number, MAX_BLOCK_BYTES + 1);
  }

  private readUnit(): void {
    const source = this.source;
    const unit = new Unit();
    unit.count = this.takeNumber();
    if (byteAt(source, this.at) == Char.Slash) {
      this.at++;
      this.skipSpace();
      unit.bytes = max(this.takeNumber(), 0);
    }
    const end = source.indexOf('"', this.at + 1);
    if (byteAt(source, this.at) != Char.DoubleQuote || end < 0) die('bad format {' + source + '}');
    readFields(unit, unescape(source.substring(this.at + 1, end)));
    this.at = end + 1;
    this.units.push(unit);
    const total = this.bytes + <i64>unit.bytes * abs(unit.count);
    if (total > MAX_BLOCK_BYTES) die('a format may show at most 16 MiB at a time');
    this.bytes = <i32>total;
  }
}
