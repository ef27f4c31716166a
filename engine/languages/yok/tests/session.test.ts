import { expect, test } from 'vitest';
import { runScript, withSandbox } from '../../../../testing/sandbox.ts';

const lang = 'yok';

test('a session keeps its declarations, and an error ends only its input', () =>
  withSandbox({}, async (box) => {
    const session = box.openSession({ lang });
    await session.run('fn outer(n) { inner() }\nfn inner() {}\nmx twice(x) { unquote{x} * 2 }');
    await session.run('let n = 20');
    await session.run('fn inner() { return twice(n) }');
    expect((await session.run('let gone = 1\nnope()')).stderr).toContain("'nope'");
    expect((await session.run('echo(gone)')).stderr).toContain("'gone' is not declared");
    const failed = await session.run('n++\necho(n / 0)\nn++');
    expect(failed).toMatchObject({ stdout: '', stderr: 'script.yok:2: division by zero\n' });
    expect(failed.exitCode).not.toBe(0);
    expect((await session.run('use { absent }')).stderr).toContain('absent');
    expect((await session.run('outer(1)')).stdout).toBe('42\n');
  }));

test('an endless loop stops at the timeout, and endless recursion at a limit', async () => {
  expect((await runScript('while :true {}', { lang, timeoutMs: 200 })).exitCode).toBe(124);
  const runaway = await runScript('fn f() { f() }\nf()', { lang, limits: { callDepth: 100 } });
  expect(runaway.stderr).toContain('limit callDepth');
  expect(runaway.exitCode).not.toBe(0);
});

test("the debugger shows Yok's lines and names, once for each statement", () =>
  withSandbox({}, async (box) => {
    const source =
      'let path = 7\nfn done(n) {\n    return n + path\n}\nfor i in range(1, 2) {\n    done(i)\n}';
    const pauses: string[] = [];
    const task = box.start(source, {
      lang,
      debug: {
        onPause({ line, frames: [{ name, variables }] }) {
          pauses.push(
            [line, name, ...variables.map((variable) => `${variable.name}=${variable.value}`)].join(' '),
          );
          task.resume('in');
        },
      },
    });
    expect((await task.finished).exitCode).toBe(0);
    expect(pauses).toEqual([
      '1 script.yok',
      '5 script.yok path=7',
      '6 script.yok path=7 i=1',
      '3 done path=7 n=1',
      '5 script.yok path=7',
      '6 script.yok path=7 i=2',
      '3 done path=7 n=2',
      '5 script.yok path=7',
    ]);
  }));
