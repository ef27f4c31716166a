import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { MAX_LESSON_BYTES, readLesson } from 'tidepool-sh/lessons';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../../../testing/fuzz.ts';
import { TAGS } from './lesson.ts';

/** Frozen: teachers have lessons like it, so every release must read it. */
const SAMPLE = readFileSync(new URL('lesson-v1.sample.md', import.meta.url), 'utf8');

/** The lines start at line 5. `'''` stands for three backticks. */
const lessonOf = (...lines) =>
  ['---', 'tidepool-lesson: 1', '---', '# Title', ...lines, ''].join('\n').replaceAll("'''", '```');
const fence = (info, text = 'true') => `'''${info}\n${text}\n'''`;
const TASK = ['## Task: One', fence('sh check'), fence('sh solution')];

const problemsOf = (text) => readLesson(text).problems.map(({ line, message }) => `${line}: ${message}`);
const textOf = (node) => (typeof node === 'string' ? node : (node.children ?? []).map(textOf).join(''));
const elementsOf = (nodes) =>
  nodes.flatMap((node) => [
    ...(node.kind === 'element' ? [node] : []),
    ...elementsOf([...(node.children ?? []), ...(node.hints ?? []).flat()]),
  ]);

test('a lesson in format 1 is read whole', () => {
  const { lesson } = readLesson(SAMPLE);
  expect(lesson).toMatchObject({
    title: 'Crabs and cafés',
    lang: 'sh',
    files: [{ path: 'notes/crabs.txt', text: 'hermit\nshore\n', open: true }],
    setup: [{ source: 'echo velvet >> notes/crabs.txt' }],
    examples: [{ source: 'head -n 1 notes/crabs.txt\n', output: { lines: ['hermit'] } }],
    tasks: [
      {
        id: 'count-them',
        check: { source: 'holds count.txt 3', timeoutMs: 20_000 },
        solution: { steps: [{ text: 'wc -l < notes/crabs.txt > count.txt\n' }] },
        accepted: [{ steps: [{ path: 'count.txt' }] }],
        rejected: [{ says: 'where “3” should be' }],
      },
      { id: 'go-to-the-notes', rejected: [{ fromSolution: true }] },
    ],
  });
  expect(lesson.tasks[0].hints.map((hint) => hint.map(textOf).join('').trim())).toEqual([
    'wc -l counts lines.',
    'Use < to leave the name out.',
  ]);
});

const crlf = SAMPLE.replaceAll('\n', '\r\n');
test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${SAMPLE}`)],
  ['a byte-order mark, as a string', `\ufeff${SAMPLE}`],
  ['CRLF', Buffer.from(crlf)],
  ['CR', SAMPLE.replaceAll('\n', '\r')],
  ['UTF-16 and CRLF', Buffer.from(`\ufeff${crlf}`, 'utf16le')],
  ['UTF-16 and no mark', Buffer.from(SAMPLE, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${SAMPLE}`, 'utf16le').swap16()],
])('saved with %s, it reads as the clean one', (_, content) => {
  expect(readLesson(content)).toEqual(readLesson(SAMPLE));
});

test.each([
  ['', '1: a lesson starts with three lines'],
  ['\n# Title', '2: a lesson starts with three lines'],
  ['---\ntidepool-lesson: 1\n# Title', '1: this "---" is never closed'],
  ['---\nnew: 1\ntidepool-lesson: 2\n---', '3: this lesson is in format 2, which needs a newer Tidepool'],
  ['---\ntidepool-lesson: 1\nlanguage: zsh\n---', '3: unknown language "zsh"'],
  ['---\ntidepool-lesson: 1\nlang: sh\n---', '3: unknown setting "lang"'],
  ['---\ntidepool-lesson: 1\n---\n\nText', '5: the text of a lesson starts with its title'],
  [Buffer.from(SAMPLE, 'latin1'), '6: this is not UTF-8 or UTF-16 text'],
  [lessonOf("'''sh run", 'ls'), '5: this fence is never closed'],
  [lessonOf("'''sh run", 'ls', '', fence('sh run')), '5: this fence is never closed'],
  [lessonOf(fence(`sh ${'['.repeat(498)}`)), '5: the first line of a fence can have at most 500 characters'],
  [lessonOf(fence('check')), '5: the language comes first'],
  [lessonOf(fence('sh chek')), '5: unknown option "chek"'],
  [lessonOf(fence('sh check')), '5: this "check" is in no task'],
  [lessonOf(fence('python setup')), '5: a setup cannot be in "python"'],
  [lessonOf(fence('sh setup timeout=61')), '5: "timeout=61" is not a number of seconds'],
  [lessonOf(fence('egg run')), "5: this is typed at the lesson's prompt, so it must be in sh"],
  [lessonOf(fence('sh run', '')), '5: this fence is empty'],
  [lessonOf(fence('input')), '5: an input fence must come straight after'],
  [lessonOf(fence('text file=../x')), '5: "../x" is not the path of a file in the home folder'],
  [lessonOf(fence('text file=/usr/bin/ls')), '5: "/usr/bin/ls" is not the path'],
  [lessonOf(fence('text file=a'), fence('text file=./a')), '8: a is given already, on line 5'],
  [lessonOf('## Task:', ...TASK.slice(1)), '5: this task needs a title'],
  [lessonOf(TASK[0], TASK[1]), '5: this task has no solution'],
  [lessonOf(TASK[0], TASK[2]), '5: this task has no check'],
  [lessonOf(...TASK, TASK[1]), '12: this task has a check already, on line 6'],
  [lessonOf(...TASK, ...TASK), '12: the task on line 5 has this title too'],
])('a malformed lesson names its line: %#', (text, problem) => {
  expect(problemsOf(text)).toEqual([expect.stringContaining(problem)]);
  expect(problemsOf(text)[0].startsWith(problem)).toBe(true);
});

test('a lesson of the largest size is read, however it was saved, and one byte more is refused', () => {
  const largest = lessonOf().padEnd(MAX_LESSON_BYTES, `${'x'.repeat(70)}\n`);
  expect(problemsOf(largest)).toEqual([]);
  expect(problemsOf(Buffer.from(largest.replaceAll('\n', '\r\n'), 'utf16le'))).toEqual([]);
  expect(problemsOf(`${largest}x`)[0]).toContain('too large (limit MAX_LESSON_BYTES: 1048576)');
});

test('HTML stays text, nothing is fetched, and only web links are links', () => {
  const html = '<img src=x onerror=alert(1)> <script>alert(1)</script>';
  const { body } = readLesson(
    lessonOf(
      html,
      '[a](javascript:alert(1)) [b](index.html) [c](data:text/html,x) ![d](https://example.org/d)',
    ),
  ).lesson;
  expect(textOf(body[0])).toContain(html);
  expect(elementsOf(body).map(({ tag, href }) => [tag, href])).toEqual([
    ['p', undefined],
    ['a', 'https://example.org/d'],
  ]);
});

test('whatever the text, it gives a harmless lesson or problems on lines that exist', () => {
  const sampleLines = SAMPLE.split('\n');
  const piece = fc.oneof(
    fc.constantFrom(...sampleLines),
    fc.constantFrom(
      '> ',
      '- ',
      '1. ',
      '    ',
      '~~~',
      '```',
      '```console run',
      '$ ls',
      '```input',
      '| a |\n|-|',
    ),
    fc.constantFrom(' run', ' hidden', ' file=', ' status=x', '[x](JavaScript:1)', '<b>', '> '.repeat(300)),
    fc.string({ unit: 'binary', maxLength: 8 }),
  );
  const edit = fc.tuple(fc.nat(sampleLines.length), fc.nat(2), fc.array(piece, { maxLength: 3 }));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const lines = [...sampleLines];
      for (const [at, removed, pieces] of edits) lines.splice(at, removed, pieces.join(''));
      const text = lines.join('\n');
      const { lesson, problems } = readLesson(text);
      expect(lesson === undefined).toBe(problems.length > 0);
      for (const { line } of problems) expect(text.split(/\r\n?|\n/)[line - 1]).toBeDefined();
      for (const { tag, href } of elementsOf(lesson?.body ?? [])) {
        expect(TAGS).toContain(tag);
        if (tag === 'a') expect(href).toMatch(/^https?:\/\//i);
      }
    }),
    fuzzOptions(1000),
  );
});

test('any bytes are refused with a reason', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => readLesson(bytes).problems.length === 1),
    fuzzOptions(200),
  );
});
