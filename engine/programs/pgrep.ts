// pgrep and pkill, which choose processes in the same way.
import { Errno } from '../fs/errno.ts';
import { USER_ID } from '../fs/stat.ts';
import { readFile } from '../kernel/io.ts';
import type { Process } from '../kernel/process.ts';
import type { Syscall } from '../kernel/wait.ts';
import { extendedToRegExp, RegexSyntaxError } from '../text/posix-regex.ts';
import { decodeText } from '../text/utf8.ts';
import { command, print, warn } from './lib/command.ts';
import { Failure, UsageError } from './lib/errors.ts';
import type { Arguments } from './lib/options.ts';
import {
  ageSeconds,
  commandLineOf,
  listItems,
  NAME_LENGTH,
  nameOf,
  sessionOf,
  stateOf,
  terminalOf,
} from './lib/process-facts.ts';
import { mustFindSignal, respellSignal } from './lib/signal-words.ts';
import { findUser } from './lib/system.ts';

const SHARED_HELP = `  -c, --count             print how many matched
  -f, --full              match the whole command line, not only the name
  -x, --exact             the pattern must match all of it
  -i, --ignore-case       match either case
  -n, --newest            only the one that started last
  -o, --oldest            only the one that started first
  -O, --older=SECONDS     only those older than this
  -P, --parent=PIDS       only children of these
  -g, --pgroup=PGIDS      only members of these process groups; 0 is our own
  -s, --session=SIDS      only members of these sessions; 0 is our own
  -t, --terminal=NAMES    only those on these terminals
  -u, --euid=USERS        only those of these users
  -U, --uid=USERS         the same
  -G, --group=GROUPS      only those of these groups
  -r, --runstates=STATES  only those in one of these states: R, S or T
  -F, --pidfile=FILE      only the process whose number is in FILE
  -A, --ignore-ancestors  not those that we descend from

The status is 1 if none matched.

Differences from GNU:
  Follows procps, without the options for threads, namespaces, cgroups and locks.
`;

const pgrepHelp = `Usage: pgrep [OPTION]... [PATTERN]
List the processes whose name matches an extended regular expression.

  -l, --list-name         print each one's name too
  -a, --list-full         print each one's command line too
  -d, --delimiter=TEXT    put TEXT between them, not a newline
  -v, --inverse           list those that do not match
${SHARED_HELP}`;

const pkillHelp = `Usage: pkill [-SIGNAL] [OPTION]... [PATTERN]
Signal the processes whose name matches an extended regular expression.

      --signal=SIGNAL     send this signal instead of TERM
  -e, --echo              say which were signalled
${SHARED_HELP}`;

type Test = (other: Process) => boolean;

function numberIn(word: string): number {
  if (!/^\d+$/.test(word)) throw new Failure(`not a number: ${word}`);
  return Number(word);
}

function userIn(word: string, kind: string): number {
  const id = /^\d+$/.test(word) ? Number(word) : findUser(word)?.id;
  if (id === undefined) throw new Failure(`invalid ${kind} name: ${word}`);
  return id;
}

function patternTest(process: Process, args: Arguments, pattern: string): Test {
  try {
    const regex = extendedToRegExp(
      args.has('exact') ? `^(${pattern})$` : pattern,
      args.has('ignore-case') ? 'i' : '',
    );
    process.kernel.checkpoint();
    return (other) => regex.test(args.has('full') ? commandLineOf(other) : nameOf(other));
  } catch (error) {
    throw error instanceof RegexSyntaxError ? new Failure(`regex error: ${error.message}`) : error;
  }
}

function* criteria(process: Process, args: Arguments): Syscall<Test[]> {
  const tests: Test[] = [];
  const among = <T>(option: string, parse: (word: string) => T, of: (other: Process) => T): void => {
    const wanted = listItems(args.values(option)).map(parse);
    if (args.has(option)) tests.push((other) => wanted.includes(of(other)));
  };
  among('parent', numberIn, (other) => other.parentPid);
  among(
    'pgroup',
    (word) => numberIn(word) || process.group,
    (other) => other.group,
  );
  among('session', (word) => numberIn(word) || sessionOf(process), sessionOf);
  among('terminal', (word) => word, terminalOf);
  for (const option of ['euid', 'uid', 'group']) {
    among(
      option,
      (word) => userIn(word, option === 'group' ? 'group' : 'user'),
      () => USER_ID,
    );
  }
  for (const states of args.values('runstates')) tests.push((other) => states.includes(stateOf(other)));
  for (const age of args.values('older').map(numberIn)) tests.push((other) => ageSeconds(other) >= age);
  for (const path of args.values('pidfile')) {
    const bytes = yield* readFile(process, path);
    const pid = bytes instanceof Errno ? NaN : parseInt(decodeText(bytes), 10);
    if (Number.isNaN(pid)) throw new UsageError('pidfile not valid', 1);
    tests.push((other) => other.pid === pid);
  }
  if (args.operands.length > 1) throw new UsageError('only one pattern can be provided');
  return [...tests, ...args.operands.map((pattern) => patternTest(process, args, pattern))];
}

function* choose(process: Process, args: Arguments): Syscall<Process[]> {
  const { processes } = process.kernel;
  const tests = yield* criteria(process, args);
  const end = args.lastOf('newest', 'oldest');
  if (tests.length === 0 && !end) throw new UsageError('no matching criteria specified');
  const spared = new Set([process]);
  if (args.has('ignore-ancestors'))
    for (const each of spared) spared.add(processes.get(each.parentPid) ?? each);
  const chosen = [...processes.values()].filter(
    (other) => !spared.has(other) && tests.every((test) => test(other)) !== args.has('inverse'),
  );
  const [pattern = ''] = args.operands;
  if (chosen.length === 0 && !args.has('full') && pattern.length > NAME_LENGTH && !/[|[]/.test(pattern)) {
    const problem = `pattern that searches for process name longer than ${NAME_LENGTH} characters`;
    const advice = `Try \`${process.name} -f' option to match against the complete command line.`;
    yield* warn(process, `${problem} will result in zero matches\n${advice}`);
  }
  if (!end) return chosen;
  return end === 'newest' ? chosen.slice(-1) : chosen.slice(0, 1);
}

export const pgrep = command({ help: pgrepHelp, failureStatus: 2 }, function* (process, args) {
  const chosen = yield* choose(process, args);
  const describe = args.has('list-full') ? commandLineOf : args.has('list-name') ? nameOf : undefined;
  const items = chosen.map((other) => (describe ? `${other.pid} ${describe(other)}` : other.pid));
  if (args.has('count')) yield* print(process, `${chosen.length}\n`);
  else if (chosen.length > 0) yield* print(process, `${items.join(args.value('delimiter') ?? '\n')}\n`);
  return chosen.length > 0 ? 0 : 1;
});

export const pkill = command(
  { help: pkillHelp, failureStatus: 2, rewrite: respellSignal },
  function* (process, args) {
    const signal = mustFindSignal(args.value('signal') ?? 'TERM');
    const chosen = yield* choose(process, args);
    for (const other of chosen) {
      other.signal(signal);
      if (args.has('echo')) yield* print(process, `${nameOf(other)} killed (pid ${other.pid})\n`);
    }
    if (args.has('count')) yield* print(process, `${chosen.length}\n`);
    return chosen.length > 0 ? 0 : 1;
  },
);
