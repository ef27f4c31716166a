// sort's inputs and its output.

import { Char, code } from '../../../lib/ascii.ts';
import { ByteBuffer, toText } from '../../../lib/bytes.ts';
import { canonicalPath, MustExist } from '../../../lib/canonical.ts';
import { open, Open } from '../../../lib/descriptors.ts';
import { die, withReason } from '../../../lib/errors.ts';
import { Access, access } from '../../../lib/files.ts';
import { Input, openInput } from '../../../lib/input.ts';
import { Output, stdout } from '../../../lib/output.ts';
import { quoteIfNeeded } from '../../../lib/quote.ts';
import { Replacement, startReplacing } from '../../../lib/replace-file.ts';
import { stat } from '../../../lib/stat.ts';
import { textWidth } from '../../../lib/utf8.ts';
import { addKey, matched } from './encoding.ts';
import { Flag, skipGap } from './key.ts';
import { Ordering } from './ordering.ts';

export function dieOfFile(problem: string, name: string): void {
  die(withReason(problem + ': ' + quoteIfNeeded(name)));
}

export function openOrDie(name: string, problem: string): Input {
  const input = openInput(name);
  if (input === null) dieOfFile(problem, name);
  return input!;
}

export function closeOrDie(input: Input): void {
  if (!input.close()) dieOfFile('read failed', input.name);
}

function visibleText(start: usize, end: usize): string {
  return toText(start, <i32>(end - start))
    .split('\t')
    .join('>');
}

export class Sink {
  private output: Output = stdout;
  private replacement: Replacement | null = null;

  constructor(
    private readonly ordering: Ordering,
    private readonly path: string | null,
    private readonly annotates: bool,
  ) {}

  /** A file is replaced whole, so that a full disk spares it, unless that would part it from its hard links. */
  open(): void {
    const path = this.path;
    if (path === null) return;
    const status = stat(path);
    if (
      status !== null &&
      status.isFile &&
      status.links == 1 &&
      !path.startsWith('/dev/') &&
      access(path, Access.Write)
    ) {
      this.replacement = startReplacing(canonicalPath(path, MustExist.None)!);
    }
    this.output =
      this.replacement !== null ? this.replacement!.output : new Output(open(path, Open.Overwrite));
    if (this.output.fd < 0) dieOfFile('open failed', path);
  }

  write(start: usize, length: i32): void {
    if (this.annotates) return this.annotate(start, start + length);
    this.output.bytes(start, length);
    this.output.byte(this.ordering.delimiter);
  }

  close(): void {
    const path = this.path;
    const replacement = this.replacement;
    if (path === null) return;
    if (!(replacement !== null ? replacement.commit() : this.output.close())) dieOfFile('write failed', path);
  }

  private underline(line: usize, start: usize, end: usize): void {
    const width = textWidth(visibleText(start, max(start, end)));
    this.output.repeat(Char.Space, textWidth(visibleText(line, start)));
    this.output.repeat(code('_'), width);
    this.output.line(width > 0 ? '' : '^ no match for key');
  }

  /** What --debug prints: the line, and under it each part that was compared. */
  private annotate(line: usize, lineEnd: usize): void {
    const keys = this.ordering.keys;
    this.output.line(visibleText(line, lineEnd));
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      let start = key.startIn(line, lineEnd);
      let end = key.endIn(line, lineEnd);
      if (key.has(Flag.Numeric | Flag.General | Flag.Human | Flag.Month)) {
        addKey(new ByteBuffer(), key, line, lineEnd);
        start = skipGap(start, end);
        end = start + matched;
      }
      this.underline(line, start, end);
    }
    if (keys.length == 0 || this.ordering.breaksTies) this.underline(line, line, lineEnd);
  }
}
