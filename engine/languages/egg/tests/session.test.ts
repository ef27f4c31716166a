// Egg at a prompt, and in the editor.
import { describe, expect, test } from 'vitest';
import { ctrl, HeadlessTerminal } from '../../../../testing/headless-terminal.ts';
import { withSandbox } from '../../../../testing/sandbox.ts';
import { language } from '../egg.ts';

const files = {
  'pets.csv': 'name,age,note\nRex,12,sleeps all day long in the warmest corner of the house\n蟹,3,\n',
};
const open = (columns = 80) => HeadlessTerminal.open({ lang: 'egg', columns, rows: 30, files });
const outputOf = (terminal) => terminal.lines.filter((line) => !/^egg ~/.test(line));

test('a session keeps what was declared before an error', () =>
  withSandbox({}, async (box) => {
    const session = box.openSession({ lang: 'egg' });
    await session.run('fn twice(n) { ret n * 2 }; cd /tmp');
    expect((await session.run('kept := 4; twice(nil)')).exitCode).toBe(1);
    expect((await session.run('kept := 5; (')).exitCode).toBe(2);
    expect((await session.run('say(twice(kept), uti::cwd)')).stdout).toBe('8 /tmp\n');
  }));

describe('tables', () => {
  test('a List of Maps is aligned, and fits the terminal', async () => {
    const terminal = await open(40);
    await terminal.run('Path("pets.csv").read.csv');
    expect(outputOf(terminal)).toEqual([
      'name  age  note',
      '────  ───  ─────────────────────────────',
      'Rex    12  sleeps all day long in the w…',
      '蟹      3',
    ]);
  });

  test('in a pipe it is plain text', async () => {
    const terminal = await open();
    await terminal.run('[{"a": 1}, {"a": 2}] | cat');
    expect(outputOf(terminal)).toEqual(['{"a": 1}', '{"a": 2}']);
  });

  test('Paths show their size', async () => {
    const terminal = await open();
    await terminal.run('uti::ls');
    expect(outputOf(terminal)).toEqual([
      'path      kind  size  modified (UTC)',
      expect.stringMatching(/^─/),
      expect.stringMatching(/^pets.csv {2}file {3}83b {2}\d{4}-/),
    ]);
  });
});

describe('jobs', () => {
  const WAITER = "sh -c 'echo ready; sleep 100'";

  test('Ctrl-Z stops a command, bg continues it, and jobs lists it beside a promise', async () => {
    const terminal = await open();
    await terminal.answer(WAITER, 'ready', ctrl('z'));
    await terminal.run('bg');
    await terminal.prepare('p := ~(`sleep 100`)');
    await terminal.run('jobs');
    expect(outputOf(terminal)).toEqual([
      expect.stringMatching(/^\[1\]- +Running +sh -c /),
      expect.stringMatching(/^\[2\]\+ +Running +~\(`sleep 100`\)/),
    ]);
  });

  test('fg waits for a promise', async () => {
    const terminal = await open();
    await terminal.prepare('p := ~{ while not Path("go").exists { sleep(5ms) }; 42 }');
    await terminal.run('touch go; fg; say p.state');
    expect(outputOf(terminal).at(-1)).toBe('done');
  });

  test('Ctrl-C ends a loop, cleans up, and keeps the variables', async () => {
    const terminal = await open();
    await terminal.answer('n := 0; try { say "ready"; loop {} } finally { n = 7 }', 'ready', ctrl('c'));
    await terminal.run('say n');
    expect(outputOf(terminal).at(-1)).toBe('7');
  });
});

describe('the editor', () => {
  const labelsAt = (text) => language.complete(text, text.length)?.items.map((item) => item.text);

  test.each([
    ['"a".up', 'upper', 'add'],
    ['xs := [1]\nxs.ad', 'add_uniq', 'upper'],
    ['class P { width }\np := P{1}\np.w', 'width', 'words'],
    ['uti::g', 'glob', 'get'],
    ['total := 1\nsay to', 'total', 'to_json'],
  ])('%j completes to %s, and not to %s', (text, offered, withheld) => {
    expect(labelsAt(text)).toContain(offered);
    expect(labelsAt(text)).not.toContain(withheld);
  });

  test.each(['if x {', 'say "a', 'ls |', 'xs := [1,'])('%j is incomplete', (text) => {
    expect(language.analyze(text).diagnostics.at(-1)).toMatchObject({ incomplete: true });
  });
});
