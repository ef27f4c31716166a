import { describe, expect, test } from 'vitest';
import { ctrl, HeadlessTerminal, KEYS } from '../../testing/headless-terminal.ts';

const numbers = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => `line ${from + index}`);
const files = {
  long: `${numbers(1, 100).join('\n')}\n`,
  wide: `${'0123456789'.repeat(5)}\nend\n`,
  short: 'one\n',
};
const open = (more = {}) => HeadlessTerminal.open({ files, rows: 5, columns: 40, ...more });

describe('less', () => {
  test('pages, and gives the screen back', async () => {
    const terminal = await open();
    terminal.type('less long\r');
    await terminal.shows([...numbers(1, 4), 'long']);
    for (const [keys, top, status] of [
      [' ', 5, ':'],
      [`j${KEYS.down}k`, 6, ':'],
      ['G', 97, '(END)'],
      [' b', 93, ':'],
      ['50gu', 48, ':'],
      ['=', 48, 'long lines 48-51/100 51%'],
    ]) {
      terminal.type(keys);
      await terminal.shows([...numbers(top, top + 3), status]);
    }
    terminal.type('q');
    await terminal.shows(['sh ~ $ less long', expect.stringMatching(/^sh ~ /)]);
  });

  test('searches both ways, and marks the matches', async () => {
    const terminal = await open();
    terminal.type('less long\r/[2-4]5$\r');
    await terminal.shows([...numbers(25, 28), ':']);
    expect([4, 5].map((column) => Boolean(terminal.cell(0, column)?.isInverse()))).toEqual([false, true]);
    terminal.type('nnN');
    await terminal.shows([...numbers(35, 38), ':']);
    terminal.type('?e 7\r');
    await terminal.shows([...numbers(7, 10), ':']);
    terminal.type('/nowhere\r');
    await terminal.shows([...numbers(7, 10), 'Pattern not found']);
    terminal.type('/(\r');
    await terminal.shows([...numbers(7, 10), expect.stringContaining('Unmatched')]);
  });

  test('wraps, cuts and numbers lines, and follows a resize', async () => {
    const terminal = await open();
    terminal.type('less wide\r');
    await terminal.shows(['0123456789'.repeat(4), '0123456789', 'end', '~', 'wide (END)']);
    terminal.type('-S-N');
    await terminal.shows([`      1 ${'0123456789'.repeat(3)}01`, '      2 end', '~', '~', '(END)']);
    terminal.resize(20, 3);
    terminal.type('3', KEYS.right);
    await terminal.shows(['      1 345678901234', '      2', '(END)']);
  });

  test('reads an endless pipe only as far as it shows', async () => {
    const terminal = await open();
    terminal.type('yes | less\r');
    await terminal.shows(['y', 'y', 'y', 'y', ':']);
    terminal.type('q');
    await terminal.until(() => expect(terminal.marks).toContain('D;0'));
  });

  test('follows a file that grows, and goes from file to file', async () => {
    const terminal = await open();
    terminal.type('{ sleep 0.1; echo two >>short; } & less +F short long\r');
    await terminal.shows(['one', 'two', '~', '~', expect.stringContaining('Waiting for data')]);
    terminal.type(':n');
    await terminal.shows([...numbers(1, 4), 'long']);
  });

  test('shows a UTF-16 file with CRLF as its text', async () => {
    const terminal = await open({ files: { saved: Buffer.from('\ufeffé\r\nb\r\n', 'utf16le') } });
    await terminal.run('less -F saved');
    expect(terminal.lines.slice(1, 3)).toEqual(['é', 'b']);
  });

  test('Ctrl-Z suspends it, and fg brings it back', async () => {
    const terminal = await open();
    terminal.type('less +50 long\r');
    await terminal.until(() => expect(terminal.lines[0]).toBe('line 50'));
    terminal.type(ctrl('z'));
    await terminal.until(() => expect(terminal.marks).toContain('D;148'));
    terminal.type('fg\r');
    await terminal.shows([...numbers(50, 53), ':']);
  });
});

test('more leaves the text on the screen, and ends with it', async () => {
  const terminal = await open();
  terminal.type('head -6 long | more\r');
  await terminal.shows([...numbers(1, 4), '--More--']);
  terminal.type(' ');
  await terminal.shows([...numbers(3, 6), expect.stringMatching(/^sh ~ /)]);
});

test('man pages a manual', async () => {
  const terminal = await open({ columns: 60 });
  terminal.type('man timeout\r');
  await terminal.until(() => expect(terminal.lines[0]).toBe('NAME'));
  expect(terminal.cell(0, 0)?.isBold()).toBeTruthy();
  expect(terminal.lines[4]).toBe('Manual of timeout (h for keys, q to quit)');
});

test('watch shows the latest output and marks what changed, until Ctrl-C', async () => {
  const terminal = await open({ columns: 70 });
  terminal.type('watch -n 0.1 -dpermanent cat short\r');
  await terminal.shows([expect.stringMatching(/^Every 0.1s: cat short +tidepool: /), '', 'one']);
  await terminal.sandbox.writeFile('short', 'ore\n');
  await terminal.until(() => expect(terminal.lines[2]).toBe('ore'));
  expect([0, 1].map((column) => Boolean(terminal.cell(2, column)?.isInverse()))).toEqual([false, true]);
  terminal.type(ctrl('c'));
  await terminal.until(() => expect(terminal.marks).toContain('D;0'));
  expect(terminal.lines[0]).toContain('watch -n');
});

test('stty reports the size, hides typing, and restores what it saved', async () => {
  const terminal = await open({ rows: 9, columns: 90 });
  terminal.type('old=$(stty -g); stty -echo size; read x; stty; stty $old; stty; tty; stty ixon\r');
  await terminal.until(() => expect(terminal.lines).toContain('9 90'));
  await terminal.run('unseen');
  expect(terminal.lines.slice(2, 7)).toEqual([
    'speed 38400 baud; line = 0;',
    '-echo',
    'speed 38400 baud; line = 0;',
    '/dev/tty',
    'stty: ‘ixon’ is not supported by this terminal',
  ]);
});

test('nohup sends what would go to the terminal to a file', async () => {
  const terminal = await open({ columns: 70 });
  await terminal.run('nohup sh -c "kill -HUP \\$\\$; echo alive >&2"');
  expect(terminal.lines[1]).toBe("nohup: ignoring input and appending output to 'nohup.out'");
  expect(new TextDecoder().decode(await terminal.sandbox.readFile('nohup.out'))).toBe('alive\n');
});

test("edit hands files to the page's editor, or says that there is none", async () => {
  const opened = [];
  const terminal = await open({ onEdit: (path) => opened.push(path) });
  await terminal.run('edit short; cd /tmp; nano new; vi .');
  expect(opened).toEqual(['/home/user/short', '/tmp/new']);
  expect(terminal.lines).toContain('vi: .: Is a directory');
  const bare = await open();
  await bare.run('edit short');
  expect(bare.lines[1]).toContain('edit: there is no editor here');
});
