// The text of a value.
import { DEFAULT_LIMITS } from '../../../kernel/limits.ts';
import { limitError } from '../../../runtime/errors.ts';
import { Callable } from '../../../runtime/functions.ts';
import { NestedWriter } from '../../../runtime/nested-writer.ts';
import { Dict, Float, List, type Value } from '../../../runtime/values.ts';
import { EggClass, Instance, isErrorInstance } from './classes.ts';
import { floatText } from './numbers.ts';
import { LazyList, Range } from './lazy-lists.ts';
import { Output, Path, Status, typeName } from './objects.ts';
import { Quantity, quantityText } from './quantity.ts';

const ESCAPES = new Map([
  ['\n', '\\n'],
  ['\t', '\\t'],
  ['\r', '\\r'],
  ['\x1b', '\\e'],
  ['\0', '\\0'],
  ['\\', '\\\\'],
  ['"', '\\"'],
]);

export function escapeControl(character: string): string {
  return ESCAPES.get(character) ?? `\\u{${character.charCodeAt(0).toString(16)}}`;
}

export function quoted(text: string): string {
  return `"${text.replace(/["\\\p{Cc}]/gu, escapeControl)}"`;
}

/** Writes a value as it appears inside another. */
class Writer extends NestedWriter {
  write(value: Value): this {
    if (value instanceof Range && !value.built) {
      this.enclose(value, '[', ']', value.length, (index) => this.write(value.at(index)));
    } else if (value instanceof List || value instanceof LazyList) {
      const { items } = value instanceof LazyList ? value.list : value;
      this.enclose(value, '[', ']', items.length, (index) => this.write(items[index]));
    } else if (value instanceof Dict) {
      const entries = value.entries.entries();
      this.enclose(value, '{', '}', value.entries.size, () => {
        const [key, item] = entries.next().value ?? [null, null];
        this.write(key).add(': ').write(item);
      });
    } else if (value instanceof Instance && !isErrorInstance(value)) {
      const { entries } = value;
      this.enclose(value, `${value.typeName}{`, '}', entries.length, (index) =>
        this.add(`${entries[index][0]}=`).write(entries[index][1]),
      );
    } else if (value instanceof Status) {
      this.enclose(value, value.ok ? 'Ok(' : 'Err(', ')', 1, () => this.write(value.content));
    } else {
      const isText = typeof value === 'string' || value instanceof Path || value instanceof Output;
      this.add(isText ? quoted(textOf(value).slice(0, this.room)) : (simpleText(value) ?? ''));
    }
    return this;
  }
}

/** Undefined for a value that holds others. */
function simpleText(value: Value): string | undefined {
  if (typeof value !== 'object') return String(value);
  if (value === null) return 'nil';
  if (value instanceof Float) return floatText(value.value);
  if (value instanceof Output || value instanceof Path) return value.text;
  if (value instanceof Quantity) return quantityText(value);
  if (value instanceof Callable) return `<${value instanceof EggClass ? 'class' : 'fn'} ${value.name}>`;
  if (isErrorInstance(value)) return textOf(value.fields[0]);
  const isNested = [List, LazyList, Dict, Instance, Status].some((kind) => value instanceof kind);
  return isNested ? undefined : `<${typeName(value).toLowerCase()}>`;
}

export function textOf(value: Value, limits = DEFAULT_LIMITS): string {
  if (typeof value === 'string') return value;
  const text = simpleText(value) ?? new Writer(limits.stringLength).write(value).text;
  if (text.length > limits.stringLength) throw limitError(limits, 'stringLength');
  return text;
}

/** As it appears inside another value, cut short for a message. */
export function briefly(value: Value, room = 60): string {
  return new Writer(room).write(value).shortened;
}
