// GNU's strftime in the C locale, with the flags _ - 0 + ^ #, widths, and date's %N, %q and %:z.

import { Char, code, isDigit, toLower, toUpper } from '../ascii.ts';
import { byteAt, ByteBuffer, decimal } from '../bytes.ts';
import { DateTime, monthName, weekdayName } from './calendar.ts';

const UNDERSCORE = 0x5f;
const MAX_WIDTH = 100_000_000;

enum Case {
  AsItIs,
  Upper,
  Lower,
}

class Directive {
  /** The last of the flags _ - 0 +, or 0. */
  padding: i32 = 0;
  width: i32 = -1;
  letterCase: Case = Case.AsItIs;
  swapsCase: bool = false;
  colons: i32 = 0;

  constructor(
    private readonly target: ByteBuffer,
    private readonly time: DateTime,
  ) {}

  /** Reads what follows a `%`, and returns the index of the letter. */
  read(format: string, at: i32): i32 {
    for (; ; at++) {
      const flag = byteAt(format, at);
      if (flag == UNDERSCORE || flag == Char.Minus || flag == Char.Zero || flag == Char.Plus)
        this.padding = flag;
      else if (flag == Char.Caret) this.letterCase = Case.Upper;
      else if (flag == code('#')) this.swapsCase = true;
      else break;
    }
    for (; isDigit(byteAt(format, at)); at++) {
      this.width = min(max(this.width, 0) * 10 + byteAt(format, at) - Char.Zero, MAX_WIDTH);
    }
    if (byteAt(format, at) == code('E') || byteAt(format, at) == code('O')) at++;
    while (byteAt(format, at + this.colons) == Char.Colon) this.colons++;
    return byteAt(format, at + this.colons) == code('z') ? at + this.colons : at;
  }

  /** Returns false if there is no such conversion. */
  add(letter: i32): bool {
    const time = this.time;
    const hour12 = ((time.hour + 11) % 12) + 1;
    switch (letter) {
      case code('a'):
        return this.name(weekdayName(time.weekday).substring(0, 3), Case.Upper);
      case code('A'):
        return this.name(weekdayName(time.weekday), Case.Upper);
      case code('b'):
      case code('h'):
        return this.name(monthName(time.month).substring(0, 3), Case.Upper);
      case code('B'):
        return this.name(monthName(time.month), Case.Upper);
      case code('P'):
        this.letterCase = Case.Lower;
        return this.add(code('p'));
      case code('p'):
        return this.name(time.hour < 12 ? 'AM' : 'PM', Case.Lower);
      case code('Z'):
        return this.name(time.zoneName, Case.Lower);
      case code('n'):
        return this.text('\n');
      case code('t'):
        return this.text('\t');
      case code('c'):
        return this.text(formatTime('%a %b %e %H:%M:%S %-Y', time));
      case code('D'):
      case code('x'):
        return this.text(formatTime('%m/%d/%y', time));
      case code('r'):
        return this.text(formatTime('%I:%M:%S %p', time));
      case code('R'):
        return this.text(formatTime('%H:%M', time));
      case code('T'):
      case code('X'):
        return this.text(formatTime('%H:%M:%S', time));
      case code('F'):
        return this.isoDate();
      case code('C'):
        return this.year(time.year / 100, 2);
      case code('y'):
        return this.year(abs(time.year % 100), 2);
      case code('Y'):
        return this.year(time.year, 4);
      case code('g'):
        return this.year(abs(time.isoYear % 100), 2);
      case code('G'):
        return this.year(time.isoYear, 4);
      case code('d'):
        return this.number(time.day, 2);
      case code('e'):
        return this.number(time.day, 2, UNDERSCORE);
      case code('H'):
        return this.number(time.hour, 2);
      case code('k'):
        return this.number(time.hour, 2, UNDERSCORE);
      case code('I'):
        return this.number(hour12, 2);
      case code('l'):
        return this.number(hour12, 2, UNDERSCORE);
      case code('j'):
        return this.number(time.yearDay + 1, 3);
      case code('m'):
        return this.number(time.month, 2);
      case code('M'):
        return this.number(time.minute, 2);
      case code('q'):
        return this.number((time.month + 2) / 3, 1);
      case code('s'):
        return this.number(time.seconds, 1);
      case code('S'):
        return this.number(time.second, 2);
      case code('u'):
        return this.number(((time.weekday + 6) % 7) + 1, 1);
      case code('w'):
        return this.number(time.weekday, 1);
      case code('U'):
        return this.number((time.yearDay - time.weekday + 7) / 7, 2);
      case code('V'):
        return this.number(time.isoWeek, 2);
      case code('W'):
        return this.number((time.yearDay - ((time.weekday + 6) % 7) + 7) / 7, 2);
      case code('N'):
        return this.fraction();
      case code('z'):
        return this.colons <= 3 && this.offset();
      default:
        return false;
    }
  }

  text(text: string): bool {
    const fill = this.padding == Char.Zero || this.padding == Char.Plus ? Char.Zero : Char.Space;
    if (this.padding != Char.Minus) this.target.repeat(fill, this.width - text.length);
    for (let i = 0; i < text.length; i++) {
      const byte = byteAt(text, i);
      this.target.byte(
        this.letterCase == Case.Upper ? toUpper(byte) : this.letterCase == Case.Lower ? toLower(byte) : byte,
      );
    }
    return true;
  }

  private name(text: string, swapped: Case): bool {
    if (this.swapsCase) this.letterCase = swapped;
    return this.text(text);
  }

  private number(value: i64, usualWidth: i32, usualPadding: i32 = Char.Zero): bool {
    if (this.padding == 0) this.padding = usualPadding;
    return this.signed(value < 0 ? '-' : '', decimal(abs(value)), usualWidth);
  }

  private signed(sign: string, digits: string, usualWidth: i32): bool {
    const missing = (this.width < 0 ? usualWidth : this.width) - sign.length - digits.length;
    if (this.padding == UNDERSCORE) this.target.repeat(Char.Space, missing);
    this.target.text(sign);
    if (this.padding != UNDERSCORE && this.padding != Char.Minus) this.target.repeat(Char.Zero, missing);
    this.target.text(digits);
    return true;
  }

  /** Under the flag +, a year that is longer than usual gets a sign. */
  private year(value: i64, usualWidth: i32): bool {
    const digits = decimal(abs(value));
    const hasPlus = this.padding == Char.Plus && max(digits.length, this.width) > usualWidth;
    return this.signed(value < 0 ? '-' : hasPlus ? '+' : '', digits, usualWidth);
  }

  private isoDate(): bool {
    if (this.padding == 0 && this.width < 0) this.padding = Char.Plus;
    else this.width = max(this.width - 6, 0);
    this.year(this.time.year, 4);
    addTime(this.target, '-%m-%d', this.time);
    return true;
  }

  /** The width is the number of digits, and padding takes the place of the last zeros. */
  private fraction(): bool {
    const width = this.width > 0 ? this.width : 9;
    const digits = decimal(1_000_000_000 + this.time.nanoseconds);
    let count = min(width, 9);
    while (count > 1 && byteAt(digits, count) == Char.Zero) count--;
    this.target.text(digits.substring(1, 1 + count));
    if (this.padding != Char.Minus || this.width < 0) {
      this.target.repeat(this.padding == UNDERSCORE ? Char.Space : Char.Zero, width - count);
    }
    return true;
  }

  private offset(): bool {
    const size = abs(this.time.offset);
    const sign = this.time.offset < 0 || this.time.zoneName == '-00' ? '-' : '+';
    if (this.colons == 0) return this.signed(sign, decimal((size / 3600) * 100 + ((size / 60) % 60)), 5);
    const parts = this.colons < 3 ? this.colons : size % 60 != 0 ? 2 : size % 3600 != 0 ? 1 : 0;
    const rest = formatTime(':%M:%S', new DateTime(size, 0)).substring(0, 3 * parts);
    return this.signed(sign, decimal(size / 3600) + rest, 3 + 3 * parts);
  }
}

export function addTime(target: ByteBuffer, format: string, time: DateTime): void {
  for (let at = 0; at < format.length; at++) {
    if (byteAt(format, at) != Char.Percent) {
      target.byte(byteAt(format, at));
    } else if (byteAt(format, at + 1) == Char.Percent) {
      target.byte(byteAt(format, ++at));
    } else {
      const start = at;
      const directive = new Directive(target, time);
      at = directive.read(format, at + 1);
      if (byteAt(format, at) == Char.Percent) at--;
      if (at == start || !directive.add(byteAt(format, at))) directive.text(format.substring(start, at + 1));
    }
  }
}

export function formatTime(format: string, time: DateTime): string {
  const text = new ByteBuffer();
  addTime(text, format, time);
  return text.toString();
}
