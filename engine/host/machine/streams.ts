// The three streams that join a process to the host: pipes, or a terminal.
import type { Kernel } from '../../kernel/kernel.ts';
import { Outlet, OutletFile } from '../../kernel/outlet.ts';
import { Pipe, PipeEnd } from '../../kernel/pipe.ts';
import type { Process } from '../../kernel/process.ts';
import { Terminal, TerminalFile } from '../../kernel/terminal.ts';
import type { TerminalSize } from '../api.ts';

/** Small, because what is in flight to a screen must still be drawn after Ctrl-C. */
const TERMINAL_WINDOW = 16 * 1024;
const PIPE_WINDOW = 1024 * 1024;
const CTRL_D = Uint8Array.of(4);
const DEFAULT_SIZE: TerminalSize = { columns: 80, rows: 24 };

/** A terminal that reports no size gets the usual one. */
function usable({ columns, rows }: TerminalSize): TerminalSize {
  return { columns: columns > 0 ? columns : DEFAULT_SIZE.columns, rows: rows > 0 ? rows : DEFAULT_SIZE.rows };
}

export class Streams {
  readonly outlet: Outlet;
  readonly terminal: Terminal | undefined;
  /** With pipes: stdin. It holds whatever the host has written, so that the host never waits. */
  inputPipe: Pipe | undefined;
  private input: PipeEnd | undefined;

  constructor(kernel: Kernel, size: TerminalSize | undefined) {
    this.outlet = new Outlet(size ? TERMINAL_WINDOW : PIPE_WINDOW);
    this.terminal =
      size && new Terminal(this.outlet, usable(size), (group, signal) => kernel.signalGroup(group, signal));
  }

  get isInputWanted(): boolean {
    return (this.terminal ?? this.inputPipe)?.readable.hasWaiters ?? false;
  }

  attach(process: Process): void {
    const { descriptors, tree } = process;
    tree.terminal = this.terminal;
    if (this.terminal) {
      this.terminal.foreground = process.group;
      const file = new TerminalFile(this.terminal);
      for (const fd of [0, 1, 2]) descriptors.set(fd, file);
    } else {
      descriptors.set(1, new OutletFile(this.outlet, 'stdout'));
      descriptors.set(2, new OutletFile(this.outlet, 'stderr'));
      this.renewInput(process);
    }
  }

  /** Each input of a session gets a stdin of its own. */
  renewInput(process: Process): void {
    if (this.terminal) return;
    this.endInput();
    this.inputPipe = new Pipe(Infinity);
    this.input = new PipeEnd(this.inputPipe, { write: true }).retain();
    process.descriptors.set(0, new PipeEnd(this.inputPipe, { read: true }));
  }

  write(bytes: Uint8Array): void {
    if (this.terminal) this.terminal.type(bytes);
    else this.input?.write(bytes);
  }

  endInput(): void {
    this.terminal?.type(CTRL_D);
    this.input?.release();
    this.input = undefined;
  }

  resize(size: TerminalSize): void {
    const { columns, rows } = usable(size);
    this.terminal?.resize(columns, rows);
  }
}
