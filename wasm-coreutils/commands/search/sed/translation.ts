import { addressOf, ByteBuffer } from '../../../lib/bytes.ts';
import { charLength, decodeChar, encodeUtf8 } from '../../../lib/utf8.ts';

/** The code point at `at`, or minus the byte if it starts no character. */
function charAt(at: usize, end: usize): i32 {
  const char = decodeChar(at, end);
  return char < 0 ? -(<i32>load<u8>(at)) : char;
}

export function charsOf(text: string): i32[] {
  const chars: i32[] = [];
  const start = addressOf(text);
  for (let at = start; at < start + text.length; at += charLength)
    chars.push(charAt(at, start + text.length));
  return chars;
}

/** The table of a y command. */
export class Translation {
  private readonly ascii: StaticArray<i32> = new StaticArray<i32>(128);

  constructor(
    private readonly from: i32[],
    private readonly to: i32[],
  ) {
    for (let char = 0; char < 128; char++) this.ascii[char] = this.lookUp(char);
  }

  private lookUp(char: i32): i32 {
    const index = this.from.indexOf(char);
    return index < 0 ? char : this.to[index];
  }

  /** Translates for as long as ASCII becomes ASCII, and returns where that ended. */
  private applyToAscii(target: ByteBuffer, start: usize, end: usize): usize {
    const room = target.reserve(<i32>(end - start));
    let at = start;
    for (; at < end && load<u8>(at) < 128; at++) {
      const result = unchecked(this.ascii[load<u8>(at)]);
      if (<u32>result >= 128) break;
      store<u8>(room + (at - start), result);
    }
    target.length += <i32>(at - start);
    return at;
  }

  apply(target: ByteBuffer, at: usize, end: usize): void {
    while (at < end) {
      at = this.applyToAscii(target, at, end);
      if (at == end) return;
      const char = charAt(at, end);
      at += charLength;
      const result = this.lookUp(char);
      if (result < 0) target.byte(-result);
      else encodeUtf8(target, result);
    }
  }
}
