// Builtins that take several operands go on after one of them fails.
import { AssignmentError, BuiltinError } from '../state/errors.ts';
import type { Shell } from '../state/shell.ts';

/** Prints a failure of the builtin `name`. Anything else is thrown on. */
export function reportFailure(shell: Shell, name: string, error: unknown): number {
  if (error instanceof BuiltinError) shell.warn(`${name}: ${error.message}`);
  else if (error instanceof AssignmentError) shell.reportOnce(error);
  else throw error;
  return error instanceof BuiltinError ? error.status : 1;
}

/** Gives 0, or the status of the last failure. */
export function eachOperand(
  shell: Shell,
  name: string,
  operands: readonly string[],
  visit: (operand: string, index: number) => unknown,
): number {
  let status = 0;
  for (let index = 0; index < operands.length; index++) {
    try {
      visit(operands[index], index);
    } catch (error) {
      status = reportFailure(shell, name, error);
    }
  }
  return status;
}
