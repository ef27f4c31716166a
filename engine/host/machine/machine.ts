// The engine's entry: a kernel with its files and commands, serving one sandbox's requests.
import { setAssetReader } from '../../kernel/assets.ts';
import { Kernel } from '../../kernel/kernel.ts';
import { limitMessage } from '../../kernel/limits.ts';
import { SIGKILL } from '../../kernel/signals.ts';
import { HistoryStore } from '../../repl/history.ts';
import { isNode } from '../loader/platform.ts';
import {
  type BootOptions,
  type Calls,
  type EngineEntry,
  type Notice,
  type Request,
  type TaskEvent,
  type TaskSpec,
} from '../protocol.ts';
import { createBaseSystem } from './base-system.ts';
import { installedCommands } from './commands.ts';
import { editorServices } from './editor.ts';
import { FileError, HostFiles } from './host-files.ts';
import { Launcher } from './launcher.ts';
import { MachineTask } from './task.ts';

/** How often a kernel that is never idle sends its journal. */
const BUSY_JOURNAL_MS = 500;

class Machine {
  private readonly options: BootOptions;
  private readonly notify: (notice: Notice) => void;
  private readonly history = new HistoryStore();
  private readonly kernel: Kernel;
  private readonly calls: Calls;
  private readonly tasks = new Map<number, MachineTask>();
  private readonly launcher: Launcher;
  private sendsJournal: boolean;
  private journalSentAt = 0;
  private onEmpty: (() => void) | undefined;

  constructor(options: BootOptions, notify: (notice: Notice) => void) {
    this.options = options;
    this.notify = notify;
    this.sendsJournal = options.replaceable;
    this.history.onMade = (entries) => notify({ type: 'history', entries });
    this.history.onErased = (ids) => notify({ type: 'erased', ids });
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
    this.launcher = new Launcher(this.kernel, options.env, this.history);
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
      ...editorServices((program) => this.launcher.startProcess(program, 'complete')),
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
      removeHistory: (ids) => this.history.remove(ids),
      closeSession: (id) => this.launcher.closeSession(id),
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

  private startTask(id: number, spec: TaskSpec): void {
    const emit = (event: TaskEvent): void => {
      // Whoever hears of a pause or an edit goes on to look at the output and the files.
      if (event.type === 'pause' || event.type === 'edit') this.sendAll();
      this.notify({ type: 'task', task: id, event });
    };
    const onEvaluate = (): void => this.tasks.get(id)?.observer?.forgetEnded();
    this.tasks.set(id, new MachineTask({ ...this.launcher.launch(spec, emit, onEvaluate), spec, emit }));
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
