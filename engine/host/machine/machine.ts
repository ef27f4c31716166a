// The engine's entry: a kernel with its files and commands, serving one sandbox's requests.
import { resolvePath } from '../../fs/paths.ts';
import { setAssetReader } from '../../kernel/assets.ts';
import type { Program } from '../../kernel/exec.ts';
import { Kernel } from '../../kernel/kernel.ts';
import { limitMessage } from '../../kernel/limits.ts';
import type { Process } from '../../kernel/process.ts';
import { SIGKILL } from '../../kernel/signals.ts';
import { ProcessTree } from '../../kernel/tree.ts';
import { HistoryStore } from '../../repl/history.ts';
import { isNode } from '../loader/platform.ts';
import {
  type BootOptions,
  type Calls,
  type EngineEntry,
  HOME,
  type Notice,
  type Request,
  type TaskEvent,
  type TaskSpec,
} from '../protocol.ts';
import { createBaseSystem, DEFAULT_ENV } from './base-system.ts';
import { installedCommands } from './commands.ts';
import { editorServices, languageEntry } from './editor.ts';
import { FileError, HostFiles } from './host-files.ts';
import { commandOf, promptProgram, scriptProgram, sourceOf } from './scripts.ts';
import { MachineSession } from './session.ts';
import { Stepper } from './stepper.ts';
import { Streams } from './streams.ts';
import { MachineTask, type TaskParts } from './task.ts';

/** How often a kernel that is never idle sends its journal. */
const BUSY_JOURNAL_MS = 500;
const TERMINAL_ENV = { TERM: 'xterm-256color' };

class Machine {
  private readonly options: BootOptions;
  private readonly notify: (notice: Notice) => void;
  private readonly history = new HistoryStore();
  private readonly kernel: Kernel;
  private readonly calls: Calls;
  private readonly tasks = new Map<number, MachineTask>();
  private readonly sessions = new Map<number, MachineSession>();
  private sendsJournal: boolean;
  private journalSentAt = 0;
  private onEmpty: (() => void) | undefined;

  constructor(options: BootOptions, notify: (notice: Notice) => void) {
    this.options = options;
    this.notify = notify;
    this.sendsJournal = options.replaceable;
    this.history.onMade = (entries) => notify({ type: 'history', entries });
    const installed = installedCommands(this.history);
    this.kernel = new Kernel(
      createBaseSystem(options.limits, installed.commands.keys()),
      options.limits,
      installed,
      {
        afterTurn: (isIdle) => this.afterTurn(isIdle),
        checkpoint: () => this.checkpoint(),
        onBug: isNode && process.env.TIDEPOOL_TRACE ? console.error : undefined,
      },
    );
    this.calls = this.createCalls();
  }

  handle(request: Request): void {
    if (request.type === 'call') return void this.answer(request.id, request.method, request.args);
    if (request.type === 'start') this.startTask(request.task, request.spec);
    else this.tasks.get(request.task)?.control(request.control);
    // Even where no process wakes, there may be an echo to send.
    this.kernel.scheduler.requestTurn();
  }

  private createCalls(): Calls {
    const files = new HostFiles(this.kernel.system);
    return {
      ...editorServices((program) => this.startProcess(program, 'complete', {})),
      writeFiles: (writes) => writes.forEach((write) => files.write(write)),
      applyChanges: (changes) => files.apply(changes),
      readFile: (path) => files.read(path),
      makeDirectory: (path) => files.makeDirectory(path),
      rename: (from, to) => files.rename(from, to),
      remove: (path) => files.remove(path),
      sendJournal: (always) => {
        this.sendsJournal ||= always;
        this.sendJournal();
      },
      addHistory: (entries) => this.history.add(entries),
      closeSession: (id) => {
        this.sessions.get(id)?.process.tree.killAll();
        this.sessions.delete(id);
      },
      ping: () => undefined,
      shutDown: () =>
        new Promise((resolve) => {
          this.onEmpty = resolve;
          for (const process of this.kernel.processes.values()) process.signal(SIGKILL);
          this.kernel.scheduler.requestTurn();
        }),
    };
  }

  private async answer(id: number, method: keyof Calls, args: readonly unknown[]): Promise<void> {
    let outcome: Notice;
    try {
      outcome = { type: 'reply', id, value: await Reflect.apply(this.calls[method], undefined, args) };
    } catch (error) {
      const code = error instanceof FileError ? error.code : undefined;
      const message = error instanceof Error ? error.message : String(error);
      outcome = {
        type: 'refusal',
        id,
        code,
        message: code === 'ENOSPC' ? `${message}: ${this.diskLimit()}` : message,
      };
    }
    if (this.sendsJournal) this.sendJournal();
    this.notify(outcome);
  }

  private diskLimit(): string {
    const { system, limits } = this.kernel;
    return limitMessage(limits, system.usedFiles >= limits.files ? 'files' : 'diskBytes');
  }

  private startProcess(program: Program, name: string, spec: Partial<TaskSpec>): Process {
    const env = { ...DEFAULT_ENV, ...(spec.terminal && TERMINAL_ENV), ...this.options.env, ...spec.env };
    const started = this.kernel.start(program, {
      tree: new ProcessTree(),
      argv: [name],
      env: new Map(Object.entries(env)),
      cwd: HOME,
    });
    // A folder that has gone since it was last used is no reason not to start.
    if (spec.cwd !== undefined) started.files.changeDirectory(resolvePath(HOME, spec.cwd));
    return started;
  }

  private startTask(id: number, spec: TaskSpec): void {
    const emit = (event: TaskEvent): void => {
      // Whoever hears of a pause or an edit goes on to look at the output and the files.
      if (event.type === 'pause' || event.type === 'edit') this.sendAll();
      this.notify({ type: 'task', task: id, event });
    };
    const parts =
      spec.session === undefined ? this.startAlone(id, spec, emit) : this.startInSession(spec.session, spec);
    this.tasks.set(id, new MachineTask({ ...parts, spec, emit }));
  }

  private startAlone(id: number, spec: TaskSpec, emit: TaskParts['emit']): Omit<TaskParts, 'spec' | 'emit'> {
    const entry = languageEntry(spec.lang);
    const source = sourceOf(entry, spec);
    const stepper =
      spec.breakpoints && new Stepper(source, spec.breakpoints, (pause) => emit({ type: 'pause', pause }));
    const onEvaluate = (): void => this.tasks.get(id)?.observer?.forgetEnded();
    const program =
      spec.source === undefined
        ? promptProgram({ entry, history: this.history, onEvaluate })
        : scriptProgram(entry, spec, source, stepper);
    const root = this.startProcess(program, commandOf(entry), spec);
    const streams = new Streams(this.kernel, spec.terminal);
    streams.attach(root);
    return { root, streams, stepper };
  }

  private startInSession(id: number, spec: TaskSpec): Omit<TaskParts, 'spec' | 'emit'> {
    const entry = languageEntry(spec.lang);
    let session = this.sessions.get(id);
    if (!session || session.process.exit) {
      session = new MachineSession(entry, (program) => this.startProcess(program, commandOf(entry), spec));
      this.sessions.set(id, session);
    }
    const root = session.process;
    if (session.streams && !session.streams.terminal === !spec.terminal) {
      session.streams.renewInput(root);
      if (spec.terminal) session.streams.resize(spec.terminal);
    } else {
      session.streams = new Streams(this.kernel, spec.terminal);
      session.streams.attach(root);
    }
    return { root, streams: session.streams, status: session.submit(sourceOf(entry, spec)) };
  }

  private afterTurn(isIdle: boolean): void {
    if (this.sendsJournal && (isIdle || performance.now() - this.journalSentAt > BUSY_JOURNAL_MS))
      this.sendJournal();
    for (const [id, task] of this.tasks) {
      const exitCode = task.report();
      if (exitCode === undefined) continue;
      this.tasks.delete(id);
      if (this.sendsJournal) this.sendJournal();
      this.notify({ type: 'task', task: id, event: { type: 'finished', exitCode } });
    }
    if (this.kernel.processes.size === 0) this.onEmpty?.();
  }

  private checkpoint(): void {
    if (this.options.replaceable) this.sendAll();
  }

  private sendAll(): void {
    for (const task of this.tasks.values()) task.sendOutput();
    if (this.sendsJournal) this.sendJournal();
  }

  private sendJournal(): void {
    const { journal } = this.kernel.system;
    if (journal.isEmpty) return;
    this.journalSentAt = performance.now();
    this.notify({ type: 'journal', records: journal.take() });
  }
}

export const bootMachine: EngineEntry['bootMachine'] = (options, readAsset, notify) => {
  setAssetReader(readAsset);
  const machine = new Machine(options, notify);
  return (request) => machine.handle(request);
};
