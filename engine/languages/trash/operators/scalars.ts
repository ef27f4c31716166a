// Arithmetic, conversion, comparison and strings.
import type { Limits } from '../../../kernel/limits.ts';
import { compareCodePoints } from '../../../runtime/code-points.ts';
import { equalByContent } from '../../../runtime/equality.ts';
import { checkListLength, fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { List, type Value } from '../../../runtime/values.ts';
import { splitLines } from '../../../text/lines.ts';
import { joinTexts, scalarText, textOf } from '../values/text.ts';
import { asInteger, asNumber, numberIn, succeeds, typeName } from '../values/values.ts';
import type { Definition } from './operator.ts';

function finite(result: number): number {
  if (Number.isFinite(result)) return result;
  return fail(
    'value',
    Number.isNaN(result) ? 'the result is not a real number' : 'the result is too large for a flint',
  );
}

function divisor(value: Value): number {
  return asNumber(value) || fail('value', 'division by zero');
}

function isSame(left: Value, right: Value): boolean {
  return typeof left === 'number' || typeof right === 'number'
    ? numberIn(left) === numberIn(right)
    : left === right;
}

export function areEqual(left: Value, right: Value): boolean {
  return equalByContent(left, right, isSame);
}

export function compare(left: Value, right: Value, limits: Limits): number {
  const [first, second] = [numberIn(left), numberIn(right)];
  if (first !== undefined && second !== undefined) return first - second;
  return compareCodePoints(textOf(left, limits), textOf(right, limits));
}

function ordering(name: string, words: string, holds: (order: number) => boolean): Definition {
  const help = `Whether a is ${words} b: as numbers if both are or spell one, and otherwise by code point.`;
  return [`${name} a b`, help, ([a, b], { process }) => holds(compare(a, b, process.limits))];
}

function replaceAll(args: readonly Value[], { process }: Fiber): string {
  const [text, old, replacement] = args.map(scalarText);
  return old === '' ? text : joinTexts(text.split(old), replacement, process.limits);
}

function replaceFirst(args: readonly Value[], { process }: Fiber): string {
  const [text, old, replacement] = args.map(scalarText);
  const at = old === '' ? -1 : text.indexOf(old);
  return at < 0
    ? text
    : joinTexts([text.slice(0, at), text.slice(at + old.length)], replacement, process.limits);
}

function listOf(pieces: string[], { process }: Fiber): List {
  checkListLength(process.limits, pieces.length);
  return new List(pieces);
}

function split(args: readonly Value[], fiber: Fiber): List {
  const [text, separator] = args.map(scalarText);
  if (args.length === 1) return listOf(text.match(/[^ \t-\r]+/g) ?? [], fiber);
  return listOf(separator === '' ? Array.from(text) : text.split(separator), fiber);
}

export const SCALAR_OPERATORS: readonly Definition[] = [
  ['@add n…', 'The sum.', (args) => finite(args.reduce((sum: number, n) => sum + asNumber(n), 0))],
  [
    '@mul n…',
    'The product.',
    (args) => finite(args.reduce((product: number, n) => product * asNumber(n), 1)),
  ],
  ['@sub a b', 'a less b.', ([a, b]) => finite(asNumber(a) - asNumber(b))],
  ['@div a b', 'a divided by b, with any fraction.', ([a, b]) => finite(asNumber(a) / divisor(b))],
  [
    '@mod a b',
    'What is left of a after dividing by b. It has the sign of a.',
    ([a, b]) => asNumber(a) % divisor(b),
  ],
  ['@pow a b', 'a to the power of b.', ([a, b]) => finite(asNumber(a) ** asNumber(b))],
  ['@int n', 'The number without its fraction.', ([n]) => asInteger(n)],
  ['@flint s', 'The number that a str spells.', ([s]) => asNumber(s)],
  ['@str v', "The value's text.", ([v], { process }) => textOf(v, process.limits)],
  ['@type v', 'nil, bool, flint, str, list, map, function or process.', ([v]) => typeName(v)],
  [
    '@eq a b',
    'Whether the two have the same content. A flint equals a str that spells it.',
    ([a, b]) => areEqual(a, b),
  ],
  ['@ne a b', 'The opposite of @eq.', ([a, b]) => !areEqual(a, b)],
  ordering('@lt', 'less than', (order) => order < 0),
  ordering('@le', 'at most', (order) => order <= 0),
  ordering('@gt', 'greater than', (order) => order > 0),
  ordering('@ge', 'at least', (order) => order >= 0),
  ['@not v', 'True for false and nil.', ([v]) => !succeeds(v)],
  [
    '@default v fallback',
    'The fallback in place of nil or an empty str.',
    ([v, fallback]) => (v === null || v === '' ? fallback : v),
  ],
  ['@replace s old new', 'With the first old replaced.', replaceFirst],
  ['@replaceall s old new', 'With every old replaced.', replaceAll],
  ['@upper s', 'In capitals.', ([s]) => scalarText(s).toUpperCase()],
  ['@lower s', 'In small letters.', ([s]) => scalarText(s).toLowerCase()],
  ['@trim s', 'Without blanks at either end.', ([s]) => scalarText(s).trim()],
  ['@split s [sep]', 'The pieces between each sep, or without one the words.', split],
  ['@lines s', 'The lines, without their ends.', ([s], fiber) => listOf(splitLines(scalarText(s)), fiber)],
];
