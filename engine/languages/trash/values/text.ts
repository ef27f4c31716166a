import type { Limits } from '../../../kernel/limits.ts';
import { checkStringLength, fail, limitError } from '../../../runtime/errors.ts';
import { NestedWriter } from '../../../runtime/nested-writer.ts';
import { Dict, List, type Value } from '../../../runtime/values.ts';
import { describe, Numeral, ProcessValue, typeName } from './values.ts';

/** From here on the host writes a whole number with an exponent. */
const LARGEST_PLAIN = 1e21;

/** The text of anything but a list. */
export function scalarText(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' && Math.abs(value) >= LARGEST_PLAIN && Number.isFinite(value))
    return String(BigInt(value));
  if (typeof value !== 'object') return String(value);
  if (value === null) return '';
  if (value instanceof ProcessValue) return String(value.pid);
  if (value instanceof Numeral) return value.spelling;
  if (value instanceof List) return fail('type', 'expected a str, but got a list', '@join makes a str of it');
  const hint =
    value instanceof Dict ? "take its @keys or @values; for plain braces, quote them: '{}'" : undefined;
  return fail('type', `${describe(value)} has no text`, hint);
}

export function joinTexts(texts: readonly string[], separator: string, limits: Limits): string {
  checkStringLength(
    limits,
    texts.reduce((length, text) => length + text.length + separator.length, -separator.length),
  );
  return texts.join(separator);
}

/** `known` spares the work for a list that is met again, and holds null for those that are under way. */
function listText(list: List, limits: Limits, known: Map<List, string | null>): string {
  const earlier = known.get(list);
  if (earlier === null) fail('value', 'a list that holds itself has no text');
  if (earlier !== undefined) return earlier;
  known.set(list, null);
  const texts = list.items.map((item) =>
    item instanceof List ? listText(item, limits, known) : scalarText(item),
  );
  const text = joinTexts(texts, ' ', limits);
  known.set(list, text);
  return text;
}

export function textOf(value: Value, limits: Limits): string {
  return value instanceof List ? listText(value, limits, new Map()) : scalarText(value);
}

/** What a command gets: each value's text, with lists spliced. */
export function commandWords(values: readonly Value[], limits: Limits): string[] {
  const words: string[] = [];
  let count = 0;
  const add = (value: Value): void => {
    if (++count > limits.expansionWords) throw limitError(limits, 'expansionWords');
    if (value instanceof List) value.items.forEach(add);
    else words.push(scalarText(value));
  };
  values.forEach(add);
  return words;
}

/** Writes a value as a literal, for the debugger. */
export class LiteralWriter extends NestedWriter {
  write(value: Value): this {
    if (value instanceof List)
      return this.enclose(value, '[', ']', value.items.length, (index) => this.write(value.items[index]));
    if (value instanceof Dict) {
      const entries = value.entries.entries();
      return this.enclose(value, '{', '}', value.entries.size, () => {
        const [key, item] = entries.next().value ?? [null, null];
        this.write(key).add(': ').write(item);
      });
    }
    if (typeof value === 'string') return this.add(JSON.stringify(value.slice(0, this.room)));
    if (value instanceof ProcessValue) return this.add(`<process ${value.pid}>`);
    return this.add(
      typeof value !== 'object' ? scalarText(value) : value === null ? 'nil' : `<${typeName(value)}>`,
    );
  }
}
