// Plays a case, and gives it back with what really happened in place of what was expected.
import type { LanguageName } from 'tidepool-sh';
import { NativeHome } from '../native.ts';
import { withSandbox } from '../sandbox.ts';
import { type Case, formatOutcome, type Outcome, type Step } from './format.ts';

const STEP_TIMEOUT_MS = 20_000;

export function languageOf(path: string): LanguageName {
  const language = /\.(\w+)\.transcript$/.exec(path)?.[1];
  if (!language) throw new Error(`${path}: a transcript is named NAME.LANG.transcript`);
  return language as LanguageName;
}

export function isReplayable(testCase: Case, lang: LanguageName): boolean {
  return lang === 'sh' && testCase.difference === undefined;
}

async function play(testCase: Case, run: (source: string) => Promise<Outcome>): Promise<Case> {
  const steps: Step[] = [];
  for (const { source } of testCase.steps) steps.push({ source, expected: formatOutcome(await run(source)) });
  return { ...testCase, steps };
}

export function playInSandbox(testCase: Case, lang: LanguageName): Promise<Case> {
  return withSandbox({}, (box) =>
    play(testCase, (source) => box.run(source, { lang, timeoutMs: STEP_TIMEOUT_MS })),
  );
}

export async function playOnBash(testCase: Case): Promise<Case> {
  const home = new NativeHome();
  try {
    return await play(testCase, (source) => home.run(source));
  } finally {
    home.dispose();
  }
}
