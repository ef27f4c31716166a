import { createSandbox, type Snapshot } from 'tidepool-sh';
import { prepareLesson, type Lesson } from 'tidepool-sh/lessons';

/** Made in a sandbox of their own, so that a setup that fails or is cut short leaves nothing to be saved. */
export async function startingFiles(lesson: Lesson, signal?: AbortSignal): Promise<Snapshot> {
  const box = await createSandbox();
  signal?.addEventListener('abort', () => void box.dispose());
  try {
    signal?.throwIfAborted();
    const problem = await prepareLesson(box, lesson);
    if (problem) throw new Error(`\nLine ${problem.line}: ${problem.message}`);
    return await box.snapshot();
  } finally {
    await box.dispose();
  }
}
