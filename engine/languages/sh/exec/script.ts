// The loop that reads a line of commands, runs it, and reads the next. A script is never parsed ahead, since
// one line can change how the next is read.
import type { Syscall } from '../../../kernel/wait.ts';
import { renderDiagnostic } from '../../../syntax/diagnostic.ts';
import { Source } from '../../../syntax/span.ts';
import { getScalar } from '../state/access.ts';
import {
  checkLimit,
  DiscardError,
  ExitRequest,
  FatalError,
  ShellError,
  STOP_RUNNING,
} from '../state/errors.ts';
import type { Shell } from '../state/shell.ts';
import { descend, finished } from '../state/step.ts';
import type { Command } from '../syntax/ast.ts';
import { readLine } from '../syntax/commands.ts';
import { openScript } from '../syntax/parse.ts';
import { ParseError, type ParseOptions, type Scanner } from '../syntax/scanner.ts';

export const SYNTAX_ERROR = 2;
/** Calls between two fresh starts of the host's stack. */
const CALLS_PER_CHAIN = 8;

export function parseOptionsOf(shell: Shell): ParseOptions {
  return {
    get extglob() {
      return shell.options.extglob;
    },
    get posix() {
      return shell.options.posix;
    },
    alias: (name) => (shell.options.expand_aliases ? shell.aliases.get(name) : undefined),
  };
}

/** Names the command, if any, after which nothing of `command` is left to do. */
export function finalCommandOf(command: Command): Command | undefined {
  const last = command.type === 'list' || command.type === 'logical' ? command.commands.at(-1) : undefined;
  return last ? finalCommandOf(last) : command;
}

/** Runs a function, a sourced file or an `eval`, within the limit on how deep those go. */
export function enterCall(shell: Shell, call: Syscall<number>): Syscall<number> {
  checkLimit(shell.process.limits, 'callDepth', shell.depth + 1);
  return shell.depth % CALLS_PER_CHAIN === CALLS_PER_CHAIN - 1 ? descend(call) : call;
}

/** A failed expansion abandons the line, and the script goes on with the next. */
function* runLine(shell: Shell, line: Command): Syscall<number> {
  const { conditionDepth, loopDepth } = shell;
  try {
    shell.status = yield* finished(shell.effects.compile(line)(shell));
  } catch (error) {
    if (error === STOP_RUNNING) return 0;
    if (!(error instanceof ShellError) || error instanceof FatalError || shell.subshellLevel > 0) throw error;
    if (shell.options.posix && !shell.origin.interactive) throw error;
    if (error instanceof DiscardError && shell.origin.mode === 'c') throw error;
    shell.reportOnce(error);
    shell.conditionDepth = conditionDepth;
    shell.loopDepth = loopDepth;
    shell.status = shell.pipeStatus = 1;
    if (shell.options.errexit && conditionDepth === 0 && error.endsStrictShell) throw new ExitRequest(1);
  }
  return shell.status;
}

/** As in bash, a fault between the parentheses of an array fails only its own line. */
function readSoundLine(shell: Shell, scanner: Scanner): Command | undefined {
  for (;;) {
    try {
      return readLine(scanner);
    } catch (error) {
      if (!(error instanceof ParseError) || !error.isInArray || shell.options.posix || shell.options.noexec)
        throw error;
      shell.report(renderDiagnostic(scanner.source, error.diagnostic));
      shell.status = 1;
      if (shell.options.errexit) throw new ExitRequest(1);
      scanner.at = scanner.lineEnd();
    }
  }
}

function nextLine(shell: Shell, scanner: Scanner): Command | undefined {
  const start = scanner.written(scanner.at);
  const line = readSoundLine(shell, scanner);
  if (shell.options.verbose) {
    shell.report(scanner.source.text.slice(start, scanner.written(scanner.at)).replace(/[^\n]$/, '$&\n'));
  }
  for (const { line: opened, delimiter } of scanner.unfinishedDocuments.splice(0)) {
    shell.line = scanner.lineAt(scanner.at - 1);
    shell.warn(`warning: here-document at line ${opened} delimited by end-of-file (wanted \`${delimiter}')`);
  }
  return line;
}

export interface SourceOptions {
  /** The process ends with this text, so that its last command may take the process's place. */
  readonly isFinal?: boolean;
  /** A syntax error ends the shell, and not only this text. */
  readonly isScript?: boolean;
}

/** Gives the status of the last command, or 0 if there is none. */
export function* runSource(shell: Shell, source: Source, options: SourceOptions = {}): Syscall<number> {
  const scanner = openScript(source, parseOptionsOf(shell));
  const { source: outerSource, line: outerLine } = shell;
  const statusBefore = shell.status;
  let status: number | undefined;
  shell.source = source;
  shell.settled = undefined;
  try {
    for (let line = nextLine(shell, scanner); line; line = nextLine(shell, scanner)) {
      if (shell.options.noexec && !shell.origin.interactive) continue;
      if (options.isFinal && scanner.atEnd) shell.finalCommand = finalCommandOf(line);
      status = yield* runLine(shell, line);
      if (shell.jump) break;
      if (shell.options.onecmd && options.isScript) throw new ExitRequest(status);
    }
    return status === undefined && shell.status === statusBefore ? 0 : shell.status;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    shell.report(renderDiagnostic(source, error.diagnostic));
    const isFatal = options.isScript || (shell.options.posix && !shell.origin.interactive);
    if (isFatal) throw new ExitRequest(SYNTAX_ERROR);
    return SYNTAX_ERROR;
  } finally {
    shell.source = outerSource;
    shell.line = outerLine;
  }
}

/** Runs a string in the current shell, as `eval` does. Its lines are counted on from `firstLine`. */
export function runText(shell: Shell, text: string, firstLine = shell.line): Syscall<number> {
  function* run(): Syscall<number> {
    shell.depth++;
    try {
      return yield* runSource(shell, new Source(shell.source.name, text, firstLine));
    } finally {
      shell.depth--;
    }
  }
  return enterCall(shell, run());
}

/** A variable that holds a count, or undefined if it holds none. */
export function countIn(shell: Shell, name: string): number | undefined {
  const text = getScalar(shell, name);
  return text && /^\d+$/.test(text) ? Number(text) : undefined;
}
