import { expect, test } from 'vitest';
import { runScript, withSandbox } from '../../../../testing/sandbox.ts';

const lang = 'atom';

test('a session keeps its bindings and folder across an error', () =>
  withSandbox({}, async (box) => {
    const session = box.openSession({ lang });
    await session.run("fn twice(n) { n * 2 }; cd' /tmp");
    expect((await session.run('kept := 4; { lost := 1; twice(nil) }')).exitCode).toBe(1);
    expect((await session.run('print(twice(kept), lost, n, CWD)')).stdout).toBe('8 lost n /tmp\n');
  }));

test('an endless loop stops at the timeout', async () => {
  expect((await runScript('while true { is-err(nil) }', { lang, timeoutMs: 50 })).exitCode).toBe(124);
});

test('callDepth is exact', async () => {
  const run = (depth: number) =>
    runScript(`fn f(n) { n = 1? 1 : f(n - 1) }; f(${depth})`, { lang, limits: { callDepth: 50 } });
  expect((await run(50)).exitCode).toBe(0);
  expect((await run(51)).stderr).toContain('limit callDepth: 50');
});

test('the prompt loads the prelude, calls its hooks and survives Ctrl-C', () => {
  const prelude = `prompt := cwd -> "<" + to-str(cwd) + ">"; incomplete-prompt := _ -> "more:";
    report := v -> print(is-syntax-err(v)? "syntax" : is-err(v)? "failed" : to-str("got", v))`;
  return withSandbox({ files: { '.atom-prelude': prelude } }, async (box) => {
    let screen = '';
    const onOutput = (bytes: Uint8Array) => (screen += Buffer.from(bytes).toString());
    const task = box.openPrompt({ lang, terminal: { columns: 80, rows: 24 }, onOutput });
    const type = async (keys: string, expected: string) => {
      screen = '';
      task.write(keys);
      await expect.poll(() => screen, { interval: 5, timeout: 10_000 }).toContain(expected);
    };
    await type('', '</home/user>');
    await type("cd' /tmp\r", '</tmp>');
    await type('x := [1,\r', 'more:');
    await type('2]\r', 'got [1, 2]');
    await type('1 / 0\r', 'failed');
    await type('1 1\r', 'syntax');
    await type('print(6 * 7); while true { nil }\r', '42');
    await type('\x03', '</tmp>');
    await type('exit(len(x))\r', '');
    expect((await task.finished).exitCode).toBe(2);
  });
});

test('the debugger stops by line, and shows each frame its own bindings', () =>
  withSandbox({}, async (box) => {
    const pauses: string[] = [];
    const task = box.start('n := "outer";\nfn f(n) {\n  n + 1\n};\nf(1)', {
      lang,
      debug: {
        onPause({ frames }) {
          pauses.push(
            frames
              .map(({ line, variables }) => `${line}:${variables.find(({ name }) => name === 'n')?.value}`)
              .join(' '),
          );
          task.resume('in');
        },
      },
    });
    await task.finished;
    expect(pauses).toEqual(['1:undefined', '2:"outer"', '5:"outer"', '3:1 5:"outer"']);
  }));
