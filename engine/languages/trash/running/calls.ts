// Calls: of a function, a builtin or a command. Which one it is may only be known as it runs.
import { statusOfLaunchFailure } from '../../../kernel/exec.ts';
import { fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { Call, Callable, type Outcome, type Task, valueOf } from '../../../runtime/functions.ts';
import { redirect, type Redirection, StartFailure } from '../../../runtime/redirections.ts';
import type { Value } from '../../../runtime/values.ts';
import { commandWords, textOf } from '../values/text.ts';
import { describe, Numeral } from '../values/values.ts';
import { findBuiltin, spliced } from './builtins.ts';
import { beginRedirections, capturing } from './diversions.ts';
import { runInForeground } from './processes.ts';
import { placeOf, shellOf } from './shell.ts';

/** What becomes of a command. A `final` one is all that is left of its process, and takes its place. */
export type Use = 'plain' | 'captured' | 'final';

const NONE: readonly Redirection[] = [];

function* redirected(fiber: Fiber, redirections: readonly Redirection[], body: () => Outcome): Task {
  const diversion = yield* beginRedirections(fiber, redirections);
  try {
    return diversion && (yield* valueOf(body()));
  } finally {
    diversion?.end();
  }
}

function* become(fiber: Fiber, argv: readonly string[], redirections: readonly Redirection[]): Task {
  const { process } = fiber;
  const failure =
    (yield* redirect(process, redirections)) ??
    new StartFailure('launch', argv[0], yield* process.exec(argv));
  yield* process.write(2, `${placeOf(fiber)}: ${failure.message}\n`);
  return shellOf(fiber).finish(failure.step === 'launch' ? statusOfLaunchFailure(failure.errno) : 1);
}

function* runCommand(
  fiber: Fiber,
  name: string,
  args: readonly Value[],
  use: Use,
  redirections: readonly Redirection[],
): Task {
  if (name === 'command' && args.length > 0) {
    const [first = '', ...rest] = spliced(args);
    return yield* runCommand(fiber, textOf(first, fiber.process.limits), rest, use, redirections);
  }
  const builtin = findBuiltin(name, args);
  if (builtin) {
    const finish = function* (): Task {
      return shellOf(fiber).finish(yield* builtin(fiber, args));
    };
    const run = (): Task => redirected(fiber, redirections, finish);
    return yield* use === 'captured' ? capturing(fiber, run) : run();
  }
  const argv = [name, ...commandWords(args, fiber.process.limits)];
  if (use === 'final') return yield* become(fiber, argv, redirections);
  return yield* runInForeground(fiber, [{ argv, redirections }], use === 'captured');
}

export function invoke(
  fiber: Fiber,
  callee: Value,
  args: readonly Value[],
  use: Use = 'plain',
  redirections = NONE,
): Outcome {
  if (typeof callee === 'string') return runCommand(fiber, callee, args, use, redirections);
  if (!(callee instanceof Callable)) {
    return fail(
      'type',
      `${describe(callee)} cannot be called`,
      'operators come first, as in @add 1 2; for one command, set a variable with env A=1 COMMAND',
    );
  }
  const hasNumerals = args.some((value) => value instanceof Numeral);
  const call = new Call(
    callee,
    hasNumerals ? args.map((value) => (value instanceof Numeral ? Number(value.spelling) : value)) : args,
  );
  return redirections.length === 0 ? call : redirected(fiber, redirections, () => call);
}
