import type { Process } from './process.ts';
import { SIGKILL } from './signals.ts';
import type { Terminal } from './terminal.ts';

/** Told of a tree's processes while somebody watches them. */
export interface TreeObserver {
  /** When set, a process may do one step, such as one write, in each period of this length. */
  readonly stepMs: number | undefined;
  /** In slow motion: whether a process whose step is due should sit this one out. */
  holdsBack(process: Process): boolean;
  started(process: Process): void;
  /** Before each step, when its descriptors may have changed. */
  resumed(process: Process): void;
  /** While its descriptors are still open. */
  ending(process: Process): void;
}

/** A process that the host started, with all its descendants: what POSIX calls a session. */
export class ProcessTree {
  readonly members = new Set<Process>();
  /** What /dev/tty is. */
  terminal: Terminal | undefined;
  observer: TreeObserver | undefined;
  /** Told of a command that was not found, so that a prompt can suggest another. */
  onMissingCommand: ((name: string) => void) | undefined;

  killAll(): void {
    for (const process of this.members) process.signal(SIGKILL);
  }
}
