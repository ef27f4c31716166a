// A page's IndexedDB database. Each write is one transaction, so a reload never leaves half of one.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { FileChange, FileEntry, HistoryEntry } from 'tidepool-sh';
import type { ChangeSet } from '../model/change-log.ts';
import type { DeskRecord, SpaceContents } from '../model/records.ts';

interface Schema extends DBSchema {
  desks: { key: string; value: DeskRecord };
  files: { key: [space: string, path: string]; value: FileEntry };
  undo: { key: string; value: ChangeSet };
  history: { key: string; value: HistoryEntry };
}

/** What to change in a space. An `undo` of null removes it. */
export interface SpaceUpdate {
  readonly desk?: DeskRecord;
  readonly files?: readonly FileChange[];
  readonly undo?: ChangeSet | null;
}

const VERSION = 1;
const SPACE_STORES = ['desks', 'files', 'undo'] as const;
/** Some browsers never answer where storage is blocked. */
const OPEN_TIMEOUT_MS = 10_000;
const HISTORY_SIZE = 10_000;

/** Arrays sort after strings, so this spans every path. */
const filesOf = (space: string): IDBKeyRange => IDBKeyRange.bound([space], [space, []]);

export class Database {
  private readonly db: IDBPDatabase<Schema>;

  private constructor(db: IDBPDatabase<Schema>) {
    this.db = db;
  }

  get name(): string {
    return this.db.name;
  }

  static async open(name: string): Promise<Database> {
    const opening: Promise<IDBPDatabase<Schema>> = openDB<Schema>(name, VERSION, {
      upgrade(db) {
        for (const store of SPACE_STORES) db.createObjectStore(store);
        db.createObjectStore('history', { keyPath: 'id' });
      },
      // A later release, in another tab, can upgrade the database only once this one lets go of it.
      blocking: () => void opening.then((db) => db.close()),
    });
    const silence = new Promise<never>((_, reject) => {
      setTimeout(() => reject(new Error('the browser’s storage does not answer')), OPEN_TIMEOUT_MS);
    });
    return new Database(await Promise.race([opening, silence]));
  }

  async read(space: string): Promise<SpaceContents | undefined> {
    const transaction = this.db.transaction(SPACE_STORES);
    const [desk, undo, keys, entries] = await Promise.all([
      transaction.objectStore('desks').get(space),
      transaction.objectStore('undo').get(space),
      transaction.objectStore('files').getAllKeys(filesOf(space)),
      transaction.objectStore('files').getAll(filesOf(space)),
    ]);
    return desk && { desk, undo, files: new Map(keys.map(([, path], index) => [path, entries[index]])) };
  }

  readDesk(space: string): Promise<DeskRecord | undefined> {
    return this.db.get('desks', space);
  }

  readFiles(space: string, paths: readonly string[]): Promise<FileChange[]> {
    const { store } = this.db.transaction('files');
    return Promise.all(paths.map(async (path) => ({ path, entry: await store.get([space, path]) })));
  }

  async write(space: string, { desk, files = [], undo }: SpaceUpdate): Promise<void> {
    const touched = { desks: desk !== undefined, files: files.length > 0, undo: undo !== undefined };
    const names = SPACE_STORES.filter((name) => touched[name]);
    if (names.length === 0) return;
    const transaction = this.db.transaction(names, 'readwrite');
    const requests: Promise<unknown>[] = [transaction.done];
    try {
      if (desk) requests.push(transaction.objectStore('desks').put(desk, space));
      if (undo) requests.push(transaction.objectStore('undo').put(undo, space));
      if (undo === null) requests.push(transaction.objectStore('undo').delete(space));
      for (const { path, entry } of files) {
        const store = transaction.objectStore('files');
        requests.push(entry ? store.put(entry, [space, path]) : store.delete([space, path]));
      }
      // Without this the browser waits for the page to see each answer, which a closing page never does.
      transaction.commit();
    } catch (error) {
      transaction.abort();
      await Promise.allSettled(requests);
      throw error;
    }
    await Promise.all(requests);
  }

  /** The newest entries. Older ones, which no prompt would keep, are dropped. */
  async readHistory(): Promise<HistoryEntry[]> {
    const entries = (await this.db.getAll('history')).sort((left, right) => left.time - right.time);
    const oldest = entries.splice(0, Math.max(0, entries.length - HISTORY_SIZE));
    if (oldest.length > 0)
      await this.changeHistory(
        [],
        oldest.map(({ id }) => id),
      );
    return entries;
  }

  async changeHistory(added: readonly HistoryEntry[], erased: readonly string[]): Promise<void> {
    const transaction = this.db.transaction('history', 'readwrite');
    const { store } = transaction;
    const requests = [...added.map((entry) => store.put(entry)), ...erased.map((id) => store.delete(id))];
    transaction.commit();
    await Promise.all([transaction.done, ...requests]);
  }

  /** Gives the spaces that it dropped. */
  async drop(isUnwanted: (space: string, time: number) => boolean): Promise<string[]> {
    const dropped: string[] = [];
    const transaction = this.db.transaction(SPACE_STORES, 'readwrite');
    for await (const cursor of transaction.objectStore('desks')) {
      if (!isUnwanted(cursor.key, cursor.value.time)) continue;
      dropped.push(cursor.key);
      await transaction.objectStore('files').delete(filesOf(cursor.key));
      await transaction.objectStore('undo').delete(cursor.key);
      await cursor.delete();
    }
    await transaction.done;
    return dropped;
  }
}
