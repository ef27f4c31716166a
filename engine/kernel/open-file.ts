// Open file descriptions. Their calls never block: where one would have to, it gives the queue to wait on.
import { EBADF, EINVAL, EISDIR, Errno, ESPIPE } from '../fs/errno.ts';
import type { FileSystem } from '../fs/file-system.ts';
import type { OpenOptions } from '../fs/files.ts';
import { type FileKind, type Stat, USER_ID } from '../fs/stat.ts';
import { createLink, Inode, type Link } from '../fs/wasmfs.ts';
import type { Process } from './process.ts';
import type { Terminal } from './terminal.ts';
import type { WaitQueue } from './wait.ts';

/** For `read`: take whatever is there. */
export const NO_DELIMITER = -1;

/** Inode numbers for what is in no folder, clear of the filesystem's own. */
let nextAnonymousInode = 2 ** 32;
const anonymousFiles = new WeakMap<Link, OpenFile>();

export abstract class OpenFile {
  readonly readable: boolean;
  readonly writable: boolean;
  append: boolean;
  /** Only WASI programs see this: they get EAGAIN in place of a wait. */
  nonBlocking: boolean;
  protected place: Link | undefined;
  private references = 0;

  constructor(options: OpenOptions, place?: Link) {
    this.readable = options.read ?? false;
    this.writable = options.write ?? false;
    this.append = options.append ?? false;
    this.nonBlocking = options.nonBlocking ?? false;
    this.place = place;
  }

  /** The description behind a link of /dev/fd that names no file. */
  static behind(link: Link): OpenFile | undefined {
    return anonymousFiles.get(link);
  }

  get terminal(): Terminal | undefined {
    return undefined;
  }

  /** Where it is in the filesystem. A pipe gets a place of its own when first asked. */
  get link(): Link {
    if (!this.place) {
      const kind: FileKind = this.terminal ? 'device' : 'fifo';
      this.place = createLink(undefined, new Inode(nextAnonymousInode++).initialise(kind, 0o600, USER_ID));
      this.place.attached = false;
      anonymousFiles.set(this.place, this);
    }
    return this.place;
  }

  stat(): Stat {
    return this.link.node.stat();
  }

  /**
   * Takes 1 to `max` bytes, and none past the first `delimiter`. None means the end.
   * The result is a view that holds only until the next call or yield.
   */
  abstract read(max: number, delimiter: number, reader: Process): Uint8Array | Errno | WaitQueue;
  /** Copies some of the bytes, and gives the count. */
  abstract write(bytes: Uint8Array): number | Errno | WaitQueue;

  /** The queue that a read, or a write, would wait on now. */
  wouldBlock(_direction: 'read' | 'write'): WaitQueue | undefined {
    return undefined;
  }

  /** Gives the new position. */
  seek(_offset: number, _from: 'start' | 'current' | 'end'): number | Errno {
    return ESPIPE;
  }

  retain(): this {
    this.references++;
    return this;
  }

  release(): void {
    if (--this.references === 0) this.close();
  }

  protected abstract close(): void;
}

/** The start of `bytes`, up to and including the first `delimiter`. */
export function throughDelimiter(bytes: Uint8Array, delimiter: number): Uint8Array {
  const found = delimiter === NO_DELIMITER ? -1 : bytes.indexOf(delimiter);
  return found < 0 ? bytes : bytes.subarray(0, found + 1);
}

/** A regular file or a folder. */
export class DiskFile extends OpenFile {
  position = 0;
  private readonly system: FileSystem;
  private readonly node: Inode;

  constructor(system: FileSystem, link: Link, options: OpenOptions) {
    super(options, link);
    this.system = system;
    this.node = link.node;
    system.retain(this.node);
  }

  read(max: number, delimiter: number): Uint8Array | Errno {
    const available = this.readAt(this.position, max);
    if (available instanceof Errno) return available;
    const bytes = throughDelimiter(available, delimiter);
    this.position += bytes.length;
    return bytes;
  }

  write(bytes: Uint8Array): number | Errno {
    if (this.append) this.position = this.node.size;
    const count = this.writeAt(this.position, bytes);
    if (typeof count === 'number') this.position += count;
    return count;
  }

  readAt(position: number, max: number): Uint8Array | Errno {
    return this.node.kind === 'directory' ? EISDIR : this.node.view(position, position + max);
  }

  writeAt(position: number, bytes: Uint8Array): number | Errno {
    return this.writable ? this.system.write(this.node, position, bytes) : EBADF;
  }

  resize(size: number): Errno | undefined {
    return this.writable && size >= 0 ? this.system.resize(this.node, size) : EINVAL;
  }

  override seek(offset: number, from: 'start' | 'current' | 'end'): number | Errno {
    const position = offset + { start: 0, current: this.position, end: this.node.size }[from];
    if (position < 0) return EINVAL;
    this.position = position;
    return position;
  }

  protected close(): void {
    this.system.release(this.node);
  }
}
