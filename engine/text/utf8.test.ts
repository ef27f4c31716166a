import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../../testing/fuzz.ts';
import { decodeScript } from './encodings.ts';
import { decodeText, encodeText } from './utf8.ts';

test('any bytes survive a trip through a string', () => {
  const piece = fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.string({ unit: 'binary' }).map(encodeText));
  const survives = fc.property(fc.array(piece), (pieces) => {
    const bytes = Uint8Array.from(Buffer.concat(pieces));
    expect(encodeText(decodeText(bytes))).toEqual(bytes);
  });
  fc.assert(survives, fuzzOptions(500));
});

test.each([
  ['a mark', Buffer.from('\ufeffecho é\nls\n')],
  ['CRLF', Buffer.from('echo é\r\nls\r\n')],
  ['UTF-16', Buffer.from('\ufeffecho é\r\nls\r\n', 'utf16le')],
  ['big-endian UTF-16', Buffer.from('\ufeffecho é\nls\n', 'utf16le').swap16()],
  ['UTF-16 and no mark', Buffer.from('echo é\nls\n', 'utf16le')],
])('a script saved with %s reads as the clean one', (_, bytes) => {
  expect(decodeScript(bytes)).toBe('echo é\nls\n');
});

test('a CR on only some lines is data', () => {
  expect(decodeScript(encodeText('echo "a\r\n"\n'))).toBe('echo "a\r\n"\n');
});
