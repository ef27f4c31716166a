// Variables as commands that would make them again.
import { doubleQuote, quoteKey } from '../syntax/quote.ts';
import { valueOf } from './access.ts';
import { AssociativeArray, type IndexedArray } from './arrays.ts';
import type { Shell } from './shell.ts';
import { ATTRIBUTE_LETTERS, type Variable } from './variables.ts';

export function attributeLetters(flags: number): string {
  return Array.from(ATTRIBUTE_LETTERS, ([letter, flag]) => (flags & flag ? letter : '')).join('');
}

export function entriesOf(array: IndexedArray | AssociativeArray): [key: string, value: string][] {
  const values = array.values();
  return array.keys().map((key, index) => [String(key), values[index]]);
}

export function describeArray(array: IndexedArray | AssociativeArray): string {
  const items = entriesOf(array).map(([key, value]) => `[${quoteKey(key)}]=${doubleQuote(value)}`);
  return `(${items.join(' ')}${array instanceof AssociativeArray && array.size > 0 ? ' ' : ''})`;
}

/** As `declare -p`, or with another command in the place of `declare` and its options. */
export function describeVariable(
  shell: Shell,
  name: string,
  variable: Readonly<Variable>,
  command?: string,
): string {
  const value = valueOf(shell, name, variable);
  const head = `${command ?? `declare -${attributeLetters(variable.flags) || '-'}`} ${name}`;
  if (value === undefined) return head;
  return `${head}=${typeof value === 'string' ? doubleQuote(value) : describeArray(value)}`;
}

export function variableNames(shell: Shell): string[] {
  return [...shell.variables.all.keys()].sort();
}
