// The unit in which ls, du and df show sizes.

import { isDigit } from './ascii.ts';
import { byteAt, decimal } from './bytes.ts';
import { die } from './errors.ts';
import { getenv } from './process.ts';
import { BAD_SUFFIX, divideRoundingUp, humanSize, parseSize, TOO_LARGE } from './sizes.ts';

const SUFFIXES = 'eEgGkKmMpPtTyYzZ';

export class BlockSize {
  constructor(
    readonly bytes: i64,
    readonly suffix: string = '',
    /** Picks a suffix for each size. Then `bytes` is the base, 1024 or 1000. */
    readonly isHuman: bool = false,
  ) {}

  format(size: i64): string {
    return this.isHuman
      ? humanSize(size, this.bytes)
      : decimal(divideRoundingUp(size, this.bytes)) + this.suffix;
  }
}

/** Null if `text` is no size. A unit without a number, such as M, is also shown after each size. */
function parseBlockSize(text: string): BlockSize | null {
  if (text.startsWith("'")) text = text.substring(1);
  if (text != '' && 'human-readable'.startsWith(text)) return new BlockSize(1024, '', true);
  if (text != '' && 'si'.startsWith(text)) return new BlockSize(1000, '', true);
  const bytes = parseSize(text, SUFFIXES);
  if (bytes <= 0) return null;
  if (isDigit(byteAt(text, 0))) return new BlockSize(bytes);
  return new BlockSize(
    bytes,
    bytes == 1000 ? 'kB' : String.fromCharCode(byteAt(text, 0) & ~0x20) + text.substring(1),
  );
}

/** Dies of an option's value that is no size. */
export function refuseSize(text: string, option: string): void {
  const problem = parseSize(text, SUFFIXES);
  const subject = option + " argument '" + text + "'";
  die(
    problem == TOO_LARGE
      ? subject + ' too large'
      : (problem == BAD_SUFFIX ? 'invalid suffix in ' : 'invalid ') + subject,
  );
}

export function blockSizeOrDie(text: string, option: string): BlockSize {
  const size = parseBlockSize(text);
  if (size === null) refuseSize(text, option);
  return size!;
}

/** What the command's own variable or BLOCK_SIZE asks for, if anything. */
export function inheritedBlockSize(variable: string): BlockSize | null {
  let text = getenv(variable);
  if (text === null) text = getenv('BLOCK_SIZE');
  return text !== null ? parseBlockSize(text) : null;
}

export function defaultBlockSize(): BlockSize {
  const text = getenv('BLOCKSIZE');
  const size = text !== null ? parseBlockSize(text) : null;
  if (size !== null) return size;
  return new BlockSize(getenv('POSIXLY_CORRECT') !== null ? 512 : 1024);
}
