// Finds the end of `sh { … }`. It knows only as much sh as tells which braces count.

const HERE_DOCUMENT = /<<(-?)[ \t]*(?:'([^'\n]+)'|"([^"\n]+)"|\\?([A-Za-z_]\w*))/y;

/** The offset after the line that ends a here-document whose body starts at `from`, if there is one. */
function skipHereDocument(text: string, from: number, opener: RegExpExecArray): number | undefined {
  const delimiter = opener[2] ?? opener[3] ?? opener[4];
  for (let start = from; start < text.length;) {
    const end = endOfLine(text, start);
    const line = text.slice(start, end);
    if ((opener[1] ? line.replace(/^\t+/, '') : line) === delimiter) return end + 1;
    start = end + 1;
  }
  return undefined;
}

export function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

export interface ShBlockScan {
  /** After the closing brace; undefined if there is none. */
  readonly end: number | undefined;
  /** True if blanks at the start of a line may be data, so that the lines must not be indented anew. */
  readonly blanksMatter: boolean;
}

export function scanShBlock(text: string, brace: number): ShBlockScan {
  const closers = ['}'];
  let hereDocuments: RegExpExecArray[] = [];
  let blanksMatter = false;
  let at = brace + 1;
  while (at < text.length) {
    const character = text[at];
    const closer = closers[closers.length - 1];
    let next = at + 1;
    if (character === '\\') {
      blanksMatter ||= text[next] === '\n';
      next++;
    } else if (character === closer) {
      closers.pop();
      if (closers.length === 0) return { end: next, blanksMatter };
    } else if (closer === '"') {
      blanksMatter ||= character === '\n';
      if (text.startsWith('$(', at)) {
        closers.push(')');
        next++;
      }
    } else if (character === '"') {
      closers.push('"');
    } else if (character === '{') {
      closers.push('}');
    } else if (character === '(' && closer === ')') {
      closers.push(')');
    } else if (character === "'") {
      next = text.indexOf("'", next) + 1 || text.length;
      blanksMatter ||= text.slice(at, next).includes('\n');
    } else if (character === '#' && (at === brace + 1 || /[\s;&|(]/.test(text[at - 1]))) {
      next = endOfLine(text, at);
    } else if (character === '<' && text[at - 1] !== '<') {
      HERE_DOCUMENT.lastIndex = at;
      const opener = HERE_DOCUMENT.exec(text);
      if (opener) hereDocuments.push(opener);
    } else if (character === '\n') {
      blanksMatter ||= hereDocuments.length > 0;
      for (const opener of hereDocuments) next = skipHereDocument(text, next, opener) ?? next;
      hereDocuments = [];
    }
    at = next;
  }
  return { end: undefined, blanksMatter };
}
