import { Char, code, isPrint } from '../../../lib/ascii.ts';
import { ByteBuffer } from '../../../lib/bytes.ts';

/** Adds a number in a base up to 16, with `filler` before it to fill `width`. */
export function addDigits(
  target: ByteBuffer,
  value: u64,
  base: u64,
  width: i32,
  filler: i32 = Char.Zero,
): void {
  const end = memory.data(64) + 64;
  let at = end;
  do {
    const digit = <i32>(value % base);
    store<u8>(--at, digit < 10 ? Char.Zero + digit : code('a') + digit - 10);
    value /= base;
  } while (value != 0);
  while (<i32>(end - at) < width && at > end - 64) store<u8>(--at, filler);
  target.range(at, end);
}

/** Adds bytes as a dump's text column shows them: a dot for each that is not printable. */
export function addPrintable(target: ByteBuffer, start: usize, length: i32): void {
  for (let at = start; at < start + length; at++)
    target.byte(isPrint(load<u8>(at)) ? load<u8>(at) : Char.Dot);
}
