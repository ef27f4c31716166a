// Redirections and captures of the script's own streams. They hold while trash code runs in this very process, so
// that code can still assign, `return` and `break`.
import { Errno } from '../../../fs/errno.ts';
import { FOR_APPENDING, FOR_READING, FOR_WRITING } from '../../../kernel/open.ts';
import type { Process } from '../../../kernel/process.ts';
import { SIGTSTP } from '../../../kernel/signals.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { checkStringLength, limitError } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import type { Task } from '../../../runtime/functions.ts';
import { redirect, type Redirection, saveDescriptors } from '../../../runtime/redirections.ts';
import { GuestObject, type Value } from '../../../runtime/values.ts';
import { withoutFinalNewlines } from '../../../text/lines.ts';
import { concatBytes, decodeText } from '../../../text/utf8.ts';
import { textOf } from '../values/text.ts';
import { placeOf, shellOf } from './shell.ts';

/** Pairs each operator with the value of its target. */
export function redirectionsOf(
  { process }: Fiber,
  operators: readonly string[],
  targets: readonly Value[],
): Redirection[] {
  return operators.flatMap((operator, index): Redirection[] => {
    const path = textOf(targets[index], process.limits);
    if (operator === '<') return [{ fd: 0, path, open: FOR_READING }];
    const open = operator.startsWith('>>') ? FOR_APPENDING : FOR_WRITING;
    if (operator.endsWith('!!'))
      return [
        { fd: 1, path, open },
        { fd: 2, copyOf: 1 },
      ];
    return [{ fd: operator.endsWith('!') ? 2 : 1, path, open }];
  });
}

/** Streams that have been put aside until `end`. */
export class Diversion extends GuestObject {
  private readonly undo: () => void;
  private readonly undoings: Set<() => void>;

  constructor(fiber: Fiber, streams: readonly { readonly fd: number }[]) {
    super();
    this.undo = saveDescriptors(fiber.process, streams);
    this.undoings = shellOf(fiber).undoings.add(this.undo);
  }

  end(): null {
    if (this.undoings.delete(this.undo)) this.undo();
    return null;
  }
}

/** If a file cannot be opened, it says so, fails, and gives nil. */
export function* beginRedirections(fiber: Fiber, all: readonly Redirection[]): Syscall<Diversion | null> {
  const diversion = new Diversion(fiber, all);
  let isInForce = false;
  try {
    const failure = yield* redirect(fiber.process, all);
    isInForce = !failure;
    if (!failure) return diversion;
    yield* fiber.process.write(2, `${placeOf(fiber)}: ${failure.message}\n`);
    return shellOf(fiber).finish(1);
  } finally {
    if (!isInForce) diversion.end();
  }
}

/** Ends a statement whose value is what it printed. */
export function finishCapture(fiber: Fiber, printed: Uint8Array): string {
  shellOf(fiber).wasCapture = true;
  return withoutFinalNewlines(decodeText(printed));
}

/** Sends stdout to a child that keeps it, since this process is too busy writing to read. */
export class Capture extends Diversion {
  private readonly fiber: Fiber;
  private readonly collector: Process;
  private readonly chunks: Uint8Array[] = [];
  private total = 0;

  constructor(fiber: Fiber) {
    super(fiber, [{ fd: 1 }]);
    const { process } = fiber;
    const { reader, writer } = process.createPipe();
    const collector = process.fork((child) => this.collect(child), { argv: ['(capture)'], stdin: reader });
    if (collector instanceof Errno) {
      super.end();
      throw limitError(process.limits, 'processes');
    }
    collector.signals.set(SIGTSTP, 'ignore');
    process.descriptors.set(1, writer);
    this.fiber = fiber;
    this.collector = collector;
    shellOf(fiber).captures++;
  }

  override end(): null {
    shellOf(this.fiber).captures--;
    super.end();
    checkStringLength(this.fiber.process.limits, this.total);
    return null;
  }

  /** After `end`. */
  *text(): Task {
    const { process } = this.fiber;
    yield* process.wait(this.collector);
    checkStringLength(process.limits, this.total);
    return finishCapture(this.fiber, concatBytes(this.chunks));
  }

  private *collect(child: Process): Syscall<number> {
    while (this.total <= child.limits.stringLength) {
      const chunk = yield* child.read(0);
      if (chunk instanceof Errno || chunk.length === 0) break;
      this.chunks.push(chunk);
      this.total += chunk.length;
    }
    return 0;
  }
}

export function* capturing(fiber: Fiber, body: () => Task): Task {
  const capture = new Capture(fiber);
  try {
    yield* body();
  } finally {
    capture.end();
  }
  return yield* capture.text();
}
