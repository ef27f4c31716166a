// Reading, writing and seeking.
import { EAGAIN, EBADF, EINVAL, Errno, ESPIPE } from '../../fs/errno.ts';
import { DiskFile } from '../../kernel/open-file.ts';
import { PREEMPT, type Syscall, WaitQueue } from '../../kernel/wait.ts';
import { concatBytes } from '../../text/utf8.ts';
import { type Answer, type ImportTable, RIGHTS, SUCCESS } from '../abi.ts';
import type { Guest } from '../guest.ts';

const WHENCE = ['start', 'current', 'end'] as const;

/** Answers at once if `attempt` can and there is fuel, and otherwise gives a call that waits until it can. */
function whenReady(guest: Guest, attempt: () => number | WaitQueue): Answer {
  const first = guest.process.fuel < 0 ? PREEMPT : attempt();
  return typeof first === 'number' ? first : waitAndRetry(first === PREEMPT, attempt);
}

/** It tries again before it waits: under JSPI other processes have run since the first attempt. */
function* waitAndRetry(isPreempted: boolean, attempt: () => number | WaitQueue): Syscall<number> {
  if (isPreempted) yield PREEMPT;
  for (;;) {
    const result = attempt();
    if (typeof result === 'number') return result;
    yield result;
  }
}

function totalLength(buffers: readonly Uint8Array[]): number {
  return buffers.reduce((total, buffer) => total + buffer.length, 0);
}

function scatter(bytes: Uint8Array, buffers: readonly Uint8Array[]): void {
  let at = 0;
  for (const buffer of buffers) {
    buffer.set(bytes.subarray(at, at + buffer.length));
    at += buffer.length;
  }
}

export function streamCalls(guest: Guest): ImportTable {
  const { process } = guest;

  const diskFile = (fd: number, rights: number): DiskFile | Errno => {
    const file = guest.file(fd, rights);
    return file instanceof Errno || file instanceof DiskFile ? file : ESPIPE;
  };
  const report = (count: number | Errno, result: number): number => {
    if (count instanceof Errno) return count.wasi;
    guest.setU32(result, count);
    return SUCCESS;
  };
  const seek = (fd: number, rights: number, offset: bigint, whence: number, result: number): number => {
    const file = guest.file(fd, rights);
    if (file instanceof Errno) return file.wasi;
    const position = whence in WHENCE ? file.seek(Number(offset), WHENCE[whence]) : EINVAL;
    if (position instanceof Errno) return position.wasi;
    guest.setU64(result, position);
    return SUCCESS;
  };

  return {
    fd_read(fd: number, vectors: number, count: number, result: number) {
      const file = guest.file(fd, RIGHTS.read);
      if (file instanceof Errno) return file.wasi;
      const buffers = guest.vectors(vectors, count);
      const wanted = totalLength(buffers);
      if (wanted === 0) return report(file.readable ? 0 : EBADF, result);
      return whenReady(guest, () => {
        const bytes = process.tryRead(fd, wanted);
        if (bytes instanceof WaitQueue) return file.nonBlocking ? EAGAIN.wasi : bytes;
        if (bytes instanceof Errno) return bytes.wasi;
        scatter(bytes, buffers);
        return report(bytes.length, result);
      });
    },

    fd_write(fd: number, vectors: number, count: number, result: number) {
      const file = guest.file(fd, RIGHTS.write);
      if (file instanceof Errno) return file.wasi;
      const bytes = concatBytes(guest.vectors(vectors, count));
      let written = 0;
      return whenReady(guest, () => {
        do {
          const step = process.tryWrite(fd, written === 0 ? bytes : bytes.subarray(written));
          if (step instanceof WaitQueue) return file.nonBlocking ? report(written || EAGAIN, result) : step;
          if (step instanceof Errno) return report(written || step, result);
          written += step;
        } while (written < bytes.length);
        return report(written, result);
      });
    },

    fd_pread(fd: number, vectors: number, count: number, offset: bigint, result: number) {
      const file = diskFile(fd, RIGHTS.read);
      if (file instanceof Errno) return file.wasi;
      if (!file.readable) return EBADF.wasi;
      const buffers = guest.vectors(vectors, count);
      const bytes = offset < 0 ? EINVAL : file.readAt(Number(offset), totalLength(buffers));
      if (bytes instanceof Errno) return bytes.wasi;
      scatter(bytes, buffers);
      return report(bytes.length, result);
    },

    fd_pwrite(fd: number, vectors: number, count: number, offset: bigint, result: number) {
      const file = diskFile(fd, RIGHTS.write);
      if (file instanceof Errno) return file.wasi;
      const bytes = concatBytes(guest.vectors(vectors, count));
      return report(offset < 0 ? EINVAL : file.writeAt(Number(offset), bytes), result);
    },

    fd_seek: (fd: number, offset: bigint, whence: number, result: number) =>
      seek(fd, RIGHTS.seek, offset, whence, result),
    fd_tell: (fd: number, result: number) => seek(fd, RIGHTS.tell, 0n, WHENCE.indexOf('current'), result),
  };
}
