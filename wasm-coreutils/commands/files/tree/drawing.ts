// The tree as lines of text.

import { Char } from '../../../lib/ascii.ts';
import { ByteBuffer, decimal, padStart } from '../../../lib/bytes.ts';
import { NANOSECONDS_PER_SECOND, now } from '../../../lib/clock.ts';
import { isTerminal } from '../../../lib/descriptors.ts';
import { modeText } from '../../../lib/modes.ts';
import { Options } from '../../../lib/options.ts';
import { stdout } from '../../../lib/output.ts';
import { ownerName } from '../../../lib/owners.ts';
import { getenv } from '../../../lib/process.ts';
import { hideControls } from '../../../lib/quoting-styles.ts';
import { FileType, Stat } from '../../../lib/stat.ts';
import { formatTime } from '../../../lib/time/strftime.ts';
import { localTimeOfNanoseconds } from '../../../lib/time/zone.ts';
import { isUtf8Locale } from '../../../lib/utf8.ts';
import { loadPalette, Palette } from '../shared/palette.ts';
import { Node } from './node.ts';

/** What leads to an entry, to the last entry, and past an entry to its siblings. */
const UNICODE_LINES = ['├── ', '└── ', '│\xc2\xa0\xc2\xa0 '];
const ASCII_LINES = ['|-- ', '`-- ', '|   '];
const HALF_A_YEAR: i64 = 6 * 31 * 86400 * NANOSECONDS_PER_SECOND;

/** Unlike ls, tree rounds to the nearest. */
export function sizeText(size: i64, options: Options): string {
  if (!options.has('-h --si')) return padStart(decimal(size), 11);
  const base: i64 = options.has('--si') ? 1000 : 1024;
  if (size < base) return padStart(decimal(size), 4);
  let power = 0;
  for (; size >= base * base; power++) size /= base;
  const tenths = <i64>nearest((<f64>size * 10) / <f64>base);
  const whole = decimal(<i64>nearest(<f64>size / <f64>base));
  const digits = size >= 10 * base ? whole : decimal(tenths / 10) + '.' + decimal(tenths % 10);
  return padStart(digits, 3) + (base == 1000 ? 'kMGT' : 'KMGT').charAt(power);
}

export function timeText(status: Stat, options: Options): string {
  const time = options.has('-c') ? status.changed : status.modified;
  const isRecent = time <= now() && time > now() - HALF_A_YEAR;
  return formatTime(
    options.value('--timefmt', isRecent ? '%b %e %R' : '%b %e  %Y'),
    localTimeOfNanoseconds(time),
  );
}

function details(status: Stat, options: Options): string {
  let text = '';
  if (options.has('--inodes')) text += ' ' + padStart(decimal(status.inode), 7);
  if (options.has('--device')) text += ' ' + padStart(decimal(status.device), 3);
  if (options.has('-p')) text += ' ' + modeText(status.mode);
  if (options.has('-u')) text += ' ' + (ownerName(status.uid) + '        ').substring(0, 8);
  if (options.has('-g')) text += ' ' + (ownerName(status.gid) + '        ').substring(0, 8);
  if (options.has('-s -h --si --du')) text += ' ' + sizeText(status.size, options);
  if (options.has('-D --timefmt')) text += ' ' + timeText(status, options);
  return text == '' || status.mode == 0 ? '' : '[' + text.substring(1) + ']  ';
}

function escapeControls(name: string): string {
  const escaped = new ByteBuffer();
  for (let at = 0; at < name.length; at++) {
    const byte = name.charCodeAt(at);
    if (byte >= Char.Space && byte != Char.Delete && (byte < 0x80 || isUtf8Locale())) escaped.byte(byte);
    else escaped.text('\\' + decimal(byte >> 6) + decimal((byte >> 3) & 7) + decimal(byte & 7));
  }
  return escaped.toString();
}

function mark(status: Stat | null): string {
  if (status === null) return '';
  if (status.isFile) return status.mode & 0o111 ? '*' : '';
  return status.isDirectory ? '/' : status.type == FileType.Fifo ? '|' : '';
}

export class Drawing {
  private lines: string[] = ASCII_LINES;
  private palette: Palette | null = null;

  constructor(private readonly options: Options) {
    const charset = options.value('--charset', isUtf8Locale() ? 'utf8' : '');
    if (charset.startsWith('utf') || charset.startsWith('UTF') || options.has('-A'))
      this.lines = UNICODE_LINES;
    const isAutomatic = !options.has('-n') && isTerminal(stdout.fd) && getenv('NO_COLOR') === null;
    if (options.has('-C') || isAutomatic) this.palette = loadPalette();
  }

  private printName(name: string, status: Stat | null): void {
    let text = this.options.has('-N')
      ? name
      : this.options.has('-q')
        ? hideControls(name)
        : escapeControls(name);
    if (this.options.has('-Q')) text = '"' + text + '"';
    const palette = this.palette;
    if (palette === null || status === null) stdout.text(text);
    else palette.paint(text, name, palette.kindOf(status));
  }

  /** `branch` stands before the node, and `trunk` before the branches of its children. */
  draw(node: Node, branch: string = '', trunk: string = ''): void {
    const options = this.options;
    if (options.has('-i')) branch = '';
    const facts = details(node.status, options);
    stdout.text(options.has('--metafirst') ? facts + branch : branch + facts);
    this.printName(options.has('-f') ? node.path : node.name, node.status);
    const linkText = node.linkText;
    if (linkText !== null) {
      stdout.text(' -> ');
      this.printName(linkText, node.target);
    }
    if (options.has('-F') && !options.has('-d')) stdout.text(mark(node.target));
    stdout.line(node.problem != '' ? '  [' + node.problem + ']' : '');
    for (let index = 0; index < node.children.length; index++) {
      const isLast = index == node.children.length - 1;
      this.draw(
        node.children[index],
        trunk + this.lines[i32(isLast)],
        trunk + (isLast ? '    ' : this.lines[2]),
      );
    }
  }
}
