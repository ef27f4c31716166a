import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../../../../testing/fuzz.ts';
import { describeFormat, readText, writeText } from './text-file.ts';

const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8 · LF', Buffer.from('café €\nb\n')],
  ['UTF-8 with BOM · CRLF', Buffer.from('\ufeffcafé €\r\nb\r\n')],
  ['UTF-8 · CR', Buffer.from('café €\rb\r')],
  ['UTF-16 LE with BOM · CRLF', utf16('\ufeffcafé €\r\nb\r\n')],
  ['UTF-16 BE with BOM · LF', utf16('\ufeffcafé €\nb\n').swap16()],
  ['UTF-16 LE · LF', utf16('café €\nb\n')],
  ['Windows-1252 · CRLF', Buffer.from('caf\xe9 \x80\r\nb\r\n', 'latin1')],
])('%s reads as the clean text, and is saved as it was', (description, bytes) => {
  const { text, format } = readText(bytes);
  expect(text).toBe('café €\nb\n');
  expect(describeFormat(format)).toBe(description);
  expect(Buffer.from(writeText(text, format))).toEqual(bytes);
});

test('an empty file, or one line with no end, gets LF', () => {
  expect(readText(Buffer.from('')).format.lineEnd).toBe('\n');
  expect(readText(Buffer.from('one')).format.lineEnd).toBe('\n');
});

test('mixed line ends are left in the text', () => {
  expect(readText(Buffer.from('a\r\nb\n')).text).toBe('a\r\nb\n');
});

test('binary files are not text', () => {
  expect(readText(Buffer.from('\0asm\x01\0\0\0'))).toBeUndefined();
  expect(readText(Buffer.from('\x89PNG\r\n\x1a\n\0\0', 'latin1'))).toBeUndefined();
});

test('a character that the encoding lacks is refused by name', () => {
  const { format } = readText(Buffer.from([0xe9]));
  expect(() => writeText('🦀', format)).toThrow('Windows-1252 has no “🦀”');
});

test('whatever opens as text is saved byte for byte', () => {
  const byte = fc.constantFrom(0, 10, 13, 65, 0x80, 0x81, 0xbb, 0xbf, 0xc3, 0xd8, 0xef, 0xfe, 0xff);
  const survives = fc.property(fc.array(byte), (bytes) => {
    const read = readText(Uint8Array.from(bytes));
    if (read) expect([...writeText(read.text, read.format)]).toEqual(bytes);
  });
  fc.assert(survives, fuzzOptions(200));
});
