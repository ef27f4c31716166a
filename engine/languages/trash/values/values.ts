// trash's values are the runtime's, with a flint as any finite number, and processes.
import type { Job } from '../../../kernel/jobs.ts';
import { fail } from '../../../runtime/errors.ts';
import { Dict, GuestObject, List, type Value } from '../../../runtime/values.ts';

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const LONGEST_SHOWN = 60;

export class ProcessValue extends GuestObject {
  readonly job: Job;

  constructor(job: Job) {
    super();
    this.job = job;
  }

  /** Of a pipeline, the last stage's. */
  get pid(): number {
    return this.job.processes[this.job.processes.length - 1].pid;
  }
}

/** An argument such as `1.10`, until it is known whether a command gets its spelling or a function its value. */
export class Numeral extends GuestObject {
  readonly spelling: string;

  constructor(spelling: string) {
    super();
    this.spelling = spelling;
  }
}

export function typeName(value: Value): string {
  if (value === null) return 'nil';
  if (typeof value === 'boolean') return 'bool';
  if (typeof value === 'string') return 'str';
  if (typeof value === 'number' || value instanceof Numeral) return 'flint';
  if (value instanceof List) return 'list';
  if (value instanceof Dict) return 'map';
  return value instanceof ProcessValue ? 'process' : 'function';
}

/** For messages: `a list`. */
export function describe(value: Value): string {
  if (typeof value !== 'string') return value === null ? 'nil' : `a ${typeName(value)}`;
  return `the str ${JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value)}`;
}

export function refuse(wanted: string, value: Value): never {
  return fail('type', `expected ${wanted}, but got ${describe(value)}`);
}

export function succeeds(value: Value): boolean {
  return value !== false && value !== null;
}

/** The number that a value is or spells. */
export function numberIn(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  const number = typeof value === 'string' && NUMBER.test(value) ? Number(value) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

export function asNumber(value: Value): number {
  return numberIn(value) ?? refuse('a number', value);
}

export function asInteger(value: Value): number {
  return Math.trunc(asNumber(value));
}

export function asList(value: Value): List {
  return value instanceof List ? value : refuse('a list', value);
}

export function asMap(value: Value): Dict {
  return value instanceof Dict ? value : refuse('a map', value);
}

export function asProcess(value: Value): ProcessValue {
  return value instanceof ProcessValue ? value : refuse('a process', value);
}
