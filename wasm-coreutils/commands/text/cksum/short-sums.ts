// The checksums that are printed with a size: POSIX's CRC, and those of BSD's and System V's sum.

import { Char } from '../../../lib/ascii.ts';
import { ByteBuffer } from '../../../lib/bytes.ts';
import { Input } from '../../../lib/input.ts';
import { divideRoundingUp } from '../../../lib/sizes.ts';
import { addDigits } from '../shared/digits.ts';

export enum ShortSum {
  Bsd,
  SystemV,
  Crc,
}

const POLYNOMIAL: u32 = 0x04c11db7;
const CRC_TABLE = memory.data(1024, 4);

function fillCrcTable(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let value = byte << 24;
    for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value >> 31 ? POLYNOMIAL : 0);
    store<u32>(CRC_TABLE + 4 * byte, value);
  }
}

/** @inline */
function stepCrc(crc: u32, byte: u32): u32 {
  return (crc << 8) ^ load<u32>(CRC_TABLE + 4 * ((crc >> 24) ^ byte));
}

function addBytes(kind: ShortSum, sum: u32, start: usize, end: usize): u32 {
  for (let at = start; at < end; at++) {
    if (kind == ShortSum.Crc) sum = stepCrc(sum, load<u8>(at));
    else if (kind == ShortSum.SystemV) sum += load<u8>(at);
    else sum = ((sum >> 1) + (sum << 15) + load<u8>(at)) & 0xffff;
  }
  return sum;
}

/** The checksum and the size of all that is left of `input`. */
export function shortSum(kind: ShortSum, input: Input): string {
  fillCrcTable();
  let sum: u32 = 0;
  let size: i64 = 0;
  for (; input.nextChunk(); size += input.length) sum = addBytes(kind, sum, input.start, input.end);
  if (kind == ShortSum.Crc) {
    for (let rest = size; rest > 0; rest >>= 8) sum = stepCrc(sum, (<u32>rest) & 0xff);
    sum = ~sum;
  } else {
    while (sum > 0xffff) sum = (sum & 0xffff) + (sum >> 16);
    size = divideRoundingUp(size, kind == ShortSum.Bsd ? 1024 : 512);
  }
  const width = kind == ShortSum.Bsd ? 5 : 0;
  const text = new ByteBuffer();
  addDigits(text, sum, 10, width);
  text.byte(Char.Space);
  text.integer(size, width);
  return text.toString();
}
