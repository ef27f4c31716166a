// Making a shell, and running a whole script in it.
import { Errno } from '../../fs/errno.ts';
import { readLine } from '../../kernel/io.ts';
import type { Process } from '../../kernel/process.ts';
import { SIGNAL_NAMES } from '../../kernel/signals.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { Source } from '../../syntax/span.ts';
import { cleanScript } from '../../text/encodings.ts';
import { decodeText } from '../../text/utf8.ts';
import type { Script } from '../language.ts';
import { evaluate } from './arithmetic/evaluate.ts';
import { BUILTINS } from './builtins/index.ts';
import { readSource } from './builtins/running.ts';
import { compile } from './exec/compile.ts';
import { importEnvironment } from './exec/environment.ts';
import { callSource } from './exec/functions.ts';
import { parseOptionsOf, runSource } from './exec/script.ts';
import { substitute } from './exec/substitution.ts';
import { live } from './exec/traps.ts';
import { expandSubscript } from './expand/words.ts';
import { getScalar } from './state/access.ts';
import { Shell, type Effects, type Origin } from './state/shell.ts';
import { readLine as parseLine } from './syntax/commands.ts';
import { openScript } from './syntax/parse.ts';
import { ParseError } from './syntax/scanner.ts';

const EFFECTS: Effects = { builtins: BUILTINS, compile, substitute, evaluate, subscript: expandSubscript };

export type Setting = Pick<Origin, 'mode' | 'path' | 'interactive' | 'isSession'>;

export function createShell(process: Process, source: Source, setting: Setting): Shell {
  const ignored = [...SIGNAL_NAMES.keys()].filter((signal) => process.signals.get(signal) === 'ignore');
  const shell = new Shell(process, source, EFFECTS, {
    ...setting,
    pid: process.pid,
    parentPid: process.parentPid,
    startedAt: Date.now(),
    secrets: new Set(),
    foreignEnvironment: new Map(),
    initialValues: new Map(),
    ignoredSignals: new Set(ignored),
  });
  process.onExit(() => shell.release());
  importEnvironment(shell);
  return shell;
}

/** Runs a start-up file, if it is there. */
export function* runIfPresent(shell: Shell, path: string | undefined): Syscall<number> {
  const source = path ? yield* readSource(shell, path) : undefined;
  return source instanceof Source ? yield* callSource(shell, source) : 0;
}

export function runWhole(shell: Shell, source: Source): Syscall<number> {
  // As in bash, a file's last command is a child, so a script that runs itself meets the limit on processes.
  return runSource(shell, source, { isScript: true, isFinal: !shell.debug && shell.origin.mode === 'c' });
}

export function runScript(process: Process, { source, path, args, debug }: Script): Syscall<number> {
  const shell = createShell(process, source, {
    mode: path === undefined ? 'c' : '',
    path,
    interactive: false,
  });
  shell.args = args;
  shell.debug = debug;
  shell.isWatched = debug !== undefined;
  return live(shell, function* () {
    yield* runIfPresent(shell, getScalar(shell, 'BASH_ENV'));
    return yield* runWhole(shell, source);
  });
}

/** What the text still waits for: a here-document's delimiter, any further line (''), or nothing. */
function awaited(shell: Shell, text: string): string | undefined {
  const scanner = openScript(new Source('', text), parseOptionsOf(shell));
  try {
    while (parseLine(scanner));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    if (!error.diagnostic.incomplete) return undefined;
    return scanner.unfinishedDocuments[0]?.delimiter ?? '';
  }
  return scanner.unfinishedDocuments[0]?.delimiter ?? (/(?<!\\)(?:\\\\)*\\\n$/.test(text) ? '' : undefined);
}

/** A script on standard input is read no further than the command that runs, which may read the rest. */
export function* runStandardInput(shell: Shell): Syscall<number> {
  let text = '';
  let wanted: string | undefined;
  for (let firstLine = 1, count = 0; ; count++) {
    const bytes = yield* readLine(shell.process, 0);
    const isLast = bytes instanceof Errno || bytes.length === 0;
    const line = isLast ? '' : cleanScript(decodeText(bytes)).replaceAll('\0', '');
    text += line;
    if (!isLast && line.includes(wanted ?? '')) wanted = awaited(shell, text);
    if (!isLast && wanted !== undefined) continue;
    yield* runSource(shell, new Source(shell.source.name, text, firstLine), { isScript: true });
    if (isLast) return shell.status;
    text = '';
    firstLine = count + 2;
  }
}
