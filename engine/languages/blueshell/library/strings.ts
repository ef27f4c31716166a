import { countCodePoints } from '../../../runtime/code-points.ts';
import { checkListLength, checkStringLength } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { List, type Value } from '../../../runtime/values.ts';
import { textOf } from '../values/text.ts';
import { define } from './builtin.ts';
import { perlRegex } from './patterns.ts';

function split({ process }: Fiber, text: string, pattern: string): List {
  const pieces: Value[] = [];
  let start = 0;
  for (const { 0: match, index } of text.matchAll(perlRegex(process, pattern))) {
    // An empty match cuts only between two characters.
    if (match === '' && (index === start || index === text.length)) continue;
    checkListLength(process.limits, pieces.push(text.slice(start, index)));
    start = index + match.length;
  }
  if (text !== '' || pattern !== '') pieces.push(text.slice(start));
  return new List(pieces);
}

function replace({ process }: Fiber, text: string, pattern: string, replacement: string): string {
  let growth = 0;
  return text.replace(perlRegex(process, pattern), (match) => {
    growth += replacement.length - match.length;
    checkStringLength(process.limits, text.length + growth);
    return replacement;
  });
}

function format({ process: { limits } }: Fiber, template: string, ...values: Value[]): string {
  let next = 0;
  const text = template.replace(/\{\}/g, (hole) =>
    next < values.length ? textOf(values[next++], limits) : hole,
  );
  checkStringLength(limits, text.length);
  return text;
}

export const STRING_METHODS = define([
  ['len()', 'The number of characters.', (_, text: string) => countCodePoints(text)],
  ['split(pattern: str)', 'The pieces between the matches of a regular expression.', split],
  [
    'replace(pattern: str, replacement: str)',
    'With every match of a regular expression replaced by plain text.',
    replace,
  ],
  ['fmt(values…)', 'With each {} replaced by the text of the next value.', format],
]);
