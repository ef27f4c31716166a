// Completion at a prompt, which also knows the shell's variables, its jobs and the rules of `complete`.
import { baseName } from '../../../fs/paths.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import type { Completion } from '../../../syntax/editing.ts';
import type { CompletionContext } from '../../language.ts';
import { applyRule, type Candidates, DEFAULT_RULE, namesFor } from '../builtins/completion.ts';
import { enterBindings } from '../exec/assignments.ts';
import { IndexedArray } from '../state/arrays.ts';
import { variableNames } from '../state/describe.ts';
import { BuiltinError } from '../state/errors.ts';
import type { Shell } from '../state/shell.ts';
import { INDEXED } from '../state/variables.ts';
import { backslashQuote } from '../syntax/quote.ts';
import { complete, PATH_ONLY, withoutQuotes, writtenCommand } from './complete.ts';

/** What the operands of builtins are, as `compgen -A` names them. */
// prettier-ignore
const OPERANDS = new Map(Object.entries({
  alias: 'alias', builtin: 'builtin', declare: 'variable', enable: 'builtin', export: 'variable', local: 'variable',
  read: 'variable', readonly: 'variable', shopt: 'shopt', typeset: 'variable', unalias: 'alias', unset: 'variable',
}));
const TAKES_JOBS = ['bg', 'disown', 'fg', 'jobs', 'wait'];

function* ruleCandidates(
  shell: Shell,
  rule: readonly string[],
  before: string,
): Syscall<Candidates | undefined> {
  const { variables } = shell;
  const { line, words } = writtenCommand(before);
  enterBindings(
    shell,
    Object.entries({ COMP_LINE: line, COMP_POINT: `${line.length}`, COMP_CWORD: `${words.length - 1}` }),
  );
  Object.assign(variables.ownIn('COMP_WORDS', variables.scope), {
    value: new IndexedArray([...words]),
    flags: INDEXED,
  });
  try {
    const [previous, current] = words.slice(-2);
    return yield* applyRule(shell, rule, [words[0], withoutQuotes(current), previous]);
  } catch (error) {
    if (error instanceof BuiltinError) return undefined;
    throw error;
  } finally {
    variables.leave();
  }
}

function itemsOf(shell: Shell, { found, options }: Candidates): Completion[] {
  const isPartial = options.has('nospace');
  return found.map((candidate): Completion => {
    if (!options.has('filenames')) {
      // A rule that turns the space off adds one of its own where a word is whole.
      return { text: candidate.trimEnd(), kind: 'option', isPartial: isPartial && !candidate.endsWith(' ') };
    }
    const text = options.has('noquote') ? candidate : backslashQuote(candidate);
    if (shell.process.files.kindOf(candidate) !== 'directory') return { text, kind: 'file', isPartial };
    return { text: text.replace(/\/?$/, '/'), kind: 'directory' };
  });
}

/** What can follow a builtin, where that is not a path. */
function builtinOperands(shell: Shell, words: readonly string[]): Completion[] | undefined {
  const [name] = words;
  const [previous, word] = words.slice(-2);
  const named = (action: string, lead = ''): Completion[] =>
    namesFor(shell, action).map((found) => ({
      text: lead + found.replace(action === 'signal' && !word.includes('SIG') ? /^SIG/ : /^/, ''),
      kind: action === 'variable' ? 'variable' : 'option',
    }));
  if (word.startsWith('%') || (word === '' && TAKES_JOBS.includes(name))) {
    return shell.jobs.jobs.map((job) => ({ text: `%${job.id}`, kind: 'job', description: job.text }));
  }
  if (name === 'kill' && /^-[A-Z]/.test(word)) return named('signal', '-');
  if (word.startsWith('-') || word.includes('=')) return undefined;
  if ((name === 'kill' && previous === '-s') || (name === 'trap' && words.length > 2)) return named('signal');
  if (name === 'set' && /^[-+]\w*o$/.test(previous)) return named('setopt');
  if (name === 'unset' && words.includes('-f')) return named('function');
  const action = OPERANDS.get(name);
  return action === undefined ? undefined : named(action);
}

export function* completeInShell(
  shell: Shell,
  text: string,
  offset: number,
): Syscall<CompletionContext | undefined> {
  const context = complete(text, offset, variableNames(shell));
  const words = context?.words ?? [];
  if (!context || words.length < 2 || words[0] === PATH_ONLY) return context;
  const { span } = context;
  const rule = shell.completions.get(baseName(words[0])) ?? shell.completions.get(DEFAULT_RULE);
  if (!rule || !shell.options.progcomp) {
    const items = builtinOperands(shell, words);
    return items ? { span, items } : context;
  }
  const candidates = yield* ruleCandidates(shell, rule, text.slice(0, offset));
  if (!candidates?.found.length && candidates?.options.has('bashdefault')) return context;
  return { span, items: candidates ? itemsOf(shell, candidates) : [] };
}
