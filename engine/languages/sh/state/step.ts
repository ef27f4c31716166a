// Most of what a shell does cannot block, and a generator for each word would cost more than the work itself.
// So a step gives its result directly when it can, and otherwise a system call that will give it.
import { WaitQueue, type Syscall } from '../../../kernel/wait.ts';

export type Step<T> = T | Syscall<T>;

export function isPending<T>(step: Step<T>): step is Syscall<T> {
  return typeof step === 'object' && step !== null && (step as Partial<Syscall<T>>).next !== undefined;
}

export function* finished<T>(step: Step<T>): Syscall<T> {
  return isPending(step) ? yield* step : step;
}

/** `after`, for a step that is known to be pending. */
export function* later<T, U>(pending: Syscall<T>, next: (value: T) => Step<U>): Syscall<U> {
  const result = next(yield* pending);
  return isPending(result) ? yield* result : result;
}

export function after<T, U>(step: Step<T>, next: (value: T) => Step<U>): Step<U> {
  return isPending(step) ? later(step, next) : next(step);
}

function* finishEach<Item>(
  pending: Syscall<unknown>,
  rest: readonly Item[],
  visit: (item: Item) => Step<unknown>,
): Syscall<undefined> {
  yield* pending;
  for (const item of rest) {
    const step = visit(item);
    if (isPending(step)) yield* step;
  }
}

export function forEach<Item>(items: readonly Item[], visit: (item: Item) => Step<unknown>): Step<undefined> {
  for (let index = 0; index < items.length; index++) {
    const step = visit(items[index]);
    if (isPending(step)) return finishEach(step, items.slice(index + 1), visit);
  }
  return undefined;
}

/** Asks `drive` to run a call as the root of a new chain of generators. */
class Descent extends WaitQueue {
  readonly call: Syscall<void>;

  constructor(call: Syscall<void>) {
    super();
    this.call = call;
  }
}

/** Runs `call` without the host's stack growing, so that a script's recursion is bounded by our limit alone. */
export function* descend(call: Syscall<number>): Syscall<number> {
  let status = 0;
  yield new Descent(
    later(call, (result) => {
      status = result;
    }),
  );
  return status;
}

/** Every shell runs under this, which keeps the chains that `descend` starts on a stack of its own. */
export function* drive<T>(root: Syscall<T>): Syscall<T> {
  const stack: Syscall<unknown>[] = [root];
  let thrown: { error: unknown } | undefined;
  for (;;) {
    const top = stack[stack.length - 1];
    let step;
    try {
      step = thrown ? top.throw(thrown.error) : top.next();
      thrown = undefined;
    } catch (error) {
      if (stack.pop() === root) throw error;
      thrown = { error };
      continue;
    }
    if (step.done) {
      if (stack.pop() === root) return step.value as T;
    } else if (step.value instanceof Descent) stack.push(step.value.call);
    else {
      try {
        yield step.value;
      } catch (error) {
        thrown = { error };
      }
    }
  }
}
