// Real numbers for `printf`. bash keeps them with 64 bits of mantissa, which a host number cannot, and the
// difference shows from the 17th digit on. So they are exact fractions here.

/** The magnitude `mantissa * 2 ** exponent`, or the name of what is no number. */
export interface LongDouble {
  readonly isNegative: boolean;
  readonly mantissa: bigint;
  readonly exponent: number;
  readonly name?: 'inf' | 'nan';
}

const MANTISSA_BITS = 64;
const LARGEST_DECIMAL_EXPONENT = 4932;
const NUMBER =
  /^\s*([+-]?)(?:(inf(?:inity)?|nan)|0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?|(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?)/i;

function bitLength(value: bigint): number {
  return value.toString(2).length;
}

/** `value * 2 ** twos * 10 ** tens`, to the nearest integer. A tie goes to the even one. */
function scaled(value: bigint, twos: number, tens: number): bigint {
  const power = (two: number, ten: number): bigint =>
    2n ** BigInt(Math.max(0, two)) * 10n ** BigInt(Math.max(0, ten));
  const [numerator, denominator] = [value * power(twos, tens), power(-twos, -tens)];
  const quotient = numerator / denominator;
  const excess = (numerator % denominator) * 2n - denominator;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

function rounded(isNegative: boolean, digits: bigint, twos: number, tens: number): LongDouble {
  const magnitude = (bitLength(digits) + twos) * Math.log10(2) + tens;
  if (digits === 0n || magnitude < -LARGEST_DECIMAL_EXPONENT)
    return { isNegative, mantissa: 0n, exponent: 0 };
  if (magnitude > LARGEST_DECIMAL_EXPONENT + 1) return { isNegative, mantissa: 0n, exponent: 0, name: 'inf' };
  for (let exponent = Math.floor(magnitude * Math.log2(10)) - MANTISSA_BITS - 2; ; exponent++) {
    const mantissa = scaled(digits, twos - exponent, tens);
    if (bitLength(mantissa) <= MANTISSA_BITS) return { isNegative, mantissa, exponent };
  }
}

/** Exactly the host's number. */
export function longDoubleOf(value: number): LongDouble {
  const isNegative = value < 0 || Object.is(value, -0);
  if (!Number.isFinite(value))
    return { isNegative, mantissa: 0n, exponent: 0, name: Number.isNaN(value) ? 'nan' : 'inf' };
  let whole = Math.abs(value);
  let exponent = 0;
  for (; !Number.isInteger(whole); exponent--) whole *= 2;
  return { isNegative, mantissa: BigInt(whole), exponent };
}

/** As strtold: the number at the start of `text`, and the characters that it took. */
export function parseLongDouble(text: string): { value: LongDouble; length: number } {
  const [whole = '', sign, name, hex, hexFraction, twos = 0, decimal = '', fraction = '', tens = 0] =
    NUMBER.exec(text) ?? [];
  const isNegative = sign === '-';
  let value: LongDouble;
  if (name) value = { isNegative, mantissa: 0n, exponent: 0, name: /^n/i.test(name) ? 'nan' : 'inf' };
  else if (hex === undefined)
    value = rounded(isNegative, BigInt(decimal + fraction), 0, Number(tens) - fraction.length);
  else
    value = rounded(isNegative, BigInt(`0x${hex}${hexFraction}`), Number(twos) - 4 * hexFraction.length, 0);
  return { value, length: whole.length };
}

function withPoint(digits: string, decimals: number, keepsPoint: boolean): string {
  const padded = digits.padStart(decimals + 1, '0');
  const point = padded.length - decimals;
  return padded.slice(0, point) + (decimals > 0 || keepsPoint ? '.' : '') + padded.slice(point);
}

/** The first `count` digits, and the power of ten of the first. */
function significant({ mantissa, exponent }: LongDouble, count: number): { digits: string; power: number } {
  if (mantissa === 0n) return { digits: '0', power: 0 };
  for (let power = Math.floor((bitLength(mantissa) + exponent - 1) * Math.log10(2)); ; power++) {
    const digits = String(scaled(mantissa, exponent, count - 1 - power));
    if (digits.length <= count) return { digits, power };
  }
}

function signed(power: number, width: number): string {
  return (power < 0 ? '-' : '+') + String(Math.abs(power)).padStart(width, '0');
}

function hexadecimal(value: LongDouble, precision: number | undefined, keepsPoint: boolean): string {
  const allDecimals = MANTISSA_BITS / 4 - 1;
  const decimals = precision ?? allDecimals;
  let digits = scaled(value.mantissa, 4 * (decimals - allDecimals), 0).toString(16);
  let power = value.mantissa === 0n ? 0 : value.exponent + 4 * allDecimals;
  if (digits.length > decimals + 1) [digits, power] = [digits.slice(0, -1), power + 4];
  const text = withPoint(digits, decimals, keepsPoint);
  const shortest = keepsPoint ? text.replace(/0*$/, '') : text.replace(/\.?0*$/, '') || '0';
  return `${precision === undefined ? shortest : text}p${signed(power, 1)}`;
}

/** The magnitude in the style `a`, `e`, `f` or `g`, without the `0x` of the first. */
export function formatLongDouble(
  value: LongDouble,
  style: string,
  precision: number | undefined,
  keepsPoint: boolean,
): string {
  if (value.name) return value.name;
  if (style === 'a') return hexadecimal(value, precision, keepsPoint);
  const decimals = precision ?? 6;
  if (style === 'f')
    return withPoint(String(scaled(value.mantissa, value.exponent, decimals)), decimals, keepsPoint);
  const count = style === 'e' ? decimals + 1 : Math.max(decimals, 1);
  const { digits, power } = significant(value, count);
  const isPlain = style === 'g' && power >= -4 && power < count;
  let text = withPoint(digits, count - 1 - (isPlain ? power : 0), keepsPoint);
  if (style === 'g' && !keepsPoint && text.includes('.')) text = text.replace(/\.?0*$/, '');
  return isPlain ? text : `${text}e${signed(power, 2)}`;
}
