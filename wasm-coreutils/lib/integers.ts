import { parseSize } from './sizes.ts';

export const NOT_AN_INTEGER: i64 = i64.MIN_VALUE;

/** A decimal number with an optional sign, or NOT_AN_INTEGER. */
export function parseInteger(text: string): i64 {
  const isNegative = text.startsWith('-');
  const magnitude = parseSize(text.substring(i32(isNegative)));
  return magnitude < 0 ? NOT_AN_INTEGER : isNegative ? -magnitude : magnitude;
}
