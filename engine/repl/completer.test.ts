import { describe, expect, onTestFinished, test } from 'vitest';
import { HeadlessTerminal, KEYS } from '../../testing/headless-terminal.ts';
import { createSandbox } from 'tidepool-sh';

const script = (text) => ({ content: `#!/bin/sh\n${text}\n`, mode: 0o755 });
const files = {
  'notes/a.txt': '',
  'note one.txt': 'inside\n',
  'README.md': '',
  '.hidden': '',
  'my dir/deep': '',
  tool: script('rm README.md; echo "Usage: tool"; echo "  -z, --zap   remove it all"'),
  stuck: script('echo "  --early  said before the wait"; sleep 100'),
};

describe('Tab', () => {
  test.each([
    ['a command', 'printe', 'printenv '],
    ['a command that another runs', 'timeout 5 printe', 'timeout 5 printenv '],
    ['a folder', 'ls notes', 'ls notes/'],
    ['only folders after cd', 'cd no', 'cd notes/'],
    ['a path in home', 'ls ~/notes/', 'ls ~/notes/a.txt '],
    ['a name in the wrong case', 'cat read', 'cat README.md '],
    ['a hidden file', 'cat .h', 'cat .hidden '],
    ['a program by its path', './to', './tool '],
    ['an option', 'timeout --pres', 'timeout --preserve-status '],
    ['an option with a value, and then a path', 'env --ch\tnotes', 'env --chdir=notes/'],
    ['an option of a WASI utility', 'cat --sq', 'cat --squeeze-blank '],
    ['a keyword', 'whil', 'while '],
    ['a variable', 'echo $HOM', 'echo $HOME'],
  ])('completes %s', async (_name, typed, line) => {
    const terminal = await HeadlessTerminal.open({ files });
    terminal.type(typed, '\t', '.');
    await terminal.shows([`sh ~ $ ${line}.`]);
  });

  test('quotes a path, and goes on inside it', async () => {
    const terminal = await HeadlessTerminal.open({ files });
    await terminal.run('echo my\t\t');
    await terminal.run('cat "note o\t');
    expect([terminal.lines[1], terminal.lines[3]]).toEqual(['my dir/deep', 'inside']);
  });

  test("completes jobs, and words from bash's complete", async () => {
    const terminal = await HeadlessTerminal.open();
    await terminal.prepare('sleep 50 &', 'complete -W "start stop" svc');
    terminal.type('svc sta\t; fg %\t');
    await terminal.shows(['sh ~ $ svc start ; fg %1']);
  });

  test('opens a menu with descriptions, which keys walk', async () => {
    const terminal = await HeadlessTerminal.open({ columns: 70 });
    const menu = [
      "-s, --kernel-name     the kernel's name",
      "-r, --kernel-release  the kernel's release",
      "-v, --kernel-version  the kernel's version",
    ];
    terminal.type('uname --k\t');
    await terminal.shows(['sh ~ $ uname --kernel-', ...menu], [0, 22]);
    terminal.type('\t', KEYS.down, '\t', KEYS.shiftTab);
    await terminal.shows(['sh ~ $ uname --kernel-release', ...menu]);
    expect(terminal.cell(2, 0)?.isInverse()).toBeTruthy();
    terminal.type(KEYS.escape);
    await terminal.shows(['sh ~ $ uname --kernel-']);
    terminal.type('\t\t\r');
    await terminal.shows(['sh ~ $ uname --kernel-name'], [0, 27]);
  });

  test('pages a long menu', async () => {
    const many = Object.fromEntries(Array.from({ length: 90 }, (_, index) => [`f${index + 10}`, '']));
    const terminal = await HeadlessTerminal.open({ files: many, columns: 20, rows: 5 });
    terminal.type('ls \t');
    await terminal.shows(['sh ~ $ ls f', 'f10  f11  f12  f13', 'f14  f15  f16  f17', '1-8 of 90']);
    terminal.type(KEYS.shiftTab);
    await terminal.shows(['sh ~ $ ls f99', 'f98  f99', '89-90 of 90']);
  });
});

describe('for an editor', () => {
  async function sandbox() {
    const box = await createSandbox({ worker: false, files });
    onTestFinished(() => box.dispose());
    return box;
  }
  const items = async (box, text) => (await box.editor.complete(text, text.length, 'sh'))?.items;

  test("a script's options come from its --help, run on a copy of the files", async () => {
    const box = await sandbox();
    expect(await items(box, './tool --')).toMatchObject([{ text: '--zap', description: 'remove it all' }]);
    expect(await box.readFile('README.md')).toHaveLength(0);
  });

  test('a script that does not end is stopped', async () => {
    const box = await sandbox();
    expect(await items(box, './stuck -')).toMatchObject([{ text: '--early' }]);
    expect((await box.run('pgrep sleep', { lang: 'sh' })).exitCode).toBe(1);
  });

  test('commands have descriptions', async () => {
    expect(await items(await sandbox(), 'whoa')).toMatchObject([{ description: "Print the user's name." }]);
  });

  test('hover explains a command, and options that are run together', async () => {
    const { editor } = await sandbox();
    expect(await editor.hover('uname -sn', 2, 'sh')).toEqual({
      span: { start: 0, end: 5 },
      title: 'uname [OPTION]...',
      text: 'Print facts about this system.',
    });
    expect((await editor.hover('uname -sn', 7, 'sh'))?.text).toBe(
      "-s, --kernel-name: the kernel's name\n-n, --nodename: the host's name",
    );
  });
});
