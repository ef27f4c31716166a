import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../../../testing/fuzz.ts';
import { missingOracle, runNative } from '../../../testing/native.ts';
import { runScript } from '../../../testing/sandbox.ts';

const line = fc.oneof(fc.constantFrom('a', 'b', 'c', '', 'a ', 'B'), fc.nat(40).map(String));
const edit = fc.tuple(fc.nat(60), fc.nat(4), fc.array(line, { maxLength: 4 }));
const edits = fc.array(edit, { maxLength: 5 });
const applied = (lines, changes) =>
  changes.reduce((all, [at, count, added]) => all.toSpliced(at, count, ...added), lines);
const save = (name, lines, end = '\\n') =>
  `printf '${lines.join('\\n')}${lines.length ? end : ''}' > ${name}`;

const script = fc
  .record({
    lines: fc.array(line, { maxLength: 60, size: 'max' }),
    changes: edits,
    drift: fc.array(edit, { maxLength: 1 }),
    ends: fc.constantFrom('\\n', '\\n', '\\n', ''),
    look: fc.constantFrom('', '-u', '-c', '-U1', '-n', '-y -W 20', '-ub', '-i', '-uB', '-d', '-DX'),
    style: fc.constantFrom('', '-u', '-u', '-c', '-U1'),
  })
  .map(({ lines, changes, drift, ends, look, style }) =>
    [
      save('a', lines),
      save('b', applied(lines, changes), ends),
      save('c', applied(lines, drift)),
      `diff ${look} -L a -L b a b; echo $?`,
      `diff ${style} -L a -L b a b > p; patch -sf a p; cmp a b`,
      'patch -f -r - c p; echo $?; cat c',
    ].join('\n'),
  );

test('diff and patch give what GNU gives, also on a file that has drifted', async ({ skip }) => {
  const missing = missingOracle(['diff', 'patch']);
  if (missing) skip(`this machine lacks ${missing}`);
  const agrees = fc.asyncProperty(script, async (source) => {
    const [ours, theirs] = await Promise.all([runScript(source, { lang: 'sh' }), runNative(source)]);
    expect(ours).toMatchObject(theirs);
  });
  await fc.assert(agrees, fuzzOptions(40));
});
