// How od and hexdump show a byte as a character.

import { addEscaped } from '../../../lib/quote.ts';
import { Char, isPrint } from '../../../lib/ascii.ts';
import { ByteBuffer } from '../../../lib/bytes.ts';

const CONTROL_NAMES =
  'nulsohstxetxeotenqackbel bs ht nl vt ff cr so sidledc1dc2dc3dc4naksynetbcan emsubesc fs gs rs us sp';

/** ASCII's name for a byte up to a space, or for DEL; otherwise the byte itself. */
export function asciiName(byte: i32): string {
  if (byte > Char.Space) return byte == Char.Delete ? 'del' : String.fromCharCode(byte);
  const start = 3 * byte;
  return CONTROL_NAMES.substring(start + i32(CONTROL_NAMES.charCodeAt(start) == Char.Space), start + 3);
}

/** The byte itself, a C escape such as \n, or three octal digits. */
export function escapedByte(byte: i32): string {
  if (isPrint(byte)) return String.fromCharCode(byte);
  if (byte == 0) return '\\0';
  const escaped = new ByteBuffer();
  addEscaped(escaped, byte);
  return escaped.toString().substring(i32(escaped.length > 2));
}
