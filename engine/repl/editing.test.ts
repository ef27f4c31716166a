import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fuzzOptions } from '../../testing/fuzz.ts';
import { alt, ctrl, HeadlessTerminal, KEYS, paste } from '../../testing/headless-terminal.ts';

const { up, down, left, right, home, end, backspace } = KEYS;
const PROMPT = 'sh ~ $ ';
const open = HeadlessTerminal.open;

describe("readline's keys", () => {
  // `|` stands for the cursor.
  test.each([
    ['Ctrl-A and Ctrl-F move', `ho${ctrl('a')}ec${ctrl('f')}`, 'ech|o'],
    ['Ctrl-B and Ctrl-E move', `ac${ctrl('b')}b${ctrl('e')}d`, 'abcd|'],
    ['Home and End move', `b${home}a${end}c`, 'abc|'],
    [
      'Alt-B and Alt-F move by words',
      `cp a/b.txt c${alt('b')}${alt('b')}${alt('b')}${alt('f')}`,
      'cp a/b|.txt c',
    ],
    ['Ctrl-D and Delete delete', `abcd${home}${ctrl('d')}${KEYS.delete}`, '|cd'],
    ['Ctrl-K cuts to the end', `one two${alt('b')}${ctrl('k')}x`, 'one x|'],
    ['Ctrl-U cuts to the start', `one two${alt('b')}${ctrl('u')}`, '|two'],
    ['Ctrl-W cuts to a space', `ls a/b ${ctrl('w')}x`, 'ls x|'],
    ['Alt-W stands in for Ctrl-W', `ls a/b${alt('w')}x`, 'ls x|'],
    ['Alt-Backspace cuts a word', `ls a/b${alt(backspace)}`, 'ls a/|'],
    ['Alt-D cuts the next word', `one two${home}${alt('d')}`, '| two'],
    ['Ctrl-Y pastes cuts in a row as one', `a b c${ctrl('w')}${ctrl('w')}x ${ctrl('y')}`, 'a x b c|'],
    ['Alt-Y pastes an older cut', `a${ctrl('u')}b${ctrl('u')}${ctrl('y')}${alt('y')}`, 'a|'],
    ['Ctrl-T swaps the last two', `sl${ctrl('t')}`, 'ls|'],
    ['Alt-T swaps around the cursor', `ehco${left}${left}${alt('t')}`, 'ech|o'],
    ['Alt-U and Alt-C change case', `ab cd${home}${alt('u')}${alt('c')}`, 'AB Cd|'],
    ['Ctrl-Z undoes a word', `echo one two${ctrl('z')}`, 'echo one|'],
    ['Ctrl-_ undoes a cut', `echo one${ctrl('u')}${ctrl('_')}`, 'echo one|'],
    ['Alt-/ redoes', `echo one${ctrl('z')}${alt('/')}`, 'echo one|'],
    ['an unknown key does nothing', 'a\x1b[15~\x1bOPb', 'ab|'],
  ])('%s', async (_name, keys, expected) => {
    const terminal = await open();
    terminal.type(keys);
    await terminal.shows([PROMPT + expected.replace('|', '')], [0, PROMPT.length + expected.indexOf('|')]);
  });

  test('Ctrl-C gives up the line, and Ctrl-L clears the screen but keeps the line', async () => {
    const terminal = await open();
    terminal.type('echo no', ctrl('c'), 'echo yes');
    await terminal.shows(['sh ~ $ echo no^C', 'sh ~ $ echo yes']);
    terminal.type(ctrl('l'));
    await terminal.shows(['sh ~ $ echo yes'], [0, 15]);
  });

  test('Ctrl-D on an empty line leaves with the last status, even when typed ahead', async () => {
    const terminal = await open();
    terminal.type('(exit 3)\r', ctrl('d'));
    expect((await terminal.task.finished).exitCode).toBe(3);
  });
});

describe('characters of other widths', () => {
  test('wide, combining and joined characters are each one step', async () => {
    const terminal = await open();
    terminal.type('日e\u0301👩‍👩‍👧🇳🇿');
    await terminal.until(() => expect(terminal.cursor).toEqual([0, 14]));
    for (const column of [12, 10, 9, 7]) {
      terminal.type(left);
      await terminal.until(() => expect(terminal.cursor).toEqual([0, column]));
    }
    terminal.type(right, right, right, backspace);
    await terminal.shows(['sh ~ $ 日e\u0301🇳🇿'], [0, 10]);
  });

  test('a wide character that does not fit moves to the next row', async () => {
    const terminal = await open({ columns: 10 });
    terminal.type('ab日本', left, left);
    await terminal.shows(['sh ~ $ ab', '日本'], [1, 0]);
  });

  test('a full row puts the cursor on the next', async () => {
    const terminal = await open({ columns: 10 });
    terminal.type('abc');
    await terminal.shows(['sh ~ $ abc'], [1, 0]);
    terminal.type(backspace);
    await terminal.shows(['sh ~ $ ab'], [0, 9]);
  });

  test('after any edits, the screen shows the text and the cursor that a plain list would have', async () => {
    const terminal = await open({ columns: 12 });
    const key = fc.constantFrom('a', 'b', '日', 'o\u0308', left, right, backspace, home);
    const property = fc.asyncProperty(
      fc.array(fc.array(key, { size: 'medium' }), { maxLength: 2 }),
      async (bursts) => {
        const text: string[] = [];
        let at = 0;
        terminal.type(end, ctrl('u'));
        for (const burst of bursts) {
          for (const pressed of burst) {
            if (pressed === left) at = Math.max(0, at - 1);
            else if (pressed === right) at = Math.min(text.length, at + 1);
            else if (pressed === home) at = 0;
            else if (pressed !== backspace) text.splice(at++, 0, pressed);
            else if (at > 0) text.splice(--at, 1);
          }
          terminal.type(...burst);
          await terminal.until(() => {
            expect(terminal.lines.join('').replace(/^sh ~ \$ ?/, '')).toBe(text.join(''));
            expect(terminal.cell(...terminal.cursor)?.getChars()).toBe(text[at] ?? '');
          });
        }
      },
    );
    await fc.assert(property, fuzzOptions(15));
  });
});

describe('resizing', () => {
  const line = 'echo 0123456789 0123456789 0123456789';

  test('a wrapped line is laid out again, and the output above it stays', async () => {
    const terminal = await open({ columns: 20 });
    await terminal.run('echo up');
    terminal.type(line);
    const above = ['sh ~ $ echo up', 'up'];
    await terminal.shows([...above, 'sh ~ $ echo 01234567', '89 0123456789 012345', '6789'], [4, 4]);
    terminal.resize(50, 12);
    await terminal.shows([...above, PROMPT + line], [2, 44]);
    terminal.resize(30, 12);
    await terminal.shows([...above, 'sh ~ $ echo 0123456789 0123456', '789 0123456789'], [3, 14]);
    terminal.resize(16, 12);
    await terminal.shows([...above, 'sh ~ $ echo 0123', '456789 012345678', '9 0123456789'], [4, 12]);
  });

  test('the same size again draws the line afresh, below what the host wrote', async () => {
    const terminal = await open();
    terminal.type('ls');
    await terminal.shows(['sh ~ $ ls']);
    terminal.emulator.write('\r\nfrom the host\r\n');
    terminal.resize(60, 12);
    await terminal.shows(['sh ~ $ ls', 'from the host', 'sh ~ $ ls'], [2, 9]);
  });

  test('a terminal that reports no size has 80 columns', async () => {
    const terminal = await open({ columns: 0, rows: 0 });
    terminal.type('x'.repeat(75));
    await terminal.shows([PROMPT + 'x'.repeat(73), 'xx'], [1, 2]);
  });
});

describe('several lines', () => {
  test('unfinished input continues, indented, and is edited as a whole', async () => {
    const terminal = await open();
    terminal.type('for x in a b; do\r', 'echo $x\r', 'done');
    await terminal.shows(['sh ~ $ for x in a b; do', '     ·   echo $x', '     · done']);
    terminal.type(up, end, '!', down, '\r');
    await terminal.shows([
      'sh ~ $ for x in a b; do',
      '     ·   echo $x!',
      '     · done',
      'a!',
      'b!',
      'sh ~ $',
    ]);
  });

  test('indentation never enters a string or a here-document', async () => {
    const terminal = await open();
    await terminal.run('if true; then\rcat <<END >f\rone\rEND\recho "two\rthree" >>f\rfi');
    expect(new TextDecoder().decode(await terminal.sandbox.readFile('f'))).toBe('one\ntwo\nthree\n');
  });

  test('Alt-Enter adds a line to finished input', async () => {
    const terminal = await open();
    await terminal.run(`echo a${alt('\r')}echo b`);
    await terminal.shows(['sh ~ $ echo a', '     · echo b', 'a', 'b', 'sh ~ $']);
  });
});

describe('pasting', () => {
  test('a paste with CRLF and tabs waits for Enter', async () => {
    const terminal = await open();
    terminal.type(paste('echo a\r\n\techo b\r\n'));
    await terminal.shows(['sh ~ $ echo a', '     ·     echo b', '     ·'], [2, 7]);
    expect(terminal.marks).toEqual(['A']);
    await terminal.run('');
    expect(terminal.lines.slice(3, 5)).toEqual(['a', 'b']);
  });

  test('100 KB shows its end, and runs whole', async () => {
    const terminal = await open();
    terminal.type(paste(`${'n=$((n + 1)) # é é é\r\n'.repeat(4500)}echo $n`));
    await terminal.until(() => expect(terminal.lines.at(-1)).toBe('     · echo $n'));
    expect(terminal.emulator.buffer.active.baseY).toBe(0);
    await terminal.run('');
    expect(terminal.lines).toContain('4500');
  });

  test('escape sequences in a paste are shown, not obeyed', async () => {
    const terminal = await open();
    terminal.type(paste('a\x1b[2J\x03\u200b'));
    await terminal.shows(['sh ~ $ a^[[2J^C<U+200B>']);
  });
});
