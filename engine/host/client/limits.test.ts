// Each limit from both sides. Those of output, modules and links are tested beside their code.
import { expect, test } from 'vitest';
import { withSandbox } from '../../../testing/sandbox.ts';
import { COPY, wasiProgram } from '../../../testing/wat.ts';

const HOST_TRACE = /internal error|RangeError|TypeError|\.js:\d/;
const files = { kept: 'whole\n', copy: wasiProgram(COPY) };

async function expectRefusal(box, source, lang, limit) {
  const { stderr, exitCode } = await box.run(source, { lang });
  expect(stderr).toContain(limit);
  expect(stderr).not.toMatch(HOST_TRACE);
  expect(exitCode).not.toBe(0);
  expect(await box.run('cat kept')).toMatchObject({ stdout: 'whole\n', exitCode: 0 });
}

// The shell is a process, and starts with three descriptors.
test.each([
  ['processes', 10, 9, 'sh', (n) => `set -e; for i in {1..${n}}; do sleep 100 >&- 2>&- & done`],
  [
    'descriptors',
    8,
    5,
    'sh',
    (n) => `exec ${Array.from({ length: n }, (_, at) => `${at + 3}<kept`).join(' ')}`,
  ],
  ['foreignInputBytes', 1000, 1000, 'sh', (n) => `head -c ${n} /dev/zero | ./copy`],
  ['stringLength', 1000, 1000, 'sh', (n) => `for ((i = 0; i < ${n}; i++)); do s+=x; done`],
  ['stringLength', 1000, 1000, 'egg', (n) => `s := "x" * ${n}`],
  ['listLength', 1000, 1000, 'sh', (n) => `for ((i = 0; i < ${n}; i++)); do a+=(x); done`],
  ['listLength', 1000, 1000, 'egg', (n) => `a := []; for i in 0..${n} { a.add(i) }`],
  ['expansionWords', 1000, 1000, 'sh', (n) => `for i in {1..${n}}; do :; done`],
  ['callDepth', 100, 100, 'sh', (n) => `f() { if (($1 > 1)); then f $(($1 - 1)); fi; }; f ${n}`],
  ['callDepth', 100, 100, 'egg', (n) => `fn f(n) { if n > 1 { f(n - 1) } }; f(${n})`],
])('%s of %d allows %d and no more, in %s', (limit, value, fits, lang, source) =>
  withSandbox({ files, limits: { [limit]: value } }, async (box) => {
    expect(await box.run(source(fits), { lang })).toMatchObject({ stderr: '', exitCode: 0 });
    // With JSPI, input is streamed and needs no limit.
    if (limit === 'foreignInputBytes' && 'Suspending' in WebAssembly) return;
    await expectRefusal(box, source(fits + 1), lang, `limit ${limit}: ${value}`);
  }),
);

test('the disk holds diskBytes, and removing a file gives its room back', () =>
  withSandbox({ files: { kept: files.kept }, limits: { diskBytes: 1006 } }, async (box) => {
    await expectRefusal(box, 'head -c 1001 /dev/zero > f', 'sh', 'limit diskBytes: 1006');
    expect((await box.run('rm f; head -c 1000 /dev/zero > g', { lang: 'sh' })).exitCode).toBe(0);
  }));

test('the disk holds as many files as its limit, the home folder being one', () =>
  withSandbox({ files: { kept: files.kept }, limits: { files: 10 } }, async (box) => {
    expect((await box.run('touch {1..8}', { lang: 'sh' })).exitCode).toBe(0);
    await expectRefusal(box, 'touch 9', 'sh', 'limit files: 10');
  }));

const NESTED = `${'('.repeat(100_000)}1${')'.repeat(100_000)}`;

test.each([
  ['endless recursion', 'sh', 'f() { f; }; f', 'callDepth'],
  ['a script that runs itself', 'sh', 'echo "sh s" > s; sh s', 'processes'],
  ['endless recursion', 'egg', 'fn f() { f() }; f()', 'callDepth'],
  ['100,000 parentheses', 'sh', `echo $((${NESTED}))`, 'nest'],
  ['100,000 parentheses', 'egg', NESTED, 'nest'],
  ['doubling a string', 'sh', 's=x; while :; do s=$s$s; done', 'stringLength'],
  ['doubling a string', 'egg', 's := "x"; loop { s = s + s }', 'stringLength'],
  ['doubling a list', 'egg', 'a := [1]; loop { a = a + a }', 'listLength'],
  ['a huge expansion', 'sh', 'echo {1..9999}{1..9999}{1..9999}', 'expansionWords'],
  ['filling the disk', 'sh', 'cat /dev/zero > f', 'diskBytes'],
  ['a bare yes', 'sh', 'yes', 'outputBytes'],
  ['doubling a string', 'sh', `awk 'BEGIN { s = "x"; for (;;) s = s s }'`, 'a string cannot be longer than'],
  ['a line without end', 'sh', 'sed s/x/y/ /dev/zero', 'moduleMemoryBytes'],
])('with the default limits, %s in %s ends in a plain error', (_, lang, source, limit) =>
  withSandbox({ files }, (box) => expectRefusal(box, source, lang, limit)),
);

test('a timeout ends whatever never would, and the files stay', () =>
  withSandbox({ files, worker: true }, async (box) => {
    const endless = [
      ['egg', 'loop {}'],
      ['sh', 'while :; do :; done'],
      ['sh', 'trap "" INT TERM; until false; do :; done'],
      ['sh', 'f() { f | f & }; f 2>/dev/null; sleep 100'],
      ['sh', 'awk "BEGIN { while (1); }"'],
      ['sh', 'sed ":a; ba" kept'],
      ['sh', 'jq -n "last(repeat(1))"'],
      ['egg', `say ("a" * 99).matches("(a*)*b")`],
    ];
    for (const [lang, source] of endless) {
      expect([source, (await box.run(source, { lang, timeoutMs: 300 })).exitCode]).toEqual([source, 124]);
      expect((await box.run('cat kept')).stdout).toBe('whole\n');
    }
  }));
