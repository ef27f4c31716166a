import { ENOTTY } from '../fs/errno.ts';
import { FOR_READING } from '../kernel/open.ts';
import { COOKED, type Terminal, type TerminalMode } from '../kernel/terminal.ts';
import { command, print } from './lib/command.ts';
import { Failure, must, quoted, UsageError } from './lib/errors.ts';

const help = `Usage: stty [-F DEVICE] [SETTING]...
  or:  stty [-F DEVICE] [-a | -g]
Show or change the terminal's settings.

  -a, --all          show them all
  -g, --save         show them as one word, which stty takes back as a SETTING
  -F, --file=DEVICE  use DEVICE, not standard input

Settings; a - in front turns one off:
  echo             show what is typed
  icanon           read a line at a time, with erase and kill; cbreak is the opposite
  isig             let Ctrl-C, Ctrl-\\ and Ctrl-Z send signals
  icrnl            read a typed CR as a newline
  onlcr, opost     write a newline as CR LF
  raw              none of the last four; cooked is the opposite
  sane             all five
  rows N, cols N   set the size
  size, speed      print the size, or the speed

Differences from GNU:
  All other settings, and the special keys, are fixed: asking for another value is refused.
`;

const SPEED = '38400';
const FLAGS = ['icrnl', 'onlcr', 'isig', 'icanon', 'echo'] as const;
const LINE: Partial<TerminalMode> = { icanon: true, isig: true, icrnl: true, onlcr: true };

/** Each turns these flags on, and with a dash off. */
const SWITCHES = new Map<string, Partial<TerminalMode>>([
  ...FLAGS.map((flag): [string, Partial<TerminalMode>] => [flag, { [flag]: true }]),
  ['opost', { onlcr: true }],
  ['cooked', LINE],
]);
const OPPOSITES = new Map([
  ['raw', SWITCHES.get('cooked')],
  ['cbreak', SWITCHES.get('icanon')],
  ['nl', { icrnl: true, onlcr: true }],
]);

const FIXED_VALUES = new Map([
  ['intr', '^C'],
  ['quit', '^\\'],
  ['erase', '^?'],
  ['kill', '^U'],
  ['eof', '^D'],
  ['susp', '^Z'],
  ['werase', '^W'],
  ['min', '1'],
  ['time', '0'],
]);
const FIXED_FLAGS = [
  '-parenb -parodd cs8 -hupcl -cstopb cread -clocal -crtscts',
  '-ignbrk -brkint -ignpar -inpck -istrip -inlcr -igncr -ixon -ixoff -ixany iutf8',
  '-olcuc -ocrnl -onocr -onlret -ofill tab0',
  '-iexten echoe echok -echonl -noflsh -tostop -echoprt echoctl echoke',
];

const negated = (word: string): string => (word.startsWith('-') ? word.slice(1) : `-${word}`);
const spelled = (mode: TerminalMode): string[] => FLAGS.map((flag) => (mode[flag] ? flag : `-${flag}`));

/** Settings start with dashes too, so only the real options are left in front of a `--`. */
function rewrite(words: readonly string[]): string[] {
  const isOption = (word: string, index: number): boolean =>
    /^(--.|-[ag]+$|-[ag]*F)/.test(word) || /^(--file|-[ag]*F)$/.test(words[index - 1] ?? '');
  return [
    ...words.filter(isOption),
    '--',
    ...words.filter((word, index) => word !== '--' && !isOption(word, index)),
  ];
}

function describe(terminal: Terminal, showsAll: boolean): string {
  const flags = spelled(terminal.mode);
  if (!showsAll) {
    const changed = flags.filter((flag) => flag.startsWith('-'));
    return `speed ${SPEED} baud; line = 0;\n${changed.length > 0 ? `${changed.join(' ')}\n` : ''}`;
  }
  const size = `speed ${SPEED} baud; rows ${terminal.rows}; columns ${terminal.columns}; line = 0;`;
  const values = Array.from(FIXED_VALUES, ([name, value]) => `${name} = ${value};`);
  return [
    size,
    values.slice(0, 5).join(' '),
    values.slice(5).join(' '),
    ...FIXED_FLAGS,
    flags.join(' '),
    '',
  ].join('\n');
}

function changeFor(word: string): Partial<TerminalMode> {
  if (word === 'sane') return COOKED;
  if (/^[01](:[01]){4}$/.test(word)) {
    return Object.fromEntries(word.split(':').map((bit, index) => [FLAGS[index], bit === '1']));
  }
  const name = word.replace(/^-/, '');
  const flags = SWITCHES.get(name) ?? OPPOSITES.get(name);
  const turnsOn = (name === word) === SWITCHES.has(name);
  if (flags) return Object.fromEntries(Object.keys(flags).map((flag) => [flag, turnsOn]));
  const fixed = FIXED_FLAGS.join(' ').split(' ');
  if (fixed.includes(word) || word === SPEED) return {};
  if (fixed.includes(negated(word))) throw new Failure(`${quoted(word)} is not supported by this terminal`);
  throw new UsageError(`invalid argument ${quoted(word)}`);
}

/** Applies all of the settings or none, and gives what they ask to have printed. */
function apply(terminal: Terminal, settings: string[]): string {
  let { mode, rows, columns } = terminal;
  let output = '';
  const valueOf = (word: string): string => {
    const value = settings.shift();
    if (value === undefined) throw new UsageError(`missing argument to ${quoted(word)}`);
    return value;
  };
  const countOf = (word: string): number => {
    const value = valueOf(word);
    if (!/^\d{1,4}$/.test(value)) throw new Failure(`invalid integer argument: ${quoted(value)}`);
    return Number(value);
  };
  for (let word = settings.shift(); word !== undefined; word = settings.shift()) {
    if (word === 'size') output += `${rows} ${columns}\n`;
    else if (word === 'speed') output += `${SPEED}\n`;
    else if (word === 'rows') rows = countOf(word);
    else if (word === 'cols' || word === 'columns') columns = countOf(word);
    else if (!FIXED_VALUES.has(word)) mode = { ...mode, ...changeFor(word) };
    else if (valueOf(word).toUpperCase() !== FIXED_VALUES.get(word)) {
      throw new Failure(`${quoted(word)} is fixed at ${FIXED_VALUES.get(word)} on this terminal`);
    }
  }
  terminal.mode = mode;
  if (rows !== terminal.rows || columns !== terminal.columns) terminal.resize(columns, rows);
  return output;
}

export const stty = command({ help, rewrite }, function* (process, args) {
  const settings = [...args.operands];
  if (args.has('all') && args.has('save')) {
    throw new Failure('the options for verbose and stty-readable output styles are\nmutually exclusive');
  }
  if (settings.length > 0 && (args.has('all') || args.has('save'))) {
    throw new Failure('when specifying an output style, modes may not be set');
  }
  const device = args.value('file');
  const fd = device === undefined ? 0 : must(yield* process.open(device, FOR_READING), device);
  const terminal = must<Terminal>(process.terminalAt(fd) ?? ENOTTY, device ?? "'standard input'");
  if (settings.length > 0) yield* print(process, apply(terminal, settings));
  else if (args.has('save'))
    yield* print(process, `${FLAGS.map((flag) => Number(terminal.mode[flag])).join(':')}\n`);
  else yield* print(process, describe(terminal, args.has('all')));
  return 0;
});
