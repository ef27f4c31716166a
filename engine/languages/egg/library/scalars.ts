// The members of numbers, of a Status, and of every value.
import { fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { Float, type Value } from '../../../runtime/values.ts';
import { isErrorInstance } from '../values/classes.ts';
import { raised } from '../values/errors.ts';
import {
  type Int,
  intFromDouble,
  isNumeric,
  type Numeric,
  roundNumber,
  toDouble,
} from '../values/numbers.ts';
import { aTypeOf, Status, typeName } from '../values/objects.ts';
import { negate } from '../values/operators.ts';
import { Quantity } from '../values/quantity.ts';
import { textOf } from '../values/text.ts';
import { section } from './declare.ts';
import { toJson } from './json.ts';

export function absolute(value: Value): Value {
  if (value instanceof Quantity) return value.amount < 0 ? negate(value) : value;
  if (!isNumeric(value)) fail('type', `abs needs a number, but this is ${aTypeOf(value)}`);
  return value instanceof Float ? new Float(Math.abs(value.value)) : value < 0 ? negate(value) : value;
}

function whole(value: Numeric, rounding: (double: number) => number): Int {
  return value instanceof Float ? intFromDouble(rounding(value.value)) : value;
}

function round(value: Numeric, digits: Int | undefined): Numeric {
  return digits === undefined ? whole(roundNumber(value, 0), Math.trunc) : roundNumber(value, Number(digits));
}

export const NUMBER_MEMBERS = section(
  'Int and Float',
  'An Int is exact at any size. `Number` in a signature means either.',
  [
    ['abs: Number', 'Without its sign.', absolute],
    [
      'round(digits?: Int): Number',
      'To the nearest Int, or to `digits` decimals. A tie goes to the even neighbour.',
      round,
    ],
    ['floor: Int', 'Rounded down.', (value: Numeric) => whole(value, Math.floor)],
    ['ceil: Int', 'Rounded up.', (value: Numeric) => whole(value, Math.ceil)],
    ['int: Int', 'Without its fraction.', (value: Numeric) => whole(value, Math.trunc)],
    ['float: Float', 'As a Float.', (value: Numeric) => new Float(toDouble(value))],
  ],
);

function expect({ ok, content }: Status): Value {
  if (ok) return content;
  throw raised(isErrorInstance(content) ? content : textOf(content));
}

export const STATUS_MEMBERS = section(
  'Status',
  'A value or a failure, for a function that would rather not raise.',
  [
    ['ok: Bool', 'Whether it is an `Ok`.', ({ ok }: Status) => ok],
    ['value: T?', 'The value of an `Ok`, or nil.', ({ ok, content }: Status) => (ok ? content : null)],
    [
      'message: Str?',
      'The message of an `Err`, or nil.',
      ({ ok, content }: Status) => (ok ? null : textOf(content)),
    ],
    ['expect: T', 'The value of an `Ok`. An `Err` raises its message.', expect],
    [
      'or(default)',
      'The value of an `Ok`, or else `default`.',
      ({ ok, content }: Status, fallback: Value) => (ok ? content : fallback),
    ],
  ],
);

export const STATUS_NAMESPACE = section('Status::', 'These make a Status.', [
  ['Ok(v): Status', 'A success that holds `v`.', (value: Value) => new Status(true, value)],
  ['Err(msg): Status', 'A failure with a message.', (message: Value) => new Status(false, message)],
  ['Error(msg): Status', 'The same as `Err`.', (message: Value) => new Status(false, message)],
]);

export const ANY_MEMBERS = section(
  'Any value',
  'Every value has these, unless its class declares the name itself.',
  [
    [
      'str: Str',
      'Its text, as `say` prints it.',
      (value: Value, { process }: Fiber) => textOf(value, process.limits),
    ],
    ['type: Str', 'The name of its type.', typeName],
    [
      'to_json: Str',
      'As compact JSON. An object gives its fields, a Size its bytes and a Time its seconds.',
      toJson,
    ],
  ],
);
