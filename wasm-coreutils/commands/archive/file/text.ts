// Whether bytes are text, in which encoding, and with what kind of lines.

import { Char, isPrint } from '../../../lib/ascii.ts';
import { addressOf, byteAt, ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { isOneOf } from '../../../lib/quote.ts';
import { charLength, decodeUtf8, INCOMPLETE, INVALID } from '../../../lib/utf8.ts';
import { recogniseData, recogniseLanguage } from './languages.ts';
import { Verdict } from './verdict.ts';

const LONG_LINE = 300;
const NEXT_LINE = 0x85;
/** Stands for any character beyond ASCII. */
const OTHER = 0xff;

class Decoded {
  name: string = 'ASCII';
  encoding: string = 'us-ascii';
  /** One byte for each character. */
  readonly characters: ByteBuffer = new ByteBuffer();

  constructor(data: string) {
    const isLittle = data.startsWith('\xff\xfe');
    if (isLittle || data.startsWith('\xfe\xff')) this.readUtf16(data, isLittle);
    else if (!this.readUtf8(data)) this.readBytes(data);
  }

  private readUtf16(data: string, isLittle: bool): void {
    this.name = 'Unicode text, UTF-16, ' + (isLittle ? 'little' : 'big') + '-endian';
    this.encoding = isLittle ? 'utf-16le' : 'utf-16be';
    for (let at = 2; at + 1 < data.length; at += 2) {
      this.characters.byte(byteAt(data, at + i32(isLittle)) != 0 ? OTHER : byteAt(data, at + i32(!isLittle)));
    }
  }

  private readUtf8(data: string): bool {
    const start = addressOf(data);
    const hasMark = data.startsWith('\xef\xbb\xbf') && data.length > 3;
    for (let at = hasMark ? 3 : 0; at < data.length; at += charLength) {
      const point = decodeUtf8(start + at, start + data.length);
      if (point == INCOMPLETE && this.encoding == 'utf-8') break;
      if (point == INVALID || point == INCOMPLETE) return false;
      this.characters.byte(point > Char.Delete ? OTHER : point);
      if (point <= Char.Delete && !hasMark) continue;
      this.name = hasMark ? 'Unicode text, UTF-8 (with BOM)' : 'Unicode text, UTF-8';
      this.encoding = 'utf-8';
    }
    return true;
  }

  private readBytes(data: string): void {
    let isLatin = true;
    for (let at = 0; at < data.length; at++) {
      if (byteAt(data, at) >> 5 == 4 && byteAt(data, at) != NEXT_LINE) isLatin = false;
    }
    this.name = isLatin ? 'ISO-8859' : 'Non-ISO extended-ASCII';
    this.encoding = isLatin ? 'iso-8859-1' : 'unknown-8bit';
    this.characters.length = 0;
    this.characters.text(data);
  }
}

function describeLines(text: string): string {
  let longest = 0;
  let hasPairs = false;
  let hasReturns = false;
  let hasNewlines = false;
  for (let at = 0, start = 0; at < text.length; at++) {
    const byte = byteAt(text, at);
    if (byte == Char.Return && byteAt(text, at + 1) == Char.Newline) hasPairs = true;
    else if (byte == Char.Return) hasReturns = true;
    else if (byte == Char.Newline && byteAt(text, at - 1) != Char.Return) hasNewlines = true;
    if (byte == Char.Return || byte == Char.Newline) start = at + 1;
    longest = max(longest, at + 1 - start);
  }
  let notes = longest > LONG_LINE ? ', with very long lines (' + decimal(longest) + ')' : '';
  const endings = (hasPairs ? ', CRLF' : '') + (hasReturns ? ', CR' : '') + (hasNewlines ? ', LF' : '');
  if (endings != ', LF')
    notes += ', with ' + (endings == '' ? 'no' : endings.substring(2)) + ' line terminators';
  if (text.includes('\x1b')) notes += ', with escape sequences';
  return text.includes('\b') ? notes + ', with overstriking' : notes;
}

export function recogniseText(data: string): Verdict | null {
  const decoded = new Decoded(data);
  const text = decoded.characters.toString();
  for (let at = 0; at < text.length; at++) {
    const byte = byteAt(text, at);
    if (byte <= Char.Delete && !isPrint(byte) && !isOneOf(byte, '\x07\b\t\n\v\f\r\x1b')) return null;
  }
  let verdict = recogniseData(text);
  if (verdict === null) {
    const language = recogniseLanguage(text);
    const title = language !== null ? language.description : '';
    const type = language !== null ? language.mimeType : 'text/plain';
    const kind = text.startsWith('#!') || title == 'Python script' ? ' text executable' : ' text';
    let description = (title == '' ? '' : title + ', ') + decoded.name + kind + describeLines(text);
    if (type == 'application/javascript') description = title + ' executable, ' + decoded.name + ' text';
    if (type == 'text/x-perl') description = title + kind;
    if (type == 'image/svg+xml') description = title;
    verdict = new Verdict(description, type);
  }
  verdict.encoding = decoded.encoding;
  return verdict;
}
