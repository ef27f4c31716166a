// Builtins on numbers, strings, lists and tables.
import { countCodePoints } from '../../../runtime/code-points.ts';
import { checkListLength, ScriptError } from '../../../runtime/errors.ts';
import { Float, type Value } from '../../../runtime/values.ts';
import type { Builtin } from '../machine/functions.ts';
import type { ArithmeticOperator } from '../syntax/ast.ts';
import { append, checkedInt, indexInto, OPERATIONS, truthOf } from '../values/operators.ts';
import { joinTexts, plainText, quoted, spacedText } from '../values/text.ts';
import { numberOf, Path, Sequence, Table } from '../values/values.ts';
import { asInt, asList, asPath, asString, asTable, calls, gives, refuse } from './define.ts';

const INT = /^[+-]?\d+$/;
const FLOAT = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

function convert(value: Value, syntax: RegExp, wanted: string): number {
  if (typeof value === 'boolean') return Number(value);
  if (typeof value !== 'string') return numberOf(value) ?? refuse(value, 'a number, bool or string');
  if (!syntax.test(value)) throw new ScriptError('value', `${quoted(value.slice(0, 80))} is not ${wanted}`);
  return Number(value);
}

function lengthOf(value: Value): number {
  if (typeof value === 'string') return countCodePoints(value);
  if (value instanceof Table) return value.entries.size;
  if (value instanceof Path) return value.components.length;
  return value instanceof Sequence ? value.length : refuse(value, 'a list, table, string or path');
}

function operator(name: string, sign: ArithmeticOperator): Builtin {
  return gives(`${name}(a, b)`, `a ${sign} b`, ([a, b], { limits }) => OPERATIONS[sign](a, b, limits));
}

function withConstant(name: string, sign: ArithmeticOperator, constant: number): Builtin {
  return gives(`${name}(x)`, `x ${sign} ${constant}`, ([x], { limits }) =>
    OPERATIONS[sign](x, constant, limits),
  );
}

function total(name: string, sign: ArithmeticOperator, start: number, help: string): Builtin {
  return gives(`${name}(list)`, help, ([list], { limits }) =>
    asList(list).items.reduce<Value>((soFar, item) => OPERATIONS[sign](soFar, item, limits), start),
  );
}

export const DATA_BUILTINS: readonly Builtin[] = [
  gives('to-str(values…)', 'The text of the values, with spaces between.', (values, { limits }) =>
    spacedText(values, limits),
  ),
  gives('to-int(value)', 'An int from a float (truncated), a bool or a string of digits.', ([value]) =>
    checkedInt(Math.trunc(convert(value, INT, 'an int'))),
  ),
  gives(
    'to-float(value)',
    'A float from an int, a bool or a string.',
    ([value]) => new Float(convert(value, FLOAT, 'a number')),
  ),
  gives('to-path(value)', 'A path from a string or symbol.', ([value]) => new Path(asPath(value))),

  operator('add', '+'),
  operator('sub', '-'),
  operator('mul', '*'),
  operator('div', '/'),
  operator('rem', '%'),
  withConstant('inc', '+', 1),
  withConstant('dec', '-', 1),
  ...['double', 'triple', 'quadruple', 'quintuple'].map((name, index) => withConstant(name, '*', index + 2)),
  total('sum', '+', 0, 'The items added together.'),
  total('prod', '*', 1, 'The items multiplied together.'),

  gives('len(value)', 'How many items, entries, characters or path components it has.', ([value]) =>
    lengthOf(value),
  ),
  gives('rev(value)', 'A list or string, backwards.', ([value]) =>
    typeof value === 'string'
      ? Array.from(value).reverse().join('')
      : new Sequence(asList(value).items.reverse()),
  ),
  gives(
    'split(text, separator)',
    'The pieces between separators; with "" the characters.',
    ([text, separator], { limits }) => {
      const pieces =
        separator === '' ? Array.from(asString(text)) : asString(text).split(asString(separator));
      checkListLength(limits, pieces.length);
      return new Sequence(pieces);
    },
  ),
  gives(
    'join(list, separator)',
    'The texts of the items, with the separator between.',
    ([list, separator], { limits }) =>
      joinTexts(asList(list).items, plainText(separator, limits), limits, (item) => plainText(item, limits)),
  ),
  gives(
    'sort(ints)',
    'The ints in ascending order.',
    ([list]) =>
      new Sequence(
        asList(list)
          .items.map(asInt)
          .sort((a, b) => a - b),
      ),
  ),
  gives('push(list, item)', 'The list with one more item at its end.', ([list, item], { limits }) =>
    append(asList(list), [item], limits),
  ),
  gives('pop(value)', "The last item or character, or nil; a path's parent.", ([value]) => {
    if (value instanceof Path) return value.parent;
    if (typeof value !== 'string' && !(value instanceof Sequence)) refuse(value, 'a list, string or path');
    return value.length === 0 ? null : indexInto(value, -1);
  }),
  gives('head(list)', 'The first item.', ([list]) => indexInto(list, 0)),
  gives('tail(list)', 'The list without its first item.', ([list]) => asList(list).tail),
  gives('zip(left, right)', 'Pairs of items, as many as the shorter list has.', ([left, right]) => {
    const partners = asList(right);
    const items = asList(left).items.slice(0, partners.length);
    return new Sequence(items.map((item, index) => new Sequence([item, partners.at(index)])));
  }),

  gives(
    'keys(table)',
    'Its keys, sorted.',
    ([table]) => new Sequence(asTable(table).sorted.map(([key]) => key)),
  ),
  gives(
    'vals(table)',
    'Its values, in the order of their keys.',
    ([table]) => new Sequence(asTable(table).sorted.map(([, value]) => value)),
  ),
  gives('insert(table, key, value)', 'The table with that entry.', ([table, key, value]) =>
    asTable(table).with(asString(key), value),
  ),
  gives('remove(table, key)', 'The table without that key.', ([table, key]) =>
    asTable(table).with(asString(key), undefined),
  ),

  calls('map(f, list)', 'The list of f(item).', function* ([f, list]) {
    const results: Value[] = [];
    for (const item of asList(list).items) results.push(yield [f, item]);
    return new Sequence(results);
  }),
  calls('filter(f, list)', 'The items for which f(item) is true.', function* ([f, list]) {
    const kept: Value[] = [];
    for (const item of asList(list).items) if (truthOf(yield [f, item])) kept.push(item);
    return new Sequence(kept);
  }),
  calls(
    'reduce(f, start, list)',
    'Folds the list from the left with f(so-far, item).',
    function* ([f, start, list]) {
      let soFar = start;
      for (const item of asList(list).items) soFar = yield [f, soFar, item];
      return soFar;
    },
  ),
];
