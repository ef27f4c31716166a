import type { Limits } from '../../../kernel/limits.ts';
import { checkStringLength, ScriptError } from '../../../runtime/errors.ts';
import { NestedWriter } from '../../../runtime/nested-writer.ts';
import { Dict, Float, List, Tuple, type Value } from '../../../runtime/values.ts';
import { formatLongDouble, longDoubleOf } from '../../../text/long-double.ts';
import { FileValue, kindOf } from './values.ts';

/** As C's printf does it. */
export function floatText(value: number, style: 'f' | 'g', precision: number): string {
  const exact = longDoubleOf(value);
  return (exact.isNegative ? '-' : '') + formatLongDouble(exact, style, precision, false);
}

class Writer extends NestedWriter {
  write(value: Value): this {
    if (value instanceof List)
      return this.enclose(value, '[', ']', value.items.length, (index) => this.quote(value.items[index]));
    if (value instanceof Tuple)
      return this.enclose(value, '(', ')', value.items.length, (index) => this.write(value.items[index]));
    if (value instanceof Dict) {
      const entries = value.entries.entries();
      return this.enclose(value, '{', '}', value.entries.size, () => {
        const [key, item] = entries.next().value ?? [null, null];
        this.quote(key).add(': ').quote(item);
      });
    }
    if (value instanceof Float) return this.add(floatText(value.value, 'f', 6));
    if (value instanceof FileValue) return this.add(`<file ${value.path}>`);
    if (value instanceof ScriptError) return this.add(`error: ${value.message}`);
    return this.add(value === null ? 'nil' : typeof value === 'object' ? '<func>' : String(value));
  }

  quote(value: Value): this {
    return typeof value === 'string' ? this.add(`"${value}"`) : this.write(value);
  }
}

class TypeWriter extends NestedWriter {
  write(value: Value): this {
    if (!(value instanceof Tuple)) return this.add(kindOf(value));
    return this.enclose(value, '(', ')', value.items.length, (index) => this.write(value.items[index]));
  }
}

function whole({ text }: NestedWriter, limits: Limits): string {
  checkStringLength(limits, text.length);
  return text;
}

export function textOf(value: Value, limits: Limits): string {
  return typeof value === 'object'
    ? whole(new Writer(limits.stringLength).write(value), limits)
    : String(value);
}

export function typeText(value: Value, limits: Limits): string {
  return whole(new TypeWriter(limits.stringLength).write(value), limits);
}

/** As it appears in a list, cut short for a message. */
export function briefly(value: Value, room = 60): string {
  return new Writer(room).quote(value).shortened;
}
