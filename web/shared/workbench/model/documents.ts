// What the editor's tabs hold: the script, which is no file, and files of the sandbox.
import type { LanguageInfo, LanguageName } from 'tidepool-sh';
import { errorMessage } from '../../format.ts';
import type { ChangeLog } from './change-log.ts';
import type { Engine } from './engine.ts';
import { sameBytes } from './entries.ts';
import { languageInfo, languageOfFile } from './languages.ts';
import { baseName, refuseUnwritable } from './paths.ts';
import { Store } from '../../ui/store.ts';
import { MAX_EDITED_BYTES, PLAIN_FORMAT, readText, writeText, type TextFormat } from './text-file.ts';

export abstract class EditorDocument {
  readonly text = new Store('');
  /** Undefined for plain text. */
  readonly language = new Store<LanguageInfo | undefined>(undefined);
  readonly breakpoints = new Store<readonly number[]>([]);
  /** A request that the editor take the focus and, if a line is given, go there. */
  readonly reveal = new Store<{ readonly line?: number; readonly column?: number } | undefined>(undefined);

  /** Tells it from the other open documents. */
  abstract get id(): string;
  abstract get name(): string;
  abstract edit(text: string): void;
}

export class ScriptDocument extends EditorDocument {
  readonly id = 'script';
  readonly lang: Store<LanguageName>;

  constructor(lang: LanguageName, text: string) {
    super();
    this.lang = new Store(lang);
    this.text.set(text);
    this.language.set(languageInfo(lang));
    this.lang.watch(() => this.language.set(languageInfo(this.lang.value)));
  }

  get name(): string {
    return `script${languageInfo(this.lang.value).extension}`;
  }

  edit(text: string): void {
    this.text.set(text);
  }
}

export type FileForm =
  | { readonly kind: 'text'; readonly format: TextFormat }
  | { readonly kind: 'binary' | 'huge'; readonly size: number };

export type FileTrouble =
  /** The file changed under an unsaved edit. Nothing is written until the user chooses. */
  | { readonly kind: 'conflict' }
  /** The file changed after the user's edit was saved. The editor shows the new text. */
  | { readonly kind: 'replaced'; readonly edit: string }
  | { readonly kind: 'removed' }
  | { readonly kind: 'unsaved'; readonly reason: string };

const SAVE_DELAY_MS = 300;

/** A file in a tab. It saves itself, but only over the bytes that its text came from. */
export class FileDocument extends EditorDocument {
  readonly path: string;
  readonly form = new Store<FileForm>({ kind: 'text', format: PLAIN_FORMAT });
  readonly trouble = new Store<FileTrouble | undefined>(undefined);
  /** The text that the file holds, as far as this document knows. */
  readonly savedText = new Store('');
  private readonly engine: Engine;
  private readonly changes: ChangeLog;
  /** The file's bytes when it was last read or written; undefined if it did not exist. */
  private base: Uint8Array | undefined;
  private onDisk: Uint8Array | undefined;
  private beingWritten: Uint8Array | undefined;
  private edited = false;
  private saving = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(path: string, content: Uint8Array | undefined, engine: Engine, changes: ChangeLog) {
    super();
    this.path = path;
    this.engine = engine;
    this.changes = changes;
    this.onDisk = content;
    this.takeFile();
  }

  get id(): string {
    return this.path;
  }

  get name(): string {
    return baseName(this.path);
  }

  get isDirty(): boolean {
    return this.text.value !== this.savedText.value;
  }

  edit(text: string): void {
    this.edited = true;
    this.text.set(text);
    this.language.set(languageOfFile(this.path, text));
    if (this.trouble.value?.kind === 'replaced') this.trouble.set(undefined);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.save(), SAVE_DELAY_MS);
  }

  /** Never rejects: a failure shows as `trouble`. */
  save(evenIfClean = false): Promise<void> {
    clearTimeout(this.timer);
    this.saving = this.saving
      .then(() => (this.isDirty || evenIfClean ? this.write() : undefined))
      .catch((error: unknown) => this.trouble.set({ kind: 'unsaved', reason: errorMessage(error) }));
    return this.saving;
  }

  /** Called whenever the file changes, by whoever's hand. */
  fileChanged(content: Uint8Array | undefined): void {
    this.onDisk = content;
    if (this.beingWritten && sameBytes(content, this.beingWritten)) return;
    if (sameBytes(content, this.base)) {
      if (this.trouble.value?.kind === 'conflict') void this.keepEdit();
    } else if (this.isDirty) {
      this.trouble.set({ kind: 'conflict' });
    } else if (!content) {
      this.base = undefined;
      this.trouble.set({ kind: 'removed' });
    } else {
      const earlier = this.trouble.value?.kind === 'replaced' ? this.trouble.value.edit : undefined;
      const edit = this.edited ? this.text.value : earlier;
      this.takeFile();
      if (edit !== undefined && edit !== this.text.value) this.trouble.set({ kind: 'replaced', edit });
    }
  }

  /** Writes the editor's text over whatever the file holds now. */
  keepEdit(text = this.text.value): Promise<void> {
    if (this.form.value.kind !== 'text') this.form.set({ kind: 'text', format: PLAIN_FORMAT });
    this.base = this.onDisk;
    this.trouble.set(undefined);
    this.edit(text);
    return this.save(true);
  }

  /** Shows what the file holds now, in place of the editor's text. */
  takeFile(): void {
    const content = this.onDisk ?? new Uint8Array();
    const huge = content.length > MAX_EDITED_BYTES;
    const read = huge ? undefined : readText(content);
    this.base = this.onDisk;
    this.edited = false;
    this.savedText.set(read?.text ?? '');
    this.text.set(read?.text ?? '');
    this.language.set(read && languageOfFile(this.path, read.text));
    this.form.set(
      read ? { kind: 'text', format: read.format } : { kind: huge ? 'huge' : 'binary', size: content.length },
    );
    this.trouble.set(undefined);
  }

  convertToUtf8(): void {
    const form = this.form.value;
    if (form.kind === 'text') this.form.set({ ...form, format: { ...form.format, encoding: 'UTF-8' } });
    void this.save();
  }

  private async write(): Promise<void> {
    const form = this.form.value;
    if (form.kind !== 'text' || this.trouble.value?.kind === 'conflict') return;
    refuseUnwritable(this.path);
    const box = await this.engine.get();
    await this.engine.settle(); // A script's write that is still on its way counts as a conflict too.
    if (!sameBytes(this.onDisk, this.base)) return this.trouble.set({ kind: 'conflict' });

    const text = this.text.value;
    const bytes = writeText(text, form.format);
    this.beingWritten = bytes;
    try {
      await box.writeFile(this.path, bytes);
    } finally {
      this.beingWritten = undefined;
    }
    this.changes.disown([this.path]);
    this.base = bytes;
    this.savedText.set(text);
    this.trouble.set(undefined);
    if (!sameBytes(this.onDisk, bytes)) this.fileChanged(this.onDisk);
  }
}
