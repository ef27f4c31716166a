// The three things that unwind a script. A `catch` takes only a ScriptError; a `finally` runs for all of them.
// None is a host Error, which spares the cost of a stack trace.
import type { Errno } from '../fs/errno.ts';
import { limitMessage, type Limits } from '../kernel/limits.ts';
import { renderDiagnostic } from '../syntax/diagnostic.ts';
import type { Source, Span } from '../syntax/span.ts';
import { nearestName } from '../text/nearest.ts';
import { GuestObject, type Value } from './values.ts';

export type ErrorKind = 'error' | 'type' | 'value' | 'index' | 'key' | 'io' | 'command' | 'assertion';

/** Where a call in progress had got to. */
export interface Place {
  readonly source: Source;
  readonly span: Span;
  /** The function's name. Empty at the top level. */
  readonly name: string;
}

/** How many calls an error remembers. */
export const TRACE_LENGTH = 12;

/** It is a value too: the IR's `catch` binds it, and a language may hand it on or wrap it. */
export class ScriptError extends GuestObject {
  readonly kind: ErrorKind;
  readonly message: string;
  readonly hint: string | undefined;
  /** What a script that dies of it ends with. */
  status = 1;
  /** What the script threw, or what the language made of this error. */
  payload: Value | undefined;
  /** Innermost first. The fiber fills it in when the error is first thrown, so a rethrow keeps its place. */
  trace: readonly Place[] = [];

  constructor(kind: ErrorKind, message: string, hint?: string) {
    super();
    this.kind = kind;
    this.message = message;
    this.hint = hint;
  }

  withStatus(status: number): this {
    this.status = status;
    return this;
  }
}

export class ExitRequest {
  readonly status: number;

  constructor(status: number) {
    this.status = status;
  }
}

/** A signal that is to end the script, once that has cleaned up. */
export class Interrupt {
  readonly signal: number;

  constructor(signal: number) {
    this.signal = signal;
  }
}

/** A hint that names the nearest candidate, if one is near. */
export function suggest(name: string, candidates: Iterable<string>): string | undefined {
  const nearest = nearestName(name, candidates);
  return nearest ? `did you mean '${nearest}'?` : undefined;
}

export function ioError(subject: string, errno: Errno): ScriptError {
  return new ScriptError('io', `${subject}: ${errno.message}`);
}

export function fail(kind: ErrorKind, message: string, hint?: string): never {
  throw new ScriptError(kind, message, hint);
}

export function limitError(limits: Limits, name: keyof Limits): ScriptError {
  return new ScriptError('error', limitMessage(limits, name));
}

export function checkStringLength(limits: Limits, length: number): void {
  if (length > limits.stringLength) throw limitError(limits, 'stringLength');
}

export function checkListLength(limits: Limits, length: number): void {
  if (length > limits.listLength) throw limitError(limits, 'listLength');
}

/** The diagnostic, then the calls that led there. An error with no place is put at the start of `script`. */
export function renderError(error: ScriptError, script: Source, message = error.message): string {
  const [first = { source: script, span: { start: 0, end: 0 }, name: '' }] = error.trace;
  const calls = error.trace.slice(1).map(({ source, span }, index) => {
    const { line, column } = source.positionAt(span.start);
    return `  in ${error.trace[index].name || 'a module'}, called from ${source.name}:${line}:${column}\n`;
  });
  const distinct = calls.filter((line, index) => line !== calls[index - 1]);
  if (error.trace.length >= TRACE_LENGTH) distinct.push('  …\n');
  return renderDiagnostic(first.source, { message, span: first.span, hint: error.hint }) + distinct.join('');
}
