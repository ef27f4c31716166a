import { Char } from '../../lib/ascii.ts';
import { addressOf, byteAt, ByteBuffer } from '../../lib/bytes.ts';
import { die } from '../../lib/errors.ts';
import { Input } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { programName } from '../../lib/process.ts';
import { quote } from '../../lib/quote.ts';
import { parseSize, TOO_LARGE } from '../../lib/sizes.ts';
import { closeOrDie, openOnlyOperand } from './shared/files.ts';

export const ALIASES = ['base32'];

const OPTIONS = `, or decode it. No FILE, or -, means standard input.

  -d, --decode           decode
  -i, --ignore-garbage   when decoding, pass over bytes that are not in the alphabet
  -w, --wrap=COLS        break lines after COLS characters (default 76), or never if it is 0
`;

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

let alphabet = '';
/** The bits in one character. A group is the fewest characters that hold whole bytes. */
let digitBits = 6;
let groupDigits = 4;
let groupBytes = 3;

/** Adds the groups for [start, end). A last one that is short is padded. */
function encodeGroups(target: ByteBuffer, start: usize, end: usize): void {
  const digits = addressOf(alphabet);
  const mask = <u64>alphabet.length - 1;
  for (let at = start; at < end; at += groupBytes) {
    const bitCount = 8 * min(groupBytes, <i32>(end - at));
    let bits = bswap<u64>(load<u64>(at)) & ~(u64.MAX_VALUE >> bitCount);
    const group = target.reserve(groupDigits);
    target.length += groupDigits;
    for (let index = 0; index < groupDigits; index++) {
      bits = rotl<u64>(bits, digitBits);
      store<u8>(
        group + index,
        index * digitBits < bitCount ? load<u8>(digits + <usize>(bits & mask)) : Char.Equals,
      );
    }
  }
}

function encode(input: Input, width: i64): void {
  const text = new ByteBuffer();
  let column: i64 = 0;
  while (input.nextAtLeast(groupBytes)) {
    const end = input.length < groupBytes ? input.end : input.end - (input.length % groupBytes);
    text.length = 0;
    encodeGroups(text, input.start, end);
    input.putBack(end);
    for (let at = 0; at < text.length;) {
      const count = width > 0 ? <i32>min<i64>(width - column, text.length - at) : text.length;
      stdout.bytes(text.start + at, count);
      at += count;
      column = width > 0 ? (column + count) % width : 0;
      if (width > 0 && column == 0) stdout.byte(Char.Newline);
    }
  }
  if (column > 0) stdout.byte(Char.Newline);
}

class Decoder {
  /** How many characters of the current group have been seen, with its padding. */
  position: i32 = 0;
  private bits: i64 = 0;
  private bitCount: i32 = 0;
  private isPadding: bool = false;
  /** One more than each byte's value as a digit. */
  private readonly values: StaticArray<u8> = new StaticArray<u8>(256);

  constructor(private readonly ignoresGarbage: bool) {
    for (let index = 0; index < alphabet.length; index++)
      this.values[byteAt(alphabet, index)] = <u8>(index + 1);
  }

  /** False at a byte that cannot stand where it does. */
  take(byte: i32): bool {
    const value = <i32>unchecked(this.values[byte]) - 1;
    if (byte == Char.Equals) {
      if (this.position == 0 || this.bitCount % 8 >= digitBits) return false;
      this.isPadding = true;
    } else if (value < 0) {
      return byte == Char.Newline || this.ignoresGarbage;
    } else {
      if (this.isPadding) return false;
      this.bits = (this.bits << digitBits) | value;
      this.bitCount += digitBits;
    }
    if (++this.position < groupDigits) return true;
    this.endGroup();
    return true;
  }

  /** Prints the whole bytes that the current group holds. */
  endGroup(): void {
    while (this.bitCount >= 8) stdout.byte(<i32>(this.bits >> (this.bitCount -= 8)));
    this.position = this.bitCount = 0;
    this.isPadding = false;
  }
}

function decode(input: Input, ignoresGarbage: bool): void {
  const decoder = new Decoder(ignoresGarbage);
  while (input.nextChunk()) {
    for (let at = input.start; at < input.end; at++) {
      if (decoder.take(load<u8>(at))) continue;
      decoder.endGroup();
      die('invalid input');
    }
  }
  if (decoder.position == 0) return;
  if (programName == 'base64') decoder.endGroup();
  die('invalid input');
}

export function main(): i32 {
  const options = parseOptions(
    'Usage: ' + programName + ' [OPTION]... [FILE]\nEncode FILE in ' + programName + OPTIONS,
  );
  alphabet = LETTERS + 'abcdefghijklmnopqrstuvwxyz0123456789+/';
  if (programName == 'base32') {
    alphabet = LETTERS + '234567';
    digitBits = groupBytes = 5;
    groupDigits = 8;
  }
  const width = parseSize(options.value('-w', '76'));
  if (width < 0 && width != TOO_LARGE) die('invalid wrap size: ' + quote(options.value('-w')));
  const input = openOnlyOperand(options);
  if (options.has('-d')) decode(input, options.has('-i'));
  else encode(input, width);
  closeOrDie(input);
  return 0;
}
