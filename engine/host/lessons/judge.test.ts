import { judgeTask, prepareLesson, PromptTrail, readLesson } from 'tidepool-sh/lessons';
import { expect, test } from 'vitest';
import { withSandbox } from '../../../testing/sandbox.ts';

/** The text starts at line 5. */
const lessonOf = (text) =>
  readLesson(`---\ntidepool-lesson: 1\n---\n# Title\n${text.replaceAll("'''", '```')}\n`).lesson;
const taskOf = (check, info = 'sh check') =>
  lessonOf(`## Task: One\n'''${info}\n${check}\n'''\n'''sh solution\ntrue\n'''`).tasks[0];
const SITUATION = { folder: '/tmp', output: 'hello\n' };
const judge = (check, info?, more = {}) =>
  withSandbox({ files: { 'a.txt': 'one\ntwo\n' } }, (box) =>
    judgeTask(box, taskOf(check, info), { ...SITUATION, ...more }),
  );

test.each([
  ['holds a.txt $(echo one)', 'a.txt goes on too long: line 2, “two”, should not be there.'],
  ["holds a.txt $'one\\n2'", 'a.txt has “two” on line 2, where “2” should be.'],
  ["holds a.txt $'one\\ntwo\\nthree'", 'a.txt ends too soon: line 3 should be “three”.'],
  ['holds b.txt x', 'There is no file b.txt yet.'],
  ['touch /tmp/b.txt; exists b.txt', 'b.txt is in /tmp, and should be in your home folder.'],
  ['exists /tmp', '/tmp is a folder, and should be a file.'],
  ['same It "" x', 'It is empty.'],
  ['fail "$PROMPT_FOLDER: $LAST_OUTPUT"', '/tmp: hello'],
  ['exit 3', 'The check ended with status 3, and did not say why.'],
  ['nope', 'check: line 7: nope: command not found'],
])('%s says what is wrong', async (check, message) => {
  expect(await judge(check)).toEqual({ outcome: 'failed', message });
});

test('a check may be in another language', async () => {
  expect((await judge('assert Path("a.txt").lines.len == 2', 'egg check')).outcome).toBe('passed');
});

test('a check that hangs times out and says so, and one that floods gives a short message', async () => {
  expect(await judge('while :; do :; done', 'sh check timeout=0.2')).toMatchObject({
    outcome: 'timeout',
    message: expect.stringContaining('timed out after 0.2 s'),
  });
  expect((await judge('seq 100000; false')).message.length).toBeLessThan(2100);
});

test('a check that is stopped gives no verdict on the task', async () => {
  expect((await judge('sleep 60', undefined, { signal: AbortSignal.timeout(50) })).outcome).toBe('stopped');
});

test("a check leaves the learner's files alone", () =>
  withSandbox({ files: { 'a.txt': 'mine' } }, async (box) => {
    expect((await judgeTask(box, taskOf('rm a.txt && touch b.txt'), SITUATION)).outcome).toBe('passed');
    expect((await box.run('ls; cat a.txt', { lang: 'sh' })).stdout).toBe('a.txt\nmine');
  }));

test.each([
  ["'''sh setup\necho no >&2; exit 4\n'''", 5, 'the setup failed with status 4: no'],
  ["'''sh setup timeout=0.1\nsleep 9\n'''", 5, 'the setup timed out after 0.1 s'],
  ["'''text file=a\n'''\n'''text file=a/b\n'''", 7, 'Not a directory'],
])('a starting state that cannot be made names its line: %#', async (text, line, message) => {
  const problem = await withSandbox({}, (box) => prepareLesson(box, lessonOf(text)));
  expect(problem).toEqual({ line, message: expect.stringContaining(message) });
});

test('a prompt is followed the same, however its output is cut up', () => {
  const prompt = (folder) => `\x1b]7;file://${folder}\x07\x1b]133;A\x07$ `;
  const command = 'ls\r\n\x1b]133;C\x07\x1b[34mcafé\x1b[0m\tb\r\n   \r\x1b[K\x1b]133;D;2\x07';
  const bytes = Buffer.from(prompt('/home/user') + command + prompt('/tmp/a%20%C3%A9'));
  for (const size of [1, 2, 7, bytes.length]) {
    const trail = new PromptTrail();
    for (let at = 0; at < bytes.length; at += size) trail.write(bytes.subarray(at, at + size));
    expect(trail).toMatchObject({ folder: '/tmp/a é', phase: 'ready', commands: 1, status: 2 });
    expect(trail.output).toBe('café\tb\n');
  }
});
