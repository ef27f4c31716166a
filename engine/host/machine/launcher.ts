// From what the host asked for to a running process with its streams.
import type { FileSystem } from '../../fs/file-system.ts';
import { resolvePath } from '../../fs/paths.ts';
import type { Program } from '../../kernel/exec.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import type { Process } from '../../kernel/process.ts';
import { ProcessTree } from '../../kernel/tree.ts';
import type { HistoryStore } from '../../repl/history.ts';
import { HOME, type TaskSpec } from '../protocol.ts';
import { DEFAULT_ENV } from './base-system.ts';
import { languageEntry } from './editor.ts';
import { FileError, HostFiles } from './host-files.ts';
import { Interpreter } from './interpreter.ts';
import { commandOf, promptProgram, scriptProgram, sourceOf } from './scripts.ts';
import { Stepper } from './stepper.ts';
import { Streams } from './streams.ts';
import type { TaskParts } from './task.ts';

const TERMINAL_ENV = { TERM: 'xterm-256color' };

type Launched = Omit<TaskParts, 'spec' | 'emit'>;

interface SessionState {
  readonly system: FileSystem;
  /** By language. */
  readonly interpreters: Map<string, Interpreter>;
}

/** If the task's files cannot be written, gives a program that says so. */
function writeGivenFiles(system: FileSystem, { files = [] }: TaskSpec): Program | undefined {
  try {
    for (const file of files) new HostFiles(system).write(file);
    return undefined;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return function* (process) {
      yield* process.write(2, `tidepool: ${error.message}\n`);
      return 1;
    };
  }
}

export class Launcher {
  private readonly kernel: Kernel;
  private readonly env: Readonly<Record<string, string>>;
  private readonly history: HistoryStore;
  private readonly sessions = new Map<number, SessionState>();

  constructor(kernel: Kernel, env: Readonly<Record<string, string>>, history: HistoryStore) {
    this.kernel = kernel;
    this.env = env;
    this.history = history;
  }

  startProcess(program: Program, name: string, spec: Partial<TaskSpec> = {}, system?: FileSystem): Process {
    const env = { ...DEFAULT_ENV, ...(spec.terminal && TERMINAL_ENV), ...this.env, ...spec.env };
    const options = {
      tree: new ProcessTree(),
      argv: [name],
      env: new Map(Object.entries(env)),
      cwd: HOME,
      system,
    };
    const started = this.kernel.start(program, options);
    // A folder that has gone since it was last used is no reason not to start.
    if (spec.cwd !== undefined) started.files.changeDirectory(resolvePath(HOME, spec.cwd));
    return started;
  }

  /** `onEvaluate` is called before each command line of a prompt. */
  launch(spec: TaskSpec, emit: TaskParts['emit'], onEvaluate: () => void): Launched {
    const session = spec.session === undefined ? undefined : this.sessionOf(spec.session, spec);
    const system = session?.system ?? this.filesFor(spec);
    const complaint = writeGivenFiles(system, spec);
    if (complaint) return this.startAlone(complaint, spec, system);

    const entry = languageEntry(spec.lang);
    if (spec.source === undefined) {
      return this.startAlone(promptProgram({ entry, history: this.history, onEvaluate }), spec, system);
    }
    if (session) return this.submit(session, spec);
    const source = sourceOf(entry, spec);
    const stepper =
      spec.breakpoints && new Stepper(source, spec.breakpoints, (pause) => emit({ type: 'pause', pause }));
    return { ...this.startAlone(scriptProgram(entry, spec, source, stepper), spec, system), stepper };
  }

  closeSession(id: number): void {
    for (const { process } of this.sessions.get(id)?.interpreters.values() ?? []) process.tree.killAll();
    this.sessions.delete(id);
  }

  private filesFor(spec: TaskSpec): FileSystem {
    return spec.isolated ? this.kernel.system.clone() : this.kernel.system;
  }

  private sessionOf(id: number, spec: TaskSpec): SessionState {
    const session = this.sessions.get(id) ?? { system: this.filesFor(spec), interpreters: new Map() };
    this.sessions.set(id, session);
    return session;
  }

  private startAlone(program: Program, spec: TaskSpec, system: FileSystem): Launched {
    const root = this.startProcess(program, commandOf(languageEntry(spec.lang)), spec, system);
    const streams = new Streams(this.kernel, spec.terminal);
    streams.attach(root);
    return { root, streams };
  }

  private submit({ system, interpreters }: SessionState, spec: TaskSpec): Launched {
    const entry = languageEntry(spec.lang);
    let interpreter = interpreters.get(entry.name);
    if (!interpreter || interpreter.process.exit) {
      interpreter = new Interpreter(entry, (program) =>
        this.startProcess(program, commandOf(entry), spec, system),
      );
      interpreters.set(entry.name, interpreter);
    }
    const root = interpreter.process;
    const wantsTerminal = spec.terminal !== undefined;
    if (interpreter.streams && (interpreter.streams.terminal !== undefined) === wantsTerminal) {
      interpreter.streams.renewInput(root);
      if (spec.terminal) interpreter.streams.resize(spec.terminal);
    } else {
      interpreter.streams = new Streams(this.kernel, spec.terminal);
      interpreter.streams.attach(root);
    }
    return { root, streams: interpreter.streams, status: interpreter.submit(sourceOf(entry, spec)) };
  }
}
