// From a command's words to its arguments. An inserted value is never split and never globbed.
import type { Process } from '../../../kernel/process.ts';
import { fail, limitError } from '../../../runtime/errors.ts';
import { expandGlob } from '../../../runtime/glob.ts';
import { homeOf } from '../../../runtime/own-commands.ts';
import { List, type Value } from '../../../runtime/values.ts';
import { escapePattern, hasWildcards } from '../../../text/pattern.ts';
import type { Word } from '../syntax/ast.ts';
import { parseFloatText, parseIntText } from '../values/numbers.ts';
import { plain } from '../values/objects.ts';
import { parseQuantity } from '../values/quantity.ts';
import { textOf } from '../values/text.ts';
import type { Type } from '../values/types.ts';

export function matchingPaths({ files, limits }: Process, pattern: string): string[] {
  const paths = expandGlob(files, pattern, { globstar: true, limit: limits.expansionWords });
  if (paths.length > limits.expansionWords) throw limitError(limits, 'expansionWords');
  return paths;
}

/** Takes the values of the word's insertions from `values`, in order. */
export function expandWord(process: Process, { parts }: Word, values: Iterator<Value, undefined>): string[] {
  const { limits } = process;
  let text = '';
  let pattern = '';
  const mayGlob = parts.some((part) => part.kind === 'text' && !part.quoted && /[*?[]/.test(part.text));
  for (const part of parts) {
    const value =
      part.kind === 'text'
        ? part.text
        : part.kind === 'home'
          ? homeOf(process)
          : plain(values.next().value ?? null);
    if (value instanceof List && parts.length === 1) {
      if (value.items.length > limits.expansionWords) throw limitError(limits, 'expansionWords');
      return value.items.map((item) => textOf(item, limits));
    }
    const piece = textOf(value, limits);
    text += piece;
    if (mayGlob) pattern += part.kind === 'text' && !part.quoted ? piece : escapePattern(piece);
  }
  if (!hasWildcards(pattern)) return [text];
  const paths = matchingPaths(process, pattern);
  return paths.length > 0
    ? paths
    : fail('io', `no file matches ${text}`, `to pass it as it is, quote it: '${text}'`);
}

/** A word as a value of a parameter's type, or undefined if it does not spell one. Other types get the Str. */
export function convertWord(word: string, type: Type): Value | undefined {
  switch (type.shape ? '' : type.name) {
    case 'Int':
      return parseIntText(word);
    case 'Float':
      return parseFloatText(word);
    case 'Number':
      return parseIntText(word) ?? parseFloatText(word);
    case 'Bool':
      return word === 'true' || word === 'false' ? word === 'true' : undefined;
    case 'Size':
    case 'Time': {
      const [, count = '', unit = ''] = /^(-?\d+(?:\.\d+)?)([a-z]+)$/i.exec(word) ?? [];
      const quantity = parseQuantity(Number(count), unit);
      return quantity?.dimension === type.name ? quantity : undefined;
    }
    default:
      return word;
  }
}
