// The tests that `test` and `[[ … ]]` share.
import { Errno } from '../../../fs/errno.ts';
import { compareTimes, EXECUTE, READ, STICKY, USER_ID, WRITE, type Stat } from '../../../fs/stat.ts';
import { compareCodePoints } from '../../../runtime/code-points.ts';
import { isSet } from '../state/access.ts';
import { parseDecimal, type Integer } from '../state/integer.ts';
import { findOption, SET_OPTIONS } from '../state/options.ts';
import type { Shell } from '../state/shell.ts';
import { NAMEREF } from '../state/variables.ts';

const PERMISSIONS = new Map(Object.entries({ '-r': READ, '-w': WRITE, '-x': EXECUTE }));

/** There are no block devices and no sockets. */
const FILE_TESTS = new Map(
  Object.entries<(stat: Stat) => boolean>({
    '-a': () => true,
    '-e': () => true,
    '-c': ({ kind }) => kind === 'device',
    '-d': ({ kind }) => kind === 'directory',
    '-f': ({ kind }) => kind === 'file',
    '-p': ({ kind }) => kind === 'fifo',
    '-s': ({ kind, size }) => size > 0 || kind === 'directory',
    '-u': ({ mode }) => (mode & 0o4000) !== 0,
    '-g': ({ mode }) => (mode & 0o2000) !== 0,
    '-k': ({ mode }) => (mode & STICKY) !== 0,
    '-O': ({ owner }) => owner === USER_ID,
    '-G': ({ owner }) => owner === USER_ID,
    '-N': ({ modified, accessed }) => compareTimes(modified, accessed) > 0,
  }),
);

export const COMPARISONS: ReadonlyMap<string, (left: Integer, right: Integer) => boolean> = new Map([
  ['-eq', (left, right) => left === right],
  ['-ne', (left, right) => left !== right],
  ['-lt', (left, right) => left < right],
  ['-le', (left, right) => left <= right],
  ['-gt', (left, right) => left > right],
  ['-ge', (left: Integer, right: Integer) => left >= right],
]);

function statOf(shell: Shell, path: string): Stat | undefined {
  const stat = shell.process.files.stat(path);
  return stat instanceof Errno ? undefined : stat;
}

export function testUnary(shell: Shell, operator: string, operand: string): boolean {
  switch (operator) {
    case '-n':
      return operand !== '';
    case '-z':
      return operand === '';
    case '-v':
      return isSet(shell, operand);
    case '-R':
      return ((shell.variables.get(operand)?.flags ?? 0) & NAMEREF) !== 0;
    case '-o': {
      const option = findOption(SET_OPTIONS, operand);
      return option !== undefined && shell.options[option];
    }
    case '-t':
      return shell.process.terminalAt(Number(parseDecimal(operand) ?? -1)) !== undefined;
    case '-h':
    case '-L':
      return shell.process.files.kindOf(operand, false) === 'symlink';
  }
  const permission = PERMISSIONS.get(operator);
  if (permission) return !shell.process.files.access(operand, permission);
  const stat = statOf(shell, operand);
  return stat !== undefined && (FILE_TESTS.get(operator)?.(stat) ?? false);
}

/** Every operator on two strings or two files. */
export function testBinary(shell: Shell, operator: string, left: string, right: string): boolean {
  if (operator === '=' || operator === '==') return left === right;
  if (operator === '!=') return left !== right;
  if (operator === '<') return compareCodePoints(left, right) < 0;
  if (operator === '>') return compareCodePoints(left, right) > 0;
  const [first, second] = [left, right].map((path) => statOf(shell, path));
  if (operator === '-ef') return first !== undefined && first.inode === second?.inode;
  const [newer, older] = operator === '-nt' ? [first, second] : [second, first];
  return newer !== undefined && (!older || compareTimes(newer.modified, older.modified) > 0);
}
