// The columns that `ps` can show, under procps's names, headings and widths.
import { USER_ID } from '../fs/stat.ts';
import type { Process } from '../kernel/process.ts';
import { strftime } from '../text/strftime.ts';
import { Failure } from './lib/errors.ts';
import { ageSeconds, commandLineOf, nameOf, sessionOf, stateOf, terminalOf } from './lib/process-facts.ts';
import { USER_NAME } from './lib/system.ts';

export interface Column {
  readonly heading: string;
  /** Negative for a column that is aligned to the left. */
  readonly width: number;
  readonly value: (process: Process, tz: string | undefined) => string | number;
  /** A tree's branches are drawn in front of it. */
  readonly isCommand?: boolean;
}

const twoDigits = (count: number): string => String(Math.floor(count)).padStart(2, '0');
const minutesAndSeconds = (seconds: number): string =>
  `${twoDigits((seconds / 60) % 60)}:${twoDigits(seconds % 60)}`;
const withHours = (seconds: number): string => `${twoDigits(seconds / 3600)}:${minutesAndSeconds(seconds)}`;
const cpuSeconds = (process: Process): number => Math.floor(process.cpuMs / 1000);
const cpuShare = (process: Process): number =>
  Math.min(99.9, process.cpuMs / 10 / Math.max(ageSeconds(process), 0.01));

function status(process: Process): string {
  const isInFront = process.tree.terminal?.foreground === process.group;
  return stateOf(process) + (sessionOf(process) === process.pid ? 's' : '') + (isInFront ? '+' : '');
}

function started(format: string): Column['value'] {
  return (process, tz) => strftime(format, Math.floor(process.startedAt / 1000), tz);
}

/** Each line: the names with their headings, then the width and the value that they share. */
const DEFINITIONS: readonly (readonly [string, number, Column['value']])[] = [
  ['pid=PID tgid=TGID', 7, (process) => process.pid],
  ['ppid=PPID', 7, (process) => process.parentPid],
  ['pgid=PGID pgrp=PGRP', 7, (process) => process.group],
  ['sid=SID sess=SESS session=SESS', 7, sessionOf],
  ['tpgid=TPGID', 7, (process) => process.tree.terminal?.foreground ?? -1],
  ['user=USER euser=EUSER ruser=RUSER uname=USER group=GROUP rgroup=RGROUP', -8, () => USER_NAME],
  ['uid=UID euid=EUID ruid=RUID gid=GID egid=EGID rgid=RGID', 5, () => USER_ID],
  ['tty=TT tt=TT tname=TTY', -8, terminalOf],
  ['stat=STAT', -4, status],
  ['s=S state=S', -1, stateOf],
  ['f=F flags=F', -1, () => 0],
  ['ni=NI nice=NI', 3, () => 0],
  ['pri=PRI', 3, () => 19],
  ['opri=PRI', 3, () => 80],
  ['nlwp=NLWP', 4, () => 1],
  ['wchan=WCHAN', -7, ({ activity }) => (activity === 'running' ? '-' : activity)],
  ['c=C', 2, (process) => Math.floor(cpuShare(process))],
  ['%cpu=%CPU pcpu=%CPU', 4, (process) => cpuShare(process).toFixed(1)],
  ['%mem=%MEM pmem=%MEM', 4, () => '0.0'],
  ['vsz=VSZ vsize=VSZ', 6, () => 0],
  ['rss=RSS rsz=RSZ sz=SZ', 5, () => 0],
  ['time=TIME cputime=TIME', 8, (process) => withHours(cpuSeconds(process))],
  ['times=TIME cputimes=TIME', 8, cpuSeconds],
  [
    'bsdtime=TIME',
    6,
    (process) => `${Math.floor(cpuSeconds(process) / 60)}:${twoDigits(cpuSeconds(process) % 60)}`,
  ],
  ['etime=ELAPSED', 11, (process) => withHours(ageSeconds(process)).replace(/^00:/, '')],
  ['etimes=ELAPSED', 7, (process) => Math.floor(ageSeconds(process))],
  ['stime=STIME start_time=START', -5, started('%H:%M')],
  ['start=STARTED', 8, started('%T')],
  ['lstart=STARTED', 24, started('%a %b %e %T %Y')],
  ['comm=COMMAND ucomm=COMMAND ucmd=CMD', -15, nameOf],
  ['args=COMMAND command=COMMAND cmd=CMD', -27, commandLineOf],
];

const COLUMNS = new Map(
  DEFINITIONS.flatMap(([names, width, value]) =>
    names.split(' ').map((pair): [string, Column] => {
      const [name, heading] = pair.split('=');
      return [name, { heading, width, value, isCommand: value === nameOf || value === commandLineOf }];
    }),
  ),
);

/** Takes `NAME`, `NAME:WIDTH` and `NAME=HEADING`. */
export function findColumn(spec: string): Column {
  const [, name, width, heading] = /^([^:=]*)(?::(\d+))?(?:=(.*))?$/.exec(spec) ?? [spec, spec];
  const column = COLUMNS.get(name);
  if (!column) throw new Failure(`unknown user-defined format specifier "${name}"`);
  const least = Math.max(Number(width ?? Math.abs(column.width)), heading?.length ?? 0);
  return { ...column, heading: heading ?? column.heading, width: Math.sign(column.width) * least };
}
