import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blockStorage, eventually, textOf, useSite } from '../../playground/tests/driver.ts';
import { Lessons } from './driver.ts';

const site = useSite();
const PROGRESS = readFileSync(new URL('progress-v1.sample.json', import.meta.url), 'utf8');
const ticksOf = (app, title) =>
  app.page.getByRole('link', { name: title }).getByRole('img').getAttribute('aria-label');

test('a learner finishes a lesson, and after a reload its ticks and files are there', async () => {
  const app = await Lessons.open(site);
  await app.expectAccessible();
  await app.page.getByRole('link', { name: 'Files and folders' }).click();
  await app.button('Run').nth(1).click();
  await eventually(textOf(app.screen)).toMatch(/^sh ~ \$ mkdir -p photos\/june\n.*touch.*\n.*ls.*\nseal.jpg/);

  await app.command('mkdir survey');
  await app.ticked('Make a folder');
  await app.press('Check', 'Keep a copy');
  await eventually(textOf(app.task('Keep a copy'))).toContain('There is no file survey/counts.txt yet.');
  await app.command('mv counts.txt survey');
  await eventually(textOf(app.task('Keep a copy'))).toContain('it was moved, not copied');
  expect(await app.task('Keep a copy').innerText()).not.toContain('then the folder');
  await app.press('Hint', 'Keep a copy');
  await app.task('Keep a copy').getByText('then the folder').waitFor();
  await app.expectAccessible();

  await app.command('cp survey/counts.txt .');
  await app.ticked('Keep a copy');
  await app.command('mv sihg* sightings.txt');
  await app.ticked('Mend a name');
  await app.command('rm -r junk');
  await app.page.getByText('Lesson finished').waitFor();

  await app.page.reload();
  await app.page.getByText('Lesson finished').waitFor();
  await app.command('ls -d s*.txt survey/* junk');
  expect(await app.screen.innerText()).toMatch(/junk.*No such.*sightings.txt\s+survey\/counts.txt/s);
  await app.leave();
  expect(await ticksOf(app, 'Files and folders')).toBe('4 of 4 tasks done');
});

test('a check knows the folder and the last output; an example goes home, and Start over goes back', async () => {
  const app = await Lessons.open(site, 'shell/moving-about');
  await app.command('ls shore');
  await app.ticked('Look at the shore');
  await app.command('cd shore/pools; rm limpet.txt');
  await app.ticked('Walk to the pools');
  await app.button('Run').nth(1).click();
  await eventually(textOf(app.screen)).toContain('welcome.txt');

  await app.button('Start over').click();
  await app.page.getByRole('dialog').getByRole('button', { name: 'Start over' }).click();
  await app.page.getByRole('img', { name: '0 of 4 tasks done' }).waitFor();
  await app.command('cat shore/pools/limpet.txt');
  expect(await app.screen.innerText()).toContain('It holds on tight.');
});

test('viewing a solution keeps the attempt, and the learner types into their own shell', async () => {
  const app = await Lessons.open(site, 'own-shell/read-evaluate-loop');
  const attempt = 'loop {\n  words := input("mine> ").words\n  `@words`\n}';
  await app.editorOf('hermit.egg').fill(attempt);
  await app.press('Show solution', 'Loop');
  await eventually(() => app.task('Loop').locator('mark').allInnerTexts()).toContainEqual(
    expect.stringContaining('if line == nil'),
  );
  await app.expectAccessible();
  await app.page.reload();
  expect(await app.editorOf('hermit.egg').innerText()).toBe(attempt);

  await app.enter('egg hermit.egg');
  await eventually(textOf(app.screen)).toContain('mine>');
  await app.enter('expr 6 + 36');
  await eventually(textOf(app.screen)).toMatch(/mine> expr 6 \+ 36\n42\nmine>/);
});

test('with storage blocked it says so, and progress and files can still be exported and imported', async () => {
  const blocked = await site.newProfile();
  await blockStorage(blocked);
  const app = await Lessons.open(site, 'shell/files', blocked);
  expect(await app.page.getByRole('alert').innerText()).toContain('Your progress isn’t saved');
  await app.command('mkdir survey; echo mine > survey/note');
  await app.ticked('Make a folder');
  await app.leave();
  const { bytes } = await app.download(() => app.button('Export progress').click());

  const other = await Lessons.open(site);
  await other.pick('Import progress', 'cut.json', bytes.subarray(0, 99));
  await other.page.getByText('Importing cut.json failed: it is not JSON, or was cut off').waitFor();
  await other.pick('Import progress', 'a.json', Buffer.from(`\ufeff${bytes}`, 'utf16le'));
  await eventually(() => ticksOf(other, 'Files and folders')).toBe('1 of 4 tasks done');
  await other.page.getByRole('link', { name: 'Files and folders' }).click();
  await other.command('cat survey/note');
  expect(await other.screen.innerText()).toContain('mine');
});

test('an export in format 1 opens whole, and the files that it replaces can be had back', async () => {
  const app = await Lessons.open(site, 'shell/files');
  await app.command('touch here.txt');
  await app.leave();
  await app.pick('Import progress', 'old.json', PROGRESS);
  await app.page.getByRole('link', { name: 'Crabs and cafés 1 task done' }).waitFor();
  await app.page.getByRole('link', { name: 'Files and folders' }).click();
  await app.ticked('Make a folder');
  await app.command('echo h* survey/*');
  expect(await app.screen.innerText()).toContain('h* survey/frozen.txt');
  await app.button('Undo').click();
  await app.button('Redo').waitFor();
  await app.command('ls here.txt | tr a-z A-Z');
  expect(await app.screen.innerText()).toContain('HERE.TXT');
});

test('progress from a newer release is not written over', async () => {
  const app = await Lessons.open(site);
  const newer = PROGRESS.replace('"version": 1', '"version": 2');
  await app.page.evaluate((text) => localStorage.setItem('tidepool.progress', text), newer);
  await app.page.getByRole('link', { name: 'Start The shell' }).click();
  await eventually(textOf(app.page.getByRole('alert'))).toContain('made by a newer Tidepool');
  expect(await app.page.evaluate(() => localStorage.getItem('tidepool.progress'))).toBe(newer);
});

test('on a phone the terminal stays below, and the editor takes turns with the text', async () => {
  const phone = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
  const app = await Lessons.open(site, 'shell/quoting', await site.newProfile(phone));
  await eventually(textOf(app.screen)).toContain('$');
  await app.page.getByRole('textbox', { name: 'Command line' }).pressSequentially('mv tide* archive\n');
  await app.ticked('Move an awkward file');
  await app.expectAccessible();

  await app.button('Open backup.sh').tap();
  await app.editorOf('backup.sh').fill('cp archive/* backup.txt');
  await app.expectAccessible();
  await app.tab('Lesson').tap();
  await app.press('Check', 'Find the missing quotes');
  await app.ticked('Find the missing quotes');
  expect(await app.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
