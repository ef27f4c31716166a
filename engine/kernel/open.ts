// From a path to an open description.
import { ENXIO, Errno } from '../fs/errno.ts';
import type { Files, OpenOptions } from '../fs/files.ts';
import type { Inode, Link } from '../fs/wasmfs.ts';
import { DeviceFile, DEVICES } from './devices.ts';
import { DiskFile, OpenFile } from './open-file.ts';
import { Pipe, PipeEnd } from './pipe.ts';
import type { Process } from './process.ts';
import { TerminalFile } from './terminal.ts';
import type { Syscall, WaitOptions } from './wait.ts';

// What `<`, `>` and `>>` ask for.
export const FOR_READING: OpenOptions = { read: true };
export const FOR_WRITING: OpenOptions = { write: true, create: true, truncate: true };
export const FOR_APPENDING: OpenOptions = { write: true, create: true, append: true };

const fifos = new WeakMap<Inode, Pipe>();

/** A FIFO whose other side is not open yet. */
export class PendingFifo {
  readonly link: Link;

  constructor(link: Link) {
    this.link = link;
  }
}

function pipeOf(link: Link): Pipe {
  const pipe = fifos.get(link.node) ?? new Pipe();
  fifos.set(link.node, pipe);
  return pipe;
}

function openFifo(link: Link, options: OpenOptions): OpenFile | Errno | PendingFifo {
  const pipe = pipeOf(link);
  const hasPartner = (options.read && options.write) || (options.write ? pipe.readers : pipe.writers) > 0;
  if (hasPartner || (options.nonBlocking && !options.write)) return new PipeEnd(pipe, options, link);
  return options.nonBlocking ? ENXIO : new PendingFifo(link);
}

/**
 * Opens without blocking; `awaitFifo` finishes what that leaves pending.
 * The description has no holder yet: put it in a descriptor table, or retain it.
 */
export function tryOpen(
  process: Process,
  path: string,
  options: OpenOptions,
  files: Files = process.files,
): OpenFile | Errno | PendingFifo {
  const link = files.open(path, options);
  if (link instanceof Errno) return link;
  const { kind, device } = link.node;
  if (kind === 'file' || kind === 'directory') return new DiskFile(files.system, link, options);

  const existing = OpenFile.behind(link);
  if (existing) return existing;
  if (kind === 'fifo') return openFifo(link, options);
  if (device !== DEVICES.tty) return new DeviceFile(link, options);
  return process.tree.terminal ? new TerminalFile(process.tree.terminal) : ENXIO;
}

/** Waits for the other side. The result is retained, as it was while waiting: release it. */
export function* awaitFifo(
  process: Process,
  { link }: PendingFifo,
  options: OpenOptions,
  waitOptions?: WaitOptions,
): Syscall<OpenFile | Errno> {
  const pipe = pipeOf(link);
  const partnersEver = (): number => (options.write ? pipe.readersOpened : pipe.writersOpened);
  const partnersBefore = partnersEver() - (options.write ? pipe.readers : pipe.writers);
  const end = new PipeEnd(pipe, options, link).retain();
  let result: OpenFile | Errno | undefined;
  try {
    const queue = options.write ? pipe.writable : pipe.readable;
    result = yield* process.retry(() => (partnersEver() > partnersBefore ? end : queue), waitOptions);
    return result;
  } finally {
    if (result !== end) end.release();
  }
}
