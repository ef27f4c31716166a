// Command and process substitution.
import { Errno } from '../../../fs/errno.ts';
import { Job } from '../../../kernel/jobs.ts';
import type { OpenFile } from '../../../kernel/open-file.ts';
import { NO_DELIMITER } from '../../../kernel/open-file.ts';
import { PIPE_CAPACITY } from '../../../kernel/pipe.ts';
import type { ForkOptions } from '../../../kernel/process.ts';
import { PREEMPT, type Syscall } from '../../../kernel/wait.ts';
import { Source } from '../../../syntax/span.ts';
import { concatBytes, decodeText } from '../../../text/utf8.ts';
import { checkLimit } from '../state/errors.ts';
import type { Run, Shell } from '../state/shell.ts';
import type { Redirect, Substitution } from '../syntax/ast.ts';
import { parseScript } from '../syntax/parse.ts';
import { ParseError } from '../syntax/scanner.ts';
import { compileRedirects, undoRedirections } from './redirect.ts';
import { finalCommandOf, runSource } from './script.ts';
import { describe, forkShell, rememberChildren, waitForExit } from './subshell.ts';
import { waitFor } from './traps.ts';

const HIGHEST_FD = 63;
const compiled = new WeakMap<Substitution, Run>();

function runnerOf(shell: Shell, substitution: Substitution): Run {
  const { body, text, line } = substitution;
  // Aliases apply as they are when it runs, so with any about, the text is read again.
  if (!body || (shell.options.expand_aliases && shell.aliases.all.size > 0)) {
    return (child) =>
      runSource(child, new Source(child.source.name, text, line), { isFinal: true, isScript: true });
  }
  let run = compiled.get(substitution);
  if (!run) {
    const runBody = shell.effects.compile(body);
    const final = finalCommandOf(body);
    run = (child) => {
      child.finalCommand = final;
      return runBody(child);
    };
    compiled.set(substitution, run);
  }
  return run;
}

function start(shell: Shell, substitution: Substitution, options: ForkOptions): Shell {
  const argv = [substitution.body ? describe(substitution.body) : '`…`'];
  const child = forkShell(shell, runnerOf(shell, substitution), { ...options, argv });
  child.traceLevel++;
  child.loopDepth = shell.loopDepth;
  return child;
}

function* readToEnd(shell: Shell, file: OpenFile): Syscall<string> {
  const { process } = shell;
  const chunks: Uint8Array[] = [];
  for (let total = 0; ;) {
    const chunk = yield* waitFor(shell, () => file.read(PIPE_CAPACITY, NO_DELIMITER, process));
    if (chunk instanceof Errno || chunk.length === 0) break;
    chunks.push(chunk.slice());
    checkLimit(process.limits, 'stringLength', (total += chunk.length));
    if (chunk.length === PIPE_CAPACITY) yield PREEMPT;
  }
  let text = decodeText(concatBytes(chunks));
  if (text.includes('\0')) {
    shell.warn('warning: command substitution: ignored null byte in input');
    text = text.replaceAll('\0', '');
  }
  let end = text.length;
  while (text[end - 1] === '\n') end--;
  return text.slice(0, end);
}

/** The redirection of `$(< file)`, which needs no process. */
function loneInput({ body, text }: Substitution): Redirect | undefined {
  let command = body;
  try {
    if (!body && /^\s*<[^\n]*\s*$/.test(text)) [command] = parseScript(new Source('', text));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
  }
  if (command?.type !== 'simple' || command.words.length + command.assignments.length > 0) return undefined;
  const [redirect, ...others] = command.redirects;
  return others.length === 0 && redirect?.operator === '<' && !redirect.fd && !redirect.variable
    ? redirect
    : undefined;
}

function* readRedirected(shell: Shell, redirect: Redirect): Syscall<string> {
  const mark = shell.displaced.length;
  try {
    const file = (yield* compileRedirects([redirect])(shell, true))
      ? shell.process.descriptors.get(0)
      : undefined;
    shell.status = shell.substitutionStatus = file ? 0 : 1;
    return file ? yield* readToEnd(shell, file) : '';
  } finally {
    undoRedirections(shell, mark);
  }
}

function* substituteCommand(shell: Shell, substitution: Substitution): Syscall<string> {
  const redirect = loneInput(substitution);
  if (redirect) return yield* readRedirected(shell, redirect);
  const { reader, writer } = shell.process.createPipe();
  reader.retain();
  try {
    const child = start(shell, substitution, { stdout: writer });
    if (child.options.errexit && !child.options.inherit_errexit)
      child.options = { ...child.options, errexit: false };
    const text = yield* readToEnd(shell, reader);
    shell.status = shell.substitutionStatus = yield* waitForExit(shell, child.process);
    return text;
  } finally {
    reader.release();
  }
}

function* substituteProcess(shell: Shell, substitution: Substitution): Syscall<string> {
  const { descriptors } = shell.process;
  const { reader, writer } = shell.process.createPipe();
  const isInput = substitution.type === 'input';
  const child = start(shell, substitution, isInput ? { stdout: writer } : { stdin: reader });
  for (const other of shell.substitutionFds) child.process.descriptors.close(other);
  child.readsPipe ||= !isInput;
  let fd = HIGHEST_FD;
  while (fd > 3 && descriptors.get(fd)) fd--;
  const added = descriptors.add(isInput ? reader : writer, fd);
  if (typeof added === 'number') shell.substitutionFds.push((fd = added));
  shell.lastBackground = child.process.pid;
  rememberChildren(shell, new Job('', [child.process]));
  return `/dev/fd/${fd}`;
}

/** Nothing happens until the result is waited for, which the debugger relies on. */
export function substitute(shell: Shell, substitution: Substitution): Syscall<string> {
  return (substitution.type === 'command' ? substituteCommand : substituteProcess)(shell, substitution);
}
