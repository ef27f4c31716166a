// The line to a machine, which outlives any one worker. When the worker stops answering it is ended, and a
// new one starts from the mirror; calls that were waiting go to that one.
import type { FileChange } from '../../fs/entries.ts';
import type { HistoryEntry } from '../../repl/history-entry.ts';
import type { BootOptions, Calls, Notice, Request, TaskControl, TaskEvent, TaskSpec } from '../protocol.ts';
import { changesBetween, Mirror } from './mirror.ts';
import { connectInThread, connectInWorker, type Transport } from './transport.ts';

/** A healthy kernel answers within a turn or two. This leaves room for a slow machine and a long collection. */
const PATIENCE_MS = 1200;

export interface TaskListener {
  onEvent(event: TaskEvent): void;
  /** Its machine is gone. */
  onLost(): void;
}

interface PendingCall {
  readonly request: Request;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

export class Connection {
  readonly mirror = new Mirror();
  readonly fileWatchers = new Set<(changes: readonly FileChange[]) => void>();
  readonly historyWatchers = new Set<(entries: readonly HistoryEntry[]) => void>();
  readonly erasureWatchers = new Set<(ids: readonly string[]) => void>();
  /** Kept for the next worker. */
  readonly history = new Map<string, HistoryEntry>();
  isClosed = false;
  private readonly options: BootOptions;
  private readonly calls = new Map<number, PendingCall>();
  private readonly tasks = new Map<number, TaskListener>();
  private transport: Transport | undefined;
  private connecting: Promise<void> | undefined;
  /** Requests made while there is no transport. */
  private backlog: Request[] = [];
  private watchdog: ReturnType<typeof setTimeout> | undefined;
  private lastId = 0;

  constructor(options: BootOptions) {
    this.options = options;
  }

  nextId(): number {
    return ++this.lastId;
  }

  call<Method extends keyof Calls>(
    method: Method,
    ...args: Parameters<Calls[Method]>
  ): Promise<Awaited<ReturnType<Calls[Method]>>> {
    return new Promise((resolve, reject) => {
      this.checkOpen();
      const id = this.nextId();
      const request: Request = { type: 'call', id, method, args };
      this.calls.set(id, { request, resolve: resolve as PendingCall['resolve'], reject });
      this.send(request);
    });
  }

  start(task: number, spec: TaskSpec, listener: TaskListener): void {
    this.checkOpen();
    this.tasks.set(task, listener);
    this.send({ type: 'start', task, spec });
  }

  control(task: number, control: TaskControl): void {
    if (this.tasks.has(task)) this.send({ type: 'control', task, control });
  }

  /** Replaces the worker unless it shows soon that it is listening. */
  watch(): void {
    if (!this.options.replaceable || !this.transport || this.watchdog !== undefined) return;
    this.watchdog = setTimeout(() => this.abandonWorker(), PATIENCE_MS);
    this.call('ping').then(
      () => this.stopWatching(),
      () => undefined,
    );
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    // In the caller's thread there is no worker to end, so the processes must go one by one.
    const emptied = this.options.replaceable ? undefined : this.call('shutDown');
    this.isClosed = true;
    await emptied;
    const terminated = this.dropTransport();
    this.failCalls(new Error('the sandbox has been disposed'));
    await Promise.all([terminated, this.connecting]);
  }

  checkOpen(): void {
    if (this.isClosed) throw new Error('the sandbox has been disposed');
  }

  private send(request: Request): void {
    if (this.transport) {
      this.transport.setBusy(true);
      this.transport.send(request);
    } else {
      this.backlog.push(request);
      this.connecting ??= this.connect();
    }
  }

  private async connect(): Promise<void> {
    let transport: Transport | undefined;
    const isCurrent = (): boolean => transport === this.transport;
    try {
      transport = await (this.options.replaceable ? connectInWorker : connectInThread)(this.options, {
        onNotice: (notice) => isCurrent() && this.receive(notice),
        onDeath: () => isCurrent() && this.abandonWorker(),
      });
    } catch (error) {
      // The next request tries again.
      void this.dropTransport();
      this.failCalls(error instanceof Error ? error : new Error(String(error)));
      return;
    } finally {
      this.connecting = undefined;
    }
    if (this.isClosed) return transport.terminate();
    this.transport = transport;
    const files = changesBetween(new Map(), this.mirror.snapshot());
    if (files.length > 0) this.call('applyChanges', files).catch(() => undefined);
    if (this.history.size > 0) this.call('addHistory', [...this.history.values()]).catch(() => undefined);
    const backlog = this.backlog.splice(0);
    for (const request of backlog) this.send(request);
    // A task that was stopped while there was no worker may spin before it hears of that.
    if (backlog.some((request) => request.type === 'control' && request.control.type === 'stop'))
      this.watch();
  }

  private abandonWorker(): void {
    void this.dropTransport();
    for (const { request } of this.calls.values()) this.send(request);
  }

  private async dropTransport(): Promise<void> {
    const { transport } = this;
    this.transport = undefined;
    this.backlog = [];
    this.stopWatching();
    const lost = [...this.tasks.values()];
    this.tasks.clear();
    for (const listener of lost) listener.onLost();
    await transport?.terminate();
  }

  private stopWatching(): void {
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
  }

  private failCalls(error: Error): void {
    for (const call of this.calls.values()) call.reject(error);
    this.calls.clear();
  }

  private receive(notice: Notice): void {
    if (notice.type === 'task') {
      const listener = this.tasks.get(notice.task);
      if (notice.event.type === 'finished') this.tasks.delete(notice.task);
      listener?.onEvent(notice.event);
    } else if (notice.type === 'journal') {
      const changes = this.mirror.apply(notice.records);
      for (const watcher of this.fileWatchers) watcher(changes);
    } else if (notice.type === 'history') {
      for (const entry of notice.entries) this.history.set(entry.id, entry);
      for (const watcher of this.historyWatchers) watcher(notice.entries);
    } else if (notice.type === 'erased') {
      for (const id of notice.ids) this.history.delete(id);
      for (const watcher of this.erasureWatchers) watcher(notice.ids);
    } else {
      const call = this.calls.get(notice.id);
      this.calls.delete(notice.id);
      if (notice.type === 'reply') call?.resolve(notice.value);
      else call?.reject(Object.assign(new Error(notice.message), { code: notice.code }));
    }
    if (this.calls.size + this.tasks.size === 0) this.transport?.setBusy(false);
  }
}
