// The adapter for @wasmer/wasmfs, which holds the inode tree: its Volume numbers and keeps the nodes, its
// Links form the folders, and its Nodes carry modes, owners and times. The subclasses here mend what is
// wrong in those classes. Paths, permissions and POSIX's rules are ours, in walk.ts and files.ts.
import { WasmFs } from '@wasmer/wasmfs';
import { encodeText, NO_BYTES } from '../text/utf8.ts';
import { type FileKind, KIND_BITS, PERMISSION_BITS, type Stat, type Timestamp, USER_ID } from './stat.ts';

// The parts of the package that we use. Its own declarations need Node's Buffer, which a Worker lacks.
interface StockNode {
  ino: number;
  uid: number;
  gid: number;
  mode: number;
  perm: number;
  atime: Date;
  mtime: Date;
  ctime: Date;
  setModeProperty(kindBits: number): void;
}

interface StockLink {
  node: Inode;
  parent: Link | null;
  steps: string[];
  children: Record<string, Link>;
  /** The number of children. */
  length: number;
  setNode(node: Inode): void;
  getName(): string;
  getChild(name: string): Link | undefined;
  setChild(name: string, child: Link): Link;
  deleteChild(child: Link): void;
}

export interface Volume {
  readonly root: Link;
  createNode(isDirectory: boolean, mode: number): Inode;
  deleteNode(node: Inode): void;
}

interface StockVolume {
  constructor: new (classes: { Node: typeof Inode; Link: typeof Link }) => Volume;
  props: {
    Node: new (ino: number, mode?: number) => StockNode;
    Link: new (volume: Volume | undefined, parent: null, name: string) => StockLink;
  };
}

const stock = new WasmFs().volume as unknown as StockVolume;
const DIRECTORY_SIZE = 4096;

export class Inode extends stock.props.Node {
  kind: FileKind = 'file';
  /** The names that it has. */
  readonly links: Link[] = [];
  /** Open descriptions. An unlinked file keeps its bytes until this is 0. */
  openCount = 0;
  size = 0;
  target = '';
  device = 0;
  subdirectories = 0;
  /** For the journal: the paths that the host knows it by, and how many bytes the host has right. */
  reportedPaths: readonly string[] = [];
  reportedBytes = 0;
  /** Longer than `size`, and zero past it. The stock node copies the whole file for every append. */
  private buffer = NO_BYTES;
  private bufferIsShared = false;
  /** Dates stop at milliseconds. */
  private accessedNanos = 0;
  private modifiedNanos = 0;

  initialise(kind: FileKind, mode: number, owner: number): this {
    this.kind = kind;
    this.uid = this.gid = owner;
    this.setMode(mode);
    return this;
  }

  /** The stock chmod cannot clear the set-id and sticky bits, and changes the wrong time. */
  setMode(mode: number): void {
    this.mode = this.perm = mode & PERMISSION_BITS;
    this.setModeProperty(KIND_BITS[this.kind]);
  }

  /** `wanted` is a mask of READ, WRITE and EXECUTE. */
  allows(wanted: number): boolean {
    const granted = this.uid === USER_ID ? this.perm >> 6 : this.perm;
    return (granted & wanted) === wanted;
  }

  /** A view that holds until the next change. */
  view(start = 0, end = this.size): Uint8Array {
    return this.buffer.subarray(Math.min(start, this.size), Math.min(end, this.size));
  }

  writeAt(position: number, bytes: Uint8Array): void {
    this.reserve(position + bytes.length);
    this.buffer.set(bytes, position);
    this.size = Math.max(this.size, position + bytes.length);
  }

  resize(size: number): void {
    if (size >= this.size) this.reserve(size);
    else this.replaceBuffer(size, size);
    this.size = size;
  }

  /** Takes another file's bytes, which are copied only when either of the two is written. */
  shareContent(original: Inode): void {
    this.buffer = original.buffer;
    this.size = original.size;
    this.bufferIsShared = original.bufferIsShared = true;
  }

  markModified(): void {
    const now = Date.now();
    this.mtime.setTime(now);
    this.ctime.setTime(now);
    this.modifiedNanos = 0;
  }

  setTimes(accessed: Timestamp | undefined, modified: Timestamp | undefined): void {
    if (accessed) {
      this.atime.setTime(accessed.ms);
      this.accessedNanos = accessed.nanos;
    }
    if (modified) {
      this.mtime.setTime(modified.ms);
      this.modifiedNanos = modified.nanos;
    }
  }

  stat(): Stat {
    const isDirectory = this.kind === 'directory';
    const size = this.kind === 'symlink' ? encodeText(this.target).length : this.size;
    return {
      kind: this.kind,
      mode: this.perm,
      inode: this.ino,
      links: this.links.length + (isDirectory ? 1 + this.subdirectories : 0),
      owner: this.uid,
      size: isDirectory ? DIRECTORY_SIZE : size,
      device: this.device,
      accessed: { ms: this.atime.getTime(), nanos: this.accessedNanos },
      modified: { ms: this.mtime.getTime(), nanos: this.modifiedNanos },
      changed: { ms: this.ctime.getTime(), nanos: 0 },
    };
  }

  private reserve(needed: number): void {
    if (needed > this.buffer.length) this.replaceBuffer(Math.max(needed, this.buffer.length * 2), this.size);
    else if (this.bufferIsShared) this.replaceBuffer(this.buffer.length, this.size);
  }

  private replaceBuffer(capacity: number, keep: number): void {
    const buffer = new Uint8Array(capacity);
    buffer.set(this.buffer.subarray(0, keep));
    this.buffer = buffer;
    this.bufferIsShared = false;
  }
}

export class Link extends stock.props.Link {
  /** With no prototype, so that `__proto__` is a name like any other. */
  override children: Record<string, Link> = Object.create(null);
  /** False once it has been removed. It may live on as a working directory or an open file. */
  attached = true;

  /** Worked out from the parents: the stock path is fixed at creation, and goes stale on a rename. */
  get path(): string {
    const names = [this.getName()];
    for (let above = this.parent; above; above = above.parent) names.push(above.getName());
    return names.reverse().join('/') || '/';
  }
}

/** A link in no folder yet. */
export function createLink(volume: Volume | undefined, node: Inode): Link {
  const link = new Link(volume, null, '');
  link.setNode(node);
  return link;
}

export function createVolume(): Volume {
  return new stock.constructor({ Node: Inode, Link });
}
