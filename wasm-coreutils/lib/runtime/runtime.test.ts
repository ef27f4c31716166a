import { expect, test } from 'vitest';
import { runScript } from '../../../testing/sandbox.ts';

const limits = { moduleMemoryBytes: 4 << 20 };

test('garbage is collected, so a loop that allocates runs in little memory', async () => {
  const result = await runScript('seq -f %.1f 0 0.5 50000 | tail -n 2', { lang: 'sh', limits });
  expect(result).toMatchObject({ stdout: '49999.5\n50000.0\n', stderr: '' });
});

test('running out of memory names the limit', async () => {
  const result = await runScript('yes | sort', { lang: 'sh', limits });
  expect(result).toMatchObject({ stderr: 'sort: memory exhausted (limit moduleMemoryBytes)\n', exitCode: 2 });
});

test('a command that dies waits for a full pipe to take its last output', async () => {
  const script = '{ head -c 65536 /dev/zero; seq x 2>&1; } | { sleep 0.05; tail -c +65537; }';
  const { stdout } = await runScript(script, { lang: 'sh' });
  expect(stdout).toBe("seq: invalid floating point argument: ‘x’\nTry 'seq --help' for more information.\n");
});
