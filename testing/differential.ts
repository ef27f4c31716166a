// Generated command lines, run in Tidepool's sh and on the real tools. Each batch of them is one script,
// since starting a script costs far more than a line of it.
import fc from 'fast-check';
import { expect, type TestContext } from 'vitest';
import { fuzzOptions } from './fuzz.ts';
import { missingOracle, runNative } from './native.ts';
import { runScript } from './sandbox.ts';

type Text = fc.Arbitrary<string>;

export interface Trial {
  readonly commands: Text;
  /** How many lines a quick run tries. */
  readonly runs: number;
  /** Runs before each batch. */
  readonly setUp?: string;
  /** The real commands that are needed, beyond bash and coreutils. */
  readonly needs?: readonly string[];
}

export interface Outcome {
  readonly line: string;
  /** Both streams, then `status N`. */
  readonly output: string;
}

const BATCH = 250;
const SHOWN = 8;
const END_MARK = '#end#';

export const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
/** One of the words of a list. Two separators in a row give the empty word. */
export const oneOf = (words: string, separator = ' '): Text => fc.constantFrom(...words.split(separator));
export const glued = (...parts: (Text | string)[]): Text =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''));
export const joined = (part: Text, maxLength: number, separator = ''): Text =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(separator));

async function outcomesOf(
  trial: Trial,
  run: (source: string) => Promise<{ stdout: string }>,
): Promise<Outcome[]> {
  const lines = fc.sample(trial.commands, fuzzOptions(trial.runs));
  const outcomes: Outcome[] = [];
  for (let start = 0; start < lines.length; start += BATCH) {
    const batch = lines.slice(start, start + BATCH);
    const steps = batch.map((line) => `${line} 2>&1; echo "status $?${END_MARK}"`);
    const outputs = (await run([trial.setUp ?? '', ...steps].join('\n'))).stdout.split(`${END_MARK}\n`);
    expect(outputs.length, `the script ended at: ${batch[outputs.length - 1]}`).toBe(batch.length + 1);
    outcomes.push(...batch.map((line, index) => ({ line, output: outputs[index] ?? '' })));
  }
  return outcomes;
}

export const ourOutcomes = (trial: Trial): Promise<Outcome[]> =>
  outcomesOf(trial, (source) => runScript(source, { lang: 'sh' }));

/** Fails with the shortest of the lines on which the two differ. */
export async function expectAgreement({ skip }: TestContext, trial: Trial): Promise<void> {
  const missing = missingOracle(trial.needs);
  if (missing) skip(`needs ${missing}`);
  const [ours, theirs] = await Promise.all([ourOutcomes(trial), outcomesOf(trial, runNative)]);
  const differences = ours
    .map(({ line, output }, index) => ({ line, ours: output, theirs: theirs[index]?.output }))
    .filter((outcome) => outcome.ours !== outcome.theirs)
    .sort((a, b) => a.line.length - b.line.length);
  expect(differences.slice(0, SHOWN), `${differences.length} lines differ`).toEqual([]);
}
