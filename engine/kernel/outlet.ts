// Output on its way to the host. The host acknowledges what it has dealt with, and writers wait while too
// much is unacknowledged, so backpressure reaches from the screen to `yes`.
import { EBADF, type Errno } from '../fs/errno.ts';
import { NO_BYTES } from '../text/utf8.ts';
import { OpenFile } from './open-file.ts';
import { WaitQueue } from './wait.ts';

export type StreamName = 'stdout' | 'stderr';

export interface OutputChunk {
  readonly stream: StreamName;
  readonly bytes: Uint8Array;
}

/** As for a pipe: a short write goes through whole. */
const SMALLEST_SHARE = 4096;

export class Outlet {
  readonly writable = new WaitQueue('writing');
  /** Descriptions that can still write here. */
  openFiles = 0;
  private readonly window: number;
  private unacknowledged = 0;
  private chunks: OutputChunk[] = [];
  /** Consecutive writes to one stream gather here, and leave as one chunk. */
  private buffer = NO_BYTES;
  private length = 0;
  private stream: StreamName = 'stdout';

  constructor(window: number) {
    this.window = window;
  }

  get isFull(): boolean {
    return this.unacknowledged >= this.window;
  }

  get hasOutput(): boolean {
    return this.length > 0 || this.chunks.length > 0;
  }

  /** How many bytes a writer may add now. */
  get room(): number {
    return this.isFull ? 0 : Math.max(SMALLEST_SHARE, this.window - this.unacknowledged);
  }

  /** Takes all of `bytes`, even past the window. */
  add(bytes: Uint8Array, stream: StreamName): void {
    if (stream !== this.stream) this.seal();
    this.stream = stream;
    if (this.length + bytes.length > this.buffer.length) {
      const buffer = new Uint8Array(2 * (this.length + bytes.length));
      buffer.set(this.buffer);
      this.buffer = buffer;
    }
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    this.unacknowledged += bytes.length;
  }

  take(): OutputChunk[] {
    this.seal();
    const { chunks } = this;
    this.chunks = [];
    return chunks;
  }

  /** With no count: all that was sent. */
  acknowledge(count = Infinity): void {
    this.unacknowledged = Math.max(0, this.unacknowledged - count);
    this.writable.wakeAll();
  }

  private seal(): void {
    if (this.length > 0) this.chunks.push({ stream: this.stream, bytes: this.buffer.slice(0, this.length) });
    this.length = 0;
  }
}

/** The writing end of a pipe whose reader is the host. */
export class OutletFile extends OpenFile {
  private readonly outlet: Outlet;
  private readonly stream: StreamName;

  constructor(outlet: Outlet, stream: StreamName) {
    super({ write: true });
    this.outlet = outlet;
    this.stream = stream;
    outlet.openFiles++;
  }

  read(): Errno {
    return EBADF;
  }

  write(bytes: Uint8Array): number | WaitQueue {
    const { room } = this.outlet;
    if (room === 0) return this.outlet.writable;
    const fitting = bytes.length <= room ? bytes : bytes.subarray(0, room);
    this.outlet.add(fitting, this.stream);
    return fitting.length;
  }

  override wouldBlock(): WaitQueue | undefined {
    return this.outlet.isFull ? this.outlet.writable : undefined;
  }

  protected close(): void {
    this.outlet.openFiles--;
  }
}
