// One file in a listing, and the order of them.

import { addressOf, ByteBuffer } from '../../../lib/bytes.ts';
import { Stat } from '../../../lib/stat.ts';
import { addVersionKey } from '../../../lib/version-order.ts';
import { Order, Settings, Time } from './settings.ts';

export class Entry {
  /** The name as it is printed, without colour, and the columns that this takes. */
  shown: string = '';
  width: i32 = 0;
  /** For a symbolic link: its text, and what it leads to. */
  linkText: string | null = null;
  target: Stat | null = null;
  /** What it is sorted by, under -X and -v. */
  key: string = '';

  constructor(
    readonly name: string,
    readonly path: string,
    /** Null if it is listed in its directory, but cannot be looked at. */
    readonly status: Stat | null,
  ) {}

  get isDirectory(): bool {
    return this.status !== null && this.status!.isDirectory;
  }

  get leadsToDirectory(): bool {
    return this.isDirectory || (this.target !== null && this.target!.isDirectory);
  }

  get size(): i64 {
    return this.status !== null ? this.status!.size : 0;
  }

  time(which: Time): i64 {
    const status = this.status;
    if (status === null || which == Time.Birth) return 0;
    return which == Time.Access ? status.accessed : which == Time.Change ? status.changed : status.modified;
  }
}

let order: Order = Order.Name;
let time: Time = Time.Modification;
let direction = 1;
let groupsDirectories = false;

function compareNumbers(a: i64, b: i64): i32 {
  return i32(a > b) - i32(a < b);
}

function compareTexts(a: string, b: string): i32 {
  return a < b ? -1 : i32(a != b);
}

function extension(name: string): string {
  return name.includes('.') ? name.substring(name.lastIndexOf('.')) : '';
}

function versionKey(name: string): string {
  const key = new ByteBuffer();
  const start = addressOf(name);
  addVersionKey(key, start, start + name.length);
  return key.toString();
}

function compareKeys(a: Entry, b: Entry): i32 {
  if (order == Order.Time) return compareNumbers(b.time(time), a.time(time));
  if (order == Order.Size) return compareNumbers(b.size, a.size);
  if (order == Order.Width) return a.width - b.width;
  return compareTexts(a.key, b.key);
}

function compare(a: Entry, b: Entry): i32 {
  if (groupsDirectories && a.leadsToDirectory != b.leadsToDirectory) return a.leadsToDirectory ? -1 : 1;
  const byKey = compareKeys(a, b);
  return direction * (byKey != 0 ? byKey : compareTexts(a.name, b.name));
}

/** A merge sort, a fraction of the size of the standard library's. */
function sorted(entries: Entry[]): Entry[] {
  if (entries.length < 2) return entries;
  const left = sorted(entries.slice(0, entries.length / 2));
  const right = sorted(entries.slice(entries.length / 2));
  for (let from = 0, fromRight = 0; from + fromRight < entries.length;) {
    const takesLeft =
      fromRight == right.length || (from < left.length && compare(left[from], right[fromRight]) <= 0);
    const place = from + fromRight;
    entries[place] = takesLeft ? left[from++] : right[fromRight++];
  }
  return entries;
}

export function sortEntries(entries: Entry[], settings: Settings): void {
  order = settings.order;
  time = settings.time;
  direction = settings.options.has('-r') ? -1 : 1;
  groupsDirectories = settings.options.has('--group-directories-first');
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index];
    if (order == Order.Extension) entry.key = extension(entry.name);
    if (order == Order.Version) entry.key = versionKey(entry.name);
  }
  if (order != Order.None) sorted(entries);
}
