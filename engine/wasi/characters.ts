// Character classes and case as glibc's C.UTF-8 has them, from the host's Unicode tables.

const LAST_CODE_POINT = 0x10ffff;
const PRINTABLE = /[^\p{Cc}\p{Cs}\p{Cn}\p{Zl}\p{Zp}]/u;
/** Spaces that forbid a line break are not `space`. */
const BLANK = /(?![\u00a0\u2007\u202f])[\t\p{Zs}]/u;
const LINE_SPACE = /[\n-\r\u2028\u2029]/u;
/** Only ASCII's digits are `digit`; the others count as letters. */
const ALPHA = /(?!\d)[\p{Alphabetic}\p{Nd}]/u;

/** The mask that wasm-coreutils/lib/tidepool.ts describes. */
export function characterClasses(codePoint: number): number {
  if (codePoint < 0 || codePoint > LAST_CODE_POINT) return 0;
  const character = String.fromCodePoint(codePoint);
  const isAlpha = ALPHA.test(character);
  const isBlank = BLANK.test(character);
  const isPrintable = PRINTABLE.test(character);
  const classes = [
    isAlpha,
    /[\p{Uppercase}\p{Lt}]/u.test(character),
    /\p{Lowercase}/u.test(character),
    isBlank || LINE_SPACE.test(character),
    isPrintable && !isAlpha && !isBlank && !/\d/.test(character),
    isPrintable,
    isBlank,
  ];
  return classes.reduce((mask, isMember, bit) => mask | (Number(isMember) << bit), 0);
}

/** A character whose other case is several characters, as that of ß is, stays as it is. */
export function characterCase(codePoint: number, upper: boolean): number {
  if (codePoint < 0 || codePoint > LAST_CODE_POINT) return codePoint;
  const character = String.fromCodePoint(codePoint);
  const [first, second] = upper ? character.toUpperCase() : character.toLowerCase();
  return second === undefined ? (first.codePointAt(0) ?? codePoint) : codePoint;
}
