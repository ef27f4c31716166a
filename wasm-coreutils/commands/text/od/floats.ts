import { code } from '../../../lib/ascii.ts';
import { ByteBuffer } from '../../../lib/bytes.ts';
import { Conversion } from '../../../lib/numbers/conversion.ts';
import { DOUBLE_BITS, Float, FloatKind, LONG_DOUBLE_BITS } from '../../../lib/numbers/float.ts';
import { addFloat } from '../../../lib/numbers/format-float.ts';
import { parseFloatInto } from '../../../lib/numbers/parse-float.ts';

/** The x87 format: 64 bits of significand, 15 of exponent and a sign. */
function loadLongDouble(address: usize): Float {
  const value = new Float(LONG_DOUBLE_BITS);
  const biased = (<i32>load<u16>(address, 8)) & 0x7fff;
  value.negative = load<i16>(address, 8) < 0;
  value.significand = load<u64>(address);
  value.exponent = max(biased, 1) - 16446;
  if (biased == 0x7fff || (biased != 0 && value.significand >> 63 == 0)) {
    const isInfinite = biased == 0x7fff && value.significand == (<u64>1) << 63;
    value.kind = isInfinite ? FloatKind.Infinite : FloatKind.NotANumber;
  }
  return value;
}

function readsBack(start: usize, end: usize, value: Float, size: i32): bool {
  const parsed = new Float(value.bits);
  parseFloatInto(parsed, start, end);
  if (size == 4) return <f32>parsed.toDouble() == <f32>value.toDouble();
  return parsed.significand == value.significand && parsed.exponent == value.exponent;
}

/** Adds the float of `size` bytes at `address`, with the fewest digits that tell it from its neighbours. */
export function addShortestFloat(target: ByteBuffer, address: usize, size: i32): void {
  const value = size == 16 ? loadLongDouble(address) : new Float(DOUBLE_BITS);
  if (size < 16) value.setDouble(size == 4 ? <f64>load<f32>(address) : load<f64>(address));
  const isSubnormal =
    size == 4 ? abs(load<f32>(address)) < f32.MIN_NORMAL_VALUE : value.significand >> (value.bits - 1) == 0;
  const conversion = new Conversion();
  conversion.letter = code('g');
  conversion.precision = isSubnormal ? 1 : size == 4 ? 6 : size == 8 ? 15 : 18;
  const start = target.length;
  for (; ; conversion.precision++) {
    target.length = start;
    addFloat(target, conversion, value);
    if (value.kind != FloatKind.Finite || value.significand == 0 || conversion.precision == 21) return;
    if (readsBack(target.start + start, target.end, value, size)) return;
  }
}
