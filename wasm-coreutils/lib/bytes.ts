// Raw bytes, and their conversion to and from byte strings: a `string` with one byte in each code unit.

/** The address of the first `byte` in [start, end), or `end`. */
export function findByte(start: usize, end: usize, byte: i32): usize {
  const wanted = i8x16.splat(<i8>byte);
  for (let at = start; at < end; at += 16) {
    const hits = i8x16.bitmask(i8x16.eq(v128.load(at), wanted));
    if (hits != 0) return min(at + <usize>ctz(hits), end);
  }
  return end;
}

/** The address just after the last `byte` in [start, end), or `start`. */
export function afterLastByte(start: usize, end: usize, byte: i32): usize {
  while (end > start && <i32>load<u8>(end - 1) != byte) end--;
  return end;
}

export function countByte(start: usize, end: usize, byte: i32): i32 {
  const wanted = i8x16.splat(<i8>byte);
  let count = 0;
  for (; start + 16 <= end; start += 16) count += popcnt(i8x16.bitmask(i8x16.eq(v128.load(start), wanted)));
  for (; start < end; start++) count += i32(<i32>load<u8>(start) == byte);
  return count;
}

/** Orders two runs of bytes as memcmp does; a prefix comes first. */
export function compareBytes(a: usize, aLength: i32, b: usize, bLength: i32): i32 {
  const shared = min(aLength, bLength);
  for (let offset = 0; offset < shared; offset += 16) {
    const differences = i8x16.bitmask(i8x16.ne(v128.load(a + offset), v128.load(b + offset)));
    if (differences == 0) continue;
    const first = offset + ctz(differences);
    if (first >= shared) break;
    return <i32>load<u8>(a + first) - <i32>load<u8>(b + first);
  }
  return aLength - bLength;
}

export function toText(start: usize, length: i32): string {
  const text = __new((<usize>length) << 1, idof<string>());
  // A block is padded to 16 bytes, so whole vectors fit.
  for (let index: usize = 0; index < <usize>length; index += 8) {
    v128.store(text + (index << 1), v128.load_ext<u8>(start + index));
  }
  return changetype<string>(text);
}

/** Copies `length` bytes of a byte string, from `offset` on, to memory. */
export function storeText(target: usize, text: string, offset: i32, length: i32): void {
  const source = changetype<usize>(text) + ((<usize>offset) << 1);
  for (let index: usize = 0; index < <usize>length; index++) {
    store<u8>(target + index, load<u8>(source + (index << 1)));
  }
}

/** A copy of a byte string's bytes. It lives as long as a local variable points into it. */
export function addressOf(text: string): usize {
  const copy = __new(text.length, idof<ArrayBuffer>());
  storeText(copy, text, 0, text.length);
  return copy;
}

/** The byte at `index`, or -1 past either end. Smaller and quicker than `charCodeAt`. */
export function byteAt(text: string, index: i32): i32 {
  return <u32>index < <u32>text.length ? <i32>load<u8>(changetype<usize>(text) + ((<usize>index) << 1)) : -1;
}

/** Room kept after a buffer's capacity, so that short copies can move whole vectors. */
const SLACK = 16;
/** Below this length a loop of vectors beats the call behind `memory.copy`. */
const SHORT_COPY = 256;

/** A growable run of bytes. Growing may move it, so take `start` afresh after adding. */
export class ByteBuffer {
  length: i32 = 0;
  capacity: i32 = 0;
  private storage: ArrayBuffer = new ArrayBuffer(0);

  /** @inline */
  get start(): usize {
    return changetype<usize>(this.storage);
  }

  /** @inline */
  get end(): usize {
    return this.start + <usize>this.length;
  }

  /** Makes room for `count` more bytes and returns their address. Add to `length` what you fill. @inline */
  reserve(count: i32): usize {
    if (<u32>count > <u32>(this.capacity - this.length)) this.grow(count);
    return this.end;
  }

  protected grow(count: i32): void {
    const needed = <usize>this.length + <usize>min<u32>(count, i32.MAX_VALUE - SLACK);
    const capacity = max<usize>(needed, <usize>this.capacity + (this.capacity >> 1) + 48);
    this.storage = changetype<ArrayBuffer>(__renew(this.start, capacity + SLACK));
    this.capacity = <i32>capacity;
  }

  byte(byte: i32): void {
    store<u8>(this.reserve(1), byte);
    this.length++;
  }

  bytes(start: usize, length: i32): void {
    const target = this.reserve(length);
    this.length += length;
    if (length > SHORT_COPY) return memory.copy(target, start, length);
    for (let offset = 0; offset < length; offset += 16)
      v128.store(target + offset, v128.load(start + offset));
  }

  /** Adds the bytes of [start, end). */
  range(start: usize, end: usize): void {
    this.bytes(start, <i32>(end - start));
  }

  text(text: string): void {
    storeText(this.reserve(text.length), text, 0, text.length);
    this.length += text.length;
  }

  /** Adds a byte string and a newline. */
  line(text: string): void {
    this.text(text);
    this.byte(0x0a);
  }

  /** Adds a byte `count` times; not at all if that is negative. */
  repeat(byte: i32, count: i32): void {
    if (count <= 0) return;
    memory.fill(this.reserve(count), <u8>byte, count);
    this.length += count;
  }

  /** Adds a number in decimal, with spaces before it to fill `width`. */
  integer(value: i64, width: i32 = 0): void {
    const end = memory.data(24) + 24;
    let at = end;
    let rest = <u64>abs(value);
    do {
      store<u8>(--at, 0x30 + <i32>(rest % 10));
      rest /= 10;
    } while (rest != 0);
    if (value < 0) store<u8>(--at, 0x2d);
    this.repeat(0x20, width - <i32>(end - at));
    this.range(at, end);
  }

  /** Removes the first `count` bytes. */
  discard(count: i32): void {
    this.length -= count;
    if (count > 0) memory.copy(this.start, this.start + count, this.length);
  }

  toString(): string {
    return toText(this.start, this.length);
  }
}

/** A number in decimal. `toString` and `${number}` would add a kilobyte of tables to the module. */
export function decimal(value: i64): string {
  const digits = new ByteBuffer();
  digits.integer(value);
  return digits.toString();
}

/** For ASCII, such as a number, whose length is its width. */
export function padStart(text: string, width: i32): string {
  while (text.length < width) text = ' ' + text;
  return text;
}
