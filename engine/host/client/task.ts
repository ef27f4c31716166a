// The caller's handle on something that runs in the machine.
import type { OutputChunk } from '../../kernel/outlet.ts';
import { toBytes } from '../../text/utf8.ts';
import type {
  DebugStep,
  FileData,
  PromptOptions,
  StartOptions,
  Task,
  TaskResult,
  TerminalSize,
} from '../api.ts';
import type { TaskControl, TaskEvent, TaskSpec } from '../protocol.ts';
import type { Connection } from './connection.ts';

const CTRL_C = 3;
const STATUS_OF = { stop: 130, timeout: 124, restart: 137 } as const;
/** The longest delay that setTimeout takes. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

export type TaskOptions = StartOptions & Pick<PromptOptions, 'onEdit'>;

export class ClientTask implements Task {
  readonly finished: Promise<TaskResult>;
  private readonly connection: Connection;
  private readonly id: number;
  private readonly spec: TaskSpec;
  private readonly options: TaskOptions;
  private resolve: ((result: TaskResult) => void) | undefined;
  /** What it was told before its turn came, in a session. Undefined once it has begun. */
  private early: TaskControl[] | undefined = [];
  private cutShort: 'stop' | 'timeout' | undefined;
  private startedAt = performance.now();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(connection: Connection, spec: TaskSpec, options: TaskOptions) {
    connection.checkOpen();
    this.connection = connection;
    this.id = connection.nextId();
    this.spec = spec;
    this.options = options;
    this.finished = new Promise((resolve) => (this.resolve = resolve));
    options.signal?.addEventListener('abort', this.stop);
    if (options.signal?.aborted) this.stop();
  }

  begin(): this {
    const { early, options } = this;
    if (!early || !this.resolve) return this;
    this.early = undefined;
    this.startedAt = performance.now();
    this.connection.start(this.id, this.spec, {
      onEvent: (event) => this.receive(event),
      onLost: () => this.abandon(),
    });
    for (const control of early) this.control(control);
    if (options.timeoutMs !== undefined && options.timeoutMs <= MAX_TIMEOUT_MS) {
      this.timer = setTimeout(() => this.cut('timeout'), options.timeoutMs);
    }
    return this;
  }

  /** Ends it because its machine is gone. */
  abandon(): void {
    if (this.connection.isClosed) this.cutShort ??= 'stop';
    this.finish(STATUS_OF.restart, 'restart');
  }

  write(data: FileData): void {
    const bytes = typeof data === 'string' ? toBytes(data) : new Uint8Array(data);
    this.control({ type: 'input', bytes });
    // A module that spins never reads its Ctrl-C.
    if (this.resolve && this.spec.terminal && bytes.includes(CTRL_C)) this.connection.watch();
  }

  endInput(): void {
    this.control({ type: 'endInput' });
  }

  resize({ columns, rows }: TerminalSize): void {
    this.control({ type: 'resize', size: { columns, rows } });
  }

  kill(pid: number, signal: string): void {
    this.control({ type: 'kill', pid, signal });
  }

  readonly stop = (): void => this.cut('stop');

  resume(step: DebugStep): void {
    this.control({ type: 'resume', step });
  }

  setBreakpoints(lines: readonly number[]): void {
    this.control({ type: 'breakpoints', lines });
  }

  setSlow(slow: boolean): void {
    this.control({ type: 'slow', slow });
  }

  private control(control: TaskControl): void {
    if (this.early) this.early.push(control);
    else this.connection.control(this.id, control);
  }

  private cut(reason: 'stop' | 'timeout'): void {
    if (!this.resolve || this.cutShort) return;
    this.cutShort = reason;
    if (this.early) return this.finish(STATUS_OF[reason], reason);
    this.control({ type: 'stop' });
    this.connection.watch();
  }

  private receive(event: TaskEvent): void {
    const { options } = this;
    switch (event.type) {
      case 'output':
        return void this.deliver(event.chunks);
      case 'inputWanted':
        return options.onInputWanted?.();
      case 'pause':
        return options.debug?.onPause(event.pause);
      case 'picture':
        return options.onPicture?.(event.picture);
      case 'edit':
        return options.onEdit?.(event.path);
      case 'finished':
        return this.finish(event.exitCode, 'exit');
    }
  }

  private async deliver(chunks: readonly OutputChunk[]): Promise<void> {
    const { onOutput, mergeStderr } = this.options;
    const count = chunks.reduce((total, { bytes }) => total + bytes.length, 0);
    try {
      await Promise.all(
        chunks.map(({ bytes, stream }) => onOutput?.(bytes, mergeStderr ? 'stdout' : stream)),
      );
    } finally {
      this.control({ type: 'acknowledge', count });
    }
  }

  private finish(exitCode: number, reason: TaskResult['reason']): void {
    const { cutShort } = this;
    clearTimeout(this.timer);
    this.options.signal?.removeEventListener('abort', this.stop);
    this.resolve?.({
      exitCode: cutShort ? STATUS_OF[cutShort] : exitCode,
      reason: cutShort ?? reason,
      durationMs: performance.now() - this.startedAt,
    });
    this.resolve = undefined;
  }
}
