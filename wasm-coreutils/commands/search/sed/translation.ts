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

  apply(target: ByteBuffer, at: usize, end: usize): void {
    for (; at < end; at += charLength) {
      const char = charAt(at, end);
      const result = <u32>char < 128 ? unchecked(this.ascii[char]) : this.lookUp(char);
      if (result < 0) target.byte(-result);
      else encodeUtf8(target, result);
    }
  }
}
