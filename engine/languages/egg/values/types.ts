// Types, as annotations name them. The same objects serve the checker, before a run, and the checks during one.
//
// An annotated List or Map carries its annotation as a guard, so that an insertion is checked whichever name it
// is made through. That also makes checking the same collection again free.
import { ScriptError } from '../../../runtime/errors.ts';
import type { Parameter } from '../../../runtime/functions.ts';
import { Dict, Float, type Guard, List, type Value } from '../../../runtime/values.ts';
import { Instance } from './classes.ts';
import { setEntry } from './maps.ts';
import { isInt, isNumeric } from './numbers.ts';
import { aTypeOf, Output, Path, plain, Status, typeName, withArticle } from './objects.ts';
import { briefly } from './text.ts';

export interface TypedParameter extends Parameter {
  readonly type: Type;
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly TypedParameter[];
  readonly result: Type;
}

/** What is known of a class before it exists. Inherited members are included. */
export interface ClassShape {
  readonly name: string;
  parent: ClassShape | undefined;
  readonly fields: Map<string, TypedParameter>;
  readonly methods: Map<string, Signature>;
  readonly isBuiltIn: boolean;
  /** An ancestor is in a module that has not been read, so there may be further members. */
  isOpen?: boolean;
}

/** How many type arguments each built-in type may take. */
export const BUILT_IN_TYPES: ReadonlyMap<string, number> = new Map([
  ...'Str Int Float Bool Fn Path Size Time Any Nil Promise Output'
    .split(' ')
    .map((name) => [name, 0] as const),
  ['List', 1],
  ['Map', 2],
  ['Status', 1],
]);

/** The types whose values convert to each type. `Number` is for the library alone. */
const CONVERSIONS = new Map([
  ['Float', ['Int']],
  ['Str', ['Output']],
  ['Path', ['Str', 'Output']],
  ['Number', ['Int', 'Float']],
]);

export class Type implements Guard {
  readonly name: string;
  readonly args: readonly Type[];
  /** For a class: its shape, or `unread` where its module is not known yet. */
  readonly shape: ClassShape | 'unread' | undefined;
  readonly text: string;

  constructor(name: string, args: readonly Type[] = [], shape?: ClassShape | 'unread') {
    this.name = name;
    this.args = args;
    this.shape = shape;
    const inner = args.map(({ text }) => text).join(', ');
    this.text = args.length === 0 ? name : name === 'List' ? `[${inner}]` : `${name}[${inner}]`;
  }

  get isAny(): boolean {
    return this.name === 'Any' && !this.shape;
  }

  /** As a collection's guard. */
  admit(value: Value): Value {
    const converted = this.convert(value);
    if (converted !== undefined) return converted;
    throw new ScriptError('type', `this collection takes only ${this.text} here, not ${describe(value)}`);
  }

  /** The value as this type, or undefined if it is not one. */
  convert(value: Value): Value | undefined {
    const { name, shape } = this;
    if (shape) {
      const matches = (other: ClassShape): boolean =>
        shape === 'unread' ? other.name === name : other === shape;
      return value instanceof Instance && value.class.ancestor(matches) ? value : undefined;
    }
    switch (name) {
      case 'Any':
        return value;
      case 'Int':
        return isInt(value) ? value : undefined;
      case 'Str':
        return typeof value === 'string' ? value : value instanceof Output ? value.text : undefined;
      case 'Float':
        return isInt(value) ? new Float(Number(value)) : value instanceof Float ? value : undefined;
      case 'Number':
        return isNumeric(value) ? value : undefined;
      case 'Path': {
        const text = STR.convert(value);
        return typeof text === 'string' ? new Path(text) : value instanceof Path ? value : undefined;
      }
    }
    if (typeName(value) !== name || value instanceof Instance) return undefined;
    const whole = name === 'List' ? plain(value) : value;
    if (this.args.every((type) => type.isAny)) return whole;
    if (whole instanceof List) return this.convertList(whole);
    if (whole instanceof Dict) return this.convertMap(whole);
    if (!(whole instanceof Status) || !whole.ok) return whole;
    const content = this.args[0].convert(whole.content);
    return content === undefined ? undefined : new Status(true, content);
  }

  /** Whether no value of type `actual` can be given this type. */
  excludes(actual: Type): boolean {
    if (this.isAny || actual.isAny || this.shape === 'unread' || actual.shape === 'unread') return false;
    if (this.shape && actual.shape)
      return !mayDescend(this.shape, actual.shape) && !mayDescend(actual.shape, this.shape);
    if (this.shape || actual.shape) return true;
    if (actual.name === 'Number') return this.excludes(INT) && this.excludes(FLOAT);
    if (this.name !== actual.name) return !CONVERSIONS.get(this.name)?.includes(actual.name);
    // A failed Status fits every Status type.
    return (
      this.name !== 'Status' && this.args.some((type, index) => type.excludes(actual.args[index] ?? ANY))
    );
  }

  private isSameAs(other: Guard): boolean {
    if (other === this) return true;
    const isAlike = other instanceof Type && other.text === this.text && other.shape === this.shape;
    return isAlike && this.args.every((type, index) => type.isSameAs(other.args[index]));
  }

  private convertList(list: List): List | undefined {
    const [item] = this.args;
    const guards = list.guards ?? [];
    if (guards.some((guard) => item.isSameAs(guard))) return list;
    const items = list.items.map((each) => item.convert(each));
    if (!items.every((each) => each !== undefined)) return undefined;
    // Converting in place would break an earlier annotation, so then the result is a copy.
    const isCopy =
      guards.length > 0 && items.some((each, index) => typeName(each) !== typeName(list.items[index]));
    const result = isCopy ? new List() : list;
    items.forEach((each, index) => (result.items[index] = each));
    result.guards = [...(result.guards ?? []), item];
    return result;
  }

  private convertMap(map: Dict): Dict | undefined {
    const [key, value] = this.args;
    const guards = map.guards ?? [];
    if (guards.some((guard) => key.isSameAs(guard.key) && value.isSameAs(guard.value))) return map;
    const entries: [Value, Value][] = [];
    let changesTypes = false;
    for (const [oldKey, oldValue] of map.entries) {
      const [newKey, newValue] = [key.convert(oldKey), value.convert(oldValue)];
      if (newKey === undefined || newValue === undefined) return undefined;
      changesTypes ||= typeName(newKey) !== typeName(oldKey) || typeName(newValue) !== typeName(oldValue);
      entries.push([newKey, newValue]);
    }
    const result = changesTypes && guards.length > 0 ? new Dict() : map;
    result.entries.clear();
    result.spellings = undefined;
    for (const entry of entries) setEntry(result, ...entry);
    result.guards = [...(result.guards ?? []), { key, value }];
    return result;
  }
}

function mayDescend(shape: ClassShape | undefined, from: ClassShape): boolean {
  return shape !== undefined && (shape === from || shape.isOpen === true || mayDescend(shape.parent, from));
}

export const [ANY, NIL_TYPE, BOOL, INT, FLOAT, STR, FN] = [
  'Any',
  'Nil',
  'Bool',
  'Int',
  'Float',
  'Str',
  'Fn',
].map((name) => new Type(name));

function describe(value: Value): string {
  return value === null ? 'nil' : `${aTypeOf(value)} (${briefly(value)})`;
}

export function mismatch(subject: string, wanted: Type, found: string): string {
  return `${subject} must be ${wanted.name === 'Nil' ? 'nil' : withArticle(wanted.text)}, but this is ${found}`;
}

/** A type, with the name of what it is written on. */
export class Annotation implements Guard {
  readonly type: Type;
  readonly subject: string;
  private readonly takesInts: boolean;
  private readonly takesStrs: boolean;

  constructor(type: Type, subject: string) {
    this.type = type;
    this.subject = subject;
    this.takesStrs = type.convert('') === '';
    this.takesInts = type.convert(0) === 0;
  }

  admit(value: Value): Value {
    if (typeof value === 'number' ? this.takesInts : typeof value === 'string' && this.takesStrs)
      return value;
    const converted = this.type.convert(value);
    if (converted !== undefined) return converted;
    const hint =
      this.type.name === 'Fn'
        ? 'naming a function that needs no arguments calls it; name... passes it'
        : undefined;
    throw new ScriptError('type', mismatch(this.subject, this.type, describe(value)), hint);
  }
}

export function signatureText({ name, parameters, result }: Signature): string {
  const marks = { required: '', optional: '', rest: '*', keywords: '**' };
  const written = parameters.map(
    (each) =>
      `${marks[each.kind]}${each.name}${each.kind === 'optional' ? '?' : ''}${each.type.isAny ? '' : `: ${each.type.text}`}`,
  );
  return `${name}(${written.join(', ')})${result.isAny ? '' : `: ${result.text}`}`;
}
