import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, tidepool } from '../../../testing/cli.ts';

/** In these pages `'''` stands for three backticks. */
const page = (...lines) => `${lines.join('\n').replaceAll("'''", '```')}\n`;
const check = (text, ...options) => tidepool(['check', ...options, 'a.md'], folderWith({ 'a.md': text }));

test('files, sessions, wildcards, statuses and transcripts pass', () => {
  const text = page(
    `'''text file="my data.txt"`,
    'b',
    'a',
    "'''",
    "'''sh run session=one hidden",
    'sort "my data.txt" > sorted; rm "my data.txt"; x=kept',
    "'''",
    "'''sh run session=one status=1",
    'echo $x; cat "my data.txt" sorted',
    "'''",
    "'''output",
    'kept',
    '...',
    'b',
    "'''",
    "'''egg run",
    'ls',
    "'''",
    '',
    "'''output",
    'my data.txt',
    "'''",
    "'''console run",
    '$ cat <<END',
    '> > quoted',
    '> END',
    '> quoted',
    '',
    '$ false',
    '$ echo $?',
    '1',
    "'''",
    "'''sh",
    'not an example',
    "'''",
  );
  expect(check(text)).toEqual({ stdout: '4 examples: all pass\n', stderr: '', status: 0 });
});

test('each failure gives its line and its reason', () => {
  const text = page(
    "'''sh run",
    'seq 2',
    "'''",
    "'''output",
    '1',
    'two',
    "'''",
    "'''sh run",
    'false',
    "'''",
    "'''zsh run",
    "'''",
    "'''sh run sesion=a",
    "'''",
    "'''sh run",
    'while :; do :; done',
    "'''",
  );
  const { stdout, status } = check(text, '--timeout', '2');
  expect(status).toBe(1);
  expect(stdout.replace(/; the .*/g, '').split('\n')).toEqual([
    'a.md:1: the output differs',
    '  --- recorded',
    '  +++ printed',
    '   1',
    '  -two',
    '  +2',
    'a.md:8: the exit status is 1, not 0; if that is meant, add status=1',
    'a.md:11: unknown language "zsh"',
    'a.md:13: unknown option "sesion=a"',
    'a.md:15: the example timed out after 2 s',
    '5 examples: 5 failed',
    '',
  ]);
});

test('finding no example is said', () => {
  expect(check('# Nothing\n').stdout).toContain('a.md: no examples found');
});

const recording = (output, command, marker = '~~~') =>
  page(
    '\ufeff# Title  ',
    '',
    "> 1. '''sh run",
    '>    printf "a\\n\\n~~~\\n"',
    ">    '''",
    `>    ${marker}output`,
    ...output,
    `>    ${marker}`,
    '',
    "- '''console run",
    '  $ echo new',
    ...command,
    '',
    '  $ seq 9',
    '  ...',
    "  '''",
    '',
    '* end',
  ).replaceAll('\n', '\r\n');

test.each(['utf8', 'utf16le'])('--update rewrites the output and no other byte, in %s', (encoding) => {
  const folder = folderWith({ 'a.md': Buffer.from(recording([], ['  old', '  older']), encoding) });
  expect(tidepool(['check', '--update', 'a.md'], folder).status).toBe(0);
  expect(readFileSync(join(folder, 'a.md'), encoding)).toBe(
    recording(['>    a', '>', '>    ~~~'], ['  new'], '~~~~'),
  );
  expect(tidepool(['check', 'a.md'], folder).stdout).toBe('2 examples: all pass\n');
});
