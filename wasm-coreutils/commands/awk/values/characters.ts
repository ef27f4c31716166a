// Texts as characters: UTF-8, or bytes under LC_ALL=C and -b. A stray byte counts as a character.

import { toLower, toUpper } from '../../../lib/ascii.ts';
import { ByteBuffer } from '../../../lib/bytes.ts';
import { char_case } from '../../../lib/tidepool.ts';
import { charLength, decodeUtf8, encodeUtf8, isAscii } from '../../../lib/utf8.ts';
import { EMPTY, Text } from './text.ts';

export let isUtf8: bool = false;

/** The answer that `offsetOf` last gave, from which a loop over a text's characters goes on. */
let markedText: Text = EMPTY;
let markedIndex = 0;
let markedOffset = 0;

export function setUtf8(value: bool): void {
  isUtf8 = value;
}

/** The bytes of the character at an offset; 1 past the end. */
export function characterSize(text: Text, offset: i32): i32 {
  if (text.at(offset) < 0x80 || !isUtf8) return 1;
  decodeUtf8(text.start + offset, text.end);
  return charLength;
}

export function countCharacters(text: Text, from: i32, to: i32): i32 {
  if (!isUtf8 || isAscii(text.start + from, text.start + to)) return to - from;
  let count = 0;
  for (; from < to; from += characterSize(text, from)) count++;
  return count;
}

export function lengthOf(text: Text): i32 {
  if (text.characters < 0) text.characters = countCharacters(text, 0, text.length);
  return text.characters;
}

/** Where the character at `index` starts, or the text's end. */
export function offsetOf(text: Text, index: i32): i32 {
  if (index >= lengthOf(text)) return text.length;
  if (text.characters == text.length) return index;
  if (text !== markedText || index < markedIndex) {
    markedText = text;
    markedIndex = markedOffset = 0;
  }
  for (; markedIndex < index; markedIndex++) markedOffset += characterSize(text, markedOffset);
  return markedOffset;
}

export function changeCase(text: Text, upper: bool): Text {
  if (lengthOf(text) == text.length) {
    const copy = Text.allocate(text.length);
    for (let i = 0; i < text.length; i++)
      store<u8>(copy.start + i, upper ? toUpper(text.at(i)) : toLower(text.at(i)));
    return copy;
  }
  const result = new ByteBuffer();
  for (let at = text.start; at < text.end; at += charLength) {
    const point = decodeUtf8(at, text.end);
    if (point < 0) result.byte(load<u8>(at));
    else encodeUtf8(result, char_case(point, upper));
  }
  return Text.copy(result.start, result.length);
}
