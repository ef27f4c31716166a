// A terminal as an interactive program uses it: key by key, and whatever its descriptors point at.
import { Errno, ETIMEDOUT } from '../../fs/errno.ts';
import { NO_DELIMITER } from '../../kernel/open-file.ts';
import { PIPE_CAPACITY } from '../../kernel/pipe.ts';
import type { Process } from '../../kernel/process.ts';
import { type Disposition, SIGWINCH } from '../../kernel/signals.ts';
import { RAW, type Terminal, type TerminalMode } from '../../kernel/terminal.ts';
import { PREEMPT, type Syscall, WaitQueue } from '../../kernel/wait.ts';
import { encodeText, NO_BYTES } from '../../text/utf8.ts';
import { type Key, KeyDecoder } from './keys.ts';

/** `closed` means that nothing more can be read. */
export type ConsoleEvent = Key | { readonly kind: 'resize' } | { readonly kind: 'closed' };

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export const CLEAR_SCREEN = '\x1b[H\x1b[2J';

/** A key's bytes arrive together, so an Escape that stays alone for this long is a key itself. */
const ESCAPE_MS = 50;
const RETURN = 13;
const NEWLINE = 10;

/** A terminal that reports no size is taken for the classic 80 by 24. */
export function sizeOf(terminal: Terminal | undefined): Size {
  return { columns: terminal?.columns || 80, rows: terminal?.rows || 24 };
}

export class Console {
  readonly terminal: Terminal;
  private readonly process: Process;
  private readonly decoder = new KeyDecoder();
  private input = NO_BYTES;
  private taken = 0;
  private saved: { readonly mode: TerminalMode; readonly onResize: Disposition } | undefined;

  constructor(process: Process, terminal: Terminal) {
    this.process = process;
    this.terminal = terminal;
  }

  get size(): Size {
    return sizeOf(this.terminal);
  }

  /** More keys are waiting, so drawing can wait too. */
  get isBehind(): boolean {
    return this.taken < this.input.length || this.terminal.hasInput;
  }

  /** Switches to raw mode. A job in the background stops here until it is brought forward. */
  *takeKeys(): Syscall<void> {
    const { process, terminal } = this;
    const isOurs = (): boolean => terminal.foreground === process.group;
    yield* process.retry(() => isOurs() || terminal.read(0, NO_DELIMITER, process));
    this.saved = { mode: terminal.mode, onResize: process.signals.set(SIGWINCH, 'catch') };
    terminal.mode = RAW;
  }

  /** Puts the mode back, and leaves what was typed ahead to the next reader. */
  releaseKeys(): void {
    if (!this.saved) return;
    const { mode, onResize } = this.saved;
    this.saved = undefined;
    this.process.signals.take(SIGWINCH);
    this.process.signals.set(SIGWINCH, onResize);
    const isInCrlf = this.input[this.taken - 1] === RETURN && this.input[this.taken] === NEWLINE;
    this.terminal.mode = { ...mode, echo: false };
    this.terminal.unread(this.input.subarray(this.taken + (isInCrlf ? 1 : 0)));
    this.terminal.mode = mode;
    this.input = NO_BYTES;
    this.taken = 0;
  }

  /** The next event, or the queue to wait on. */
  poll(): ConsoleEvent | WaitQueue {
    if (this.process.signals.take(SIGWINCH)) return { kind: 'resize' };
    for (;;) {
      while (this.taken < this.input.length) {
        const key = this.decoder.feed(this.input[this.taken++]);
        if (key) return key;
      }
      const bytes = this.terminal.read(PIPE_CAPACITY, NO_DELIMITER, this.process);
      if (bytes instanceof WaitQueue) return bytes;
      if (bytes instanceof Errno || bytes.length === 0) return { kind: 'closed' };
      this.input = bytes.slice();
      this.taken = 0;
    }
  }

  /** Waits for an event. Gives undefined when woken without one, as by `other`. */
  *next(other?: WaitQueue): Syscall<ConsoleEvent | undefined> {
    if (--this.process.fuel < 0) yield PREEMPT;
    const { isBehind } = this;
    const first = this.poll();
    if (!(first instanceof WaitQueue)) return first;
    if (!this.decoder.holdsEscape) {
      // The caller may have put off drawing for bytes that turned out to be no key.
      if (!isBehind) yield other ? [first, other] : first;
      return undefined;
    }
    const event = yield* this.process.retry(() => this.poll(), { timeoutMs: ESCAPE_MS });
    if (!(event instanceof Errno)) return event;
    return event === ETIMEDOUT && this.decoder.holdsEscape ? this.decoder.releaseEscape() : undefined;
  }

  *write(text: string): Syscall<void> {
    let rest = encodeText(text);
    while (rest.length > 0) {
      const count = this.terminal.write(rest);
      if (count instanceof WaitQueue) yield count;
      else rest = rest.subarray(count);
    }
  }
}
