import { USER_ID } from '../fs/stat.ts';
import type { Process } from '../kernel/process.ts';
import { command, print } from './lib/command.ts';
import { sizeOf } from './lib/console.ts';
import { Failure, UsageError } from './lib/errors.ts';
import type { Arguments } from './lib/options.ts';
import { listItems, NAME_LENGTH, nameOf, sessionOf, terminalOf } from './lib/process-facts.ts';
import { findUser } from './lib/system.ts';
import { type Column, findColumn } from './ps-columns.ts';

const help = `Usage: ps [OPTION]... [PID]...
List processes.
By default, those of this terminal or run. BSD's letters work too, as in ps aux.

  -e, -A, --everyone      every process
  -a                      those on a terminal, but for session leaders
  -p, -q, --pid=PIDS      these processes
      --ppid=PIDS         their children
  -C NAMES                those with these names
  -s, -g, --sid=SIDS      those in these sessions
  -t, --tty=NAMES         those on these terminals
  -u, -U, --user=USERS    those of these users
  -N, --deselect          all but those
  -f                      more columns, and the whole command line
  -l                      more columns still
  -j                      the columns for job control
  -o, --format=COLUMNS    these columns, each NAME, NAME:WIDTH or NAME=HEADING: pid ppid
                            pgid sid user uid tty stat time etime etimes start %cpu comm args
      --sort=COLUMNS      order by these; a - in front reverses
  -H                      indent children under their parents
      --forest            the same, with branches
      --no-heading, --no-headers  leave out the headings
  -w                      don't cut lines at the terminal's width
      --bsd=LETTERS       any of a, x, u, j, f, h and w; the --bsd= may be left out

Differences from GNU:
  Follows procps. Memory is shown as 0, as processes share one heap; an ended process is never listed as a zombie.
`;

/** BSD's letters that take a value, and the options that they stand for. */
const BSD_WITH_VALUE = new Map([
  ['o', '-o'],
  ['p', '-p'],
  ['U', '-u'],
  ['t', '-t'],
  ['k', '--sort'],
]);
const TAKES_NEXT_WORD = /^-[eAafljHNw]*[pqCsgtuUo]$|^--(pid|ppid|sid|tty|user|format|sort)$/;

/** Respells BSD's dashless letters. */
function rewrite(words: readonly string[]): string[] {
  const respelled: string[] = [];
  for (const word of words) {
    const isValue = TAKES_NEXT_WORD.test(respelled.at(-1) ?? '');
    const [, letters, last] = /^([axujfhw]*)([opUtk]?)$/.exec(word.replace(/^-(?=a?x|aux)/, '')) ?? [];
    if (isValue || letters === undefined) respelled.push(word);
    else respelled.push(`--bsd=${letters}`, ...(last ? [BSD_WITH_VALUE.get(last) ?? last] : []));
  }
  return respelled;
}

function numbers(lists: readonly string[]): number[] {
  return listItems(lists).map((item) => {
    if (!/^\d+$/.test(item)) throw new UsageError(`process ID list syntax error: ${item}`);
    return Number(item);
  });
}

function select(process: Process, args: Arguments, bsd: string): Process[] {
  const tests: ((other: Process) => boolean)[] = [];
  const among = <T>(wanted: readonly T[], of: (other: Process) => T): void => {
    if (wanted.length > 0) tests.push((other) => wanted.includes(of(other)));
  };
  const userId = (word: string): number => {
    const id = /^\d+$/.test(word) ? Number(word) : findUser(word)?.id;
    if (id === undefined) throw new Failure(`user name does not exist: ${word}`);
    return id;
  };
  among(numbers([...args.values('pid'), ...args.operands]), (other) => other.pid);
  among(numbers(args.values('ppid')), (other) => other.parentPid);
  among(numbers(args.values('sid')), sessionOf);
  among(
    listItems(args.values('C')).map((name) => name.slice(0, NAME_LENGTH)),
    nameOf,
  );
  among(
    listItems(args.values('tty')).map((name) => name.replace('/dev/', '')),
    terminalOf,
  );
  among(listItems(args.values('user')).map(userId), () => USER_ID);
  if (args.has('everyone') || bsd.includes('x')) tests.push(() => true);
  if (bsd.includes('a')) tests.push((other) => other.tree.terminal !== undefined);
  if (args.has('a'))
    tests.push((other) => other.tree.terminal !== undefined && sessionOf(other) !== other.pid);
  if (tests.length === 0) tests.push((other) => other.tree === process.tree);
  const all = [...process.kernel.processes.values()];
  return all.filter((other) => tests.some((test) => test(other)) !== args.has('deselect'));
}

function format(args: Arguments, bsd: string): string {
  if (args.has('format')) return args.values('format').join(',');
  if (bsd.includes('u')) return 'user,pid,%cpu,%mem,vsz,rss,tname,stat,start_time,bsdtime,args';
  if (bsd.includes('j')) return 'ppid,pid,pgid,sid,tname,tpgid,stat,uid,bsdtime,args';
  const jobs = args.has('j') ? 'pgid,sid' : '';
  const last = `tname,time,${args.has('f') ? 'cmd' : 'ucmd'}`;
  if (args.has('l')) return `f,s,uid,pid,ppid,${jobs},c,opri,ni,sz,wchan,${last}`;
  if (args.has('f')) return `user=UID,pid,ppid,${jobs},c,stime,${last}`;
  const isBsd = args.has('bsd') || args.operands.length > 0;
  return isBsd ? 'pid,tname,stat,bsdtime,args' : `pid,${jobs},${last}`;
}

function sort(processes: Process[], keys: readonly string[]): void {
  for (const key of keys.toReversed()) {
    const { value } = findColumn(key.replace(/^[+-]/, ''));
    const text = (process: Process): string => String(value(process, undefined));
    const direction = key.startsWith('-') ? -1 : 1;
    processes.sort(
      (left, right) => direction * text(left).localeCompare(text(right), 'en', { numeric: true }),
    );
  }
}

/** Puts children after their parents, and gives each process what is drawn in front of its command. */
function asTree(processes: readonly Process[], withBranches: boolean): Map<Process, string> {
  const leads = new Map<Process, string>();
  const add = (process: Process, lead: string, below: string): void => {
    leads.set(process, lead);
    const children = processes.filter((other) => other.parentPid === process.pid);
    for (const child of children) {
      if (withBranches) add(child, `${below} \\_ `, below + (child === children.at(-1) ? '    ' : ' |  '));
      else add(child, `${lead}  `, '');
    }
  };
  const pids = new Set(processes.map(({ pid }) => pid));
  for (const process of processes) if (!pids.has(process.parentPid)) add(process, '', '');
  return leads;
}

function row(columns: readonly Column[], textOf: (column: Column) => string): string {
  const cells = columns.map((column, index) => {
    const text = textOf(column);
    if (column.width > 0) return text.padStart(column.width);
    if (index === columns.length - 1) return text;
    return (column.isCommand ? text.slice(0, -column.width) : text).padEnd(-column.width);
  });
  return cells.join(' ');
}

export const ps = command({ help, rewrite }, function* (process, args) {
  const bsd = args.values('bsd').join('');
  const [unknown] = /[^axujfhw]/.exec(bsd) ?? [];
  if (unknown) throw new UsageError(`unsupported option (BSD syntax): ${unknown}`);
  const columns = listItems([format(args, bsd)]).map(findColumn);
  const chosen = select(process, args, bsd);
  sort(chosen, listItems(args.values('sort')));
  const withBranches = args.has('forest') || bsd.includes('f');
  const leads =
    withBranches || args.has('H') ? asTree(chosen, withBranches) : new Map(chosen.map((each) => [each, '']));

  const tz = process.env.get('TZ');
  const lines = Array.from(leads, ([other, lead]) =>
    row(columns, (column) => (column.isCommand ? lead : '') + column.value(other, tz)),
  );
  const hasHeadings =
    !args.has('no-headers') && !bsd.includes('h') && columns.some(({ heading }) => heading !== '');
  if (hasHeadings) lines.unshift(row(columns, ({ heading }) => heading));
  const terminal = process.terminalAt(1);
  const width = terminal && !args.has('w') && !bsd.includes('w') ? sizeOf(terminal).columns : Infinity;
  yield* print(process, lines.map((line) => `${line.slice(0, width)}\n`).join(''));
  return chosen.length > 0 ? 0 : 1;
});
