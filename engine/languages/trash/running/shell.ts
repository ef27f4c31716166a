// The state behind a script. Stages and jobs are forked processes that share its variables and its `ScriptState`;
// each has a `Shell` of its own.
import { Job, JobTable } from '../../../kernel/jobs.ts';
import type { Process } from '../../../kernel/process.ts';
import { fail } from '../../../runtime/errors.ts';
import type { Fiber, Semantics } from '../../../runtime/fiber.ts';
import { Callable } from '../../../runtime/functions.ts';
import { List, type Value } from '../../../runtime/values.ts';
import { Scope } from '../syntax/scope.ts';
import { getItem } from '../values/sequences.ts';
import { LiteralWriter } from '../values/text.ts';
import { ProcessValue, succeeds, typeName } from '../values/values.ts';

/** A job keeps its number for good, so that `%1` is always the first that was started. */
class NumberedJobs extends JobTable {
  readonly started: ProcessValue[] = [];

  override add(job: Job): Job {
    const { id } = job;
    super.add(job);
    job.id = id || this.started.push(new ProcessValue(job));
    return job;
  }
}

export class ScriptState {
  readonly process: Process;
  readonly name: string;
  readonly args: List;
  readonly isInteractive: boolean;
  readonly scope = new Scope();
  readonly jobs = new NumberedJobs();
  readonly self: ProcessValue;

  constructor(process: Process, name: string, args: readonly string[], isInteractive = false) {
    this.process = process;
    this.name = name;
    this.args = new List([...args]);
    this.isInteractive = isInteractive;
    this.self = new ProcessValue(new Job(name, [process]));
    process.env.set('PWD', process.files.cwd);
  }
}

/** A `<(…)` or a `>(…)` that is open. */
export interface Substitution {
  readonly fd: number;
  /** For `>(…)`: the process to wait for once it is closed. */
  readonly reader?: Process;
}

export class Shell implements Semantics {
  readonly index = getItem;
  readonly isTrue = succeeds;
  readonly typeName = typeName;

  readonly script: ScriptState;
  /** How the last statement ended, and whether its value was captured output. */
  status: number;
  wasCapture = false;
  /** Its commands that have died for want of a reader. */
  brokenPipes = 0;
  /** How many captures of its own output are under way. */
  captures = 0;
  readonly substitutions: Substitution[] = [];
  /** What puts back each redirection that is in force. */
  readonly undoings = new Set<() => void>();
  private readonly parent: Shell | undefined;
  private groups: List;

  constructor(script: ScriptState, process: Process, parent?: Shell) {
    this.script = script;
    this.parent = parent;
    this.status = parent?.status ?? 0;
    this.groups = parent?.groups ?? new List();
    // A process that is killed outright runs no cleanup, and what it had put aside would stay open.
    process.onExit(() => this.undoings.forEach((undo) => undo()));
  }

  /** `^match`. A stage's match reaches the script, but not the stage beside it. */
  get match(): List {
    return this.groups;
  }

  set match(groups: List) {
    this.groups = groups;
    if (this.parent) this.parent.match = groups;
  }

  /** Ends a statement whose value is nil. */
  finish(status: number): null {
    this.status = status;
    this.wasCapture = false;
    return null;
  }

  /** Ends a statement that succeeds as its value does. */
  settle(value: Value): Value {
    this.finish(succeeds(value) ? 0 : 1);
    return value;
  }

  /** trash lowers its operators to native calls. */
  binary(operator: string): never {
    return fail('type', `there is no operator '${operator}'`);
  }

  inspect(value: Value): string | undefined {
    return value instanceof Callable ? undefined : new LiteralWriter(500).write(value).shortened;
  }
}

export function shellOf(fiber: Fiber): Shell {
  return fiber.semantics as Shell;
}

/** `FILE:LINE:COL` of what is running, for a failure that is reported and stops nothing. Call it in a task. */
export function placeOf(fiber: Fiber): string {
  const [{ source, span }] = fiber.trace();
  const { line, column } = source.positionAt(span.start);
  return `${source.name}:${line}:${column}`;
}
