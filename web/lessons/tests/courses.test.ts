// `npm run check:docs` plays every answer of every lesson. These tests see that there are answers for it to play.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith, tidepool } from '../../../testing/cli.ts';
import { COURSES } from '../model/courses.ts';

const lessons = COURSES.flatMap((course) => course.lessons);

test.each(lessons)(
  'every task of $id has another right answer, and a wrong one that is told why',
  ({ lesson }) => {
    expect(lesson.tasks.length).toBeGreaterThan(1);
    for (const { solution, accepted, rejected } of lesson.tasks) {
      expect(accepted.length).toBeGreaterThan(0);
      expect(rejected.length).toBeGreaterThan(0);
      for (const { steps } of accepted) expect(steps).not.toEqual(solution.steps);
      for (const { says } of rejected) expect(says).toBeTruthy();
    }
  },
);

test('the names that progress is saved under are all still there', () => {
  const saved = readFileSync(new URL('released-tasks.txt', import.meta.url), 'utf8');
  const names = lessons.flatMap(({ id, lesson }) => lesson.tasks.map((task) => `${id}/${task.id}`));
  expect(names).toEqual(expect.arrayContaining(saved.trim().split('\n')));
});

test('the lesson in the guide for teachers passes', () => {
  const guide = readFileSync(new URL('../../../docs/teaching.md', import.meta.url), 'utf8');
  const [, lesson] = /````markdown\n(.*?)````/s.exec(guide);
  expect(tidepool(['check', 'a.md'], folderWith({ 'a.md': lesson })).stdout).toBe(
    '1 example, 1 task in 1 lesson: all pass\n',
  );
});
