import { Char, code, isDigit, toLower } from '../../lib/ascii.ts';
import { byteAt, decimal } from '../../lib/bytes.ts';
import { now } from '../../lib/clock.ts';
import { isTerminal } from '../../lib/descriptors.ts';
import { die } from '../../lib/errors.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { setFailureStatus } from '../../lib/process.ts';
import { daysFromCivil, monthName, weekdayName, weekdayOf } from '../../lib/time/calendar.ts';
import { localTimeOfNanoseconds } from '../../lib/time/zone.ts';

const HELP = `Usage: cal [OPTION]... [[MONTH] YEAR]
Show the calendar of a month or a year. It is Julian up to 2 September 1752.

  -1          show one month (the default)
  -3          show the months before and after it too
  -y          show the whole year
  -m MONTH    show this month, by number or name; add f or p to a number for the following or previous year's
  -A COUNT    show this many more months after
  -B COUNT    show this many more months before
  -j          number the days from the start of the year
  -d YYYY-MM  take this as the present month
`;

const USAGE_STATUS = 64;
const WEEKS = 6;
/** Months are counted from January of the year 0. This is September 1752, which lost the days from 3 to 13. */
const REFORM = 1752 * 12 + 8;
const DAYS_LOST = 11;

let countsYearDays = false;
/** Today, in days since 1970, if it is to be highlighted. */
let highlighted = i64.MIN_VALUE;

/** In days since 1970. */
function firstDayOf(month: i32): i64 {
  const centuries = (month - 2) / 1200;
  return daysFromCivil(0, month + 1, 1) + (month <= REFORM ? centuries - centuries / 4 - 2 : 0);
}

function cellWidth(): i32 {
  return countsYearDays ? 4 : 3;
}

function printCentred(text: string, width: i32): void {
  stdout.repeat(Char.Space, (width - text.length) / 2);
  stdout.text(text);
}

function printDay(month: i32, cell: i32): void {
  const first = firstDayOf(month);
  const day = first + cell - weekdayOf(first);
  if (day < first || day >= firstDayOf(month + 1)) return stdout.repeat(Char.Space, cellWidth());
  const ofMonth = day - first + 1 + (month == REFORM && day > first + 1 ? DAYS_LOST : 0);
  if (day == highlighted) stdout.text('\x1b[7m');
  stdout.integer(countsYearDays ? day - firstDayOf(month - (month % 12)) + 1 : ofMonth, cellWidth() - 1);
  stdout.text(day == highlighted ? '\x1b[27m ' : ' ');
}

/** Line 0 is the title, and line 1 names the weekdays. */
function printLine(month: i32, line: i32, showsYear: bool): void {
  const end = stdout.length + 7 * cellWidth();
  if (line == 0)
    printCentred(
      monthName((month % 12) + 1) + (showsYear ? ' ' + decimal(month / 12) : ''),
      7 * cellWidth() - 1,
    );
  for (let weekday = 0; weekday < 7 && line > 0; weekday++) {
    if (line > 1) printDay(month, 7 * (line - 2) + weekday);
    else stdout.text((countsYearDays ? ' ' : '') + weekdayName(weekday).substring(0, 2) + ' ');
  }
  stdout.repeat(Char.Space, max(end - stdout.length, 0) + 1);
}

function printMonths(first: i32, last: i32): void {
  const perRow = countsYearDays ? 2 : 3;
  const hasYearHeading = first % perRow == 0 && last - first >= perRow - 1;
  for (let start = first; start <= last; start += perRow) {
    if (start > first) stdout.byte(Char.Newline);
    if (hasYearHeading && (start == first || start % 12 == 0)) {
      printCentred(decimal(start / 12), perRow * (7 * cellWidth() - 1));
      stdout.byte(Char.Newline);
    }
    for (let line = 0; line < WEEKS + 2; line++) {
      for (let month = start; month <= min(last, start + perRow - 1); month++)
        printLine(month, line, !hasYearHeading);
      stdout.byte(Char.Newline);
    }
  }
}

/** The number that the text starts with, or 0. */
function leadingNumber(text: string): i32 {
  const negative = text.startsWith('-');
  let value = 0;
  for (let at = i32(negative); isDigit(byteAt(text, at)); at++)
    value = min(value * 10 + byteAt(text, at) - Char.Zero, 1_000_000);
  return negative ? -value : value;
}

function parseYear(text: string): i32 {
  const year = leadingNumber(text);
  if (year < 1 || year > 9999) die('year `' + text + "' not in range 1..9999");
  return year;
}

/** January is 0. */
function parseMonth(text: string): i32 {
  for (let month = 0; month < 12; month++) {
    const name = monthName(month + 1);
    let same = 0;
    while (same < 3 && toLower(byteAt(text, same)) == toLower(byteAt(name, same))) same++;
    if (same == 3 || leadingNumber(text) == month + 1) return month;
  }
  die(text + ' is neither a month number (1..12) nor a name');
  return 0;
}

function presentMonth(options: Options): i32 {
  const today = localTimeOfNanoseconds(now());
  if (isTerminal(1)) highlighted = daysFromCivil(today.year, today.month, today.day);
  if (!options.has('-d')) return <i32>today.year * 12 + today.month - 1;
  const date = options.value('-d');
  return parseYear(date) * 12 + parseMonth(date.substring(date.indexOf('-') + 1));
}

export function main(): i32 {
  setFailureStatus(USAGE_STATUS);
  const options = parseOptions(HELP);
  const operands = options.operands;
  options.expectOperands(0, 2);
  countsYearDays = options.has('-j');
  const present = presentMonth(options);
  const monthText = operands.length == 2 ? operands[0] : options.value('-m');
  const year = operands.length > 0 ? parseYear(operands[operands.length - 1]) : present / 12;
  let month = year * 12 + (monthText != '' ? parseMonth(monthText) : present % 12);
  const suffix = isDigit(byteAt(monthText, 0)) ? byteAt(monthText, monthText.length - 1) : 0;
  if (suffix == code('f') && month % 12 <= present % 12) month += 12;
  if (suffix == code('p') && month % 12 >= present % 12) month -= 12;

  const range = options.last('-1 -3 -y');
  const isYearAlone = operands.length == 1 && monthText == '';
  if (isYearAlone && range == '-3') die('-3 together with a given year but no given month is not supported.');
  const isWholeYear = range == '-y' || isYearAlone;
  const margin = range == '-3' ? 1 : 0;
  const first = (isWholeYear ? year * 12 : month - margin) - leadingNumber(options.value('-B'));
  const last = (isWholeYear ? year * 12 + 11 : month + margin) + leadingNumber(options.value('-A'));
  printMonths(max(first, 12), min(last, 9999 * 12 + 11));
  return 0;
}
