import { describe, expect, test } from 'vitest';
import { ctrl, HeadlessTerminal, KEYS } from '../../testing/headless-terminal.ts';
import { LANGUAGES } from '../languages/registry.ts';
import { formatDuration } from './duration.ts';
import { KEPT_BYTES } from './outputs.ts';

const open = HeadlessTerminal.open;

/** The keys that show greeting.txt, with a Tab among them. Yok has no bare paths, so there it completes a name. */
const SHOW_GREETING = {
  egg: 'cat ./gree\t',
  sh: 'cat ./gree\t',
  yok: 'use { cat }\x1b\rech\t(cat("greeting.txt"))',
  atom: "cat' ./gree\t",
  blueshell: '$> cat ./gree\t',
  trash: 'cat ./gree\t',
};

test.each(LANGUAGES.map(({ name }) => name))('%s has the prompt, with completion', async (lang) => {
  const terminal = await open({ lang, columns: 80, files: { 'greeting.txt': 'hello\n' } });
  await terminal.run(SHOW_GREETING[lang]);
  await terminal.until(() => expect(terminal.lines.at(-2)).toBe('hello'));
});

describe('colours', () => {
  test('an unknown command is red and underlined until it is known', async () => {
    const terminal = await open();
    terminal.type('slee');
    await terminal.shows(['sh ~ $ slee']);
    expect(terminal.cell(0, 7)?.getFgColor()).toBe(1);
    expect(terminal.cell(0, 7)?.isUnderline()).toBeTruthy();
    terminal.type('p "x"');
    await terminal.shows(['sh ~ $ sleep "x"']);
    expect(terminal.cell(0, 7)?.isUnderline()).toBeFalsy();
    expect(terminal.cell(0, 14)?.getFgColor()).toBe(2);
  });

  test('a function that was defined earlier is known', async () => {
    const terminal = await open();
    await terminal.prepare('mine() { :; }');
    terminal.type('mine 1');
    await terminal.shows(['sh ~ $ mine 1']);
    expect(terminal.cell(0, 7)?.getFgColor()).toBe(4);
  });
});

describe('around a command', () => {
  test('the next prompt shows a failure, once, and the folder', async () => {
    const terminal = await open();
    await terminal.run('cd /tmp; false');
    await terminal.run('');
    await terminal.shows(['sh ~ $ cd /tmp; false', 'sh /tmp [1] $', 'sh /tmp $']);
    expect(terminal.marks).toEqual(['A', 'C', 'D;1', 'A', 'A']);
  });

  test('the next prompt shows how long a slow one took', async () => {
    const terminal = await open();
    await terminal.run('sleep 1');
    await terminal.shows(['sh ~ $ sleep 1', expect.stringMatching(/^sh ~ \d\.\ds \$$/)]);
  });

  test('durations are worded by their size', () => {
    expect([85, 2340, 59_700, 245_000, 3_720_000].map(formatDuration)).toEqual([
      '85ms',
      '2.3s',
      '1m00s',
      '4m05s',
      '1h02m',
    ]);
  });

  test('output with no last newline is marked, and not overwritten', async () => {
    const terminal = await open();
    await terminal.run('printf part');
    await terminal.shows(['sh ~ $ printf part', 'part↵', 'sh ~ $']);
  });

  test("typed text is a running program's input, even when typed ahead", async () => {
    const terminal = await open();
    terminal.type('cat >f\r', 'if "early\r');
    await terminal.until(() => expect(terminal.marks).toContain('C'));
    terminal.type('late (\r', ctrl('d'));
    await terminal.until(() => expect(terminal.marks).toContain('D;0'));
    expect(new TextDecoder().decode(await terminal.sandbox.readFile('f'))).toBe('if "early\nlate (\n');
  });

  test('Ctrl-C ends the command and not the prompt', async () => {
    const terminal = await open();
    terminal.type('echo ready; sleep 100\r');
    await terminal.until(() => expect(terminal.lines).toContain('ready'));
    terminal.type(ctrl('c'));
    await terminal.until(() => expect(terminal.lines.at(-1)).toMatch(/^sh ~ \[130\]/));
  });

  test("the user's own prompt is used, colours and all", async () => {
    const terminal = await open();
    await terminal.run(String.raw`PS1='top\n\[\e[31m\]red\[\e[0m\]> '`);
    terminal.type('x', KEYS.left);
    await terminal.shows([expect.any(String), 'top', 'red> x'], [2, 5]);
    expect(terminal.cell(2, 0)?.getFgColor()).toBe(1);
  });
});

describe('hints', () => {
  test.each([
    ['slepe 1', "hint: did you mean 'sleep'?"],
    ['curl x', 'hint: curl is left out: Tidepool has no network'],
    ['echo !!', 'hint: !! is not expanded here; Up brings back the last line'],
    ['echo !$ "!!"', 'hint: !$ is not expanded here; Alt-. inserts the last word'],
    ['echo “hi”', 'hint: “ is a curly quote; to quote, type "'],
    ['echo –n', 'hint: – is a long dash; options start with - or --'],
  ])('%s', async (line, hint) => {
    const terminal = await open();
    await terminal.run(line);
    expect(terminal.lines.filter((shown) => shown.startsWith('hint'))).toEqual([hint]);
  });

  test('a curly quote gets its hint while it is typed, but not inside a string', async () => {
    const terminal = await open();
    terminal.type('echo ‘a');
    await terminal.shows(['sh ~ $ echo ‘a', "hint: ‘ is a curly quote; to quote, type '"], [0, 14]);
    terminal.type(ctrl('w'), '"it’s –ok"');
    await terminal.shows(['sh ~ $ echo "it’s –ok"']);
  });
});

describe('out', () => {
  test('gives standard output again, without running the command', async () => {
    const terminal = await open();
    await terminal.prepare('echo $((++runs)); echo no >&2; echo two');
    await terminal.run('out | tr a-z A-Z');
    await terminal.run('out 1; echo $runs');
    await terminal.shows([
      'sh ~ $ out | tr a-z A-Z',
      '1',
      'TWO',
      'sh ~ $ out 1; echo $runs',
      '1',
      'two',
      '1',
      'sh ~ $',
    ]);
  });

  test('says what it does not have', async () => {
    const terminal = await open();
    await terminal.run('out; out 9');
    expect(terminal.lines.slice(1, 3)).toEqual([
      'out: no command has run at this prompt yet',
      'out: history has no entry 9',
    ]);
  });

  test.each([
    [KEPT_BYTES, [`${KEPT_BYTES}`]],
    [
      KEPT_BYTES + 1,
      [`out: only the first ${KEPT_BYTES} of ${KEPT_BYTES + 1} bytes were kept`, `${KEPT_BYTES}`],
    ],
  ])('keeps a MiB of %i bytes', async (size, lines) => {
    const terminal = await open();
    await terminal.prepare(`head -c ${size} /dev/zero`);
    await terminal.run('out | wc -c');
    expect(terminal.lines.slice(1, 1 + lines.length)).toEqual(lines);
  });
});
