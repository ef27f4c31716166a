// Waiting through JavaScript Promise Integration. The module runs on a stack of its own; an import that has
// to wait hands its system call to the process, and suspends on a promise for the answer.
import type { Process } from '../../kernel/process.ts';
import { type Syscall, WaitQueue } from '../../kernel/wait.ts';
import type { ImportTable } from '../abi.ts';
import { BLOCKING_CALLS } from '../preview1.ts';
import type { Driver } from './driver.ts';

interface Jspi {
  readonly Suspending: new (call: (...args: never[]) => unknown) => WebAssembly.ImportValue;
  promising(start: () => void): () => Promise<void>;
}

const jspi = WebAssembly as unknown as Jspi;

export function hasJspi(): boolean {
  return 'Suspending' in WebAssembly && 'promising' in WebAssembly;
}

export class JspiDriver implements Driver {
  private readonly process: Process;
  private readonly progress = new WaitQueue('running');
  private request: { readonly call: Syscall<number>; readonly answer: (errno: number) => void } | undefined;

  constructor(process: Process) {
    this.process = process;
  }

  *prepare(): Syscall<undefined> {
    return undefined;
  }

  imports(calls: ImportTable): WebAssembly.ModuleImports {
    const imports: WebAssembly.ModuleImports = { ...calls };
    for (const name of BLOCKING_CALLS) {
      imports[name] = new jspi.Suspending((...args) => {
        const call = calls[name](...args);
        if (typeof call !== 'object') return call;
        return new Promise<number>((answer) => {
          this.request = { call, answer };
          this.progress.wakeAll();
        });
      });
    }
    return imports;
  }

  *run(start: () => void): Syscall<void> {
    let isOver = false;
    const finished = jspi.promising(start)();
    void Promise.allSettled([finished]).then(() => {
      isOver = true;
      this.progress.wakeAll();
    });
    while (!isOver) {
      const { request } = this;
      this.request = undefined;
      if (request) request.answer(yield* request.call);
      else yield this.progress;
    }
    yield* this.process.settle(finished);
  }
}
