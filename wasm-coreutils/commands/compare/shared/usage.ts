// Complaints about a command line, as diffutils words them.
import { die, warn } from '../../../lib/errors.ts';
import { args, programName } from '../../../lib/process.ts';
import { parseSize } from '../../../lib/sizes.ts';

export function refuseUsage(message: string): void {
  warn(message);
  die(`Try '${programName} --help' for more information.`);
}

export function expectOperands(operands: string[], least: i32, most: i32): void {
  if (operands.length > most) refuseUsage(`extra operand '${operands[most]}'`);
  if (operands.length >= least) return;
  refuseUsage(`missing operand after '${args.length > 0 ? args[args.length - 1] : programName}'`);
}

export function byteCount(text: string, option: string): i64 {
  const count = parseSize(text, 'kKMGTPEZY');
  if (count < 0) refuseUsage(`invalid ${option} value '${text}'`);
  return count;
}

export function countOf(text: string, subject: string, least: i32 = 0): i32 {
  const count = parseSize(text);
  if (count < least) refuseUsage(`invalid ${subject} '${text}'`);
  return <i32>min<i64>(count, 1 << 28);
}
