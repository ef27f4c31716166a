// What Egg prints, and how.
import { FOR_APPENDING } from '../../../kernel/open.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { Callable, type Outcome } from '../../../runtime/functions.ts';
import { write, writeText } from '../../../runtime/streams.ts';
import type { Value } from '../../../runtime/values.ts';
import { Output, type Path, typeName } from '../values/objects.ts';
import { tableText } from '../values/table.ts';
import { textOf } from '../values/text.ts';
import { Annotation, Type } from '../values/types.ts';

const APPEND_TARGET = new Annotation(new Type('Path'), "the right side of '>>'");

export function say({ process }: Fiber, fd: number, values: readonly Value[]): Outcome {
  const terminal = values.length === 1 ? process.terminalAt(fd) : undefined;
  const table = terminal && tableText(values[0], terminal.columns || 80, process.files);
  return write(process, fd, `${table ?? values.map((value) => textOf(value, process.limits)).join(' ')}\n`);
}

/** What a statement at the top level does with its value. */
export function show(fiber: Fiber, [value]: Value[]): Outcome {
  const isSilent = value === null || value instanceof Callable || typeName(value) === 'Promise';
  return isSilent || (value instanceof Output && value.out === '') ? null : say(fiber, 1, [value]);
}

export function showOutput(fiber: Fiber, values: Value[]): Outcome {
  return values[0] instanceof Output ? show(fiber, values) : null;
}

/** `value >> path` */
export function appendValue({ process }: Fiber, [value, target]: Value[]): Outcome {
  const text = textOf(value, process.limits);
  const ended = text === '' || text.endsWith('\n') ? text : `${text}\n`;
  return writeText(process, (APPEND_TARGET.admit(target) as Path).text, ended, FOR_APPENDING);
}
