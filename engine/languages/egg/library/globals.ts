import { ExitRequest, fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { bindArguments, HostFunction, type NamedArguments, type Task } from '../../../runtime/functions.ts';
import { TextInput, writeAll } from '../../../runtime/streams.ts';
import { Float, List, type Value } from '../../../runtime/values.ts';
import { runCommands } from '../running/commands.ts';
import { stateOf } from '../running/state.ts';
import { say } from '../running/streams.ts';
import { Applied } from '../values/functions.ts';
import { type Int, type Numeric, toDouble } from '../values/numbers.ts';
import { aTypeOf, ENV, type Path, plain, STDIN } from '../values/objects.ts';
import { MILLISECOND, Quantity } from '../values/quantity.ts';
import { Builtin, section } from './declare.ts';
import { extreme } from './lists.ts';
import { absolute } from './scalars.ts';

const IDENTITY = new Builtin(['value(v)', '', (value: Value) => value]);

/** `each $ f` where it is not written as a stage: a function that runs a value's lines through `f`. */
class LineFunction extends HostFunction {
  private readonly kind: 'each' | 'keep';
  private readonly callback: Value;

  constructor(kind: 'each' | 'keep', callback: Value) {
    super(kind, [{ name: 'lines', kind: 'required' }]);
    this.kind = kind;
    this.callback = callback;
  }

  invoke(fiber: Fiber, args: readonly Value[], named?: NamedArguments): Task {
    const [lines = null] = bindArguments(this, args, named);
    const plans = [{ kind: 'source', text: 'value' } as const, { kind: this.kind, text: this.kind }];
    return runCommands(fiber, plans, [new Applied(IDENTITY, lines), this.callback], 'value');
  }
}

function* input(prompt: string | undefined, fiber: Fiber): Task {
  if (prompt) yield* writeAll(fiber.process, 1, prompt);
  stateOf(fiber).releaseJobs();
  return (yield* TextInput.of(fiber.process).line(fiber.process, false)) ?? null;
}

function* sleep({ amount }: Quantity, fiber: Fiber): Task {
  if (!(amount >= 0)) fail('value', 'the time to sleep cannot be negative');
  stateOf(fiber).releaseJobs();
  yield* fiber.process.sleep(amount / MILLISECOND);
  return null;
}

function exit(code: Int | undefined): never {
  throw new ExitRequest(Number(BigInt(code ?? 0) & 0xffn));
}

function pick(first: Value, others: List, direction: 1 | -1): Value {
  const all = others.items.length > 0 ? new List([first, ...others.items]) : plain(first);
  return all instanceof List
    ? extreme(all, direction)
    : fail('type', `give several values or one List, not ${aTypeOf(all)}`);
}

function squareRoot(value: Numeric): Float {
  const double = toDouble(value);
  return double < 0 ? fail('value', 'a negative number has no square root') : new Float(Math.sqrt(double));
}

export const GLOBALS = section(
  'Global functions',
  'A script may declare these names for itself, but for `say` and `warn`.',
  [
    [
      'say(*values): Nil',
      'Prints the values with spaces between them, and a newline. `say x` needs no parentheses.',
      ({ items }: List, fiber: Fiber) => say(fiber, 1, items),
    ],
    ['warn(*values): Nil', 'As `say`, on stderr.', ({ items }: List, fiber: Fiber) => say(fiber, 2, items)],
    [
      'input(prompt?: Str): Str?',
      'Prints the prompt and reads a line. At the end of input it gives nil.',
      input,
    ],
    ['exit(code?: Int)', 'Ends the script, once `finally` and `with` have cleaned up.', exit],
    ['sleep(time: Time): Nil', 'Waits, as in `sleep(500ms)`.', sleep],
    ['abs(x)', 'A number, size or time without its sign.', absolute],
    [
      'min(first, *others)',
      'The least of the arguments, or of one List.',
      (first: Value, others: List) => pick(first, others, -1),
    ],
    [
      'max(first, *others)',
      'The greatest of the arguments, or of one List.',
      (first: Value, others: List) => pick(first, others, 1),
    ],
    ['sqrt(x: Number): Float', 'The square root.', squareRoot],
    ['now: Time', 'The time since the epoch.', () => new Quantity('Time', Date.now() * MILLISECOND)],
    ['random: Float', 'A Float from 0 up to, but not including, 1.', () => new Float(Math.random())],
    [
      'each(f: Fn)',
      'A pipeline stage that writes `f(line)` for each line as it arrives, unless that is nil.',
      (f: Value) => new LineFunction('each', f),
    ],
    [
      'keep(f: Fn)',
      'A pipeline stage that passes on the lines for which `f` is truthy.',
      (f: Value) => new LineFunction('keep', f),
    ],
    ['Path(text: Path): Path', 'The Path that a Str spells.', (path: Path) => path],
  ],
);

/** Each is read by calling it. */
export const GLOBAL_VALUES = section(
  'Global values',
  'Like any variable, these need `@` where they stand alone at a command position.',
  [
    ['args: [Str]', "The script's arguments.", (fiber: Fiber) => stateOf(fiber).args],
    ['env: Env', 'The environment variables.', () => ENV],
    ['stdin: Stdin', 'Standard input.', () => STDIN],
  ],
);

export const STDIN_MEMBERS = section('stdin', '`for line in stdin` takes each line as it arrives.', [
  [
    'read: Str',
    'All the rest of the input.',
    (_self: Value, { process }: Fiber) => TextInput.of(process).all(process),
  ],
]);
