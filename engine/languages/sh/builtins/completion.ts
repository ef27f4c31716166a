// Programmable completion: `complete` keeps a rule for a command, and `compgen` applies one.
import { Errno } from '../../../fs/errno.ts';
import { commandsOnPath } from '../../../kernel/exec.ts';
import { SIGNAL_NAMES } from '../../../kernel/signals.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { escapePattern } from '../../../text/pattern.ts';
import { dispatch } from '../exec/dispatch.ts';
import { printLines } from '../exec/output.ts';
import { compileWords } from '../expand/arguments.ts';
import { matchPaths, separatorsOf } from '../expand/fields.ts';
import { matches } from '../expand/strings.ts';
import { expandTilde } from '../expand/tilde.ts';
import { parseLate } from '../expand/words.ts';
import { getScalar, getValue, itemsOf, unsetBinding } from '../state/access.ts';
import { variableNames } from '../state/describe.ts';
import { BuiltinError, UsageError } from '../state/errors.ts';
import { SET_OPTIONS, SHOPT_OPTIONS } from '../state/options.ts';
import type { Builtin, Shell } from '../state/shell.ts';
import { finished } from '../state/step.ts';
import { ARRAY, EXPORTED } from '../state/variables.ts';
import { RESERVED_WORDS } from '../syntax/names.ts';
import { quoteIfNeeded, singleQuote } from '../syntax/quote.ts';
import { WHOLE_TEXT } from '../syntax/words.ts';
import { readFlags } from './flags.ts';
import { ALL_TOPICS } from './help-topics.ts';
import { eachOperand } from './operands.ts';

/** The words of a rule, as `complete -p` lists them: pairs of an option and its value. */
type Rule = readonly string[];

export const DEFAULT_RULE = '-D';
const VALUED = 'oAGWPSXCF';
const OPTIONS = 'bashdefault default dirnames filenames noquote nosort nospace plusdirs'.split(' ');
// prettier-ignore
const ACTION_LETTERS = new Map(Object.entries({
  a: 'alias', b: 'builtin', c: 'command', d: 'directory', e: 'export', f: 'file', g: 'group', j: 'job',
  k: 'keyword', s: 'service', u: 'user', v: 'variable',
}));

function pathsFrom(shell: Shell, word: string, foldersOnly: boolean): string[] {
  const { files } = shell.process;
  const folder = word.slice(0, word.lastIndexOf('/') + 1);
  const real = folder.replace(/^~([^/]*)/, (whole, user: string) => expandTilde(shell, user) ?? whole);
  const entries = files.readDirectory(real || '.');
  const names = entries instanceof Errno ? [] : entries.map(({ name }) => name).sort();
  return names
    .filter((name) => !foldersOnly || files.kindOf(real + name) === 'directory')
    .map((name) => folder + name);
}

function variablesWith(shell: Shell, flag: number): string[] {
  return variableNames(shell).filter((name) => {
    const variable = shell.variables.get(name);
    return variable?.value !== undefined && (flag === 0 || variable.flags & flag);
  });
}

function jobNames(shell: Shell, state?: string): string[] {
  return shell.jobs.jobs
    .filter((job) => job.state === (state ?? job.state))
    .map(({ text }) => text.split(' ')[0]);
}

const ACTIONS = new Map(
  Object.entries<(shell: Shell, word: string) => Iterable<string>>({
    alias: (shell) => [...shell.aliases.all.keys()].sort(),
    arrayvar: (shell) => variablesWith(shell, ARRAY),
    binding: () => [],
    builtin: (shell) => shell.effects.builtins.keys(),
    command: (shell) => [
      ...shell.aliases.all.keys(),
      ...RESERVED_WORDS,
      ...shell.functions.all.keys(),
      ...shell.effects.builtins.keys(),
      ...commandsOnPath(shell.process.files, getScalar(shell, 'PATH')),
    ],
    directory: (shell, word) => pathsFrom(shell, word, true),
    disabled: (shell) => shell.disabledBuiltins,
    enabled: (shell) => [...shell.effects.builtins.keys()].filter((name) => shell.findBuiltin(name)),
    export: (shell) => variablesWith(shell, EXPORTED),
    file: (shell, word) => pathsFrom(shell, word, false),
    function: (shell) => [...shell.functions.all.keys()].sort(),
    group: () => ['root', 'user'],
    helptopic: () => ALL_TOPICS.map(({ name }) => name),
    hostname: () => ['localhost'],
    job: (shell) => jobNames(shell),
    keyword: () => RESERVED_WORDS,
    running: (shell) => jobNames(shell, 'running'),
    service: () => [],
    setopt: () => SET_OPTIONS,
    shopt: () => SHOPT_OPTIONS,
    signal: () => [
      'EXIT',
      ...SIGNAL_NAMES.filter(Boolean).map((name) => `SIG${name}`),
      'DEBUG',
      'ERR',
      'RETURN',
    ],
    stopped: (shell) => jobNames(shell, 'stopped'),
    user: () => ['root', 'user'],
    variable: (shell) => variablesWith(shell, 0),
  }),
);

function valuesIn(rule: Rule, letter: string): string[] {
  return rule.filter((_, index) => index % 2 === 1 && rule[index - 1] === letter);
}

function readRule(
  argv: readonly string[],
  moreLetters: string,
): { rule: Rule; given: string; operands: string[] } {
  const flags = readFlags(
    argv,
    [...ACTION_LETTERS.keys()].join('') + VALUED.replace(/./g, '$&:') + moreLetters,
  );
  const pairs = flags.all.map(([letter, value]) => {
    if (letter === 'o' && !OPTIONS.includes(value))
      throw new BuiltinError(`${value}: invalid option name`, 2);
    if (letter === 'A' && !ACTIONS.has(value)) throw new BuiltinError(`${value}: invalid action name`, 2);
    const action = ACTION_LETTERS.get(letter);
    return action ? ['A', action] : [letter, value];
  });
  const rule = Array.from(VALUED, (letter) => pairs.filter(([other]) => other === letter)).flat(2);
  return { rule, given: [...flags.given.keys()].join(''), operands: flags.operands };
}

/** The list is split at IFS outside its quotes and expansions, and each piece is expanded. */
function* expandWordList(shell: Shell, list: string): Syscall<string[]> {
  const separators = separatorsOf(shell);
  const whole = parseLate(list, WHOLE_TEXT);
  const pieces: (typeof whole.parts)[number][][] = [[]];
  for (const part of whole.parts) {
    if (part.type !== 'literal') pieces[pieces.length - 1].push(part);
    else {
      const texts = Array.from(part.text, (character) => (separators.includes(character) ? '\0' : character));
      for (const [index, text] of texts.join('').split('\0').entries()) {
        if (index > 0) pieces.push([]);
        if (text) pieces[pieces.length - 1].push({ type: 'literal', text });
      }
    }
  }
  const { options } = shell;
  shell.options = { ...options, noglob: true };
  try {
    return yield* finished(compileWords(pieces.map((parts) => ({ ...whole, parts })))(shell));
  } finally {
    shell.options = options;
  }
}

export interface Candidates {
  readonly found: string[];
  /** The `-o` options, as `compopt` has left them. `filenames` is among them if the rule looked for paths. */
  readonly options: ReadonlySet<string>;
}

/** The names that one of `compgen -A`'s actions gives. */
export function namesFor(shell: Shell, action: string, word = ''): string[] {
  return [...(ACTIONS.get(action)?.(shell, word) ?? [])].filter((name) => name.startsWith(word));
}

/** `words` are the command's name, the word to complete, and the one before it. */
export function* applyRule(shell: Shell, rule: Rule, words: readonly string[]): Syscall<Candidates> {
  const word = words[1];
  const [glob, list, prefix = '', suffix = '', filter, command, name] = Array.from('GWPSXCF', (letter) =>
    valuesIn(rule, letter).at(-1),
  );
  const fits = (candidate: string): boolean => candidate.startsWith(word);
  const actions = valuesIn(rule, 'A');
  let found = actions.flatMap((action) => namesFor(shell, action, word));
  if (glob) found = found.concat(matchPaths(shell, glob));
  if (list) found = found.concat((yield* expandWordList(shell, list)).filter(fits));
  const options = (shell.completionOptions = new Set(valuesIn(rule, 'o')));
  if (glob || actions.includes('file') || actions.includes('directory')) options.add('filenames');
  try {
    if (name) {
      if (!shell.functions.get(name)) throw new BuiltinError(`function \`${name}' not found`);
      yield* finished(dispatch(shell, [name, ...words], false));
      found = found.concat(itemsOf(getValue(shell, 'COMPREPLY')));
      unsetBinding(shell, 'COMPREPLY');
    }
  } finally {
    shell.completionOptions = undefined;
  }
  if (command) {
    const text = [command, ...words.map(singleQuote)].join(' ');
    const output = yield* shell.effects.substitute(shell, { type: 'command', text, line: shell.line });
    found = found.concat(output.split('\n').filter(Boolean));
  }
  if (filter) {
    const keeps = /^!(?!\()/.test(filter);
    const pattern = filter.slice(Number(keeps)).replace(/(?<!\\)&/g, () => escapePattern(word));
    found = found.filter((candidate) => matches(shell, candidate, pattern) === keeps);
  }
  found = found.map((candidate) => prefix + candidate + suffix);
  if (options.has('plusdirs') || (found.length === 0 && options.has('dirnames'))) {
    found = found.concat(namesFor(shell, 'directory', word));
    options.add('filenames');
  }
  if (found.length > 0 || !options.has('default')) return { found, options };
  return { found: namesFor(shell, 'file', word), options: options.add('filenames') };
}

export const compgen: Builtin = function* (shell, argv) {
  const { rule, operands } = readRule(argv, '');
  if (rule.length === 0) return 0;
  const { found } = yield* applyRule(shell, rule, ['compgen', operands[0] ?? '', '']);
  return yield* finished(printLines(shell, found, found.length > 0 ? 0 : 1));
};

function ruleOf(shell: Shell, name: string): Rule {
  const rule = shell.completions.get(name);
  if (!rule) throw new BuiltinError(`${name}: no completion specification`);
  return rule;
}

function describeRule(name: string, rule: Rule): string {
  const words = Array.from(VALUED).flatMap((letter) =>
    valuesIn(rule, letter).map((value) => {
      const [short] = [...ACTION_LETTERS].find(([, action]) => letter === 'A' && action === value) ?? [];
      return short ? `-${short}` : `-${letter} ${'oAF'.includes(letter) ? value : singleQuote(value)}`;
    }),
  );
  return ['complete', ...words, quoteIfNeeded(name)].join(' ');
}

export const complete: Builtin = (shell, argv) => {
  const { rule, given, operands } = readRule(argv, 'prDEI');
  if (/[EI]/.test(given)) throw new BuiltinError('-E and -I are not supported', 2);
  const named = given.includes('D') ? [DEFAULT_RULE] : operands;
  const isDefining = !/[pr]/.test(given) && argv.length > 1;
  if (isDefining && named.length === 0) throw new UsageError('');
  const lines: string[] = [];
  const status = eachOperand(
    shell,
    'complete',
    named.length > 0 ? named : [...shell.completions.all.keys()],
    (name) => {
      if (isDefining) return shell.completions.set(name, rule);
      const description = describeRule(name, ruleOf(shell, name));
      if (given.includes('r')) shell.completions.delete(name);
      else lines.push(description);
    },
  );
  return printLines(shell, lines, status);
};

export const compopt: Builtin = (shell, argv) => {
  const flags = readFlags(argv, '+Do:');
  const change = (options: Set<string>): Set<string> => {
    for (const [letter, value, sign] of flags.all) {
      if (letter !== 'o') continue;
      if (!OPTIONS.includes(value)) throw new BuiltinError(`${value}: invalid option name`, 2);
      if (sign === '+') options.delete(value);
      else options.add(value);
    }
    return options;
  };
  const names = flags.has('D') ? [DEFAULT_RULE] : flags.operands;
  if (names.length === 0) {
    change(shell.completionOptions ?? new Set());
    if (!shell.completionOptions) throw new BuiltinError('not currently executing completion function');
  }
  return eachOperand(shell, 'compopt', names, (name) => {
    const rule = ruleOf(shell, name);
    const old = valuesIn(rule, 'o');
    const options = [...change(new Set(old))].flatMap((option) => ['o', option]);
    shell.completions.set(name, [...options, ...rule.slice(2 * old.length)]);
  });
};
