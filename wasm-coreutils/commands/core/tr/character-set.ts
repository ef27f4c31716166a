// One of tr's two operands: escapes, ranges, [:class:], [=c=] and [c*n], spelled out as a row of bytes.

import {
  Char,
  code,
  controlFor,
  digitValue,
  isAlnum,
  isAlpha,
  isBlank,
  isDigit,
  isLower,
  isPrint,
  isSpace,
  isUpper,
} from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer } from '../../../lib/bytes.ts';
import { die, warn } from '../../../lib/errors.ts';
import { escapeText, quote } from '../../../lib/quote.ts';

/** Set, in a code unit, on a byte that was escaped and so has no special meaning. */
const ESCAPED = 0x100;
/** A longer repeat than this is taken for a mistake, as GNU takes one past 2^64. */
const LONGEST_REPEAT = 1 << 24;

/** 1 or 0 for a known class, -1 for any other name. */
function classHas(name: string, byte: i32): i32 {
  if (name == 'alnum') return i32(isAlnum(byte));
  if (name == 'alpha') return i32(isAlpha(byte));
  if (name == 'blank') return i32(isBlank(byte));
  if (name == 'cntrl') return i32(byte < 0x80 && !isPrint(byte));
  if (name == 'digit') return i32(isDigit(byte));
  if (name == 'graph') return i32(isPrint(byte) && byte != Char.Space);
  if (name == 'lower') return i32(isLower(byte));
  if (name == 'print') return i32(isPrint(byte));
  if (name == 'punct') return i32(isPrint(byte) && byte != Char.Space && !isAlnum(byte));
  if (name == 'space') return i32(isSpace(byte));
  if (name == 'upper') return i32(isUpper(byte));
  if (name == 'xdigit') return i32(digitValue(byte) < 16);
  return -1;
}

function unescape(text: string): string {
  let units = '';
  for (let at = 0; at < text.length;) {
    let unit = byteAt(text, at++);
    if (unit == Char.Backslash && at == text.length) {
      warn('warning: an unescaped backslash at end of string is not portable');
    } else if (unit == Char.Backslash) {
      const start = at;
      for (unit = 0; at < start + 3 && digitValue(byteAt(text, at)) < 8; at++) {
        if (unit < 32) {
          unit = unit * 8 + digitValue(byteAt(text, at));
          continue;
        }
        const meant = '\\0' + text.substring(start, at) + ', ' + text.charAt(at);
        warn(
          'warning: the ambiguous octal escape \\' +
            text.substring(start, at + 1) +
            ' is being\n\tinterpreted as the 2-byte sequence ' +
            meant,
        );
        break;
      }
      if (at == start) {
        const letter = byteAt(text, at++);
        unit = controlFor(letter) >= 0 ? controlFor(letter) : letter;
      }
      unit |= ESCAPED;
    }
    units += String.fromCharCode(unit);
  }
  return units;
}

function printable(units: string): string {
  const bytes = new ByteBuffer();
  bytes.text(units);
  return escapeText(bytes.toString());
}

/** Reads the number of [c*n], which is octal if it starts with 0. */
function parseRepeat(digits: string): i32 {
  const base = byteAt(digits, 0) == Char.Zero ? 8 : 10;
  let count = 0;
  for (let at = 0; at < digits.length; at++) {
    const digit = digitValue(byteAt(digits, at));
    count = count * base + digit;
    if (digit >= base || count > LONGEST_REPEAT)
      die('invalid repeat count ' + quote(printable(digits)) + ' in [c*n] construct');
  }
  return count;
}

export class CharacterSet {
  readonly bytes: ByteBuffer = new ByteBuffer();
  /** Where each [:upper:] and [:lower:] starts in `bytes`. */
  readonly caseClasses: i32[] = [];
  hasOtherClass: bool = false;
  endsInClass: bool = false;
  hasEquivalence: bool = false;
  /** How many [c*] there are: a repeat that fills the set up to the length of the other. */
  fillers: i32 = 0;
  private fillerByte: i32 = 0;
  private fillerPosition: i32 = 0;
  private units: string;

  constructor(text: string) {
    this.units = unescape(text);
    for (let at = 0; at < this.units.length;) {
      this.endsInClass = false;
      const next = this.unit(at) == Char.OpenBracket ? this.addBracketed(at) : at;
      at = next > at ? next : this.addRange(at);
    }
  }

  private unit(at: i32): i32 {
    return this.units.charCodeAt(at);
  }

  /** This and its like return where the construct ends, or `at` if there is none. */
  private addBracketed(at: i32): i32 {
    const kind = this.unit(at + 1);
    const isNamed = kind == Char.Colon || kind == Char.Equals;
    const close = isNamed ? this.units.indexOf(String.fromCharCode(kind, Char.CloseBracket), at + 2) : -1;
    if (close < 0) return this.addRepeat(at);
    const name = printable(this.units.substring(at + 2, close));
    if (kind == Char.Colon && classHas(name, 0) >= 0) {
      this.addClass(name);
    } else if (kind == Char.Equals && close == at + 3) {
      this.bytes.byte(this.unit(at + 2));
      this.hasEquivalence = true;
    } else if (this.isStarAndDigits(at + 2)) {
      return this.addRepeat(at);
    } else if (kind == Char.Colon) {
      die(name == '' ? "missing character class name '[::]'" : 'invalid character class ' + quote(name));
    } else if (name == '') {
      die("missing equivalence class character '[==]'");
    } else {
      die(name + ': equivalence class operand must be a single character');
    }
    return close + 2;
  }

  private isStarAndDigits(at: i32): bool {
    if (this.unit(at++) != Char.Star) return false;
    while (isDigit(this.unit(at))) at++;
    return this.unit(at) == Char.CloseBracket;
  }

  private addClass(name: string): void {
    if (name == 'upper' || name == 'lower') this.caseClasses.push(this.bytes.length);
    else this.hasOtherClass = true;
    for (let byte = 0; byte < 0x80; byte++) {
      if (classHas(name, byte) == 1) this.bytes.byte(byte);
    }
    this.endsInClass = true;
  }

  private addRepeat(at: i32): i32 {
    if (this.unit(at + 2) != Char.Star) return at;
    let close = at + 3;
    for (; this.unit(close) != Char.CloseBracket; close++) {
      if (<u32>this.unit(close) >= <u32>ESCAPED) return at;
    }
    const count = parseRepeat(this.units.substring(at + 3, close));
    this.bytes.repeat(this.unit(at + 1), count);
    if (count == 0) {
      this.fillers++;
      this.fillerByte = this.unit(at + 1);
      this.fillerPosition = this.bytes.length;
    }
    return close + 1;
  }

  private addRange(at: i32): i32 {
    const isRange = this.unit(at + 1) == code('-') && at + 2 < this.units.length;
    const first = byteAt(this.units, at);
    const last = isRange ? byteAt(this.units, at + 2) : first;
    if (last < first) {
      const range = printable(this.units.substring(at, at + 3));
      die("range-endpoints of '" + range + "' are in reverse collating sequence order");
    }
    for (let byte = first; byte <= last; byte++) this.bytes.byte(byte);
    return at + (isRange ? 3 : 1);
  }

  get hasClass(): bool {
    return this.hasOtherClass || this.caseClasses.length > 0;
  }

  /** Expands [c*] so that the set has `length` bytes. */
  fillTo(length: i32): void {
    const count = length - this.bytes.length;
    if (this.fillers == 0 || count <= 0) return;
    const after = this.bytes.toString().substring(this.fillerPosition);
    this.bytes.length = this.fillerPosition;
    this.bytes.repeat(this.fillerByte, count);
    this.bytes.text(after);
    for (let index = 0; index < this.caseClasses.length; index++) {
      if (this.caseClasses[index] >= this.fillerPosition) this.caseClasses[index] += count;
    }
  }

  /** The address of 256 flags, one for each byte. */
  membership(): usize {
    const flags = changetype<usize>(new ArrayBuffer(256));
    for (let at = this.bytes.start; at < this.bytes.end; at++) store<bool>(flags + load<u8>(at), true);
    return flags;
  }

  complement(): void {
    const flags = this.membership();
    this.bytes.length = 0;
    for (let byte = 0; byte < 256; byte++) {
      if (!load<bool>(flags + byte)) this.bytes.byte(byte);
    }
  }
}
