// A running module as its imports see it: its memory, and what it may do with each descriptor.
import { EBADF, ENOTCAPABLE, ENOTDIR, Errno } from '../fs/errno.ts';
import type { Files } from '../fs/files.ts';
import type { Stat, Timestamp } from '../fs/stat.ts';
import type { OpenFile } from '../kernel/open-file.ts';
import type { Process } from '../kernel/process.ts';
import { decodeText, NO_BYTES } from '../text/utf8.ts';
import { DIRECTORY_RIGHTS, FILE_TYPES, WORKING_DIRECTORY } from './abi.ts';

/** What a foreign module was given with a descriptor. One with no grant may be used in every way. */
export interface Grant {
  readonly rights: number;
  /** The most that a file opened from this folder can get. */
  readonly inheriting: number;
  /** Whether paths from this folder must stay inside it. */
  readonly confined: boolean;
  /** The name of a preopened folder. */
  readonly preopen?: string;
  /** The flags that ask for synchronous writes, which ours always are. */
  readonly syncFlags?: number;
}

const NANOS_PER_MS = 1_000_000n;
const DEVICE_ID = 1n;

export function toNanos({ ms, nanos }: Timestamp): bigint {
  return BigInt(ms) * NANOS_PER_MS + BigInt(nanos);
}

export function fromNanos(time: bigint): Timestamp {
  const nanos = ((time % NANOS_PER_MS) + NANOS_PER_MS) % NANOS_PER_MS;
  return { ms: Number((time - nanos) / NANOS_PER_MS), nanos: Number(nanos) };
}

export class Guest {
  readonly process: Process;
  /** One of our own modules, which need no capabilities. */
  readonly isOurs: boolean;
  readonly grants = new Map<number, Grant>();
  memory: WebAssembly.Memory | undefined;
  private cachedBytes = NO_BYTES;
  private cachedView: DataView = new DataView(NO_BYTES.buffer);

  constructor(process: Process, isOurs: boolean) {
    this.process = process;
    this.isOurs = isOurs;
  }

  get view(): DataView {
    this.refresh();
    return this.cachedView;
  }

  /** A view of the module's memory. Pointers arrive as signed numbers. */
  bytes(pointer: number, length: number): Uint8Array {
    this.refresh();
    return new Uint8Array(this.cachedBytes.buffer, pointer >>> 0, length >>> 0);
  }

  text(pointer: number, length: number): string {
    return decodeText(this.bytes(pointer, length));
  }

  getU32(pointer: number): number {
    return this.view.getUint32(pointer >>> 0, true);
  }

  setU32(pointer: number, value: number): void {
    this.view.setUint32(pointer >>> 0, value, true);
  }

  setU64(pointer: number, value: number | bigint): void {
    this.view.setBigUint64(pointer >>> 0, BigInt(value), true);
  }

  /** The buffers of an array of iovecs. */
  vectors(pointer: number, count: number): Uint8Array[] {
    const buffers: Uint8Array[] = [];
    for (let at = pointer; at < pointer + 8 * count; at += 8) {
      buffers.push(this.bytes(this.getU32(at), this.getU32(at + 4)));
    }
    return buffers;
  }

  /** Fills a filestat. */
  setStat(pointer: number, stat: Stat): void {
    this.setU64(pointer, DEVICE_ID);
    this.setU64(pointer + 8, stat.inode);
    this.setU64(pointer + 16, FILE_TYPES[stat.kind]);
    this.setU64(pointer + 24, stat.links);
    this.setU64(pointer + 32, stat.size);
    this.setU64(pointer + 40, toNanos(stat.accessed));
    this.setU64(pointer + 48, toNanos(stat.modified));
    this.setU64(pointer + 56, toNanos(stat.changed));
  }

  /** The description behind `fd`, if the module holds `rights` on it. */
  file(fd: number, rights = 0): OpenFile | Errno {
    const file = this.process.descriptors.get(fd);
    if (!file) return EBADF;
    const grant = this.grants.get(fd);
    if (!grant || (grant.rights & rights) === rights) return file;
    // A folder never has the rights of a file, and POSIX calls using it as one EBADF.
    return file.link.node.kind === 'directory' && rights & ~DIRECTORY_RIGHTS ? EBADF : ENOTCAPABLE;
  }

  /** Where a path call's path starts. */
  folder(fd: number, rights: number): Files | Errno {
    const { files, descriptors } = this.process;
    if (fd === WORKING_DIRECTORY && this.isOurs) return files;
    const link = descriptors.get(fd)?.link;
    if (!link) return EBADF;
    if (link.node.kind !== 'directory') return ENOTDIR;
    const file = this.file(fd, rights);
    if (file instanceof Errno) return file;
    return files.at(link, this.grants.get(fd)?.confined ?? !this.isOurs);
  }

  /** Growing the memory empties the old views. */
  private refresh(): void {
    if (this.cachedBytes.length > 0 || !this.memory) return;
    this.cachedBytes = new Uint8Array(this.memory.buffer);
    this.cachedView = new DataView(this.memory.buffer);
  }
}
