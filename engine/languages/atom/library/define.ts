// Making builtins, and checking their arguments.
import type { Value } from '../../../runtime/values.ts';
import { ArgumentError, type Behaviour, Builtin } from '../machine/functions.ts';
import { describeType, numberOf, Sequence, spellingOf, Table } from '../values/values.ts';

type Run<Key extends string> = Extract<Behaviour, Record<Key, unknown>>[Key];

export function gives(signature: string, help: string, run: Run<'gives'>): Builtin {
  return new Builtin(signature, help, { gives: run });
}

export function waits(signature: string, help: string, run: Run<'waits'>): Builtin {
  return new Builtin(signature, help, { waits: run });
}

export function calls(signature: string, help: string, run: Run<'calls'>): Builtin {
  return new Builtin(signature, help, { calls: run });
}

export function moduleOf(
  functions: readonly Builtin[],
  constants: Readonly<Record<string, Value>> = {},
): Table {
  return new Table([
    ...functions.map((builtin) => [builtin.name, builtin] as const),
    ...Object.entries(constants),
  ]);
}

export function refuse(value: Value, wanted: string): never {
  throw new ArgumentError(`needs ${wanted}, but is given ${describeType(value)}`);
}

export function asInt(value: Value): number {
  return typeof value === 'number' ? value : refuse(value, 'an int');
}

export function asNumber(value: Value): number {
  return numberOf(value) ?? refuse(value, 'a number');
}

export function asString(value: Value): string {
  return typeof value === 'string' ? value : refuse(value, 'a string');
}

export function asPath(value: Value): string {
  return spellingOf(value) ?? refuse(value, 'a path, string or symbol');
}

export function asList(value: Value): Sequence {
  return value instanceof Sequence ? value : refuse(value, 'a list');
}

export function asTable(value: Value): Table {
  return value instanceof Table ? value : refuse(value, 'a table');
}
