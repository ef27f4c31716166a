// All the operators, and the ones that call something.
import type { Fiber } from '../../../runtime/fiber.ts';
import { Callable, type Outcome, type Task, valueOf } from '../../../runtime/functions.ts';
import { List, type Value } from '../../../runtime/values.ts';
import { invoke } from '../running/calls.ts';
import { capturing } from '../running/diversions.ts';
import { shellOf } from '../running/shell.ts';
import { asList, asProcess, refuse } from '../values/values.ts';
import { COLLECTION_OPERATORS } from './collections.ts';
import { type Definition, Operator } from './operator.ts';
import { SCALAR_OPERATORS } from './scalars.ts';

type Caller = (args: readonly Value[]) => Outcome;

/** A name that has come through a variable is no longer in any scope, so it can only be of a top-level function. */
function callerOf(fiber: Fiber, given: Value): Caller {
  if (typeof given !== 'string' && !(given instanceof Callable))
    refuse('a function, an operator or a command', given);
  const named =
    typeof given === 'string'
      ? (OPERATORS.get(given) ?? shellOf(fiber).script.scope.find(given)?.cell?.value)
      : given;
  const callee = named instanceof Callable ? named : given;
  return (args) => invoke(fiber, callee, args);
}

function* map([callee, list]: readonly Value[], fiber: Fiber): Task {
  const call = callerOf(fiber, callee);
  const results: Value[] = [];
  for (const item of asList(list).items.slice()) results.push(yield* valueOf(call([item])));
  return shellOf(fiber).settle(new List(results));
}

function* filter([callee, list]: readonly Value[], fiber: Fiber): Task {
  const call = callerOf(fiber, callee);
  const shell = shellOf(fiber);
  const kept: Value[] = [];
  for (const item of asList(list).items.slice()) {
    yield* valueOf(call([item]));
    if (shell.status === 0) kept.push(item);
  }
  return shell.settle(new List(kept));
}

function* reduce([callee, start, list]: readonly Value[], fiber: Fiber): Task {
  const call = callerOf(fiber, callee);
  let total = start;
  for (const item of asList(list).items.slice()) total = yield* valueOf(call([total, item]));
  return shellOf(fiber).settle(total);
}

function capture([callee, ...args]: readonly Value[], fiber: Fiber): Task {
  const call = callerOf(fiber, callee);
  return capturing(fiber, () => valueOf(call(args)));
}

const DEFINITIONS: readonly Definition[] = [
  ...SCALAR_OPERATORS,
  ...COLLECTION_OPERATORS,
  ['@map F list', 'A list of what F gives for each item.', map],
  ['@filter F list', 'A list of the items for which F succeeds.', filter],
  [
    '@reduce F start list',
    'Combines the items from the left, by calling F with the total and each item.',
    reduce,
  ],
  [
    '@call F v…',
    'Calls F, and gives its value.',
    ([callee, ...args], fiber) => callerOf(fiber, callee)(args),
  ],
  ['@capture F v…', 'Calls F, and gives what it prints.', capture],
  ['@alive p', 'Whether the process has not yet ended.', ([value]) => asProcess(value).job.state !== 'done'],
];

export const OPERATORS: ReadonlyMap<string, Operator> = new Map(
  DEFINITIONS.map((definition) => new Operator(definition)).map((operator) => [operator.name, operator]),
);
