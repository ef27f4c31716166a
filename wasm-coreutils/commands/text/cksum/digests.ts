// MD5 (RFC 1321), SHA-1 and SHA-2 (FIPS 180-4) and BLAKE2b (RFC 7693).

import { digitValue } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer } from '../../../lib/bytes.ts';
import { Input } from '../../../lib/input.ts';
import { addDigits } from '../shared/digits.ts';
import { CUBE_ROOTS, SINES, SQUARE_ROOTS, unpack } from './constants.ts';

export enum Family {
  Md5,
  Sha1,
  Sha2,
  Blake2,
}

/** Eight words, of 32 or 64 bits. */
const STATE = memory.data(64, 8);
const SCHEDULE = memory.data(80 * 8, 8);
/** The order in which each round of BLAKE2b takes the words of a block. */
const PERMUTATIONS = `\
0123456789abcdefea489fd61c02b753b8c052fdae3671947931dcbe265a40f8905724afe1bc683d\
2c6a0b834d75fe19c51fed4a0763928bdb7ec13950f4862a6fe9b308c2d714a5a2847615fb9e3cd0`;

let constants: StaticArray<u64> = new StaticArray<u64>(0);

function addToState<T extends number>(index: i32, value: T): void {
  const at = STATE + index * sizeof<T>();
  store<T>(at, load<T>(at) + value);
}

function compressMd5(block: usize): void {
  let a = load<u32>(STATE);
  let b = load<u32>(STATE, 4);
  let c = load<u32>(STATE, 8);
  let d = load<u32>(STATE, 12);
  for (let step = 0; step < 64; step++) {
    let mixed = c ^ (b | ~d);
    let word = 7 * step;
    let shifts = 0x150f0a06;
    if (step < 16) {
      mixed = (b & c) | (~b & d);
      word = step;
      shifts = 0x16110c07;
    } else if (step < 32) {
      mixed = (d & b) | (~d & c);
      word = 5 * step + 1;
      shifts = 0x140e0905;
    } else if (step < 48) {
      mixed = b ^ c ^ d;
      word = 3 * step + 5;
      shifts = 0x17100b04;
    }
    const sum = a + mixed + <u32>unchecked(constants[step]) + load<u32>(block + 4 * (word & 15));
    a = d;
    d = c;
    c = b;
    b += rotl<u32>(sum, shifts >> (8 * (step & 3)));
  }
  addToState<u32>(0, a);
  addToState<u32>(1, b);
  addToState<u32>(2, c);
  addToState<u32>(3, d);
}

function compressSha1(block: usize): void {
  let a = load<u32>(STATE);
  let b = load<u32>(STATE, 4);
  let c = load<u32>(STATE, 8);
  let d = load<u32>(STATE, 12);
  let e = load<u32>(STATE, 16);
  for (let step = 0; step < 80; step++) {
    const at = SCHEDULE + 4 * step;
    const word =
      step < 16
        ? bswap<u32>(load<u32>(block + 4 * step))
        : rotl<u32>(load<u32>(at - 12) ^ load<u32>(at - 32) ^ load<u32>(at - 56) ^ load<u32>(at - 64), 1);
    store<u32>(at, word);
    let mixed = (b ^ c ^ d) + (step < 40 ? 0x6ed9eba1 : 0xca62c1d6);
    if (step < 20) mixed = ((b & c) | (~b & d)) + 0x5a827999;
    else if (step >= 40 && step < 60) mixed = ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc;
    const sum = rotl<u32>(a, 5) + mixed + e + word;
    e = d;
    d = c;
    c = rotl<u32>(b, 30);
    b = a;
    a = sum;
  }
  addToState<u32>(0, a);
  addToState<u32>(1, b);
  addToState<u32>(2, c);
  addToState<u32>(3, d);
  addToState<u32>(4, e);
}

/** Two rotations and a shift. @inline */
function smallSigma<T extends number>(word: T, first: i32, second: i32, shift: i32): T {
  return <T>(rotr<T>(word, <T>first) ^ rotr<T>(word, <T>second) ^ (word >> (<T>shift)));
}

/** @inline */
function bigSigma<T extends number>(word: T, first: i32, second: i32, third: i32): T {
  return <T>(rotr<T>(word, <T>first) ^ rotr<T>(word, <T>second) ^ rotr<T>(word, <T>third));
}

/** @inline */
function wordAt<T extends number>(start: usize, index: i32): T {
  return load<T>(start + index * sizeof<T>());
}

/** SHA-256 for u32, and SHA-512 for u64. */
function compressSha2<T extends number>(block: usize): void {
  const isWide = sizeof<T>() == 8;
  let a = wordAt<T>(STATE, 0);
  let b = wordAt<T>(STATE, 1);
  let c = wordAt<T>(STATE, 2);
  let d = wordAt<T>(STATE, 3);
  let e = wordAt<T>(STATE, 4);
  let f = wordAt<T>(STATE, 5);
  let g = wordAt<T>(STATE, 6);
  let h = wordAt<T>(STATE, 7);
  const steps = isWide ? 80 : 64;
  for (let step = 0; step < steps; step++) {
    let word: T;
    if (step < 16) {
      word = bswap<T>(wordAt<T>(block, step));
    } else {
      const far = wordAt<T>(SCHEDULE, step - 15);
      const near = wordAt<T>(SCHEDULE, step - 2);
      const fromFar = isWide ? smallSigma<T>(far, 1, 8, 7) : smallSigma<T>(far, 7, 18, 3);
      const fromNear = isWide ? smallSigma<T>(near, 19, 61, 6) : smallSigma<T>(near, 17, 19, 10);
      word = <T>(wordAt<T>(SCHEDULE, step - 16) + wordAt<T>(SCHEDULE, step - 7) + fromFar + fromNear);
    }
    store<T>(SCHEDULE + step * sizeof<T>(), word);
    const constant = <T>(unchecked(constants[step]) >> (isWide ? 0 : 32));
    const fromE = isWide ? bigSigma<T>(e, 14, 18, 41) : bigSigma<T>(e, 6, 11, 25);
    const fromA = isWide ? bigSigma<T>(a, 28, 34, 39) : bigSigma<T>(a, 2, 13, 22);
    const first = h + fromE + ((e & f) ^ (~e & g)) + constant + word;
    const second = fromA + ((a & b) ^ (a & c) ^ (b & c));
    h = g;
    g = f;
    f = e;
    e = <T>(d + first);
    d = c;
    c = b;
    b = a;
    a = <T>(first + second);
  }
  addToState<T>(0, a);
  addToState<T>(1, b);
  addToState<T>(2, c);
  addToState<T>(3, d);
  addToState<T>(4, e);
  addToState<T>(5, f);
  addToState<T>(6, g);
  addToState<T>(7, h);
}

/** Half of BLAKE2b's mixing of one word from each row of its 4 by 4 matrix. */
function mixBlake2(lane: i32, word: u64, firstTurn: u64, secondTurn: u64): void {
  const slant = lane >> 2;
  const a = SCHEDULE + 8 * (lane & 3);
  const b = SCHEDULE + 32 + 8 * ((lane + slant) & 3);
  const c = SCHEDULE + 64 + 8 * ((lane + 2 * slant) & 3);
  const d = SCHEDULE + 96 + 8 * ((lane + 3 * slant) & 3);
  store<u64>(a, load<u64>(a) + load<u64>(b) + word);
  store<u64>(d, rotr<u64>(load<u64>(d) ^ load<u64>(a), firstTurn));
  store<u64>(c, load<u64>(c) + load<u64>(d));
  store<u64>(b, rotr<u64>(load<u64>(b) ^ load<u64>(c), secondTurn));
}

function compressBlake2(block: usize, total: u64, isLast: bool): void {
  memory.copy(SCHEDULE, STATE, 64);
  memory.copy(SCHEDULE + 64, changetype<usize>(constants), 64);
  store<u64>(SCHEDULE + 96, constants[4] ^ total);
  if (isLast) store<u64>(SCHEDULE + 112, ~constants[6]);
  for (let step = 0; step < 12 * 16; step++) {
    const word = wordAt<u64>(block, digitValue(byteAt(PERMUTATIONS, step % PERMUTATIONS.length)));
    mixBlake2((step >> 1) & 7, word, step & 1 ? 16 : 32, step & 1 ? 63 : 24);
  }
  for (let index = 0; index < 8; index++) {
    const mixed = wordAt<u64>(SCHEDULE, index) ^ wordAt<u64>(SCHEDULE, index + 8);
    store<u64>(STATE + 8 * index, wordAt<u64>(STATE, index) ^ mixed);
  }
}

export class Digest {
  private total: u64 = 0;
  private readonly blockBytes: i32;

  constructor(
    private readonly family: Family,
    private readonly bits: i32,
  ) {
    this.blockBytes = family == Family.Blake2 || bits > 256 ? 128 : 64;
    const roots = unpack(SQUARE_ROOTS, 16);
    constants =
      family == Family.Md5 ? unpack(SINES, 8) : family == Family.Sha2 ? unpack(CUBE_ROOTS, 16) : roots;
    const isCutShort = family == Family.Sha2 && bits != 256 && bits != 512;
    for (let index = 0; index < 8; index++) {
      const root = roots[isCutShort ? index + 8 : index];
      if (this.blockBytes == 128) store<u64>(STATE + 8 * index, root);
      else store<u32>(STATE + 4 * index, <u32>(isCutShort ? root : root >> 32));
    }
    if (family == Family.Blake2) store<u64>(STATE, roots[0] ^ 0x01010000 ^ (bits / 8));
    if (family <= Family.Sha1) {
      store<u64>(STATE, 0xefcdab8967452301);
      store<u64>(STATE, 0x1032547698badcfe, 8);
      store<u32>(STATE, 0xc3d2e1f0, 16);
    }
  }

  /** The digest of all that is left of `input`, in hex. */
  of(input: Input): string {
    // BLAKE2b must know that a block is the last, so some bytes are always kept back.
    while (input.nextAtLeast(this.blockBytes + 1) && input.length > this.blockBytes) {
      input.putBack(this.compress(input.start, input.length - 1));
    }
    const rest = new ByteBuffer();
    rest.range(input.start, input.end);
    const total = this.total + rest.length;
    if (this.family == Family.Blake2) {
      rest.repeat(0, this.blockBytes);
      compressBlake2(rest.start, total, true);
    } else {
      rest.byte(0x80);
      const lengthBytes = this.blockBytes / 8;
      rest.repeat(0, lengthBytes + (-(rest.length + lengthBytes) & (this.blockBytes - 1)));
      store<u64>(rest.end - 8, this.family == Family.Md5 ? 8 * total : bswap<u64>(8 * total));
      this.compress(rest.start, rest.length);
    }
    const isBigEndian = this.family == Family.Sha1 || this.family == Family.Sha2;
    const flip = isBigEndian ? this.blockBytes / 16 - 1 : 0;
    const hex = new ByteBuffer();
    for (let index = 0; index < this.bits / 8; index++)
      addDigits(hex, load<u8>(STATE + (index ^ flip)), 16, 2);
    return hex.toString();
  }

  /** Takes the whole blocks, and returns where they end. */
  private compress(start: usize, length: i32): usize {
    const end = start + (length & -this.blockBytes);
    for (let block = start; block < end; block += this.blockBytes) {
      this.total += this.blockBytes;
      if (this.family == Family.Md5) compressMd5(block);
      else if (this.family == Family.Sha1) compressSha1(block);
      else if (this.family == Family.Blake2) compressBlake2(block, this.total, false);
      else if (this.blockBytes == 64) compressSha2<u32>(block);
      else compressSha2<u64>(block);
    }
    return end;
  }
}
