import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, folderWith, tidepool } from '../../../testing/cli.ts';

test('-c passes on the arguments, stdin, stderr and the status', () => {
  const result = tidepool(
    ['--lang', 'sh', '-c', 'cat; echo "$2" >&2; exit 3', '-a', '--b'],
    undefined,
    'in\n',
  );
  expect(result).toEqual({ stdout: 'in\n', stderr: '--b\n', status: 3 });
});

test("a file's extension or #! line chooses the language, however it was saved", () => {
  const folder = folderWith({
    'a.sh': Buffer.from('\ufeffecho "$((1 + $1))"\r\n', 'utf16le'),
    tool: '#!/usr/bin/env bash\necho "$0"\n',
  });
  expect(tidepool(['a.sh', '2'], folder).stdout).toBe('3\n');
  expect(tidepool(['tool'], folder).stdout).toBe('tool\n');
});

test('--copy follows no link out of its folder, and nothing is written back', () => {
  const folder = folderWith({ 'work/a.txt': 'inside\n', 'secret.txt': 'outside\n' });
  symlinkSync(join(folder, 'secret.txt'), join(folder, 'work/link'));
  const result = tidepool(
    ['--copy', 'work', '--lang', 'sh', '-c', 'cat a.txt link; rm a.txt; touch new'],
    folder,
  );
  expect(result).toMatchObject({ stdout: 'inside\n', stderr: 'cat: link: No such file or directory\n' });
  expect(readdirSync(join(folder, 'work'))).toEqual(['a.txt', 'link']);
});

test.each([
  [['absent.egg'], 'tidepool: absent.egg: No such file or directory\n', 127],
  [['--frobnicate'], "tidepool: unknown option '--frobnicate'; try 'tidepool --help'\n", 2],
  [['--copy', 'absent', '-c', '1'], 'tidepool: absent: No such file or directory\n', 2],
])('%j is one line', (args, stderr, status) => {
  expect(tidepool(args)).toEqual({ stdout: '', stderr, status });
});

test('it ends quietly when its reader leaves', async () => {
  const child = spawn(process.execPath, [CLI, '-c', 'yes']);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect((await once(child, 'exit'))[0]).toBe(141);
});

test('serve listens on loopback, and serves only the site', async () => {
  const child = spawn(process.execPath, [CLI, 'serve', '--port', '0']);
  onTestFinished(() => void child.kill());
  const port = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(await once(child.stdout, 'data')))[1];
  const statusOf = (path) =>
    new Promise((resolve) =>
      get({ host: '127.0.0.1', port, path }, (response) => resolve(response.resume().statusCode)),
    );
  const paths = ['/', '/embed.js', '/docs', '/../cli.js', '/..%2fcli.js', '/%00'];
  expect(await Promise.all(paths.map(statusOf))).toEqual([200, 200, 301, 404, 404, 404]);
});
