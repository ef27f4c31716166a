// Bytes to and from text that is safe in a URL: zlib, then URL-safe base64 with no padding.

/** A link that cannot be made or opened. Its message is meant for the user. */
export class LinkError extends Error {
  static damaged(): LinkError {
    return new LinkError('This link is damaged or was cut off. Ask its sender for the whole link.');
  }

  static tooLarge(maxBytes: number): LinkError {
    return new LinkError(`This link is too large when unpacked (limit unpackedBytes: ${maxBytes}).`);
  }
}

/** What follows `v1=`, or whichever version the caller reads. */
export function withoutVersion(fragment: string, version: number): string {
  const match = /^#?v(\d+)=(.*)$/s.exec(fragment);
  if (!match) throw LinkError.damaged();
  if (Number(match[1]) !== version) {
    throw new LinkError('This link was made by a newer Tidepool. Reload the page to update it.');
  }
  return match[2];
}

/** Few enough to pass as arguments. */
const CHARACTERS_PER_CALL = 8192;

export async function packFragment(parts: readonly Uint8Array[], maxBytes: number): Promise<string> {
  const blob = new Blob([...parts] as BlobPart[]);
  if (blob.size > maxBytes) throw LinkError.tooLarge(maxBytes);
  const packed = await readAll(blob.stream().pipeThrough(new CompressionStream('deflate')), Infinity);
  let binary = '';
  for (let start = 0; start < packed.length; start += CHARACTERS_PER_CALL) {
    binary += String.fromCharCode(...packed.subarray(start, start + CHARACTERS_PER_CALL));
  }
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Stops as soon as more than `maxBytes` have come out, so a small link cannot fill the memory. */
export async function unpackFragment(text: string, maxBytes: number): Promise<Uint8Array> {
  try {
    // Mail programs wrap long lines, and a link at the end of a sentence is often copied with its full stop.
    const base64 = text.replace(/%20|%0[AD]|\s/gi, '').replace(/[.,;:!?)\]]{1,4}$/, '');
    const binary = atob(base64.replaceAll('-', '+').replaceAll('_', '/'));
    const packed = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    return await readAll(inSmallPieces(packed).pipeThrough(new DecompressionStream('deflate')), maxBytes);
  } catch (error) {
    throw error instanceof LinkError ? error : LinkError.damaged();
  }
}

/** A browser inflates each piece whole before we can count it, and a piece can grow a thousandfold. */
function inSmallPieces(bytes: Uint8Array<ArrayBuffer>): ReadableStream<BufferSource> {
  const pieceBytes = 4096;
  let offset = 0;
  return new ReadableStream({
    pull(controller) {
      if (offset < bytes.length) controller.enqueue(bytes.subarray(offset, (offset += pieceBytes)));
      else controller.close();
    },
  });
}

async function readAll(stream: ReadableStream<Uint8Array>, maxBytes: number): Promise<Uint8Array> {
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > maxBytes) {
      await reader.cancel();
      throw LinkError.tooLarge(maxBytes);
    }
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks as BlobPart[]).arrayBuffer());
}
