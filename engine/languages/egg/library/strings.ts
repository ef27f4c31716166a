import { countCodePoints } from '../../../runtime/code-points.ts';
import { checkListLength, checkStringLength, fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { regexFor } from '../../../runtime/regex.ts';
import { List, type Value } from '../../../runtime/values.ts';
import { decodeDocument } from '../../../text/encodings.ts';
import { type Int, parseFloatText, parseIntText } from '../values/numbers.ts';
import { type Output, Path } from '../values/objects.ts';
import { briefly } from '../values/text.ts';
import { linesOf, Pieces } from '../values/lazy-lists.ts';
import { section } from './declare.ts';
import { readColumns, readRecords, readRows } from './delimited.ts';
import { parseJson } from './json.ts';

function listOf(items: string[], { process }: Fiber): List {
  checkListLength(process.limits, items.length);
  return new List(items);
}

function padding(text: string, width: Int, { process }: Fiber): string {
  checkStringLength(process.limits, Number(width));
  return ' '.repeat(Math.max(0, Number(width) - countCodePoints(text)));
}

function split(text: string, separator: string | undefined, fiber: Fiber): Value {
  if (separator === '') fail('value', 'the separator is empty', '.chars gives the characters');
  if (separator === undefined) return linesOf(text, fiber.process.limits);
  const isWithinLimit = text.length < fiber.process.limits.listLength;
  return isWithinLimit ? new Pieces(text, separator) : listOf(text.split(separator), fiber);
}

function replace(text: string, old: string, replacement: string, { process }: Fiber): string {
  const pieces = old === '' ? ['', ...text, ''] : text.split(old);
  checkStringLength(process.limits, text.length + (pieces.length - 1) * (replacement.length - old.length));
  return pieces.join(replacement);
}

function substitute(text: string, pattern: string, replacement: string, { process }: Fiber): string {
  const result = text.replace(regexFor(process, pattern), replacement);
  checkStringLength(process.limits, result.length);
  return result;
}

function indexOf(text: string, part: string): number | null {
  const at = text.indexOf(part);
  return at < 0 ? null : countCodePoints(text.slice(0, at));
}

export const STR_MEMBERS = section(
  'Str',
  'A Str counts and indexes by code point. `s[1:4]` and `s[::-1]` slice it.',
  [
    ['len: Int', 'The number of characters.', countCodePoints],
    ['upper: Str', 'In upper case.', (text: string) => text.toUpperCase()],
    ['lower: Str', 'In lower case.', (text: string) => text.toLowerCase()],
    ['trim: Str', 'Without white space at either end.', (text: string) => text.trim()],
    ['rev: Str', 'Backwards.', (text: string) => Array.from(text).reverse().join('')],
    ['chars: [Str]', 'Its characters.', (text: string, fiber: Fiber) => listOf(Array.from(text), fiber)],
    [
      'words: [Str]',
      'The pieces between white space.',
      (text: string, fiber: Fiber) => listOf(text.match(/\S+/g) ?? [], fiber),
    ],
    [
      'lines: [Str]',
      'Its lines, without their line ends.',
      (text: string, fiber: Fiber) => split(text, undefined, fiber),
    ],
    ['split(sep?: Str): [Str]', 'The pieces between each `sep`, or without one the lines.', split],
    ['has(s: Str): Bool', 'Whether `s` occurs in it.', (text: string, part: string) => text.includes(part)],
    [
      'starts_with(s: Str): Bool',
      'Whether it starts with `s`.',
      (text: string, part: string) => text.startsWith(part),
    ],
    [
      'ends_with(s: Str): Bool',
      'Whether it ends with `s`.',
      (text: string, part: string) => text.endsWith(part),
    ],
    ['index(s: Str): Int?', 'Where `s` first occurs, or nil.', indexOf],
    ['replace(a: Str, b: Str): Str', 'With every `a` replaced by `b`.', replace],
    [
      'pad_left(n: Int): Str',
      'With spaces before it, to a length of `n`.',
      (text: string, n: Int, fiber: Fiber) => padding(text, n, fiber) + text,
    ],
    [
      'pad_right(n: Int): Str',
      'With spaces after it, to a length of `n`.',
      (text: string, n: Int, fiber: Fiber) => text + padding(text, n, fiber),
    ],
    [
      'int: Int',
      'The whole number that it spells, or a ValueError.',
      (text: string) => parseIntText(text) ?? fail('value', `${briefly(text)} is not an Int`),
    ],
    [
      'float: Float',
      'The number that it spells, or a ValueError.',
      (text: string) => parseFloatText(text) ?? fail('value', `${briefly(text)} is not a Float`),
    ],
    ['path: Path', 'As a Path.', (text: string) => new Path(text)],
    [
      'matches(re: Str): Bool',
      'Whether the regular expression matches anywhere in it.',
      (text: string, pattern: string, { process }: Fiber) => regexFor(process, pattern).test(text),
    ],
    [
      'find_all(re: Str): [Str]',
      'Every whole match of the regular expression.',
      (text: string, pattern: string, fiber: Fiber) =>
        listOf([...(text.match(regexFor(fiber.process, pattern)) ?? [])], fiber),
    ],
    [
      'sub(re: Str, s: Str): Str',
      'With every match replaced by `s`, in which `$1` is the first group.',
      substitute,
    ],
    [
      'json',
      'The value that it spells as JSON. A ValueError names the line and column of a fault.',
      parseJson,
    ],
    ['rows(sep?: Str): [List]', 'Delimited text, as a List of cells for each row.', readRows],
    ['cols(sep?: Str): [List]', 'Delimited text, as a List of cells for each column.', readColumns],
    ['csv(sep?: Str): [Map]', 'Delimited text with a header, as a Map for each row.', readRecords],
  ],
);

export const OUTPUT_MEMBERS = section(
  'Output',
  'What a captured command gives. It acts as the Str of its stdout less one final newline, so it has the members of Str too.',
  [
    ['out: Str', 'Its stdout, exactly.', ({ out }: Output) => out],
    [
      'err: Str',
      'Its stderr. Read straight from a command, it keeps that off the terminal, and a failure does not raise.',
      ({ errorBytes }: Output) => decodeDocument(errorBytes),
    ],
    [
      'code: Int',
      'Its status. Read straight from a command, a failure does not raise.',
      ({ code }: Output) => code,
    ],
    [
      'ok: Bool',
      'Whether its status is 0. Read straight from a command, a failure does not raise.',
      ({ code }: Output) => code === 0,
    ],
    [
      'bytes: [Int]',
      'The bytes of its stdout.',
      ({ bytes }: Output, { process }: Fiber) => {
        checkListLength(process.limits, bytes.length);
        return new List(Array.from(bytes));
      },
    ],
  ],
);
