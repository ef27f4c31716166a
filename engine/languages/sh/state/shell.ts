// Everything that one shell process knows. A subshell is another Shell, which copies lazily (see sharing.ts).
import { Errno } from '../../../fs/errno.ts';
import { JobTable, type Job } from '../../../kernel/jobs.ts';
import type { OpenFile } from '../../../kernel/open-file.ts';
import type { Process } from '../../../kernel/process.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import type { DebugHook } from '../../../runtime/debug.ts';
import type { Source } from '../../../syntax/span.ts';
import { encodeText } from '../../../text/utf8.ts';
import type { Command, Substitution } from '../syntax/ast.ts';
import type { Key } from './arrays.ts';
import type { ShellError } from './errors.ts';
import type { Integer } from './integer.ts';
import { DEFAULT_OPTIONS, type Options } from './options.ts';
import { Lineage, SharedMap } from './sharing.ts';
import type { Step } from './step.ts';
import { Variables } from './variables.ts';

/** A compiled command. It gives its status. */
export type Run = (shell: Shell) => Step<number>;
/** `argv[0]` is the builtin's own name. */
export type Builtin = (shell: Shell, argv: string[]) => Step<number>;

/** What the lower layers need from those above them. */
export interface Effects {
  readonly builtins: ReadonlyMap<string, Builtin>;
  compile(command: Command): Run;
  /** Runs a command or process substitution, and gives what takes its place. */
  substitute(shell: Shell, substitution: Substitution): Syscall<string>;
  evaluate(shell: Shell, expression: string): Integer;
  /** The value of a subscript that came from a string. */
  subscript(shell: Shell, text: string, associative: boolean): Key;
}

export interface ShellFunction {
  readonly body: Command;
  readonly run: Run;
  /** Where it was defined. */
  readonly source: Source;
  readonly line: number;
  /** READONLY, EXPORTED and TRACED, as for variables. */
  readonly flags: number;
}

/** A function call or a sourced file in progress. */
export interface Frame {
  readonly name: string;
  readonly isFunction: boolean;
  /** From its name on. */
  readonly argv: readonly string[];
  readonly callerSource: Source;
  readonly callerLine: number;
  readonly callerPositionals: Positionals;
  readonly parent: Frame | undefined;
}

/** One item of `name=(…)`, expanded. */
export interface Element {
  readonly subscript?: string;
  readonly append?: boolean;
  readonly value: string;
}

/** `$1`, `$2`…: the items from `start` on, so that `shift` copies nothing. */
export interface Positionals {
  readonly items: readonly string[];
  readonly start: number;
}

/** What a shell has in common with all its subshells. */
export interface Origin {
  readonly pid: number;
  readonly parentPid: number;
  /** How the script was given: `c` for a string, `s` for standard input, or nothing. */
  readonly mode: '' | 'c' | 's';
  /** The script's file, if it has one. */
  readonly path?: string;
  readonly interactive: boolean;
  /** It takes one input after another, and Ctrl-C ends only the current one. */
  readonly isSession?: boolean;
  readonly startedAt: number;
  /** The `!'…'!` strings that have been evaluated. */
  readonly secrets: Set<string>;
  /** Environment entries whose names no variable can have. They are passed on. */
  readonly foreignEnvironment: Map<string, string>;
  /** The variables that it started with. */
  readonly initialValues: Map<string, string>;
  /** Signals that were ignored when it started, which a script cannot trap. */
  readonly ignoredSignals: Set<number>;
}

export type Jump = 'break' | 'continue' | 'return';

export class Shell {
  readonly process: Process;
  readonly origin: Origin;
  readonly lineage: Lineage;
  effects: Effects;

  // What a script defines.
  readonly variables: Variables;
  readonly functions: SharedMap<string, ShellFunction>;
  readonly aliases: SharedMap<string, string>;
  readonly hashed: SharedMap<string, { readonly path: string; hits: number }>;
  /** The arguments of `complete`, by command. */
  readonly completions: SharedMap<string, readonly string[]>;
  /** By signal number or pseudo-signal. An empty action ignores. */
  traps = new Map<number, string>();
  /** The parent's traps, which a subshell still lists until it sets one. */
  listedTraps: ReadonlyMap<number, string> | undefined;
  options: Options;
  disabledBuiltins: readonly string[];
  positionals: Positionals;
  scriptName: string;
  /** The working directory by the path that led there. */
  directory: string;
  /** What `pushd` has put beneath it. */
  directoryStack: readonly string[];
  /** What `ulimit` has set, by `S` or `H` and the resource's letter. */
  resourceLimits: ReadonlyMap<string, number> | undefined;

  // What the last commands left.
  status: number;
  /** A lone command's status stands for itself. */
  pipeStatus: number | readonly number[];
  lastArgument: string;
  lastBackground: number | undefined;
  /** That of the current command's last command substitution. */
  substitutionStatus: number | undefined;
  /** How far `getopts` is into the current word. */
  optionCursor: number;
  randomSeed: number | undefined;
  secondsZero: number;
  /** The value of PATH that `hashed` holds for. */
  hashedPath: string | undefined;

  // Where it is.
  source: Source;
  line: number;
  command: Command | undefined;
  frame: Frame | undefined;
  /** Functions, sourced files, `eval`s and traps in progress. */
  depth: number;
  loopDepth = 0;
  subshellLevel: number;
  /** How many times `set -x` repeats its mark. */
  traceLevel: number;
  /** PS4, as it was expanded for the current command. */
  tracePrefix = '+ ';
  /** Above 0 inside a condition, where a failure neither ends the shell nor runs the ERR trap. */
  conditionDepth: number;
  /** A command whose own failure counts as little, though failures inside it do. */
  exemptCommand: Command | undefined;
  jump: Jump | undefined;
  /** Loops still to leave. */
  jumpLevels = 0;
  /** The traps that are running, innermost last, with the status that each interrupted. */
  readonly runningTraps: { readonly signal: number; readonly status: number }[] = [];
  /** A command after which this process has nothing to do, so that a program may take its place. */
  finalCommand: Command | undefined;
  /** The command that this process was made for. */
  soleCommand: Command | undefined;
  /** Whether a DEBUG trap or the debugger wants to hear of each command. */
  isWatched = false;
  debug: DebugHook | undefined;
  /** The subshells around it that the debugger steps over as it does calls. */
  debugDepth = 0;
  /** A pipeline's stage that the parent has told both of already. */
  announcedCommand: Command | undefined;
  /** See Suspension. */
  settled: Map<string, string> | undefined;
  /** The `-o` options of the completion that is being made, which `compopt` changes. */
  completionOptions: Set<string> | undefined;

  // At a prompt.
  /** The current command line's number in this session, and in history. */
  commandNumber = 1;
  historyNumber = 1;
  /** The command line in which the user was last told of their jobs, so that the next may leave them behind. */
  jobsShownAt = -1;

  // Descriptors and children.
  /** What the redirections in force have displaced, oldest first. */
  readonly displaced: { readonly fd: number; readonly file: OpenFile | undefined }[] = [];
  /** In a pipeline's later stages, where a background job keeps the standard input. */
  readsPipe = false;
  /** Set by `exec`, whose redirections stay. */
  keepsRedirections = false;
  /** Descriptors of process substitutions, to close after their command. */
  readonly substitutionFds: number[] = [];
  readonly coprocessFds = new Map<number, OpenFile>();
  /** Messages that met a full pipe. They are written before the next command. */
  readonly backlog: { readonly file: OpenFile; bytes: Uint8Array }[] = [];
  jobs = new JobTable();
  /** The parent's jobs, which `jobs` in a pipeline lists. */
  listedJobs: JobTable | undefined;
  /** What `wait` can ask for, by process id. */
  readonly children = new Map<number, Job>();

  constructor(process: Process, source: Source, effects: Effects, origin: Origin, parent?: Shell) {
    this.process = process;
    this.source = source;
    this.effects = effects;
    this.origin = origin;
    const lineage = (this.lineage = new Lineage(parent?.lineage));
    this.variables = new Variables(lineage, parent?.variables);
    this.functions = new SharedMap(lineage, parent?.functions);
    this.aliases = new SharedMap(lineage, parent?.aliases);
    this.hashed = new SharedMap(lineage, parent?.hashed);
    this.completions = new SharedMap(lineage, parent?.completions);
    this.options = parent?.options ?? DEFAULT_OPTIONS;
    this.disabledBuiltins = parent?.disabledBuiltins ?? [];
    this.positionals = parent?.positionals ?? { items: [], start: 0 };
    this.scriptName = parent?.scriptName ?? source.name;
    this.directory = parent?.directory ?? process.files.cwd;
    this.directoryStack = parent?.directoryStack ?? [];
    this.resourceLimits = parent?.resourceLimits;
    this.status = parent?.status ?? 0;
    this.pipeStatus = parent?.pipeStatus ?? [];
    this.lastArgument = parent?.lastArgument ?? '';
    this.lastBackground = parent?.lastBackground;
    this.optionCursor = parent?.optionCursor ?? 0;
    this.secondsZero = parent?.secondsZero ?? origin.startedAt;
    this.hashedPath = parent?.hashedPath;
    this.line = parent?.line ?? 0;
    this.command = parent?.command;
    this.frame = parent?.frame;
    this.depth = parent?.depth ?? 0;
    this.subshellLevel = parent ? parent.subshellLevel + 1 : 0;
    this.traceLevel = parent?.traceLevel ?? 1;
    this.conditionDepth = parent?.conditionDepth ?? 0;
  }

  get args(): readonly string[] {
    const { items, start } = this.positionals;
    return start === 0 ? items : items.slice(start);
  }

  set args(items: readonly string[]) {
    this.positionals = { items, start: 0 };
  }

  get argumentCount(): number {
    return this.positionals.items.length - this.positionals.start;
  }

  /** True for the shell that a person types into, and not for its subshells. */
  get atPrompt(): boolean {
    return this.origin.interactive && this.subshellLevel === 0;
  }

  get isSession(): boolean {
    return this.origin.isSession === true && this.subshellLevel === 0;
  }

  /** A subshell's state, for `process`. Call `lineage.end` when it is done with. */
  copyFor(process: Process): Shell {
    return new Shell(process, this.source, this.effects, this.origin, this);
  }

  findBuiltin(name: string): Builtin | undefined {
    const isDisabled = this.disabledBuiltins.length > 0 && this.disabledBuiltins.includes(name);
    return isDisabled ? undefined : this.effects.builtins.get(name);
  }

  /** Prints a message after the script's name and line. */
  warn(message: string): void {
    const place = this.origin.interactive ? this.scriptName : `${this.source.name}: line ${this.line}`;
    this.report(`${place}: ${message}\n`);
  }

  reportOnce(error: ShellError): void {
    if (!error.isReported) this.warn(error.message);
    error.isReported = true;
  }

  /** Writes without waiting, so that any code can. What does not fit goes to the backlog. */
  report(text: string, fd = 2): void {
    const file = this.process.descriptors.get(fd);
    if (!file?.writable) return;
    const bytes = encodeText(text);
    const written = this.backlog.length > 0 ? 0 : this.process.tryWrite(fd, bytes);
    if (written === bytes.length || written instanceof Errno) return;
    this.backlog.push({
      file: file.retain(),
      bytes: typeof written === 'number' ? bytes.subarray(written) : bytes,
    });
  }

  *flushBacklog(): Syscall<void> {
    while (this.backlog.length > 0) {
      const [entry] = this.backlog;
      const written = yield* this.process.retry(() => entry.file.write(entry.bytes));
      if (typeof written === 'number' && written < entry.bytes.length)
        entry.bytes = entry.bytes.subarray(written);
      else this.backlog.shift()?.file.release();
    }
  }

  /** Lets go of what it holds outside the descriptor table, before its process ends or runs another program. */
  release(): void {
    this.lineage.end();
    this.displaced.length = 0;
    for (const { file } of this.backlog.splice(0)) file.release();
  }
}
