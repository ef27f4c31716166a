import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../../testing/fuzz.ts';
import { AnsiText } from './ansi.ts';

function read(text, maxLength?, maxLines?) {
  const output = new AnsiText(maxLength, maxLines);
  output.write(text);
  return output;
}

test('colours become styles', () => {
  expect(read('a\x1b[1;31mb\x1b[22;48;5;200mc\x1b[38;2;1;2;255md\x1b[me').lines[0]).toEqual([
    { text: 'a', style: {} },
    { text: 'b', style: { bold: true, foreground: 1 } },
    { text: 'c', style: { bold: false, dim: false, foreground: 1, background: 200 } },
    { text: 'd', style: { bold: false, dim: false, foreground: '#0102ff', background: 200 } },
    { text: 'e', style: {} },
  ]);
});

test('a line that is redrawn keeps its last state', () => {
  expect(read('10%\r55%\r100%\r\nlong text\rshort\x1b[K\nab\b \bc').plain).toBe('100%\nshort\nac');
});

test('other escapes are dropped', () => {
  expect(read('\x1b]0;title\x07a\x1b[2J\x1b[?25lb\x1b(Bc\x1b7\x07').plain).toBe('abc');
});

test('only http and https addresses become links', () => {
  const linkOf = (address) => read(`\x1b]8;;${address}\x1b\\x`).lines[0][0].style.link;
  expect(linkOf('https://example.org/a;b')).toBe('https://example.org/a;b');
  expect(linkOf('javascript:alert(1)')).toBeUndefined();
});

test('the oldest text gives way to the limit', () => {
  expect(read('one\ntwo\nthree\n', 14)).toMatchObject({ plain: 'one\ntwo\nthree\n', truncated: false });
  expect(read('one\ntwo\nthree\n', 13)).toMatchObject({ plain: 'two\nthree\n', truncated: true });
  expect(read('a\nb\nc\n', 100, 2)).toMatchObject({ plain: 'b\nc\n', truncated: true });
  expect(read('0123456789', 4)).toMatchObject({ plain: '6789', truncated: true });
});

test('where the chunks are cut makes no difference', () => {
  const piece = fc.constantFrom(...'a é 🦀 \n \r \b \x1b \x1b[ 3 1 ; m K \x1b]8;; \x07 \\'.split(' '));
  const bytes = fc.array(piece).map((pieces) => new TextEncoder().encode(pieces.join('')));
  const agrees = fc.property(bytes, (whole) => {
    const byByte = new AnsiText();
    for (const byte of whole) byByte.write(Uint8Array.of(byte));
    expect(byByte.plain).toBe(read(whole).plain);
  });
  fc.assert(agrees, fuzzOptions(200));
});
