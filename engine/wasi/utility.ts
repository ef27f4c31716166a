// Runs one of our own modules. They block through Asyncify: an import that has to wait unwinds the module's
// stack into its memory, the process waits as any other does, and the stack is then wound back to that import.
import { compileAsset } from '../kernel/assets.ts';
import type { Program } from '../kernel/exec.ts';
import type { Process } from '../kernel/process.ts';
import type { Syscall } from '../kernel/wait.ts';
import type { ImportTable } from './abi.ts';
import { extensionCalls } from './extensions.ts';
import { Guest } from './guest.ts';
import { acquireMemory, MEMORY_BASE } from './memory-pool.ts';
import { BLOCKING_CALLS, PREVIEW1, preview1Calls } from './preview1.ts';
import { statusOfThrow } from './traps.ts';

/** Two words, the save area's next free byte and its end, and then the area. */
const SAVE_AREA = 1024;

interface UtilityExports {
  _start(): void;
  asyncify_start_unwind(area: number): void;
  asyncify_stop_unwind(): void;
  asyncify_start_rewind(area: number): void;
  asyncify_stop_rewind(): void;
}

class Suspender {
  private readonly guest: Guest;
  private exports: UtilityExports | undefined;
  private pending: Syscall<number> | undefined;
  /** Set while rewinding: what the import that waited gives. */
  private answer: number | undefined;

  constructor(guest: Guest) {
    this.guest = guest;
  }

  allowWaiting(table: ImportTable, name: string): void {
    const call = table[name];
    table[name] = (...args) => {
      const { answer } = this;
      if (answer !== undefined) {
        this.answer = undefined;
        this.exports?.asyncify_stop_rewind();
        return answer;
      }
      const result = call(...args);
      if (typeof result !== 'object') return result;
      this.pending = result;
      this.guest.setU32(SAVE_AREA, SAVE_AREA + 8);
      this.guest.setU32(SAVE_AREA + 4, MEMORY_BASE);
      this.exports?.asyncify_start_unwind(SAVE_AREA);
      return 0;
    };
  }

  *run(exports: UtilityExports): Syscall<void> {
    this.exports = exports;
    this.enter(exports);
    while (this.pending) {
      const { pending } = this;
      this.pending = undefined;
      exports.asyncify_stop_unwind();
      this.answer = yield* pending;
      exports.asyncify_start_rewind(SAVE_AREA);
      this.enter(exports);
    }
  }

  private enter(exports: UtilityExports): void {
    try {
      exports._start();
    } catch (thrown) {
      // A utility's way out on a fatal error is not instrumented, and ends its unwinding with a trap.
      if (!this.pending || !(thrown instanceof WebAssembly.RuntimeError)) throw thrown;
    }
  }
}

function* runUtility(process: Process, module: WebAssembly.Module, command: string): Syscall<number> {
  const guest = new Guest(process, true);
  guest.memory = yield* acquireMemory(process);
  if (!guest.memory) {
    yield* process.write(2, `${command}: cannot start: this host allows no more WASI programs at once\n`);
    return 126;
  }
  // The module picks its command by the first argument, whatever the file was called.
  const preview1 = preview1Calls(guest, [command, ...process.argv.slice(1)], process.env);
  const tidepool = extensionCalls(guest);
  const suspender = new Suspender(guest);
  for (const name of BLOCKING_CALLS) suspender.allowWaiting(preview1, name);
  suspender.allowWaiting(tidepool, 'wait');
  try {
    const instance = new WebAssembly.Instance(module, {
      [PREVIEW1]: preview1,
      tidepool,
      env: { memory: guest.memory },
    });
    yield* suspender.run(instance.exports as unknown as UtilityExports);
    return 0;
  } catch (thrown) {
    return yield* statusOfThrow(process, thrown);
  }
}

export async function loadUtility(asset: string, command: string): Promise<Program> {
  const module = await compileAsset(asset);
  return (process) => runUtility(process, module, command);
}
