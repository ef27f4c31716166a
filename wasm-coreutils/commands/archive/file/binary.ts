// Binary formats, known by their first bytes.

import { byteAt, decimal } from '../../../lib/bytes.ts';
import { DateTime, monthName, weekdayName } from '../../../lib/time/calendar.ts';
import { Verdict } from './verdict.ts';

/** Formats of which only the name is told: the first bytes, the description and the type, on a line each. */
const SIGNATURES = `\0asm\x01\0\0\0|WebAssembly (wasm) binary module version 0x1 (MVP)|application/wasm
\xfd7zXZ\0|XZ compressed data|application/x-xz
BZh|bzip2 compressed data|application/x-bzip2
(\xb5/\xfd|Zstandard compressed data (v0.8+)|application/zstd
PK\x03\x04|Zip archive data|application/zip
PK\x05\x06|Zip archive data (empty)|application/zip
\xff\xd8\xff|JPEG image data|image/jpeg
SQLite format 3\0|SQLite 3.x database|application/vnd.sqlite3
OggS|Ogg data|application/ogg
!<arch>|current ar archive|application/x-archive
\x7fELF|ELF|application/x-executable`;

function littleEndian(data: string, at: i32, length: i32): i64 {
  let value: i64 = 0;
  while (length-- > 0) value = (value << 8) | (byteAt(data, at + length) & 0xff);
  return value;
}

function bigEndian(data: string, at: i32, length: i32): i64 {
  return bswap<u64>(littleEndian(data, at, length)) >> (64 - 8 * length);
}

/** The word at `index` of a list with commas. */
function pick(words: string, index: i32): string {
  const list = words.split(',');
  return <u32>index < <u32>list.length ? list[index] : '';
}

function padded(value: i32, filler: string): string {
  return (value < 10 ? filler : '') + decimal(value);
}

function describeGzip(data: string, ending: string): string {
  let text = 'gzip compressed data';
  if (byteAt(data, 3) & 8) text += ', was "' + data.substring(10, max(data.indexOf('\0', 10), 10)) + '"';
  const seconds = littleEndian(data, 4, 4);
  if (seconds > 0) {
    const time = new DateTime(seconds, 0);
    text += ', last modified: ' + weekdayName(time.weekday).substring(0, 3) + ' ';
    text +=
      monthName(time.month).substring(0, 3) + ' ' + padded(time.day, ' ') + ' ' + padded(time.hour, '0');
    text += ':' + padded(time.minute, '0') + ':' + padded(time.second, '0') + ' ' + decimal(time.year);
  }
  if (byteAt(data, 8) == 2) text += ', max compression';
  if (byteAt(data, 8) == 4) text += ', max speed';
  if (byteAt(data, 9) == 3) text += ', from Unix';
  return text + ', original size modulo 2^32 ' + decimal(littleEndian(ending, 0, 4));
}

function describePng(data: string): string {
  const size = decimal(bigEndian(data, 16, 4)) + ' x ' + decimal(bigEndian(data, 20, 4));
  const colours = pick(' grayscale,,/color RGB, colormap, gray+alpha,,/color RGBA', byteAt(data, 25));
  const interlacing = byteAt(data, 28) == 0 ? ', non-interlaced' : ', interlaced';
  return 'PNG image data, ' + size + ', ' + decimal(byteAt(data, 24)) + '-bit' + colours + interlacing;
}

/** `ending` is the file's last four bytes. */
export function recogniseBinary(data: string, ending: string): Verdict | null {
  if (data.startsWith('\x1f\x8b\x08')) return new Verdict(describeGzip(data, ending), 'application/gzip');
  if (data.startsWith('\x89PNG\r\n\x1a\n\0\0\0\rIHDR')) return new Verdict(describePng(data), 'image/png');
  if (data.startsWith('GIF87a') || data.startsWith('GIF89a')) {
    const size = decimal(littleEndian(data, 6, 2)) + ' x ' + decimal(littleEndian(data, 8, 2));
    return new Verdict('GIF image data, version ' + data.substring(3, 6) + ', ' + size, 'image/gif');
  }
  if (data.startsWith('%PDF-'))
    return new Verdict('PDF document, version ' + data.substring(5, 8), 'application/pdf');
  if (data.startsWith('\xca\xfe\xba\xbe')) {
    const version = decimal(bigEndian(data, 6, 2)) + '.' + decimal(bigEndian(data, 4, 2));
    return new Verdict('compiled Java class data, version ' + version, 'application/x-java-applet');
  }
  if (data.length >= 512 && data.startsWith('ustar', 257))
    return new Verdict(
      'POSIX tar archive' + (data.startsWith('  ', 262) ? ' (GNU)' : ''),
      'application/x-tar',
    );
  const signatures = SIGNATURES.split('\n');
  for (let index = 0; index < signatures.length; index++) {
    const fields = signatures[index].split('|');
    if (data.startsWith(fields[0])) return new Verdict(fields[1], fields[2]);
  }
  return null;
}
