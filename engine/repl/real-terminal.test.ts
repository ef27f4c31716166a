// The CLI's prompt on a real pseudo-terminal, which util-linux's `script` provides.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import xterm from '@xterm/headless';
import { expect, onTestFinished, test, vi } from 'vitest';

const hasScript = /util-linux/.test(spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout ?? '');

test('the CLI edits, completes, interrupts and leaves the terminal as it was', async ({ skip }) => {
  skip(!hasScript, "needs util-linux's script");
  const commands = `stty -g; "${process.execPath}" dist/cli.js --lang sh; echo "status $?"; stty -g`;
  const child = spawn('script', ['-qec', commands, '/dev/null'], {
    env: { ...process.env, SHELL: '/bin/sh' },
  });
  onTestFinished(() => void child.kill());
  const screen = new xterm.Terminal({ cols: 80, rows: 24, allowProposedApi: true });
  child.stdout.on('data', (chunk) => screen.write(chunk));
  const lines = () =>
    Array.from({ length: 24 }, (_, row) => screen.buffer.active.getLine(row)?.translateToString().trimEnd());
  const typeUntil = async (keys, line) => {
    child.stdin.write(keys);
    await vi.waitFor(() => expect(lines()).toContainEqual(line), { timeout: 30_000, interval: 10 });
  };

  await typeUntil('', 'sh ~ $');
  await typeUntil(' HOME\x01printe\t\r', '/home/user');
  await typeUntil('echo waiting; sleep 100\r', 'waiting');
  await typeUntil('\x03', expect.stringMatching(/^sh ~ \[130\]/));
  const ended = once(child, 'exit');
  await typeUntil('exit 4\r', 'status 4');
  await ended;
  await vi.waitFor(() => expect(lines().filter((line) => line === lines()[0])).toHaveLength(2));
});
