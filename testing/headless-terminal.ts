// A sandbox's prompt on a terminal emulator with no display, for tests of what a user would see.
import xterm, { type IBufferCell } from '@xterm/headless';
import { expect, onTestFinished, vi } from 'vitest';
import { createSandbox, type PromptOptions, type Sandbox, type SandboxOptions, type Task } from 'tidepool-sh';

// As it loads, this addon decodes its tables into a Buffer, and misreads them unless that starts its own memory.
const { poolSize } = Buffer;
Buffer.poolSize = 0;
const { UnicodeGraphemesAddon } = await import('@xterm/addon-unicode-graphemes');
Buffer.poolSize = poolSize;

export const KEYS = {
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  delete: '\x1b[3~',
  backspace: '\x7f',
  shiftTab: '\x1b[Z',
  escape: '\x1b',
};
export const ctrl = (letter: string): string => String.fromCharCode(letter.charCodeAt(0) & 0x1f);
export const alt = (key: string): string => `\x1b${key}`;
export const paste = (text: string): string => `\x1b[200~${text}\x1b[201~`;

const PATIENCE = { timeout: 8000, interval: 2 };

export interface TerminalOptions
  extends Pick<PromptOptions, 'lang' | 'onEdit'>, Pick<SandboxOptions, 'files'> {
  readonly columns?: number;
  readonly rows?: number;
  /** To open a second prompt in a sandbox. */
  readonly sandbox?: Sandbox;
}

export class HeadlessTerminal {
  readonly sandbox: Sandbox;
  readonly task: Task;
  readonly emulator: xterm.Terminal;
  /** The shell-integration marks so far, such as `A` and `D;0`. */
  readonly marks: string[] = [];

  private constructor(sandbox: Sandbox, { lang = 'sh', onEdit, columns = 60, rows = 12 }: TerminalOptions) {
    this.sandbox = sandbox;
    this.emulator = new xterm.Terminal({ cols: columns || 80, rows: rows || 24, allowProposedApi: true });
    this.emulator.loadAddon(new UnicodeGraphemesAddon());
    this.emulator.parser.registerOscHandler(133, (mark) => this.marks.push(mark) > 0);
    const onOutput = (chunk: Uint8Array): Promise<void> =>
      new Promise((done) => this.emulator.write(chunk, done));
    this.task = sandbox.openPrompt({ lang, onEdit, terminal: { columns, rows }, onOutput });
    this.emulator.onData((data) => this.task.write(data));
  }

  /** Opens a prompt, in sh by default, which is closed when the test ends. */
  static async open(options: TerminalOptions = {}): Promise<HeadlessTerminal> {
    const sandbox = options.sandbox ?? (await createSandbox({ worker: false, files: options.files }));
    if (!options.sandbox) onTestFinished(() => sandbox.dispose());
    const terminal = new HeadlessTerminal(sandbox, options);
    await terminal.until(() => expect(terminal.lines).not.toEqual([]));
    return terminal;
  }

  /** The visible rows, without trailing spaces or the empty rows at the bottom. */
  get lines(): string[] {
    const { active } = this.emulator.buffer;
    const row = (index: number): string =>
      active
        .getLine(active.baseY + index)
        ?.translateToString()
        .trimEnd() ?? '';
    const lines = Array.from({ length: this.emulator.rows }, (_, index) => row(index));
    return lines.slice(0, lines.findLastIndex((line) => line !== '') + 1);
  }

  /** Row and column, from 0. */
  get cursor(): [number, number] {
    const { cursorY, cursorX } = this.emulator.buffer.active;
    return [cursorY, cursorX];
  }

  cell(row: number, column: number): IBufferCell | undefined {
    const { active } = this.emulator.buffer;
    return active.getLine(active.baseY + row)?.getCell(column);
  }

  type(...keys: string[]): void {
    this.task.write(keys.join(''));
  }

  resize(columns: number, rows: number): void {
    this.emulator.resize(columns, rows);
    this.task.resize({ columns, rows });
  }

  /** Waits until `check` no longer throws. */
  async until(check: () => void): Promise<void> {
    await vi.waitFor(check, PATIENCE);
  }

  /** Waits until the screen shows exactly these rows, and has its cursor there. */
  async shows(lines: readonly unknown[], cursor?: [number, number]): Promise<void> {
    await this.until(() => {
      expect(this.lines).toEqual(lines);
      if (cursor) expect(this.cursor).toEqual(cursor);
    });
  }

  /** Enters each command line in turn, waits for the prompt after it, and then clears the screen. */
  async prepare(...commands: string[]): Promise<void> {
    for (const command of commands) await this.run(command);
    this.type(ctrl('l'));
    await this.until(() => expect(this.lines).toHaveLength(1));
  }

  /** Enters a line, waits until the screen's last row is `cue`, presses the keys, and waits for the next prompt. */
  async answer(line: string, cue: string, keys: string): Promise<void> {
    const seen = this.marks.length;
    this.type(line, '\r');
    await this.until(() => expect(this.lines.at(-1)).toBe(cue));
    this.type(keys);
    await this.until(() => expect(this.marks.slice(seen)).toContain('A'));
  }

  /** Enters a command line, and waits for the next prompt to start. */
  async run(command: string): Promise<void> {
    const seen = this.marks.length;
    this.type(command, '\r');
    await this.until(() => expect(this.marks.slice(seen)).toContain('A'));
  }
}
