import { expect, test } from 'vitest';
import { runScript, withSandbox } from '../../../testing/sandbox.ts';
import { assemble, COPY, openData, wasiProgram } from '../../../testing/wat.ts';

const run = (script, tool, options = {}) =>
  runScript(script, { lang: 'sh', files: { 'tool.wasm': tool }, ...options });
const SPIN = '(loop $spin (br $spin))';

test('a module runs in a pipeline, past the size of a pipe', async () => {
  expect((await run('seq 50000 | ./tool.wasm | tail -n 1', wasiProgram(COPY))).stdout).toBe('50000\n');
});

test('a module that writes for ever ends when its reader does', async () => {
  const yes = wasiProgram(
    '(loop $more (call $put (i32.const 1) (i32.const 100) (i32.const 2)) (br $more))',
    'y\\n',
  );
  const result = await run('./tool.wasm | head -n 1; echo "${PIPESTATUS[0]}"', yes, {
    limits: { outputBytes: 100_000 },
  });
  expect(result).toMatchObject({ stdout: 'y\n141\n', stderr: '' });
});

test('as a command it sees the working directory, and under wasi only what it is given', async () => {
  const create = wasiProgram(`(call $exit ${openData(7)})`, '../made');
  const script = 'mkdir a; cd a; wasi --dir . ../tool.wasm; echo $?; ls ..; ../tool.wasm; echo $?; ls ..';
  expect((await run(script, create)).stdout).toBe('76\na\ntool.wasm\n0\na\nmade\ntool.wasm\n');
});

test('a module that spins is stopped, and what it wrote stays', () => {
  const body = `(drop ${openData(4)}) (call $put (i32.load (i32.const 12)) (i32.const 100) (i32.const 4))
    (call $put (i32.const 1) (i32.const 100) (i32.const 4)) ${SPIN}`;
  return withSandbox({ worker: true, files: { 'tool.wasm': wasiProgram(body, 'kept') } }, async (box) => {
    const stop = new AbortController();
    const options = { lang: 'sh', signal: stop.signal, onStdout: () => stop.abort() };
    expect(await box.run('echo before > note; ./tool.wasm', options)).toMatchObject({
      stdout: 'kept',
      exitCode: 130,
    });
    expect((await box.run('cat note kept', { lang: 'sh' })).stdout).toBe('before\nkept');
  });
});

// The next two are defects of the stock import table.
test('a sleep ends with its event', async () => {
  const sleep = `(i64.store (i32.const 200) (i64.const 9)) (i32.store (i32.const 216) (i32.const 1))
    (i64.store (i32.const 224) (i64.const 2000000))
    (drop (call $poll_oneoff (i32.const 200) (i32.const 300) (i32.const 1) (i32.const 12)))
    (call $exit (i32.add (i32.load (i32.const 12)) (i32.load (i32.const 300))))`;
  expect((await run('./tool.wasm', wasiProgram(sleep))).exitCode).toBe(10);
});

test("a clock's resolution is little-endian", async () => {
  const body =
    '(drop (call $clock_res_get (i32.const 1) (i32.const 200))) (call $put (i32.const 1) (i32.const 200) (i32.const 8))';
  expect(Buffer.from((await run('./tool.wasm', wasiProgram(body))).stdoutBytes).readBigUInt64LE()).toBe(
    1_000_000n,
  );
});

test('its memory grows to the limit and no further', async () => {
  const grow = (pages) => wasiProgram(`(call $exit (memory.grow (i32.const ${pages})))`);
  const limits = { moduleMemoryBytes: 64 * 65536 };
  expect((await run('./tool.wasm', grow(63), { limits })).exitCode).toBe(1);
  expect((await run('./tool.wasm', grow(64), { limits })).exitCode).toBe(255);
});

test.each([
  [
    'a damaged module',
    wasiProgram('').content.slice(0, 30),
    /^\.\/tool.wasm: not a valid WebAssembly module .*\n$/,
    126,
  ],
  [
    'a missing import',
    assemble('(module (import "env" "fetch" (func)))'),
    /^\.\/tool.wasm: needs the import env.fetch.*\n$/,
    126,
  ],
  ['a library', assemble('(module)'), /exports no _start\n$/, 126],
  ['a trap', wasiProgram('(unreachable)').content, /^tool.wasm: crashed: unreachable\n$/, 134],
  [
    'a bad pointer',
    wasiProgram('(call $put (i32.const 1) (i32.const -9) (i32.const 4))').content,
    /bad address.*\n$/,
    134,
  ],
])('%s gives one line', async (_, content, message, exitCode) => {
  const result = await run('./tool.wasm', { content, mode: 0o755 });
  expect(result).toMatchObject({ stderr: expect.stringMatching(message), exitCode });
});
