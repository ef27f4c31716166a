// GNU's date expressions, as `date -d`, `touch -d` and `find -newermt` read them.

import { Char, isSpace } from '../ascii.ts';
import { byteAt } from '../bytes.ts';
import { NANOSECONDS_PER_SECOND, now } from '../clock.ts';
import { DateTime, daysFromCivil, floorDivide, SECONDS_PER_DAY } from './calendar.ts';
import { DateItems } from './date-items.ts';
import { DateScanner } from './date-tokens.ts';
import { localTime, localZone, MAX_YEAR, secondsFromLocal } from './zone.ts';

const MAX_FILE_SECONDS: i64 = 9_223_372_035;

export class Instant {
  constructor(
    /** Since the epoch. */
    readonly seconds: i64,
    readonly nanoseconds: i32,
  ) {}

  /** Nanoseconds since the epoch, as files' times are kept. It stops at the years 1677 and 2262. */
  get total(): i64 {
    return (
      max(-MAX_FILE_SECONDS, min(this.seconds, MAX_FILE_SECONDS)) * NANOSECONDS_PER_SECOND + this.nanoseconds
    );
  }
}

export function instantAt(nanoseconds: i64): Instant {
  const seconds = floorDivide(nanoseconds, NANOSECONDS_PER_SECOND);
  return new Instant(seconds, <i32>(nanoseconds - seconds * NANOSECONDS_PER_SECOND));
}

/** The instant that `text` names in `zone`, relative to `base`, or null if it names none. */
export function parseDate(
  text: string,
  base: Instant = instantAt(now()),
  zone: string = localZone(),
): Instant | null {
  let start = 0;
  while (isSpace(byteAt(text, start))) start++;
  if (text.startsWith('TZ="', start)) {
    zone = '';
    for (start += 4; byteAt(text, start) != Char.DoubleQuote; start++) {
      if (byteAt(text, start) == Char.Backslash) start++;
      if (start >= text.length) return null;
      zone += text.charAt(start);
    }
    start++;
  }

  const scanner = new DateScanner(text, start);
  for (let quarter = 3; quarter >= 0; quarter--) {
    const sample = localTime(base.seconds + SECONDS_PER_DAY * 90 * quarter, zone);
    if (sample.isSummerTime) scanner.summerName = sample.zoneName;
    else scanner.standardName = sample.zoneName;
  }
  const items = new DateItems(scanner);
  items.parse();
  if (!items.valid) return null;
  const epoch = items.epoch;
  return epoch ? new Instant(epoch.value, epoch.nanoseconds) : resolve(items, base, zone);
}

function resolve(items: DateItems, base: Instant, zone: string): Instant | null {
  const today = localTime(base.seconds, zone);
  const isAbsolute = items.dates + items.weekdays + items.times > 0;
  const keepsClock = items.isShifted && !isAbsolute;
  if (keepsClock) {
    items.hour = today.hour;
    items.minute = today.minute;
    items.second = today.second;
    items.nanoseconds = base.nanoseconds;
  }
  const givenYear = items.year;
  const year = givenYear ? givenYear.value : today.year;
  const month = items.dates > 0 ? items.month : today.month;
  const day = items.dates > 0 ? items.day : today.day;
  if (year > MAX_YEAR || items.hour > 23 || items.minute > 59 || items.second > 59) return null;

  const clock = items.hour * 3600 + items.minute * 60 + items.second;
  const summerTime = items.summerTime < 0 && keepsClock ? i32(today.isSummerTime) : items.summerTime;
  let days = daysFromCivil(year, month, day);
  let time = place(items, days * SECONDS_PER_DAY + clock, zone, summerTime);
  // A day or a time that does not exist comes back as another.
  if (time.month != month || time.day != day || time.hour != items.hour || time.minute != items.minute)
    return null;

  if (items.weekdays > 0 && items.dates == 0) {
    const ahead = (items.weekday - time.weekday + 7) % 7;
    days += ahead + 7 * (items.weekdayOrdinal - (items.weekdayOrdinal > 0 && ahead > 0 ? 1 : 0));
    time = place(items, days * SECONDS_PER_DAY + clock, zone, -1);
  }
  if (items.monthShift != 0 || items.dayShift != 0) {
    days = daysFromCivil(time.year, items.monthShift + time.month, items.dayShift + time.day);
    if (abs(days) > MAX_YEAR * 365) return null;
    time = place(items, days * SECONDS_PER_DAY + clock, zone, summerTime);
  }
  const rest = instantAt(items.nanosecondShift + items.nanoseconds);
  return new Instant(time.seconds + items.secondShift + rest.seconds, rest.nanoseconds);
}

/** Finds when clocks show `local`: those of the expression's own zone, if it has one. */
function place(items: DateItems, local: i64, zone: string, summerTime: i32): DateTime {
  if (items.zones > 0 && items.summerTime < 0) {
    return new DateTime(local - items.zoneMinutes * 60, <i32>items.zoneMinutes * 60);
  }
  return localTime(secondsFromLocal(local, zone, summerTime), zone);
}
