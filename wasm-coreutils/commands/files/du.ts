import { Char } from '../../lib/ascii.ts';
import { BlockSize, inheritedBlockSize, refuseSize } from '../../lib/block-size.ts';
import { decimal } from '../../lib/bytes.ts';
import { Errno, errno } from '../../lib/errno.ts';
import { die, dieOfUsage, fail, warn, withReason } from '../../lib/errors.ts';
import { readDirectory } from '../../lib/files.ts';
import { fnmatch } from '../../lib/fnmatch.ts';
import { InodeTable } from '../../lib/inode-table.ts';
import { readLines } from '../../lib/input.ts';
import { readNameList } from '../../lib/name-list.ts';
import { chooseValue, Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { joinPath } from '../../lib/paths.ts';
import { getenv } from '../../lib/process.ts';
import { quote, quoteIfNeeded, quoteName } from '../../lib/quote.ts';
import { parseSize } from '../../lib/sizes.ts';
import { lstat, Stat, stat } from '../../lib/stat.ts';
import { formatTime } from '../../lib/time/strftime.ts';
import { localTimeOfNanoseconds } from '../../lib/time/zone.ts';
import { chooseUnit } from './shared/units.ts';

const HELP = `Usage: du [OPTION]... [FILE]...
Print the room that each FILE takes, and each directory inside it, in units of 1024 bytes.

  -a, --all                   list files too
  -s, --summarize             list only each FILE itself
  -d, --max-depth=N           list only down to N levels below it
  -c, --total                 end with the sum
  -S, --separate-dirs         leave subdirectories out of a directory's figure
  -t, --threshold=SIZE        list only what is at least this large; at most, if negative
      --apparent-size         count the bytes of files, not their blocks
  -b, --bytes                 the same, in units of one byte
      --inodes                count files
  -B, --block-size=SIZE       use this unit, such as 512 or M
  -k                          use units of 1 KiB
  -m                          use units of 1 MiB
  -h, --human-readable        print sizes such as 1.5K and 20M
      --si                    the same, in powers of 1000
  -l, --count-links           count a file again for each hard link
  -L, --dereference           follow all symbolic links
  -D, -H, --dereference-args  follow those that are a FILE
  -P, --no-dereference        follow none (the default)
      --exclude=PATTERN       leave out what matches
  -X, --exclude-from=FILE     read such patterns from a file
      --files0-from=FILE      read the names from a file, each ended by NUL
      --time[=WORD]           show the latest time of modification, or of atime or ctime
      --time-style=STYLE      full-iso, long-iso, iso or +FORMAT
  -0, --null                  end each line with NUL
  -x, --one-file-system       no effect: there is only one

Differences from GNU:
  A file counts as whole blocks of 4 KiB, and has no holes.
`;

const TIME_FORMATS = ['%Y-%m-%d %H:%M:%S.%N %z', '%Y-%m-%d %H:%M', '%Y-%m-%d'];

enum Time {
  Modification = -1,
  Access,
  Change,
}

class Usage {
  amount: i64 = 0;
  latest: i64 = i64.MIN_VALUE;

  add(other: Usage): void {
    this.amount += other.amount;
    this.latest = max(this.latest, other.latest);
  }
}

function readTimeFormat(options: Options): string {
  const inherited = getenv('TIME_STYLE');
  let style = inherited === null || inherited == 'locale' ? 'long-iso' : inherited.split('\n')[0];
  style = options.value('--time-style', style.startsWith('posix-') ? style.substring(6) : style);
  if (style.startsWith('+')) return style.substring(1);
  return TIME_FORMATS[chooseValue(style, 'time style', 'full-iso long-iso iso')];
}

function readThreshold(options: Options): i64 {
  const option = options.find('-t');
  if (option === null) return 0;
  const isNegative = option.value.startsWith('-');
  const size = parseSize(option.value.substring(i32(isNegative)), 'kKmMGTPEZY');
  if (size < 0) refuseSize(option.value, option.written);
  if (size == 0 && isNegative) die("invalid --threshold argument '-0'");
  return isNegative ? -size : size;
}

function readMaxDepth(options: Options): i64 {
  const depth = options.has('-d') ? parseSize(options.value('-d')) : i64.MAX_VALUE;
  if (depth < 0) dieOfUsage('invalid maximum depth ' + quote(options.value('-d')));
  if (!options.has('-s')) return depth;
  if (options.has('-a')) dieOfUsage('cannot both summarize and show all entries');
  if (depth == 0) warn('warning: summarizing is the same as using --max-depth=0');
  else if (options.has('-d')) dieOfUsage('warning: summarizing conflicts with --max-depth=' + decimal(depth));
  return 0;
}

function readExclusions(options: Options): string[] {
  let patterns = options.values('--exclude');
  const files = options.values('-X');
  for (let index = 0; index < files.length; index++) {
    const lines = readLines(files[index]);
    if (lines === null) dieOfUsage(withReason(quoteIfNeeded(files[index])));
    patterns = patterns.concat(lines!);
  }
  return patterns;
}

class Survey {
  readonly total: Usage = new Usage();
  private readonly seen: InodeTable = new InodeTable();
  private readonly ancestors: i64[] = [];
  private unit: BlockSize = new BlockSize(1);
  private exclusions: string[] = [];
  private threshold: i64 = 0;
  private maxDepth: i64 = 0;
  private time: Time = Time.Modification;
  private timeFormat: string = '';

  constructor(private readonly options: Options) {
    this.unit = chooseUnit(options, inheritedBlockSize('DU_BLOCK_SIZE'));
    this.exclusions = readExclusions(options);
    this.threshold = readThreshold(options);
    this.maxDepth = readMaxDepth(options);
    const word = options.value('--time');
    if (word != '') this.time = chooseValue(word, '--time', 'atime,access,use ctime,status');
    if (options.has('--time')) this.timeFormat = readTimeFormat(options);
    if (options.has('--inodes')) {
      if (options.has('--apparent-size -b')) {
        warn('warning: options --apparent-size and -b are ineffective with --inodes');
      }
      if (!this.unit.isHuman) this.unit = new BlockSize(1);
    }
  }

  /** A pattern may match the whole path, or what follows any of its slashes. */
  private isExcluded(path: string): bool {
    for (let index = 0; index < this.exclusions.length; index++) {
      let start = 0;
      do {
        if (fnmatch(this.exclusions[index], path.substring(start))) return true;
        start = path.indexOf('/', start) + 1;
      } while (start > 0);
    }
    return false;
  }

  private usageOf(status: Stat): Usage {
    const usage = new Usage();
    if (this.options.has('--inodes')) usage.amount = 1;
    else usage.amount = this.options.has('--apparent-size -b') ? status.size : status.blocks * 512;
    if (this.time == Time.Modification) usage.latest = status.modified;
    else usage.latest = this.time == Time.Access ? status.accessed : status.changed;
    return usage;
  }

  print(usage: Usage, name: string): void {
    stdout.text(this.unit.format(usage.amount) + '\t');
    if (this.options.has('--time')) {
      stdout.text(formatTime(this.timeFormat, localTimeOfNanoseconds(usage.latest)) + '\t');
    }
    stdout.text(name);
    stdout.byte(this.options.has('-0') ? Char.Nul : Char.Newline);
  }

  /** Adds the file to `sum`, and to `directSum` unless it is a directory. */
  visit(path: string, sum: Usage, directSum: Usage): void {
    pace(100);
    if (this.isExcluded(path)) return;
    const depth = this.ancestors.length;
    const links = this.options.last('-L -D -P');
    const status = stat(path, links == '-L' || (links == '-D' && depth == 0));
    if (status === null) {
      const isDangling = errno == Errno.NoEntry && lstat(path) !== null;
      const message = 'cannot access ' + quoteName(path);
      return fail(isDangling ? message : withReason(message));
    }
    if (this.options.has('-l') ? this.ancestors.includes(status.inode) : this.seen.meet(status) !== null)
      return;

    const whole = this.usageOf(status);
    const direct = this.usageOf(status);
    if (status.isDirectory) {
      const names = readDirectory(path);
      if (names === null) fail(withReason('cannot read directory ' + quoteName(path)));
      this.ancestors.push(status.inode);
      for (let index = 0; names !== null && index < names.length; index++) {
        this.visit(joinPath(path, names[index]), whole, direct);
      }
      this.ancestors.pop();
    } else directSum.add(direct);
    sum.add(whole);

    const shown = this.options.has('-S') ? direct : whole;
    const isListed = depth == 0 || (depth <= this.maxDepth && (status.isDirectory || this.options.has('-a')));
    const passes = this.threshold < 0 ? shown.amount <= -this.threshold : shown.amount >= this.threshold;
    if (isListed && passes) this.print(shown, path);
  }
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const survey = new Survey(options);
  const isListed = options.has('--files0-from');
  const paths = isListed ? readNameList(options) : options.operands;
  if (paths.length == 0 && !isListed) paths.push('.');
  for (let index = 0; index < paths.length; index++) {
    let path = paths[index];
    while (path.length > 2 && path.endsWith('//')) path = path.slice(0, -1);
    const place = isListed
      ? quoteIfNeeded(options.value('--files0-from')) + ':' + decimal(index + 1) + ': '
      : '';
    if (path == '') fail(place + 'invalid zero-length file name');
    else survey.visit(path, survey.total, new Usage());
  }
  if (options.has('-c')) survey.print(survey.total, 'total');
  return 0;
}
