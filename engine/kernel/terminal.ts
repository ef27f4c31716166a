// A terminal and its line discipline: echo, line editing in cooked mode, and the keys that raise signals.
import { EIO, type Errno } from '../fs/errno.ts';
import { decodeText, encodeText, NO_BYTES } from '../text/utf8.ts';
import { textWidth } from '../text/width.ts';
import { OpenFile, throughDelimiter } from './open-file.ts';
import type { Outlet } from './outlet.ts';
import type { Process } from './process.ts';
import { SIGINT, SIGQUIT, SIGTSTP, SIGTTIN, SIGWINCH } from './signals.ts';
import { WaitQueue } from './wait.ts';

/** The flags of termios that we have, under stty's names. */
export interface TerminalMode {
  /** Input is edited here, and read a line at a time. */
  readonly icanon: boolean;
  readonly echo: boolean;
  /** Ctrl-C, Ctrl-\ and Ctrl-Z raise signals. */
  readonly isig: boolean;
  /** A typed CR is read as a newline. */
  readonly icrnl: boolean;
  /** A written newline is shown as CR LF. */
  readonly onlcr: boolean;
}

export const COOKED: TerminalMode = { icanon: true, echo: true, isig: true, icrnl: true, onlcr: true };
/** For line editors and pagers: every key as it is typed. Output is still translated. */
export const RAW: TerminalMode = { icanon: false, echo: false, isig: false, icrnl: false, onlcr: true };

const control = (letter: string): number => letter.charCodeAt(0) & 0x1f;
const TAB = 9;
const NEWLINE = 10;
const RETURN = 13;
const SPACE = 32;
const DELETE = 127;
const SIGNAL_KEYS = new Map([
  [control('C'), SIGINT],
  [control('\\'), SIGQUIT],
  [control('Z'), SIGTSTP],
]);

export class Terminal {
  columns: number;
  rows: number;
  /** The process group that may read, and that gets the keys' signals. */
  foreground = 0;
  /** Opens a file in the host's editor, where there is one. */
  onEdit: ((path: string) => void) | undefined;
  /** Sees what programs write, before translation. */
  tap: ((bytes: Uint8Array) => void) | undefined;
  /** False when the last thing shown did not end its line. */
  atLineStart = true;
  readonly readable = new WaitQueue('reading');
  readonly outlet: Outlet;
  private readonly signalGroup: (group: number, signal: number) => void;
  private currentMode = COOKED;
  /** What can be read. An empty item is an end of input. */
  private ready: Uint8Array[] = [];
  /** The line being typed, in cooked mode. */
  private line: number[] = [];

  constructor(
    outlet: Outlet,
    size: { readonly columns: number; readonly rows: number },
    signalGroup: (group: number, signal: number) => void,
  ) {
    this.outlet = outlet;
    this.columns = size.columns;
    this.rows = size.rows;
    this.signalGroup = signalGroup;
  }

  get mode(): TerminalMode {
    return this.currentMode;
  }

  set mode(mode: TerminalMode) {
    this.currentMode = mode;
    if (mode.icanon) return;
    // What was typed ahead stays, and an end of input that nobody took is a plain key again.
    if (this.line.length > 0) this.finishLine();
    this.ready = this.ready.map((item) => (item.length > 0 ? item : Uint8Array.of(control('D'))));
  }

  get hasInput(): boolean {
    return this.ready.length > 0;
  }

  resize(columns: number, rows: number): void {
    this.columns = columns;
    this.rows = rows;
    this.signalGroup(this.foreground, SIGWINCH);
  }

  /** Keys from the user. */
  type(keys: Uint8Array): void {
    for (const key of keys) this.typeKey(key === RETURN && this.mode.icrnl ? NEWLINE : key);
    if (!this.mode.icanon && this.line.length > 0) this.finishLine();
  }

  /** Puts back keys that a raw reader took and did not use, to be handled in the current mode. */
  unread(keys: Uint8Array): void {
    const later = this.ready;
    this.ready = [];
    for (const typed of [keys, ...later]) this.type(typed);
  }

  read(max: number, delimiter: number, reader: Process): Uint8Array | Errno | WaitQueue {
    if (reader.group !== this.foreground) {
      if (reader.signals.get(SIGTTIN) !== 'default') return EIO;
      this.signalGroup(reader.group, SIGTTIN);
      return this.readable;
    }
    const [first] = this.ready;
    if (!first) return this.readable;
    const bytes = throughDelimiter(first.subarray(0, max), delimiter);
    if (bytes.length === first.length) this.ready.shift();
    else this.ready[0] = first.subarray(bytes.length);
    return bytes;
  }

  write(bytes: Uint8Array): number | WaitQueue {
    const { room } = this.outlet;
    if (room === 0) return this.outlet.writable;
    const fitting = bytes.subarray(0, room);
    this.tap?.(fitting);
    this.show(fitting);
    return fitting.length;
  }

  private show(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.atLineStart = bytes[bytes.length - 1] === NEWLINE;
    this.outlet.add(this.mode.onlcr ? withReturns(bytes) : bytes, 'stdout');
  }

  private typeKey(key: number): void {
    const signal = this.mode.isig ? SIGNAL_KEYS.get(key) : undefined;
    if (signal !== undefined) {
      this.line = [];
      this.ready = [];
      this.echo(key);
      this.signalGroup(this.foreground, signal);
    } else if (!this.mode.icanon || !this.edit(key)) {
      this.line.push(key);
      this.echo(key);
      if (this.mode.icanon && key === NEWLINE) this.finishLine();
    }
  }

  /** Handles an editing key of cooked mode, and says whether it was one. */
  private edit(key: number): boolean {
    if (key === control('D')) this.finishLine();
    else if (key === DELETE || key === control('H')) this.eraseFrom(this.lastCharacterStart());
    else if (key === control('W')) this.eraseFrom(this.lastWordStart());
    else if (key === control('U')) this.eraseFrom(0);
    else return false;
    return true;
  }

  private lastCharacterStart(): number {
    return Math.max(
      0,
      this.line.findLastIndex((byte) => (byte & 0xc0) !== 0x80),
    );
  }

  private lastWordStart(): number {
    const wordEnd = this.line.findLastIndex((byte) => byte !== SPACE);
    return wordEnd < 0 ? 0 : this.line.lastIndexOf(SPACE, wordEnd) + 1;
  }

  private eraseFrom(start: number): void {
    const erased = Uint8Array.from(this.line.splice(start).flatMap(echoOf));
    if (this.mode.echo) this.show(encodeText('\b \b'.repeat(textWidth(decodeText(erased)))));
  }

  private echo(key: number): void {
    if (this.mode.echo) this.show(Uint8Array.from(echoOf(key)));
  }

  private finishLine(): void {
    this.ready.push(this.line.length > 0 ? Uint8Array.from(this.line) : NO_BYTES);
    this.line = [];
    this.readable.wakeAll();
  }
}

/** Control keys are shown as `^C`. */
function echoOf(key: number): number[] {
  const isControl = (key < SPACE && key !== NEWLINE && key !== TAB) || key === DELETE;
  return isControl ? ['^'.charCodeAt(0), key ^ 0x40] : [key];
}

function withReturns(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(NEWLINE)) return bytes;
  const shown = new Uint8Array(bytes.length * 2);
  let length = 0;
  for (const byte of bytes) {
    if (byte === NEWLINE) shown[length++] = RETURN;
    shown[length++] = byte;
  }
  return shown.subarray(0, length);
}

export class TerminalFile extends OpenFile {
  private readonly device: Terminal;

  constructor(terminal: Terminal) {
    super({ read: true, write: true });
    this.device = terminal;
    terminal.outlet.openFiles++;
  }

  override get terminal(): Terminal {
    return this.device;
  }

  read(max: number, delimiter: number, reader: Process): Uint8Array | Errno | WaitQueue {
    return this.device.read(max, delimiter, reader);
  }

  write(bytes: Uint8Array): number | WaitQueue {
    return this.device.write(bytes);
  }

  override wouldBlock(direction: 'read' | 'write'): WaitQueue | undefined {
    const { outlet, hasInput, readable } = this.device;
    if (direction === 'read') return hasInput ? undefined : readable;
    return outlet.isFull ? outlet.writable : undefined;
  }

  protected close(): void {
    this.device.outlet.openFiles--;
  }
}
