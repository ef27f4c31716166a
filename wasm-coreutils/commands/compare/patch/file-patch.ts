// The part of a patch that is about one file: its headers and its hunks.
import { controlFor, isDigit, isSpace } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer } from '../../../lib/bytes.ts';
import { withoutNewline, withoutReturn } from '../shared/lines.ts';
import { octalOf } from '../shared/octal.ts';
import { Hunk } from './hunk.ts';
import { Format, HunkReader } from './hunk-reader.ts';

/** A name in double quotes, with C's escapes. */
function unquote(text: string): string {
  const name = new ByteBuffer();
  for (let at = 1; at < text.length && text.charAt(at) != '"'; at++) {
    if (text.charAt(at) != '\\') {
      name.byte(byteAt(text, at));
    } else if (isDigit(byteAt(text, ++at))) {
      name.byte(octalOf(text.substring(at, at + 3)));
      at += 2;
    } else {
      name.byte(controlFor(byteAt(text, at)) >= 0 ? controlFor(byteAt(text, at)) : byteAt(text, at));
    }
  }
  return name.toString();
}

/** What a header says of the file before, or after. */
export class Named {
  name: string = '';
  /** What follows the name. */
  time: string = '';
  isAbsent: bool = false;
  mode: i32 = -1;

  read(header: string): void {
    const text = withoutNewline(withoutReturn(header));
    // A name may hold spaces if a tab ends it.
    let end = text.indexOf('\t');
    if (end < 0) for (end = 0; end < text.length && !isSpace(byteAt(text, end));) end++;
    this.name = text.startsWith('"') ? unquote(text) : text.substring(0, end);
    this.time = text.substring(end);
    // diff -N dates a missing file at the epoch, in any zone.
    const date = this.time.substring(1);
    if (this.name == '/dev/null' || date.startsWith('1970-01-01 ') || date.startsWith('1969-12-31 '))
      this.isAbsent = true;
    if (this.name == '/dev/null') this.name = '';
  }
}

export class FilePatch {
  before: Named = new Named();
  after: Named = new Named();
  readonly index: Named = new Named();
  readonly hunks: Hunk[] = [];
  format: Format = Format.None;
  isGit: bool = false;
  /** `renamed`, `copied`, or ''. */
  move: string = '';
  hasReturns: bool = false;
  indent: i32 = 0;
  /** The text before the first hunk, and that hunk's line number. */
  preamble: string[] = [];
  line: i32 = 0;

  reverse(): void {
    const before = this.before;
    this.before = this.after;
    this.after = before;
    for (let index = 0; index < this.hunks.length; index++) this.hunks[index].reverse();
  }

  /** Whether it is a header at all. */
  readGitHeader(line: string): bool {
    const mode = octalOf(line.substring(line.lastIndexOf(' ') + 1)) & 0o777;
    if (line.startsWith('new file mode ') || line.startsWith('new mode ')) this.after.mode = mode;
    else if (line.startsWith('deleted file mode ') || line.startsWith('old mode ')) this.before.mode = mode;
    else if (line.startsWith('rename from ')) this.move = 'renamed';
    else if (line.startsWith('copy from ')) this.move = 'copied';
    else return false;
    if (line.startsWith('new file')) this.before.isAbsent = true;
    if (line.startsWith('deleted')) this.after.isAbsent = true;
    return true;
  }

  readHeader(line: string, previous: string): void {
    if (line.startsWith('diff --git ')) {
      const names = line.substring(11);
      const second = names.includes(' "') ? names.indexOf(' "') : names.indexOf(' ');
      this.isGit = true;
      this.before.read(names.substring(0, second));
      this.after.read(names.substring(second + 1));
    } else if (line.startsWith('Index: ')) {
      this.index.read(line.substring(7));
    } else if (line.startsWith('+++ ') || (line.startsWith('--- ') && previous.startsWith('*** '))) {
      this.after.read(line.substring(4));
      this.hasReturns = line.endsWith('\r\n');
    } else if (line.startsWith('--- ') || line.startsWith('*** ')) {
      this.before.read(line.substring(4));
    }
  }
}

/** Skips whatever text comes first. Null if no patch is left. */
export function readFilePatch(reader: HunkReader, keepsReturns: bool): FilePatch | null {
  const patch = new FilePatch();
  const start = reader.at;
  let standsAlone = false;
  reader.stripsReturns = false;
  for (let previous = ''; reader.at < reader.lines.length; reader.at++) {
    reader.measureIndent();
    if (reader.format() != Format.None) break;
    const line = reader.peek();
    if (line.startsWith('diff --git ') && standsAlone) break;
    if (patch.isGit && patch.readGitHeader(line)) standsAlone = true;
    patch.readHeader(line, previous);
    previous = line;
  }
  patch.format = reader.format();
  patch.preamble = reader.lines.slice(start, reader.at);
  patch.line = reader.at + 1;
  patch.indent = reader.indent;
  if (patch.format == Format.None) return standsAlone ? patch : null;
  if (keepsReturns) patch.hasReturns = false;
  reader.stripsReturns = patch.hasReturns;
  while (reader.format() == patch.format) patch.hunks.push(reader.read(patch.format));
  return patch;
}
