// Which lesson the page shows, going by its address: none, one of a course (`#shell/pipes`), or one in a link.
import { MAX_LESSON_BYTES, readLesson, type Lesson } from 'tidepool-sh/lessons';
import { errorMessage } from '../../shared/format.ts';
import { attempt, dismiss, notify, withProgress } from '../../shared/ui/notices.ts';
import { Store } from '../../shared/ui/store.ts';
import { newContents } from '../../shared/workbench/model/records.ts';
import { Spaces } from '../../shared/workbench/storage/spaces.ts';
import { placeOf } from './courses.ts';
import { decodeLessonLink, encodeLessonLink, idOfSource } from './lesson-link.ts';
import { ProgressBook } from './progress-book.ts';
import { Sitting, type OpenedLesson } from './sitting.ts';
import { startingFiles } from './starting-files.ts';

const MOST_PROBLEMS_SHOWN = 5;
/** Enough for `readLesson` to tell that a file is too large, in any encoding. */
const MOST_BYTES_READ = 5 * MAX_LESSON_BYTES;

export class School {
  /** A database of its own keeps every lesson away from the playground's workspace and history. */
  readonly spaces = new Spaces('tidepool-lessons');
  readonly progress = new ProgressBook();
  readonly shown = new Store<Sitting | 'opening' | 'catalogue'>('opening');
  private arriving = Promise.resolve();
  /** Ends a slow setup when the address moves on. */
  private leaving = new AbortController();

  constructor() {
    addEventListener('hashchange', () => this.follow());
    this.follow();
  }

  /** The file becomes a link in the address bar, so that it is there after a reload. */
  async openFile(file: File): Promise<void> {
    await attempt(`Opening ${file.name}`, async () => {
      const bytes = new Uint8Array(await file.slice(0, MOST_BYTES_READ).arrayBuffer());
      location.hash = await encodeLessonLink(lessonOf(bytes).source);
    });
  }

  /** Forgets a teacher's lesson, with its progress and files. */
  async forget(id: string): Promise<void> {
    this.progress.change((lessons) => lessons.filter((lesson) => lesson.id !== id));
    await this.spaces.drop((space) => space === id);
  }

  private follow(): void {
    this.leaving.abort();
    this.leaving = new AbortController();
    const { signal } = this.leaving;
    this.arriving = this.arriving.then(() => withProgress('Opening', this.arrive(signal)));
  }

  private async arrive(signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    const fragment = location.hash.slice(1);
    for (const topic of ['failure', 'transfer']) dismiss(topic);
    const old = this.shown.value;
    if (old instanceof Sitting) await old.close();
    this.shown.set(fragment ? 'opening' : 'catalogue');
    await this.spaces.leave();
    if (!fragment) return;
    try {
      this.shown.set(await this.sit(await find(fragment), signal));
    } catch (error) {
      if (signal.aborted) return;
      notify({
        topic: 'failure',
        tone: 'error',
        text: `The lesson could not be opened: ${errorMessage(error)}`,
      });
      // So that following the same link again is a change of address, and tries again.
      history.replaceState(null, '', location.pathname + location.search);
      this.shown.set('catalogue');
    }
  }

  private async sit(opened: OpenedLesson, signal: AbortSignal): Promise<Sitting> {
    const { id, lesson } = opened;
    const bench =
      (await this.spaces.reopen(id)) ??
      (await this.spaces.enter(id, newContents(lesson.lang, '', await startingFiles(lesson, signal))));
    return new Sitting(opened, bench, this.progress);
  }
}

async function find(fragment: string): Promise<OpenedLesson> {
  const place = placeOf(fragment);
  if (place) return place.course.lessons[place.index];
  if (!/^v\d/.test(fragment)) throw new Error(`there is none named “${fragment.slice(0, 80)}”.`);
  const lesson = lessonOf(await decodeLessonLink(fragment));
  return { id: idOfSource(lesson.source), lesson, link: await encodeLessonLink(lesson.source) };
}

function lessonOf(bytes: Uint8Array): Lesson {
  const { lesson, problems } = readLesson(bytes);
  if (lesson) return lesson;
  const lines = problems
    .slice(0, MOST_PROBLEMS_SHOWN)
    .map(({ line, message }) => `\nLine ${line}: ${message.slice(0, 300)}`);
  const more = problems.length - lines.length;
  throw new Error(lines.join('') + (more > 0 ? `\nand ${more} more` : ''));
}
