import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { DEFAULT_LIMITS } from 'tidepool-sh';
import { expect, test } from 'vitest';
import { decodeLessonLink, encodeLessonLink, idOfSource } from '../model/lesson-link.ts';
import { doneTasks, mergeProgress, readProgress, writeProgress } from '../model/progress-format.ts';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
/** Frozen: people have these stored, so every release must open them. */
const LESSON = read('../../../engine/host/lessons/lesson-v1.sample.md');
const LINK = read('link-v1.sample.txt').trim();
const PROGRESS = read('progress-v1.sample.json');

const unpacked = async (fragment) => new TextDecoder().decode(await decodeLessonLink(fragment));

test('a link in format 1 opens whole, under the name that its progress was saved with', async () => {
  expect(await unpacked(LINK)).toBe(LESSON);
  expect(await unpacked(await encodeLessonLink(LESSON))).toBe(LESSON);
  expect(doneTasks(readProgress(PROGRESS), idOfSource(LESSON))).toEqual(new Set(['count-them']));
});

test('a link that is cut off, newer or too large says so', async () => {
  await expect(unpacked(LINK.slice(0, -9))).rejects.toThrow('cut off');
  await expect(unpacked(LINK.replace('v1', 'v2'))).rejects.toThrow('newer Tidepool');
  const linkOf = (size) => `v1=${deflateSync(Buffer.alloc(size)).toString('base64url')}`;
  const { unpackedBytes } = DEFAULT_LIMITS;
  expect((await decodeLessonLink(linkOf(unpackedBytes))).length).toBe(unpackedBytes);
  await expect(unpacked(linkOf(unpackedBytes + 1))).rejects.toThrow(`limit unpackedBytes: ${unpackedBytes}`);
});

test('progress in format 1 is read whole', () => {
  expect(JSON.parse(writeProgress(readProgress(PROGRESS)))).toEqual(JSON.parse(PROGRESS));
  expect(doneTasks(readProgress(PROGRESS), 'shell/files')).toEqual(new Set(['make-a-folder']));
});

test.each([
  [PROGRESS.slice(0, 200), 'cut off'],
  ['null', 'not a file of Tidepool’s lesson progress'],
  [PROGRESS.replace('"version": 1', '"version": 2'), 'newer Tidepool'],
  [PROGRESS.replace('"hints": 1', '"hints": "one"'), 'entry 1 of its lessons is damaged'],
])('faulty progress is refused with its cause: %#', (text, cause) => {
  expect(() => readProgress(text)).toThrow(cause);
});

test('merging keeps what is done on either side', () => {
  const lessonWith = (...tasks) => [{ id: '__proto__', title: 'T', tasks }];
  const here = lessonWith({ id: 'a', doneAt: 5, hints: 0, sawSolution: false });
  const there = lessonWith(
    { id: 'a', hints: 2, sawSolution: true },
    { id: 'b', doneAt: 7, hints: 0, sawSolution: false },
  );
  const both = lessonWith({ id: 'a', doneAt: 5, hints: 2, sawSolution: true }, there[0].tasks[1]);
  expect(mergeProgress(here, there)).toEqual(both);
  expect(mergeProgress(there, here)).toEqual(both);
});
