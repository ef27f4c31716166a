import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { eventually, textOf, useSite } from '../../playground/tests/driver.ts';
import { encodeLessonLink } from '../model/lesson-link.ts';
import { Lessons } from './driver.ts';

const site = useSite();
const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const SAMPLE = read('../../../engine/host/lessons/lesson-v1.sample.md');
const openText = async (text, profile?) => Lessons.open(site, await encodeLessonLink(text), profile);
const alertOf = (app) => textOf(app.page.getByRole('alert'));

test('a teacher opens a file and shares it, and a learner does it from the link', async () => {
  const teacher = await Lessons.open(site);
  const asNotepadSaves = Buffer.from(`\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`, 'utf16le');
  await teacher.pick('Open a lesson file', 'crabs.md', asNotepadSaves);
  await teacher.page.getByRole('heading', { name: 'Crabs and cafés' }).waitFor();
  await teacher.choose(teacher.button('More'), 'Share this lesson');
  const link = await teacher.page.getByRole('textbox', { name: 'Link' }).inputValue();
  await teacher.expectAccessible();

  const learner = await Lessons.open(site, new URL(link).hash.slice(1));
  expect(await learner.editorOf('notes/crabs.txt').innerText()).toContain('velvet');
  await learner.command('grep -c . notes/crabs.txt > count.txt');
  await learner.ticked('Count them');

  // The frozen link holds the same lesson.
  const again = await Lessons.open(site, read('link-v1.sample.txt').trim(), learner.page.context());
  await again.ticked('Count them');
  await again.leave();
  await again.button('Remove Crabs and cafés').click();
  await again.button('Remove').click();
  await learner.page.getByRole('img', { name: '0 of 2 tasks done' }).waitFor();
});

test('a malformed lesson, a failing setup and a cut link each say what is wrong', async () => {
  const app = await Lessons.open(site, read('link-v1.sample.txt').slice(0, 99));
  await eventually(alertOf(app)).toContain('damaged or was cut off');
  await app.pick('Open a lesson file', 'bad.md', SAMPLE.replace('sh setup', 'sh set-up'));
  await eventually(alertOf(app)).toMatch(/bad.md.*Line 15: unknown option "set-up"/s);
  await app.pick('Open a lesson file', 'bad.md', SAMPLE.replace('echo velvet', 'ecko velvet'));
  await eventually(alertOf(app)).toMatch(/Line 15: the setup failed with status 127.*ecko/);
});

test('Back leaves a lesson whose setup hangs', async () => {
  const app = await Lessons.open(site);
  const started = app.page.waitForEvent('worker');
  await app.pick(
    'Open a lesson file',
    'slow.md',
    SAMPLE.replace('sh setup', 'sh setup timeout=60\nsleep 99'),
  );
  await started;
  await app.page.goBack();
  await app.page.getByRole('link', { name: 'Start The shell' }).waitFor();
  expect(await app.page.getByRole('alert').count()).toBe(0);
});

test('a check that hangs says so, and the lesson goes on', async () => {
  const app = await openText(SAMPLE.replace('timeout=20', 'timeout=1\nuntil [ -f count.txt ]; do :; done'));
  await app.press('Check', 'Count them');
  await eventually(textOf(app.task('Count them'))).toContain('The check timed out after 1 s.');
  await app.command('echo 3 > count.txt');
  await app.ticked('Count them');
});

test('markup in a lesson stays text, wherever it stands, and nothing is fetched', async () => {
  const markup = '<img src=x onerror="window.ran=1"><script>window.ran=1</script>';
  const picture = `${site.server.url}picture.png`;
  const text = SAMPLE.replace('# Crabs', `# ${markup}`)
    .replace('Count the *crabs*', `${markup} [a](javascript:window.ran=1) ![b](${picture})`)
    .replace('Task: Count them', `Task: Count them ${markup}`)
    .replace('counts lines.', markup)
    .replace('holds count.txt 3', `fail '${markup}'`);
  const profile = await site.newProfile();
  const requests = [];
  profile.on('request', (request) => requests.push(request.url()));
  const app = await openText(text, profile);
  await app.press('Hint', 'Count them');
  await app.press('Check', 'Count them');

  const lesson = app.page.getByRole('region', { name: 'Lesson', exact: true });
  await eventually(() => lesson.getByText(markup).count()).toBeGreaterThanOrEqual(5);
  await app.task('Count them').getByRole('status').last().getByText(markup).waitFor();
  expect(await lesson.locator('img, script').count()).toBe(0);
  const links = await lesson.getByRole('link').evaluateAll((all) => all.map((a) => a.getAttribute('href')));
  expect(links).toEqual([picture, 'https://example.org/wc', '#']);
  await app.leave();
  await app.page.getByRole('link', { name: markup }).waitFor();
  expect(await app.page.evaluate(() => 'ran' in window)).toBe(false);
  expect(requests.filter((url) => /\/(x|picture\.png)$/.test(url))).toEqual([]);
});

test("a lesson can neither see nor change the playground's workspace, which downloads no lesson", async () => {
  site.server.served.length = 0;
  const playground = await site.open();
  await playground.run('echo precious > mine.txt', 'sh');
  await playground.enter('echo private');
  await eventually(textOf(playground.screen)).toMatch(/^private/m);
  const lessonParts = site.server.served.filter(({ body }) =>
    /tidepool-(lesson|progress)/.test(String(body)),
  );
  expect(lessonParts.map(({ path }) => path)).toEqual([]);

  const app = await openText(SAMPLE, playground.page.context());
  await app.command('ls; history; rm -r ~/*; echo spoilt | tee mine.txt');
  expect(await app.screen.innerText()).toMatch(/^notes\nspoilt$/m);
  await playground.page.reload();
  expect(await playground.run('cat mine.txt')).toBe('precious\n');
});
