// `set` and `shopt`.
import { printLines } from '../exec/output.ts';
import { BuiltinError, STOP_RUNNING, UsageError } from '../state/errors.ts';
import {
  findOption,
  isSupported,
  OPTION_LETTERS,
  SET_OPTIONS,
  SHOPT_OPTIONS,
  withOption,
  type OptionName,
} from '../state/options.ts';
import type { Builtin, Shell } from '../state/shell.ts';
import { readFlags } from './flags.ts';
import { listEverything } from './listing.ts';
import { eachOperand } from './operands.ts';

export function setOption(shell: Shell, name: OptionName, value: boolean): void {
  if (!isSupported(name, value, shell.atPrompt))
    throw new BuiltinError(`${name}: this setting is not supported`, 2);
  if (name !== 'login_shell' && name !== 'restricted_shell')
    shell.options = withOption(shell.options, name, value);
}

function describeOption(shell: Shell, name: OptionName, asCommand: boolean): string {
  const isOn = shell.options[name];
  if (!asCommand) return `${name.padEnd(15)}\t${isOn ? 'on' : 'off'}`;
  return findOption(SET_OPTIONS, name)
    ? `set ${isOn ? '-' : '+'}o ${name}`
    : `shopt -${isOn ? 's' : 'u'} ${name}`;
}

export const set: Builtin = (shell, argv) => {
  if (argv.length === 1) return listEverything(shell);
  if (argv[1] === '--help') throw new UsageError('--help');
  const lines: string[] = [];
  const changes: [OptionName, boolean][] = [];
  let index = 1;
  let replacesArguments = false;
  while (/^[-+]/.test(argv[index] ?? '')) {
    const word = argv[index++];
    const value = word[0] === '-';
    replacesArguments = word === '--';
    if (word === '-') changes.push(['xtrace', false], ['verbose', false]);
    if (word === '--' || word === '-') break;
    for (const letter of word.slice(1)) {
      if (letter === 'o' && !/^[^-+]/.test(argv[index] ?? '')) {
        lines.push(...SET_OPTIONS.map((name) => describeOption(shell, name, !value)));
        continue;
      }
      const name = letter === 'o' ? findOption(SET_OPTIONS, argv[index++]) : OPTION_LETTERS.get(letter);
      if (name) changes.push([name, value]);
      else if (letter === 'o') throw new BuiltinError(`${argv[index - 1]}: invalid option name`, 2);
      else throw new UsageError(`${word[0]}${letter}: invalid option`);
    }
  }
  for (const [name, value] of changes) setOption(shell, name, value);
  if (shell.options.noexec && !shell.origin.interactive) throw STOP_RUNNING;
  if (replacesArguments || index < argv.length) shell.args = argv.slice(index);
  return printLines(shell, lines);
};

export const shopt: Builtin = (shell, argv) => {
  const flags = readFlags(argv, 'opqsu');
  const known: readonly OptionName[] = flags.has('o') ? SET_OPTIONS : SHOPT_OPTIONS;
  if (flags.has('s') && flags.has('u'))
    throw new BuiltinError('cannot set and unset shell options simultaneously');
  const value = flags.has('s') || (flags.has('u') ? false : undefined);
  const isListing = flags.operands.length === 0;
  const shown = isListing ? known.filter((name) => value === undefined || shell.options[name] === value) : [];
  const status = eachOperand(shell, 'shopt', flags.operands, (word) => {
    const name = findOption(known, word);
    if (!name) throw new BuiltinError(`${word}: invalid ${flags.has('o') ? '' : 'shell '}option name`);
    if (value === undefined) shown.push(name);
    else setOption(shell, name, value);
  });
  const lines = flags.has('q') ? [] : shown.map((name) => describeOption(shell, name, flags.has('p')));
  const isAnyOff = !isListing && shown.some((name) => !shell.options[name]);
  return printLines(shell, lines, status || Number(isAnyOff));
};
