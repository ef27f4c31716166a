// JSON. The host's parser would lose large Ints, the difference between 1 and 1.0, and the order of numeric keys.
import type { Limits } from '../../../kernel/limits.ts';
import { checkStringLength, fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { Dict, Float, List, type Value } from '../../../runtime/values.ts';
import { Source } from '../../../syntax/span.ts';
import { Instance } from '../values/classes.ts';
import { floatText, parseNumberLiteral } from '../values/numbers.ts';
import { aTypeOf, Path, plain, Status } from '../values/objects.ts';
import { Quantity, SECOND } from '../values/quantity.ts';
import { briefly, textOf } from '../values/text.ts';
import { asSaved } from './saved-text.ts';

/** Far above real data, and well within the host's stack. */
const DEEPEST = 1000;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const PLAIN_RUN = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const WORDS = Object.entries({ true: true, false: false, null: null });

class JsonReader {
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  document(): Value {
    const value = this.value(0);
    return this.next() === '' ? value : this.expected('the end of the text');
  }

  private value(depth: number): Value {
    const next = this.next();
    if (next === '"') return this.string();
    if (depth >= DEEPEST && (next === '[' || next === '{'))
      this.fault(`nesting is deeper than ${DEEPEST} levels`);
    if (next === '[') {
      const list = new List();
      this.items(']', () => list.items.push(this.value(depth + 1)));
      return list;
    }
    if (next === '{') {
      const map = new Dict();
      this.items('}', () => {
        const key = this.next() === '"' ? this.string() : this.expected('a key in double quotes');
        if (!this.accept(':')) this.expected("':'");
        map.entries.set(key, this.value(depth + 1));
      });
      return map;
    }
    const number = this.match(NUMBER);
    if (number) return parseNumberLiteral(number);
    const [word, value] =
      WORDS.find(([each]) => this.text.startsWith(each, this.at)) ?? this.expected('a value');
    this.at += word.length;
    return value;
  }

  private items(closer: string, item: () => void): void {
    this.at++;
    if (this.accept(closer)) return;
    do item();
    while (this.accept(','));
    if (!this.accept(closer)) this.expected(`',' or '${closer}'`);
  }

  private string(): string {
    const start = this.at++;
    const run = this.match(PLAIN_RUN);
    while (this.match(ESCAPE)) this.match(PLAIN_RUN);
    if (this.text[this.at] === '\\') this.fault('this is not a valid escape');
    if (this.text[this.at] !== '"') this.expected("the string's closing quote");
    return ++this.at - start === run.length + 2
      ? run
      : (JSON.parse(this.text.slice(start, this.at)) as string);
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, (this.at = pattern.lastIndex)) : '';
  }

  /** Skips white space. */
  private next(): string {
    while (this.at < this.text.length && ' \n\r\t'.includes(this.text[this.at])) this.at++;
    return this.text.charAt(this.at);
  }

  private accept(character: string): boolean {
    const found = this.next() === character;
    if (found) this.at++;
    return found;
  }

  private expected(wanted: string): never {
    const [found] = this.text.slice(this.at, this.at + 2);
    return this.fault(`expected ${wanted}, but found ${found ? briefly(found) : 'the end of the text'}`);
  }

  private fault(problem: string): never {
    const { line, column } = new Source('', this.text).positionAt(this.at);
    return fail('value', `invalid JSON at line ${line}, column ${column}: ${problem}`);
  }
}

export function parseJson(text: string): Value {
  return new JsonReader(asSaved(text)).document();
}

function stringify(given: Value, depth: number, limits: Limits): string {
  const value = plain(given);
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Path) return JSON.stringify(value.text);
  if (value instanceof Quantity)
    return JSON.stringify(value.amount / (value.dimension === 'Time' ? SECOND : 1));
  if (value instanceof Float) {
    return Number.isFinite(value.value)
      ? floatText(value.value)
      : fail('value', `JSON has no ${textOf(value)}`);
  }
  if (depth >= DEEPEST) fail('value', `the value holds itself, or nests deeper than ${DEEPEST} levels`);

  let length = 0;
  const inner = (item: Value): string => {
    const text = stringify(item, depth + 1, limits);
    checkStringLength(limits, (length += text.length + 1));
    return text;
  };
  const object = (entries: Iterable<[Value, Value]>): string =>
    `{${Array.from(entries, ([key, item]) => `${inner(textOf(key))}:${inner(item)}`).join(',')}}`;
  if (value instanceof List) return `[${value.items.map(inner).join(',')}]`;
  if (value instanceof Dict || value instanceof Instance) return object(value.entries);
  if (!(value instanceof Status)) fail('type', `${aTypeOf(value)} cannot be written as JSON`);
  return object([
    ['ok', value.ok],
    [value.ok ? 'value' : 'message', value.content],
  ]);
}

export function toJson(value: Value, { process }: Fiber): string {
  return stringify(value, 0, process.limits);
}
