// Every statement becomes a node that gives its value and leaves its status in the fiber's Shell.
import { block, type Label, native, NIL, type Node } from '../../../runtime/ir.ts';
import type { Source, Span } from '../../../syntax/span.ts';
import { shellOf } from '../running/shell.ts';

const LONGEST_TEXT = 200;

export const SUCCEED: Node = native((fiber) => shellOf(fiber).finish(0), []);
export const HAS_SUCCEEDED: Node = native((fiber) => shellOf(fiber).status === 0, []);

/** Gives the value, and succeeds as it does. */
export function settle(value: Node): Node {
  return native((fiber, [result]) => shellOf(fiber).settle(result), [value]);
}

export class Lowering {
  private readonly source: Source;
  /** The innermost loop of the function that is being lowered. */
  private loop: Readonly<Record<'break' | 'continue', Label>> | undefined;

  constructor(source: Source) {
    this.source = source;
  }

  /** On one line, for `ps` and `jobs`. */
  textOf({ start, end }: Span): string {
    return this.source.text.slice(start, Math.min(end, start + LONGEST_TEXT)).replace(/\s+/g, ' ');
  }

  /** `repeat` makes the loop out of one turn, and may leave it by the label. */
  inLoop(lowerTurn: () => Node, repeat: (turn: Node, end: Label) => Node): Node {
    const outer = this.loop;
    const labels = { break: Symbol('break'), continue: Symbol('continue') };
    this.loop = labels;
    const turn: Node = { kind: 'labelled', label: labels.continue, body: lowerTurn() };
    this.loop = outer;
    return block([{ kind: 'labelled', label: labels.break, body: repeat(turn, labels.break) }, SUCCEED]);
  }

  inFunction(lower: () => Node): Node {
    const outer = this.loop;
    this.loop = undefined;
    const node = lower();
    this.loop = outer;
    return node;
  }

  /** The body of a stage or a job, which runs in a process of its own. */
  closure(lowerBody: () => Node): Node {
    return { kind: 'function', name: '', parameters: [], body: this.inFunction(lowerBody) };
  }

  /** A loop in another process is out of reach, so there it ends the stage or the job. */
  jump(kind: 'break' | 'continue'): Node {
    return block([
      SUCCEED,
      this.loop ? { kind: 'leave', label: this.loop[kind] } : { kind: 'return', value: NIL },
    ]);
  }
}
