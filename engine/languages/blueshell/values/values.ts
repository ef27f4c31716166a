// Blueshell's values are the runtime's: an int is a number, a float a Float, and an error object a ScriptError.
import { fail, ScriptError } from '../../../runtime/errors.ts';
import { Dict, Float, GuestObject, List, Tuple, type Value } from '../../../runtime/values.ts';

export type Kind =
  'nil' | 'bool' | 'int' | 'float' | 'str' | 'list' | 'dict' | 'tuple' | 'func' | 'file' | 'error';

/** Only a path: each method goes to the filesystem anew. */
export class FileValue extends GuestObject {
  readonly path: string;

  constructor(path: string) {
    super();
    this.path = path;
  }
}

export function kindOf(value: Value): Kind {
  if (typeof value === 'string') return 'str';
  if (typeof value === 'number') return 'int';
  if (typeof value === 'boolean') return 'bool';
  if (value === null) return 'nil';
  if (value instanceof List) return 'list';
  if (value instanceof Dict) return 'dict';
  if (value instanceof Float) return 'float';
  if (value instanceof Tuple) return 'tuple';
  if (value instanceof FileValue) return 'file';
  return value instanceof ScriptError ? 'error' : 'func';
}

export function withArticle(kind: string): string {
  return kind === 'nil' ? kind : `${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

/** For messages: `an int`. */
export function describe(value: Value): string {
  return withArticle(kindOf(value));
}

export function checkedInt(value: number): number {
  if (!Number.isSafeInteger(value)) fail('value', 'this int is too large', 'ints reach to ±9007199254740991');
  // Adding 0 turns a negative zero into a plain one.
  return value + 0;
}
