// Data files as spreadsheets and Windows save them.
import { decodeDocument } from '../../../text/encodings.ts';
import { encodeText } from '../../../text/utf8.ts';

/** Windows-1252 is Latin-1 but for these, from 0x80 on. Some versions of Node decode it as plain Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const NOT_UTF8 = /[\udc80-\udcff]/u;

/** Text that was not UTF-8 is read again: as UTF-16 if it looks like that, and otherwise as Windows-1252. */
export function asSaved(given: string): string {
  const text = given.slice(0, 2).includes('\0') ? decodeDocument(encodeText(given), true) : given;
  if (!NOT_UTF8.test(text)) return text.startsWith('\ufeff') ? text.slice(1) : text;
  const bytes = encodeText(text);
  const units = new Uint16Array(bytes.length);
  bytes.forEach(
    (byte, at) => (units[at] = byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte),
  );
  return new TextDecoder('utf-16le').decode(units);
}
