// Parameter expansion: from `$name` or `${…}` to a string, or to a list of them.
import { escapePattern } from '../../../text/pattern.ts';
import {
  assign,
  assignElement,
  findVariable,
  getElement,
  getScalar,
  getValue,
  isAssociative,
  isWholeArray,
  itemsOf,
  resolve,
} from '../state/access.ts';
import { IndexedArray, type Key } from '../state/arrays.ts';
import { charactersOf } from '../state/characters.ts';
import { variableNames } from '../state/describe.ts';
import { FatalError, ShellError } from '../state/errors.ts';
import { add, type Integer } from '../state/integer.ts';
import { OPTION_LETTERS } from '../state/options.ts';
import type { Shell } from '../state/shell.ts';
import { after, isPending, later, type Step } from '../state/step.ts';
import { NAMEREF } from '../state/variables.ts';
import type { Operation, Parameter, Word } from '../syntax/ast.ts';
import { isName, parseReference } from '../syntax/names.ts';
import { joinerOf } from './fields.ts';
import { escapeReplacement, recase, replace, substring, trim } from './strings.ts';
import { transform } from './transform.ts';
import {
  List,
  mapValue,
  USE_OPERAND,
  type Expander,
  type Found,
  type Operands,
  type Outcome,
} from './values.ts';

const SPECIAL_NAME = /^(?:\d+|[@*#?$!-])$/;

function optionLetters(shell: Shell): string {
  const letters = Array.from(OPTION_LETTERS, ([letter, name]) => (shell.options[name] ? letter : '')).join(
    '',
  );
  return letters.replace(/^[a-h]*/, shell.origin.interactive ? '$&i' : '$&') + shell.origin.mode;
}

function compileSpecial(name: string): (shell: Shell) => Found {
  switch (name) {
    case '@':
    case '*':
      return (shell) => new List(shell.args, name === '*');
    case '#':
      return (shell) => `${shell.argumentCount}`;
    case '?':
      return (shell) => `${shell.status}`;
    case '$':
      return (shell) => `${shell.origin.pid}`;
    case '!':
      return (shell) => shell.lastBackground?.toString();
    case '-':
      return optionLetters;
  }
  const index = Number(name) - 1;
  return index < 0
    ? (shell) => shell.scriptName
    : ({ positionals }) => positionals.items[positionals.start + index];
}

/** How messages name it. */
function labelOf({ name, subscript }: Parameter): string {
  return subscript === undefined ? name : `${name}[${subscript}]`;
}

function unbound(parameter: Parameter): FatalError {
  const sign = !parameter.braced && !isName(parameter.name) ? '$' : '';
  return new FatalError(`${sign}${labelOf(parameter)}: unbound variable`);
}

function compileKey({ name, subscript = '' }: Parameter, operands: Operands): Expander<Key> {
  const key = operands.subscript(subscript);
  return (shell) => key(shell, isAssociative(shell, name));
}

/** The value, or undefined if it is unset. */
function compileLookup(parameter: Parameter, operands: Operands): Expander<Found> {
  const { name, subscript } = parameter;
  if (SPECIAL_NAME.test(name)) return compileSpecial(name);
  if (subscript === undefined) return (shell) => getScalar(shell, name);
  if (isWholeArray(subscript)) return (shell) => new List(itemsOf(getValue(shell, name)), subscript === '*');
  const keyOf = compileKey(parameter, operands);
  return (shell) => {
    const key = keyOf(shell);
    return isPending(key)
      ? later(key, (known) => getElement(shell, name, known))
      : getElement(shell, name, key);
  };
}

/** The same, but under `set -u` an unset value is an error. */
function compileRequired(parameter: Parameter, operands: Operands): Expander<Found> {
  const { name } = parameter;
  const check = (shell: Shell, value: Found): Found => {
    if (value === undefined && shell.options.nounset) throw unbound(parameter);
    return value;
  };
  if (parameter.subscript === undefined && isName(name))
    return (shell) => getScalar(shell, name) ?? check(shell, undefined);
  return chain(compileLookup(parameter, operands), check);
}

function chain<T, U>(first: Expander<T>, next: (shell: Shell, value: T) => Step<U>): Expander<U> {
  return (shell) => {
    const value = first(shell);
    return isPending(value) ? later(value, (known) => next(shell, known)) : next(shell, value);
  };
}

function compileLength(parameter: Parameter, operands: Operands): Expander<string> {
  const { name, subscript } = parameter;
  if (isWholeArray(subscript)) {
    return (shell) => {
      const value = getValue(shell, name);
      if (value === undefined && shell.options.nounset) throw unbound(parameter);
      return typeof value === 'object' ? `${value.size}` : value === undefined ? '0' : '1';
    };
  }
  return chain(compileLookup(parameter, operands), (shell, value) => {
    if (
      value === undefined &&
      shell.options.nounset &&
      (subscript === undefined || getValue(shell, name) === undefined)
    ) {
      throw unbound(parameter);
    }
    return `${value instanceof List ? value.items.length : charactersOf(shell, value ?? '').length}`;
  });
}

function compileDefault(
  parameter: Parameter,
  { operator, orEmpty, word }: Operation & { type: 'default' },
  operands: Operands,
): Expander<Outcome> {
  const { name, subscript } = parameter;
  const isMissing = (shell: Shell, value: Found): boolean => {
    if (!(value instanceof List)) return value === undefined || (orEmpty && value === '');
    if (value.items.length === 0) return true;
    const joinsToNothing =
      value.items.length === 1 || (value.star && operands.quoted && joinerOf(shell) === '');
    return orEmpty && joinsToNothing && value.items.every((item) => item === '');
  };
  const lookup = compileLookup(parameter, operands);
  if (operator === '-')
    return chain(lookup, (shell, value) => (isMissing(shell, value) ? USE_OPERAND : value));
  if (operator === '+')
    return chain(lookup, (shell, value) => (isMissing(shell, value) ? value : USE_OPERAND));

  const operand = operands.text(word);
  const keyOf = subscript === undefined ? undefined : compileKey(parameter, operands);
  const remedy = (shell: Shell, text: string): Step<Found> => {
    if (operator === '?') {
      const reason =
        word.parts.length > 0 ? text : orEmpty ? 'parameter null or not set' : 'parameter not set';
      throw new FatalError(`${labelOf(parameter)}: ${reason}`);
    }
    if (!isName(name)) throw new ShellError(`$${name}: cannot assign in this way`);
    if (isWholeArray(subscript) && !isAssociative(shell, name)) {
      throw new ShellError(`${labelOf(parameter)}: bad array subscript`);
    }
    if (!keyOf) {
      assign(shell, name, text);
      return getScalar(shell, name);
    }
    return after(keyOf(shell), (key) => {
      assignElement(shell, name, key, text);
      return getElement(shell, name, key);
    });
  };
  return chain(lookup, (shell, value) => (isMissing(shell, value) ? chain(operand, remedy)(shell) : value));
}

function sliceList(
  shell: Shell,
  name: string,
  star: boolean,
  offset: Integer,
  length: number | undefined,
): Found {
  const value = isName(name) ? getValue(shell, name) : new IndexedArray([shell.scriptName, ...shell.args]);
  if (typeof value === 'string') return substring(shell, value, Number(offset), length);
  const array = value instanceof IndexedArray ? value : new IndexedArray(itemsOf(value));
  let start = offset < 0 ? add(array.end, offset) : offset;
  // bash counts an associative array's items from one, and takes zero as one too.
  if (array !== value && start > 0) start = add(start, -1);
  if (start < 0 || start > array.end || array.size === 0) return new List([], star);
  if (length !== undefined && length < 0) throw new ShellError(`${length}: substring expression < 0`);
  return new List(array.slice(start, length ?? Infinity), star);
}

function compileSlice(
  parameter: Parameter,
  from: Word,
  count: Word | undefined,
  operands: Operands,
): Expander<Found> {
  const { name, subscript } = parameter;
  const offsetOf = operands.integer(from);
  const lengthOf = count && operands.integer(count);
  const withBounds = (shell: Shell, cut: (offset: Integer, length?: number) => Found): Step<Found> =>
    after(offsetOf(shell), (offset) =>
      lengthOf ? after(lengthOf(shell), (length) => cut(offset, Number(length))) : cut(offset),
    );
  if (isWholeArray(subscript ?? name)) {
    const star = (subscript ?? name) === '*';
    return (shell) => withBounds(shell, (offset, length) => sliceList(shell, name, star, offset, length));
  }
  return chain(compileRequired(parameter, operands), (shell, value) =>
    typeof value === 'string'
      ? withBounds(shell, (offset, length) => substring(shell, value, Number(offset), length))
      : value,
  );
}

/** `${!name}`: the value names the parameter that is expanded. */
function compileIndirect(parameter: Parameter, operands: Operands): Expander<Outcome> {
  const { name, subscript, operation } = parameter;
  let last: { readonly target: string; readonly expand: Expander<Outcome> } | undefined;
  const follow = chain(compileLookup(parameter, operands), (shell, value): Step<Outcome> => {
    const target =
      value instanceof List ? (value.items.length > 0 ? value.items.join(' ') : undefined) : value;
    if (target === undefined) {
      if (isName(name) && !findVariable(shell, name))
        throw new ShellError(`${labelOf(parameter)}: invalid indirect expansion`);
      // No variable has this name, so it stands for one that is unset.
      return compileParameter(
        { type: 'parameter', name: `!${name}`, braced: true, operation },
        operands,
      )(shell);
    }
    if (last?.target !== target) {
      const reference = SPECIAL_NAME.test(target) ? { name: target } : parseReference(target);
      if (!reference) throw new ShellError(`${target}: invalid variable name`);
      last = {
        target,
        expand: compileParameter({ type: 'parameter', braced: true, ...reference, operation }, operands),
      };
    }
    return last.expand(shell);
  });
  if (subscript !== undefined || operation) return follow;
  return (shell) => {
    const variable = shell.variables.get(name);
    if (!variable || !(variable.flags & NAMEREF) || variable.value === undefined) return follow(shell);
    const target = resolve(shell, name);
    return target && labelOf({ ...parameter, ...target });
  };
}

function compilePatternOperation(
  parameter: Parameter,
  pattern: Word,
  operands: Operands,
  apply: (shell: Shell, value: string | List, pattern: string) => Step<Found>,
): Expander<Found> {
  const patternOf = operands.escaped(pattern, escapePattern);
  return chain(compileRequired(parameter, operands), (shell, value) => {
    if (value === undefined) return value;
    const source = patternOf(shell);
    return typeof source === 'string'
      ? apply(shell, value, source)
      : later(source, (known) => apply(shell, value, known));
  });
}

export function compileParameter(parameter: Parameter, operands: Operands): Expander<Outcome> {
  const { name, subscript, operation } = parameter;
  if (parameter.indirect) return compileIndirect(parameter, operands);
  if (!operation) return compileRequired(parameter, operands);
  switch (operation.type) {
    case 'length':
      return compileLength(parameter, operands);
    case 'keys':
      return (shell) => {
        const value = getValue(shell, name);
        const keys = typeof value === 'object' ? value.keys().map(String) : value === undefined ? [] : ['0'];
        return new List(keys, subscript === '*');
      };
    case 'names':
      return (shell) => {
        const names = variableNames(shell).filter((other) => other.startsWith(name));
        return new List(
          names.filter((other) => shell.variables.get(other)?.value !== undefined),
          operation.star,
        );
      };
    case 'default':
      return compileDefault(parameter, operation, operands);
    case 'slice':
      return compileSlice(parameter, operation.offset, operation.length, operands);
    case 'transform':
      return chain(compileRequired(parameter, operands), (shell, value) =>
        transform(shell, parameter, operation.operator, value, operands),
      );
    case 'trim':
    case 'case': {
      const change = operation.type === 'trim' ? trim : recase;
      const { operator } = operation;
      return compilePatternOperation(parameter, operation.pattern, operands, (shell, value, pattern) =>
        typeof value === 'string'
          ? change(shell, value, operator, pattern)
          : mapValue(value, (item) => change(shell, item, operator, pattern)),
      );
    }
    case 'replace': {
      const replacementOf =
        operation.replacement && operands.escaped(operation.replacement, escapeReplacement);
      return compilePatternOperation(parameter, operation.pattern, operands, (shell, value, pattern) =>
        after(replacementOf?.(shell) ?? '', (replacement) =>
          mapValue(value, (item) => replace(shell, item, pattern, replacement, operation.all)),
        ),
      );
    }
  }
}
