// Files as text, and back, without changing a byte that the user did not change.

export type Encoding = 'UTF-8' | 'UTF-16 LE' | 'UTF-16 BE' | 'Windows-1252';

export interface TextFormat {
  readonly encoding: Encoding;
  readonly byteOrderMark: boolean;
  /** Where a file mixes line ends this is `\n`, and its CRs stay in the text. */
  readonly lineEnd: '\n' | '\r\n' | '\r';
}

export const PLAIN_FORMAT: TextFormat = { encoding: 'UTF-8', byteOrderMark: false, lineEnd: '\n' };

/** Larger files are offered for download instead: each keystroke would save all of one. */
export const MAX_EDITED_BYTES = 2 * 1024 * 1024;

const MARK = '\ufeff';
/** Control characters that text does not use. Escape, backspace and the like do appear in logs. */
const BINARY = /[\x00-\x06\x0e-\x19\x1c-\x1f]/;
/** What Windows-1252 has at 0x80 to 0x9f. Every other byte is its own code point. */
const WINDOWS_SIGNS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Undefined for a binary file. The text's lines end in `\n`. */
export function readText(bytes: Uint8Array): { text: string; format: TextFormat } | undefined {
  const unicode = guessUnicode(bytes);
  const decoded = decodeStrictly(bytes, unicode);
  if (decoded === undefined && unicode !== 'UTF-8') return undefined;
  const whole = decoded ?? Array.from(bytes, fromWindows).join('');
  if (BINARY.test(whole)) return undefined;

  const byteOrderMark = whole.startsWith(MARK);
  const lineEnd = lineEndOf(whole);
  return {
    text: whole.slice(byteOrderMark ? 1 : 0).replaceAll(lineEnd, '\n'),
    format: { encoding: decoded === undefined ? 'Windows-1252' : unicode, byteOrderMark, lineEnd },
  };
}

/** Throws if the encoding lacks one of the text's characters. */
export function writeText(text: string, { encoding, byteOrderMark, lineEnd }: TextFormat): Uint8Array {
  const whole = (byteOrderMark ? MARK : '') + text.replaceAll('\n', lineEnd);
  if (encoding === 'UTF-8') return new TextEncoder().encode(whole);
  if (encoding === 'Windows-1252') return Uint8Array.from(Array.from(whole, toWindows));
  const view = new DataView(new ArrayBuffer(whole.length * 2));
  for (let index = 0; index < whole.length; index++) {
    view.setUint16(index * 2, whole.charCodeAt(index), encoding === 'UTF-16 LE');
  }
  return new Uint8Array(view.buffer);
}

export function describeFormat({ encoding, byteOrderMark, lineEnd }: TextFormat): string {
  const ends = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' };
  return `${encoding}${byteOrderMark ? ' with BOM' : ''} · ${ends[lineEnd]}`;
}

/** UTF-16 is known by its mark, or by the NUL beside each of its first two characters. */
function guessUnicode([first, second, third, fourth]: Uint8Array): Encoding {
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0))
    return 'UTF-16 LE';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth))
    return 'UTF-16 BE';
  return 'UTF-8';
}

function decodeStrictly(bytes: Uint8Array, encoding: Encoding): string | undefined {
  try {
    return new TextDecoder(encoding.replace(' ', ''), { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function lineEndOf(text: string): TextFormat['lineEnd'] {
  if (!text.includes('\n')) return text.includes('\r') ? '\r' : '\n';
  return /(?<!\r)\n/.test(text) ? '\n' : '\r\n';
}

function fromWindows(byte: number): string {
  return WINDOWS_SIGNS[byte - 0x80] ?? String.fromCharCode(byte);
}

function toWindows(character: string): number {
  const sign = WINDOWS_SIGNS.indexOf(character);
  const byte = sign >= 0 ? 0x80 + sign : character.charCodeAt(0);
  if (byte > 0xff || fromWindows(byte) !== character) throw new Error(`Windows-1252 has no “${character}”`);
  return byte;
}
