import { fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { HostFunction, isValue, type Outcome, plural } from '../../../runtime/functions.ts';
import type { Value } from '../../../runtime/values.ts';
import { shellOf } from '../running/shell.ts';

/** As `@slice v start [count]`, which calls are held to; a line of help; and the code. */
export type Definition = readonly [
  usage: string,
  help: string,
  run: (args: readonly Value[], fiber: Fiber) => Outcome,
];

export class Operator extends HostFunction {
  readonly usage: string;
  readonly help: string;
  /** Its first argument is something to call, which a bareword may name. */
  readonly takesFunction: boolean;
  private readonly run: Definition[2];
  private readonly fewest: number;
  private readonly most: number;

  constructor([usage, help, run]: Definition) {
    const [name, ...parameters] = usage.split(' ');
    super(name, []);
    this.usage = usage;
    this.help = help;
    this.run = run;
    this.takesFunction = parameters[0] === 'F';
    this.fewest = parameters.filter((parameter) => /^\w+$/.test(parameter)).length;
    this.most = usage.includes('…') ? Infinity : parameters.length;
  }

  /** Code that gives a plain value succeeds as that does. Any other sets the status itself. */
  invoke(fiber: Fiber, args: readonly Value[]): Outcome {
    const { fewest, most } = this;
    if (args.length < fewest || args.length > most) {
      const [side, bound] = args.length < fewest ? ['at least ', fewest] : ['at most ', most];
      const wanted = (fewest === most ? '' : side) + plural(bound, 'argument');
      fail(
        'type',
        `${this.name} takes ${wanted}, but got ${args.length}`,
        `it is written ${this.usage}; nest operators in parentheses`,
      );
    }
    const outcome = this.run(args, fiber);
    return isValue(outcome) ? shellOf(fiber).settle(outcome) : outcome;
  }
}
