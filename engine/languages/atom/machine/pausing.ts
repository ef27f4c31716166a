// What the machine tells the debugger. Only code that was compiled for debugging comes here.
import type { Syscall } from '../../../kernel/wait.ts';
import type { DebugFrame, DebugHook, DebugVariable } from '../../../runtime/debug.ts';
import { ScriptError } from '../../../runtime/errors.ts';
import type { Value } from '../../../runtime/values.ts';
import type { Source, Span } from '../../../syntax/span.ts';
import { nestedText } from '../values/text.ts';
import { describeType } from '../values/values.ts';
import { Closure } from './functions.ts';
import type { Machine } from './machine.ts';

const LONGEST_VALUE = 200;
/** A value whose text would be longer than this is only named. */
const LONGEST_TEXT = 100_000;
const MOST_FRAMES = 100;

export function inspect(value: Value, { limits }: Machine): string {
  if (value instanceof Closure) return value.signature;
  try {
    const text = nestedText(value, { ...limits, stringLength: LONGEST_TEXT });
    return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
  } catch (thrown) {
    if (thrown instanceof ScriptError || thrown instanceof RangeError) return describeType(value);
    throw thrown;
  }
}

function* pause(machine: Machine, hook: DebugHook, span: Span, line: number): Syscall<undefined> {
  const frames: DebugFrame[] = [];
  let scope = machine.scopes.depth;
  for (const place of machine.places()) {
    const variables = [...machine.scopes.bindings(scope)].map(([name, value]): DebugVariable => ({
      name,
      value: inspect(value, machine),
    }));
    frames.push({
      name: place.name || place.source.name,
      line: place.source.lineAt(place.span.start),
      variables,
    });
    if (frames.length === MOST_FRAMES) break;
    scope = place.frame.outerScope;
  }
  yield* hook.pause({ span, line, frames });
  return undefined;
}

export function pauseIfAsked(machine: Machine, hook: DebugHook, source: Source, span: Span): void {
  const line = source.lineAt(span.start);
  if (hook.shouldPause(source, line, machine.frame?.depth ?? 0))
    machine.waitFor(pause(machine, hook, span, line));
}
