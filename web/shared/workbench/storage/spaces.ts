// A page's spaces, of which one is open at a time. Where storage is blocked, they last as long as the page.
import { dismiss } from '../../ui/notices.ts';
import { Store } from '../../ui/store.ts';
import type { SpaceContents } from '../model/records.ts';
import { Workbench } from '../model/workbench.ts';
import { Database } from './database.ts';
import { clearRescue, newestDesk } from './rescue.ts';
import { isSaving, reportUnsaved, Saver } from './saver.ts';

export class Spaces {
  readonly bench = new Store<Workbench | undefined>(undefined);
  private readonly opened: Promise<void>;
  private database: Database | undefined;
  private saver: Saver | undefined;
  /** Spaces that were left while they could not be saved. */
  private readonly parked = new Map<string, SpaceContents>();

  /** Pages with different databases share no file and no history. */
  constructor(databaseName: string) {
    this.opened = Database.open(databaseName).then(
      (database) => void (this.database = database),
      reportUnsaved,
    );
  }

  /** Gives undefined if there is no such space. */
  async reopen(space: string): Promise<Workbench | undefined> {
    if (this.bench.value?.space === space) return this.bench.value;
    const contents = await this.read(space);
    return contents && this.enter(space, contents, !this.parked.has(space));
  }

  /** `isStored` says whether the contents came from the database. */
  async enter(space: string, contents: SpaceContents, isStored = false): Promise<Workbench> {
    await this.opened;
    const old = this.putAway();
    this.parked.delete(space);
    const bench = new Workbench(space, contents);
    this.saver = this.database && new Saver(bench, this.database, isStored);
    this.bench.set(bench);
    bench.engine.get().catch(() => undefined); // It reports its own failure.
    await old?.dispose();
    return bench;
  }

  async leave(): Promise<void> {
    const old = this.putAway();
    this.bench.set(undefined);
    await old?.dispose();
  }

  async read(space: string): Promise<SpaceContents | undefined> {
    await this.opened;
    if (this.bench.value?.space === space) return this.bench.value.contents();
    try {
      if (this.parked.has(space)) return this.parked.get(space);
      const saved = await this.database?.read(space);
      return saved && { ...saved, desk: newestDesk(space, saved.desk) };
    } catch (error) {
      this.database = undefined; // What could not be read must not be written over.
      reportUnsaved(error);
      return undefined;
    }
  }

  /** Replaces a space that is not open. */
  async write(space: string, contents: SpaceContents): Promise<void> {
    const { desk, files, undo } = contents;
    const paths = new Set([...((await this.read(space))?.files.keys() ?? []), ...files.keys()]);
    const changes = Array.from(paths, (path) => ({ path, entry: files.get(path) }));
    this.parked.set(space, contents);
    if (!this.database) return;
    await this.database
      .write(space, { desk, files: changes, undo: undo ?? null })
      .then(() => this.parked.delete(space), reportUnsaved);
  }

  /** Forgets the spaces that `isUnwanted` picks by their name and the time when they were last used. */
  async drop(isUnwanted: (space: string, time: number) => boolean): Promise<void> {
    for (const [space, { desk }] of this.parked) if (isUnwanted(space, desk.time)) this.parked.delete(space);
    // What cannot be dropped only takes up room.
    const dropped = await this.database?.drop(isUnwanted).catch(() => undefined);
    dropped?.forEach(clearRescue);
  }

  private putAway(): Workbench | undefined {
    const old = this.bench.value;
    if (old && !isSaving.value) this.parked.set(old.space, old.contents());
    this.saver?.close();
    this.saver = undefined;
    dismiss('undo');
    return old;
  }
}
