// A foreign module makes its own memory, so the only way to bound it is to lower the maximum in the binary.
import { concatBytes } from '../../text/utf8.ts';

const HEADER_BYTES = 8;
const MEMORY_SECTION = 5;
const HAS_MAXIMUM = 1;

class Reader {
  at: number;
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array, at: number) {
    this.bytes = bytes;
    this.at = at;
  }

  /** An unsigned LEB128 number. */
  number(): number {
    let value = 0;
    for (let scale = 1; this.at < this.bytes.length; scale *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) break;
    }
    return value;
  }
}

function leb128(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) | 0x80, ...leb128(Math.floor(value / 128))];
}

/** The section with `pages` shared among its memories, or undefined if one needs more from the start. */
function cappedSection(section: Uint8Array, pages: number): number[] | undefined {
  const reader = new Reader(section, 0);
  const count = reader.number();
  const share = Math.floor(pages / count);
  const rewritten = leb128(count);
  for (let index = 0; index < count && reader.at < section.length; index++) {
    const flags = reader.number();
    const initial = reader.number();
    const maximum = flags & HAS_MAXIMUM ? reader.number() : share;
    if (initial > share) return undefined;
    rewritten.push(flags | HAS_MAXIMUM, ...leb128(initial), ...leb128(Math.min(maximum, share)));
  }
  return rewritten;
}

/** Undefined if the module cannot fit. What is not a module comes back as it is, for the compiler to refuse. */
export function capMemory(module: Uint8Array, pages: number): Uint8Array | undefined {
  const reader = new Reader(module, HEADER_BYTES);
  if (module[0] !== 0) return module;
  while (reader.at < module.length) {
    const start = reader.at;
    const id = reader.number();
    const size = reader.number();
    const end = reader.at + size;
    if (id === MEMORY_SECTION && end <= module.length) {
      const section = cappedSection(module.subarray(reader.at, end), pages);
      if (!section) return undefined;
      const replacement = Uint8Array.from([MEMORY_SECTION, ...leb128(section.length), ...section]);
      return concatBytes([module.subarray(0, start), replacement, module.subarray(end)]);
    }
    reader.at = end;
  }
  return module;
}
