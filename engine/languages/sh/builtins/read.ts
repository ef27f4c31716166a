// `read` and `mapfile`. Neither takes a byte past its delimiter, so the rest stays for the next reader.
import { EBADF, EINTR, Errno, ETIMEDOUT } from '../../../fs/errno.ts';
import { PIPE_CAPACITY } from '../../../kernel/pipe.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { concatBytes, decodeText, encodeText, NO_BYTES, unfinishedTail } from '../../../text/utf8.ts';
import { runText } from '../exec/script.ts';
import { handleSignals } from '../exec/traps.ts';
import { separatorsOf } from '../expand/fields.ts';
import {
  assign,
  assignElement,
  assignList,
  assignReference,
  getScalar,
  isAssociative,
} from '../state/access.ts';
import { isBytewise } from '../state/characters.ts';
import { BuiltinError, checkLimit } from '../state/errors.ts';
import type { Builtin, Shell } from '../state/shell.ts';
import { beforeNul, joinBytes } from '../syntax/escapes.ts';
import { isName, parseReference } from '../syntax/names.ts';
import { singleQuote } from '../syntax/quote.ts';
import { countOf, type Flags, notAnIdentifier, readFlags } from './flags.ts';
import { LineFields, QUOTED, unquoted } from './read-fields.ts';

const NEWLINE = 10;
const BACKSLASH = 92;
/** 128 plus SIGALRM. */
const TIMED_OUT = 142;

function descriptorOf(shell: Shell, flags: Flags): number {
  const text = flags.value('u');
  if (text === undefined) return 0;
  const fd = countOf(text, 'invalid file descriptor specification');
  if (!shell.process.descriptors.get(fd))
    throw new BuiltinError(`${fd}: invalid file descriptor: ${EBADF.message}`);
  return fd;
}

function delimiterOf(flags: Flags): number {
  const text = flags.value('d');
  return text === undefined ? NEWLINE : (encodeText(text)[0] ?? 0);
}

class Reader {
  hasTimedOut = false;
  /** Bytes that were taken before this reader was needed. */
  early: Uint8Array | undefined;
  private readonly shell: Shell;
  private readonly fd: number;
  private readonly deadline: number | undefined;

  constructor(shell: Shell, fd: number, timeoutMs?: number) {
    this.shell = shell;
    this.fd = fd;
    this.deadline = timeoutMs === undefined ? undefined : performance.now() + timeoutMs;
  }

  /** Through the delimiter, or up to the end of input or of time. */
  *record(delimiter: number): Syscall<Uint8Array> {
    const chunks: Uint8Array[] = [];
    for (let total = 0; ;) {
      const chunk = yield* this.chunk(PIPE_CAPACITY, delimiter);
      chunks.push(chunk);
      checkLimit(this.shell.process.limits, 'stringLength', (total += chunk.length));
      if (chunk.length === 0 || chunk[chunk.length - 1] === delimiter) return concatBytes(chunks);
    }
  }

  /** bash 5.2 takes the byte after an unfinished character for a part of it, even a delimiter. */
  hidesDelimiter(record: Uint8Array): boolean {
    return unfinishedTail(record.subarray(0, -1)) > 0 && !isBytewise(this.shell);
  }

  *character(): Syscall<Uint8Array> {
    let bytes = yield* this.chunk(1);
    while (unfinishedTail(bytes) > 0 && !isBytewise(this.shell)) {
      const more = yield* this.chunk(1);
      if (more.length === 0) break;
      bytes = concatBytes([bytes, more]);
    }
    return bytes;
  }

  /** A trap runs while it waits, and the wait goes on afterwards. */
  private *chunk(max: number, delimiter?: number): Syscall<Uint8Array> {
    const { early, deadline, shell } = this;
    this.early = undefined;
    if (early) return early;
    for (;;) {
      const timeoutMs = deadline === undefined ? undefined : Math.max(0, deadline - performance.now());
      const chunk = yield* shell.process.read(this.fd, max, { delimiter, timeoutMs, interruptible: true });
      if (!(chunk instanceof Errno)) return chunk;
      if (chunk !== EINTR && chunk !== ETIMEDOUT)
        throw new BuiltinError(`read error: ${this.fd}: ${chunk.message}`);
      yield* handleSignals(shell);
      this.hasTimedOut = chunk === ETIMEDOUT;
      if (this.hasTimedOut || shell.jump) return NO_BYTES;
    }
  }
}

interface Line {
  readonly text: string;
  readonly isComplete: boolean;
}

function* readDelimited(reader: Reader, delimiter: number, isRaw: boolean): Syscall<Line> {
  for (let text = ''; ;) {
    let bytes = yield* reader.record(delimiter);
    let isComplete = bytes.at(-1) === delimiter;
    while (isComplete && reader.hidesDelimiter(bytes)) {
      const more = yield* reader.record(delimiter);
      isComplete = more.at(-1) === delimiter;
      bytes = concatBytes([bytes, more]);
    }
    const piece = decodeText(isComplete ? bytes.subarray(0, -1) : bytes).replaceAll('\0', '');
    if (isRaw) return { text: piece, isComplete };
    let quotesDelimiter = false;
    text += piece.replace(/\\([^]?)/g, (_, next: string) => {
      quotesDelimiter = next === '';
      return next === '' || next === '\n' ? '' : QUOTED + next;
    });
    if (!quotesDelimiter || !isComplete) return { text, isComplete };
    if (delimiter !== NEWLINE && delimiter !== 0) text += QUOTED + String.fromCharCode(delimiter);
  }
}

function* readCounted(
  reader: Reader,
  count: number,
  delimiter: number | undefined,
  isRaw: boolean,
): Syscall<Line> {
  let text = '';
  for (let taken = 0; taken < count;) {
    let bytes = yield* reader.character();
    const isQuoted = !isRaw && bytes[0] === BACKSLASH;
    if (isQuoted) bytes = yield* reader.character();
    if (bytes.length === 0) return { text: joinBytes(text), isComplete: false };
    if (!isQuoted && bytes[0] === delimiter) break;
    if (bytes[0] === 0 || (isQuoted && bytes[0] === NEWLINE)) continue;
    text += (isQuoted ? QUOTED : '') + decodeText(bytes);
    taken++;
  }
  return { text: joinBytes(text), isComplete: true };
}

function storeLine(shell: Shell, flags: Flags, line: string): void {
  const names = flags.operands;
  const arrayName = flags.value('a');
  if (arrayName === undefined && names.length === 0) return assign(shell, 'REPLY', unquoted(line));
  const fields = new LineFields(line, flags.has('N') ? '' : separatorsOf(shell));
  if (arrayName !== undefined) {
    if (!isName(arrayName)) throw new BuiltinError(notAnIdentifier(arrayName));
    const values: string[] = [];
    while (!fields.atEnd) values.push(fields.take());
    return assignList(shell, arrayName, values);
  }
  for (let index = 0; index < names.length; index++) {
    const reference = parseReference(names[index]);
    if (!reference) throw new BuiltinError(notAnIdentifier(names[index]));
    assignReference(shell, reference, index + 1 < names.length ? fields.take() : fields.takeRest());
  }
}

function timeoutOf(shell: Shell, flags: Flags): number | undefined {
  const text = flags.value('t');
  if (text === undefined) return Number(getScalar(shell, 'TMOUT')) * 1000 || undefined;
  if (!/^\+?\d*\.?\d*$/.test(text)) throw new BuiltinError(`${text}: invalid timeout specification`);
  return (Number(text) || 0) * 1000;
}

function* readWaiting(shell: Shell, flags: Flags, reader: Reader, fd: number): Syscall<number> {
  const counted = flags.last('nN');
  const count = counted ? countOf(flags.value(counted) ?? '', 'invalid number') : undefined;
  const delimiter = delimiterOf(flags);
  const terminal = shell.process.terminalAt(fd);
  const mode = terminal?.mode;
  if (terminal && mode) {
    shell.report(flags.value('p') ?? '');
    const icanon = mode.icanon && count === undefined && delimiter === NEWLINE;
    terminal.mode = { ...mode, icanon, echo: mode.echo && !flags.has('s') };
    if (flags.has('e')) terminal.unread(encodeText(flags.value('i') ?? ''));
  }
  try {
    const { text, isComplete } = yield* count === undefined
      ? readDelimited(reader, delimiter, flags.has('r'))
      : readCounted(reader, count, flags.has('N') ? undefined : delimiter, flags.has('r'));
    storeLine(shell, flags, text);
    return isComplete ? 0 : reader.hasTimedOut ? TIMED_OUT : 1;
  } finally {
    if (terminal && mode) terminal.mode = mode;
  }
}

export const read: Builtin = (shell, argv) => {
  const { process } = shell;
  const flags = readFlags(argv, 'ersa:d:i:n:N:p:t:u:');
  const fd = descriptorOf(shell, flags);
  const timeoutMs = timeoutOf(shell, flags);
  const [first] = flags.operands;
  if (timeoutMs === 0) return process.descriptors.get(fd)?.wouldBlock('read') ? 1 : 0;
  if (first !== undefined && !parseReference(first)) throw new BuiltinError(notAnIdentifier(first));

  // Nearly always a whole line is there already, with nothing in it to undo.
  const delimiter = delimiterOf(flags);
  const isPlain = !flags.has('n') && !flags.has('N') && !process.terminalAt(fd);
  const bytes = isPlain ? process.tryRead(fd, PIPE_CAPACITY, delimiter) : undefined;
  if (bytes instanceof Uint8Array && bytes[bytes.length - 1] === delimiter) {
    const line = decodeText(bytes).slice(0, -1);
    const endsInAscii = delimiter < 0x80 && (line === '' || bytes[bytes.length - 2] < 0x80);
    if (endsInAscii && !line.includes('\0') && (flags.has('r') || !line.includes('\\'))) {
      storeLine(shell, flags, line);
      return 0;
    }
  }
  const reader = new Reader(shell, fd, timeoutMs);
  if (bytes instanceof Uint8Array) reader.early = bytes.slice();
  return readWaiting(shell, flags, reader, fd);
};

export const mapfile: Builtin = function* (shell, argv) {
  const flags = readFlags(argv, 'td:n:O:s:u:C:c:');
  const [name = 'MAPFILE'] = flags.operands;
  const reader = new Reader(shell, descriptorOf(shell, flags));
  const delimiter = delimiterOf(flags);
  const most = countOf(flags.value('n') ?? '0', 'invalid line count') || Infinity;
  const origin = countOf(flags.value('O') ?? '0', 'invalid array origin');
  const skipped = countOf(flags.value('s') ?? '0', 'invalid line count');
  const quantum = countOf(flags.value('c') ?? '5000', 'invalid callback quantum');
  if (quantum === 0) throw new BuiltinError('0: invalid callback quantum');
  if (!isName(name)) throw new BuiltinError(notAnIdentifier(name));
  if (isAssociative(shell, name)) throw new BuiltinError(`${name}: not an indexed array`);
  if (!flags.has('O')) assignList(shell, name, []);
  for (let count = -skipped; count < most; count++) {
    const bytes = yield* reader.record(delimiter);
    if (bytes.length === 0) break;
    if (count < 0) continue;
    const line = beforeNul(
      decodeText(flags.has('t') && bytes.at(-1) === delimiter ? bytes.subarray(0, -1) : bytes),
    );
    if (flags.has('C') && (count + 1) % quantum === 0) {
      yield* runText(shell, `${flags.value('C')} ${origin + count} ${singleQuote(line)}`);
    }
    assignElement(shell, name, origin + count, line);
  }
  return 0;
};
