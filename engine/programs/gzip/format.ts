// The gzip format of RFC 1952, streamed. fflate does the deflating; the framing is here, because fflate's own
// checks no checksum and can't say what follows a member.
import { Deflate, type DeflateOptions, Inflate } from 'fflate';
import type { Syscall } from '../../kernel/wait.ts';
import { concatBytes, decodeText, encodeText, NO_BYTES } from '../../text/utf8.ts';

/** A fault in the data. */
export class BadData extends Error {}

export type Sink = (bytes: Uint8Array) => Syscall<void>;

export interface Header {
  readonly name?: string;
  /** In seconds; 0 if unknown. */
  readonly modified: number;
}

export interface Totals {
  plain: number;
  packed: number;
  /** The part of `packed` that is headers and trailers. */
  framing: number;
  crc: number;
}

const MAGIC = [0x1f, 0x8b];
const DEFLATE = 8;
const UNIX = 3;
const HEADER_BYTES = 10;
const TRAILER_BYTES = 8;
const FLAGS = { headerCrc: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 };
/** Deflate shrinks data up to a thousandfold, so small bites bound the memory and the time of one step. */
const BITE = 16 * 1024;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array, previous: number): number {
  let crc = ~previous;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

const wordBytes = (value: number): number[] => [0, 8, 16, 24].map((shift) => (value >>> shift) & 0xff);
const wordAt = (bytes: Uint8Array, at: number): number =>
  new DataView(bytes.buffer, bytes.byteOffset).getUint32(at, true);

/** Input that can be given back. */
export class Reader {
  /** Bytes taken and not given back. */
  position = 0;
  private readonly fill: () => Syscall<Uint8Array>;
  private held = NO_BYTES;

  constructor(fill: () => Syscall<Uint8Array>) {
    this.fill = fill;
  }

  /** 1 to `max` bytes, or none at the end. */
  *some(max = Infinity): Syscall<Uint8Array> {
    if (this.held.length === 0) this.held = yield* this.fill();
    const bytes = this.held.subarray(0, max);
    this.held = this.held.subarray(bytes.length);
    this.position += bytes.length;
    return bytes;
  }

  /** `count` bytes, or fewer at the end. */
  *upTo(count: number): Syscall<Uint8Array> {
    let bytes = NO_BYTES;
    while (bytes.length < count) {
      const more = yield* this.some(count - bytes.length);
      if (more.length === 0) break;
      bytes = concatBytes([bytes, more]);
    }
    return bytes;
  }

  *exactly(count: number): Syscall<Uint8Array> {
    const bytes = yield* this.upTo(count);
    if (bytes.length < count) throw new BadData('unexpected end of file');
    return bytes;
  }

  giveBack(bytes: Uint8Array): void {
    this.held = concatBytes([bytes, this.held]);
    this.position -= bytes.length;
  }
}

export function* compress(reader: Reader, sink: Sink, header: Header, level: number): Syscall<Totals> {
  const name = header.name === undefined ? NO_BYTES : encodeText(`${header.name}\0`);
  const effort = level === 9 ? 2 : level === 1 ? 4 : 0;
  const flags = name.length > 0 ? FLAGS.name : 0;
  const pieces = [Uint8Array.of(...MAGIC, DEFLATE, flags, ...wordBytes(header.modified), effort, UNIX), name];
  const totals = { plain: 0, packed: 0, framing: HEADER_BYTES + name.length + TRAILER_BYTES, crc: 0 };
  const deflate = new Deflate({ level: level as DeflateOptions['level'] }, (piece) => pieces.push(piece));
  // One chunk behind the reader, so that the last one can be marked as such.
  for (let chunk = yield* reader.some(), isLast = false; !isLast;) {
    const next = chunk.length === 0 ? chunk : yield* reader.some();
    isLast = next.length === 0;
    totals.plain += chunk.length;
    totals.crc = crc32(chunk, totals.crc);
    deflate.push(chunk, isLast);
    if (isLast) pieces.push(Uint8Array.of(...wordBytes(totals.crc), ...wordBytes(totals.plain)));
    const packed = concatBytes(pieces.splice(0));
    totals.packed += packed.length;
    yield* sink(packed);
    chunk = next;
  }
  return totals;
}

function* readText(reader: Reader): Syscall<string> {
  const bytes: number[] = [];
  for (;;) {
    const [byte] = yield* reader.exactly(1);
    if (byte === 0) return decodeText(Uint8Array.from(bytes));
    bytes.push(byte);
  }
}

/** Undefined, with nothing taken, if no member starts here. */
export function* readHeader(reader: Reader): Syscall<Header | undefined> {
  const magic = yield* reader.upTo(MAGIC.length);
  reader.giveBack(magic);
  if (!MAGIC.every((byte, index) => magic[index] === byte)) return undefined;
  const fixed = yield* reader.exactly(HEADER_BYTES);
  const [, , method, flags] = fixed;
  if (method !== DEFLATE) throw new BadData(`unknown method ${method} -- not supported`);
  if (flags & FLAGS.reserved) throw new BadData(`has flags 0x${flags.toString(16)} -- not supported`);
  if (flags & FLAGS.extra) {
    const [low, high] = yield* reader.exactly(2);
    yield* reader.exactly(low + 256 * high);
  }
  const name = flags & FLAGS.name ? yield* readText(reader) : undefined;
  if (flags & FLAGS.comment) yield* readText(reader);
  if (flags & FLAGS.headerCrc) yield* reader.exactly(2);
  return { name, modified: wordAt(fixed, 4) };
}

/** The private fields of fflate's Inflate that its own Gunzip reads to find a member's end. */
interface InflateInsides {
  /** `f`: the last block has begun. `l`: a block is under way. `p`: bits used of the first pending byte. */
  readonly s: { readonly f?: number; readonly l?: unknown; readonly p?: number };
  /** Pending input. */
  readonly p: Uint8Array;
}

/** What was pushed beyond the end of the deflate stream, once that has been reached. */
function leftOver(inflate: Inflate): Uint8Array | undefined {
  const { s: state, p: pending } = inflate as unknown as InflateInsides;
  return state.f && !state.l ? pending.subarray(state.p ? 1 : 0) : undefined;
}

/** Unpacks the member whose header has been read, and adds it to `totals`. */
export function* expandMember(reader: Reader, sink: Sink, totals: Totals): Syscall<void> {
  const pieces: Uint8Array[] = [];
  const inflate = new Inflate((piece) => pieces.push(piece));
  const start = reader.position;
  let crc = 0;
  let size = 0;
  let rest: Uint8Array | undefined;
  while (!rest) {
    const bite = yield* reader.some(BITE);
    if (bite.length === 0) throw new BadData('unexpected end of file');
    try {
      inflate.push(bite);
    } catch {
      throw new BadData('invalid compressed data--format violated');
    }
    for (const piece of pieces.splice(0)) {
      crc = crc32(piece, crc);
      size += piece.length;
      yield* sink(piece);
    }
    rest = leftOver(inflate);
  }
  reader.giveBack(rest);
  const deflated = totals.packed - totals.framing + reader.position - start;
  const trailer = yield* reader.exactly(TRAILER_BYTES);
  if (wordAt(trailer, 0) !== crc) throw new BadData('invalid compressed data--crc error');
  if (wordAt(trailer, 4) !== size >>> 0) throw new BadData('invalid compressed data--length error');
  Object.assign(totals, {
    plain: totals.plain + size,
    packed: reader.position,
    framing: reader.position - deflated,
    crc,
  });
}
