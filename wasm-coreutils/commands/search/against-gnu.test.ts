// Random patterns and scripts, run here and on GNU's tools. Each batch is one shell script.
import fc from 'fast-check';
import { expect, test, type TestContext } from 'vitest';
import { fuzzOptions } from '../../../testing/fuzz.ts';
import { missingOracle, runNative } from '../../../testing/native.ts';
import { runScript } from '../../../testing/sandbox.ts';

const BATCH = 250;
const TEXT = String.raw`printf '%s\n' '' a ab 'aab ba' 'abcabc c' 'bbb_a, Ab' 'é aÉb cé' 'cab baac' > text; seq 7 > numbers`;

const quote = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;
const joined = (part: fc.Arbitrary<string>, maxLength: number, separator = '') =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(separator));
const glued = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(''));
const oneOf = (words: string) => fc.constantFrom(...words.split(' '));

const atom = oneOf(String.raw`a a b b c é . [ab] [^a] [[:upper:]] \w \W`);
const anchor = oneOf(String.raw`   ^ $ \b \< \>`);

/** Anchors stay out of groups, where glibc's own matcher is known to go wrong. */
function pattern(quantifiers: string, openers = '(') {
  const branches = (piece: fc.Arbitrary<string>) => joined(joined(piece, 3), 2, '|');
  const repeated = (part: fc.Arbitrary<string>) => glued(part, oneOf(`   ${quantifiers}`));
  const group = (inner: fc.Arbitrary<string>) => glued(oneOf(openers), branches(inner), fc.constant(')'));
  const inner = repeated(fc.oneof(atom, atom, atom, group(repeated(atom))));
  return glued(anchor, branches(repeated(fc.oneof(atom, atom, group(inner)))), anchor);
}
const extended = pattern('* + ? {2} {1,2}');
const basic = extended.map((text) => text.replace(/[(){}|+?]/g, '\\$&'));

const address = oneOf('       1 3 $ /[25]/ 2,4 4,2 /2/,/5/ 0,/1/ 2~3 2,+1 3,~2 /3/,$ 2,/[0-9]/');
const simpleCommand = fc.constantFrom(
  ...'p P d n N g G h H x z = l q Q t T b y/123/abc/ s/[2-4]/&&/ s/\\n/-/g s/^/>/Mg s/./x/2p'.split(' '),
  ...['a after', 'i before', 'c changed', 'R numbers'],
);
const command = glued(address, oneOf('   !'), simpleCommand);
const block = glued(
  address,
  joined(command, 3, '\n').map((body) => `{\n${body}\n}`),
);
const script = joined(fc.oneof(command, command, command, block), 5, '\n');

function* batches(commands: fc.Arbitrary<string>, runs: number) {
  const all = fc.sample(commands, fuzzOptions(runs));
  for (let start = 0; start < all.length; start += BATCH) {
    const batch = all.slice(start, start + BATCH);
    yield { batch, source: [TEXT, ...batch.map((line) => `${line} 2>&1; echo "status $?#"`)].join('\n') };
  }
}

async function expectAgreement({ skip }: TestContext, commands: fc.Arbitrary<string>, runs: number) {
  const missing = missingOracle(['grep', 'sed']);
  if (missing) skip(`needs ${missing}`);
  const differences = [];
  for (const { batch, source } of batches(commands, runs)) {
    const results = await Promise.all([runScript(source, { lang: 'sh' }), runNative(source)]);
    const [ours, theirs] = results.map(({ stdout }) => stdout.split('#\n'));
    expect(ours).toHaveLength(batch.length + 1);
    // glibc takes for ever over a few patterns. The oracle is then stopped, and the rest of its batch is lost.
    const answered = batch.slice(0, theirs.length - 1);
    expect(answered).not.toHaveLength(0);
    const outcomes = answered.map((line, index) => ({ line, ours: ours[index], theirs: theirs[index] }));
    differences.push(...outcomes.filter((outcome) => outcome.ours !== outcome.theirs));
  }
  expect(differences.sort((a, b) => a.line.length - b.line.length).slice(0, 8)).toEqual([]);
}

test('grep finds the matches that GNU grep finds', (context) => {
  const search = fc.oneof(
    extended.map((text) => `-E ${quote(text)}`),
    basic.map(quote),
  );
  const flags = oneOf('-n -ob -oi -cv -x -nA1 -vB1');
  return expectAgreement(
    context,
    fc.tuple(flags, search).map((words) => `grep ${words.join(' ')} text`),
    100,
  );
});

test('grep -P finds the matches that PCRE finds', (context) => {
  // PCRE has no \< or \>, and in grep 3.8 its \W misses every character beyond ASCII.
  const perl = pattern('* + ? *? +? ++ {1,2}', '( (?: (?= (?! (?>').filter((text) => !/\\[<>W]/.test(text));
  return expectAgreement(
    context,
    perl.map((text) => `grep -obP ${quote(text)} text`),
    60,
  );
});

test('groups capture what they do in GNU sed', (context) => {
  const run = joined(glued(atom, oneOf('  * + ?')), 2);
  const group = glued(
    joined(run, 2, '|').map((body) => `(${body})`),
    oneOf('  ?'),
  );
  const commands = glued(group, group, group).map((text) => `sed -E 's/${text}/<\\1|\\2|\\3>/' text`);
  return expectAgreement(context, commands, 80);
});

test('sed runs scripts as GNU sed does', (context) => {
  const files = fc.constantFrom('numbers', '-n numbers', 'numbers numbers', '-s numbers numbers');
  return expectAgreement(
    context,
    fc.tuple(script, files).map(([text, rest]) => `sed ${quote(text)} ${rest}`),
    120,
  );
});

test('any pattern or script gives a result or a message', async () => {
  const noise = joined(
    oneOf(String.raw`a é 1 2 , - ^ $ . * + ? | ( ) [ ] { } \ \( \) \{ \} \1 [: :] (? < = ! / s/ y/ ; p x`),
    12,
  );
  const tool = fc.constantFrom(
    'grep -oe',
    'grep -Eiwe',
    'grep -oPe',
    'sed --sandbox -e',
    'sed --sandbox -Ee',
  );
  const commands = fc.tuple(tool, noise).map(([name, text]) => `${name} ${quote(text)} text`);
  for (const { batch, source } of batches(commands, 300)) {
    const outcomes = (await runScript(source, { lang: 'sh' })).stdout.split('#\n');
    batch.forEach((line, index) => {
      expect(outcomes[index], line).toMatch(/status [01]$|^(grep|sed): .*\nstatus [24]$/s);
      expect(outcomes[index], line).not.toMatch(/internal error|out of range|unreachable/i);
    });
  }
});
