// Keeps a workbench and the database in step, and through the database, the browser's other tabs.
//
// Each change is written as it happens, path by path, so a tab never writes back what it did not change.
// It then tells the other tabs which paths to read again. They read the database, not the message, so all
// tabs end up with the same files whatever order the messages came in.
import type { FileChange, FileEntry, HistoryEntry, Sandbox } from 'tidepool-sh';
import { errorMessage } from '../../format.ts';
import type { ChangeSet } from '../model/change-log.ts';
import { contentOf, sameEntry } from '../model/entries.ts';
import { dismiss, notify } from '../../ui/notices.ts';
import { Store } from '../../ui/store.ts';
import type { Workbench } from '../model/workbench.ts';
import type { Database } from './database.ts';
import { clearRescue, leaveRescue } from './rescue.ts';

type Message =
  | {
      readonly kind: 'history';
      readonly entries: readonly HistoryEntry[];
      readonly erased: readonly string[];
    }
  | { readonly kind: 'desk'; readonly space: string }
  | { readonly kind: 'files'; readonly space: string; readonly paths: readonly string[] };

/** Each is written by itself, so a file too large for the disk does not keep the script from being saved. */
type Part = 'desk' | 'files' | 'history';

const MAX_SAVED_UNDO_BYTES = 16 * 1024 * 1024;
/** Past this, changes wait their turn, so that a growing file is not written again for each new piece. */
const MAX_BYTES_UNDER_WAY = 1024 * 1024;
const BYTES_PER_ENTRY = 1024;
/** It doubles with each failure in a row, since a large file costs time to write even in vain. */
const FIRST_RETRY_MS = 1000;

function sizeOf(entries: readonly (FileEntry | undefined)[]): number {
  return entries.reduce((sum, entry) => sum + BYTES_PER_ENTRY + (contentOf(entry)?.length ?? 0), 0);
}

export const isSaving = new Store(true);

export function reportUnsaved(error: unknown): void {
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  const cause = isFull
    ? 'the browser’s storage is full'
    : `the browser’s storage cannot be used (${errorMessage(error)})`;
  const text = `Your work isn't saved: ${cause}. Everything still runs. Download what you want to keep.`;
  if (isSaving.value) notify({ topic: 'storage', tone: 'warning', text });
  isSaving.set(false);
}

export class Saver {
  private readonly bench: Workbench;
  private readonly database: Database;
  private readonly channel: BroadcastChannel;
  private readonly closing = new AbortController();
  /** The files as the database has them, or soon will. */
  private readonly stored: Map<string, FileEntry>;
  private readonly unsavedPaths = new Set<string>();
  private readonly failing = new Set<Part>();
  private readonly unsavedHistory = new Map<string, HistoryEntry | undefined>();
  private retryTimer: ReturnType<typeof setTimeout> | undefined;
  private retryMs = FIRST_RETRY_MS;
  private bytesUnderWay = 0;
  private deskWrites = 0;
  private isFollowing = false;
  private following = Promise.resolve();

  /** `isStored` says whether the workbench was read from the database, or is new. */
  constructor(bench: Workbench, database: Database, isStored: boolean) {
    this.bench = bench;
    this.database = database;
    this.channel = new BroadcastChannel(database.name);
    this.stored = new Map(isStored ? bench.files.entries : []);
    this.filesChanged([...bench.files.entries.keys()]);
    this.saveDesk();

    const stops = [
      bench.desk.revision.watch(() => this.saveDesk()),
      bench.files.watch((differences) => this.filesChanged(differences.map(({ path }) => path))),
      bench.changes.sets.watch(() => this.saveUndo(bench.changes.sets.value[0])),
      bench.engine.started.watch(() => void this.shareHistory(bench.engine.started.value)),
    ];
    const { signal } = this.closing;
    signal.addEventListener('abort', () => stops.forEach((stop) => stop()));
    addEventListener('pagehide', () => this.rescue(), { signal });
    this.channel.onmessage = ({ data }: MessageEvent<Message>) => {
      this.following = this.following.then(() => this.follow(data)).catch((error) => this.missed(error));
    };
  }

  close(): void {
    void this.saveFiles();
    clearTimeout(this.retryTimer);
    this.closing.abort();
    this.channel.close();
  }

  private saveDesk(): void {
    if (this.isFollowing) return;
    const { space, desk } = this.bench;
    this.deskWrites++;
    void this.track('desk', this.database.write(space, { desk: desk.toRecord() }), {
      kind: 'desk',
      space,
    }).then((saved) => {
      this.deskWrites--;
      if (saved) clearRescue(space);
    });
  }

  private filesChanged(paths: readonly string[]): void {
    for (const path of paths) if (!this.isStored(path)) this.unsavedPaths.add(path);
    if (this.bytesUnderWay < MAX_BYTES_UNDER_WAY) void this.saveFiles();
  }

  private async saveFiles(): Promise<void> {
    const { space, files: mirror } = this.bench;
    const paths = [...this.unsavedPaths];
    if (paths.length === 0) return;
    const files = paths.map((path) => ({ path, entry: mirror.entries.get(path) }));
    const size = sizeOf(files.map(({ entry }) => entry));
    this.unsavedPaths.clear();
    this.noteStored(files);

    this.bytesUnderWay += size;
    const saved = await this.track('files', this.database.write(space, { files }), {
      kind: 'files',
      space,
      paths,
    });
    this.bytesUnderWay -= size;
    const hasNews = this.unsavedPaths.size > 0;
    if (!saved) for (const path of paths) this.unsavedPaths.add(path); // They go with the next change.
    if (hasNews && !this.closing.signal.aborted) this.filesChanged([]);
  }

  private saveUndo(set: ChangeSet): void {
    const entries = [...set.differences, ...(set.undoing ?? [])].flatMap(({ before, after }) => [
      before,
      after,
    ]);
    const size = sizeOf(entries);
    // This is an extra, and must not take the room that the files themselves lack.
    const hasRoom = size <= MAX_SAVED_UNDO_BYTES && this.failing.size === 0;
    this.database.write(this.bench.space, { undo: hasRoom ? set : null }).catch(() => undefined);
  }

  private async shareHistory(box: Sandbox | undefined): Promise<void> {
    box?.history.watch((entries) => {
      for (const entry of entries) this.unsavedHistory.set(entry.id, entry);
      this.saveHistory();
    });
    box?.history.watchErased((ids) => {
      for (const id of ids) this.unsavedHistory.set(id, undefined);
      this.saveHistory();
    });
    try {
      await box?.history.add(await this.database.readHistory());
    } catch (error) {
      this.missed(error);
    }
  }

  /** An id without an entry was erased. */
  private saveHistory(): void {
    const changes = [...this.unsavedHistory];
    const entries = changes.flatMap(([, entry]) => entry ?? []);
    const ids = changes.flatMap(([id, entry]) => (entry ? [] : id));
    const writing = this.database.changeHistory(entries, ids);
    void this.track('history', writing, { kind: 'history', entries, erased: ids }).then((saved) => {
      if (!saved) return;
      for (const [id, entry] of changes)
        if (this.unsavedHistory.get(id) === entry) this.unsavedHistory.delete(id);
    });
  }

  /** Room may come free with no change here to prompt another write. */
  private retryLater(): void {
    clearTimeout(this.retryTimer);
    if (this.closing.signal.aborted) return;
    this.retryTimer = setTimeout(() => {
      this.retryMs *= 2;
      if (this.failing.has('desk')) this.saveDesk();
      if (this.failing.has('files')) void this.saveFiles();
      if (this.failing.has('history')) this.saveHistory();
    }, this.retryMs);
  }

  /** A folder's time changes with its content, in every tab, so it is not worth a write. */
  private isStored(path: string): boolean {
    const stored = this.stored.get(path);
    const entry = this.bench.files.entries.get(path);
    const sameTime = entry?.kind !== 'file' || entry.modified === stored?.modified;
    return (
      sameTime && sameEntry(stored, entry) && (stored?.inode === undefined) === (entry?.inode === undefined)
    );
  }

  private noteStored(changes: readonly FileChange[]): void {
    for (const { path, entry } of changes) {
      if (entry) this.stored.set(path, entry);
      else this.stored.delete(path);
    }
  }

  private async track(part: Part, writing: Promise<void>, message: Message): Promise<boolean> {
    try {
      await writing;
    } catch (error) {
      this.failing.add(part);
      reportUnsaved(error);
      this.retryLater();
      return false;
    }
    if (!this.closing.signal.aborted) this.channel.postMessage(message);
    if (this.failing.delete(part)) {
      this.retryMs = FIRST_RETRY_MS;
      this.retryLater();
    }
    if (this.failing.size === 0) {
      isSaving.set(true);
      dismiss('storage');
    }
    return true;
  }

  private rescue(): void {
    void this.saveFiles();
    const desk = this.bench.desk.toRecord();
    // Another tab may since have saved a desk without this one's drafts.
    const hasDrafts = desk.tabs.some(({ draft }) => draft);
    if (hasDrafts || this.deskWrites > 0 || this.failing.has('desk')) leaveRescue(this.bench.space, desk);
  }

  private async follow(message: Message): Promise<void> {
    const { space, engine, changes } = this.bench;
    if (message.kind === 'history') {
      const history = engine.started.value?.history;
      await history?.remove(message.erased);
      return history?.add(message.entries);
    }
    if (message.space !== space) return;
    if (message.kind === 'desk') return this.followDesk();

    const box = await engine.get();
    const files = await this.database.readFiles(space, message.paths);
    this.noteStored(files);
    await box.applyChanges(files);
    changes.disown(message.paths);
  }

  private async followDesk(): Promise<void> {
    const desk = await this.database.readDesk(this.bench.space);
    if (!desk || this.deskWrites > 0 || this.failing.has('desk')) return; // This tab's own edit is newer.
    this.isFollowing = true;
    this.bench.desk.script.edit(desk.script);
    this.bench.desk.script.lang.set(desk.lang);
    this.isFollowing = false;
  }

  private missed(error: unknown): void {
    if (this.closing.signal.aborted) return;
    const text = `Saved work could not be read into this tab: ${errorMessage(error)}`;
    notify({
      topic: 'following',
      tone: 'warning',
      text,
      action: { label: 'Reload', perform: () => location.reload() },
    });
  }
}
