import { resolvePath } from '../../../fs/paths.ts';
import { fail, ScriptError } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { Float, type Value } from '../../../runtime/values.ts';
import { typeText } from '../values/text.ts';
import { describe, FileValue } from '../values/values.ts';
import { define } from './builtin.ts';
import { expandPath } from './system.ts';

export const ARGV_HELP = "A list of strings: the script's name, then its arguments.";

function max(_fiber: Fiber, left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number') return Math.max(left, right);
  if (left instanceof Float && right instanceof Float) return right.value > left.value ? right : left;
  return fail('type', `max takes two ints or two floats, but got ${describe(left)} and ${describe(right)}`);
}

function open({ process }: Fiber, path: string): FileValue {
  return new FileValue(resolvePath(process.files.cwd, expandPath(process, path)));
}

function makeError(fiber: Fiber, message: string): ScriptError {
  const error = new ScriptError('error', message);
  error.trace = fiber.trace();
  return error;
}

export const FUNCTIONS = define([
  ['max(a, b)', 'The greater of two ints or two floats.', max],
  [
    'typeof(value)',
    "The name of the value's type.",
    ({ process }, value: Value) => typeText(value, process.limits),
  ],
  ['open(path: str)', 'A file object. Nothing is read or created until a method is called.', open],
  ['error(message: str)', 'An error object, which is not raised until its raise() is called.', makeError],
]);
