// Egg code as a stage of a pipeline: a value or a function that feeds a command, and `each` and `keep`.
import type { Process } from '../../../kernel/process.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { Call, type Task } from '../../../runtime/functions.ts';
import { TextInput, write, writeAll } from '../../../runtime/streams.ts';
import { List, type Value } from '../../../runtime/values.ts';
import { Range } from '../values/lazy-lists.ts';
import { Output, plain, STDIN } from '../values/objects.ts';
import { isTrue } from '../values/operators.ts';
import { textOf } from '../values/text.ts';

/** How much text is gathered for one write. */
const BATCH = 32 * 1024;

/** Writes a value as a command gets it. */
export function* feed(process: Process, value: Value): Syscall<void> {
  if (value === null || (value instanceof Output && value.out === '')) return;
  if (value === STDIN) {
    const input = TextInput.of(process);
    for (let line; (line = yield* input.line(process, true)) !== undefined;)
      yield* writeAll(process, 1, `${line}\n`);
    return;
  }
  // A range is written as it is counted, so it may be longer than any List.
  const list = value instanceof Range && !value.built ? value : plain(value);
  if (!(list instanceof List || list instanceof Range)) {
    const text = textOf(value, process.limits);
    yield* writeAll(process, 1, text.endsWith('\n') ? text : `${text}\n`);
    return;
  }
  const items = list instanceof List ? list.items : list;
  let batch = '';
  for (let index = 0; index < items.length; index++) {
    batch += `${textOf(items.at(index) ?? null, process.limits)}\n`;
    if (batch.length < BATCH && index < items.length - 1) continue;
    yield* writeAll(process, 1, batch);
    batch = '';
  }
}

export function* filterLines({ process }: Fiber, kind: 'each' | 'keep', callback: Value): Task<void> {
  const input = TextInput.of(process);
  for (;;) {
    const line = input.buffered() ?? (yield* input.line(process, true));
    if (line === undefined) return;
    const request = new Call(callback, [line]);
    yield request;
    const { result } = request;
    if (kind === 'each' ? result === null : !isTrue(result)) continue;
    const waiting = write(process, 1, `${kind === 'each' ? textOf(result, process.limits) : line}\n`);
    if (waiting) yield* waiting;
  }
}
