import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../../../testing/fuzz.ts';
import { missingOracle, runNative } from '../../../testing/native.ts';
import { runScript, withSandbox } from '../../../testing/sandbox.ts';

const PIECES = [
  ...'aAbz019-.:~ \t\0é',
  '  ',
  '00',
  '10',
  'K',
  'M',
  'e2',
  'jan',
  'Feb',
  'inf',
  '.tar',
  'a long shared start',
];
const line = fc.array(fc.constantFrom(...PIECES), { maxLength: 7 }).map((pieces) => pieces.join(''));
const letters = fc
  .tuple(fc.constantFrom('', '', 'n', 'g', 'h', 'M', 'V', 'd', 'i', 'dV'), fc.subarray([...'bfr']))
  .map(([ordering, others]) => ordering + others.join(''));
const position = fc
  .tuple(fc.integer({ min: 1, max: 3 }), fc.constantFrom('', '', '.1', '.2', '.4'))
  .map((parts) => parts.join(''));
const key = fc
  .tuple(position, letters, fc.option(position), fc.constantFrom('', 'b'))
  .map(([start, flags, end, blanks]) => `-k${start}${flags}${end ? `,${end}${blanks}` : ''}`);
const options = fc
  .tuple(letters, fc.subarray(['-s', '-u', '-t:']), fc.array(key, { maxLength: 2 }))
  .map(([flags, switches, keys]) => [flags && `-${flags}`, ...switches, ...keys].join(' '));

test('orders random lines as GNU sort does', async ({ skip }) => {
  const missing = missingOracle();
  if (missing) skip(`needs ${missing}`);
  const input = fc.array(line, { minLength: 150, maxLength: 300 });
  const property = fc.asyncProperty(
    input,
    fc.array(options, { minLength: 12, maxLength: 12 }),
    async (lines, runs) => {
      const stdin = lines.join('\n');
      const commands = runs.map(
        (run) => `echo "== ${run}"; sort ${run} f; sort -c ${run} f 2>&1; sort -m ${run} f f`,
      );
      const script = ['cat > f', ...commands].join('\n');
      const [ours, theirs] = await Promise.all([
        runScript(script, { lang: 'sh', stdin }),
        runNative(script, stdin),
      ]);
      expect(ours.stdout).toBe(theirs.stdout);
    },
  );
  await fc.assert(property, { ...fuzzOptions(6), endOnFailure: true });
});

test('leaves the output file whole when the disk is full', async () => {
  const content = 'b\na\n'.repeat(150_000);
  await withSandbox({ files: { f: content }, limits: { diskBytes: 1_000_000 } }, async (box) => {
    const { stdout, stderr } = await box.run('sort -o f f; echo $?; ls -A', { lang: 'sh' });
    expect(stderr).toBe(
      'tidepool: the disk is full (limit diskBytes: 1000000)\nsort: write failed: f: No space left on device\n',
    );
    expect(stdout).toBe('2\nf\n');
    expect(new TextDecoder().decode(await box.readFile('f'))).toBe(content);
  });
});
