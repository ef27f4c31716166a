// The escapes of strings, which values on the command line have too.

import { Char, code, controlFor, digitValue } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer } from '../../../lib/bytes.ts';
import { quoted, warning } from '../base/messages.ts';
import { Text } from '../values/text.ts';

/** The letters of the unknown escapes that have had their warning. */
let warned = '';

/** Adds the escape whose backslash comes just before `at`, and returns the index after it. */
function addEscape(target: ByteBuffer, source: string, at: i32): i32 {
  const letter = byteAt(source, at);
  const base = letter == code('x') ? 16 : 8;
  const start = base == 16 ? at + 1 : at;
  let end = start;
  let value = 0;
  while (end < at + 3 && digitValue(byteAt(source, end)) < base)
    value = value * base + digitValue(byteAt(source, end++));
  if (end > start) {
    target.byte(value);
    return end;
  }
  const control = controlFor(letter);
  const plain = source.charAt(at);
  if (letter != Char.Newline) target.byte(control >= 0 ? control : letter);
  if (base == 16) {
    warning("no hex digits in `\\x' escape sequence");
  } else if (control < 0 && !('\n\\"' + warned).includes(plain)) {
    warned += plain;
    warning('escape sequence ' + quoted('\\' + plain) + ' treated as plain ' + quoted(plain));
  }
  return at + 1;
}

export function expandEscapes(source: string): Text {
  const result = new ByteBuffer();
  for (let at = 0; at < source.length;) {
    const byte = byteAt(source, at++);
    if (byte == Char.Backslash && at < source.length) at = addEscape(result, source, at);
    else result.byte(byte);
  }
  return Text.copy(result.start, result.length);
}
