// What Yok builds must mean the same to real dash as to Tidepool's sh.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../../../../testing/fuzz.ts';
import { missingOracle, NativeHome } from '../../../../testing/native.ts';
import { runScript } from '../../../../testing/sandbox.ts';
import { formatOutcome, parseTranscript } from '../../../../testing/transcripts/format.ts';
import { Source } from '../../../syntax/span.ts';
import { language } from '../index.ts';

const missing = missingOracle(['dash']);

async function runOnDash(source: string) {
  const script = language.translate?.(new Source('script.yok', source));
  expect(script, source).toBeDefined();
  const home = new NativeHome();
  try {
    writeFileSync(join(home.path, 'script.sh'), script ?? '');
    return await home.run('dash script.sh');
  } finally {
    home.dispose();
  }
}

const { cases } = parseTranscript(readFileSync(new URL('programs.yok.transcript', import.meta.url), 'utf8'));

test.for(cases)('on dash too, $title', async ({ steps }, { skip }) => {
  if (missing) skip(`needs ${missing}`);
  for (const { source, expected } of steps) expect(formatOutcome(await runOnDash(source))).toBe(expected);
});

const pieces = [
  ...'\'"`$\\{}()[]*?!~#&|;<>=-% \t\n\raé¡🐚',
  '$(echo x)',
  '${HOME}',
  '-n',
  '\\n',
  'EOF',
  '%s',
];
const hostile = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 });

/** Takes a text through each way that a value can travel, and says what must come out. */
function journey([text, part]: [string, string]) {
  const [literal, affix] = [text, part].map(language.quote);
  const asLines = text === '' || text.endsWith('\n') ? text : `${text}\n`;
  const routes = [
    [`show(${literal})`, `<${text}>`],
    [`v = ${literal}\nshow("{v}x{v}")`, `<${text}x${text}>`],
    ['echo(v)\nprint(v, stderr=stdout)', `${text}\n${text}\n`],
    ['give(v)\ncopy(stdin<=v)\nfor line in v { echo(line) }', asLines.repeat(3)],
    ['show(len(v))\nshow(v[:len(v)])', `<${Buffer.byteLength(text)}><${text}>`],
    [`show(replace_all(v, ${affix}, v))`, `<${part === '' ? text : text.split(part).join(text)}>`],
    [
      `show(remove_prefix("{v}{v}", v))\nshow(remove_suffix(${language.quote(text + part)}, ${affix}))`,
      `<${text}><${text}>`,
    ],
    [`switch v { ${affix} { show(1) } ${literal} { show(2) } }`, text === part ? '<1>' : '<2>'],
    [`if v == ${affix} { show(:same) }`, text === part ? '<same>' : ''],
  ];
  return {
    source: routes.map(([code]) => code).join('\n'),
    output: routes.map(([, output]) => output).join(''),
  };
}

const journeys = fc.sample(fc.tuple(hostile, fc.constantFrom('', ...pieces)), fuzzOptions(80)).map(journey);
const hostileScript = `let v = ""
fn show(x) { printf("<%s>", x) }
fn give(x) { return x }
fn copy() {
    let line = ""
    while read(line) { yield line }
}
${journeys.map(({ source }) => source).join('\n')}`;
const intact = { stdout: journeys.map(({ output }) => output).join(''), stderr: '', exitCode: 0 };

test('any text stays data in the sandbox', async () => {
  expect(await runScript(hostileScript, { lang: 'yok' })).toMatchObject(intact);
});

test('any text stays data on dash', async ({ skip }) => {
  if (missing) skip(`needs ${missing}`);
  expect(await runOnDash(hostileScript)).toEqual(intact);
});
