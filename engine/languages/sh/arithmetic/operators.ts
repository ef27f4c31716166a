// The binary operators on 64-bit integers. Each stays with doubles for as long as they are exact.
import { add, fromBig, type Integer } from '../state/integer.ts';

type Operator = (left: Integer, right: Integer) => Integer;

const HALF = 2 ** 32;

export function negate(value: Integer): Integer {
  return typeof value === 'number' ? 0 - value : fromBig(-value);
}

function multiply(left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    const product = left * right;
    // Adding zero turns -0 into 0.
    if (Math.abs(product) <= Number.MAX_SAFE_INTEGER) return product + 0;
  }
  return fromBig(BigInt(left) * BigInt(right));
}

function power(base: Integer, exponent: Integer): Integer {
  let result: Integer = 1;
  let square = base;
  for (let rest = BigInt(exponent); rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = multiply(result, square);
    square = multiply(square, square);
  }
  return result;
}

/** The host's bit operators see 32 bits, so a larger number goes through them in two halves. */
function bitwise(
  small: (left: number, right: number) => number,
  big: (left: bigint, right: bigint) => bigint,
): Operator {
  return (left, right) => {
    if (typeof left === 'number' && typeof right === 'number') {
      if ((left | 0) === left && (right | 0) === right) return small(left, right);
      const result =
        small(Math.floor(left / HALF), Math.floor(right / HALF)) * HALF + (small(left, right) >>> 0);
      if (Number.isSafeInteger(result)) return result;
    }
    return fromBig(big(BigInt(left), BigInt(right)));
  };
}

/** The processor looks only at the low six bits of a shift's count. */
function shiftCount(count: Integer): number {
  return typeof count === 'number' ? count & 63 : Number(count & 63n);
}

export const OPERATORS: Readonly<Record<string, Operator>> = {
  '+': add,
  '-': (left, right) => add(left, negate(right)),
  '*': multiply,
  '/': (left, right) =>
    typeof left === 'number' && typeof right === 'number'
      ? (left - (left % right)) / right + 0
      : fromBig(BigInt(left) / BigInt(right)),
  '%': (left, right) =>
    typeof left === 'number' && typeof right === 'number'
      ? (left % right) + 0
      : fromBig(BigInt(left) % BigInt(right)),
  '**': power,
  '<<': (left, right) =>
    multiply(left, shiftCount(right) < 53 ? 2 ** shiftCount(right) : 1n << BigInt(shiftCount(right))),
  '>>': (left, right) =>
    typeof left === 'number'
      ? Math.floor(left / 2 ** shiftCount(right))
      : fromBig(left >> BigInt(shiftCount(right))),
  '&': bitwise(
    (left, right) => left & right,
    (left, right) => left & right,
  ),
  '|': bitwise(
    (left, right) => left | right,
    (left, right) => left | right,
  ),
  '^': bitwise(
    (left, right) => left ^ right,
    (left, right) => left ^ right,
  ),
  '<': (left, right) => (left < right ? 1 : 0),
  '<=': (left, right) => (left <= right ? 1 : 0),
  '>': (left, right) => (left > right ? 1 : 0),
  '>=': (left, right) => (left >= right ? 1 : 0),
  '==': (left, right) => (left === right ? 1 : 0),
  '!=': (left, right) => (left === right ? 0 : 1),
  ',': (_, right) => right,
};
