// Cuts an input into records, as RS says.

import { Char } from '../../../lib/ascii.ts';
import { open } from '../../../lib/descriptors.ts';
import { Errno, succeeded } from '../../../lib/errno.ts';
import { Input } from '../../../lib/input.ts';
import { Regex } from '../../../lib/regex/regex.ts';
import { fstat } from '../../../lib/stat.ts';
import { Special } from '../compiler/program.ts';
import { slot } from '../runtime/state.ts';
import { Cell, Kind } from '../values/cell.ts';
import { Pattern, patternOf } from '../values/patterns.ts';
import { EMPTY, Text } from '../values/text.ts';

/** Past this size the text in hand is doubled before each new search, so that searching stays linear. */
const LONG_RECORD = 64 << 10;

let separator: Text = EMPTY;
/** Null while the separator is one byte. */
let pattern: Pattern | null = null;
let standardInput: Reader | null = null;

export function setRecordSeparator(value: Cell): void {
  separator = value.toText();
  if (separator.length == 0) pattern = patternOf(new Cell().setString(Text.of('\n\n+|\n$')));
  else pattern = separator.length > 1 || value.kind == Kind.Regex ? patternOf(value) : null;
}

export class Reader {
  readonly input: Input;
  private isAtStart: bool = true;

  constructor(fd: i32) {
    this.input = new Input(fd);
  }

  /** The next record, or null. Sets RT. */
  next(): Text | null {
    const input = this.input;
    if (pattern) return this.nextByPattern(pattern!.regex);
    input.delimiter = separator.at(0);
    if (!input.nextLine()) return null;
    slot(Special.RT).setString(input.terminated ? separator : EMPTY);
    return Text.copy(input.start, input.length);
  }

  private nextByPattern(regex: Regex): Text | null {
    const input = this.input;
    if (!(separator.length == 0 ? this.skipNewlines() : input.nextChunk())) return null;
    // A match that reaches the end of what is in hand might go on, so it counts only at the end of the input.
    let isFound = this.search(regex);
    while (!isFound || regex.end == input.length) {
      const length = input.length;
      input.putBack(input.start);
      input.nextBytes(length < LONG_RECORD ? length + 1 : 2 * length);
      input.putBack(input.start);
      input.nextChunk();
      isFound = this.search(regex);
      if (input.length == length) break;
    }
    const start = isFound ? regex.start : input.length;
    const end = isFound ? regex.end : input.length;
    this.isAtStart = false;
    input.putBack(input.start + end);
    slot(Special.RT).setString(Text.copy(input.start + start, end - start));
    return Text.copy(input.start, start);
  }

  /** Moves to the text in hand from the next byte that is no newline. */
  private skipNewlines(): bool {
    const input = this.input;
    while (input.nextChunk()) {
      while (input.length > 0 && load<u8>(input.start) == Char.Newline) input.start++;
      if (input.length > 0) return true;
    }
    return false;
  }

  /** Finds the first match that is not empty. */
  private search(regex: Regex): bool {
    regex.notAtStart = !this.isAtStart;
    let isFound = regex.find(this.input.start, this.input.length, 0);
    while (isFound && regex.start == regex.end)
      isFound = regex.find(this.input.start, this.input.length, regex.end + 1);
    regex.notAtStart = false;
    return isFound;
  }

  close(): void {
    if (this !== standardInput) this.input.close();
  }
}

/** Null, with `errno`, if the file cannot be opened or is a folder. */
export function openReader(name: string): Reader | null {
  if (name == '-' || name == '/dev/stdin') {
    if (!standardInput) standardInput = new Reader(0);
    return standardInput;
  }
  const fd = open(name);
  if (fd < 0) return null;
  const reader = new Reader(fd);
  const status = fstat(fd);
  if (!status || !status.isDirectory) return reader;
  reader.close();
  succeeded(Errno.IsDirectory);
  return null;
}
