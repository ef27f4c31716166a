import { NO_BYTES } from '../../text/utf8.ts';

/** Bytes that are appended to, at a constant cost for each on average. */
export class GrowingBytes {
  length = 0;
  private buffer = NO_BYTES;

  /** A view, which later appends leave as it is. */
  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  append(bytes: Uint8Array): void {
    const needed = this.length + bytes.length;
    if (needed > this.buffer.length) {
      const larger = new Uint8Array(Math.max(needed, 2 * this.buffer.length));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer.set(bytes, this.length);
    this.length = needed;
  }
}
