import type { FileInit, Sandbox } from '../api.ts';
import type { Problem } from '../examples/read.ts';
import type { Lesson } from './lesson.ts';
import { inPlace, runUnseen } from './scripts.ts';

/** As in examples, a file that starts with `#!` can be run. */
export function fileOf(text: string): FileInit {
  return { content: text, mode: text.startsWith('#!') ? 0o755 : 0o644 };
}

/** Gives a fresh sandbox the lesson's starting state. Resolves to what went wrong, if anything did. */
export async function prepareLesson(box: Sandbox, lesson: Lesson): Promise<Problem | undefined> {
  for (const { line, path, text } of lesson.files) {
    try {
      await box.writeFile(path, fileOf(text));
    } catch (error) {
      return { line, message: error instanceof Error ? error.message : String(error) };
    }
  }
  for (const script of lesson.setup) {
    const { line, timeoutMs } = script;
    const { exitCode, reason, message } = await runUnseen(box, inPlace(script), { name: 'setup' });
    if (reason === 'timeout') return { line, message: `the setup timed out after ${timeoutMs / 1000} s` };
    if (exitCode !== 0)
      return { line, message: `the setup failed with status ${exitCode}${message && `: ${message}`}` };
  }
  return undefined;
}
