import type { Syscall } from '../../kernel/wait.ts';
import type { ImportTable } from '../abi.ts';

/** A way for a foreign module to get through the calls that wait. */
export interface Driver {
  /** Gives the reason if the module cannot be run. */
  prepare(module: WebAssembly.Module): Syscall<string | undefined>;
  imports(calls: ImportTable): WebAssembly.ModuleImports;
  /** Runs the module to its end, and throws what it throws. */
  run(start: () => void): Syscall<void>;
}
