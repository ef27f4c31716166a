// Between the runtime's errors and the values that a script throws and catches.
import { renderError, ScriptError } from '../../../runtime/errors.ts';
import type { Value } from '../../../runtime/values.ts';
import type { Source } from '../../../syntax/span.ts';
import { EggClass, ERROR_NAMES, Instance, isErrorInstance } from './classes.ts';
import { plain } from './objects.ts';
import { textOf } from './text.ts';
import { Annotation, type ClassShape, INT, STR, type TypedParameter } from './types.ts';

function errorClass(name: string, parent?: EggClass, field?: TypedParameter, initial?: Value): EggClass {
  const fields = new Map(parent?.shape.fields);
  if (field) fields.set(field.name, field);
  const shape: ClassShape = { name, parent: parent?.shape, fields, methods: new Map(), isBuiltIn: true };
  const own = field && {
    name: field.name,
    guard: new Annotation(field.type, `the field '${field.name}'`),
    initial,
  };
  return new EggClass({ shape, parent: parent && (() => parent), fields: own ? [own] : [] });
}

const ERROR = errorClass('Error', undefined, { name: 'message', kind: 'required', type: STR });
const COMMAND_ERROR = errorClass('CommandError', ERROR, { name: 'code', kind: 'optional', type: INT }, 1);

export const ERROR_CLASSES: ReadonlyMap<string, EggClass> = new Map(
  Object.values(ERROR_NAMES).map((name) => [
    name,
    [ERROR, COMMAND_ERROR].find((known) => known.name === name) ?? errorClass(name, ERROR),
  ]),
);

/** What `catch e` gets. */
export function caughtValue(error: ScriptError): Value {
  if (error.payload !== undefined) return error.payload;
  const fields = error.kind === 'command' ? [error.message, error.status] : [error.message];
  const instance = new Instance(ERROR_CLASSES.get(ERROR_NAMES[error.kind]) ?? ERROR, fields);
  instance.origin = error;
  return (error.payload = instance);
}

/** What `throw value` raises. */
export function raised(thrown: Value): ScriptError {
  const value = plain(thrown);
  if (typeof value === 'string') return new ScriptError('error', value);
  if (value instanceof EggClass) {
    return new ScriptError('type', `${value.name} is a class, not an error`, `throw ${value.name}("why")`);
  }
  if (value instanceof Instance && value.origin && value.origin.message === value.fields[0])
    return value.origin;
  const error = new ScriptError('error', textOf(value));
  error.payload = value;
  if (!isErrorInstance(value)) return error;
  value.origin = error;
  const isCommandError = value.class.ancestor((shape) => shape === COMMAND_ERROR.shape);
  return error.withStatus((isCommandError && Number(value.fields[1]) & 0xff) || 1);
}

/** The diagnostic of an error that nothing caught, with its class unless that is plain Error. */
export function renderUncaught(error: ScriptError, script: Source): string {
  const name = error.payload instanceof Instance ? error.payload.typeName : ERROR_NAMES[error.kind];
  const label = name === 'Error' && error.message ? [] : [name];
  return renderError(error, script, [...label, error.message].filter(Boolean).join(': '));
}
