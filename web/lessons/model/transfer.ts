// Progress to a file and back, with the learner's files.
import { DEFAULT_LIMITS } from 'tidepool-sh';
import { download } from '../../shared/download.ts';
import { formatBytes, formatCount } from '../../shared/format.ts';
import { LinkError } from '../../shared/fragment.ts';
import { decodeLink, encodeLink, type SharedScript } from '../../shared/link.ts';
import { attempt, notify } from '../../shared/ui/notices.ts';
import { sameEntry } from '../../shared/workbench/model/entries.ts';
import { isWritable } from '../../shared/workbench/model/paths.ts';
import { newContents, type SpaceContents } from '../../shared/workbench/model/records.ts';
import { readText } from '../../shared/workbench/model/text-file.ts';
import { doneTasks, readProgress, writeProgress, type LessonProgress } from './progress-format.ts';
import type { School } from './school.ts';

const { unpackedBytes } = DEFAULT_LIMITS;
const MAX_IMPORT_BYTES = 256 * 1024 * 1024;

export async function exportProgress({ progress, spaces }: School): Promise<void> {
  await attempt('Exporting', async () => {
    await spaces.bench.value?.desk.saveAll();
    const lessons: LessonProgress[] = [];
    for (const lesson of progress.lessons.value) {
      const contents = await spaces.read(lesson.id);
      lessons.push({ ...lesson, work: contents && (await packWork(lesson, contents)) });
    }
    download('tidepool-progress.json', writeProgress(lessons, 2));
  });
}

async function packWork(
  { title }: LessonProgress,
  { desk, files }: SpaceContents,
): Promise<string | undefined> {
  try {
    return await encodeLink({ lang: desk.lang, script: '', files }, unpackedBytes);
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    const text = `The files of “${title}” are over ${formatBytes(unpackedBytes)}, so only its ticks were exported.`;
    notify({ topic: 'transfer', tone: 'warning', text });
    return undefined;
  }
}

/** Call it while no lesson is open. A file with a fault changes nothing. */
export async function importProgress({ progress, spaces }: School, file: File): Promise<void> {
  await attempt(`Importing ${file.name}`, async () => {
    if (file.size > MAX_IMPORT_BYTES) throw new Error(`it is over ${formatBytes(MAX_IMPORT_BYTES)}`);
    const lessons = readProgress(readText(new Uint8Array(await file.arrayBuffer()))?.text ?? '');
    const works = new Map<string, SharedScript>();
    for (const { id, title, work } of lessons) if (work) works.set(id, await unpackWork(title, work));

    let kept = 0;
    for (const [id, work] of works) {
      const old = await spaces.read(id);
      const isFurther = doneTasks(lessons, id).size > doneTasks(progress.lessons.value, id).size;
      if (!old || isFurther) await spaces.write(id, replacing(old, work));
      else kept++;
    }
    progress.add(lessons.map((lesson) => ({ ...lesson, work: undefined })));
    const aside = ` In ${kept} of them you are at least as far along here, so your files here were kept.`;
    const text = `Imported the progress of ${formatCount(lessons.length, 'lesson')}.${kept > 0 ? aside : ''}`;
    notify({ topic: 'transfer', tone: 'info', text });
  });
}

async function unpackWork(title: string, fragment: string): Promise<SharedScript> {
  const work = await decodeLink(fragment, unpackedBytes).catch(() => undefined);
  if (work && [...work.files.keys()].every(isWritable)) return work;
  throw new Error(`the files of “${title}” are damaged`);
}

/** The files that are replaced can be had back with Undo. */
function replacing(old: SpaceContents | undefined, { lang, files }: SharedScript): SpaceContents {
  if (!old) return newContents(lang, '', files);
  const differences = [...new Set([...old.files.keys(), ...files.keys()])]
    .sort()
    .map((path) => ({ path, before: old.files.get(path), after: files.get(path) }))
    .filter(({ before, after }) => !sameEntry(before, after));
  const undo = { time: Date.now(), label: 'Import', origin: 'user', differences } as const;
  return { ...newContents(lang, '', files), undo: differences.length > 0 ? undo : undefined };
}
