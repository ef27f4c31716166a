import { Char } from '../../../lib/ascii.ts';
import { byteAt, findByte, toText } from '../../../lib/bytes.ts';
import { openInput } from '../../../lib/input.ts';
import { pace } from '../../../lib/pace.ts';

/** The lines of a file, or of standard input for "-", each with its newline. Null, with `errno`, on failure. */
export function readLines(path: string): string[] | null {
  const input = openInput(path);
  if (!input) return null;
  const lines: string[] = [];
  while (input.nextLines()) {
    for (let at = input.start; at < input.end;) {
      const stop = min(findByte(at, input.end, Char.Newline) + 1, input.end);
      lines.push(toText(at, <i32>(stop - at)));
      at = stop;
    }
    pace();
  }
  return input.close() ? lines : null;
}

export function hasNewline(line: string): bool {
  return byteAt(line, line.length - 1) == Char.Newline;
}

export function withoutNewline(line: string): string {
  return hasNewline(line) ? line.substring(0, line.length - 1) : line;
}

export function withoutReturn(line: string): string {
  return line.endsWith('\r\n') ? line.substring(0, line.length - 2) + '\n' : line;
}
