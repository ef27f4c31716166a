// Judges a task by running its check on a throw-away copy of the learner's files.
import type { Sandbox } from '../api.ts';
import { CHECK_HELPERS } from './helpers.ts';
import type { LessonTask } from './lesson.ts';
import { inPlace, runUnseen } from './scripts.ts';
import { MOST_OUTPUT_CHARACTERS } from './trail.ts';

/** What a check is told besides the files. */
export interface Situation {
  /** The prompt's folder. */
  readonly folder: string;
  /** What the terminal showed for the latest command line. */
  readonly output: string;
  /** Stops the check. */
  readonly signal?: AbortSignal;
}

export interface Verdict {
  /** `stopped`: by the signal, or with the engine, so nothing is known about the task. */
  readonly outcome: 'passed' | 'failed' | 'timeout' | 'stopped';
  /** For the learner; empty after a pass. */
  readonly message: string;
}

const HELPERS_PATH = '/usr/local/lib/check.sh';

/** The check cannot change the sandbox's files. */
export async function judgeTask(box: Sandbox, { check }: LessonTask, situation: Situation): Promise<Verdict> {
  const { folder, output, signal } = situation;
  const script = inPlace(check, check.lang === 'sh' ? `. ${HELPERS_PATH}` : '');
  const { exitCode, reason, message } = await runUnseen(box, script, {
    name: 'check',
    isolated: true,
    files: { [HELPERS_PATH]: CHECK_HELPERS },
    env: {
      PROMPT_FOLDER: folder,
      LAST_OUTPUT: output.trim().slice(-MOST_OUTPUT_CHARACTERS).replaceAll('\0', ''),
    },
    signal,
  });
  if (reason === 'timeout') {
    const cause = 'If it runs a script of yours, look for a loop that never ends.';
    return { outcome: 'timeout', message: `The check timed out after ${check.timeoutMs / 1000} s. ${cause}` };
  }
  if (reason !== 'exit') return { outcome: 'stopped', message: 'The check was stopped before it ended.' };
  if (exitCode === 0) return { outcome: 'passed', message: '' };
  return {
    outcome: 'failed',
    message: message || `The check ended with status ${exitCode}, and did not say why.`,
  };
}
