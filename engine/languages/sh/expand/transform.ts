// `${name@operator}`.
import { findVariable, getValue, resolve } from '../state/access.ts';
import { AssociativeArray } from '../state/arrays.ts';
import { attributeLetters, describeArray, entriesOf } from '../state/describe.ts';
import { FatalError } from '../state/errors.ts';
import type { Shell } from '../state/shell.ts';
import { after, forEach, type Step } from '../state/step.ts';
import type { Parameter } from '../syntax/ast.ts';
import { beforeNul, decodeEscapes } from '../syntax/escapes.ts';
import { isName } from '../syntax/names.ts';
import { alwaysQuote, doubleQuote, quoteKey } from '../syntax/quote.ts';
import { recase } from './strings.ts';
import { List, mapValue, type Found, type Operands } from './values.ts';

const CASES = new Map(Object.entries({ U: '^^', u: '^', L: ',,' }));

/** `@A`: a command that would make the variable again. */
function asAssignment(shell: Shell, written: string, value: Found): Found {
  if (!isName(written)) {
    return value instanceof List && value.items.length > 0
      ? new List(['set', '--', ...value.items.map(alwaysQuote)], value.star)
      : undefined;
  }
  const name = resolve(shell, written)?.name ?? written;
  const letters = attributeLetters(findVariable(shell, name)?.flags ?? 0);
  const whole = getValue(shell, name);
  if (value instanceof List && typeof whole === 'object') {
    return new List(['declare', `-${letters}`, `${name}=${describeArray(whole)}`], value.star);
  }
  const text = value instanceof List ? value.items[0] : value;
  const assignment = text === undefined ? name : `${name}=${alwaysQuote(text)}`;
  return letters ? `declare -${letters} ${assignment}` : text === undefined ? undefined : assignment;
}

/** `@K` and `@k`: keys and values in turn. */
function asPairs(shell: Shell, name: string, value: Found, asWords: boolean): Found {
  const whole = getValue(shell, name);
  if (!(value instanceof List) || typeof whole !== 'object') return mapValue(value, alwaysQuote);
  if (asWords || whole.size === 0) return new List(entriesOf(whole).flat(), value.star);
  const pairs = entriesOf(whole).map(([key, item]) => `${quoteKey(key)} ${doubleQuote(item)}`);
  return pairs.join(' ') + (whole instanceof AssociativeArray ? ' ' : '');
}

export function transform(
  shell: Shell,
  { name, subscript }: Parameter,
  operator: string,
  value: Found,
  operands: Operands,
): Step<Found> {
  switch (operator) {
    case 'Q':
      return mapValue(value, alwaysQuote);
    case 'E':
      return mapValue(value, (item) => beforeNul(decodeEscapes(item, 'string').text));
    case 'A':
      return asAssignment(shell, name, value);
    case 'K':
    case 'k':
      return asPairs(shell, name, value, operator === 'k');
    case 'a': {
      const letters = attributeLetters(findVariable(shell, name)?.flags ?? 0);
      const isDeclaredOnly = value instanceof List && letters !== '' && getValue(shell, name) === undefined;
      return isDeclaredOnly ? letters : mapValue(value ?? '', () => letters);
    }
    case 'P': {
      if (!(value instanceof List)) return value && operands.prompt(shell, value);
      const items: string[] = [];
      const expanded = forEach(value.items, (item) =>
        after(operands.prompt(shell, item), (text) => items.push(text)),
      );
      return after(expanded, () => new List(items, value.star));
    }
  }
  const change = CASES.get(operator);
  if (change || value === undefined) return mapValue(value, (item) => recase(shell, item, change ?? ''));
  throw new FatalError(`\${${name}${subscript ? `[${subscript}]` : ''}@${operator}}: bad substitution`);
}
