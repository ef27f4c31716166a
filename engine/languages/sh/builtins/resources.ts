// `umask`, `ulimit` and `times`.
import { print, printLines } from '../exec/output.ts';
import { formatDuration } from '../exec/timing.ts';
import { BuiltinError } from '../state/errors.ts';
import type { Builtin, Shell } from '../state/shell.ts';
import { readFlags } from './flags.ts';

const WHO = new Map(Object.entries({ u: 0o700, g: 0o070, o: 0o007, a: 0o777 }));
const WHAT = new Map(Object.entries({ r: 0o444, w: 0o222, x: 0o111 }));

function bitsOf(letters: string, meanings: ReadonlyMap<string, number>): number {
  return Array.from(letters).reduce((bits, letter) => bits | (meanings.get(letter) ?? 0), 0);
}

function parseMask(text: string, old: number): number {
  if (/^\d/.test(text)) {
    if (!/^0*[0-7]{1,4}$/.test(text)) throw new BuiltinError(`${text}: octal number out of range`);
    return parseInt(text, 8) & 0o777;
  }
  let allowed = ~old;
  for (const clause of text.split(',')) {
    const [, who = '', operator, what = '', rest] = /^([ugoa]*)(.?)([rwx]*)(.?)/.exec(clause) ?? [];
    if (!/[-+=]/.test(operator)) throw new BuiltinError(`\`${operator}': invalid symbolic mode operator`);
    if (rest) throw new BuiltinError(`\`${rest}': invalid symbolic mode character`);
    const classes = bitsOf(who || 'a', WHO);
    const bits = classes & bitsOf(what, WHAT);
    if (operator === '-') allowed &= ~bits;
    else allowed = (operator === '=' ? allowed & ~classes : allowed) | bits;
  }
  return ~allowed & 0o777;
}

function symbolic(mask: number): string {
  const allowed = (who: string): string[] =>
    [...WHAT.keys()].filter((what) => ~mask & bitsOf(who, WHO) & bitsOf(what, WHAT));
  return Array.from('ugo', (who) => `${who}=${allowed(who).join('')}`).join(',');
}

export const umask: Builtin = (shell, argv) => {
  const flags = readFlags(argv, 'pS');
  const { files } = shell.process;
  const [text] = flags.operands;
  if (text !== undefined) files.umask = parseMask(text, files.umask);
  if (text !== undefined && !flags.has('S')) return 0;
  const command = flags.has('p') && text === undefined ? `umask ${flags.has('S') ? '-S ' : ''}` : '';
  return print(
    shell,
    `${command}${flags.has('S') ? symbolic(files.umask) : files.umask.toString(8).padStart(4, '0')}\n`,
  );
};

const RESOURCES: readonly (readonly [letter: string, title: string, unit?: string])[] = [
  ['c', 'core file size', 'blocks'],
  ['d', 'data seg size', 'kbytes'],
  ['f', 'file size', 'blocks'],
  ['l', 'max locked memory', 'kbytes'],
  ['m', 'max memory size', 'kbytes'],
  ['n', 'open files'],
  ['p', 'pipe size', '512 bytes'],
  ['s', 'stack size', 'kbytes'],
  ['t', 'cpu time', 'seconds'],
  ['u', 'max user processes'],
  ['v', 'virtual memory', 'kbytes'],
  ['x', 'file locks'],
];
/** Nothing here dumps core, locks, or has a stack of its own, so a limit on those always holds. */
const CHANGEABLE = 'cflnsx';

function limitOf(shell: Shell, letter: string, kind: 'S' | 'H'): number {
  const { descriptors, processes } = shell.process.limits;
  const usual: Record<string, number> = {
    n: descriptors,
    u: processes,
    p: 8,
    ...(kind === 'S' && { c: 0, s: 8192 }),
  };
  return shell.resourceLimits?.get(kind + letter) ?? usual[letter] ?? Infinity;
}

function setLimit(shell: Shell, letter: string, title: string, text: string, kinds: string): void {
  const [soft, hard] = [limitOf(shell, letter, 'S'), limitOf(shell, letter, 'H')];
  const value = /^\d+$/.test(text)
    ? Number(text)
    : new Map(Object.entries({ unlimited: Infinity, soft, hard })).get(text);
  if (value === undefined) throw new BuiltinError(`${text}: invalid number`);
  const [newSoft, newHard] = [kinds.includes('S') ? value : soft, kinds.includes('H') ? value : hard];
  let problem: string | undefined;
  if (newSoft > newHard) problem = 'Invalid argument';
  else if (newHard > hard) problem = 'Operation not permitted';
  else if (value !== soft && !CHANGEABLE.includes(letter)) problem = 'Operation not supported';
  if (problem) throw new BuiltinError(`${title}: cannot modify limit: ${problem}`);
  shell.resourceLimits = new Map(shell.resourceLimits).set(`S${letter}`, newSoft).set(`H${letter}`, newHard);
  if (letter === 'n') shell.process.descriptors.limit = newSoft;
  if (letter === 'f') shell.process.descriptors.largestFile = newSoft * (shell.options.posix ? 512 : 1024);
}

export const ulimit: Builtin = (shell, argv) => {
  const flags = readFlags(argv, `aHS${RESOURCES.map(([letter]) => letter).join('')}`);
  const named = RESOURCES.filter(([letter]) => flags.has('a') || flags.has(letter));
  const chosen = named.length > 0 ? named : RESOURCES.filter(([letter]) => letter === 'f');
  const [text] = flags.operands;
  if (text !== undefined && !flags.has('a')) {
    const kinds = Array.from('SH', (kind) => (flags.has(kind) ? kind : '')).join('') || 'SH';
    for (const [letter, title] of chosen) setLimit(shell, letter, title, text, kinds);
    return 0;
  }
  const lines = chosen.map(([letter, title, unit]) => {
    const limit = limitOf(shell, letter, flags.has('H') && !flags.has('S') ? 'H' : 'S');
    const label = `${title.padEnd(20)} ${`(${unit ? `${unit}, ` : ''}-${letter}) `.padStart(20)}`;
    return `${chosen.length > 1 ? label : ''}${limit === Infinity ? 'unlimited' : limit}`;
  });
  return printLines(shell, lines);
};

export const times: Builtin = (shell, argv) => {
  readFlags(argv, '');
  const { cpuMs, childrenSpentMs } = shell.process;
  return printLines(
    shell,
    [cpuMs, childrenSpentMs].map((spent) => `${formatDuration(spent)} ${formatDuration(0)}`),
  );
};
