// Which methods each kind of value has.
import { fail, type ScriptError, suggest } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { HostFunction, type Outcome } from '../../../runtime/functions.ts';
import type { Dict, Value } from '../../../runtime/values.ts';
import { describe, type Kind, kindOf } from '../values/values.ts';
import { type Builtin, define } from './builtin.ts';
import { FILE_METHODS } from './files.ts';
import { LIST_METHODS } from './lists.ts';
import { STRING_METHODS } from './strings.ts';

function remove(_fiber: Fiber, { entries }: Dict, key: string): null {
  entries.delete(key);
  return null;
}

function lineOf(_fiber: Fiber, { trace: [{ source, span }] }: ScriptError): number {
  return source.lineAt(span.start);
}

function raise(_fiber: Fiber, error: ScriptError): never {
  throw error;
}

const DICT_METHODS = define([
  ['len()', 'The number of keys.', (_, dict: Dict) => dict.entries.size],
  ['del(key: str)', 'Removes the key, if it is there.', remove],
]);

const ERROR_METHODS = define([
  ['message()', 'What went wrong.', (_, error: ScriptError) => error.message],
  ['line()', 'The line where it first happened.', lineOf],
  [
    'code()',
    'The status of the command that failed, and otherwise 1.',
    (_, error: ScriptError) => error.status,
  ],
  ['raise()', 'Raises it as a runtime error.', raise],
]);

export const METHODS: ReadonlyMap<Kind, ReadonlyMap<string, Builtin>> = new Map([
  ['str', STRING_METHODS],
  ['list', LIST_METHODS],
  ['dict', DICT_METHODS],
  ['file', FILE_METHODS],
  ['error', ERROR_METHODS],
]);

export function findMethod(receiver: Value, name: string): Builtin {
  const methods = METHODS.get(kindOf(receiver));
  const method = methods?.get(name);
  if (method) return method;
  const names = [...(methods?.keys() ?? [])];
  const hint = methods && (suggest(name, names) ?? `it has ${names.join(', ')}`);
  return fail('type', `${describe(receiver)} has no method '${name}'`, hint);
}

export class BoundMethod extends HostFunction {
  private readonly receiver: Value;
  private readonly method: Builtin;

  constructor(receiver: Value, name: string) {
    super(name, []);
    this.receiver = receiver;
    this.method = findMethod(receiver, name);
  }

  invoke(fiber: Fiber, args: readonly Value[]): Outcome {
    return this.method.invokeAsMethod(fiber, [this.receiver, ...args]);
  }
}
