// Who and where we are: whoami, id, hostname, uname and nproc.
import { command, print, warn } from './lib/command.ts';
import { Failure, quoted } from './lib/errors.ts';
import { findUser, HOST_NAME, RELEASE, USER_NAME } from './lib/system.ts';

const whoamiHelp = `Usage: whoami
Print the user's name.
`;

export const whoami = command({ help: whoamiHelp }, function* (process, args) {
  args.allowOperands(0);
  yield* print(process, `${USER_NAME}\n`);
  return 0;
});

const idHelp = `Usage: id [OPTION]... [USER]...
Print a user's number, name and groups.

  -u, --user    print only the user
  -g, --group   print only the main group
  -G, --groups  print only the groups
  -n, --name    with -u, -g or -G: names, not numbers
  -r, --real    with -u, -g or -G: the real ID, which here is also the effective one
  -z, --zero    end items with NUL
  -a            no effect; other systems need it to list the groups

Differences from GNU:
  No --context, as there is no SELinux.
`;

export const id = command({ help: idHelp }, function* (process, args) {
  const choices = ['user', 'group', 'groups'].filter((name) => args.has(name)).length;
  if (choices > 1) throw new Failure('cannot print "only" of more than one choice');
  if (choices === 0 && (args.has('name') || args.has('real'))) {
    throw new Failure('cannot print only names or real IDs in default format');
  }
  if (choices === 0 && args.has('zero')) throw new Failure('option --zero not permitted in default format');
  // With -z, a second NUL sets each user's list of groups apart from the next.
  const nul = args.has('groups') && args.operands.length > 1 ? '\0\0' : '\0';
  let status = 0;
  for (const word of args.operands.length > 0 ? args.operands : [USER_NAME]) {
    const user = findUser(word);
    if (!user) {
      yield* warn(process, `${quoted(word)}: no such user`);
      status = 1;
      continue;
    }
    const both = `${user.id}(${user.name})`;
    const text =
      choices === 0 ? `uid=${both} gid=${both} groups=${both}` : user[args.has('name') ? 'name' : 'id'];
    yield* print(process, `${text}${args.has('zero') ? nul : '\n'}`);
  }
  return status;
});

const hostnameHelp = `Usage: hostname [OPTION]...
Print the name of this system.

  -s, --short             the name up to its first dot
  -f, --fqdn, --long      the full name
  -d, --domain            the domain, of which there is none
  -i, --ip-address        the address of the name
  -I, --all-ip-addresses  the network addresses, of which there are none

Differences from GNU:
  Follows Debian's hostname, without the options for NIS or for setting the name.
`;

export const hostname = command({ help: hostnameHelp }, function* (process, args) {
  args.allowOperands(1);
  if (args.operands.length > 0) throw new Failure('you must be root to change the host name');
  const wanted = args.options.at(-1)?.name;
  if (wanted === 'ip-address') yield* print(process, '127.0.0.1\n');
  else if (wanted === 'all-ip-addresses') yield* print(process, '\n');
  else if (wanted !== 'domain') yield* print(process, `${HOST_NAME}\n`);
  return 0;
});

const unameHelp = `Usage: uname [OPTION]...
Print facts about this system.
With no option, print the kernel's name.

  -a, --all                everything below that is known
  -s, --kernel-name        the kernel's name
  -n, --nodename           the host's name
  -r, --kernel-release     the kernel's release
  -v, --kernel-version     the kernel's version
  -m, --machine            the kind of machine
  -p, --processor          the kind of processor
  -i, --hardware-platform  the hardware platform
  -o, --operating-system   the operating system

Differences from GNU:
  The kernel calls itself Linux, so that scripts choose GNU's options; the machine is wasm32.
`;

const UNKNOWN = 'unknown';
const FACTS = [
  ['kernel-name', 'Linux'],
  ['nodename', HOST_NAME],
  ['kernel-release', `${RELEASE}-tidepool`],
  ['kernel-version', '#1 Tidepool'],
  ['machine', 'wasm32'],
  ['processor', UNKNOWN],
  ['hardware-platform', UNKNOWN],
  ['operating-system', 'GNU/Linux'],
];

export const uname = command({ help: unameHelp }, function* (process, args) {
  args.allowOperands(0);
  const chosen = FACTS.filter(([name, value]) => (args.has('all') ? value !== UNKNOWN : args.has(name)));
  const values = (chosen.length > 0 ? chosen : [FACTS[0]]).map(([, value]) => value);
  yield* print(process, `${values.join(' ')}\n`);
  return 0;
});

const nprocHelp = `Usage: nproc [OPTION]...
Print the number of processors, which is 1: all processes share one thread.
OMP_NUM_THREADS replaces that number, and OMP_THREAD_LIMIT caps it.

      --all       disregard those two variables
      --ignore=N  leave out N processors, but keep one
`;

export const nproc = command({ help: nprocHelp }, function* (process, args) {
  args.allowOperands(0);
  const ignored = args.value('ignore') ?? '0';
  if (!/^\s*\+?\d+$/.test(ignored)) throw new Failure(`invalid number: ${quoted(ignored)}`);
  const setting = (name: string): number =>
    Number(/^\s*(\d+)\s*(,|$)/.exec(process.env.get(name) ?? '')?.[1]);
  const wanted = Math.min(setting('OMP_NUM_THREADS') || 1, setting('OMP_THREAD_LIMIT') || Infinity);
  yield* print(process, `${Math.max(1, (args.has('all') ? 1 : wanted) - Number(ignored))}\n`);
  return 0;
});
