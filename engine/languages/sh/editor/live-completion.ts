// Completion at a prompt, which also knows the shell's variables, its jobs and the rules of `complete`.
import { baseName } from '../../../fs/paths.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import type { Completion } from '../../../syntax/editing.ts';
import type { CompletionContext } from '../../language.ts';
import { applyRule, DEFAULT_RULE } from '../builtins/completion.ts';
import { enterBindings } from '../exec/assignments.ts';
import { IndexedArray } from '../state/arrays.ts';
import { variableNames } from '../state/describe.ts';
import { BuiltinError } from '../state/errors.ts';
import type { Shell } from '../state/shell.ts';
import { INDEXED } from '../state/variables.ts';
import { backslashQuote } from '../syntax/quote.ts';
import { complete } from './complete.ts';

function* ruleCandidates(shell: Shell, rule: readonly string[], words: readonly string[]): Syscall<string[]> {
  const { variables } = shell;
  const line = words.join(' ');
  enterBindings(
    shell,
    Object.entries({ COMP_LINE: line, COMP_POINT: `${line.length}`, COMP_CWORD: `${words.length - 1}` }),
  );
  Object.assign(variables.ownIn('COMP_WORDS', variables.scope), {
    value: new IndexedArray([...words]),
    flags: INDEXED,
  });
  try {
    return yield* applyRule(shell, rule, [words[0], words[words.length - 1], words[words.length - 2]]);
  } catch (error) {
    if (error instanceof BuiltinError) return [];
    throw error;
  } finally {
    variables.leave();
  }
}

export function* completeInShell(
  shell: Shell,
  text: string,
  offset: number,
): Syscall<CompletionContext | undefined> {
  const context = complete(text, offset, variableNames(shell));
  const words = context?.words ?? [];
  if (!context || words.length < 2) return context;
  const { span } = context;
  const word = words[words.length - 1];
  if (word.startsWith('%')) {
    return {
      span,
      items: shell.jobs.jobs.map((job) => ({ text: `%${job.id}`, kind: 'job', description: job.text })),
    };
  }
  const rule = shell.completions.get(baseName(words[0])) ?? shell.completions.get(DEFAULT_RULE);
  if (!rule || !shell.options.progcomp) return context;
  const items = (yield* ruleCandidates(shell, rule, words)).map((candidate): Completion => {
    const kind = shell.process.files.kindOf(candidate);
    if (kind === 'directory') return { text: `${backslashQuote(candidate).replace(/\/$/, '')}/`, kind };
    return kind
      ? { text: backslashQuote(candidate), kind: 'file' }
      : { text: candidate.trimEnd(), kind: 'option' };
  });
  return { span, items };
}
