// The life of a script: compile it, run its top level, then its `main` or its tests, and wait for its promises.
import { baseName } from '../../fs/paths.ts';
import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { ExitRequest, ScriptError } from '../../runtime/errors.ts';
import { Fiber } from '../../runtime/fiber.ts';
import { call, type Task } from '../../runtime/functions.ts';
import { runAsProcess } from '../../runtime/lifetime.ts';
import { runPipeline } from '../../runtime/pipeline.ts';
import { writeAll } from '../../runtime/streams.ts';
import type { Value } from '../../runtime/values.ts';
import { isError } from '../../syntax/diagnostic.ts';
import type { Source } from '../../syntax/span.ts';
import type { Script } from '../language.ts';
import { COMPILE_ERROR, Loader, renderProblems } from './loader.ts';
import type { Module } from './lowering/scope.ts';
import { CommandLine, UsageError } from './main-arguments.ts';
import { takeUnhandled, waitForPromises } from './running/promises.ts';
import { ScriptState, stateOf } from './running/state.ts';
import { renderUncaught } from './values/errors.ts';

const USAGE_ERROR = 2;

/** Says why it cannot, if it cannot. */
export function* compileOrComplain(
  process: Process,
  loader: Loader,
  ...args: Parameters<Loader['compile']>
): Syscall<Module | undefined> {
  const module = yield* loader.compile(...args);
  const errors = loader.takeProblems().filter(({ diagnostic }) => isError(diagnostic));
  if (!module) yield* process.write(2, renderProblems(errors));
  return module;
}

export function* cancelPromises(script: ScriptState): Syscall<void> {
  for (const promise of script.promises) promise.cancel();
  yield* waitForPromises(script);
}

/** Runs a task and the promises that it starts, prints what fails, and gives the status. */
function* runToEnd(fiber: Fiber, source: Source, task: Task<unknown>): Syscall<number> {
  const { process } = fiber;
  const script = stateOf(fiber);
  function* finish(): Task<number> {
    let status = 0;
    try {
      yield* task;
    } catch (thrown) {
      if (!(thrown instanceof ExitRequest)) throw thrown;
      status = thrown.status;
    }
    yield* waitForPromises(script);
    for (const error of takeUnhandled(script)) {
      yield* process.write(2, renderUncaught(error, source));
      status ||= error.status;
    }
    return status;
  }

  return yield* runAsProcess(fiber, finish(), function* (thrown) {
    if (thrown instanceof ScriptError) yield* process.write(2, renderUncaught(thrown, source));
    yield* cancelPromises(script);
  });
}

function* callMain(fiber: Fiber, { source, args }: Script, module: Module): Task<unknown> {
  const { signature, definition, variable, isMentioned } = module.scope.declared.get('main') ?? {};
  const main = variable?.cell?.value;
  if (!signature || !definition || !main || isMentioned) return null;
  const { parameters } = signature;
  if (parameters.length === 1 && parameters[0].name === 'args') {
    return yield* call(main, parameters[0].kind === 'rest' ? args : [stateOf(fiber).args]);
  }
  const program = baseName(source.name);
  const commandLine = new CommandLine(program, source, signature, definition);
  if (commandLine.wantsHelp(args)) return yield* writeAll(fiber.process, 1, commandLine.usage);
  let parsed: ReturnType<CommandLine['parse']>;
  try {
    parsed = commandLine.parse(args);
  } catch (thrown) {
    if (!(thrown instanceof UsageError)) throw thrown;
    yield* writeAll(fiber.process, 2, `${program}: ${thrown.problem}\n${commandLine.usage}`);
    throw new ExitRequest(USAGE_ERROR);
  }
  // What goes to `*rest` has no name, so it is put in its place among the others, with gaps for their defaults.
  const restAt = parameters.findIndex(({ kind }) => kind === 'rest');
  const leading = parameters.slice(0, Math.max(0, restAt)).map(({ name }) => parsed.named.get(name));
  for (const { name } of parameters.slice(0, leading.length)) parsed.named.delete(name);
  return yield* call(main, [...(leading as Value[]), ...parsed.surplus], parsed.named);
}

/** Each test is a child with its own copy of the files and the environment. */
function* runTests(fiber: Fiber, source: Source, tests: readonly [string, Value][]): Task<void> {
  let failures = 0;
  for (const [title, test] of tests) {
    const body = (child: Process): Syscall<number> => {
      child.isolateFiles();
      const script = new ScriptState(child, stateOf(fiber).args.items.map(String));
      return runToEnd(new Fiber(child, script), source, call(test, []));
    };
    const { ends } = yield* runPipeline(fiber.process, [{ argv: ['test', title], body }]);
    const passed = ends[0].status === 0;
    if (!passed) failures++;
    yield* writeAll(fiber.process, 1, `${passed ? 'ok' : 'FAIL'} ${title}\n`);
  }
  if (failures > 0) throw new ExitRequest(1);
}

export function* runScript(process: Process, script: Script, { isTest = false } = {}): Syscall<number> {
  const { source, path, args, debug } = script;
  const module = yield* compileOrComplain(process, new Loader(process, debug !== undefined), source, {
    path,
    isEntry: true,
  });
  if (!module) return COMPILE_ERROR;
  if (isTest) process.isolateFiles();
  const state = new ScriptState(process, args);
  const fiber = new Fiber(process, state, debug);
  state.tests = isTest ? [] : undefined;
  module.state = 'running';

  function* life(entry: Module): Task<void> {
    yield* call(entry.run, []);
    yield* state.tests ? runTests(fiber, source, state.tests) : callMain(fiber, script, entry);
  }
  return yield* runToEnd(fiber, source, life(module));
}
