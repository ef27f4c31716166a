import { Char, isDigit, isSpace } from '../../lib/ascii.ts';
import { addressOf, byteAt, toText } from '../../lib/bytes.ts';
import { fail } from '../../lib/errors.ts';
import { Input } from '../../lib/input.ts';
import { Natural } from '../../lib/numbers/natural.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { quote } from '../../lib/quote.ts';

const HELP = `Usage: factor [NUMBER]...
Print the prime factors of each NUMBER, or of the numbers on standard input.
`;

/** Divisors below this are tried one by one. */
const TRIAL_LIMIT: u32 = 5000;
/** The bases up to this one decide whether a number of up to 24 digits is prime, and leave little doubt beyond. */
const LAST_WITNESS = 41;
/** The steps of the rho method that share one greatest common divisor. */
const BATCH = 64;

function isOne(n: Natural): bool {
  return n.digitCount == 1 && n.digit(0) == 1;
}

function powerModulo(base: Natural, exponent: Natural, modulus: Natural): Natural {
  let result = Natural.from(1);
  for (; !exponent.isZero; exponent = exponent.dividedBySmall(2)) {
    if (exponent.isOdd) result = result.times(base).modulo(modulus);
    base = base.times(base).modulo(modulus);
    pace(20);
  }
  return result;
}

/** The Miller-Rabin test, for a number with no small factor. */
function isPrime(n: Natural): bool {
  if (n.compare(Natural.from(TRIAL_LIMIT * TRIAL_LIMIT)) < 0) return true;
  const minusOne = n.minus(Natural.from(1));
  let odd = minusOne;
  let halvings = 0;
  for (; !odd.isOdd; halvings++) odd = odd.dividedBySmall(2);
  for (let witness = 2; witness <= LAST_WITNESS; witness = (witness + 1) | 1) {
    let x = powerModulo(Natural.from(witness), odd, n);
    if (isOne(x)) continue;
    for (let i = 1; i < halvings && x.compare(minusOne) != 0; i++) x = x.times(x).modulo(n);
    if (x.compare(minusOne) != 0) return false;
  }
  return true;
}

function commonDivisor(a: Natural, b: Natural): Natural {
  while (!b.isZero) {
    const rest = a.modulo(b);
    a = b;
    b = rest;
  }
  return a;
}

/** Pollard's rho method with Brent's cycle search. It gives `n` itself if this `offset` fails. */
function findDivisor(n: Natural, offset: Natural, batch: i32): Natural {
  let x = Natural.from(2);
  let anchor = x;
  let product = Natural.from(1);
  for (let step: i64 = 1, divisor = product; ; step++) {
    x = x.times(x).plus(offset).modulo(n);
    product = product.times(x.compare(anchor) > 0 ? x.minus(anchor) : anchor.minus(x)).modulo(n);
    if (popcnt(step) == 1) anchor = x;
    if (step % batch == 0) divisor = commonDivisor(n, product);
    if (!isOne(divisor)) return divisor;
    pace(20);
  }
  return n;
}

/** Adds the factors of a number with no small ones to a list, keeping it in order. */
function addLargeFactors(n: Natural, factors: Natural[]): void {
  if (isPrime(n)) {
    let at = factors.push(n) - 1;
    for (; at > 0 && factors[at - 1].compare(n) > 0; at--) factors[at] = factors[at - 1];
    factors[at] = n;
    return;
  }
  let divisor = n;
  for (let offset = 1; divisor.compare(n) == 0; offset++)
    divisor = findDivisor(n, Natural.from(offset), offset == 1 ? BATCH : 1);
  addLargeFactors(divisor, factors);
  addLargeFactors(n.dividedBy(divisor), factors);
}

function printFactors(n: Natural): void {
  const factors: Natural[] = [];
  n.addTo(stdout);
  stdout.byte(Char.Colon);
  let small = n.digitCount < 10 ? <u32>n.toU64() : u32.MAX_VALUE;
  for (let divisor: u32 = 2; divisor < TRIAL_LIMIT && divisor * divisor <= small;) {
    if ((small < u32.MAX_VALUE ? small % divisor : n.moduloSmall(divisor)) != 0) {
      divisor = (divisor + 1) | 1;
      continue;
    }
    factors.push(Natural.from(divisor));
    n = n.dividedBySmall(divisor);
    if (n.digitCount < 10) small = <u32>n.toU64();
  }
  if (small > 1) addLargeFactors(n, factors);
  for (let i = 0; i < factors.length; i++) {
    stdout.byte(Char.Space);
    factors[i].addTo(stdout);
  }
  stdout.byte(Char.Newline);
}

function factor(word: string): void {
  let start = 0;
  while (byteAt(word, start) == Char.Space) start++;
  if (byteAt(word, start) == Char.Plus) start++;
  let end = start;
  while (isDigit(byteAt(word, end))) end++;
  if (end == start || end < word.length) fail(quote(word) + ' is not a valid positive integer');
  else printFactors(Natural.parse(addressOf(word) + start, end - start));
  pace(50);
}

export function main(): i32 {
  const words = parseOptions(HELP).operands;
  for (let i = 0; i < words.length; i++) factor(words[i]);
  const input = new Input(0);
  while (words.length == 0 && input.nextLine()) {
    for (let start = input.start, end = start; start < input.end; start = ++end) {
      while (end < input.end && !isSpace(load<u8>(end))) end++;
      if (end > start) factor(toText(start, <i32>(end - start)));
    }
  }
  return 0;
}
