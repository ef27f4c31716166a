// Where a plain `print` goes.
//
// At the end gawk waits for its pipes' commands before it flushes standard output. So, unless that is a
// terminal, what `print | "sort"` sorts comes before a footer that was printed earlier. To give the same
// order, output is held back from the opening of a pipe, for as long as gawk's buffer would hold it.

import { ByteBuffer } from '../../../lib/bytes.ts';
import { isTerminal } from '../../../lib/descriptors.ts';
import { stdout } from '../../../lib/output.ts';

const MOST_HELD = 4096;

export let standardOutput: ByteBuffer = stdout;
const held = new ByteBuffer();

export function divertOutput(target: ByteBuffer): void {
  standardOutput = target;
}

export function holdOutput(): void {
  if (standardOutput === stdout && !isTerminal(1)) standardOutput = held;
}

export function releaseOutput(): void {
  stdout.range(held.start, held.end);
  held.length = 0;
}

/** Call after each print. @inline */
export function releaseOutputIfFull(): void {
  if (held.length > MOST_HELD) releaseOutput();
}
