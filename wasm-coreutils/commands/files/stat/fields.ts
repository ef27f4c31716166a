// What each % directive of stat prints.

import { Char, code } from '../../../lib/ascii.ts';
import { addressOf, ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { NANOSECONDS_PER_SECOND } from '../../../lib/clock.ts';
import { fail } from '../../../lib/errors.ts';
import { readLink } from '../../../lib/files.ts';
import { modeText } from '../../../lib/modes.ts';
import { Conversion, UNSET } from '../../../lib/numbers/conversion.ts';
import { stdout } from '../../../lib/output.ts';
import { ownerName } from '../../../lib/owners.ts';
import { quoteName } from '../../../lib/quote.ts';
import { quoteInStyle, Quoting } from '../../../lib/quoting-styles.ts';
import { BLOCK_BYTES, FileType, Stat } from '../../../lib/stat.ts';
import { floorDivide } from '../../../lib/time/calendar.ts';
import { formatTime } from '../../../lib/time/strftime.ts';
import { localTimeOfNanoseconds } from '../../../lib/time/zone.ts';
import { DISK_TYPE, measureDisk } from '../shared/disk.ts';

const NAME_MAX = 255;
const TMPFS_MAGIC = 0x1021994;
const NANOSECOND_DIGITS = 9;

function typeName(status: Stat): string {
  if (status.isFile) return status.size == 0 ? 'regular empty file' : 'regular file';
  if (status.isDirectory) return 'directory';
  if (status.isSymlink) return 'symbolic link';
  return status.type == FileType.Fifo ? 'fifo' : 'character special file';
}

/** One directive. Its letter says what to print, and its flags, width and precision how. */
export class Field extends Conversion {
  /** H or L, for the major or minor half of a device number; otherwise 0. */
  half: i32 = 0;
  /** The precision is a dot alone, which for a time means all its digits. */
  hasBareDot: bool = false;

  private text(text: string): void {
    this.addBytes(stdout, addressOf(text), text.length);
  }

  private number(value: i64, style: i32 = code('u')): void {
    this.letter = style;
    this.addInteger(stdout, value);
  }

  private device(device: i64): void {
    this.number(this.half == code('H') ? device >> 8 : this.half == code('L') ? device & 0xff : device);
  }

  private date(time: i64): void {
    this.text(formatTime('%Y-%m-%d %H:%M:%S.%N %z', localTimeOfNanoseconds(time)));
  }

  private seconds(time: i64): void {
    const digits = this.hasBareDot ? NANOSECOND_DIGITS : this.precision;
    this.precision = UNSET;
    if (digits <= 0) return this.number(floorDivide(time, NANOSECONDS_PER_SECOND), code('d'));
    const fraction = decimal(NANOSECONDS_PER_SECOND + (abs(time) % NANOSECONDS_PER_SECOND));
    const field = new ByteBuffer();
    this.addSign(field, time < 0);
    const body = field.length;
    field.text(decimal(abs(time) / NANOSECONDS_PER_SECOND) + '.' + fraction.substring(1, 1 + digits));
    field.repeat(Char.Zero, digits - NANOSECOND_DIGITS);
    this.padNumber(field, 0, body, true);
    stdout.range(field.start, field.end);
  }

  private nameAndTarget(path: string, status: Stat, quoting: Quoting): void {
    this.text(quoteInStyle(path, quoting));
    if (!status.isSymlink) return;
    stdout.text(' -> ');
    this.text(quoteInStyle(readLink(path)!, quoting));
  }

  printOfFile(path: string, status: Stat, quoting: Quoting): void {
    const letter = this.letter;
    if (letter == code('n')) this.text(path);
    else if (letter == code('N')) this.nameAndTarget(path, status, quoting);
    else if (letter == code('a')) this.number(status.permissions, code('o'));
    else if (letter == code('A')) this.text(modeText(status.mode));
    else if (letter == code('f')) this.number(status.mode, code('x'));
    else if (letter == code('F')) this.text(typeName(status));
    else if (letter == code('s')) this.number(status.size, code('d'));
    else if (letter == code('b')) this.number(status.blocks);
    else if (letter == code('B')) this.number(512);
    else if (letter == code('o')) this.number(BLOCK_BYTES);
    else if (letter == code('h')) this.number(status.links);
    else if (letter == code('i')) this.number(status.inode);
    else if (letter == code('u')) this.number(status.uid);
    else if (letter == code('U')) this.text(ownerName(status.uid));
    else if (letter == code('g')) this.number(status.gid);
    else if (letter == code('G')) this.text(ownerName(status.gid));
    else if (letter == code('d')) this.device(status.device);
    else if (letter == code('D')) this.number(status.device, code('x'));
    else if (letter == code('r')) this.device(status.rdev);
    else if (letter == code('R')) this.number(status.rdev, code('x'));
    else if (letter == code('t')) this.number(status.rdev >> 8, code('x'));
    else if (letter == code('T')) this.number(status.rdev & 0xff, code('x'));
    else if (letter == code('m')) this.text('/');
    else if (letter == code('w')) this.text('-');
    else if (letter == code('W')) this.seconds(0);
    else if (letter == code('x')) this.date(status.accessed);
    else if (letter == code('X')) this.seconds(status.accessed);
    else if (letter == code('y')) this.date(status.modified);
    else if (letter == code('Y')) this.seconds(status.modified);
    else if (letter == code('z')) this.date(status.changed);
    else if (letter == code('Z')) this.seconds(status.changed);
    else if (letter == code('C')) {
      fail('failed to get security context of ' + quoteName(path) + ': No data available');
      this.text('?');
    } else stdout.text('?');
  }

  printOfDisk(path: string): void {
    const disk = measureDisk();
    const letter = this.letter;
    const freeBlocks = (disk.bytes - disk.usedBytes) / BLOCK_BYTES;
    if (letter == code('n')) this.text(path);
    else if (letter == code('a') || letter == code('f')) this.number(freeBlocks, code('d'));
    else if (letter == code('b')) this.number(disk.bytes / BLOCK_BYTES, code('d'));
    else if (letter == code('c')) this.number(disk.files);
    else if (letter == code('d')) this.number(disk.files - disk.usedFiles, code('d'));
    else if (letter == code('i')) this.number(0, code('x'));
    else if (letter == code('l')) this.number(NAME_MAX);
    else if (letter == code('s') || letter == code('S')) this.number(BLOCK_BYTES);
    else if (letter == code('t')) this.number(TMPFS_MAGIC, code('x'));
    else if (letter == code('T')) this.text(DISK_TYPE);
    else stdout.text('?');
  }
}
