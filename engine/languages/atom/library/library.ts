// Every name that means something without a binding.
import type { Value } from '../../../runtime/values.ts';
import type { Machine } from '../machine/machine.ts';
import { homeOf } from '../machine/system.ts';
import { Path, Sequence, Table, tableOf } from '../values/values.ts';
import { CARDS } from './cards.ts';
import { CHESS } from './chess.ts';
import { DATA_BUILTINS } from './data.ts';
import { clockTable, DATE_FORMATS, FILE, FMT, MATH, RAND, TIME_FORMATS } from './modules.ts';
import { FOLDERS, SHELL_BUILTINS } from './shell.ts';
import { WIDGET } from './widget.ts';

export interface Entry {
  readonly read: (machine: Machine) => Value;
  readonly help: string;
  /** For the editor, which has no machine: the value, or one with the same members. */
  readonly shape: Value;
}

export function preludeOf(machine: Machine): Path {
  return homeOf(machine).join('.atom-prelude');
}

function fixed(value: Value, help: string): Entry {
  return { read: () => value, help, shape: value };
}

function computed(members: readonly string[], help: string, read: Entry['read']): Entry {
  return { read, help, shape: members.length > 0 ? new Table(members.map((name) => [name, null])) : null };
}

function shellFacts(machine: Machine): Table {
  const exe = new Path('/usr/bin/atom');
  return tableOf({ exe, dir: exe.parent, version: new Sequence([0, 1, 1]), prelude: preludeOf(machine) });
}

export const LIBRARY: ReadonlyMap<string, Entry> = new Map([
  ...[...DATA_BUILTINS, ...SHELL_BUILTINS].map(
    (builtin) => [builtin.name, fixed(builtin, builtin.help)] as const,
  ),
  ...[...FOLDERS].map(
    ([name, folder]) =>
      [name.toUpperCase(), computed([], `The folder that ${name}' goes to.`, folder)] as const,
  ),
  ...Object.entries({
    ROOT: fixed(new Path('/'), 'The path /.'),
    env: computed([], 'A table of the current bindings.', ({ scopes }) => new Table(scopes.bindings())),
    rand: fixed(RAND, 'Random ints, choices and orders.'),
    math: fixed(MATH, 'Powers, logarithms and trigonometry.'),
    file: fixed(FILE, 'Reads and writes whole files.'),
    fmt: fixed(FMT, 'Colours and styles for the terminal.'),
    widget: fixed(WIDGET, 'Boxes of text, and layouts of them.'),
    cards: fixed(CARDS, 'Playing cards.'),
    chess: fixed(CHESS, 'Chess boards and pieces.'),
    os: fixed(tableOf({ name: 'linux', family: 'linux', version: 'tidepool' }), 'The operating system.'),
    sh: computed(['exe', 'dir', 'version', 'prelude'], 'The shell itself.', shellFacts),
    date: computed(Object.keys(DATE_FORMATS), "Today's date.", (machine) =>
      clockTable(DATE_FORMATS, machine),
    ),
    time: computed(Object.keys(TIME_FORMATS), 'The time now.', (machine) =>
      clockTable(TIME_FORMATS, machine),
    ),
  }),
]);
