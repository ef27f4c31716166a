// --check: reads lists of checksums, and compares each with its file.

import { Char, code, digitValue, isBlank, toLower } from '../../../lib/ascii.ts';
import { byteAt, decimal } from '../../../lib/bytes.ts';
import { Errno } from '../../../lib/errno.ts';
import { fail, warn, withReason } from '../../../lib/errors.ts';
import { openInput } from '../../../lib/input.ts';
import { Options } from '../../../lib/options.ts';
import { stdout } from '../../../lib/output.ts';
import { setExitStatus } from '../../../lib/process.ts';
import { quoteIfNeeded } from '../../../lib/quote.ts';
import { Algorithm, algorithmTagged, escapeName, MOST_BITS, unescapeName } from './algorithm.ts';
import { Family } from './digests.ts';

class Entry {
  constructor(
    readonly algorithm: Algorithm,
    readonly digest: string,
    readonly name: string,
  ) {}
}

/** Whether lines have one blank before the name, as BSD's `md5 -r` writes them. The first line decides. */
let hasOneBlank = -1;

function skipBlanks(text: string, at: i32): i32 {
  while (isBlank(byteAt(text, at))) at++;
  return at;
}

function skipHex(text: string, at: i32): i32 {
  while (digitValue(byteAt(text, at)) < 16) at++;
  return at;
}

/** TAG (NAME) = DIGEST */
function parseTagged(line: string, wanted: Algorithm | null): Entry | null {
  const open = line.indexOf('(');
  const close = line.lastIndexOf(')');
  if (open < 0 || close < open) return null;
  const algorithm = algorithmTagged(line.substring(0, open - i32(byteAt(line, open - 1) == Char.Space)));
  if (algorithm === null || (wanted !== null && wanted.name != algorithm.name)) return null;
  const equals = skipBlanks(line, close + 1);
  const start = skipBlanks(line, equals + 1);
  if (byteAt(line, equals) != Char.Equals || skipHex(line, start) != line.length) return null;
  return new Entry(algorithm, line.substring(start), line.substring(open + 1, close));
}

/** DIGEST  NAME */
function parseUntagged(line: string, algorithm: Algorithm): Entry | null {
  const end = skipHex(line, 0);
  if (algorithm.family == Family.Blake2 && end > 0 && end % 2 == 0) algorithm.bits = min(4 * end, MOST_BITS);
  if (4 * end != algorithm.bits || !isBlank(byteAt(line, end)) || line.length < end + 2) return null;
  const mark = byteAt(line, end + 1);
  const lacksMark = line.length == end + 2 || (mark != Char.Space && mark != Char.Star);
  if (hasOneBlank < 0) hasOneBlank = i32(lacksMark);
  if (lacksMark && hasOneBlank == 0) return null;
  return new Entry(algorithm, line.substring(0, end), line.substring(end + 2 - hasOneBlank));
}

function parseEntry(text: string, algorithm: Algorithm | null): Entry | null {
  const start = skipBlanks(text, 0);
  const isEscaped = byteAt(text, start) == Char.Backslash;
  const line = text.substring(start + i32(isEscaped));
  let entry = parseTagged(line, algorithm);
  if (entry === null && algorithm !== null) entry = parseUntagged(line, algorithm);
  if (entry === null || 4 * entry.digest.length != entry.algorithm.bits) return null;
  const name = isEscaped ? unescapeName(entry.name) : entry.name;
  return name !== null ? new Entry(entry.algorithm, entry.digest, name) : null;
}

function isSameDigest(written: string, computed: string): bool {
  for (let at = 0; at < written.length; at++) {
    if (toLower(byteAt(written, at)) != byteAt(computed, at)) return false;
  }
  return true;
}

function warnOfCount(count: i32, one: string, many: string, rest: string): void {
  if (count > 0) warn('WARNING: ' + decimal(count) + (count == 1 ? one : many) + rest);
}

export class Checker {
  private entries: i32 = 0;
  private improper: i32 = 0;
  private unreadable: i32 = 0;
  private mismatched: i32 = 0;
  private matched: i32 = 0;
  private readonly manner: string;

  /** With no `algorithm`, each line must name its own. */
  constructor(
    private readonly options: Options,
    private readonly algorithm: Algorithm | null,
  ) {
    this.manner = options.last('--status -w --quiet');
  }

  check(list: string): void {
    const input = openInput(list);
    const subject = quoteIfNeeded(list == '-' ? 'standard input' : list);
    if (input === null) return fail(withReason(subject));
    const algorithm = this.algorithm;
    for (let number = 1; input.nextLine(); number++) {
      let line = input.text();
      if (line.endsWith('\r')) line = line.substring(0, line.length - 1);
      if (line == '' || byteAt(line, 0) == code('#')) continue;
      const entry = parseEntry(line, algorithm);
      if (entry !== null && (list != '-' || entry.name != '-')) {
        this.verify(entry);
        continue;
      }
      this.improper++;
      const kind = (algorithm !== null ? algorithm.name : 'CRC') + ' checksum line';
      if (this.manner == '-w') warn(subject + ': ' + decimal(number) + ': improperly formatted ' + kind);
    }
    if (!input.close()) fail(subject + ': read error');
    else if (this.entries == 0) fail(subject + ': no properly formatted checksum lines found');
    else this.sumUp(subject);
  }

  private verify(entry: Entry): void {
    this.entries++;
    const digest = entry.algorithm.digestOf(entry.name);
    let verdict = ': OK';
    if (digest === null) {
      if (entry.algorithm.error == Errno.NoEntry && this.options.has('--ignore-missing')) return;
      warn(withReason(quoteIfNeeded(entry.name)));
      this.unreadable++;
      verdict = ': FAILED open or read';
    } else if (isSameDigest(entry.digest, digest)) {
      this.matched++;
      if (this.manner == '--quiet') return;
    } else {
      this.mismatched++;
      verdict = ': FAILED';
    }
    const shown = entry.name.includes('\n') ? '\\' + escapeName(entry.name) : entry.name;
    if (this.manner != '--status') stdout.line(shown + verdict);
  }

  private sumUp(subject: string): void {
    const isTooLoose = this.improper > 0 && this.options.has('--strict');
    if (this.matched == 0 || this.mismatched + this.unreadable > 0 || isTooLoose) setExitStatus(1);
    if (this.manner == '--status') return;
    warnOfCount(this.improper, ' line is', ' lines are', ' improperly formatted');
    warnOfCount(this.unreadable, ' listed file', ' listed files', ' could not be read');
    warnOfCount(this.mismatched, ' computed checksum', ' computed checksums', ' did NOT match');
    if (this.matched == 0 && this.options.has('--ignore-missing')) warn(subject + ': no file was verified');
  }
}
