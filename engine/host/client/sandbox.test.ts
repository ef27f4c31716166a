import { describe, expect, test } from 'vitest';
import { createSandbox, runScript, withSandbox } from '../../../testing/sandbox.ts';

const sh = { lang: 'sh' };
const text = (bytes) => new TextDecoder().decode(bytes);
const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);

describe.each([true, false])('with worker: %s', (worker) => {
  const inBox = (title, use, options = {}) => test(title, () => withSandbox({ worker, ...options }, use));

  inBox('the main pipeline gives 42', async (box) => {
    expect(await box.run('yes | head -n 21 | wc -l | _.int * 2')).toMatchObject({
      stdout: '42\n',
      stderr: '',
      exitCode: 0,
    });
  });

  inBox('bytes 0 to 255 cross stdin, a pipe and a file', async (box) => {
    const { stdoutBytes } = await box.run('cat | tee copy | cat', { stdin: ALL_BYTES });
    expect(stdoutBytes).toEqual(ALL_BYTES);
    expect(await box.readFile('copy')).toEqual(ALL_BYTES);
  });

  inBox('a line written before a sleep arrives during it, and an abort gives 130', async (box) => {
    const stop = new AbortController();
    const result = await box.run('echo early; sleep 1000', {
      signal: stop.signal,
      onStdout: () => stop.abort(),
    });
    expect(result).toMatchObject({ stdout: 'early\n', exitCode: 130 });
  });

  inBox('a timeout gives 124, and the files stay', async (box) => {
    await box.run('echo kept > note');
    expect((await box.run('loop {}', { timeoutMs: 30 })).exitCode).toBe(124);
    expect(text(await box.readFile('note'))).toBe('kept\n');
  });

  inBox('a run waits for its output pipes, and then kills what is left', async (box) => {
    const script = '(sleep 0.02; echo late) & sleep 1000 >/dev/null 2>&1 & echo $! > pid';
    expect((await box.run(script, sh)).stdout).toBe('late\n');
    expect((await box.run('kill -0 "$(cat pid)" 2>/dev/null', sh)).exitCode).toBe(1);
  });

  inBox('restoring a snapshot undoes rm -rf, links and modes included', async (box) => {
    await box.run('mkdir -p a/b; echo one > a/b/f; chmod 600 a/b/f; ln a/b/f hard; ln -s a/b soft', sh);
    const list = async () => (await box.run('ls -lR --full-time; cat hard', sh)).stdout;
    const [before, snapshot] = [await list(), await box.snapshot()];
    await box.run('echo two >> hard; rm -rf ~/*; touch new', sh);
    await box.restore(snapshot);
    expect(await list()).toBe(before);
  });

  inBox('a watcher hears of changes before the run ends', async (box) => {
    await box.snapshot();
    const paths = [];
    box.watchFiles((changes) => paths.push(...changes.map(({ path }) => path)));
    await box.run('mkdir /tmp/a; touch /tmp/a/b', sh);
    expect([...new Set(paths)]).toEqual(['/tmp/a', '/tmp/a/b']);
  });

  inBox('disposing ends what runs, and later calls are refused', async (box) => {
    const running = box.run('sleep 1000');
    await box.dispose();
    expect((await running).exitCode).not.toBe(0);
    await expect(box.run('1')).rejects.toThrow('disposed');
  });
});

test('a sandbox starts as the contract says', async () => {
  const files = { 'a/b.txt': 'text', '/opt/x': { content: '#!/bin/sh\necho "$@"', mode: 0o700 } };
  const script = 'echo $HOME $USER $PATH $LANG $TZ $MORE; pwd; umask; id -u; ls -A; readlink /bin';
  const { stdout } = await runScript(script, { ...sh, env: { MORE: '+' } });
  expect(stdout).toBe(
    '/home/user user /usr/local/bin:/usr/bin:/bin C.UTF-8 UTC +\n/home/user\n0022\n1000\nusr/bin\n',
  );
  expect((await runScript('cat a/b.txt; /opt/x "$2"', { ...sh, files, args: ['1', '2'] })).stdout).toBe(
    'text2\n',
  );
});

test('a session keeps its state, and an isolated one keeps its files to itself', () =>
  withSandbox({ files: { note: 'original\n' } }, async (box) => {
    const session = box.openSession({ ...sh, isolated: true });
    await session.run('x=1; cd /tmp; echo changed > ~/note');
    expect((await session.run('echo $x $PWD')).stdout).toBe('1 /tmp\n');
    expect((await session.run('cat note', { lang: 'egg' })).stdout).toBe('changed\n');
    expect((await session.run('exit 3')).exitCode).toBe(3);
    expect((await session.run('echo "[$x]"; cat note')).stdout).toBe('[]\nchanged\n');
    expect(text(await box.readFile('note'))).toBe('original\n');
  }));

test('output waits for a listener that is slow', () =>
  withSandbox({}, async (box) => {
    let received = 0;
    let onBlocked;
    const blocked = new Promise((resolve) => (onBlocked = resolve));
    const task = box.start('yes', {
      terminal: { columns: 80, rows: 24 },
      onOutput: (chunk) => new Promise(() => (received += chunk.length)),
      onPicture: ({ processes }) => processes.some(({ activity }) => activity === 'writing') && onBlocked(),
    });
    await blocked;
    task.write('\x03');
    expect((await task.finished).exitCode).toBe(130);
    expect(received).toBeLessThan(64 * 1024);
  }));

test('the picture shows how each process ended, and a bounded sample of each pipe', () =>
  withSandbox({}, async (box) => {
    let last;
    await box.start('yes | head -c 5000000 > big', { ...sh, onPicture: (picture) => (last = picture) })
      .finished;
    const [yes, head] = ['yes', 'head'].map((name) => last.processes.find(({ argv }) => argv[0] === name));
    expect(yes).toMatchObject({ activity: 'ended', signal: 'PIPE', stdout: head.stdin });
    expect(head.stdout).toEqual({ kind: 'file', path: '/home/user/big', append: false });
    expect(last.pipes).toHaveLength(1);
    expect(last.pipes[0].passed).toBeGreaterThanOrEqual(5_000_000);
    expect(text(last.pipes[0].sample)).toBe('y\n'.repeat(2048));
  }));

test('the debugger steps over, in and out, and stops at a breakpoint', () =>
  withSandbox({}, async (box) => {
    const steps = ['over', 'over', 'in', 'out', 'continue', 'continue'];
    const lines = [];
    const onPause = ({ line }) => {
      lines.push(line);
      task.resume(steps.shift());
    };
    const task = box.start('f() {\n  a=1\n  b=2\n}\nf\nf\n:\n:\n:\n', {
      ...sh,
      debug: { breakpoints: [9], onPause },
    });
    await task.finished;
    expect(lines).toEqual([1, 5, 6, 2, 7, 9]);
  }));

test('output is kept up to its limit, and one byte more is an error', async () => {
  const run = (bytes) => runScript(`head -c ${bytes} /dev/zero`, { limits: { outputBytes: 1000 } });
  expect((await run(1000)).exitCode).toBe(0);
  expect(await run(1001)).toMatchObject({
    exitCode: 1,
    stderr: 'tidepool: too much output (limit outputBytes: 1000)\n',
  });
});

test('a mistake in a call is named', async () => {
  await expect(createSandbox({ limits: { disk: 1 } })).rejects.toThrow('unknown limit "disk"');
  await expect(createSandbox({ files: { a: 1 } })).rejects.toThrow('a: a file');
  await expect(createSandbox({ files: { a: 'xx' }, limits: { diskBytes: 1 } })).rejects.toThrow(
    'limit diskBytes',
  );
  await withSandbox({ files: { file: '' } }, async (box) => {
    await expect(box.run('', { lang: 'zsh' })).rejects.toThrow('unknown language "zsh"');
    await expect(box.readFile('absent')).rejects.toMatchObject({ code: 'ENOENT' });
    await expect(box.writeFile('file/below', '')).rejects.toMatchObject({ code: 'ENOTDIR' });
    await expect(box.remove('/usr')).rejects.toMatchObject({ code: 'EPERM' });
  });
});
