// Spelling text so that the shell reads it back unchanged, in each of the styles that bash prints.
import { encodeText } from '../../../text/utf8.ts';

const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Cn}\p{Zl}\p{Zp}]/u;
const SPECIAL = /[ \t\n'"\\|&;()<>!{}*[?\]^$`]|^[#~]|[=:]~/;
const NAMED = new Map(
  Array.from("\x07\b\x1b\f\n\r\t\v\\'", (character, index) => [character, "abEfnrtv\\'"[index]]),
);

export function singleQuote(text: string): string {
  return text === "'" ? "\\'" : `'${text.replaceAll("'", "'\\''")}'`;
}

function dollarQuote(text: string): string {
  const spelled = Array.from(text, (character) => {
    if (NAMED.has(character)) return `\\${NAMED.get(character)}`;
    if (!UNPRINTABLE.test(character)) return character;
    return Array.from(encodeText(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  });
  return `$'${spelled.join('')}'`;
}

/** As `${name@Q}`. */
export function alwaysQuote(text: string): string {
  return UNPRINTABLE.test(text) ? dollarQuote(text) : singleQuote(text);
}

/** As `set` lists values. */
export function quoteIfNeeded(text: string): string {
  return UNPRINTABLE.test(text) || SPECIAL.test(text) ? alwaysQuote(text) : text;
}

/** As `set -x` shows words. */
export function quoteWord(text: string): string {
  return text === '' || SPECIAL.test(text) ? singleQuote(text) : quoteIfNeeded(text);
}

/** As `declare -p` lists values. */
export function doubleQuote(text: string): string {
  return UNPRINTABLE.test(text) ? dollarQuote(text) : `"${text.replace(/["$`\\]/g, '\\$&')}"`;
}

/** As `declare -p` lists the keys of an associative array. */
export function quoteKey(key: string): string {
  return key === '@' || UNPRINTABLE.test(key) || SPECIAL.test(key) ? doubleQuote(key) : key;
}

/** As `printf %q`. */
export function backslashQuote(text: string): string {
  if (text === '') return "''";
  if (UNPRINTABLE.test(text)) return dollarQuote(text);
  return text.replace(/[ '"\\|&;()<>!{}*[?\]^$`,]|^[#~]|(?<=[=:])~/g, '\\$&');
}
