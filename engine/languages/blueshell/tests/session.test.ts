import { expect, test } from 'vitest';
import { ctrl, HeadlessTerminal } from '../../../../testing/headless-terminal.ts';
import { pausesOf, runScript, withSandbox } from '../../../../testing/sandbox.ts';

const lang = 'blueshell';

test('a session keeps what was declared before an error, and may declare it again', () =>
  withSandbox({}, async (box) => {
    const session = box.openSession({ lang });
    expect((await session.run('func twice(n) { return n * 2 }\nkept := 4\nlost := 1 / 0')).exitCode).toBe(1);
    expect((await session.run('kept := twice(kept)\nprint (kept, try lost)')).stdout).toBe(
      "(8, (nil, error: 'lost' is not declared))\n",
    );
  }));

test('try does not take a timeout', async () => {
  const script = 'func spin() { while true {} }\nwhile true { try spin() }';
  expect((await runScript(script, { lang, timeoutMs: 50 })).exitCode).toBe(124);
});

test.each([
  ['s := "x"\nwhile true { s += s }', 'stringLength'],
  ['s := "xx"\nwhile true { s = s.replace("x", s) }', 'stringLength'],
  ['s := "{}{}"\nwhile true { s = s.fmt(s, s) }', 'stringLength'],
  ['t := (1, 1)\nwhile true {\nt = (t, t)\ntypeof(t)\n}', 'stringLength'],
  ['out := $> yes', 'stringLength'],
  ['l := [1]\nwhile true { l.extend(l) }', 'listLength'],
])('%j stops at a limit', async (script, limit) => {
  const { stderr } = await runScript(script, { lang, limits: { stringLength: 5000, listLength: 5000 } });
  expect(stderr).toContain(`limit ${limit}: 5000`);
});

test('the prompt shows values, continues lines, completes methods and survives Ctrl-C', async () => {
  const terminal = await HeadlessTerminal.open({ lang, rows: 30 });
  await terminal.run('l := [1,\r2]');
  await terminal.run('l.ext\t(l)');
  await terminal.run('l');
  expect(terminal.lines).toContain('[1, 2, 1, 2]');
  for (const [line, printed] of [
    ['if true { print 6 * 7\rwhile true {} }', '42'],
    ['try $> echo $((6 * 8)); sleep 30', '48'],
  ]) {
    terminal.type(line, '\r');
    await terminal.until(() => expect(terminal.lines).toContain(printed));
    terminal.type(ctrl('c'));
    await terminal.until(() => expect(terminal.lines.at(-1)).toMatch(/^blueshell.*130/));
  }
  terminal.type(ctrl('d'));
  await terminal.task.finished;
});

test('the debugger stops at each statement, and shows each frame its own variables', async () => {
  expect(await pausesOf('n := "outer"\nfunc f(n) {\n  return n + 1\n}\nf(1)', lang)).toEqual([
    '1:',
    '2:"outer"',
    '5:"outer"',
    '3:1 5:"outer"',
  ]);
});
