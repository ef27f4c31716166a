// `[[ … ]]` and `(( … ))`.
import type { Syscall } from '../../../kernel/wait.ts';
import { escapePattern } from '../../../text/pattern.ts';
import { compileExtended, escapeExtended, RegexSyntaxError } from '../../../text/posix-regex.ts';
import { evaluate } from '../arithmetic/evaluate.ts';
import { matches } from '../expand/strings.ts';
import type { Expander } from '../expand/values.ts';
import { compileEscaped, compileInteger, compileText } from '../expand/words.ts';
import { IndexedArray } from '../state/arrays.ts';
import { fromUnits, toUnits } from '../state/characters.ts';
import { ArithmeticError, AssignmentError } from '../state/errors.ts';
import type { Run, Shell } from '../state/shell.ts';
import { after, later, type Step } from '../state/step.ts';
import { INDEXED } from '../state/variables.ts';
import type { CommandOf, Condition, Word } from '../syntax/ast.ts';
import { leaf } from './leaf.ts';
import { COMPARISONS, testBinary, testUnary } from './predicates.ts';
import { closingSubstitutions } from './redirect.ts';
import { masked, trace } from './trace.ts';

const BAD_REGEX = 2;

/** An error of arithmetic fails the command `name`, and nothing more. */
export function failArithmetic(shell: Shell, name: string, error: unknown): number {
  if (error instanceof ArithmeticError) shell.warn(`${name}: ${error.message}`);
  else if (error instanceof AssignmentError) shell.reportOnce(error);
  else throw error;
  return 1;
}

/** Gives 0 if the expression is not zero, 1 if it is, and `failure` if it has no value. */
export function compileCalculation(expression: Word, failure = 1): Run {
  const calculate = compileInteger(expression, (shell, text) => trace(shell, `(( ${masked(shell, text)} ))`));
  function* finish(shell: Shell, pending: Syscall<unknown>): Syscall<number> {
    try {
      return (yield* pending) ? 0 : 1;
    } catch (error) {
      return failure * failArithmetic(shell, '((', error);
    }
  }
  return (shell) => {
    try {
      const value = calculate(shell);
      return typeof value === 'object' ? finish(shell, value) : value ? 0 : 1;
    } catch (error) {
      return failure * failArithmetic(shell, '((', error);
    }
  };
}

function matchRegex(shell: Shell, text: string, source: string): number {
  let match;
  try {
    const regex = compileExtended(toUnits(shell, source), shell.options.nocasematch);
    shell.process.kernel.checkpoint();
    match = regex.exec(toUnits(shell, text));
  } catch (error) {
    if (error instanceof RegexSyntaxError) return BAD_REGEX;
    throw error;
  }
  const groups = shell.variables.ownIn('BASH_REMATCH', shell.variables.global);
  groups.value = new IndexedArray(Array.from(match ?? [], (group) => fromUnits(group ?? '')));
  groups.flags = INDEXED;
  return match ? 0 : 1;
}

function comparerOf(operator: string): (shell: Shell, left: string, right: string) => number {
  if (operator === '=~') return matchRegex;
  if (operator.endsWith('=')) {
    const wanted = operator !== '!=';
    return (shell, left, right) => (matches(shell, left, right, true) === wanted ? 0 : 1);
  }
  const compare = COMPARISONS.get(operator);
  if (!compare) return (shell, left, right) => (testBinary(shell, operator, left, right) ? 0 : 1);
  return (shell, left, right) => {
    try {
      return compare(evaluate(shell, left), evaluate(shell, right)) ? 0 : 1;
    } catch (error) {
      return failArithmetic(shell, '[[', error);
    }
  };
}

function traceTest(shell: Shell, negation: string, words: readonly string[]): void {
  trace(shell, `[[ ${negation}${words.map((word) => masked(shell, word) || "''").join(' ')} ]]`);
}

function compileBinary(operator: string, left: Word, right: Word, negation: string): Run {
  const compare = comparerOf(operator);
  const escape = operator === '=~' ? escapeExtended : operator.endsWith('=') ? escapePattern : undefined;
  const leftOf = compileText(left.parts);
  const rightOf: Expander<string> = escape ? compileEscaped(right, escape) : compileText(right.parts);
  const withBoth = (shell: Shell, first: string, second: string): number => {
    if (shell.options.xtrace)
      traceTest(shell, negation, [first, operator, masked(shell, second.replace(/\\(.)/g, '$1'), second)]);
    return compare(shell, first, second);
  };
  const withLeft = (shell: Shell, first: string): Step<number> => {
    const second = rightOf(shell);
    return typeof second === 'string'
      ? withBoth(shell, first, second)
      : later(second, (known) => withBoth(shell, first, known));
  };
  return (shell) => {
    const first = leftOf(shell);
    return typeof first === 'string'
      ? withLeft(shell, first)
      : later(first, (known) => withLeft(shell, known));
  };
}

function compileCondition(condition: Condition, words: Word[], negation = ''): Run {
  switch (condition.type) {
    case 'unary': {
      const { operator, operand } = condition;
      const operandOf = compileText(operand.parts);
      words.push(operand);
      return (shell) =>
        after(operandOf(shell), (text) => {
          if (shell.options.xtrace) traceTest(shell, negation, [operator, text]);
          return testUnary(shell, operator, text) ? 0 : 1;
        });
    }
    case 'binary':
      words.push(condition.left, condition.right);
      return compileBinary(condition.operator, condition.left, condition.right, negation);
    case 'group':
      return compileCondition(condition.operand, words);
    case 'not': {
      const run = compileCondition(condition.operand, words, '! ');
      return (shell) => after(run(shell), (status) => (status === 0 ? 1 : 0));
    }
    default: {
      const runs = condition.operands.map((operand) => compileCondition(operand, words));
      const goesOnAfterSuccess = condition.type === '&&';
      const from = (shell: Shell, index: number): Step<number> =>
        after(runs[index](shell), (status) =>
          index + 1 < runs.length && (status === 0) === goesOnAfterSuccess ? from(shell, index + 1) : status,
        );
      return (shell) => from(shell, 0);
    }
  }
}

export function compileConditional(command: CommandOf<'conditional'>): Run {
  const words: Word[] = [];
  const run = compileCondition(command.condition, words);
  return leaf(command, closingSubstitutions(words, run));
}
