import { beforeAll, expect, test } from 'vitest';
import { accessibilityViolations } from '../../../testing/browser.ts';
import { eventually, textOf, useSite, type Playground } from './driver.ts';

const site = useSite();
let app: Playground;
beforeAll(async () => {
  app = await site.open();
});

const region = (name) => app.page.getByRole('region', { name, exact: true });
const processes = async () => (await region('Processes').textContent()) ?? '';
const variables = () => region('Variables').getByRole('listitem').allInnerTexts();
const pausedAt = (line) => eventually(textOf(app.status)).toContain(`Paused at line ${line}`);
const setBreakpoint = (line) =>
  app.page.locator('.cm-lineNumbers').getByText(line, { exact: true }).last().click();

async function expectAccessibleInBothThemes() {
  for (const colorScheme of ['dark', 'light'] as const) {
    await app.page.emulateMedia({ colorScheme });
    expect(await accessibilityViolations(app.page)).toEqual([]);
  }
}

test('yes is seen blocked on a full pipe, which shows what crossed it, until a signal ends its reader', async () => {
  await app.start('yes tide | sleep 60', 'sh');
  await eventually(processes).toContain('yes tide waiting to write');
  await app.page.getByRole('button', { name: /^Pipe from yes to sleep: .*, full$/ }).click();
  expect(await region('Processes').getByRole('figure').innerText()).toContain('tide\ntide\n');
  await expectAccessibleInBothThemes();

  await app.choose(app.button('Send a signal to sleep'), 'SIGTERM');
  await app.finished();
  await eventually(processes).toMatch(/yes tide ended by SIGPIPE.*sleep 60 ended by SIGTERM/s);
});

test('after a run its pipes, statuses and redirections are still there', async () => {
  await app.run('sort < notes.txt | grep -c octopus >> count.txt');
  await eventually(processes).toMatch(
    /sort ended, status 0 < notes.txt.*grep -c octopus ended, status 1 >> count.txt/s,
  );
  await app.page.getByRole('button', { name: 'Pipe from sort to grep' }).click();
  expect(await region('Processes').getByRole('figure').innerText()).toContain('A hermit crab');
});

test('slow motion makes the steps of yes | head visible', async () => {
  await app.page.getByRole('switch', { name: 'Slow motion' }).click();
  await app.start('yes | head -n 1');
  await eventually(processes).toContain('yes waiting to write');
  await app.page.getByRole('switch', { name: 'Slow motion' }).click();
  expect(await app.finished()).toBe('y\n');
});

test('in sh the debugger pauses first, steps, and shows a missing quote', async () => {
  await app.write('name="sea star"\necho $name "$name"\nname=done\necho $name');
  await setBreakpoint('4');
  await app.button('Debug').click();
  await pausedAt(1);
  expect(await app.output.textContent()).toBe('');
  expect(await app.page.getByRole('button', { name: 'Step' }).count()).toBe(1);

  await app.button('Step').click();
  await pausedAt(2);
  expect((await variables()).join()).toMatch(/name = .?sea star/);
  expect(await region('Next command').locator('samp').allInnerTexts()).toEqual([
    'echo',
    'sea',
    'star',
    'sea star',
  ]);
  await expectAccessibleInBothThemes();

  await app.button('Continue').click();
  await pausedAt(4);
  expect((await variables()).join()).toMatch(/name = .?done/);
  await app.button('Stop').click();
  await region('Variables').waitFor({ state: 'detached' });
  await setBreakpoint('4');
});

test('in Egg it stops at a breakpoint, goes into and out of a call, and shows the stack', async () => {
  await app.write('fn double(n) {\n  ret n * 2\n}\ncount := 21\ntotal := double(count)\nsay total', 'egg');
  await app.page.keyboard.press('ArrowUp');
  await app.page.keyboard.press('F9');
  await app.button('Debug').click();
  await eventually(textOf(app.status)).toContain('Paused');
  await app.button('Continue').click();
  await pausedAt(5);
  expect(await variables()).toContain('count = 21');

  await app.button('Into').click();
  await pausedAt(2);
  expect(await variables()).toContain('n = 21');
  expect(await region('Call stack').getByRole('button').allTextContents()).toEqual([
    'double line 2',
    'script.egg line 5',
  ]);
  await app.button('Out').click();
  await pausedAt(6);
  expect(await variables()).toContain('total = 42');
  await app.page.keyboard.press('F5');
  expect(await app.finished()).toBe('42\n');
});

test('the dialogs and the list of changes are accessible', async () => {
  await app.run('echo more >> notes.txt');
  await app.tab('What changed').click();
  await app.button('Share').click();
  await app.page.getByRole('dialog').waitFor();
  await expectAccessibleInBothThemes();
  for (const name of ['Examples', 'Compare']) {
    await app.page.keyboard.press('Escape');
    await app.button(name).click();
    await app.page.getByRole('dialog', { name }).waitFor();
    await expectAccessibleInBothThemes();
  }
  await app.page.keyboard.press('Escape');
});

test('Escape and then Tab leaves the editor and the terminal', async () => {
  for (const field of [app.script, app.page.getByRole('textbox', { name: 'Terminal input' })]) {
    const hasFocus = () => field.evaluate((element) => element === document.activeElement);
    await field.press('Tab');
    expect(await hasFocus()).toBe(true);
    expect(await app.status.innerText()).toMatch(/Esc\s+then\s+Tab/);
    await app.page.keyboard.press('Escape');
    await app.page.keyboard.press('Tab');
    expect(await hasFocus()).toBe(false);
  }
});

test('the divider moves by keyboard, and the theme can be chosen', async () => {
  const width = async () => (await region('Editor').boundingBox()).width;
  const before = await width();
  await app.page.getByRole('separator', { name: 'Resize the editor' }).press('ArrowRight');
  expect(await width()).toBeGreaterThan(before);
  await app.choose(app.button('More'), 'Dark theme');
  expect(await app.page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(
    'rgb(11, 17, 20)',
  );
});

test('a phone gets stacked panes, a native input line and the missing keys', async () => {
  const profile = await site.newProfile({
    viewport: { width: 360, height: 740 },
    isMobile: true,
    hasTouch: true,
  });
  app = await site.open(site.server.url, profile);
  const [editor, terminal] = await Promise.all([
    region('Editor').boundingBox(),
    region('Terminal').boundingBox(),
  ]);
  expect(terminal.y).toBeGreaterThan(editor.y + editor.height);
  expect(await app.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  const line = app.page.getByRole('textbox', { name: 'Command line' });
  expect(await line.getAttribute('autocorrect')).toBe('off');
  await eventually(textOf(app.screen)).toMatch(/\S/);
  await line.fill('cot surv');
  await line.fill('cat surv'); // A keyboard revises an earlier word.
  await app.button('Tab').tap();
  await eventually(textOf(app.screen)).toContain('cat survey.csv');
  await app.button('|').tap();
  await line.press('End');
  await line.pressSequentially(' grep -c limpet\n');
  await eventually(textOf(app.page.locator('[aria-live]', { hasText: /^2$/ }))).toBe('2');

  await line.pressSequentially('sleep 60\n');
  await eventually(() => app.button('Stop').isEnabled()).toBe(true);
  await app.button('Ctrl-C').tap();
  await eventually(() => app.button('Stop').isEnabled()).toBe(false);
  await expectAccessibleInBothThemes();
});
