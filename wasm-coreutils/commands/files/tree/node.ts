// One file of the tree, and the order of those in a folder.

import { Options } from '../../../lib/options.ts';
import { compareNumbers, compareTexts, sortBy } from '../../../lib/sorting.ts';
import { Stat } from '../../../lib/stat.ts';
import { versionKey } from '../../../lib/version-order.ts';

export class Node {
  children: Node[] = [];
  /** For a symbolic link: its text. */
  linkText: string | null = null;
  /** What it leads to: itself, unless it is a link. Null for a link to nothing. */
  target: Stat | null;
  /** Why it was not opened, or ''. */
  problem: string = '';

  constructor(
    readonly name: string,
    readonly path: string,
    readonly status: Stat,
  ) {
    this.target = status;
  }

  get leadsToDirectory(): bool {
    return this.target !== null && this.target!.isDirectory;
  }
}

export const ORDERS = 'name,version,size,mtime,ctime';

let order = '';
let direction = 1;
/** -1 to put directories first, and 1 to put them last. */
let grouping = 0;

/** Returns false if --sort names no order. */
export function chooseOrder(options: Options): bool {
  const option = options.last('-v -t -c -U --sort');
  if (option == '--sort') order = options.value('--sort');
  else order = option == '-v' ? 'version' : option == '-t' ? 'mtime' : option == '-c' ? 'ctime' : 'name';
  direction = options.has('-r') ? -1 : 1;
  if (options.has('--dirsfirst --filesfirst'))
    grouping = options.last('--dirsfirst --filesfirst') == '--dirsfirst' ? -1 : 1;
  if (option == '-U') order = '';
  return option == '-U' || ORDERS.split(',').includes(order);
}

function compareKeys(a: Node, b: Node): i32 {
  if (order == 'version') return compareTexts(versionKey(a.name), versionKey(b.name));
  if (order == 'size') return compareNumbers(b.status.size, a.status.size);
  if (order == 'mtime') return compareNumbers(a.status.modified, b.status.modified);
  return order == 'ctime' ? compareNumbers(a.status.changed, b.status.changed) : 0;
}

function compare(a: Node, b: Node): i32 {
  if (grouping != 0 && a.leadsToDirectory != b.leadsToDirectory)
    return a.leadsToDirectory ? grouping : -grouping;
  const byKey = compareKeys(a, b);
  return direction * (byKey != 0 ? byKey : compareTexts(a.name, b.name));
}

export function sortNodes(nodes: Node[]): void {
  if (order != '') sortBy<Node>(nodes, compare);
}
