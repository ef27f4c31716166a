// The builtins that leave a loop, a function or the shell, and `shift`.
import { warnOfJobs } from '../exec/subshell.ts';
import { exitShell } from '../exec/traps.ts';
import { BuiltinError, DiscardError, FatalError, UsageError } from '../state/errors.ts';
import { parseDecimal, type Integer } from '../state/integer.ts';
import type { Builtin, Shell } from '../state/shell.ts';

function operandsOf(argv: readonly string[]): readonly string[] {
  if (argv[1] === '--help') throw new UsageError('--help');
  return argv.slice(argv[1] === '--' ? 2 : 1);
}

/** Gives nothing, after saying why, if the operand is no number. */
function numberOperand(shell: Shell, argv: readonly string[], fallback: number): Integer | undefined {
  if (argv.length === 1) return fallback;
  const operands = operandsOf(argv);
  const number = operands.length === 0 ? fallback : parseDecimal(operands[0]);
  if (number === undefined) shell.warn(`${argv[0]}: ${operands[0]}: numeric argument required`);
  else if (operands.length > 1) throw new DiscardError(`${argv[0]}: too many arguments`);
  return number;
}

function statusOperand(shell: Shell, argv: readonly string[], fallback: number): number {
  const number = numberOperand(shell, argv, fallback) ?? 2;
  return typeof number === 'number' ? number & 255 : Number(number & 255n);
}

export const leaveLoop: Builtin = (shell, argv) => {
  const name = argv[0] === 'break' ? 'break' : 'continue';
  if (shell.loopDepth === 0) {
    if (!shell.options.posix) shell.warn(`${name}: only meaningful in a \`for', \`while', or \`until' loop`);
    return 0;
  }
  const count = numberOperand(shell, argv, 1);
  if (count === undefined) {
    if (!shell.atPrompt) return exitShell(shell, shell.status | 128);
    throw Object.assign(new FatalError(''), { isReported: true });
  }
  const isValid = count > 0;
  if (!isValid) shell.warn(`${name}: ${count}: loop count out of range`);
  shell.jump = isValid ? name : 'break';
  shell.jumpLevels = isValid ? Math.min(Number(count), shell.loopDepth) : shell.loopDepth;
  return isValid ? 0 : 1;
};

export const leaveFunction: Builtin = (shell, argv) => {
  const status = statusOperand(shell, argv, shell.status);
  if (!shell.frame) throw new BuiltinError("can only `return' from a function or sourced script", 2);
  shell.jump = 'return';
  return status;
};

export const exit: Builtin = (shell, argv) => {
  if (argv[0] === 'logout' && !shell.options.login_shell)
    throw new BuiltinError("not login shell: use `exit'");
  if (shell.runningTraps.length === 0 && warnOfJobs(shell)) return 1;
  const exitTrap = shell.runningTraps.find((trap) => trap.signal === 0);
  return exitShell(shell, statusOperand(shell, argv, exitTrap?.status ?? shell.status));
};

export const shift: Builtin = (shell, argv) => {
  const count = numberOperand(shell, argv, 1);
  if (count === undefined) return 1;
  if (count < 0 || (count > shell.argumentCount && shell.options.shift_verbose)) {
    // Not thrown, since this ends no script, even in POSIX mode.
    shell.warn(`shift: ${argv.length > 1 ? `${count}: ` : ''}shift count out of range`);
    return 1;
  }
  if (count > shell.argumentCount) return 1;
  const { items, start } = shell.positionals;
  shell.positionals = { items, start: start + Number(count) };
  return 0;
};
