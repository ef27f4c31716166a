import { createSandbox, type Sandbox } from 'tidepool-sh';
import { errorMessage } from '../../format.ts';
import type { FileMirror } from './file-mirror.ts';
import { dismiss, notify, withProgress } from '../../ui/notices.ts';
import { Store } from '../../ui/store.ts';

/** The sandbox, started when first needed. If it fails to load, whoever needs it next tries again. */
export class Engine {
  /** Undefined until it has started. */
  readonly started = new Store<Sandbox | undefined>(undefined);
  private readonly files: FileMirror;
  private starting: Promise<Sandbox> | undefined;
  private closed = false;

  constructor(files: FileMirror) {
    this.files = files;
  }

  get(): Promise<Sandbox> {
    this.starting ??= withProgress('Starting the sandbox', this.start());
    return this.starting;
  }

  /** Resolves once the mirror has every change made so far. */
  async settle(): Promise<void> {
    await this.started.value?.snapshot();
  }

  async dispose(): Promise<void> {
    this.closed = true;
    dismiss('engine');
    await this.started.value?.dispose();
  }

  private async start(): Promise<Sandbox> {
    try {
      const box = await createSandbox({ snapshot: new Map(this.files.entries) });
      if (this.closed) {
        await box.dispose();
        return box;
      }
      box.watchFiles((changes) => this.files.apply(changes));
      // The sandbox adds the folders that it was not given, such as home itself.
      const added = [...(await box.snapshot())].filter(([path]) => !this.files.entries.has(path));
      this.files.apply(added.map(([path, entry]) => ({ path, entry })));
      dismiss('engine');
      this.started.set(box);
      return box;
    } catch (error) {
      this.starting = undefined;
      if (!this.closed) this.report(error);
      throw error;
    }
  }

  private report(error: unknown): void {
    notify({
      topic: 'engine',
      tone: 'error',
      text: `The sandbox could not start: ${errorMessage(error)}`,
      action: { label: 'Try again', perform: () => void this.get().catch(() => undefined) },
    });
  }
}
