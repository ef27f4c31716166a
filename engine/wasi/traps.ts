import type { Process } from '../kernel/process.ts';
import { SIGABRT } from '../kernel/signals.ts';
import type { Syscall } from '../kernel/wait.ts';
import { isStackOverflow } from '../text/stack-overflow.ts';
import { ModuleExit } from './wasmer.ts';

/** The status for what a module threw: its exit, or a trap, which is reported. Anything else is thrown on. */
export function* statusOfThrow(process: Process, thrown: unknown): Syscall<number> {
  if (thrown instanceof ModuleExit) return thrown.status;
  const isTrap = thrown instanceof WebAssembly.RuntimeError;
  // A RangeError is a pointer outside the memory, given to one of our imports.
  if (isStackOverflow(thrown) || !(isTrap || thrown instanceof RangeError)) throw thrown;
  yield* process.write(
    2,
    `${process.name}: crashed: ${isTrap ? thrown.message : 'bad address in a system call'}\n`,
  );
  return 128 + SIGABRT;
}
