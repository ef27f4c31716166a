// `set -x`.
import type { Syscall } from '../../../kernel/wait.ts';
import { expandPrompt } from '../expand/words.ts';
import { getScalar } from '../state/access.ts';
import { ShellError } from '../state/errors.ts';
import type { Element, Shell } from '../state/shell.ts';
import { finished } from '../state/step.ts';
import { quoteWord, singleQuote } from '../syntax/quote.ts';
import { countIn } from './script.ts';

const MASK = '***';

/** Expands PS4 ahead of a command, so that tracing it never has to wait. */
export function* prepareTrace(shell: Shell): Syscall<void> {
  const { options, status } = shell;
  let prefix = getScalar(shell, 'PS4') ?? '';
  if (/[$`\\]/.test(prefix)) {
    shell.options = { ...options, xtrace: false };
    try {
      prefix = yield* finished(expandPrompt(shell, prefix));
    } catch (error) {
      if (!(error instanceof ShellError)) throw error;
      shell.reportOnce(error);
    } finally {
      shell.options = options;
      shell.status = status;
    }
  }
  const [mark = ''] = prefix;
  shell.tracePrefix = mark.repeat(shell.traceLevel - 1) + prefix;
}

/** `shown`, or a mask if `text` holds a secret. */
export function masked(shell: Shell, text: string, shown = text): string {
  for (const secret of shell.origin.secrets) if (text.includes(secret)) return MASK;
  return shown;
}

export function trace(shell: Shell, line: string): void {
  shell.report(`${shell.tracePrefix}${line}\n`, countIn(shell, 'BASH_XTRACEFD'));
}

export function traceWords(shell: Shell, words: readonly string[]): void {
  trace(shell, words.map((word) => masked(shell, word, quoteWord(word))).join(' '));
}

/** `target` runs up to and including the `=`. */
export function traceAssignment(shell: Shell, target: string, value: string): void {
  trace(shell, target + masked(shell, value, value && quoteWord(value)));
}

export function traceArray(shell: Shell, target: string, elements: readonly Element[]): void {
  const items = elements.map(({ subscript, value }) => {
    const key = subscript === undefined ? '' : `[${singleQuote(subscript)}]=`;
    return key + masked(shell, value, singleQuote(value));
  });
  trace(shell, `${target}(${items.join(' ')})`);
}

/** Source text, in which a secret is still spelled out. */
export function maskWritten(text: string): string {
  return text.replace(/(?<![^\s=(])!'[^']*'!(?![^\s)])/g, MASK);
}
