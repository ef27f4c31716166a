// The Gregorian calendar, extended backwards for ever. Days count from 1970-01-01; months are 1 to 12.

export const SECONDS_PER_DAY: i64 = 86400;

/** The calendar repeats every 400 years, which have this many days. */
const DAYS_PER_ERA: i64 = 146097;
/** From 0000-03-01. Starting years in March puts the leap day last. */
const DAYS_TO_EPOCH: i64 = 719468;

const MONTH_NAMES: StaticArray<string> = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
];
const WEEKDAY_NAMES: StaticArray<string> = [
  'Sunday',
  'Monday',
  'Tuesday',
  'Wednesday',
  'Thursday',
  'Friday',
  'Saturday',
];

export function monthName(month: i32): string {
  return MONTH_NAMES[month - 1];
}

/** Sunday is 0. */
export function weekdayName(weekday: i32): string {
  return WEEKDAY_NAMES[weekday];
}

export function floorDivide(value: i64, divisor: i64): i64 {
  return value / divisor - (value % divisor < 0 ? 1 : 0);
}

/** A month or day out of range carries over, as in mktime. */
export function daysFromCivil(year: i64, month: i64, day: i64): i64 {
  const months = year * 12 + month - 3;
  const years = floorDivide(months, 12);
  const leapDays = floorDivide(years, 4) - floorDivide(years, 100) + floorDivide(years, 400);
  return years * 365 + leapDays + (153 * (months - years * 12) + 2) / 5 + day - 1 - DAYS_TO_EPOCH;
}

/** Sunday is 0. */
export function weekdayOf(days: i64): i32 {
  return <i32>((days % 7) + 11) % 7;
}

/** What a clock and a calendar show at one instant, in some zone. */
export class DateTime {
  year: i64;
  month: i32;
  day: i32;
  hour: i32;
  minute: i32;
  second: i32;
  /** Sunday is 0. */
  weekday: i32;
  /** The first of January is 0. */
  yearDay: i32;
  nanoseconds: i32 = 0;
  isSummerTime: bool = false;
  zoneName: string = 'UTC';

  /** `seconds` since the epoch, where clocks are `offset` seconds east of UTC. */
  constructor(
    readonly seconds: i64,
    readonly offset: i32,
  ) {
    const days = floorDivide(seconds + offset, SECONDS_PER_DAY);
    const time = <i32>(seconds + offset - days * SECONDS_PER_DAY);
    let year = floorDivide((days + DAYS_TO_EPOCH) * 400, DAYS_PER_ERA) + 2;
    while (daysFromCivil(year, 1, 1) > days) year--;
    let month = 12;
    while (daysFromCivil(year, month, 1) > days) month--;

    this.year = year;
    this.month = month;
    this.day = <i32>(days - daysFromCivil(year, month, 0));
    this.hour = time / 3600;
    this.minute = (time / 60) % 60;
    this.second = time % 60;
    this.weekday = weekdayOf(days);
    this.yearDay = <i32>(days - daysFromCivil(year, 1, 1));
  }

  /** The year that holds this week's Thursday. */
  get isoYear(): i64 {
    return this.thursday().year;
  }

  get isoWeek(): i32 {
    return this.thursday().yearDay / 7 + 1;
  }

  private thursday(): DateTime {
    return new DateTime(this.seconds + SECONDS_PER_DAY * (3 - ((this.weekday + 6) % 7)), this.offset);
  }
}
