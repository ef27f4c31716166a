// Runs neighbouring commands as one pipeline, and turns their ends into an Output or an error.
import { commandsOnPath, statusOfLaunchFailure } from '../../../kernel/exec.ts';
import { FOR_APPENDING, FOR_READING, FOR_WRITING } from '../../../kernel/open.ts';
import { PipeEnd } from '../../../kernel/pipe.ts';
import type { Process } from '../../../kernel/process.ts';
import { describeSignal, SIGINT, SIGPIPE, SIGTSTP } from '../../../kernel/signals.ts';
import { type Syscall, WaitQueue } from '../../../kernel/wait.ts';
import { ExitRequest, fail, Interrupt, ScriptError, suggest } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { call, Callable, type Task } from '../../../runtime/functions.ts';
import { type PipelineResult, runPipeline, type Stage, type StageEnd } from '../../../runtime/pipeline.ts';
import { redirect, type Redirection, StartFailure, withRedirections } from '../../../runtime/redirections.ts';
import type { Value } from '../../../runtime/values.ts';
import { concatBytes, encodeText, NO_BYTES } from '../../../text/utf8.ts';
import type { Expression } from '../syntax/ast.ts';
import { aTypeOf, Output, withArticle } from '../values/objects.ts';
import { briefly } from '../values/text.ts';
import { ANY, type Signature, Type } from '../values/types.ts';
import { OWN_COMMANDS, runOwnCommand } from './own-commands.ts';
import { feed, filterLines } from './stages.ts';
import { runInChild, stateOf } from './state.ts';
import { convertWord, expandWord } from './words.ts';

/**
 * What becomes of an expression's value, which decides how a command in it runs. `stream` is not captured.
 * `value` is, and a failure raises. `condition` and `status` do not raise, and `errors` hides stderr as well.
 */
export type Use = 'stream' | 'value' | 'condition' | 'status' | 'errors';

/** Each takes its values from one list, in order: a command those of its insertions, the others one function. */
export type StagePlan =
  | { readonly kind: 'command'; readonly syntax: Expression<'command'> }
  /** `source` is first if it is there. Its function gives the value that the next stage reads. */
  | { readonly kind: 'source' | 'each' | 'keep'; readonly text: string };

type Values = Iterator<Value, undefined>;

const NUMBER = new Type('Number');
const OPENINGS = { '<': FOR_READING, '>': FOR_WRITING, '>>': FOR_APPENDING };

/** Errors of commands that never ran, and so have not said why themselves. */
const unreported = new WeakSet<ScriptError>();

function expandCommand(
  process: Process,
  syntax: Expression<'command'>,
  values: Values,
): [string[], Redirection[]] {
  const argv = syntax.words.flatMap((word) => expandWord(process, word, values));
  const redirections = syntax.redirections.map((redirection) => {
    if ('copyOf' in redirection) return redirection;
    const paths = expandWord(process, redirection.target, values);
    if (paths.length !== 1) fail('io', `a redirection needs one file, but this gives ${paths.length}`);
    return { fd: redirection.fd, path: paths[0], open: OPENINGS[redirection.operator] };
  });
  return [argv, redirections];
}

function startError(process: Process, failure: StartFailure): ScriptError {
  if (failure.step === 'redirect') return new ScriptError('io', failure.message);
  const known = (): string[] => [
    ...OWN_COMMANDS.keys(),
    ...commandsOnPath(process.files, process.env.get('PATH')),
  ];
  const hint = failure.isUnknownCommand ? suggest(failure.subject, known()) : undefined;
  return new ScriptError('command', failure.message, hint).withStatus(statusOfLaunchFailure(failure.errno));
}

function endError(
  process: Process,
  { argv, redirections }: Stage,
  { failure, status, signal }: StageEnd,
): ScriptError {
  if (failure) {
    const error = startError(process, failure);
    if (!redirections?.some(({ fd }) => fd === 2)) unreported.add(error);
    return error;
  }
  const how = signal ? `was ended by a signal (${describeSignal(signal)})` : `failed with status ${status}`;
  return new ScriptError('command', `${argv[0]} ${how}`).withStatus(status);
}

/** For an error that `||` takes. A misspelt command should not pass in silence. */
export function* dismiss({ process }: Fiber, [error]: Value[]): Task {
  if (error instanceof ScriptError && unreported.delete(error))
    yield* process.write(2, `egg: ${error.message}\n`);
  return false;
}

/** One pipeline that is being put together and run. */
class Run {
  private readonly fiber: Fiber;
  private readonly stages: Stage[] = [];
  /** The first error or `exit` of a stage that runs Egg code. */
  private thrown: ScriptError | ExitRequest | undefined;
  private sourceIsSound: boolean | undefined;
  private readonly sourceKnown = new WaitQueue();

  constructor(fiber: Fiber, plans: readonly StagePlan[], values: Values) {
    this.fiber = fiber;
    for (const [index, plan] of plans.entries()) {
      const stage =
        plan.kind === 'command'
          ? this.command(plan.syntax, values, plans.length === 1)
          : this.code(plan, values);
      const isFed = index > 0 && plans[0].kind === 'source';
      this.stages.push(isFed ? { ...stage, ready: (child) => this.awaitSource(child, index === 1) } : stage);
    }
  }

  *finish(use: Use): Task {
    const { fiber, stages } = this;
    const { process } = fiber;
    const script = stateOf(fiber);
    if (stages[0].argv[0] === 'sleep') script.releaseJobs();
    const result =
      (yield* this.runInPlace(use)) ??
      (yield* runPipeline(process, stages, {
        captureStdout: use !== 'stream',
        captureStderr: use === 'stream' ? undefined : use === 'errors' ? 'hidden' : 'shown',
        jobs: script.isInteractive && process === script.process ? script.jobs : undefined,
      }));
    script.releaseJobs();
    if (this.thrown) throw this.thrown;

    const { ends } = result;
    const failed = ends.findLastIndex(
      ({ status, signal }, at) => status !== 0 && (signal !== SIGPIPE || at === ends.length - 1),
    );
    if (use === 'stream' || use === 'value') {
      if (failed >= 0) throw endError(process, stages[failed], ends[failed]);
      return use === 'stream' ? null : new Output(result.stdout, result.stderr, 0);
    }
    const silent = ends.filter(
      ({ failure }, at) => failure && unreported.has(endError(process, stages[at], ends[at])),
    );
    const complaints = encodeText(silent.map(({ failure }) => `egg: ${failure?.message}\n`).join(''));
    if (use !== 'errors') yield* process.write(2, complaints);
    return new Output(result.stdout, concatBytes([result.stderr, complaints]), ends[failed]?.status ?? 0);
  }

  /** `exec` and `fg` need the script's own process. Undefined for any other command. */
  private *runInPlace(use: Use): Task<PipelineResult | undefined> {
    const { process } = this.fiber;
    const script = stateOf(this.fiber);
    const [{ argv, redirections = [] }] = this.stages;
    if (this.stages.length > 1 || (argv[0] !== 'exec' && (argv[0] !== 'fg' || use !== 'stream')))
      return undefined;
    function* run(): Task<number | StartFailure> {
      if (argv[0] === 'fg') return yield* runOwnCommand(process, process, script, argv);
      return new StartFailure('launch', argv[1], yield* process.exec(argv.slice(1)));
    }
    const isLasting = argv[0] === 'exec' && argv.length === 1;
    const end = isLasting
      ? ((yield* redirect(process, redirections)) ?? 0)
      : yield* withRedirections(process, redirections, run);
    if (end instanceof StartFailure) throw startError(process, end);
    if (script.isInteractive && (end === 128 + SIGINT || end === 128 + SIGTSTP))
      throw new Interrupt(end - 128);
    return { ends: [{ status: end }], stdout: NO_BYTES, stderr: NO_BYTES };
  }

  private command(syntax: Expression<'command'>, values: Values, isAlone: boolean): Stage {
    const { process } = this.fiber;
    const [argv, redirections] = expandCommand(process, syntax, values);
    if (argv.length === 0) fail('value', 'the command is an empty List');
    if (argv[0] === 'exec' && !isAlone && argv.length > 1) return { argv: argv.slice(1), redirections };
    if (!OWN_COMMANDS.get(argv[0])?.run) return { argv, redirections };
    const script = stateOf(this.fiber);
    const keep = (request: ExitRequest): number => (this.thrown = request).status;
    function* body(child: Process): Syscall<number> {
      try {
        return yield* runOwnCommand(child, isAlone ? process : child, script, argv);
      } catch (thrown) {
        if (thrown instanceof ExitRequest) return keep(thrown);
        throw thrown;
      }
    }
    return { argv, redirections, body };
  }

  private code({ kind, text }: Exclude<StagePlan, { kind: 'command' }>, values: Values): Stage {
    const callback = values.next().value ?? null;
    if (!(callback instanceof Callable))
      fail('type', `${kind} needs a function, but this is ${aTypeOf(callback)}`);
    function* task(fiber: Fiber): Task<void> {
      yield* kind === 'source'
        ? feed(fiber.process, yield* call(callback, []))
        : filterLines(fiber, kind, callback);
    }
    const body = (child: Process): Syscall<number> =>
      runInChild(this.fiber, child, task, (thrown) => (this.thrown ??= thrown));
    return { argv: [text], env: this.fiber.process.env, body };
  }

  /** Commands start once their source has written or ended, and not at all if it failed before it wrote. */
  private *awaitSource(child: Process, isReader: boolean): Syscall<boolean> {
    const input = child.descriptors.get(0);
    if (isReader && input instanceof PipeEnd) {
      child.onExit(() => this.judgeSource(false));
      yield* child.retry(() => input.wouldBlock('read'));
      this.judgeSource(input.pipe.fill > 0 || !this.thrown);
    }
    while (this.sourceIsSound === undefined) yield this.sourceKnown;
    return this.sourceIsSound;
  }

  private judgeSource(isSound: boolean): void {
    this.sourceIsSound ??= isSound;
    this.sourceKnown.wakeAll();
  }
}

export function runCommands(
  fiber: Fiber,
  plans: readonly StagePlan[],
  values: readonly Value[],
  use: Use,
): Task {
  return new Run(fiber, plans, values.values()).finish(use);
}

/** A function that is called like a command. After the function come its insertions, then any piped value. */
export function* callWithWords(
  { process }: Fiber,
  syntax: Expression<'command'>,
  signature: Signature | undefined,
  [callee, ...rest]: Value[],
): Task {
  const values = rest.values();
  const [words, redirections] = expandCommand(process, syntax, values);
  const parameters = signature?.parameters ?? [];
  const collector = parameters.findIndex(({ kind }) => kind === 'rest');
  const args = words.map((word, index) => {
    const isCollected = collector >= 0 && index >= collector;
    const { name = '', type: declared = ANY } = parameters[isCollected ? collector : index] ?? {};
    // The library's `abs`, `min` and `max` take several types, and on a command line they mean numbers.
    if (signature && 'help' in signature && declared.isAny) return convertWord(word, NUMBER) ?? word;
    const type = isCollected ? (declared.args[0] ?? ANY) : declared;
    return (
      convertWord(word, type) ??
      fail('value', `the argument '${name}' must be ${withArticle(type.text)}, but it is ${briefly(word)}`)
    );
  });
  function* run(): Task {
    const value = yield* call(callee, [...args, ...values]);
    if (!redirections.some(({ fd }) => fd === 1)) return value;
    yield* feed(process, value);
    return null;
  }
  const result = yield* withRedirections(process, redirections, run);
  if (result instanceof StartFailure) throw startError(process, result);
  return result;
}
