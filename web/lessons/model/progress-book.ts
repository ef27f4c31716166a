// The learner's progress, in localStorage, whose writes are done before a page can close.
import { errorMessage } from '../../shared/format.ts';
import { Store } from '../../shared/ui/store.ts';
import { mergeProgress, readProgress, writeProgress, type Progress } from './progress-format.ts';

const KEY = 'tidepool.progress';

export const STORAGE_TROUBLE = 'the browser’s storage is blocked or full';

export class ProgressBook {
  readonly lessons = new Store<Progress>([]);
  /** Why it is not being saved, if it is not. */
  readonly trouble = new Store<string | undefined>(undefined);

  constructor() {
    this.load();
    addEventListener('storage', ({ key }) => key === KEY && this.load());
  }

  add(progress: Progress): void {
    this.change((old) => mergeProgress(old, progress));
  }

  /** Starts from what is stored now, so that another tab's progress is not written over. */
  change(edit: (old: Progress) => Progress): void {
    const mayWrite = this.load();
    this.lessons.set(edit(this.lessons.value));
    if (!mayWrite) return;
    try {
      localStorage.setItem(KEY, writeProgress(this.lessons.value));
      this.trouble.set(undefined);
    } catch {
      this.trouble.set(STORAGE_TROUBLE);
    }
  }

  /** Gives whether it could. What cannot be read must not be written over. */
  private load(): boolean {
    try {
      const text = localStorage.getItem(KEY);
      const stored = text === null ? [] : readProgress(text);
      this.lessons.set(this.trouble.value ? mergeProgress(this.lessons.value, stored) : stored);
      return true;
    } catch (error) {
      const isBlocked = error instanceof DOMException;
      this.trouble.set(
        isBlocked ? STORAGE_TROUBLE : `the saved record cannot be read (${errorMessage(error)})`,
      );
      return false;
    }
  }
}
