// What counts as a character: a code point, or in the C locale a byte.
import { joinBytes, splitBytes } from '../syntax/escapes.ts';
import { getScalar } from './access.ts';
import type { Shell } from './shell.ts';

const NON_ASCII = /[^\0-\x7f]/;
const PAIR = /[\ud800-\udbff]/;
const SHORT = 16;
/** A loop over one long string asks about it again and again. */
let lastAscii = '';

export function isAscii(text: string): boolean {
  if (text.length <= SHORT) {
    for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 0x7f) return false;
    return true;
  }
  if (text !== lastAscii && NON_ASCII.test(text)) return false;
  lastAscii = text;
  return true;
}

export function isBytewise(shell: Shell): boolean {
  const locale = getScalar(shell, 'LC_ALL') || getScalar(shell, 'LC_CTYPE') || getScalar(shell, 'LANG');
  return !locale || locale === 'C' || locale === 'POSIX';
}

/** The text with one code point for each of its characters. `fromUnits` undoes this. */
export function toUnits(shell: Shell, text: string): string {
  if (isAscii(text)) return text;
  return isBytewise(shell) ? splitBytes(text) : joinBytes(text);
}

export function fromUnits(text: string): string {
  return isAscii(text) ? text : joinBytes(text);
}

/** Something that has the text's characters by index. */
export function charactersOf(shell: Shell, text: string): string | string[] {
  if (isAscii(text)) return text;
  const units = toUnits(shell, text);
  return PAIR.test(units) ? Array.from(units) : units;
}
