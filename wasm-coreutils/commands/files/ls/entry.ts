// One file in a listing, and the order of them.

import { compareNumbers, compareTexts, sortBy } from '../../../lib/sorting.ts';
import { Stat } from '../../../lib/stat.ts';
import { versionKey } from '../../../lib/version-order.ts';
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

function extension(name: string): string {
  return name.includes('.') ? name.substring(name.lastIndexOf('.')) : '';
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
  if (order != Order.None) sortBy<Entry>(entries, compare);
}
