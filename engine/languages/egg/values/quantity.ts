// Sizes and times.
import { Float, GuestObject } from '../../../runtime/values.ts';
import { roundNumber, toDouble } from './numbers.ts';

export type Dimension = 'Size' | 'Time';

export class Quantity extends GuestObject {
  readonly dimension: Dimension;
  /** In bytes or nanoseconds. */
  readonly amount: number;

  constructor(dimension: Dimension, amount: number) {
    super();
    this.dimension = dimension;
    this.amount = amount;
  }
}

export const MILLISECOND = 1e6;
export const SECOND = 1e9;

/** Those that a quantity is written in, smallest first. */
const SHOWN: Record<Dimension, Record<string, number>> = {
  Size: { b: 1, kb: 1e3, mb: 1e6, gb: 1e9, tb: 1e12, pb: 1e15 },
  Time: { ns: 1, us: 1e3, ms: MILLISECOND, sec: SECOND, min: 60e9, hr: 3600e9, day: 86_400e9, wk: 604_800e9 },
};

const ALSO_READ: Record<Dimension, Record<string, number>> = {
  Size: { kib: 2 ** 10, mib: 2 ** 20, gib: 2 ** 30, tib: 2 ** 40, pib: 2 ** 50 },
  Time: { s: SECOND, m: 60e9, h: 3600e9 },
};

export function parseQuantity(count: number, unit: string): Quantity | undefined {
  for (const dimension of ['Size', 'Time'] as const) {
    const scale = new Map(Object.entries({ ...SHOWN[dimension], ...ALSO_READ[dimension] })).get(
      unit.toLowerCase(),
    );
    if (scale === undefined) continue;
    // Fifteen digits drop the binary noise of a decimal fraction, so that 1.1kb is exactly 1100b.
    const amount = count * scale;
    return new Quantity(dimension, Number.isInteger(amount) ? amount : Number(amount.toPrecision(15)));
  }
  return undefined;
}

/** A time since the epoch is exact only to a microsecond, and the noise below that must not reach a difference. */
export function difference(left: Quantity, right: Quantity): number {
  const amount = left.amount - right.amount;
  return left.dimension === 'Time' && left.amount > Number.MAX_SAFE_INTEGER
    ? Math.round(amount / 1e3) * 1e3
    : amount;
}

export function quantityText({ dimension, amount }: Quantity): string {
  const units = Object.entries(SHOWN[dimension]);
  const [unit, scale] = units.findLast(([, size]) => Math.abs(amount) >= size) ?? units[0];
  return `${toDouble(roundNumber(new Float(amount / scale), 2))}${unit}`;
}
