import type { Limits } from '../../../kernel/limits.ts';
import { checkStringLength } from '../../../runtime/errors.ts';
import { Float, type Value } from '../../../runtime/values.ts';
import { Callable, ErrorValue, Sequence, Size, spellingOf, Table } from './values.ts';

const UNITS = [
  ['gb', 1e9],
  ['mb', 1e6],
  ['kb', 1e3],
] as const;

const ESCAPES = new Map(Object.entries({ '\\': '\\\\', '"': '\\"', '\n': '\\n', '\r': '\\r', '\t': '\\t' }));

/** The shortest digits that give the number back, and never an exponent. */
function floatText(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'inf');
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const point = Number(exponent) + 1;
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  if (point >= digits.length) return sign + digits.padEnd(point, '0');
  return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
}

function sizeText({ bytes }: Size): string {
  const unit = UNITS.find(([, size]) => Math.abs(bytes) >= size);
  return unit ? floatText(bytes / unit[1]) + unit[0] : `${bytes} bytes`;
}

export function quoted(text: string): string {
  const escape = (character: string): string =>
    ESCAPES.get(character) ?? `\\u{${character.charCodeAt(0).toString(16)}}`;
  return `"${text.replace(/[\\"\x00-\x1f\x7f-\x9f]/g, escape)}"`;
}

/** Joins texts as they are made, so that one too long is refused before it has been built. */
export function joinTexts<T>(
  items: readonly T[],
  separator: string,
  limits: Limits,
  text: (item: T) => string,
): string {
  let length = -separator.length;
  const texts = items.map((item) => {
    const piece = text(item);
    length += separator.length + piece.length;
    checkStringLength(limits, length);
    return piece;
  });
  return texts.join(separator);
}

/** What `print` shows. */
export function plainText(value: Value, limits: Limits): string {
  if (value === null) return 'nil';
  if (typeof value !== 'object') return String(value);
  if (value instanceof Float) return floatText(value.value);
  if (value instanceof Size) return sizeText(value);
  if (value instanceof Callable) return value.text;
  if (value instanceof ErrorValue) return value.message;
  return spellingOf(value) ?? nestedText(value, limits);
}

/** How a value shows inside a list or table. `known` keeps a list that is held many times from being redone. */
export function nestedText(value: Value, limits: Limits, known = new Map<Value, string>()): string {
  if (typeof value === 'string') return quoted(value);
  if (value instanceof Float && Number.isInteger(value.value)) return `${floatText(value.value)}.0`;
  if (!(value instanceof Sequence || value instanceof Table)) return plainText(value, limits);
  const inner = (item: Value): string => nestedText(item, limits, known);
  const text =
    known.get(value) ??
    (value instanceof Sequence
      ? `[${joinTexts(value.items, ', ', limits, inner)}]`
      : `{ ${joinTexts(value.sorted, ', ', limits, ([key, item]) => `${quoted(key)}: ${inner(item)}`)} }`);
  known.set(value, text);
  return text;
}

/** The plain texts, with one space between them. */
export function spacedText(values: readonly Value[], limits: Limits): string {
  return joinTexts(values, ' ', limits, (value) => plainText(value, limits));
}
