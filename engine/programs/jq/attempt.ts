// One run of jq's module from its start, on what has been recorded so far: the C library's calls to the system.
import { EBADF, ENOTTY, Errno, ERANGE, ESPIPE } from '../../fs/errno.ts';
import { KIND_BITS, type Stat } from '../../fs/stat.ts';
import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { encodeText } from '../../text/utf8.ts';
import { Failure, must } from '../lib/errors.ts';
import { GrowingBytes } from '../lib/growing-bytes.ts';
import { type Imports, type Machine, sizeOfTexts } from './machine.ts';
import { FIRST_SHARE, GROWTH, type Input, type Recorded, Stall } from './recorded.ts';
import { timeImports } from './time-imports.ts';

class Exited {
  readonly status: number;

  constructor(status: number) {
    this.status = status;
  }
}

const ABORTED = 134;
/** The most output that an attempt holds before it stops to pass it on. */
const LARGEST_SHARE = 64 * FIRST_SHARE;
// Where Emscripten's `struct stat` has the fields that jq reads.
const STAT_BYTES = 96;
const STAT_MODE = 4;
const STAT_SIZE = 24;
// WASI's `fdstat`: a character device with no right to seek is a terminal.
const FDSTAT_BYTES = 24;
const CHARACTER_DEVICE = 2;
const AT_SYMLINK_NOFOLLOW = 0x100;

export class Attempt {
  /** Bytes written to stdout and stderr together, including those that earlier attempts passed on. */
  written = 0;
  private readonly process: Process;
  private readonly machine: Machine;
  private readonly recorded: Recorded;
  private readonly passedOn: number;
  private readonly output: { readonly fd: number; readonly data: GrowingBytes }[] = [];
  private readonly readers = new Map<number, { readonly input: Input; position: number }>();
  private opens = 0;
  private clockReads = 0;

  constructor(process: Process, machine: Machine, recorded: Recorded, passedOn: number) {
    this.process = process;
    this.machine = machine;
    this.recorded = recorded;
    this.passedOn = passedOn;
    this.readers.set(0, { input: recorded.stdin, position: 0 });
  }

  /** Gives jq's status, or why it stopped short. */
  run(): number | Stall | Failure {
    try {
      return this.machine.run(['jq', ...this.process.argv.slice(1)], this.imports());
    } catch (error) {
      if (error instanceof Exited) return error.status;
      if (error instanceof Stall || error instanceof Failure) return error;
      if (error instanceof WebAssembly.RuntimeError) return new Failure(`crashed: ${error.message}`, ABORTED);
      throw error;
    }
  }

  /** Writes the output that no earlier attempt had. */
  *passOn(): Syscall<void> {
    for (const { fd, data } of this.output) {
      const errno = yield* this.process.write(fd, data.bytes);
      if (fd === 1) must(errno, 'error: writing output failed');
    }
  }

  private imports(): Imports {
    const { process, machine, recorded } = this;
    const { files } = process;
    const variables = Array.from(process.env, ([name, value]) => `${name}=${value}`);
    const exit = (status: number): never => {
      throw new Exited(status);
    };
    const statAt = (path: number, result: number, follow: boolean): number =>
      this.setStat(result, files.stat(machine.text(path), follow));
    // Calls named after Linux's give a negative errno, and those named after WASI's a positive one.
    return {
      ...timeImports(machine, process.env.get('TZ')),
      exit,
      processExit: exit,
      abort: () => exit(ABORTED),
      assertFail(condition: number) {
        throw new Failure(`assertion failed: ${machine.text(condition)}`, ABORTED);
      },
      callSignalHandler: () => undefined,
      clearKeepAlive: () => undefined,
      resizeHeap: (size: number) => machine.grow(size >>> 0, process.limits.moduleMemoryBytes),
      now: () => recorded.now(this.clockReads++),
      random(buffer: number, size: number) {
        machine.bytes.set(recorded.random.subarray(0, size), buffer);
        return 0;
      },
      environSizes(count: number, size: number) {
        machine.view.setUint32(count, variables.length, true);
        machine.view.setUint32(size, sizeOfTexts(variables), true);
        return 0;
      },
      environ(table: number, buffer: number) {
        machine.setTexts(table, buffer, variables);
        return 0;
      },
      getCwd: (buffer: number, size: number) =>
        sizeOfTexts([files.cwd]) > size ? -ERANGE.wasi : machine.setText(buffer, files.cwd),
      readLink(_folder: number, path: number, buffer: number, size: number) {
        const target = files.readLink(machine.text(path));
        if (target instanceof Errno) return -target.wasi;
        const bytes = encodeText(target).subarray(0, size);
        machine.bytes.set(bytes, buffer);
        return bytes.length;
      },
      stat: (path: number, result: number) => statAt(path, result, true),
      lstat: (path: number, result: number) => statAt(path, result, false),
      statAt: (_folder: number, path: number, result: number, flags: number) =>
        statAt(path, result, !(flags & AT_SYMLINK_NOFOLLOW)),
      fstat: (fd: number, result: number) => this.setStat(result, this.readers.get(fd)?.input.stat ?? EBADF),
      fdstat(fd: number, result: number) {
        machine.bytes.fill(0, result, result + FDSTAT_BYTES);
        if (fd <= 2 && process.terminalAt(fd)) machine.bytes[result] = CHARACTER_DEVICE;
        return 0;
      },
      open: (_folder: number, path: number) => this.open(machine.text(path)),
      close: (fd: number) => (this.readers.delete(fd) || fd <= 2 ? 0 : EBADF.wasi),
      read: (fd: number, vectors: number, count: number, result: number) =>
        this.read(fd, vectors, count, result),
      write: (fd: number, vectors: number, count: number, result: number) =>
        this.write(fd, vectors, count, result),
      seek: () => ESPIPE.wasi,
      fcntl: () => 0,
      ioctl: () => -ENOTTY.wasi,
    };
  }

  private setStat(address: number, stat: Stat | Errno): number {
    if (stat instanceof Errno) return -stat.wasi;
    const { bytes, view } = this.machine;
    bytes.fill(0, address, address + STAT_BYTES);
    view.setUint32(address + STAT_MODE, KIND_BITS[stat.kind] | stat.mode, true);
    view.setBigUint64(address + STAT_SIZE, BigInt(stat.size), true);
    return 0;
  }

  private open(path: string): number {
    const input = this.recorded.open(this.opens++, path);
    if (input instanceof Errno) return -input.wasi;
    const fd = 2 + this.opens;
    this.readers.set(fd, { input, position: 0 });
    return fd;
  }

  /** The buffers of a vectored read or write that are not empty. */
  private buffers(vectors: number, count: number): Uint8Array[] {
    const { bytes, view } = this.machine;
    const buffers: Uint8Array[] = [];
    for (let at = vectors; at < vectors + 8 * count; at += 8) {
      const [start, length] = [view.getUint32(at, true), view.getUint32(at + 4, true)];
      if (length > 0) buffers.push(bytes.subarray(start, start + length));
    }
    return buffers;
  }

  private read(fd: number, vectors: number, count: number, result: number): number {
    const reader = this.readers.get(fd);
    if (!reader) return EBADF.wasi;
    const [buffer] = this.buffers(vectors, count);
    const chunk = reader.input.read(reader.position, buffer.length);
    if (chunk instanceof Errno) return chunk.wasi;
    buffer.set(chunk);
    reader.position += chunk.length;
    this.machine.view.setUint32(result, chunk.length, true);
    return 0;
  }

  private write(fd: number, vectors: number, count: number, result: number): number {
    const share = Math.min(LARGEST_SHARE, Math.max(FIRST_SHARE, GROWTH * this.passedOn));
    if (this.written > this.passedOn + share) throw new Stall(function* () {});
    const before = this.written;
    for (const buffer of this.buffers(vectors, count)) {
      const repeated = Math.max(0, this.passedOn - this.written);
      this.written += buffer.length;
      if (repeated >= buffer.length) continue;
      if (this.output.at(-1)?.fd !== fd) this.output.push({ fd, data: new GrowingBytes() });
      this.output[this.output.length - 1].data.append(repeated > 0 ? buffer.subarray(repeated) : buffer);
    }
    this.machine.view.setUint32(result, this.written - before, true);
    return 0;
  }
}
