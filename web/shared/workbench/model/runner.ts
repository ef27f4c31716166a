import type { DebugPause, DebugStep, Sandbox, Task, TaskResult } from 'tidepool-sh';
import type { ChangeLog, ChangeSet } from './change-log.ts';
import type { Desk } from './desk.ts';
import { FileDocument, type EditorDocument } from './documents.ts';
import type { Engine } from './engine.ts';
import { OutputLog } from './output-log.ts';
import { shortPath } from './paths.ts';
import type { PictureFeed } from './picture-feed.ts';
import { Store } from '../../ui/store.ts';
import type { TerminalSession } from './terminal-session.ts';
import type { Terminals } from './terminals.ts';

export type RunState =
  | { readonly phase: 'idle' }
  | {
      readonly phase: 'running';
      readonly document: EditorDocument;
      readonly debugging: boolean;
      /** On the clock of `performance.now`. */
      readonly startedAt: number;
    }
  | { readonly phase: 'ended'; readonly result: TaskResult; readonly changes: ChangeSet | undefined };

interface Surroundings {
  readonly engine: Engine;
  readonly desk: Desk;
  readonly terminals: Terminals;
  readonly changes: ChangeLog;
  readonly pictures: PictureFeed;
}

/** Run, Debug and Stop. One run goes on at a time. */
export class Runner {
  readonly state = new Store<RunState>({ phase: 'idle' });
  readonly output = new OutputLog();
  /** Where the debugger stands; undefined while the script is going. */
  readonly pause = new Store<DebugPause | undefined>(undefined);
  readonly slow = new Store(false);
  /** Goes up when the run starts to wait for typed input. */
  readonly inputRequests = new Store(0);
  private readonly around: Surroundings;
  private task: Task | undefined;
  /** Each run has its own. */
  private stopping = new AbortController();

  constructor(around: Surroundings) {
    this.around = around;
    const spreadSlow = (): void => {
      for (const target of [this.task, ...around.terminals.sessions.value]) target?.setSlow(this.slow.value);
    };
    this.slow.watch(spreadSlow);
    around.terminals.sessions.watch(spreadSlow);
  }

  /** Runs the file in front if it is a script, and otherwise the Script tab. */
  async run({ debugging = false } = {}): Promise<void> {
    if (this.state.value.phase === 'running') return;
    const { engine, desk, terminals, changes, pictures } = this.around;
    const document = desk.active.value.language.value ? desk.active.value : desk.script;
    const name = document instanceof FileDocument ? shortPath(document.path) : document.name;
    const session = terminals.idle();
    this.stopping = new AbortController();
    this.output.clear();
    pictures.switchTo(this.stopping);
    if (debugging) desk.active.set(document);
    this.state.set({ phase: 'running', document, debugging, startedAt: performance.now() });

    const unwatch = document.breakpoints.watch(() => this.task?.setBreakpoints(document.breakpoints.value));
    const recording = changes.begin();
    try {
      const result = await session.lend(`▸ ${name}`, this.prepare(), (box) => {
        recording.clear();
        return this.start(box, session, document, name, debugging);
      });
      this.output.flush();
      this.pause.set(undefined);
      await engine.settle();
      this.state.set({ phase: 'ended', result, changes: changes.commit(recording, name, 'run') });
    } catch {
      this.state.set({ phase: 'idle' }); // The sandbox did not start, and has said why, or has been closed.
    } finally {
      unwatch();
      changes.cancel(recording);
      this.task = undefined;
    }
  }

  /** Stops the run or, if there is none, the command typed in the front terminal. */
  stop(): void {
    if (this.state.value.phase === 'running') this.stopping.abort();
    else this.around.terminals.active.value.interrupt();
  }

  resume(step: DebugStep): void {
    if (!this.pause.value) return;
    this.pause.set(undefined);
    this.task?.resume(step);
  }

  /** A task ignores a process that is not its own, so every task is asked. */
  kill(pid: number, signal: string): void {
    this.task?.kill(pid, signal);
    for (const session of this.around.terminals.sessions.value) session.kill(pid, signal);
  }

  private async prepare(): Promise<Sandbox> {
    const box = await this.around.engine.get();
    await this.around.desk.saveAll();
    return box;
  }

  private start(
    box: Sandbox,
    session: TerminalSession,
    document: EditorDocument,
    name: string,
    debugging: boolean,
  ): Task {
    const { stopping } = this;
    const debug = {
      breakpoints: document.breakpoints.value,
      onPause: (at: DebugPause) => this.pause.set(at),
    };
    this.task = box.start(document.text.value, {
      lang: document.language.value?.name,
      name,
      terminal: session.screen.size,
      signal: stopping.signal,
      slow: this.slow.value,
      debug: debugging ? debug : undefined,
      onOutput: (chunk) => {
        this.output.write(chunk);
        return session.screen.write(chunk);
      },
      onInputWanted: () => this.inputRequests.set(this.inputRequests.value + 1),
      onPicture: (picture) => this.around.pictures.offer(stopping, picture),
    });
    return this.task;
  }
}
