// Every transcript in the project: in the sandbox and, for sh, on real bash too.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { missingOracle } from '../native.ts';
import { formatCase, parseTranscript } from './format.ts';
import { isReplayable, languageOf, playInSandbox, playOnBash } from './play.ts';

const paths = ['engine', 'wasm-coreutils']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
  .filter((path) => path.endsWith('.transcript'));

describe.each(paths)('%s', (path) => {
  const lang = languageOf(path);
  const { cases, needs } = parseTranscript(readFileSync(path, 'utf8'));

  for (const wanted of cases) {
    test(wanted.title, async () => {
      expect(formatCase(await playInSandbox(wanted, lang))).toBe(formatCase(wanted));
    });
  }

  const replayable = cases.filter((each) => isReplayable(each, lang));
  if (replayable.length === 0) return;
  // None of our code runs here, and real processes race now and then. A wrong transcript fails every time.
  test('real bash agrees', { retry: 2 }, async ({ skip }) => {
    const missing = missingOracle(needs);
    if (missing) skip(`this machine lacks ${missing}`);
    for (const wanted of replayable) expect(formatCase(await playOnBash(wanted))).toBe(formatCase(wanted));
  });
});
