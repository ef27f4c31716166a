// The grammar of date expressions: a run of items in any order, each taken as greedily as it can be.
// That is why, here as in GNU's tools, "10:00 +2 hours" means ten o'clock in the zone +02, an hour later.

import { Char, code } from '../ascii.ts';
import { DateScanner, Kind, Token } from './date-tokens.ts';

/** Larger shifts could overflow, and no calendar reaches them. */
const MAX_SHIFT: i64 = 1_000_000_000_000_000;

/** What an expression says. Each count is of the items of that kind, of which more than one is an error. */
export class DateItems {
  valid: bool = true;
  /** The number after an `@`. */
  epoch: Token | null = null;

  dates: i32 = 0;
  year: Token | null = null;
  month: i64 = 0;
  day: i64 = 0;

  times: i32 = 0;
  hour: i64 = 0;
  minute: i64 = 0;
  second: i64 = 0;
  nanoseconds: i32 = 0;

  weekdays: i32 = 0;
  weekday: i32 = 0;
  weekdayOrdinal: i64 = 0;

  zones: i32 = 0;
  zoneMinutes: i64 = 0;
  /** 1 or 0 if the local zone was named, by its summer or its standard name. */
  summerTime: i32 = -1;

  isShifted: bool = false;
  monthShift: i64 = 0;
  dayShift: i64 = 0;
  secondShift: i64 = 0;
  nanosecondShift: i64 = 0;

  private token: Token;
  private following: Token;

  constructor(private readonly scanner: DateScanner) {
    this.token = scanner.next();
    this.following = scanner.next();
  }

  parse(): void {
    if (this.takeMark(code('@'))) {
      this.valid = this.at(Kind.Unsigned) || this.at(Kind.Signed) || this.at(Kind.Fraction);
      this.epoch = this.take();
      this.expect(Kind.End);
    }
    while (this.valid && !this.at(Kind.End)) this.item();
    if (max(max(this.dates, this.times), max(this.weekdays, this.zones)) > 1) this.valid = false;
  }

  private at(kind: Kind): bool {
    return this.token.kind == kind;
  }

  private take(): Token {
    const token = this.token;
    this.token = this.following;
    this.following = this.scanner.next();
    return token;
  }

  private expect(kind: Kind): Token {
    if (!this.at(kind)) this.valid = false;
    return this.take();
  }

  private takeMark(mark: i32): bool {
    if (!this.at(Kind.Mark) || this.token.value != mark) return false;
    this.take();
    return true;
  }

  private item(): void {
    if (isUnit(this.token)) {
      this.shift(1, 0);
      return;
    }
    const first = this.take();
    switch (first.kind) {
      case Kind.Unsigned:
        this.afterNumber(first);
        break;
      case Kind.Ordinal:
        if (this.at(Kind.Weekday)) this.setWeekday(first.value, this.take());
        else this.shift(first.value, 0);
        break;
      case Kind.Fraction:
        if (!this.at(Kind.SecondUnit) || this.token.value != 1) this.valid = false;
        this.shift(first.value, first.nanoseconds);
        break;
      case Kind.Signed:
        this.shift(first.value, 0);
        break;
      case Kind.DayShift:
        this.isShifted = true;
        this.dayShift += first.value;
        break;
      case Kind.Weekday:
        this.setWeekday(0, first);
        this.takeMark(Char.Comma);
        break;
      case Kind.Month:
        this.afterMonth(first);
        break;
      case Kind.Zone:
      case Kind.SummerZone:
      case Kind.LocalZone:
        this.afterZone(first);
        break;
      default:
        this.valid = false;
    }
  }

  private afterNumber(number: Token): void {
    if (isUnit(this.token)) {
      this.shift(number.value, 0);
    } else if (this.at(Kind.Weekday)) {
      this.setWeekday(number.value, this.take());
    } else if (this.at(Kind.Month)) {
      this.setDate(this.take().value, number.value);
      if (this.at(Kind.Unsigned) || this.at(Kind.Signed)) this.setYear(this.take());
    } else if (this.takeMark(Char.Slash)) {
      this.slashedDate(number);
    } else if (this.at(Kind.Signed) && this.following.kind == Kind.Signed) {
      this.isoDate(number);
    } else if (this.at(Kind.Signed) && isUnit(this.following)) {
      this.bareNumber(number);
      this.shift(this.take().value, 0, false);
    } else if (
      this.at(Kind.Signed) ||
      this.at(Kind.Meridian) ||
      (this.at(Kind.Mark) && this.token.value == Char.Colon)
    ) {
      this.time(number, true);
    } else {
      this.bareNumber(number);
    }
  }

  private afterMonth(month: Token): void {
    if (this.at(Kind.Signed)) {
      this.setDate(month.value, -this.take().value);
      this.setYear(this.expect(Kind.Signed));
    } else {
      this.setDate(month.value, this.expect(Kind.Unsigned).value);
      if (this.takeMark(Char.Comma)) this.setYear(this.expect(Kind.Unsigned));
    }
  }

  private afterZone(zone: Token): void {
    const summer = zone.kind != Kind.SummerZone && zone.word != 'T' && this.at(Kind.Dst);
    if (summer) this.take();
    if (zone.kind == Kind.LocalZone) {
      this.summerTime = summer ? 1 : <i32>zone.value;
    } else {
      this.zoneMinutes = zone.value + (summer ? 60 : 0);
      if (zone.kind == Kind.Zone && !summer && this.at(Kind.Signed)) {
        if (isUnit(this.following)) this.shift(this.take().value, 0, false);
        else this.zoneMinutes += this.offset();
      }
    }
    this.zones++;
  }

  private slashedDate(first: Token): void {
    const second = this.expect(Kind.Unsigned);
    if (!this.takeMark(Char.Slash)) {
      this.setDate(first.value, second.value);
    } else if (first.digits >= 4) {
      this.setYear(first);
      this.setDate(second.value, this.expect(Kind.Unsigned).value);
    } else {
      this.setDate(first.value, second.value);
      this.setYear(this.expect(Kind.Unsigned));
    }
  }

  private isoDate(year: Token): void {
    this.setYear(year);
    const month = -this.take().value;
    this.setDate(month, -this.take().value);
    if (this.token.word == 'T') {
      this.take();
      this.time(this.expect(Kind.Unsigned), false);
    }
  }

  private time(hour: Token, mayHaveMeridian: bool): void {
    this.setTime(hour.value, 0);
    if (this.takeMark(Char.Colon)) {
      this.minute = this.expect(Kind.Unsigned).value;
      if (this.takeMark(Char.Colon)) {
        const second =
          this.at(Kind.Fraction) && !this.token.hasSign ? this.take() : this.expect(Kind.Unsigned);
        this.second = second.value;
        this.nanoseconds = second.nanoseconds;
      }
    } else if (!mayHaveMeridian && !this.at(Kind.Signed)) {
      this.valid = false;
    }
    if (mayHaveMeridian && this.at(Kind.Meridian)) {
      if (hour.value < 1 || hour.value > 12) this.valid = false;
      this.hour = (hour.value % 12) + this.take().value;
    } else if (this.at(Kind.Signed)) {
      this.zones++;
      this.zoneMinutes = this.offset();
    }
  }

  /** +H, +HHMM or +HH:MM, in minutes. */
  private offset(): i64 {
    const number = this.take();
    const size = min(abs(number.value), 10000);
    let minutes = size * 60;
    if (this.takeMark(Char.Colon)) minutes += this.expect(Kind.Unsigned).value;
    else if (number.digits > 2) minutes = (size / 100) * 60 + (size % 100);
    if (minutes > 24 * 60) this.valid = false;
    return number.negative ? -minutes : minutes;
  }

  /** A year, YYYYMMDD, HHMM or HH, by its length and what came before it. */
  private bareNumber(number: Token): void {
    const value = number.value;
    if (this.dates > 0 && !this.year && !this.isShifted && (this.times > 0 || number.digits > 2)) {
      this.setYear(number);
    } else if (number.digits > 4) {
      this.setDate((value / 100) % 100, value % 100);
      number.value /= 10000;
      number.digits -= 4;
      this.setYear(number);
    } else if (number.digits > 2) {
      this.setTime(value / 100, value % 100);
    } else {
      this.setTime(value, 0);
    }
  }

  /** Takes a unit, of which there are `count` and a fraction. */
  private shift(count: i64, nanoseconds: i64, mayHaveAgo: bool = true): void {
    const unit = this.take();
    const direction = mayHaveAgo && this.at(Kind.Ago) ? this.take().value : 1;
    const amount = count * unit.value * direction;
    if (!isUnit(unit) || abs(count) > MAX_SHIFT / unit.value) this.valid = false;
    if (unit.kind == Kind.MonthUnit) this.monthShift += amount;
    else if (unit.kind == Kind.DayUnit) this.dayShift += amount;
    else this.secondShift += amount;
    this.nanosecondShift += nanoseconds * direction;
    this.isShifted = true;
  }

  private setYear(year: Token): void {
    // In 17-Jun-1992 the hyphen reads as a minus.
    if (year.value > 0 && year.hasSign) this.valid = false;
    year.value = abs(year.value);
    if (year.digits == 2) year.value += year.value < 69 ? 2000 : 1900;
    this.year = year;
  }

  private setDate(month: i64, day: i64): void {
    this.dates++;
    this.month = month;
    this.day = day;
  }

  private setTime(hour: i64, minute: i64): void {
    this.times++;
    this.hour = hour;
    this.minute = minute;
  }

  private setWeekday(ordinal: i64, weekday: Token): void {
    this.weekdays++;
    this.weekdayOrdinal = ordinal;
    this.weekday = <i32>weekday.value;
  }
}

function isUnit(token: Token): bool {
  return token.kind >= Kind.MonthUnit && token.kind <= Kind.SecondUnit;
}
