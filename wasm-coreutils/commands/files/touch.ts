import { isDigit } from '../../lib/ascii.ts';
import { byteAt, decimal } from '../../lib/bytes.ts';
import { now } from '../../lib/clock.ts';
import { close, open, Open } from '../../lib/descriptors.ts';
import { Errno, errno, errorText, succeeded } from '../../lib/errno.ts';
import { die, dieOfUsage, fail, withReason } from '../../lib/errors.ts';
import { setTimes, TIME_NOW, TIME_UNCHANGED, timeFlags } from '../../lib/files.ts';
import { chooseValue, Options, parseOptions } from '../../lib/options.ts';
import { pace } from '../../lib/pace.ts';
import { quote, quoteName } from '../../lib/quote.ts';
import { stat } from '../../lib/stat.ts';
import { instantAt, parseDate } from '../../lib/time/parse-date.ts';
import { localTimeOfNanoseconds } from '../../lib/time/zone.ts';
import { fd_filestat_set_times } from '../../lib/wasi_snapshot_preview1.ts';

const HELP = `Usage: touch [OPTION]... FILE...
Set the times of each FILE to now, and create it if it is missing. - means standard output.

  -a                    change only the time of access
  -m                    change only the time of modification
      --time=WORD       the same as -a (access, atime, use) or -m (modify, mtime)
  -c, --no-create       create no file
  -d, --date=TEXT       use this time, written as for date -d
  -t STAMP              use this time, written [[CC]YY]MMDDhhmm[.ss]
  -r, --reference=FILE  use the times of this file
  -h, --no-dereference  change a symbolic link, not its target
  -f                    no effect
`;

let accessed: i64 = TIME_NOW;
let modified: i64 = TIME_NOW;

function refuseDate(text: string): void {
  die('invalid date format ' + quote(text));
}

function timeOfDate(text: string, base: i64): i64 {
  const instant = parseDate(text, instantAt(base));
  if (instant === null) refuseDate(text);
  return instant!.total;
}

function timeOfStamp(stamp: string): i64 {
  const hasSeconds = stamp.charAt(stamp.length - 3) == '.';
  let digits = hasSeconds ? stamp.slice(0, -3) + stamp.slice(-2) : stamp + '00';
  if (digits.length == 10) digits = decimal(localTimeOfNanoseconds(now()).year) + digits;
  if (digits.length == 12) digits = (digits < '69' ? '20' : '19') + digits;
  let text = '';
  for (let at = 0; at < 14; at++) {
    if (digits.length != 14 || !isDigit(byteAt(digits, at))) refuseDate(stamp);
    if (at >= 4 && at % 2 == 0) text += '-- ::'.charAt(at / 2 - 2);
    text += digits.charAt(at);
  }
  const instant = parseDate(text.endsWith('60') ? text.slice(0, -2) + '59 1 second' : text);
  if (instant === null) refuseDate(stamp);
  return instant!.total;
}

function chooseTimes(options: Options): void {
  if (options.has('-t')) {
    accessed = modified = timeOfStamp(options.value('-t'));
    if (options.has('-d -r')) dieOfUsage('cannot specify times from more than one source');
  } else if (options.has('-r')) {
    const reference = stat(options.value('-r'), !options.has('-h'));
    if (reference === null) die(withReason('failed to get attributes of ' + quoteName(options.value('-r'))));
    accessed = reference!.accessed;
    modified = reference!.modified;
  } else if (options.has('-d')) {
    accessed = modified = now();
  }
  if (options.has('-d')) {
    accessed = timeOfDate(options.value('-d'), accessed);
    modified = timeOfDate(options.value('-d'), modified);
  }
  const word = options.has('--time')
    ? chooseValue(options.value('--time'), '--time', 'atime,access,use mtime,modify')
    : -1;
  const namesAccess = options.has('-a') || word == 0;
  const namesModification = options.has('-m') || word == 1;
  if (namesAccess && !namesModification) modified = TIME_UNCHANGED;
  if (namesModification && !namesAccess) accessed = TIME_UNCHANGED;
}

function touch(path: string, options: Options): void {
  let openError = 0;
  if (path != '-' && !options.has('-c -h')) {
    const fd = open(path, Open.Write | Open.Create | Open.NonBlocking);
    if (fd >= 0) close(fd);
    else if (errno != Errno.IsDirectory) openError = errno;
  }
  const isSet =
    path == '-'
      ? succeeded(fd_filestat_set_times(1, accessed, modified, timeFlags(accessed, modified)))
      : setTimes(path, accessed, modified, !options.has('-h'));
  if (isSet || (options.has('-c') && errno == Errno.NoEntry)) return;
  if (openError != 0) fail('cannot touch ' + quoteName(path) + ': ' + errorText(openError));
  else fail(withReason('setting times of ' + quoteName(path)));
}

export function main(): i32 {
  const options = parseOptions(HELP);
  chooseTimes(options);
  if (options.operands.length == 0) dieOfUsage('missing file operand');
  for (let index = 0; index < options.operands.length; index++) {
    touch(options.operands[index], options);
    pace(100);
  }
  return 0;
}
