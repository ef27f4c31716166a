import { beforeAll, expect, test } from 'vitest';
import { eventually, textOf, useSite, type Playground } from './driver.ts';

const site = useSite();
let app: Playground;
beforeAll(async () => {
  app = await site.open();
});

const lines = () => app.script.locator('.cm-line').allTextContents();

test('the first script is highlighted, and runs on the sample files', async () => {
  await eventually(() => app.script.locator('.token-command').allInnerTexts()).toContain('yes');
  await app.button('Run').click();
  expect(await app.finished()).toMatch(/^42\nanemone +#+ 21\n/);
});

test('Yok shows its sh as it is typed, and the sh can be downloaded', async () => {
  await app.write('let tide = "low"\necho(tide)', 'yok');
  await eventually(textOf(app.page.getByRole('textbox', { name: 'Generated sh' }))).toMatch(/TIDE=.?low/);
  const { name, bytes } = await app.download(() => app.button('Download the sh').click());
  expect(name).toBe('script.sh');
  expect(bytes.toString()).toMatch(/^#!\/bin\/sh\n[^]*TIDE=/);
});

test('a mistake is underlined and explained while typing, until it is mended', async () => {
  const editor = app.page.getByRole('region', { name: 'Editor' });
  await app.write('echo $HOME', 'egg');
  await eventually(textOf(editor)).toMatch(/Line 1: .*\nHint: /);
  expect(await app.script.locator('.cm-lintRange-error').count()).toBeGreaterThan(0);
  await app.write('echo home');
  await eventually(textOf(editor)).not.toContain('Hint');
});

test('completion offers members and files; Tab accepts and Enter does not', async () => {
  await app.write('say "a".');
  await app.page.keyboard.type('upp');
  await app.page.keyboard.press('Control+Space');
  await app.page.getByRole('option', { name: /^upper/ }).waitFor();
  await app.page.keyboard.press('Tab');
  await app.page.keyboard.type('\ncat surv');
  await app.page.getByRole('option', { name: /survey\.csv/ }).waitFor();
  await app.page.keyboard.press('Enter');
  expect(await lines()).toEqual(['say "a".upper', 'cat surv', '']);
});

test('hovering explains a member, a command and an option', async () => {
  await app.write('say "a".upper\nsort -r notes.txt');
  for (const [word, help] of [
    ['upper', /upper/],
    ['sort', /sort/],
    ['-r', /reverse/],
  ] as const) {
    await app.script.getByText(word, { exact: true }).hover();
    await eventually(async () => (await app.page.locator('.cm-help').allInnerTexts()).join()).toMatch(help);
    await app.page.mouse.move(0, 0);
  }
});

test('blocks are indented, brackets matched, and comments toggled', async () => {
  await app.write('');
  await app.page.keyboard.type('if true {\nsay "}"\n}');
  expect(await lines()).toEqual(['if true {', '  say "}"', '}']);
  await eventually(() => app.script.locator('.cm-matchingBracket').allInnerTexts()).toEqual(['{', '}']);
  await app.page.keyboard.press('Control+/');
  expect((await lines())[2]).toBe('# }');

  await app.write('', 'sh');
  await app.page.keyboard.type('for x in a; do\necho $x\ndone\nfind');
  expect(await lines()).toEqual(['for x in a; do', '  echo $x', 'done', 'find']);
});

test('find and replace', async () => {
  await app.write('echo ebb ebb');
  await app.page.keyboard.press('Control+F');
  await app.page.getByRole('textbox', { name: 'Find' }).pressSequentially('ebb');
  await app.page.getByRole('textbox', { name: 'Replace' }).pressSequentially('flow');
  await app.button('replace all').click();
  expect(await lines()).toEqual(['echo flow flow']);
});

test('Compare shows two solutions, and each runs', async () => {
  await app.button('Compare').click();
  await app.page.getByRole('combobox', { name: 'Right solution' }).selectOption('yok');
  for (const name of ['Left side', 'Right side']) {
    const side = app.page.getByRole('region', { name });
    await side.getByRole('button', { name: 'Try it' }).click();
    await eventually(textOf(side)).toContain('most common: the (3 times)');
  }
  await app.page.keyboard.press('Escape');
});

test('the list of shortcuts opens from the menu', async () => {
  await app.choose(app.button('More'), 'Keyboard shortcuts');
  await eventually(textOf(app.page.getByRole('dialog'))).toContain('Toggle comment');
  await app.page.keyboard.press('Escape');
});

test('the gallery can be searched, and an example opens beside the workspace', async () => {
  await app.button('Examples').click();
  await app.page.getByRole('searchbox').fill('sh trap');
  await eventually(textOf(app.page.getByRole('dialog'))).toContain('1 example\n');
  await app.page.getByRole('button', { name: 'Jobs and signals' }).click();
  await eventually(textOf(app.script)).toContain('kill -TERM');
  await app.page.goBack();
  await eventually(lines).toEqual(['echo flow flow']);
});
