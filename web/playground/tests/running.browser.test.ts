import { gzipSync } from 'node:zlib';
import { languages } from 'tidepool-sh';
import { beforeAll, describe, expect, test } from 'vitest';
import { eventually, textOf, useSite, type Playground } from './driver.ts';

const site = useSite();
const PIPELINE = 'yes | head -n 21 | wc -l | _.int * 2';

describe('one page', () => {
  let app: Playground;
  beforeAll(async () => {
    app = await site.open();
  });

  test('opening it and running a pipeline gives 42, for at most 650 KB gzipped', async () => {
    expect(await app.run(PIPELINE)).toBe('42\n');
    await eventually(textOf(app.screen)).toContain('42');
    expect(await app.status.textContent()).toMatch(/Done · exit status 0 · [\d.]+ m?s/);

    const weight = site.server.served.reduce((sum, { body }) => sum + gzipSync(body).length, 0);
    expect(weight).toBeGreaterThan(100_000);
    expect(weight).toBeLessThanOrEqual(650_000);
  });

  test('its main controls have names that nothing else contains', async () => {
    for (const name of ['Run', 'Stop', 'Share', 'Debug']) {
      expect(await app.page.getByRole('button', { name }).count(), name).toBe(1);
    }
    expect(await app.page.getByRole('textbox', { name: 'Script' }).count()).toBe(1);
    const options = app.page.getByRole('combobox', { name: 'Language' }).getByRole('option');
    expect(await options.allInnerTexts()).toEqual(languages.map(({ title }) => title));
  });

  test('a program reads typed input until Ctrl-D', async () => {
    await app.start('cat | _.upper');
    await app.page.keyboard.type('hello\n');
    await app.page.keyboard.press('Control+D');
    expect(await app.finished()).toBe('hello\nHELLO\n');
  });

  test.each(['yes', 'say "y"; loop {}'])('Ctrl-C ends %s', async (script) => {
    await app.start(script);
    await eventually(textOf(app.screen)).toMatch(/\ny\n/);
    await app.page.keyboard.press('Control+C');
    await eventually(textOf(app.status)).toContain('exit status 130');
  });

  test('Stop ends an endless loop, and the files remain', async () => {
    await app.start('"kept" >> "note.txt"; say "looping"; loop {}');
    await eventually(textOf(app.output)).toContain('looping');
    await app.button('Stop').click();
    await eventually(textOf(app.status)).toContain('Stopped');
    expect(await app.run('cat note.txt')).toBe('kept\n');
  });

  test('Ctrl-Enter runs, and a line is on screen while the sleep after it goes on', async () => {
    await app.write('say "early"; sleep 60');
    await app.page.keyboard.press('Control+Enter');
    await eventually(textOf(app.screen)).toContain('early');
    expect(await app.status.innerText()).toContain('Running');
    await app.page.keyboard.press('Control+.');
    expect(await app.finished()).toBe('early\n');
  });

  test('a syntax error shows its place, line and hint, nothing runs, and the place is a link', async () => {
    await app.button('Clear').click();
    const output = await app.run('say "first"\necho $HOME');
    expect(output).toMatch(/^script\.egg:2:6: .*\n +echo \$HOME\n +\^+\n +hint: /);
    expect(output).not.toContain('first');

    const { x, y } = await app.screen.getByText('script.egg:2:6').boundingBox();
    await app.page.mouse.move(x + 12, y + 8);
    await app.page.mouse.click(x + 20, y + 8);
    await eventually(() => app.script.evaluate((element) => element === document.activeElement)).toBe(true);
    await app.page.keyboard.insertText('here');
    expect(await app.script.innerText()).toContain('echo here$HOME');
  });

  test('the terminal is a live prompt on the same files, and Stop reaches what is typed there', async () => {
    await app.enter('cat note.txt | _.upper');
    await eventually(textOf(app.screen)).toContain('KEPT');
    await app.enter('sleep 60');
    await app.button('Stop').click();
    await eventually(() => app.button('Stop').isDisabled()).toBe(true);
  });

  test('each terminal has a prompt of its own, and a run keeps clear of a busy one', async () => {
    await app.button('New terminal').click();
    await app.enter('cat');
    await eventually(() => app.button('Stop').isEnabled()).toBe(true);
    expect(await app.screen.innerText()).not.toContain('KEPT');
    expect(await app.run('say 6 * 7')).toBe('42\n');
    expect(await app.tab('Terminal 1').getAttribute('aria-selected')).toBe('true');

    await app.tab('Terminal 2').press('Delete');
    await app.tab('Terminal').waitFor();
  });

  test('the prompt follows the language, and the text that the user wrote stays', async () => {
    await app.page.getByRole('combobox', { name: 'Language' }).selectOption('sh');
    expect(await app.script.innerText()).toBe('say 6 * 7');
    await app.enter('echo "sum $((100 + 23))"');
    await eventually(textOf(app.screen)).toContain('sum 123');
  });
});

test('a download that fails gives a plain error, and works on the next try', async () => {
  site.server.intercept = (path, body) => (/worker/.test(path) ? undefined : body);
  const app = await site.open();
  await eventually(textOf(app.page.getByRole('alert'))).toContain('The sandbox could not start');

  site.server.intercept = (path, body) => (path.endsWith('.wasm') ? undefined : body);
  const failure = await app.run('seq 2');
  expect(failure).toMatch(/seq.*(load|download)/);
  expect(failure).not.toMatch(/\bat .*\.js/);
  expect(await app.page.getByRole('alert').count()).toBe(0);

  site.server.intercept = (_path, body) => body;
  expect(await app.run('seq 2')).toBe('1\n2\n');
});
