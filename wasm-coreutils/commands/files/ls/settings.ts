// What ls's options and variables ask for. Most options have rivals, and the last one wins.

import { BlockSize, blockSizeOrDie, defaultBlockSize, inheritedBlockSize } from '../../../lib/block-size.ts';
import { isTerminal, terminalColumns } from '../../../lib/descriptors.ts';
import { die, dieOfUsage } from '../../../lib/errors.ts';
import { chooseValue, Option, Options } from '../../../lib/options.ts';
import { getenv } from '../../../lib/process.ts';
import { quote } from '../../../lib/quote.ts';
import { inheritedQuoting, Quoting, QUOTING_STYLES } from '../../../lib/quoting-styles.ts';
import { parseSize, sizeOrDie, TOO_LARGE } from '../../../lib/sizes.ts';

// The members of each of these are in the order of the words that choose them.
export enum Layout {
  Long,
  Commas,
  Across,
  Down,
  OnePerLine,
}
export enum Order {
  None,
  Time,
  Size,
  Extension,
  Version,
  Width,
  Name,
}
export enum Time {
  Access,
  Change,
  Birth,
  Modification,
}
export enum Marks {
  None,
  Slash,
  FileType,
  Classify,
}
const TIME_STYLES = ['full-iso', 'long-iso', 'iso', 'locale'];

export const NO_LIMIT = i32.MAX_VALUE;

function variable(name: string, fallback: string): string {
  const value = getenv(name);
  return value !== null && value != '' ? value : fallback;
}

function isNow(option: Option, name: string): bool {
  if (!option.hasValue) return true;
  const when = chooseValue(option.value, name, 'always,yes,force never,no,none auto,tty,if-tty');
  return when == 0 || (when == 2 && isTerminal(1));
}

function parseWidth(text: string): i32 {
  const width = parseSize(text);
  return width == 0 || width == TOO_LARGE ? NO_LIMIT : <i32>min<i64>(width, NO_LIMIT);
}

export class Settings {
  layout: Layout = Layout.OnePerLine;
  order: Order = Order.Name;
  time: Time = Time.Modification;
  marks: Marks = Marks.None;
  quoting: Quoting = Quoting.Literal;
  hidesControls: bool = false;
  colours: bool = false;
  hyperlinks: bool = false;
  showsBlocks: bool = false;
  showsInodes: bool = false;
  showsContext: bool = false;
  showsHidden: bool = false;
  showsDots: bool = false;
  isDired: bool = false;
  lineEnd: string = '\n';
  width: i32 = 80;
  tabSize: i32 = 8;
  blockUnit: BlockSize = defaultBlockSize();
  sizeUnit: BlockSize = new BlockSize(1);
  oldTimeFormat: string = '%b %e  %Y';
  recentTimeFormat: string = '%b %e %H:%M';
  private timeStyle: string = variable('TIME_STYLE', 'locale');

  constructor(readonly options: Options) {
    this.readSurroundings();
    for (let index = 0; index < options.given.length; index++) {
      this.readLayout(options.given[index]);
      this.readOrder(options.given[index]);
      this.readNaming(options.given[index]);
      this.readUnits(options.given[index]);
    }
    const isLong = this.layout == Layout.Long;
    this.showsInodes = options.has('-i');
    this.showsContext = options.has('-Z');
    this.showsHidden = options.has('-a -A -f');
    this.showsDots = this.showsHidden && options.last('-a -A -f') != '-A';
    this.isDired = isLong && options.has('-D') && !this.hyperlinks;
    if (this.isDired && options.has('--zero')) die('--dired and --zero are incompatible');
    if (this.order == Order.Name && this.time != Time.Modification && !isLong) this.order = Order.Time;
    if (isLong) this.readTimeStyle(this.timeStyle);
  }

  private readSurroundings(): void {
    const columns = terminalColumns(1);
    if (columns >= 0) {
      this.layout = Layout.Down;
      this.quoting = Quoting.ShellEscape;
      this.hidesControls = true;
      this.colours = variable('NO_COLOR', '') == '';
    }
    const width = columns > 0 ? columns : parseWidth(variable('COLUMNS', '80'));
    if (width > 0) this.width = width;
    this.tabSize = <i32>max(parseSize(variable('TABSIZE', '8')), 0);
    this.quoting = inheritedQuoting(this.quoting);
    const unit = inheritedBlockSize('LS_BLOCK_SIZE');
    if (unit !== null) this.blockUnit = this.sizeUnit = unit;
    if (this.options.has('-k')) this.blockUnit = new BlockSize(1024);
  }

  private readLayout(option: Option): void {
    const name = option.name;
    const value = option.value;
    if (name == '-l' || name == '-g' || name == '-o' || name == '-n' || name == '--full-time')
      this.layout = Layout.Long;
    if (name == '-m') this.layout = Layout.Commas;
    if (name == '-x') this.layout = Layout.Across;
    if (name == '-C') this.layout = Layout.Down;
    if ((name == '-1' || name == '--zero') && this.layout != Layout.Long) this.layout = Layout.OnePerLine;
    if (name == '-f' && this.layout == Layout.Long)
      this.layout = isTerminal(1) ? Layout.Down : Layout.OnePerLine;
    if (name == '--format')
      this.layout = chooseValue(value, name, 'verbose,long commas horizontal,across vertical single-column');
    if (name == '--zero') this.lineEnd = '\0';
    if (name == '-T') this.tabSize = <i32>sizeOrDie(value, 'invalid tab size', '', 0, i32.MAX_VALUE);
    if (name == '-w') this.width = parseWidth(value);
    if (this.width < 0) die('invalid line width: ' + quote(value));
  }

  private readOrder(option: Option): void {
    const name = option.name;
    if (name == '-U' || name == '-f') this.order = Order.None;
    if (name == '-t') this.order = Order.Time;
    if (name == '-S') this.order = Order.Size;
    if (name == '-X') this.order = Order.Extension;
    if (name == '-v') this.order = Order.Version;
    if (name == '--sort')
      this.order = chooseValue(option.value, name, 'none time size extension version width');
    if (name == '-u') this.time = Time.Access;
    if (name == '-c') this.time = Time.Change;
    if (name == '--time')
      this.time = chooseValue(option.value, name, 'atime,access,use ctime,status birth,creation');
  }

  private readNaming(option: Option): void {
    const name = option.name;
    if (name == '-p') this.marks = Marks.Slash;
    if (name == '--file-type') this.marks = Marks.FileType;
    if (name == '-F' && isNow(option, '--classify')) this.marks = Marks.Classify;
    if (name == '--indicator-style')
      this.marks = chooseValue(option.value, name, 'none slash file-type classify');
    if (name == '-N' || name == '--zero') this.quoting = Quoting.Literal;
    if (name == '-Q') this.quoting = Quoting.C;
    if (name == '-b') this.quoting = Quoting.Escape;
    if (name == '--quoting-style') this.quoting = chooseValue(option.value, name, QUOTING_STYLES);
    if (name == '-q' || name == '--show-control-chars' || name == '--zero') this.hidesControls = name == '-q';
    if (name == '--color') this.colours = isNow(option, name);
    if (name == '--hyperlink') this.hyperlinks = isNow(option, name);
    if (name == '-f' || name == '--zero') this.colours = false;
  }

  private readUnits(option: Option): void {
    const name = option.name;
    if (name == '-s' || name == '-f') this.showsBlocks = name == '-s';
    if (name == '-h' || name == '--si')
      this.blockUnit = this.sizeUnit = new BlockSize(name == '-h' ? 1024 : 1000, '', true);
    if (name == '--block-size') this.blockUnit = this.sizeUnit = blockSizeOrDie(option.value, name);
    if (name == '--full-time') this.timeStyle = 'full-iso';
    if (name == '--time-style') this.timeStyle = option.value;
  }

  private readTimeStyle(style: string): void {
    if (style.startsWith('posix-')) {
      const locale = variable('LC_ALL', variable('LC_TIME', variable('LANG', 'C')));
      if (locale != 'C' && locale != 'POSIX') this.readTimeStyle(style.substring('posix-'.length));
    } else if (style.startsWith('+')) {
      const formats = style.substring(1).split('\n');
      if (formats.length > 2) die('invalid time style format ' + quote(style.substring(1)));
      this.oldTimeFormat = formats[0];
      this.recentTimeFormat = formats[formats.length - 1];
    } else if (style != '' && 'full-iso'.startsWith(style)) {
      this.readTimeStyle('+%F %T.%N %z');
    } else if (style.length > 2 && 'long-iso'.startsWith(style)) {
      this.readTimeStyle('+%F %R');
    } else if (style != '' && 'iso'.startsWith(style)) {
      this.readTimeStyle('+%F \n%m-%d %R');
    } else if (style.length <= 2 || !'locale'.startsWith(style)) {
      const choices =
        '\n  - [posix-]' +
        TIME_STYLES.join('\n  - [posix-]') +
        "\n  - +FORMAT (e.g., +%H:%M) for a 'date'-style format";
      dieOfUsage(
        'invalid argument ' +
          quote(style) +
          ' for ' +
          quote('time style') +
          '\nValid arguments are:' +
          choices,
      );
    }
  }
}
