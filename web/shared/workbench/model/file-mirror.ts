import type { FileChange, FileEntry, Snapshot } from 'tidepool-sh';
import { parentOf, resolvePath } from './paths.ts';
import { Store } from '../../ui/store.ts';

export interface Difference {
  readonly path: string;
  readonly before: FileEntry | undefined;
  readonly after: FileEntry | undefined;
}

const MAX_LINKS_FOLLOWED = 40;
/** A script can change files far more often than they are worth drawing. */
const REDRAW_MS = 60;

/** The page's copy of the sandbox's files. It can be read at once, even while the worker is busy or loading. */
export class FileMirror {
  /** Goes up soon after the files change. */
  readonly revision = new Store(0);
  private readonly files: Map<string, FileEntry>;
  private readonly listeners = new Set<(differences: readonly Difference[]) => void>();
  private redraw: ReturnType<typeof setTimeout> | undefined;

  constructor(files: Snapshot) {
    this.files = new Map(files);
  }

  /** A live view: copy it to keep it. */
  get entries(): Snapshot {
    return this.files;
  }

  apply(changes: readonly FileChange[]): void {
    const differences = changes.map(({ path, entry }) => {
      const before = this.files.get(path);
      if (entry) this.files.set(path, entry);
      else this.files.delete(path);
      return { path, before, after: entry };
    });
    for (const listener of [...this.listeners]) listener(differences);
    this.redraw ??= setTimeout(() => {
      this.redraw = undefined;
      this.revision.set(this.revision.value + 1);
    }, REDRAW_MS);
  }

  /** Returns a function that stops it. */
  watch(listener: (differences: readonly Difference[]) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** The path that a symbolic link leads to; any other path as it is. */
  follow(start: string): string {
    let path = start;
    for (let count = 0; count < MAX_LINKS_FOLLOWED; count++) {
      const entry = this.files.get(path);
      if (entry?.kind !== 'symlink') break;
      path = resolvePath(parentOf(path), entry.target);
    }
    return path;
  }
}
