// Redirections. Each is made in the shell's own descriptor table, and what it displaces is kept to put back.
import { EBADF, Errno } from '../../../fs/errno.ts';
import type { OpenOptions } from '../../../fs/files.ts';
import { OpenFile } from '../../../kernel/open-file.ts';
import {
  awaitFifo,
  FOR_APPENDING,
  FOR_READING,
  FOR_WRITING,
  PendingFifo,
  tryOpen,
} from '../../../kernel/open.ts';
import { pipeHolding } from '../../../kernel/pipe.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { encodeText } from '../../../text/utf8.ts';
import { compileWords } from '../expand/arguments.ts';
import type { Expander } from '../expand/values.ts';
import { compileText, parseLate } from '../expand/words.ts';
import { assignReference, getReference } from '../state/access.ts';
import { AssignmentError, FatalError, ShellError } from '../state/errors.ts';
import type { Run, Shell } from '../state/shell.ts';
import { finished } from '../state/step.ts';
import type { Command, HereDocument, Redirect } from '../syntax/ast.ts';
import { parseReference } from '../syntax/names.ts';
import { HERE_DOCUMENT } from '../syntax/words.ts';
import { handleSignals } from './traps.ts';

/**
 * Says whether the redirections were made. If not, the user has been told why.
 * With `isolated`, as for a program, even an expansion's error fails only this command.
 */
export type Redirector = (shell: Shell, isolated?: boolean) => Syscall<boolean>;

/** Fails the command that it belongs to, and nothing more. */
class RedirectError extends ShellError {}

const FIRST_NAMED_FD = 10;
const FOR_BOTH: OpenOptions = { read: true, write: true, create: true };

/** Puts `file` at `fd`, or closes that, until the redirections are undone. */
export function place(shell: Shell, fd: number, file: OpenFile | undefined): void {
  const { descriptors } = shell.process;
  shell.displaced.push({ fd, file: descriptors.setAside(fd) });
  if (!file) descriptors.close(fd);
  else if (descriptors.set(fd, file)) {
    if (fd >= shell.process.limits.descriptors) shell.process.kernel.noteLimit('descriptors');
    throw new RedirectError(`${fd}: ${EBADF.message}`);
  }
}

/** A process that exists only for this command has no need to undo them, and must not hold a pipe open for that. */
export function settleRedirections(shell: Shell, command: Command, mark: number): void {
  if (shell.soleCommand !== command) return;
  shell.readsPipe ||= shell.displaced.some(({ fd }) => fd === 0);
  shell.keepsRedirections = true;
  undoRedirections(shell, mark);
}

/** Undoes the redirections made since `shell.displaced` had this length. */
export function undoRedirections(shell: Shell, mark: number): void {
  const { descriptors } = shell.process;
  const keeps = shell.keepsRedirections;
  shell.keepsRedirections = false;
  for (const { fd, file } of shell.displaced.splice(mark).reverse()) {
    if (!keeps && file) descriptors.set(fd, file);
    else if (!keeps) descriptors.close(fd);
    if (file) descriptors.releaseAside(file);
  }
}

/** The result is retained. */
function* openFile(shell: Shell, path: string, operator: string): Syscall<OpenFile> {
  const { process } = shell;
  if (/^\/dev\/(?:tcp|udp)\//.test(path)) throw new RedirectError(`${path}: there is no network here`);
  const overwrites = operator === '>' || operator === '&>' || operator === '>&';
  if (overwrites && shell.options.noclobber && process.files.kindOf(path) === 'file') {
    throw new RedirectError(`${path}: cannot overwrite existing file`);
  }
  const options =
    operator === '<'
      ? FOR_READING
      : operator === '<>'
        ? FOR_BOTH
        : operator.endsWith('>>')
          ? FOR_APPENDING
          : FOR_WRITING;
  for (;;) {
    const opened = tryOpen(process, path, options);
    if (opened instanceof Errno) throw new RedirectError(`${path}: ${opened.message}`);
    if (!(opened instanceof PendingFifo)) return opened.retain();
    const end = yield* awaitFifo(process, opened, options, { interruptible: true });
    if (end instanceof OpenFile) return end;
    yield* handleSignals(shell);
  }
}

function compileDocument(document: HereDocument): Expander<string> {
  let expand: Expander<string> | undefined;
  if (document.quoted) return () => document.body;
  return (shell) =>
    (expand ??= compileText(parseLate(document.body, HERE_DOCUMENT, document.line).parts, 'none', true))(
      shell,
    );
}

function compileRedirect(redirect: Redirect): (shell: Shell) => Syscall<void> {
  const { operator, target, document } = redirect;
  const fd = redirect.fd ?? (operator.startsWith('<') ? 0 : 1);
  const variable = parseReference(redirect.variable ?? '');

  /** Takes over one reference to `file`. */
  function install(shell: Shell, file: OpenFile, alsoErrors = false): void {
    try {
      if (!variable) {
        place(shell, fd, file);
        if (alsoErrors) place(shell, 2, file);
        return;
      }
      const chosen = shell.process.descriptors.add(file, FIRST_NAMED_FD);
      if (chosen instanceof Errno) throw new RedirectError(`cannot duplicate fd: ${chosen.message}`);
      if (shell.options.varredir_close) shell.displaced.push({ fd: chosen, file: undefined });
      assignReference(shell, variable, String(chosen));
    } finally {
      file.release();
    }
  }

  function close(shell: Shell): void {
    if (!variable) return place(shell, fd, undefined);
    const named = getReference(shell, variable) ?? '';
    if (!/^\d+$/.test(named)) throw new RedirectError(`${redirect.variable}: ambiguous redirect`);
    place(shell, Number(named), undefined);
  }

  function duplicate(shell: Shell, from: number, moves: boolean): void {
    if (from === fd && !variable) return;
    const { descriptors } = shell.process;
    const file = descriptors.get(from);
    if (!file) throw new RedirectError(`${moves ? from : target.text}: ${EBADF.message}`);
    // As in bash, a moved descriptor comes back only if it took another's place.
    const comesBack = !variable && descriptors.get(fd) !== undefined;
    install(shell, file.retain());
    if (moves && comesBack) place(shell, from, undefined);
    else if (moves) descriptors.close(from);
  }

  if (document || operator === '<<<') {
    const textOf = document ? compileDocument(document) : compileText(target.parts);
    return function* (shell) {
      const text = yield* finished(textOf(shell));
      install(shell, pipeHolding(encodeText(document ? text : `${text}\n`)).retain());
    };
  }
  const fieldsOf = compileWords([target]);
  const wholeOf = compileText(target.parts);
  return function* (shell) {
    const fields = shell.options.posix ? [yield* finished(wholeOf(shell))] : yield* finished(fieldsOf(shell));
    if (fields.length !== 1) throw new RedirectError(`${target.text}: ambiguous redirect`);
    const [word] = fields;
    if (operator === '<&' || operator === '>&') {
      if (word === '-') return close(shell);
      if (/^\d+-?$/.test(word)) return duplicate(shell, parseInt(word), word.endsWith('-'));
      if (word === '') throw new RedirectError(`${target.text}: ${EBADF.message}`);
      if (operator === '<&' || fd !== 1 || variable) throw new RedirectError(`${word}: ambiguous redirect`);
    }
    install(shell, yield* openFile(shell, word, operator), operator.includes('&'));
  };
}

export function compileRedirects(redirects: readonly Redirect[]): Redirector {
  const steps = redirects.map(compileRedirect);
  return function* (shell, isolated = false) {
    let index = 0;
    try {
      for (; index < steps.length; index++) yield* steps[index](shell);
      return true;
    } catch (error) {
      if (!(error instanceof ShellError)) throw error;
      shell.reportOnce(error);
      const inDocument = redirects[index].document !== undefined && !(error instanceof FatalError);
      if (isolated || inDocument || error instanceof RedirectError || error instanceof AssignmentError)
        return false;
      throw error;
    }
  };
}

/** Closes a command's process substitutions after it, if its text may have any. */
export function closingSubstitutions(words: readonly { readonly text: string }[], run: Run): Run {
  if (!words.some(({ text }) => /[<>]\(/.test(text))) return run;
  return function* (shell): Syscall<number> {
    const mark = shell.substitutionFds.length;
    try {
      return yield* finished(run(shell));
    } finally {
      for (const fd of shell.substitutionFds.splice(mark)) shell.process.descriptors.close(fd);
    }
  };
}
