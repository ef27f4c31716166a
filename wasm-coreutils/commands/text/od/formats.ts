// od's output types: reading a -t string, and printing one line of a type.

import { Char, code, isDigit } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { die } from '../../../lib/errors.ts';
import { insertPadding } from '../../../lib/numbers/conversion.ts';
import { stdout } from '../../../lib/output.ts';
import { isOneOf, quote } from '../../../lib/quote.ts';
import { asciiName, escapedByte } from '../shared/byte-names.ts';
import { addDigits, addPrintable } from '../shared/digits.ts';
import { addShortestFloat } from './floats.ts';

/** The columns that the longest value of a type takes. */
function widthOf(letter: i32, size: i32): i32 {
  if (letter == code('x')) return 2 * size;
  if (letter == code('o')) return (8 * size + 2) / 3;
  if (letter == code('f')) return size == 4 ? 15 : size == 8 ? 24 : 29;
  if (size == 8) return 20;
  return (size == 1 ? 3 : size == 2 ? 5 : 10) + i32(letter == code('d'));
}

export class Format {
  readonly width: i32;

  constructor(
    readonly letter: i32,
    /** The bytes in one value. */
    readonly size: i32,
    readonly showsText: bool,
  ) {
    this.width = widthOf(letter, size);
  }

  /** Prints the values in a block. Those of a full one, of `blockSize` bytes, are spread over `columns`. */
  printLine(block: ByteBuffer, blockSize: i32, columns: i64, isBigEndian: bool): void {
    const fields = blockSize / this.size;
    const padding = columns - <i64>fields * this.width;
    const lineStart = stdout.length;
    for (let field = 0; field * this.size < block.length; field++) {
      const start = stdout.length;
      this.printValue(this.load(block, field * this.size, isBigEndian));
      const paddingSoFar = padding - (padding * (fields - field - 1)) / fields;
      const end = lineStart + (field + 1) * this.width + <i32>paddingSoFar;
      insertPadding(stdout, start, Char.Space, end - stdout.length);
    }
    if (this.showsText) {
      stdout.repeat(Char.Space, lineStart + <i32>columns - stdout.length);
      stdout.text('  >');
      addPrintable(stdout, block.start, block.length);
      stdout.byte(code('<'));
    }
    stdout.byte(Char.Newline);
  }

  /** The address of a value's bytes, least significant first, with zeros for those that the block lacks. */
  private load(block: ByteBuffer, offset: i32, isBigEndian: bool): usize {
    const value = memory.data(16);
    v128.store(value, i8x16.splat(0));
    for (let index = 0; index < min(this.size, block.length - offset); index++) {
      store<u8>(
        value + (isBigEndian ? this.size - 1 - index : index),
        load<u8>(block.start + offset + index),
      );
    }
    return value;
  }

  private printValue(address: usize): void {
    const bits = load<u64>(address);
    const unused = <i64>(64 - 8 * this.size);
    const letter = this.letter;
    if (letter == code('a')) stdout.text(asciiName((<i32>bits) & 0x7f));
    else if (letter == code('c')) stdout.text(escapedByte(<i32>bits));
    else if (letter == code('d')) stdout.integer(((<i64>bits) << unused) >> unused);
    else if (letter == code('u')) addDigits(stdout, bits, 10, 0);
    else if (letter == code('f')) addShortestFloat(stdout, address, this.size);
    else addDigits(stdout, bits, letter == code('o') ? 8 : 16, this.width);
  }
}

/** Adds the formats of a string such as `x1zd2`. */
export function parseFormats(text: string, formats: Format[]): void {
  for (let at = 0; at < text.length;) {
    const letter = byteAt(text, at++);
    if (!isOneOf(letter, 'acdfoux'))
      die("invalid character '" + String.fromCharCode(letter) + "' in type string " + quote(text));
    const isFloat = letter == code('f');
    let size: i64 = 1;
    if (letter != code('a') && letter != code('c')) {
      const named = (isFloat ? 'FDL' : 'CSIL').indexOf(String.fromCharCode(byteAt(text, at)));
      size = isFloat ? 8 : 4;
      if (named >= 0) {
        size = (isFloat ? 4 : 1) << named;
        at++;
      } else if (isDigit(byteAt(text, at))) {
        for (size = 0; isDigit(byteAt(text, at)); at++) size = size * 10 + byteAt(text, at) - Char.Zero;
      }
      if (popcnt(size) != 1 || size > (isFloat ? 16 : 8) || (isFloat && size < 4)) {
        const type = decimal(size) + (isFloat ? '-byte floating point type' : '-byte integral type');
        die('invalid type string ' + quote(text) + ";\nthis system doesn't provide a " + type);
      }
    }
    const showsText = byteAt(text, at) == code('z');
    if (showsText) at++;
    formats.push(new Format(letter, <i32>size, showsText));
  }
}
