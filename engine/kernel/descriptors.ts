import { EBADF, EMFILE, type Errno } from '../fs/errno.ts';
import type { OpenFile } from './open-file.ts';

/**
 * One process's descriptors. Each holds a reference to its description, which closes when the last one goes.
 * A shell sets a description aside to undo a redirection later. No child inherits that, and an exec closes it.
 */
export class Descriptors {
  /** Descriptors are below this. */
  limit: number;
  /** No write through them makes a file longer than this. */
  largestFile = Infinity;
  private readonly files: (OpenFile | undefined)[] = [];
  /** Those that a child program must not get. */
  private closeOnExec: Set<number> | undefined;
  private readonly aside: OpenFile[] = [];
  private readonly onLimit: () => void;

  constructor(limit: number, onLimit: () => void) {
    this.limit = limit;
    this.onLimit = onLimit;
  }

  get(fd: number): OpenFile | undefined {
    return this.files[fd];
  }

  /** The open descriptors, in order. */
  list(): number[] {
    return this.files.flatMap((file, fd) => (file ? [fd] : []));
  }

  /** Gives `file` the lowest free descriptor from `lowest` on. If there is none, a file with no other holder closes. */
  add(file: OpenFile, lowest = 0): number | Errno {
    let fd = lowest;
    while (this.files[fd]) fd++;
    if (!this.set(fd, file)) return fd;
    this.onLimit();
    return EMFILE;
  }

  /** As dup2: whatever `fd` was is closed. */
  set(fd: number, file: OpenFile): Errno | undefined {
    file.retain();
    if (fd < 0 || fd >= this.limit) {
      file.release();
      return EBADF;
    }
    this.close(fd);
    this.files[fd] = file;
    return undefined;
  }

  close(fd: number): Errno | undefined {
    const file = this.files[fd];
    if (!file) return EBADF;
    this.files[fd] = undefined;
    this.closeOnExec?.delete(fd);
    file.release();
    return undefined;
  }

  /** `fd` will not outlive an exec, nor reach a child started by `spawn`. */
  markCloseOnExec(fd: number): void {
    (this.closeOnExec ??= new Set()).add(fd);
  }

  /** Keeps the description of `fd` open, whatever becomes of `fd`, until `releaseAside`. */
  setAside(fd: number): OpenFile | undefined {
    const file = this.files[fd];
    if (file) this.aside.push(file.retain());
    return file;
  }

  releaseAside(file: OpenFile): void {
    const index = this.aside.lastIndexOf(file);
    if (index >= 0) this.aside.splice(index, 1)[0].release();
  }

  closeForExec(): void {
    for (const file of this.aside.splice(0)) file.release();
    this.closeOnExec?.forEach((fd) => this.close(fd));
  }

  closeAll(): void {
    this.closeForExec();
    for (let fd = 0; fd < this.files.length; fd++) this.close(fd);
  }

  copy(): Descriptors {
    const copy = new Descriptors(this.limit, this.onLimit);
    copy.largestFile = this.largestFile;
    for (const file of this.files) copy.files.push(file?.retain());
    if (this.closeOnExec?.size) copy.closeOnExec = new Set(this.closeOnExec);
    return copy;
  }
}
