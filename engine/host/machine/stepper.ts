// The debugger's side of a DebugHook: where to pause next, and waiting for the user.
import { type Syscall, WaitQueue } from '../../kernel/wait.ts';
import type { DebugHook, DebugPause } from '../../runtime/debug.ts';
import type { Source } from '../../syntax/span.ts';
import type { DebugStep } from '../api.ts';

export class Stepper implements DebugHook {
  breakpoints: ReadonlySet<number>;
  private readonly source: Source;
  private readonly onPause: (pause: DebugPause) => void;
  private readonly resumed = new WaitQueue('stopped');
  /** Statements at this depth of calls, or less, pause. */
  private pauseDepth = Infinity;
  private depth = 0;
  private isPaused = false;
  private resumes = 0;

  constructor(source: Source, breakpoints: readonly number[], onPause: (pause: DebugPause) => void) {
    this.source = source;
    this.breakpoints = new Set(breakpoints);
    this.onPause = onPause;
  }

  shouldPause(source: Source, line: number, depth: number): boolean {
    // The user sees one script, so those that it imports or sources are stepped over.
    if (source.name !== this.source.name) return false;
    if (depth > this.pauseDepth && !this.breakpoints.has(line)) return false;
    if (!this.isPaused) this.depth = depth;
    return true;
  }

  *pause(state: DebugPause): Syscall<void> {
    // The stages of a pipeline may all come here. They are shown one at a time.
    while (this.isPaused) yield this.resumed;
    const hasMovedOn = this.pauseDepth < 0 && !this.breakpoints.has(state.line);
    if (hasMovedOn) return;
    this.isPaused = true;
    const turn = this.resumes;
    try {
      this.onPause(state);
      while (this.resumes === turn) yield this.resumed;
    } finally {
      this.isPaused = false;
      this.resumed.wakeAll();
    }
  }

  resume(step: DebugStep): void {
    if (!this.isPaused) return;
    this.pauseDepth = { in: Infinity, over: this.depth, out: this.depth - 1, continue: -1 }[step];
    this.resumes++;
    this.resumed.wakeAll();
  }
}
