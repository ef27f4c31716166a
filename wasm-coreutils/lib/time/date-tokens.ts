// The words and numbers of a date expression.

import { Char, code, isAlpha, isDigit, isSpace, toUpper } from '../ascii.ts';
import { byteAt } from '../bytes.ts';
import { monthName, weekdayName } from './calendar.ts';

export enum Kind {
  End,
  Unknown,
  /** Any other character; its byte is the value. */
  Mark,
  Unsigned,
  Signed,
  Fraction,
  /** The hours to add: 0 or 12. */
  Meridian,
  Month,
  Weekday,
  /** The values of these three are in months, days and seconds. */
  MonthUnit,
  DayUnit,
  SecondUnit,
  /** `yesterday`, `now` and the like, in days. */
  DayShift,
  Ordinal,
  Ago,
  /** In minutes east of UTC. */
  Zone,
  SummerZone,
  /** A name of the zone in force: 1 for its summer time. */
  LocalZone,
  Dst,
}

export class Token {
  value: i64 = 0;
  digits: i32 = 0;
  negative: bool = false;
  /** A number with a sign and a fraction. */
  hasSign: bool = false;
  /** Added to `value`, so never negative. */
  nanoseconds: i32 = 0;
  /** In upper case. */
  word: string = '';

  constructor(public kind: Kind) {}
}

// Each table pairs words with the number that follows them.
const MERIDIANS = ' AM 0 A.M. 0 PM 12 P.M. 12 ';
const MONTH_UNITS = ' YEAR 12 MONTH 1 ';
const DAY_UNITS = ' FORTNIGHT 14 WEEK 7 DAY 1 ';
const SECOND_UNITS = ' HOUR 3600 MINUTE 60 MIN 60 SECOND 1 SEC 1 ';
const DAY_SHIFTS = ' TOMORROW 1 YESTERDAY -1 TODAY 0 NOW 0 ';
const ORDINALS =
  ' LAST -1 THIS 0 NEXT 1 FIRST 1 THIRD 3 FOURTH 4 FIFTH 5 SIXTH 6 SEVENTH 7 EIGHTH 8 NINTH 9 TENTH 10 ELEVENTH 11 TWELFTH 12 ';
const UNIVERSAL_ZONES = ' GMT 0 UT 0 UTC 0 ';
const ZONES =
  ' WET 0 ART -180 BRT -180 NST -210 AST -240 CLT -240 EST -300 CST -360 MST -420 PST -480 AKST -540 HST -600 HAST -600 SST -720 WAT 60 CET 60 MET 60 MEZ 60 EET 120 CAT 120 SAST 120 EAT 180 MSK 180 IST 330 SGT 480 KST 540 JST 540 GST 600 NZST 720 ';
const SUMMER_ZONES =
  ' WEST 60 BST 60 BRST -120 NDT -150 ADT -180 CLST -180 EDT -240 CDT -300 MDT -360 PDT -420 AKDT -480 HADT -540 CEST 120 MEST 120 MESZ 120 EEST 180 MSD 240 NZDT 780 ';
/** From twelve hours west to twelve hours east. */
const MILITARY_ZONES = 'YXWVUTSRQPONZABCDEFGHIKLM';

const MAX_NUMBER: i64 = 900_000_000_000_000_000;

function define(token: Token, kind: Kind, value: i64): bool {
  token.kind = kind;
  token.value = value;
  return true;
}

function lookUp(token: Token, word: string, table: string, kind: Kind): bool {
  const found = table.indexOf(' ' + word + ' ');
  if (found < 0) return false;
  return define(token, kind, new DateScanner(table, found + word.length + 1).next().value);
}

function lookUpUnit(token: Token, word: string): bool {
  return (
    lookUp(token, word, MONTH_UNITS, Kind.MonthUnit) ||
    lookUp(token, word, DAY_UNITS, Kind.DayUnit) ||
    lookUp(token, word, SECOND_UNITS, Kind.SecondUnit)
  );
}

/** Whether `word` is `name`, or its first three letters with or without a dot. */
function spells(word: string, name: string): bool {
  const length = word.length == 3 || (word.length == 4 && word.endsWith('.')) ? 3 : name.length;
  if (length > 3 && word.length != length) return false;
  for (let i = 0; i < length; i++) if (byteAt(word, i) != toUpper(byteAt(name, i))) return false;
  return word.length == length || word.endsWith('.');
}

export class DateScanner {
  /** What the zone in force calls its standard and its summer time. */
  standardName: string = '';
  summerName: string = '';

  constructor(
    private readonly text: string,
    private at: i32,
  ) {}

  next(): Token {
    for (let byte = this.skipSpace(); byte >= 0; byte = this.skipSpace()) {
      if (isAlpha(byte)) return this.word();
      if (isDigit(byte)) return this.number(0);
      this.at++;
      if (byte == Char.Plus || byte == Char.Minus) {
        // A sign with no number is ignored.
        if (isDigit(this.skipSpace())) return this.number(byte);
      } else if (byte == code('(')) {
        this.skipComment();
      } else {
        const token = new Token(Kind.Mark);
        token.value = byte;
        return token;
      }
    }
    return new Token(Kind.End);
  }

  /** -1 past the end. */
  private peek(ahead: i32 = 0): i32 {
    return byteAt(this.text, this.at + ahead);
  }

  private skipSpace(): i32 {
    while (isSpace(this.peek())) this.at++;
    return this.peek();
  }

  private skipComment(): void {
    for (let depth = 1; depth > 0 && this.peek() >= 0; this.at++) {
      if (this.peek() == code('(')) depth++;
      else if (this.peek() == code(')')) depth--;
    }
  }

  private number(sign: i32): Token {
    const token = new Token(sign == 0 ? Kind.Unsigned : Kind.Signed);
    token.hasSign = sign != 0;
    token.negative = sign == Char.Minus;
    for (; isDigit(this.peek()); this.at++, token.digits++) {
      if (token.value > MAX_NUMBER) return new Token(Kind.Unknown);
      token.value = token.value * 10 + this.peek() - Char.Zero;
    }
    if (token.negative) token.value = -token.value;
    if ((this.peek() == Char.Dot || this.peek() == Char.Comma) && isDigit(this.peek(1))) this.fraction(token);
    return token;
  }

  /** Digits beyond nanoseconds are cut towards minus infinity. */
  private fraction(token: Token): void {
    token.kind = Kind.Fraction;
    let excess = 0;
    this.at++;
    for (let worth = 100_000_000; isDigit(this.peek()); this.at++, worth /= 10) {
      token.nanoseconds += (this.peek() - Char.Zero) * worth;
      if (worth == 0 && this.peek() != Char.Zero) excess = 1;
    }
    if (token.negative && token.nanoseconds + excess > 0) {
      token.value--;
      token.nanoseconds = 1_000_000_000 - token.nanoseconds - excess;
    }
  }

  private word(): Token {
    const token = new Token(Kind.Unknown);
    let dotless = '';
    for (; isAlpha(this.peek()) || this.peek() == Char.Dot; this.at++) {
      if (token.word.length > 20) return token;
      const isDot = this.peek() == Char.Dot;
      const letter = String.fromCharCode(toUpper(this.peek()));
      token.word += letter;
      if (!isDot) dotless += letter;
    }
    if (!this.classify(token, token.word)) this.lookUpZone(token, dotless);
    return token;
  }

  private classify(token: Token, word: string): bool {
    for (let month = 1; month <= 12; month++) {
      if (spells(word, monthName(month))) return define(token, Kind.Month, month);
    }
    for (let weekday = 0; weekday < 7; weekday++) {
      if (spells(word, weekdayName(weekday))) return define(token, Kind.Weekday, weekday);
    }
    const military = word.length == 1 ? MILITARY_ZONES.indexOf(word) : -1;
    return (
      lookUp(token, word, MERIDIANS, Kind.Meridian) ||
      lookUp(token, word, ' SEPT 9 ', Kind.Month) ||
      lookUp(token, word, ' TUES 2 WEDNES 3 THUR 4 THURS 4 ', Kind.Weekday) ||
      lookUp(token, word, ' DST 0 ', Kind.Dst) ||
      lookUpUnit(token, word.endsWith('S') ? word.substring(0, word.length - 1) : word) ||
      lookUp(token, word, DAY_SHIFTS, Kind.DayShift) ||
      lookUp(token, word, ORDINALS, Kind.Ordinal) ||
      lookUp(token, word, ' AGO -1 HENCE 1 ', Kind.Ago) ||
      (military >= 0 && define(token, Kind.Zone, (military - 12) * 60))
    );
  }

  private lookUpZone(token: Token, word: string): bool {
    return (
      lookUp(token, word, UNIVERSAL_ZONES, Kind.Zone) ||
      (word == this.standardName && define(token, Kind.LocalZone, 0)) ||
      (word == this.summerName && define(token, Kind.LocalZone, 1)) ||
      lookUp(token, word, ZONES, Kind.Zone) ||
      lookUp(token, word, SUMMER_ZONES, Kind.SummerZone)
    );
  }
}
