import type { Fiber } from '../../../runtime/fiber.ts';
import { call, type Task } from '../../../runtime/functions.ts';
import type { Value } from '../../../runtime/values.ts';
import { ScriptError } from '../../../runtime/errors.ts';
import { type EggPromise, startPromise } from '../running/promises.ts';
import { caughtValue } from '../values/errors.ts';
import { section } from './declare.ts';

/** A promise of what `next` makes of the source's value. A failure or a cancellation passes on untouched. */
function chain(source: EggPromise, name: string, fiber: Fiber, next: (value: Value) => Task): EggPromise {
  source.markHandled();
  return startPromise(fiber, name, function* (_fiber, promise) {
    yield* source.wait();
    if (source.state !== 'cancelled') return yield* next(source.result());
    promise.settle('cancelled');
    return null;
  });
}

function success(source: EggPromise, f: Value, fiber: Fiber): EggPromise {
  return chain(source, '.success', fiber, function* (value) {
    yield* call(f, [value]);
    return value;
  });
}

function recover(source: EggPromise, f: Value, fiber: Fiber): EggPromise {
  source.markHandled();
  return startPromise(fiber, '.error', function* () {
    yield* source.wait();
    try {
      return source.result();
    } catch (thrown) {
      if (!(thrown instanceof ScriptError)) throw thrown;
      return yield* call(f, [caughtValue(thrown)]);
    }
  });
}

export const PROMISE_MEMBERS = section(
  'Promise',
  '`~(expression)` and `~{ block }` start a job and give its Promise. A script waits for its promises, and fails if one failed unhandled.',
  [
    ['await', 'Waits, and gives its value or raises its error.', (promise: EggPromise) => promise.await()],
    [
      'then(f: Fn): Promise',
      'A promise of `f(value)`.',
      (source: EggPromise, f: Value, fiber: Fiber) =>
        chain(source, '.then', fiber, (value) => call(f, [value])),
    ],
    ['success(f: Fn): Promise', 'Calls `f(value)`, and passes the value on.', success],
    ['error(f: Fn): Promise', 'Turns a failure into `f(error)`.', recover],
    ['state: Str', '`"running"`, `"done"`, `"failed"` or `"cancelled"`.', ({ state }: EggPromise) => state],
    [
      'cancel!: Bool',
      'Stops the job and its commands, and says whether that was in time.',
      (promise: EggPromise) => promise.cancel(),
    ],
  ],
);
