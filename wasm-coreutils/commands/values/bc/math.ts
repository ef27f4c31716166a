// The functions of `bc -l`: each reduces its argument, then sums a power series until the terms vanish.
// The last digit depends on how many extra decimals are carried, so those are as many as in GNU's bc.

import { Decimal } from '../../../lib/numbers/decimal.ts';
import { pace } from '../../../lib/pace.ts';

function whole(value: i64): Decimal {
  return Decimal.from(value);
}

/** x + x·step/3 + x·step²/5 + … */
function oddSeries(x: Decimal, step: Decimal, scale: i32): Decimal {
  let sum = x;
  for (let divisor = 3, term = x; !term.isZero; divisor += 2) {
    x = x.times(step, scale);
    term = x.dividedBy(whole(divisor), scale);
    sum = sum.plus(term);
    pace(scale);
  }
  return sum;
}

export function exponential(x: Decimal, scale: i32): Decimal {
  if (x.negative) return whole(1).dividedBy(growth(x.negated(), scale), scale);
  return growth(x, scale).rescaled(scale);
}

/** e^x for x ≥ 0, with extra decimals. */
function growth(x: Decimal, scale: i32): Decimal {
  const working = scale + 6 + <i32>min(x.times(Decimal.from(44, 2)).toInteger(), 1 << 30);
  let halvings = 0;
  for (; x.compare(whole(1)) > 0; halvings++) x = x.dividedBy(whole(2), x.scale + 1);
  let sum = x.plus(whole(1));
  for (let i = 2, power = x, factorial = whole(1), term = x; !term.isZero; i++) {
    power = power.times(x, working);
    factorial = factorial.times(whole(i));
    term = power.dividedBy(factorial, working);
    sum = sum.plus(term);
    pace(working);
  }
  while (halvings-- > 0) sum = sum.times(sum, working);
  return sum;
}

export function logarithm(x: Decimal, scale: i32): Decimal {
  if (x.negative || x.isZero) return whole(1).minus(whole(10).raisedTo(scale)).rescaled(scale);
  const working = scale + 6;
  let factor = 2;
  for (; x.compare(whole(2)) >= 0 || x.compare(Decimal.from(5, 1)) <= 0; factor *= 2)
    x = x.squareRoot(max(working, x.scale));
  const ratio = x.minus(whole(1)).dividedBy(x.plus(whole(1)), working);
  return oddSeries(ratio, ratio.times(ratio, working), working).times(whole(factor)).rescaled(scale);
}

export function arctangent(x: Decimal, scale: i32): Decimal {
  if (x.negative) return arctangent(x.negated(), scale).negated();
  const fifth = Decimal.from(2, 1);
  const isSpecial = x.compare(whole(1)) == 0 || x.compare(fifth) == 0;
  const working = scale + (isSpecial && scale <= 60 ? 10 : 3);
  let fifths = 0;
  for (; x.compare(fifth) > 0; fifths++)
    x = x.minus(fifth).dividedBy(x.times(fifth, working).plus(whole(1)), working);
  const sum = oddSeries(x, x.times(x, working).negated(), working);
  return (fifths > 0 ? sum.plus(arctangent(fifth, working + 2).times(whole(fifths))) : sum).rescaled(scale);
}

export function sine(x: Decimal, scale: i32): Decimal {
  if (x.negative) return sine(x.negated(), scale).negated();
  const eighthTurn = arctangent(whole(1), scale + scale / 10 + 2);
  const halfTurns = x.dividedBy(eighthTurn, 0).plus(whole(2)).dividedBy(whole(4), 0);
  x = x.minus(halfTurns.times(whole(4)).times(eighthTurn));
  if (halfTurns.digits.isOdd) x = x.negated();
  const working = scale + 2;
  const step = x.times(x, working).negated();
  let sum = x;
  for (let i: i64 = 3, term = x; !term.isZero; i += 2) {
    term = term.times(step.dividedBy(whole(i * (i - 1)), working), working);
    sum = sum.plus(term);
    pace(working);
  }
  return sum.rescaled(scale);
}

export function cosine(x: Decimal, scale: i32): Decimal {
  const working = scale + scale / 5;
  return sine(x.plus(arctangent(whole(1), working).times(whole(2))), working).rescaled(scale);
}

/** Bessel's function of the first kind. */
export function bessel(order: i64, x: Decimal, scale: i32): Decimal {
  if (order < 0) return bessel(-order, x.negated(), scale);
  let divisor = whole(2).raisedTo(order);
  for (let i: i64 = 2; i <= order; i++) {
    divisor = divisor.times(whole(i));
    pace(100);
  }
  const rough = scale + scale / 2;
  const factor = x.raisedTo(order).dividedBy(divisor, rough);
  const step = x.times(x, rough).dividedBy(whole(-4), rough);
  const working = rough + factor.wholeDigits;
  let sum = whole(1);
  for (let i: i64 = 1, term = sum; !term.isZero; i++) {
    term = term
      .times(step, working)
      .dividedBy(whole(i), working)
      .dividedBy(whole(order + i), working);
    sum = sum.plus(term);
    pace(working);
  }
  return factor.times(sum).rescaled(scale);
}
