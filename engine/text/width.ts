// How many terminal columns text takes.
import { eastAsianWidth } from 'get-east-asian-width';

const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Cn}\p{Zl}\p{Zp}]/u;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
const WIDE_EMOJI = /^\p{Regional_Indicator}{2}|^\p{Emoji}\ufe0f/u;
const SOFT_HYPHEN = 0xad;
const PLAIN_ASCII = /^[ -~]*$/;

let segmenter: Intl.Segmenter | undefined;

/** As C's wcwidth: 0, 1 or 2, and -1 for a code point that is not printable. */
export function codePointWidth(codePoint: number): number {
  if ((codePoint >= 0x20 && codePoint < 0x7f) || codePoint === SOFT_HYPHEN) return 1;
  if (codePoint > 0x10ffff) return -1;
  const character = String.fromCodePoint(codePoint);
  if (UNPRINTABLE.test(character)) return -1;
  return ZERO_WIDTH.test(character) ? 0 : eastAsianWidth(codePoint);
}

/** Splits text into what a reader sees as single characters. */
export function graphemes(text: string): string[] {
  if (PLAIN_ASCII.test(text)) return text.split('');
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

export function graphemeWidth(grapheme: string): number {
  if (WIDE_EMOJI.test(grapheme)) return 2;
  return Math.max(0, codePointWidth(grapheme.codePointAt(0) ?? 0));
}

export function textWidth(text: string): number {
  if (PLAIN_ASCII.test(text)) return text.length;
  return graphemes(text).reduce((width, grapheme) => width + graphemeWidth(grapheme), 0);
}
