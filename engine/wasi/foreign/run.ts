// Runs a module that a user brought. It was not built with Asyncify, so it waits through JSPI where the host
// has that, and otherwise runs to its end in one go. Either way it may spin for ever between two calls, so
// after every call that changes something the host gets a checkpoint.
import { Errno } from '../../fs/errno.ts';
import { READ } from '../../fs/stat.ts';
import { readFile } from '../../kernel/io.ts';
import { limitMessage } from '../../kernel/limits.ts';
import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { ALL_RIGHTS, DIRECTORY_RIGHTS, type ImportTable } from '../abi.ts';
import { Guest } from '../guest.ts';
import { maximumPages } from '../memory-pool.ts';
import { PREVIEW1, preview1Calls } from '../preview1.ts';
import { statusOfThrow } from '../traps.ts';
import { capMemory } from './cap-memory.ts';
import type { Driver } from './driver.ts';
import { hasJspi, JspiDriver } from './jspi.ts';
import { OneGoDriver } from './one-go.ts';

export interface Preopen {
  readonly path: string;
  /** What the module calls it. */
  readonly name: string;
}

export interface ForeignLaunch {
  readonly path: string;
  readonly args: readonly string[];
  readonly env: ReadonlyMap<string, string>;
  readonly preopens: readonly Preopen[];
  /** Whether paths must stay inside the preopened folders. */
  readonly confined: boolean;
}

const CANNOT_RUN = 126;
const CHANGING_CALL = /write|_set_(size|times)|allocate|^path_(?!filestat_get|readlink)/;

/** Why the module cannot run here, if it cannot. */
function objection(module: WebAssembly.Module, calls: ImportTable): string | undefined {
  const missing = WebAssembly.Module.imports(module).find(
    (wanted) =>
      wanted.module !== PREVIEW1 || wanted.kind !== 'function' || !Object.hasOwn(calls, wanted.name),
  );
  if (missing)
    return `needs the import ${missing.module}.${missing.name}, which WASI preview 1 does not have`;
  const starts = WebAssembly.Module.exports(module).some(
    ({ name, kind }) => name === '_start' && kind === 'function',
  );
  return starts ? undefined : 'is not a WASI command: it exports no _start';
}

function* compile(process: Process, path: string): Syscall<WebAssembly.Module | string> {
  const bytes = yield* readFile(process, path);
  if (bytes instanceof Errno) return bytes.message;
  const capped = capMemory(bytes, maximumPages(process));
  if (!capped) return limitMessage(process.limits, 'moduleMemoryBytes');
  try {
    return yield* process.settle(WebAssembly.compile(capped as Uint8Array<ArrayBuffer>));
  } catch (error) {
    if (!(error instanceof WebAssembly.CompileError)) throw error;
    return `not a valid WebAssembly module (${error.message.replace(/^WebAssembly\.\w+\(\): /, '')})`;
  }
}

function* openFolders(guest: Guest, { preopens, confined }: ForeignLaunch): Syscall<string | undefined> {
  const { process } = guest;
  // Programs look for their folders from descriptor 3 on, and stop at the first that is none.
  for (const fd of process.descriptors.list()) if (fd > 2) process.descriptors.close(fd);
  for (const { path, name } of preopens) {
    const opened = yield* process.open(path, { read: true, directory: true });
    if (opened instanceof Errno) return `${path}: ${opened.message}`;
    const file = process.descriptors.get(opened);
    const fd = opened > 2 || !file ? opened : process.descriptors.add(file, 3);
    if (fd !== opened) process.descriptors.close(opened);
    if (fd instanceof Errno) return `${path}: ${fd.message}`;
    guest.grants.set(fd, { rights: DIRECTORY_RIGHTS, inheriting: ALL_RIGHTS, confined, preopen: name });
  }
  return undefined;
}

function addCheckpoints(calls: ImportTable, process: Process): void {
  for (const [name, call] of Object.entries(calls)) {
    if (!CHANGING_CALL.test(name)) continue;
    calls[name] = (...args) => {
      const answer = call(...args);
      process.kernel.checkpoint();
      return answer;
    };
  }
}

export function* runForeign(process: Process, launch: ForeignLaunch): Syscall<number> {
  const refuse = function* (reason: string): Syscall<number> {
    yield* process.write(2, `${launch.path}: ${reason}\n`);
    return CANNOT_RUN;
  };
  const module = yield* compile(process, launch.path);
  if (typeof module === 'string') return yield* refuse(module);

  const guest = new Guest(process, false);
  const calls = preview1Calls(guest, launch.args, launch.env);
  const driver: Driver = hasJspi() ? new JspiDriver(process) : new OneGoDriver(process);
  const problem =
    objection(module, calls) ?? (yield* openFolders(guest, launch)) ?? (yield* driver.prepare(module));
  if (problem) return yield* refuse(problem);
  addCheckpoints(calls, process);

  try {
    // Instantiating runs the module's start function, if it has one.
    process.kernel.checkpoint();
    const { exports } = yield* process.settle(
      WebAssembly.instantiate(module, { [PREVIEW1]: driver.imports(calls) }),
    );
    if (exports.memory instanceof WebAssembly.Memory) guest.memory = exports.memory;
    process.kernel.checkpoint();
    yield* driver.run(exports._start as () => void);
    return 0;
  } catch (thrown) {
    if (thrown instanceof WebAssembly.LinkError) return yield* refuse(thrown.message);
    return yield* statusOfThrow(process, thrown);
  }
}

/**
 * A module that is run as a command gets the whole filesystem. wasi-libc inherits no working directory and
 * resolves every path from a preopened folder, so `.` is ours, and each top-level folder has its own name.
 */
export function* runExecutable(process: Process): Syscall<number> {
  const entries = process.files.readDirectory('/');
  const folders = (entries instanceof Errno ? [] : entries).map(({ name }) => `/${name}`);
  const paths = ['.', ...folders].filter((path) => !process.files.access(`${path}/`, READ));
  return yield* runForeign(process, {
    path: process.executable,
    args: process.argv,
    env: process.env,
    preopens: paths.map((path) => ({ path, name: path })),
    confined: false,
  });
}
