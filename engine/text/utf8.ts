// Text and bytes. A byte that is not UTF-8 decodes to a lone surrogate (0xDC00 plus the byte) and encodes
// back to itself, so any bytes survive a trip through a string.

const strictDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const encoder = new TextEncoder();
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;
/** Below this length a loop beats the fixed cost of calling the host's codec. */
const SHORT = 24;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** The length of the well-formed sequence at `start`: 0 if it is malformed, -1 if it is merely cut off. */
function sequenceLength(bytes: Uint8Array, start: number): number {
  const lead = bytes[start];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates and code points past U+10FFFF.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let at = start + 1; at < start + length; at++) {
    if (at >= bytes.length) return -1;
    if (bytes[at] < low || bytes[at] > high) return 0;
    low = 0x80;
    high = 0xbf;
  }
  return length;
}

function decodeWithEscapes(bytes: Uint8Array): string {
  const parts: string[] = [];
  let runStart = 0;
  let at = 0;
  while (at < bytes.length) {
    const length = sequenceLength(bytes, at);
    if (length > 0) {
      at += length;
      continue;
    }
    if (at > runStart) parts.push(decodeText(bytes.subarray(runStart, at)));
    parts.push(String.fromCharCode(ESCAPE_BASE + bytes[at]));
    runStart = ++at;
  }
  parts.push(strictDecoder.decode(bytes.subarray(runStart)));
  return parts.join('');
}

function isAscii(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] >= 0x80) return false;
  return true;
}

export function decodeText(bytes: Uint8Array): string {
  if (bytes.length < SHORT && isAscii(bytes)) return Reflect.apply(String.fromCharCode, null, bytes);
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return decodeWithEscapes(bytes);
  }
}

function encodeAscii(text: string): Uint8Array | undefined {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x80) return undefined;
    bytes[at] = code;
  }
  return bytes;
}

export function encodeText(text: string): Uint8Array {
  // Typed arrays of up to 64 bytes live on the JavaScript heap, which makes them far cheaper.
  const ascii = text.length <= 64 ? encodeAscii(text) : undefined;
  if (ascii) return ascii;
  if (!ESCAPED_BYTE.test(text)) return encoder.encode(text);
  const pieces = text.split(ESCAPED_BYTE);
  return concatBytes(
    pieces.map((piece, index) =>
      index % 2 === 1 ? Uint8Array.of(piece.charCodeAt(0) - ESCAPE_BASE) : encoder.encode(piece),
    ),
  );
}

export function toBytes(data: string | Uint8Array): Uint8Array {
  return typeof data === 'string' ? encodeText(data) : data;
}

/** Joins chunks. A lone chunk is returned as it is, not copied. */
export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const joined = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

/** How many bytes at the end are the start of a character whose rest has not arrived. */
export function unfinishedTail(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    if (sequenceLength(bytes, bytes.length - back) === -1) return back;
  }
  return 0;
}
