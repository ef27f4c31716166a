// The shell's 64-bit integers. One that a double holds exactly is a number, and only the rest are BigInts.

export type Integer = number | bigint;

const LARGEST = BigInt(Number.MAX_SAFE_INTEGER);
const DECIMAL = /^[ \t\n]*[+-]?\d+[ \t]*$/;
/** Any number of this many digits is exact as a double. */
const SAFE_DIGITS = 15;

/** Wraps to 64 bits. */
export function fromBig(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  return wrapped >= -LARGEST && wrapped <= LARGEST ? Number(wrapped) : wrapped;
}

export function add(left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    const sum = left + right;
    if (Math.abs(sum) <= Number.MAX_SAFE_INTEGER) return sum;
  }
  return fromBig(BigInt(left) + BigInt(right));
}

/** The value of a short decimal number with no leading zero, which is how most numbers are spelled. */
export function plainInteger(text: string): number | undefined {
  const { length } = text;
  if (length > SAFE_DIGITS) return undefined;
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  if (start === length || (text.charCodeAt(start) === 48 && length > 1)) return undefined;
  let value = 0;
  for (let at = start; at < length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return start === 1 ? -value : value;
}

/** A builtin's numeric operand: decimal, with optional blanks and a sign, and within 64 bits. */
export function parseDecimal(text: string): Integer | undefined {
  const plain = plainInteger(text);
  if (plain !== undefined || !DECIMAL.test(text)) return plain;
  const value = BigInt(text.trim());
  return BigInt.asIntN(64, value) === value ? fromBig(value) : undefined;
}
