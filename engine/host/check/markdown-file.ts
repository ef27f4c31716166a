// A Markdown file as lines that can be replaced one by one, leaving every other byte as it was.
import { decodeText, encodeText } from '../../text/utf8.ts';
import type { Fence } from '../examples/read.ts';

/** New content for some of a fence's lines. */
export interface FenceEdit {
  readonly fence: Fence;
  /** The index of the first replaced line among the fence's own. */
  readonly start: number;
  readonly count: number;
  readonly lines: readonly string[];
}

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

const MARK = '\ufeff';
const FENCE_MARKER = /`{3,}|~{3,}/;

function encodingOf(bytes: Uint8Array): Encoding {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] > 0 && bytes[1] === 0)) return 'utf-16le';
  return (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0) ? 'utf-16be' : 'utf-8';
}

export class MarkdownFile {
  /** Without its byte-order mark. */
  readonly text: string;
  private readonly mark: string;
  private readonly encoding: Encoding;

  constructor(bytes: Uint8Array) {
    this.encoding = encodingOf(bytes);
    const whole =
      this.encoding === 'utf-8'
        ? decodeText(bytes)
        : new TextDecoder(this.encoding, { ignoreBOM: true }).decode(bytes);
    this.mark = whole.startsWith(MARK) ? MARK : '';
    this.text = whole.slice(this.mark.length);
  }

  /** `edits` are in the order of the text. */
  edited(edits: readonly FenceEdit[]): Uint8Array {
    const lines = this.text.split(/(?<=\n|\r(?!\n))/);
    for (const fence of new Set(edits.map((edit) => edit.fence))) lengthenMarkers(lines, fence, edits);
    for (const { fence, start, count, lines: content } of edits.toReversed()) {
      const opening = lines[fence.line - 1];
      const ending = /\r?\n$|\r$/.exec(opening)?.[0] ?? '\n';
      // Quote marks are repeated on each line; a list's marker turns into blanks.
      const prefix = opening
        .slice(0, opening.search(FENCE_MARKER))
        .replace(/[^>\s]/g, ' ')
        .replace(/>$/, '> ');
      const written = content.map((line) => (line === '' ? prefix.trimEnd() : prefix + line) + ending);
      const at = fence.line + start;
      if (!/[\r\n]$/.test(lines[at - 1])) lines[at - 1] += ending;
      lines.splice(at, count, written.join(''));
    }
    return this.encode(this.mark + lines.join(''));
  }

  private encode(text: string): Uint8Array {
    if (this.encoding === 'utf-8') return encodeText(text);
    const bytes = Buffer.from(text, 'utf16le');
    return this.encoding === 'utf-16le' ? bytes : bytes.swap16();
  }
}

/** Output that looks like the fence's end would close it, unless the fence is longer. */
function lengthenMarkers(lines: string[], fence: Fence, edits: readonly FenceEdit[]): void {
  const marker = FENCE_MARKER.exec(lines[fence.line - 1])?.[0] ?? '';
  const content = edits
    .flatMap((edit) => (edit.fence === fence ? edit.lines : []))
    .map((line) => line.trim());
  const longest = content.reduce(
    (most, line) => (line === marker[0].repeat(line.length) ? Math.max(most, line.length) : most),
    0,
  );
  if (longest < marker.length) return;
  for (const index of [fence.line - 1, fence.line + fence.lines.length]) {
    if (index < lines.length)
      lines[index] = lines[index].replace(FENCE_MARKER, marker[0].repeat(longest + 1));
  }
}
