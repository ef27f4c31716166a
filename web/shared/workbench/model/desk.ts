import type { DeskRecord } from './records.ts';
import type { ChangeLog } from './change-log.ts';
import { FileDocument, ScriptDocument, type EditorDocument } from './documents.ts';
import type { Engine } from './engine.ts';
import { contentOf } from './entries.ts';
import type { FileMirror } from './file-mirror.ts';
import { attempt } from '../../ui/notices.ts';
import { isInside, shortPath } from './paths.ts';
import { Store } from '../../ui/store.ts';

/** The editor's open tabs. */
export class Desk {
  readonly script: ScriptDocument;
  readonly files = new Store<readonly FileDocument[]>([]);
  readonly active: Store<EditorDocument>;
  /** Goes up whenever `toRecord` would give something new. */
  readonly revision = new Store(0);
  /** Goes up whenever a document is asked for, so that a page that hides the editor can bring it out. */
  readonly showings = new Store(0);
  private readonly mirror: FileMirror;
  private readonly engine: Engine;
  private readonly changes: ChangeLog;

  constructor(record: DeskRecord, mirror: FileMirror, engine: Engine, changes: ChangeLog) {
    this.mirror = mirror;
    this.engine = engine;
    this.changes = changes;
    this.script = new ScriptDocument(record.lang, record.script);
    this.active = new Store<EditorDocument>(this.script);
    for (const store of [this.script.text, this.script.lang, this.files]) store.watch(this.touch);
    for (const tab of record.tabs) this.reopen(tab);

    mirror.watch((differences) => {
      const open = new Map(this.files.value.map((document) => [document.path, document]));
      for (const { path, after } of differences) open.get(path)?.fileChanged(contentOf(after));
    });
  }

  show(document: EditorDocument, place: { line?: number; column?: number } = {}): void {
    this.active.set(document);
    document.reveal.set({ ...place });
    this.showings.set(this.showings.value + 1);
  }

  /** A file that does not exist opens empty, and is made by the first edit. */
  async open(link: string, place?: { line: number; column: number }): Promise<void> {
    const path = this.mirror.follow(link);
    await attempt(`Opening ${shortPath(path)}`, async () => {
      const content = contentOf(this.mirror.entries.get(path)) ?? (await this.readUnmirrored(path));
      this.show(this.files.value.find((open) => open.path === path) ?? this.add(path, content), place);
    });
  }

  /** A tab whose edit cannot be saved stays open, and comes to the front to say why. */
  async close(document: FileDocument): Promise<void> {
    await document.save();
    if (document.isDirty) this.active.set(document);
    else this.drop(document);
  }

  /** Closes the tabs of a file or folder that is going away, and gives their paths. */
  async closeUnder(path: string): Promise<string[]> {
    const documents = this.files.value.filter((open) => open.path === path || isInside(open.path, path));
    await Promise.all(documents.map((document) => this.close(document)));
    return documents.map((document) => document.path);
  }

  async saveAll(): Promise<void> {
    await Promise.all(this.files.value.map((document) => document.save()));
  }

  toRecord(): DeskRecord {
    const tabs = this.files.value.map(({ path, isDirty, text, savedText }) =>
      isDirty ? { path, draft: { text: text.value, base: savedText.value } } : { path },
    );
    return {
      version: 1,
      time: Date.now(),
      lang: this.script.lang.value,
      script: this.script.text.value,
      tabs,
    };
  }

  private readonly touch = (): void => this.revision.set(this.revision.value + 1);

  private add(path: string, content: Uint8Array | undefined): FileDocument {
    const document = new FileDocument(path, content, this.engine, this.changes);
    for (const store of [document.text, document.savedText]) store.watch(this.touch);
    this.files.set([...this.files.value, document]);
    return document;
  }

  private drop(document: FileDocument): void {
    const others = this.files.value.filter((open) => open !== document);
    const neighbour = others[Math.min(this.files.value.indexOf(document), others.length - 1)];
    if (this.active.value === document) this.active.set(neighbour ?? this.script);
    this.files.set(others);
  }

  /** Adds a tab, and leaves the focus where it is. */
  reopen({ path, draft }: DeskRecord['tabs'][number]): void {
    const content = contentOf(this.mirror.entries.get(path));
    if (!content && !draft) return;
    const document = this.add(path, content);
    if (!draft || draft.text === document.text.value) return;
    if (draft.base !== document.text.value) document.trouble.set({ kind: 'conflict' });
    document.edit(draft.text);
  }

  /** The system's own files are not in the mirror. */
  private async readUnmirrored(path: string): Promise<Uint8Array | undefined> {
    try {
      return await (await this.engine.get()).readFile(path);
    } catch (error) {
      if (error instanceof Error && 'code' in error && error.code === 'ENOENT') return undefined;
      throw error;
    }
  }
}
