import { code } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { errno } from '../../../lib/errno.ts';
import { openInput } from '../../../lib/input.ts';
import { parseSize } from '../../../lib/sizes.ts';
import { Digest, Family } from './digests.ts';

export const MOST_BITS = 512;

export class Algorithm {
  /** Why the latest file could not be read. */
  error: i32 = 0;

  constructor(
    readonly family: Family,
    public bits: i32,
  ) {}

  get name(): string {
    if (this.family == Family.Sha2) return 'SHA' + decimal(this.bits);
    return this.family == Family.Md5 ? 'MD5' : this.family == Family.Sha1 ? 'SHA1' : 'BLAKE2b';
  }

  get tag(): string {
    return this.family == Family.Blake2 && this.bits < MOST_BITS
      ? this.name + '-' + decimal(this.bits)
      : this.name;
  }

  /** Null, with `errno`, if the file cannot be read. */
  digestOf(name: string): string | null {
    const input = openInput(name);
    const digest = input !== null ? new Digest(this.family, this.bits).of(input) : null;
    if (input !== null && input.close()) return digest;
    this.error = errno;
    return null;
  }
}

/** The algorithm that a line of checksums names, such as SHA256 or BLAKE2b-128. */
export function algorithmTagged(tag: string): Algorithm | null {
  if (tag == 'MD5') return new Algorithm(Family.Md5, 128);
  if (tag == 'SHA1') return new Algorithm(Family.Sha1, 160);
  if (tag == 'SHA224' || tag == 'SHA256' || tag == 'SHA384' || tag == 'SHA512')
    return new Algorithm(Family.Sha2, <i32>parseSize(tag.substring(3)));
  const bits = tag == 'BLAKE2b' ? MOST_BITS : tag.startsWith('BLAKE2b-') ? parseSize(tag.substring(8)) : 0;
  return bits > 0 && bits <= MOST_BITS && bits % 8 == 0 ? new Algorithm(Family.Blake2, <i32>bits) : null;
}

const SPECIAL = '\\\n\r';
const LETTERS = '\\nr';

export function escapeName(name: string): string {
  const escaped = new ByteBuffer();
  for (let at = 0; at < name.length; at++) {
    const special = SPECIAL.indexOf(name.substring(at, at + 1));
    if (special >= 0) escaped.text('\\');
    escaped.byte(special >= 0 ? byteAt(LETTERS, special) : byteAt(name, at));
  }
  return escaped.toString();
}

/** Null if a backslash stands before anything that `escapeName` does not write. */
export function unescapeName(text: string): string | null {
  const name = new ByteBuffer();
  for (let at = 0; at < text.length; at++) {
    let byte = byteAt(text, at);
    if (byte == byteAt(SPECIAL, 0)) {
      const letter = byteAt(text, ++at);
      if (letter == code('n') || letter == code('r')) byte = byteAt(SPECIAL, letter == code('n') ? 1 : 2);
      else if (letter != byte) return null;
    }
    name.byte(byte);
  }
  return name.toString();
}
