import { expect, test } from 'vitest';
import { ctrl, HeadlessTerminal } from '../../../../testing/headless-terminal.ts';
import { pausesOf, runScript, withSandbox } from '../../../../testing/sandbox.ts';

const lang = 'trash';

test('a function finds what a later input defines, and an error loses nothing', () =>
  withSandbox({}, async (box) => {
    const session = box.openSession({ lang });
    await session.run('outer -> { inner ~kept }; cd /tmp');
    expect((await session.run('kept = 4; { @div 1 0 } > /dev/null')).exitCode).toBe(1);
    expect((await session.run('inner n -> { echo ~n (pwd) }; outer')).stdout).toBe('4 /tmp\n');
  }));

test('an endless loop stops at the timeout', async () => {
  expect((await runScript('loop { loop {} } | loop {}', { lang, timeoutMs: 50 })).exitCode).toBe(124);
});

test('a job that is killed outright leaves no pipe open', async () => {
  const script = 'p = { loop {} } > /dev/null &; kill -9 %p; wait %p';
  expect((await runScript(script, { lang })).exitCode).toBe(137);
});

test.each([
  ['s = x; loop { s = "#~s#~s" }', 'stringLength'],
  ['s = xx; loop { s = @replaceall ~s x ~s }', 'stringLength'],
  ['l = [x]; for i in {1..90} { l = [^l ^l] }; @str ^l', 'stringLength'],
  ['x = { loop { yes } }', 'stringLength'],
  ['l = [1]; loop { l = [*l *l] }', 'listLength'],
  ['l = [1]; loop { @push ^l *l }', 'listLength'],
  ['echo {1..99999999999}', 'listLength'],
  ['l = []; for i in {1..90} { l = [^l ^l] }; echo ^l', 'expansionWords'],
  ['f -> { @capture f }; f', 'processes'],
  ['f -> { f | cat }; f', 'processes'],
])('%j stops at a limit', async (script, limit) => {
  const limits = { stringLength: 5000, listLength: 5000, expansionWords: 5000, processes: 50 };
  expect(await runScript(script, { lang, limits })).toMatchObject({
    stderr: expect.stringContaining(`limit ${limit}`),
    exitCode: 1,
  });
});

test('the prompt continues lines, completes names, controls jobs and survives Ctrl-C', async () => {
  const terminal = await HeadlessTerminal.open({ lang, rows: 40 });
  const sees = (pattern) => terminal.until(() => expect(terminal.lines.join('\n')).toMatch(pattern));
  await terminal.run('double n -> {\r@mul ~n 2\r}');
  await terminal.run('number = 21; echo (doub\t~numb\t)');
  await sees(/^42$/m);

  terminal.type('{ echo (double 4); sleep 30 } | cat\r');
  await sees(/^8$/m);
  terminal.type(ctrl('z'));
  await sees(/\[1\]\+ +Stopped/);
  await terminal.run('bg %1');
  await terminal.run('kill %1');
  await sees(/\[1\]\+ +Terminated/);

  terminal.type('x = { echo (double 5) > /dev/stderr; loop {} }\r');
  await sees(/^10$/m);
  terminal.type(ctrl('c'));
  await sees(/\ntrash.*130.*$/);
  terminal.type('exit ~number\r');
  expect((await terminal.task.finished).exitCode).toBe(21);
});

test('the debugger stops at each statement, and shows each frame its own variables', async () => {
  expect(await pausesOf('n = [a 1]\nf n -> {\n  @add (@int ~n) 1\n}\nf 1', lang)).toEqual([
    '1:',
    '2:["a", 1]',
    '5:["a", 1]',
    '3:1 5:["a", 1]',
  ]);
});
