import { Char, isDigit } from '../../lib/ascii.ts';
import { byteAt, decimal } from '../../lib/bytes.ts';
import { now } from '../../lib/clock.ts';
import { die, dieOfUsage, fail, withReason } from '../../lib/errors.ts';
import { openInput } from '../../lib/input.ts';
import { chooseValue, Option, Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { quote, quoteIfNeeded } from '../../lib/quote.ts';
import { stat } from '../../lib/stat.ts';
import { Instant, instantAt, parseDate } from '../../lib/time/parse-date.ts';
import { addTime } from '../../lib/time/strftime.ts';
import { localTime, localZone, MAX_YEAR, UTC } from '../../lib/time/zone.ts';

const HELP = `Usage: date [OPTION]... [+FORMAT]
Print the date and time, in the zone that TZ names.

  -d, --date=STRING       print this time, such as '2024-03-12 10:00', 'last friday' or @1700000000
  -f, --file=FILE         the same, for each line of FILE
  -I[UNIT], --iso-8601[=UNIT]  use ISO 8601, down to: date (the default), hours, minutes, seconds or ns
      --resolution        print the smallest step of a timestamp
  -R, --rfc-email, --rfc-822, --rfc-2822  use the format of email headers
      --rfc-3339=UNIT     use RFC 3339, down to: date, seconds or ns
  -r, --reference=FILE    print when FILE was last changed
  -s, --set=STRING        set the clock, which only root may do
  -u, --utc, --universal, --uct  use UTC

FORMAT is printed with these replaced:
  year    %Y 2024   %y 24   %C 20   %G, %g the year of the ISO week   %q quarter
  month   %m 03   %b, %h Mar   %B March
  week    %V ISO   %U from Sunday   %W from Monday
  day     %d 05   %e ' 5'   %j of the year   %a Tue   %A Tuesday   %u Monday is 1   %w Sunday is 0
  hour    %H 09   %k ' 9'   %I, %l the same, from 1 to 12   %p AM   %P am
  less    %M minute   %S second   %N nanoseconds   %s seconds since 1970
  zone    %Z CET   %z +0100   %:z +01:00   %::z +01:00:00   %:::z +01
  whole   %F 2024-03-05   %D, %x 03/05/24   %T, %X 09:30:00   %R 09:30   %r 09:30:00 AM   %c both
  other   %n newline   %t tab   %% a percent sign
After the %, put - for no padding, _ for spaces, 0 for zeros, + to sign long years, ^ for upper case
or # for the other case; then a width.

Differences from GNU: there is no --debug.
`;

const DEFAULT_FORMAT = '%a %b %e %H:%M:%S %Z %Y';
const ISO_FORMATS: string[] = ['%FT%H%:z', '%FT%R%:z', '%F', '%FT%T%:z', '%FT%T,%N%:z'];
const RFC_3339_FORMATS: string[] = ['%F', '%F %T%:z', '%F %T.%N%:z'];

let format: string | null = null;
let zone = UTC;

function formatOf(option: Option): string | null {
  if (option.name == '-R') return '%a, %d %b %Y %T %z';
  if (option.name == '--rfc-3339')
    return RFC_3339_FORMATS[chooseValue(option.value, option.name, 'date seconds ns')];
  if (option.name != '-I') return null;
  return option.hasValue
    ? ISO_FORMATS[chooseValue(option.value, '--iso-8601', 'hours minutes date seconds ns')]
    : '%F';
}

function chooseFormat(choice: string | null): void {
  if (choice === null) return;
  if (format !== null) die('multiple output formats specified');
  format = choice;
}

function show(instant: Instant): void {
  const time = localTime(instant.seconds, zone);
  if (abs(time.year) > MAX_YEAR) return fail('time ' + quote(decimal(instant.seconds)) + ' is out of range');
  time.nanoseconds = instant.nanoseconds;
  addTime(stdout, format!, time);
  stdout.byte(Char.Newline);
}

function showExpression(text: string): void {
  const instant = parseDate(text, instantAt(now()), zone);
  if (instant) show(instant);
  else fail('invalid date ' + quote(text));
}

function showLines(name: string): void {
  const input = openInput(name);
  if (!input) return die(withReason(quoteIfNeeded(name)));
  while (input.nextLine()) showExpression(input.text());
  if (!input.close()) die(withReason(quoteIfNeeded(name) + ': read error'));
}

/** Turns MMDDhhmm[[CC]YY][.ss] into a date expression; into one that is invalid if it has another form. */
function expandStamp(stamp: string): string {
  const dot = stamp.indexOf('.');
  const length = dot < 0 ? stamp.length : dot;
  for (let i = 0; i < stamp.length; i++) if (i != dot && !isDigit(byteAt(stamp, i))) return '?';
  if (length < 8 || length > 12 || length % 2 == 1 || (dot >= 0 && stamp.length != dot + 3)) return '?';
  const day =
    stamp.substring(0, 2) +
    '/' +
    stamp.substring(2, 4) +
    (length > 8 ? '/' + stamp.substring(8, length) : '');
  return (
    day +
    ' ' +
    stamp.substring(4, 6) +
    ':' +
    stamp.substring(6, 8) +
    (dot < 0 ? '' : ':' + stamp.substring(dot + 1))
  );
}

function refuseToSet(expression: string, written: string): void {
  const instant = parseDate(expression, instantAt(now()), zone);
  if (!instant) return die('invalid date ' + quote(written));
  fail('cannot set date: Operation not permitted');
  show(instant);
}

function checkUsage(options: Options): void {
  const sources =
    i32(options.has('-d')) +
    i32(options.has('-f')) +
    i32(options.has('-r')) +
    i32(options.has('--resolution'));
  if (sources > 1) dieOfUsage('the options to specify dates for printing are mutually exclusive');
  if (sources > 0 && options.has('-s'))
    dieOfUsage('the options to print and set the time may not be used together');
  options.expectOperands(0, 1);
  if (options.operands.length == 0) return;
  const operand = options.operands[0];
  if (operand.startsWith('+')) {
    chooseFormat(options.operands.pop().substring(1));
  } else if (sources > 0 || options.has('-s')) {
    dieOfUsage(
      'the argument ' +
        quote(operand) +
        " lacks a leading '+';\nwhen using an option to specify date(s), any non-option\nargument must be a format string beginning with '+'",
    );
  }
}

export function main(): i32 {
  const options = parseOptions(HELP);
  for (let i = 0; i < options.given.length; i++) chooseFormat(formatOf(options.given[i]));
  checkUsage(options);
  if (format === null) format = options.has('--resolution') ? '%s.%N' : DEFAULT_FORMAT;
  if (!options.has('-u')) zone = localZone();

  if (options.operands.length > 0) {
    refuseToSet(expandStamp(options.operands[0]), options.operands[0]);
  } else if (options.has('-s')) {
    refuseToSet(options.value('-s'), options.value('-s'));
  } else if (options.has('-d')) {
    showExpression(options.value('-d'));
  } else if (options.has('-f')) {
    showLines(options.value('-f'));
  } else if (options.has('-r')) {
    const status = stat(options.value('-r'));
    if (status) show(instantAt(status.modified));
    else die(withReason(quoteIfNeeded(options.value('-r'))));
  } else {
    show(instantAt(options.has('--resolution') ? 1 : now()));
  }
  return 0;
}
