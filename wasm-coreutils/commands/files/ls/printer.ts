// Lays out a group of entries: in lines, in columns or between commas.

import { Char } from '../../../lib/ascii.ts';
import { decimal } from '../../../lib/bytes.ts';
import { stdout } from '../../../lib/output.ts';
import { pace } from '../../../lib/pace.ts';
import { Details } from './details.ts';
import { QUOTING_STYLES } from '../../../lib/quoting-styles.ts';
import { Entry } from './entry.ts';
import { Names } from './names.ts';
import { Layout, NO_LIMIT, Settings } from './settings.ts';

const GAP = 2;
const NARROWEST_COLUMN = 1 + GAP;

export class Printer {
  readonly names: Names;
  private entries: Entry[] = [];
  private prefixes: string[] = [];
  private widths: i32[] = [];
  /** For --dired: where each name and each heading starts and ends in the output. */
  private nameOffsets: string[] = [];
  private headingOffsets: string[] = [];

  constructor(private readonly settings: Settings) {
    this.names = new Names(settings);
  }

  private startLine(): void {
    if (this.settings.isDired) stdout.text('  ');
  }

  private noteOffset(offsets: string[]): void {
    if (this.settings.isDired) offsets.push(decimal(stdout.position));
  }

  printHeading(path: string): void {
    this.startLine();
    this.noteOffset(this.headingOffsets);
    stdout.text(this.names.linked(this.names.quoted(path, true), path));
    this.noteOffset(this.headingOffsets);
    stdout.line(':');
  }

  printTotal(entries: Entry[]): void {
    let blocks: i64 = 0;
    for (let index = 0; index < entries.length; index++) {
      const status = entries[index].status;
      if (status !== null) blocks += status.blocks;
    }
    this.startLine();
    stdout.text('total ' + this.settings.blockUnit.format(blocks * 512) + this.settings.lineEnd);
  }

  /** Widths and quoting are lined up over all of `measured`, which starts with `entries`. */
  print(entries: Entry[], measured: Entry[]): void {
    if (entries.length == 0) return;
    const settings = this.settings;
    const details = new Details(measured, settings);
    this.names.align(measured);
    this.entries = entries;
    this.prefixes = [];
    this.widths = [];
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      const prefix = details.row(index, entry) + this.names.indent(entry);
      this.prefixes.push(prefix);
      this.widths.push(prefix.length + entry.width + this.names.mark(entry.status).length);
      pace(20);
    }
    if (settings.layout == Layout.Long || settings.layout == Layout.OnePerLine) this.printLines();
    else if (settings.layout == Layout.Commas) this.printFlowing(',');
    else if (settings.width == NO_LIMIT) this.printFlowing(' ');
    else this.printColumns();
  }

  private printEntry(index: i32): void {
    const entry = this.entries[index];
    stdout.text(this.prefixes[index]);
    this.noteOffset(this.nameOffsets);
    this.names.print(entry);
    this.noteOffset(this.nameOffsets);
    const linkText = entry.linkText;
    if (linkText === null || this.settings.layout != Layout.Long)
      return stdout.text(this.names.mark(entry.status));
    stdout.text(' -> ');
    this.names.printTarget(entry, linkText);
  }

  private printLines(): void {
    for (let index = 0; index < this.entries.length; index++) {
      this.startLine();
      this.printEntry(index);
      stdout.text(this.settings.lineEnd);
    }
  }

  private printFlowing(separator: string): void {
    let position = 0;
    for (let index = 0; index < this.entries.length; index++) {
      if (index > 0) {
        const fits = position + GAP + this.widths[index] < this.settings.width;
        stdout.text(separator + (fits ? ' ' : this.settings.lineEnd));
        position = fits ? position + GAP : 0;
      }
      this.printEntry(index);
      position += this.widths[index];
    }
    stdout.text(this.settings.lineEnd);
  }

  /** The width of each of `count` columns, or null if they do not fit. */
  private tryColumns(count: i32): i32[] | null {
    const rows = (this.entries.length + count - 1) / count;
    const columns = new Array<i32>(count).fill(NARROWEST_COLUMN);
    let total = count * NARROWEST_COLUMN;
    for (let index = 0; index < this.entries.length; index++) {
      const column = this.settings.layout == Layout.Down ? index / rows : index % count;
      const growth = this.widths[index] + (column == count - 1 ? 0 : GAP) - columns[column];
      if (growth <= 0) continue;
      columns[column] += growth;
      total += growth;
      if (total >= this.settings.width && count > 1) return null;
    }
    return columns;
  }

  private widestFit(): i32[] {
    let count = min(this.entries.length, (this.settings.width - 1) / NARROWEST_COLUMN + 1);
    while (true) {
      const columns = this.tryColumns(count--);
      if (columns !== null) return columns;
    }
  }

  private pad(from: i32, to: i32): void {
    const tabSize = this.names.palette === null ? this.settings.tabSize : 0;
    while (from < to) {
      const usesTab = tabSize != 0 && to / tabSize > (from + 1) / tabSize;
      stdout.byte(usesTab ? Char.Tab : Char.Space);
      from += usesTab ? tabSize - (from % tabSize) : 1;
    }
  }

  private printColumns(): void {
    const columns = this.widestFit();
    const total = this.entries.length;
    const rows = (total + columns.length - 1) / columns.length;
    for (let row = 0; row < rows; row++) {
      let start = 0;
      let position = 0;
      for (let column = 0; column < columns.length; column++) {
        const index =
          this.settings.layout == Layout.Down ? column * rows + row : row * columns.length + column;
        if (index >= total) break;
        this.pad(position, start);
        this.printEntry(index);
        position = start + this.widths[index];
        start += columns[column];
      }
      stdout.text(this.settings.lineEnd);
    }
  }

  finish(): void {
    if (!this.settings.isDired) return;
    if (this.nameOffsets.length > 0) stdout.line('//DIRED// ' + this.nameOffsets.join(' '));
    if (this.headingOffsets.length > 0) stdout.line('//SUBDIRED// ' + this.headingOffsets.join(' '));
    stdout.line('//DIRED-OPTIONS// --quoting-style=' + QUOTING_STYLES.split(' ')[this.settings.quoting]);
  }
}
