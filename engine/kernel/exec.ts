// From a command's name to the program that runs it. A file's first bytes decide: a WASI module, one of our
// own commands, a `#!` line, or else a script for sh.
import { EACCES, EISDIR, ELOOP, ENOENT, ENOEXEC, Errno } from '../fs/errno.ts';
import type { Files } from '../fs/files.ts';
import { EXECUTE } from '../fs/stat.ts';
import { decodeDocument } from '../text/encodings.ts';
import { decodeText, encodeText } from '../text/utf8.ts';
import type { Process } from './process.ts';
import type { Syscall } from './wait.ts';

/** The life of a process. It gives the exit status. */
export type Program = (process: Process) => Syscall<number>;
export type ProgramLoader = () => Promise<Program>;

export interface Installed {
  /** Our own commands. Each has a file in /usr/bin that names it. */
  readonly commands: ReadonlyMap<string, ProgramLoader>;
  /** Runs the WASI module at the process's `executable`. */
  readonly wasm: ProgramLoader;
}

export interface Launch {
  readonly program: Program;
  readonly executable: string;
  readonly argv: readonly string[];
  /** The command's own name, if it is one of ours, whatever its file is called. */
  readonly command?: string;
  /** The file that was asked for, where an interpreter runs it. */
  readonly script?: string;
}

export const DEFAULT_PATH = '/usr/local/bin:/usr/bin:/bin';
const COMMAND_MARK = '\0tidepool ';
const WASM_MARK = '\0asm';
/** Room for a `#!` line as long as Linux takes, in UTF-16. */
const HEADER_BYTES = 512;
const MAX_INTERPRETERS = 4;

/** Shared by the sandboxes of a thread, so that a command that was loaded once starts without waiting. */
const loadedPrograms = new WeakMap<ProgramLoader, Program>();

/** The content of a command's file. */
export function commandFile(name: string): Uint8Array {
  return encodeText(`${COMMAND_MARK}${name}\n`);
}

/** The file that execvp would run: ENOENT if there is none, EACCES if those found may not be run. */
export function findCommand(files: Files, name: string, searchPath = DEFAULT_PATH): string | Errno {
  if (name.includes('/')) return name;
  let failure = ENOENT;
  for (const folder of name === '' ? [] : searchPath.split(':')) {
    const path = `${folder || '.'}/${name}`;
    const link = files.find(path);
    if (link instanceof Errno || link.node.kind === 'directory') continue;
    if (link.node.allows(EXECUTE)) return path;
    failure = EACCES;
  }
  return failure;
}

/** The names that can be run from `searchPath`, sorted. */
export function commandsOnPath(files: Files, searchPath = DEFAULT_PATH): string[] {
  const names = new Set<string>();
  for (const folder of searchPath.split(':')) {
    const entries = files.readDirectory(folder || '.');
    for (const { name } of entries instanceof Errno ? [] : entries) {
      const path = `${folder || '.'}/${name}`;
      if (files.kindOf(path) === 'file' && !files.access(path, EXECUTE)) names.add(name);
    }
  }
  return [...names].sort();
}

/** A shell's status for a command that could not be started. */
export function statusOfLaunchFailure(failure: Errno): number {
  return failure === ENOENT ? 127 : 126;
}

function lazily(load: ProgramLoader): Program {
  return (
    loadedPrograms.get(load) ??
    function* (process) {
      const program = yield* process.load(load());
      if (!program) return 126;
      loadedPrograms.set(load, program);
      return yield* program(process);
    }
  );
}

/** The interpreter of a `#!` line, and its one optional argument. */
function interpreterOf(firstLine: string): string[] {
  const match = /^#![ \t]*(\S+)[ \t]*(.*?)\s*$/.exec(firstLine);
  return match ? match.slice(1).filter((word) => word !== '') : [];
}

export function prepareLaunch(
  process: Process,
  path: string,
  argv: readonly string[],
  depth = 0,
): Launch | Errno {
  const link = process.files.find(path);
  if (link instanceof Errno) return link;
  const { node } = link;
  if (node.kind === 'directory') return EISDIR;
  if (node.kind !== 'file' || !node.allows(EXECUTE)) return EACCES;

  const header = node.view(0, HEADER_BYTES);
  const { commands, wasm } = process.kernel.installed;
  if (header[0] === 0 && decodeText(header.subarray(0, WASM_MARK.length)) === WASM_MARK) {
    return { program: lazily(wasm), executable: path, argv };
  }
  const [firstLine] = decodeDocument(header, true).split('\n', 1);
  if (firstLine.startsWith(COMMAND_MARK)) {
    const command = firstLine.slice(COMMAND_MARK.length);
    const load = commands.get(command);
    return load ? { program: lazily(load), executable: path, argv, command } : ENOEXEC;
  }
  if (firstLine.includes('\0')) return ENOEXEC;
  if (depth >= MAX_INTERPRETERS) return ELOOP;
  const named = interpreterOf(firstLine);
  const interpreter = named.length > 0 ? named : ['/usr/bin/bash'];
  const launch = prepareLaunch(process, interpreter[0], [...interpreter, path, ...argv.slice(1)], depth + 1);
  return launch instanceof Errno ? launch : { ...launch, script: path };
}
