// What each run did to the files, and how to take it back.
//
// Undoing touches only the paths that the run changed, so later work on other files stays. It is itself a
// change, with its own inverse, so whatever an undo replaces can be had back with Redo.
import type { FileChange, Snapshot } from 'tidepool-sh';
import type { Engine } from './engine.ts';
import { sameEntry } from './entries.ts';
import type { Difference, FileMirror } from './file-mirror.ts';
import { attempt } from '../../ui/notices.ts';
import { parentOf } from './paths.ts';
import { Store } from '../../ui/store.ts';

export interface ChangeSet {
  /** When it ended, in milliseconds since the epoch. */
  readonly time: number;
  /** A script's name, a command line, or what was done in the file tree. */
  readonly label: string;
  readonly origin: 'run' | 'user';
  /** A folder comes before its content. */
  readonly differences: readonly Difference[];
  /** Present once it is undone: what the undoing changed. */
  readonly undoing?: readonly Difference[];
}

/** The changes since some moment, by path. */
export type Recording = Map<string, Difference>;

const MAX_SETS = 20;

export class ChangeLog {
  /** Newest first. Runs that changed nothing are left out, so an `ls` does not cost the undo of an `rm`. */
  readonly sets: Store<readonly ChangeSet[]>;
  private readonly files: FileMirror;
  private readonly engine: Engine;
  private readonly recordings = new Set<Recording>();

  constructor(files: FileMirror, engine: Engine, saved: ChangeSet | undefined) {
    this.sets = new Store<readonly ChangeSet[]>(saved ? [saved] : []);
    this.files = files;
    this.engine = engine;
    files.watch((differences) => {
      for (const recording of this.recordings) {
        for (const { path, before, after } of differences) {
          recording.set(path, { path, before: (recording.get(path) ?? { before }).before, after });
        }
      }
    });
  }

  begin(): Recording {
    const recording: Recording = new Map();
    this.recordings.add(recording);
    return recording;
  }

  cancel(recording: Recording): void {
    this.recordings.delete(recording);
  }

  /** Keeps changes that the editor or another tab made meanwhile from being counted as a run's. */
  disown(paths: readonly string[]): void {
    for (const recording of this.recordings) for (const path of paths) recording.delete(path);
  }

  /** Ends a recording and, if anything changed, lists it. */
  commit(recording: Recording, label: string, origin: ChangeSet['origin']): ChangeSet | undefined {
    const differences = this.close(recording);
    if (differences.length === 0) return undefined;
    const time = Math.max(Date.now(), (this.sets.value.at(0)?.time ?? 0) + 1);
    const set = { time, label, origin, differences };
    this.sets.set([set, ...this.sets.value].slice(0, MAX_SETS));
    return set;
  }

  /** Does `work` so that it can be undone, even if it fails halfway. */
  async record(label: string, work: () => Promise<unknown>): Promise<ChangeSet | undefined> {
    const recording = this.begin();
    await attempt(label, work);
    await this.engine.settle();
    return this.commit(recording, label, 'user');
  }

  /** Undoes a set or, if it is undone, redoes it. */
  async toggle({ time }: ChangeSet): Promise<void> {
    const set = this.sets.value.find((listed) => listed.time === time);
    if (!set) return;
    await attempt(set.undoing ? 'Redo' : 'Undo', async () => {
      const box = await this.engine.get();
      await this.engine.settle();
      const changes = inverse(set.undoing ?? set.differences, this.files.entries);
      const differences = changes.map(({ path, entry }) => ({
        path,
        before: this.files.entries.get(path),
        after: entry,
      }));
      await box.applyChanges(changes);
      const toggled = { ...set, undoing: set.undoing ? undefined : differences };
      this.sets.set(this.sets.value.map((listed) => (listed === set ? toggled : listed)));
    });
  }

  private close(recording: Recording): Difference[] {
    this.cancel(recording);
    return [...recording.values()].filter(({ before, after }) => !sameEntry(before, after)).sort(byPath);
  }
}

function byPath(left: { path: string }, right: { path: string }): number {
  return left.path < right.path ? -1 : 1;
}

/** The changes that take `differences` back, given the files as they are now. */
export function inverse(differences: readonly Difference[], files: Snapshot): FileChange[] {
  const wanted = new Map(differences.map(({ path, before }) => [path, before]));
  const surviving = [...new Map([...files, ...wanted])].filter(([, entry]) => entry).map(([path]) => path);
  // Whatever stays or comes back needs the folders above it, even those that the run itself made.
  for (const path of surviving) {
    for (let folder = parentOf(path); folder !== '/'; folder = parentOf(folder)) {
      if (!wanted.has(folder) || wanted.get(folder)?.kind === 'directory') continue;
      if (files.get(folder)?.kind === 'directory') wanted.delete(folder);
    }
  }
  return Array.from(wanted, ([path, entry]) => ({ path, entry })).sort(byPath);
}
