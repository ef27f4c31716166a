// What the VM tells the debugger. Only code that was compiled for debugging comes here.
import type { DebugFrame, DebugHook, DebugPause, DebugVariable } from './debug.ts';
import type { Fiber } from './fiber.ts';
import { type CodeFrame, codeFrames } from './frames.ts';
import type { Task } from './functions.ts';
import { Cell, type Value } from './values.ts';

const LONGEST_VALUE = 200;
/** A deep recursion shows only its innermost calls. */
const MOST_FRAMES = 100;

export function pauseIfAsked(fiber: Fiber, frame: CodeFrame): Task | null {
  const { source } = frame.code.unit;
  const line = source.lineAt(frame.span.start);
  if (!fiber.debug?.shouldPause(source, line, frame.depth - 1)) return null;
  const frames: DebugFrame[] = [];
  for (const each of codeFrames(frame)) if (frames.push(describeFrame(fiber, each)) === MOST_FRAMES) break;
  return pause(fiber.debug, { span: frame.span, line, frames });
}

function* pause(hook: DebugHook, state: DebugPause): Task {
  yield* hook.pause(state);
  return null;
}

function describeFrame({ semantics }: Fiber, { code, registers, at, span }: CodeFrame): DebugFrame {
  const { source, globals } = code.unit;
  const slots = new Map<string, unknown>(code.name ? [] : globals.map(({ name, cell }) => [name, cell]));
  const live = code.variables.filter(({ start, end }) => start <= at && at < end);
  for (const { name, register } of live.sort((a, b) => a.start - b.start || b.end - a.end)) {
    slots.set(name, registers[register]);
  }

  const variables: DebugVariable[] = [];
  for (const [name, slot] of slots) {
    const value = (slot instanceof Cell ? slot.value : slot) as Value | undefined;
    const text = name && value !== undefined ? semantics.inspect(value) : undefined;
    if (text === undefined) continue;
    variables.push({ name, value: text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text });
  }
  return { name: code.name || source.name, line: source.lineAt(span.start), variables };
}
