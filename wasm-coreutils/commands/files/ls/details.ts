// What stands before each name: the inode and blocks, and all the columns of the long format.

import { Char } from '../../../lib/ascii.ts';
import { ByteBuffer, decimal, padStart } from '../../../lib/bytes.ts';
import { NANOSECONDS_PER_SECOND, now } from '../../../lib/clock.ts';
import { modeText } from '../../../lib/modes.ts';
import { ownerName } from '../../../lib/owners.ts';
import { FileType, Stat } from '../../../lib/stat.ts';
import { formatTime } from '../../../lib/time/strftime.ts';
import { localTimeOfNanoseconds } from '../../../lib/time/zone.ts';
import { Entry } from './entry.ts';
import { Layout, Settings, Time } from './settings.ts';

/** Half of an average Gregorian year. Older files show their year instead of their time. */
const RECENT: i64 = 15_778_476 * NANOSECONDS_PER_SECOND;

function isDevice(status: Stat | null): bool {
  return status !== null && status.type == FileType.CharacterDevice;
}

/** The details of a group of entries, in columns as wide as their widest cell. */
export class Details {
  private cells: string[] = [];
  private widths: i32[] = [];
  private alignsLeft: bool[] = [];
  private column: i32 = 0;
  private minorWidth: i32 = 0;
  private present: i64 = now();

  constructor(
    entries: Entry[],
    private readonly settings: Settings,
  ) {
    for (let index = 0; index < entries.length; index++) {
      const status = entries[index].status;
      if (isDevice(status)) this.minorWidth = max(this.minorWidth, decimal(status!.rdev & 0xff).length);
    }
    for (let index = 0; index < entries.length; index++) this.addRow(entries[index]);
  }

  private add(cell: string, isKnown: bool = true, alignsLeft: bool = false): void {
    if (this.column == this.widths.length) {
      this.widths.push(0);
      this.alignsLeft.push(alignsLeft);
    }
    if (!isKnown) cell = '?';
    this.widths[this.column] = max(this.widths[this.column], cell.length);
    this.column++;
    this.cells.push(cell);
  }

  private addOwner(id: i32, isKnown: bool): void {
    const isNumeric = this.settings.options.has('-n');
    this.add(isNumeric ? decimal(id) : ownerName(id), isKnown, !isNumeric);
  }

  private addRow(entry: Entry): void {
    const settings = this.settings;
    const options = settings.options;
    const isKnown = entry.status !== null;
    const status = isKnown ? entry.status! : new Stat();
    this.column = 0;
    if (settings.showsInodes) this.add(decimal(status.inode), isKnown);
    if (settings.showsBlocks) this.add(settings.blockUnit.format(status.blocks * 512), isKnown);
    if (settings.layout == Layout.Long) {
      this.add(isKnown ? modeText(status.mode) : '??????????');
      this.add(decimal(status.links), isKnown);
      if (!options.has('-g')) this.addOwner(status.uid, isKnown);
      if (!options.has('-o -G')) this.addOwner(status.gid, isKnown);
      if (options.has('--author')) this.addOwner(status.uid, isKnown);
    }
    if (settings.showsContext) this.add('?');
    if (settings.layout != Layout.Long) return;
    if (!isDevice(status)) this.add(settings.sizeUnit.format(status.size), isKnown);
    else this.add(decimal(status.rdev >> 8) + ', ' + padStart(decimal(status.rdev & 0xff), this.minorWidth));
  }

  private timeOf(entry: Entry): string {
    const settings = this.settings;
    const time = entry.time(settings.time);
    const isRecent = time > this.present - RECENT && time <= this.present;
    const text = formatTime(
      isRecent ? settings.recentTimeFormat : settings.oldTimeFormat,
      localTimeOfNanoseconds(time),
    );
    return entry.status === null || settings.time == Time.Birth ? padStart('?', text.length) : text;
  }

  /** Ends in a space, unless it is empty. */
  row(index: i32, entry: Entry): string {
    const row = new ByteBuffer();
    const count = this.widths.length;
    for (let column = 0; column < count; column++) {
      const cell = this.cells[index * count + column];
      const padding = this.settings.layout == Layout.Commas ? 0 : this.widths[column] - cell.length;
      if (!this.alignsLeft[column]) row.repeat(Char.Space, padding);
      row.text(cell);
      row.repeat(Char.Space, this.alignsLeft[column] ? padding + 1 : 1);
    }
    if (this.settings.layout == Layout.Long) row.text(this.timeOf(entry) + ' ');
    return row.toString();
  }
}
