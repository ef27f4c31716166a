// Runs the scripts that a learner does not see: a lesson's set-up and its checks.
import { concatBytes } from '../../text/utf8.ts';
import type { Sandbox, ScriptOptions, TaskResult } from '../api.ts';
import type { LessonScript } from './lesson.ts';

/** What they print is a message for a person. The rest of a longer one is dropped. */
const MOST_MESSAGE_BYTES = 2000;

export interface ScriptOutcome extends TaskResult {
  readonly message: string;
}

export async function runUnseen(
  box: Sandbox,
  script: LessonScript,
  options: ScriptOptions,
): Promise<ScriptOutcome> {
  const chunks: Uint8Array[] = [];
  let total = 0;
  const task = box.start(script.source, {
    ...options,
    lang: script.lang,
    timeoutMs: script.timeoutMs,
    mergeStderr: true,
    onOutput(chunk) {
      if (total < MOST_MESSAGE_BYTES) chunks.push(chunk.slice(0, MOST_MESSAGE_BYTES - total));
      total += chunk.length;
    },
  });
  task.endInput();
  const result = await task.finished;
  const text = new TextDecoder().decode(concatBytes(chunks)).trim();
  return { ...result, message: total > MOST_MESSAGE_BYTES ? `${text}…` : text };
}

/** With blank lines in front, so that its errors name the lesson's own lines. */
export function inPlace(script: LessonScript, firstLine = ''): LessonScript {
  return { ...script, source: firstLine + '\n'.repeat(script.line) + script.source };
}
