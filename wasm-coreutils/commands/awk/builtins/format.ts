// printf and sprintf.

import { Char, code, isDigit } from '../../../lib/ascii.ts';
import { ByteBuffer, findByte } from '../../../lib/bytes.ts';
import { Conversion, FROM_ARGUMENT } from '../../../lib/numbers/conversion.ts';
import { isOneOf } from '../../../lib/quote.ts';
import { encodeUtf8 } from '../../../lib/utf8.ts';
import { fatal, quoted } from '../base/messages.ts';
import { checkLength } from '../runtime/operators.ts';
import { Cell } from '../values/cell.ts';
import { characterSize, isUtf8, lengthOf, offsetOf } from '../values/characters.ts';
import { addConverted, isNumberConversion } from '../values/conversion.ts';
import { Text } from '../values/text.ts';
import { Arguments } from './arguments.ts';

const conversion = new Conversion();

function addCharacter(target: ByteBuffer, value: Cell): void {
  const start = target.length;
  if (value.isNumeric()) {
    const point = <i64>value.number;
    if (isUtf8 && point >= 0 && point < 0x200000 && (point & ~0x7ff) != 0xd800)
      encodeUtf8(target, <i32>point);
    else target.byte(point == i64.MAX_VALUE ? Char.Nul : <i32>point);
  } else if (value.text.length == 0) {
    target.byte(Char.Nul);
  } else {
    target.bytes(value.text.start, characterSize(value.text, 0));
  }
  // gawk measures a character that is given by its number in bytes.
  conversion.pad(target, start, value.isNumeric() ? target.length - start : 1);
}

/** Width and precision count characters. */
function addString(target: ByteBuffer, value: Cell): void {
  const text = value.toText();
  const start = target.length;
  const precision = conversion.precision;
  target.bytes(text.start, precision < 0 ? text.length : offsetOf(text, precision));
  if (conversion.width > 0)
    conversion.pad(target, start, precision < 0 ? lengthOf(text) : min(precision, lengthOf(text)));
}

class Formatter {
  private nextArgument: i32 = 1;
  /** The offset in the format. */
  private at: i32 = 0;
  /** How much the target held at first. */
  private before: i32 = 0;
  private readonly format: Text;

  constructor(
    private readonly target: ByteBuffer,
    private readonly args: Arguments,
  ) {
    this.format = args.text(0);
  }

  run(): void {
    const format = this.format;
    this.before = this.target.length;
    while (this.at < format.length) {
      const percent = findByte(format.start + this.at, format.end, Char.Percent);
      this.target.range(format.start + this.at, percent);
      this.at = <i32>(percent - format.start) + 1;
      if (percent < format.end && !this.convert())
        this.target.range(percent, format.start + min(this.at, format.length));
      checkLength(this.target.length - this.before);
    }
  }

  private take(): Cell {
    if (this.nextArgument >= this.args.count) {
      this.target.length = this.before;
      const indent = new ByteBuffer();
      indent.repeat(Char.Space, this.at - 1);
      const pointer = indent.toString() + '^ ran out for this one';
      fatal(
        'not enough arguments to satisfy format string\n\t' +
          quoted(this.format.toString()) +
          '\n\t' +
          pointer,
      );
    }
    return this.args.at(this.nextArgument++);
  }

  /** The `2$` of `%2$s`, which picks an argument. */
  private readPosition(): void {
    let end = this.at;
    let position = 0;
    for (; isDigit(this.format.at(end)); end++)
      position = min(position * 10 + this.format.at(end) - Char.Zero, 1 << 20);
    if (end == this.at || this.format.at(end) != code('$')) return;
    if (position == 0) fatal("argument index with `$' must be > 0");
    this.nextArgument = position;
    this.at = end + 1;
  }

  /** Returns false if what follows the % is no conversion. */
  private convert(): bool {
    const format = this.format;
    this.readPosition();
    this.at = <i32>(conversion.read(format.start + this.at, format.end) - format.start);
    if (isOneOf(conversion.letter, 'hjlLtz')) conversion.letter = format.at(++this.at);
    const letter = conversion.letter;
    this.at++;
    if (letter == Char.Percent) {
      this.target.byte(letter);
      return true;
    }
    if (letter != code('s') && letter != code('c') && !isNumberConversion(letter)) return false;
    if (conversion.width == FROM_ARGUMENT) conversion.setWidth(this.take().toInteger());
    if (conversion.precision == FROM_ARGUMENT) conversion.setPrecision(this.take().toInteger());
    checkLength(letter == code('s') ? conversion.width : max(conversion.width, conversion.precision));
    const value = this.take();
    if (letter == code('s')) addString(this.target, value);
    else if (letter == code('c')) addCharacter(this.target, value);
    else addConverted(this.target, conversion, value.toNumber());
    return true;
  }
}

export function addFormatted(target: ByteBuffer, args: Arguments): void {
  new Formatter(target, args).run();
}
