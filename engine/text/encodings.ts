// Files as people save them: with a byte-order mark, as UTF-16, with CRLF.
import { decodeText } from './utf8.ts';

/** UTF-16 is known by its mark or, without one, by the NUL beside each of its first ASCII characters. */
export function utf16Order(bytes: Uint8Array, guess: boolean): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (!guess || bytes.length < 4 || bytes.length % 2 === 1) return undefined;
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[2] !== 0 && bytes[3] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0 && bytes[3] !== 0) return 'utf-16be';
  return undefined;
}

/**
 * Decodes as UTF-8, or as the byte-order mark says, and drops the mark.
 * `guessUtf16` also takes UTF-16 that has no mark: use it where the bytes are known to be text.
 */
export function decodeDocument(bytes: Uint8Array, guessUtf16 = false): string {
  const order = utf16Order(bytes, guessUtf16);
  if (order) return new TextDecoder(order).decode(bytes);
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return decodeText(hasMark ? bytes.subarray(3) : bytes);
}

/** Drops a leading mark, and the CRs of a script whose every line ends in CRLF. Other CRs are data. */
export function cleanScript(text: string): string {
  const script = text.startsWith('\ufeff') ? text.slice(1) : text;
  const isCrlf = script.includes('\r\n') && !/(^|[^\r])\n/.test(script);
  return isCrlf ? script.replaceAll('\r\n', '\n') : script;
}

export function decodeScript(bytes: Uint8Array): string {
  return cleanScript(decodeDocument(bytes, true));
}
