// Arithmetic expressions, compiled once to closures.
import {
  assign,
  assignElement,
  findVariable,
  getElement,
  getScalar,
  isAssociative,
} from '../state/access.ts';
import type { Key } from '../state/arrays.ts';
import { ArithmeticError, FatalError } from '../state/errors.ts';
import { add, plainInteger, type Integer } from '../state/integer.ts';
import type { Shell } from '../state/shell.ts';
import { negate, OPERATORS } from './operators.ts';
import { arithmeticError, parseArithmetic, type Expression, type Place } from './parse.ts';

/** `holes` are the numbers that the expression's expansions gave. */
export type Calculation = (shell: Shell, holes: readonly number[]) => Integer;

export const NO_HOLES: readonly number[] = [];
const HOLES = /\0(\d+)\0/g;
const NEEDS_EXPANDING = /[$`"'\\]/;
/** How many variables may name one another in turn. */
const DEEPEST_RECURSION = 1024;
const CACHE_SIZE = 1000;

const cache = new Map<string, Calculation>();
let recursionDepth = 0;

function fill(text: string, holes: readonly number[]): string {
  return holes.length === 0 ? text : text.replace(HOLES, (_, index: string) => String(holes[Number(index)]));
}

/** A variable's text is itself an expression. */
function numberIn(shell: Shell, name: string, text: string | undefined): Integer {
  if (text === undefined && shell.options.nounset && findVariable(shell, name)?.value === undefined) {
    throw new FatalError(`${name}: unbound variable`);
  }
  return text ? evaluate(shell, text) : 0;
}

function compileKey(name: string, subscript: string): (shell: Shell, holes: readonly number[]) => Key {
  const needsExpanding = NEEDS_EXPANDING.test(subscript);
  let index: Calculation | undefined;
  return (shell, holes) => {
    const associative = isAssociative(shell, name);
    if (needsExpanding) return shell.effects.subscript(shell, fill(subscript, holes), associative);
    if (associative) return fill(subscript, holes);
    index ??= compileTemplate(subscript) ?? ((inner, values) => evaluate(inner, fill(subscript, values)));
    return index(shell, holes);
  };
}

function compileRead({ name, subscript }: Place): Calculation {
  if (subscript === undefined) return (shell) => numberIn(shell, name, getScalar(shell, name));
  const key = compileKey(name, subscript);
  return (shell, holes) => numberIn(shell, name, getElement(shell, name, key(shell, holes)));
}

/** Stores what `change` makes of the old value, which is read only if `readsOld`. */
function compileUpdate(
  { name, subscript }: Place,
  readsOld: boolean,
  change: (shell: Shell, holes: readonly number[], old: Integer) => Integer,
): Calculation {
  if (subscript === undefined) {
    return (shell, holes) => {
      const value = change(shell, holes, readsOld ? numberIn(shell, name, getScalar(shell, name)) : 0);
      assign(shell, name, `${value}`);
      return value;
    };
  }
  const keyOf = compileKey(name, subscript);
  return (shell, holes) => {
    const key = readsOld ? keyOf(shell, holes) : undefined;
    const value = change(
      shell,
      holes,
      key === undefined ? 0 : numberIn(shell, name, getElement(shell, name, key)),
    );
    assignElement(shell, name, key ?? keyOf(shell, holes), `${value}`);
    return value;
  };
}

/** The right operand of `operator`, refusing the values for which it has no result. */
function compileOperand(text: string, operator: string, operand: Expression, at: number): Calculation {
  const right = compile(text, operand);
  if (operator !== '/' && operator !== '%' && operator !== '**') return right;
  const isPower = operator === '**';
  return (shell, holes) => {
    const value = right(shell, holes);
    if (isPower ? value >= 0 : value !== 0) return value;
    const problem = isPower ? 'exponent less than 0' : 'division by 0';
    throw arithmeticError(fill(text, holes), problem, fill(text.slice(0, at), holes).length);
  };
}

function compileUnary(operator: string, operand: Calculation): Calculation {
  if (operator === '-') return (shell, holes) => negate(operand(shell, holes));
  if (operator === '!') return (shell, holes) => (operand(shell, holes) ? 0 : 1);
  return operator === '~' ? (shell, holes) => add(negate(operand(shell, holes)), -1) : operand;
}

function compile(text: string, node: Expression): Calculation {
  switch (node.type) {
    case 'number': {
      const { value } = node;
      return () => value;
    }
    case 'hole': {
      const { index } = node;
      return (_, holes) => holes[index];
    }
    case 'place':
      return compileRead(node);
    case 'unary':
      return compileUnary(node.operator, compile(text, node.operand));
    case 'step': {
      const { change } = node;
      const update = compileUpdate(node.place, true, (_shell, _holes, old) => add(old, change));
      return node.isPrefix ? update : (shell, holes) => add(update(shell, holes), -change);
    }
    case 'choice': {
      const [test, yes, no] = [node.test, node.yes, node.no].map((part) => compile(text, part));
      return (shell, holes) => (test(shell, holes) ? yes(shell, holes) : no(shell, holes));
    }
    case 'assign': {
      const right = compileOperand(text, node.operator, node.right, node.at);
      if (node.operator === '') return compileUpdate(node.place, false, right);
      const apply = OPERATORS[node.operator];
      return compileUpdate(node.place, true, (shell, holes, old) => apply(old, right(shell, holes)));
    }
    case 'binary': {
      const left = compile(text, node.left);
      const right = compileOperand(text, node.operator, node.right, node.at);
      if (node.operator === '&&')
        return (shell, holes) => (left(shell, holes) && right(shell, holes) ? 1 : 0);
      if (node.operator === '||')
        return (shell, holes) => (left(shell, holes) || right(shell, holes) ? 1 : 0);
      const apply = OPERATORS[node.operator];
      return (shell, holes) => apply(left(shell, holes), right(shell, holes));
    }
  }
}

/** Gives nothing if the text is no expression as it stands, holes and all. */
export function compileTemplate(text: string): Calculation | undefined {
  try {
    return compile(text, parseArithmetic(text));
  } catch (error) {
    if (error instanceof ArithmeticError) return undefined;
    throw error;
  }
}

/** Evaluates text that has already been expanded. */
export function evaluate(shell: Shell, text: string): Integer {
  const plain = plainInteger(text);
  if (plain !== undefined) return plain;
  let calculation = cache.get(text);
  if (!calculation) {
    calculation = compile(text, parseArithmetic(text));
    if (cache.size >= CACHE_SIZE) cache.clear();
    cache.set(text, calculation);
  }
  if (recursionDepth >= DEEPEST_RECURSION)
    throw arithmeticError(text, 'expression recursion level exceeded', 0);
  recursionDepth++;
  try {
    return calculation(shell, NO_HOLES);
  } finally {
    recursionDepth--;
  }
}
