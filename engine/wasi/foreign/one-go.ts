// Running a module that cannot be suspended at all. Piped input is read in full before it starts, output
// that does not fit is kept until it ends, and a sleep spins.
import { EBADF, EFBIG, ENOTSUP, Errno } from '../../fs/errno.ts';
import type { Link } from '../../fs/wasmfs.ts';
import { limitMessage } from '../../kernel/limits.ts';
import { DiskFile, OpenFile } from '../../kernel/open-file.ts';
import { PipeEnd, pipeHolding } from '../../kernel/pipe.ts';
import type { Process } from '../../kernel/process.ts';
import { Timer } from '../../kernel/scheduler.ts';
import { Killed } from '../../kernel/signals.ts';
import type { Terminal } from '../../kernel/terminal.ts';
import { TIME_SLICE } from '../../kernel/thread.ts';
import { PREEMPT, type Syscall, WaitQueue } from '../../kernel/wait.ts';
import { concatBytes } from '../../text/utf8.ts';
import type { ImportTable } from '../abi.ts';
import { BLOCKING_CALLS } from '../preview1.ts';
import { ModuleExit } from '../wasmer.ts';
import type { Driver } from './driver.ts';

/** What each kept write costs beside its bytes. */
const WRITE_OVERHEAD = 64;

interface Backlog {
  readonly writes: { readonly target: OpenFile; readonly bytes: Uint8Array }[];
  room: number;
}

/** Stands in for an output that may block, and never does. */
class PatientOutput extends OpenFile {
  private readonly target: OpenFile;
  private readonly backlog: Backlog;

  constructor(target: OpenFile, backlog: Backlog) {
    super({ write: true });
    this.target = target;
    this.backlog = backlog;
  }

  override get terminal(): Terminal | undefined {
    return this.target.terminal;
  }

  override get link(): Link {
    return this.target.link;
  }

  read(): Errno {
    return EBADF;
  }

  write(bytes: Uint8Array): number | Errno {
    const { target, backlog } = this;
    if (backlog.writes.length === 0) {
      const result = target.write(bytes);
      if (!(result instanceof WaitQueue)) return result;
    }
    backlog.room -= bytes.length + WRITE_OVERHEAD;
    if (backlog.room < 0) throw new ModuleExit(1);
    backlog.writes.push({ target, bytes: bytes.slice() });
    return bytes.length;
  }

  /** The driver holds the target until the process ends. */
  protected close(): void {}
}

export class OneGoDriver implements Driver {
  private readonly process: Process;
  private readonly backlog: Backlog;

  constructor(process: Process) {
    this.process = process;
    this.backlog = { writes: [], room: process.limits.outputBytes };
  }

  *prepare(module: WebAssembly.Module): Syscall<string | undefined> {
    const { descriptors, limits } = this.process;
    const mayRead = WebAssembly.Module.imports(module).some(({ name }) => name === 'fd_read');
    if (!mayRead || !(descriptors.get(0) instanceof PipeEnd)) return undefined;
    const input = yield* this.readAhead();
    if (input instanceof Errno)
      return input === EFBIG ? limitMessage(limits, 'foreignInputBytes') : input.message;
    descriptors.set(0, pipeHolding(input));
    return undefined;
  }

  imports(calls: ImportTable): WebAssembly.ModuleImports {
    const imports = { ...calls };
    for (const name of BLOCKING_CALLS) {
      imports[name] = (...args) => {
        this.process.fuel = TIME_SLICE;
        const answer = calls[name](...args);
        return typeof answer === 'object' ? finishNow(answer) : answer;
      };
    }
    return imports;
  }

  *run(start: () => void): Syscall<void> {
    const { process } = this;
    const originals = [1, 2].map((fd) => this.makePatient(fd));
    let failure: { readonly thrown: unknown } | undefined;
    try {
      start();
    } catch (thrown) {
      if (thrown instanceof Killed) throw thrown;
      failure = { thrown };
    }
    for (const { target, bytes } of this.backlog.writes) {
      process.descriptors.set(1, target);
      yield* process.write(1, bytes);
    }
    originals.forEach((file, index) => file && process.descriptors.set(index + 1, file));
    if (this.backlog.room < 0) process.kernel.noteLimit('outputBytes');
    if (failure) throw failure.thrown;
  }

  private *readAhead(): Syscall<Uint8Array | Errno> {
    const chunks: Uint8Array[] = [];
    for (let total = 0; total <= this.process.limits.foreignInputBytes;) {
      const chunk = yield* this.process.read(0);
      if (chunk instanceof Errno) return chunk;
      if (chunk.length === 0) return concatBytes(chunks);
      chunks.push(chunk);
      total += chunk.length;
    }
    return EFBIG;
  }

  /** Gives the description that was replaced, if one was. */
  private makePatient(fd: number): OpenFile | undefined {
    const target = this.process.descriptors.get(fd);
    if (!target?.writable || target instanceof DiskFile) return undefined;
    target.retain();
    this.process.onExit(() => target.release());
    this.process.descriptors.set(fd, new PatientOutput(target, this.backlog));
    return target;
  }
}

/** Only time can pass while the module runs. A call that waits for anything else fails. */
function finishNow(call: Syscall<number>): number {
  for (;;) {
    const step = call.next();
    if (step.done) return step.value;
    const waitsForTime =
      step.value === PREEMPT || [step.value].flat().some((queue) => queue instanceof Timer);
    if (!waitsForTime) {
      call.return(ENOTSUP.wasi);
      return ENOTSUP.wasi;
    }
  }
}
