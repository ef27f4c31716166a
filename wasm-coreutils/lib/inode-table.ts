// The files that a walk has met, so that it can tell a hard link or a loop. Smaller than a Map.

import { Stat } from './stat.ts';

const BUCKETS = 1024;

class Sighting {
  constructor(
    readonly inode: i64,
    readonly name: string,
    readonly next: Sighting | null,
  ) {}
}

export class InodeTable {
  private readonly buckets: Array<Sighting | null> = new Array<Sighting | null>(BUCKETS);

  /** The name under which the file was met before. If it was not, notes `name` and gives null. */
  meet(status: Stat, name: string = ''): string | null {
    const bucket = <i32>(status.inode % BUCKETS);
    let sighting: Sighting | null = this.buckets[bucket];
    while (sighting !== null) {
      if (sighting.inode == status.inode) return sighting.name;
      sighting = sighting.next;
    }
    this.buckets[bucket] = new Sighting(status.inode, name, this.buckets[bucket]);
    return null;
  }
}
