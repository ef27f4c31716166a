import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith, tidepool } from '../../../testing/cli.ts';

const SAMPLE = readFileSync(new URL('../lessons/lesson-v1.sample.md', import.meta.url), 'utf8');
const check = (content, ...options) =>
  tidepool(['check', ...options, 'a.md'], folderWith({ 'a.md': content }));

test('a sound lesson passes, however it was saved', () => {
  for (const content of [SAMPLE, Buffer.from(`\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`, 'utf16le')]) {
    expect(check(content)).toEqual({
      stdout: '1 example, 2 tasks in 1 lesson: all pass\n',
      stderr: '',
      status: 0,
    });
  }
});

test.each([
  ['holds count.txt 3', 'true', '34: the check passes before the task is done'],
  ['holds count.txt 3', 'holds count.txt 4', '38: the solution does not pass the check\n  count.txt has “3”'],
  ['timeout=20\nholds', 'timeout=0.2\nsleep 9; holds', '34: the check does not end\n  The check timed out'],
  ['count.txt\n3', 'count.txt\nthree', '42: this right answer does not pass the check'],
  ['wc -l notes/crabs.txt >', 'echo 3 >', '46: this wrong answer passes the check'],
  ['where “3”', 'where “4”', '46: the check does not say'],
  ['output\nhermit', 'output\nvelvet', '19: the output differs'],
  ['head -n 1', 'echo 3 > count.txt; head -n 1', '34: the examples before this check make it pass'],
  [
    'head -n 1 notes/crabs.txt',
    'echo hermit; rm notes/*',
    '38: once the examples have run, the solution does',
  ],
  ['cd notes', 'cd "notes', '56: the solution is not a whole command'],
  ['cd notes', 'cat', '56: the solution timed out'],
  ['cd notes', 'exit', '56: the solution ended the prompt'],
  ['sh setup', 'sh set-up', '15: unknown option "set-up"'],
  ['tidepool-lesson: 1', 'title: Crabs', '1: a lesson starts with three lines'],
])('with %j as %j it fails, and names the line', (sound, faulty, failure) => {
  const { stdout, status } = check(SAMPLE.replace(sound, faulty), '--timeout', '3');
  expect(stdout).toContain(`a.md:${failure}`);
  expect(status).toBe(1);
});

test('an answer can type to its program, and press Ctrl-C', () => {
  const answer = 'cd notes; head -n 1 > crabs.txt; sleep 60\n```\n```input\nedible\n^C';
  const lesson = SAMPLE.replace('cd notes', answer).replace('[ "$PROMPT', 'holds notes/crabs.txt edible\n$&');
  expect(check(lesson).stdout).toContain('all pass');
});

test.each([
  ['sh', 'cd /tmp', 'pwd'],
  ['egg', 'cd /tmp', 'pwd'],
  ['trash', 'cd /tmp', 'pwd'],
  ['yok', 'use { cd, pwd }\ncd("/tmp")', 'pwd()'],
  ['atom', 'cd("/tmp")', 'pwd()'],
  ['blueshell', 'cd "/tmp" {}', '$> pwd'],
])('in %s an example starts at home, wherever the one before it went', (lang, wander, where) => {
  const fence = (info, text) => `~~~${info}\n${text}\n~~~\n`;
  const examples = fence(`${lang} run`, wander) + fence(`${lang} run`, where) + fence('output', '/home/user');
  expect(check(`---\ntidepool-lesson: 1\nlanguage: ${lang}\n---\n# Title\n${examples}`).stdout).toBe(
    '2 examples, 0 tasks in 1 lesson: all pass\n',
  );
});
