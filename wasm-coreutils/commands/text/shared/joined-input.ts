import { ByteBuffer } from '../../../lib/bytes.ts';
import { fail, withReason } from '../../../lib/errors.ts';
import { Input, openInput } from '../../../lib/input.ts';
import { quoteIfNeeded } from '../../../lib/quote.ts';

const SKIP_STEP = 1 << 16;

/** Several files read as one run of bytes, in blocks. It takes no more than `remaining` from them. */
export class JoinedInput {
  remaining: i64 = i64.MAX_VALUE;
  hasOpenedAny: bool = false;
  private input: Input | null = null;
  private next: i32 = 0;

  /** No names means standard input. */
  constructor(private readonly names: string[]) {
    if (names.length == 0) names.push('-');
  }

  /** The file being read, opening the next if need be. Null after the last. */
  current(): Input | null {
    while (this.input === null && this.next < this.names.length) {
      const name = this.names[this.next++];
      this.input = openInput(name);
      if (this.input === null) fail(withReason(quoteIfNeeded(name)));
      else this.hasOpenedAny = true;
    }
    return this.input;
  }

  /** Replaces what `block` holds with the next `size` bytes, or fewer at the end. False if there are none. */
  read(block: ByteBuffer, size: i32): bool {
    block.length = 0;
    while (block.length < size && this.remaining > 0) {
      const input = this.current();
      if (input === null) break;
      const most = <i32>min<i64>(this.remaining, i32.MAX_VALUE);
      if (input.nextChunk(most)) {
        const count = min(min(input.length, most), size - block.length);
        block.bytes(input.start, count);
        input.putBack(input.start + count);
        this.remaining -= count;
      } else {
        if (!input.close()) fail(withReason(quoteIfNeeded(input.name)));
        this.input = null;
      }
    }
    return block.length > 0;
  }

  /** Returns how many bytes there were to skip. */
  skip(count: i64): i64 {
    const limit = this.remaining;
    const block = new ByteBuffer();
    this.remaining = count;
    while (this.read(block, SKIP_STEP));
    const skipped = count - this.remaining;
    this.remaining = limit;
    return skipped;
  }
}
