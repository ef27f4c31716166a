const UNIT_SECONDS = new Map([
  ['', 1],
  ['s', 1],
  ['m', 60],
  ['h', 3600],
  ['d', 86_400],
]);
const DECIMAL = /^\s*\+?((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[iI][nN][fF](?:inity|INITY)?)([smhd]?)$/;
const HEXADECIMAL = /^\s*\+?0[xX](?=\.?[\da-fA-F])([\da-fA-F]*)\.?([\da-fA-F]*)(?:[pP]([+-]?\d+))?([smhd]?)$/;

/** The milliseconds in a number as strtod reads it, with an optional unit: `1.5`, `2m`, `inf`. */
export function parseInterval(text: string): number | undefined {
  const inMs = (count: number, unit: string): number => count * (UNIT_SECONDS.get(unit) ?? 1) * 1000;
  const decimal = DECIMAL.exec(text);
  if (decimal) return inMs(/^i/i.test(decimal[1]) ? Infinity : Number(decimal[1]), decimal[2]);
  const hexadecimal = HEXADECIMAL.exec(text);
  if (!hexadecimal) return undefined;
  const [, whole, fraction, exponent = '0', unit] = hexadecimal;
  return inMs(parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length), unit);
}
