// One exact decimal number, as a row of digits: the workbench on which floats are printed and read.
//
// Every binary fraction has a finite decimal expansion, so multiplying and dividing the row by powers of
// two converts either way with no error, and the only rounding is the one that the caller asks for.
// The value is 0.DIGITS × 10^point. The row never starts or ends with a zero, and is empty for zero.

/** The smallest long double has some 11,500 significant digits. */
const CAPACITY = 11600;
/** A digit shifted this far, with its carry, still fits in 64 bits. */
const MAX_SHIFT = 60;
/** The most digits that such a shift adds in front. */
const MAX_GROWTH = 19;

const row = memory.data(CAPACITY + MAX_GROWTH + 1);
let count = 0;
let point = 0;
/** Digits other than zero were dropped from the end. */
let inexact = false;

export function digitCount(): i32 {
  return count;
}

/** How many digits stand before the decimal point; negative when zeros follow it. */
export function decimalPoint(): i32 {
  return point;
}

/** Zero outside the row. */
export function digitAt(index: i32): i32 {
  return <u32>index < <u32>count ? load<u8>(row + index) : 0;
}

export function clearDigits(): void {
  count = 0;
  point = 0;
  inexact = false;
}

/** Adds a digit at the end. Close a series of these with `scaleByTen`. */
export function appendDigit(digit: i32, afterPoint: bool): void {
  if (count == 0 && digit == 0) {
    if (afterPoint) point--;
    return;
  }
  if (!afterPoint) point++;
  if (count < CAPACITY) store<u8>(row + count++, digit);
  else if (digit != 0) inexact = true;
}

export function scaleByTen(power: i32): void {
  point += power;
  while (count > 0 && digitAt(count - 1) == 0) count--;
  if (count == 0) point = 0;
}

export function setDigits(value: u64): void {
  clearDigits();
  for (let rest = value; rest > 0; rest /= 10) count++;
  point = count;
  for (let i = count - 1; i >= 0; i--, value /= 10) store<u8>(row + i, value % 10);
  scaleByTen(0);
}

function double(times: i32): void {
  const end = count + MAX_GROWTH;
  let start = end;
  let carry: u64 = 0;
  for (let i = count - 1; i >= 0 || carry > 0; i--) {
    carry += (<u64>digitAt(i)) << times;
    store<u8>(row + --start, carry % 10);
    carry /= 10;
  }
  const length = end - start;
  memory.copy(row, row + start, length);
  point += length - count;
  count = min(length, CAPACITY);
}

function halve(times: i32): void {
  const mask = ((<u64>1) << times) - 1;
  let read = 0;
  let rest: u64 = 0;
  while (rest >> times == 0) rest = rest * 10 + digitAt(read++);
  point -= read - 1;
  let written = 0;
  while ((rest > 0 || read < count) && written < CAPACITY) {
    const digit = rest >> times;
    rest = (rest & mask) * 10 + digitAt(read++);
    store<u8>(row + written++, digit);
  }
  if (rest > 0) inexact = true;
  count = written;
}

export function scaleByTwo(power: i32): void {
  while (power != 0 && count > 0) {
    const step = max(-MAX_SHIFT, min(power, MAX_SHIFT));
    if (step > 0) double(step);
    else halve(-step);
    scaleByTen(0);
    power -= step;
  }
}

/** Whether keeping only `kept` digits rounds up, with ties going to even. */
export function roundsUp(kept: i32): bool {
  const next = digitAt(kept);
  if (next == 5 && kept + 1 == count && !inexact) return (digitAt(kept - 1) & 1) == 1;
  return next >= 5;
}

export function roundDigits(kept: i32): void {
  if (kept >= count) return;
  const up = roundsUp(kept);
  count = max(kept, 0);
  if (up) {
    while (digitAt(count - 1) == 9) count--;
    if (count == 0) {
      store<u8>(row, 1);
      count = 1;
      point++;
    } else {
      store<u8>(row + count - 1, digitAt(count - 1) + 1);
    }
  }
  scaleByTen(0);
}

/** The digits before the point, which must fit in 64 bits. */
export function wholePart(): u64 {
  let value: u64 = 0;
  for (let i = 0; i < point; i++) value = value * 10 + digitAt(i);
  return value;
}
