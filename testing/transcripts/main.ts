// `npm run transcripts -- [--record] [--bash] FILE…` checks transcripts, or with --bash replays them on real bash.
// With --record it first writes their expected output: real bash's where a case is replayed there, else ours.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { diffLines } from 'diff';
import { type Case, formatTranscript, parseTranscript } from './format.ts';
import { isReplayable, languageOf, playInSandbox, playOnBash } from './play.ts';

const { values: options, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: { record: { type: 'boolean' }, bash: { type: 'boolean' } },
});

async function record(path: string): Promise<void> {
  const lang = languageOf(path);
  const transcript = parseTranscript(readFileSync(path, 'utf8'));
  const cases: Case[] = [];
  for (const each of transcript.cases) {
    cases.push(await (isReplayable(each, lang) ? playOnBash(each) : playInSandbox(each, lang)));
  }
  writeFileSync(path, formatTranscript({ ...transcript, cases }));
}

function showDifference(path: string, wanted: Case, got: Case): boolean {
  const differing = wanted.steps.flatMap((step, index) =>
    step.expected === got.steps[index].expected ? [] : [{ step, actual: got.steps[index].expected }],
  );
  if (differing.length > 0) console.log(`FAIL ${path}:${wanted.line} ${wanted.title}`);
  for (const { step, actual } of differing) {
    console.log(`  $ ${step.source.replaceAll('\n', '\n  > ')}`);
    for (const { added, removed, value } of diffLines(`${step.expected}\n`, `${actual}\n`)) {
      if (added || removed)
        console.log(
          value
            .slice(0, -1)
            .slice(0, 2000)
            .replace(/^/gm, added ? '  got  ' : '  want '),
        );
    }
  }
  return differing.length > 0;
}

let passed = 0;
let failed = 0;
for (const path of paths) {
  if (options.record) await record(path);
  const lang = languageOf(path);
  for (const wanted of parseTranscript(readFileSync(path, 'utf8')).cases) {
    if (options.bash && !isReplayable(wanted, lang)) continue;
    const got = await (options.bash ? playOnBash(wanted) : playInSandbox(wanted, lang));
    if (showDifference(path, wanted, got)) failed++;
    else passed++;
  }
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
