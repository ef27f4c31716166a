import { strFromU8, unzipSync } from 'fflate';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { eventually, textOf, useSite, type Playground } from './driver.ts';

const site = useSite();
let app: Playground;
beforeAll(async () => {
  app = await site.open();
  await app.write('', 'sh');
});

const actionsOf = (name) => app.file(name).getByRole('button', { name: 'Actions' });
const alert = () => app.page.getByRole('alert');

async function typeAtEnd(path, text) {
  await app.editorOf(path).press('Control+End');
  await app.page.keyboard.type(text);
}

test('the tree follows a script while it runs', async () => {
  await app.start('mkdir reef; echo coral > reef/a.txt; sleep 60');
  await app.file('reef').click();
  await app.file('a.txt').waitFor();
  await app.button('Stop').click();
});

test('files and folders are created, edited, renamed and deleted', async () => {
  await app.button('New folder').click();
  await app.page.keyboard.type('shore\n');
  await app.choose(actionsOf('shore'), 'New file here');
  await app.page.keyboard.type('b.txt\n');
  await app.editorOf('shore/b.txt').fill('kelp');
  await app.file('b.txt').press('F2');
  await app.page.keyboard.type('c\n');
  await app.editorOf('shore/c.txt').waitFor();
  expect(await app.run('ls shore; cat shore/c.txt')).toBe('c.txt\nkelp');

  await app.choose(actionsOf('shore'), 'Rename');
  await app.page.keyboard.type('reef\n');
  await eventually(textOf(alert())).toContain('reef already exists');
  await app.choose(actionsOf('shore'), 'Delete');
  await app.file('shore').waitFor({ state: 'detached' });
  await app.button('Put back').click();
  await app.file('c.txt').waitFor();
});

test('dropped files and folders arrive byte for byte, and download singly or as a zip', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'tidepool-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  mkdirSync(join(folder, 'photos/empty'), { recursive: true });
  writeFileSync(join(folder, 'photos/__proto__.txt'), 'inside');
  writeFileSync(join(folder, 'all.bin'), bytes);

  const devtools = await app.page.context().newCDPSession(app.page);
  const data = { items: [], files: [join(folder, 'photos'), join(folder, 'all.bin')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await devtools.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data });
  }
  expect((await app.download(() => app.choose(actionsOf('all.bin'), 'Download'))).bytes).toEqual(bytes);

  const zip = unzipSync(
    (await app.download(() => app.choose(app.button('Upload and download'), 'as a zip'))).bytes,
  );
  expect(Object.keys(zip)).toEqual(expect.arrayContaining(['photos/empty/', 'script.sh', 'survey.csv']));
  expect(strFromU8(zip['photos/__proto__.txt'])).toBe('inside');
  expect(Buffer.from(zip['all.bin'])).toEqual(bytes);
});

test('binary and huge files get no editor', async () => {
  await app.file('all.bin').click();
  await app.page.getByText('all.bin (256 B) is not text').waitFor();
  await app.run('yes | head -c 3000000 > big.txt');
  await app.file('big.txt').click();
  await app.page.getByText('over the editor’s limit').waitFor();
  expect(await app.editorOf('big.txt').count()).toBe(0);
});

test('saving keeps the encoding and the line ends', async () => {
  const buffer = Buffer.from('\ufeffé\r\n', 'utf16le');
  const [chooser] = await Promise.all([
    app.page.waitForEvent('filechooser'),
    app.choose(app.button('Upload and download'), 'Upload files'),
  ]);
  await chooser.setFiles({ name: 'windows.txt', mimeType: 'text/plain', buffer });
  await app.file('windows.txt').click();
  await typeAtEnd('windows.txt', 'x\n');
  const { bytes } = await app.download(() => app.choose(actionsOf('windows.txt'), 'Download'));
  expect(bytes.toString('utf16le')).toBe('\ufeffé\r\nx\r\n');
});

test('edit opens a tab, and Run runs the script file that is in front', async () => {
  await app.enter('edit hello.sh');
  await app.editorOf('hello.sh').fill('echo "from $0"');
  await app.button('Run').click();
  await eventually(textOf(app.output)).toContain('from hello.sh');
});

test('when a script writes over a saved edit, the edit can be had back', async () => {
  await app.run('echo theirs > hello.sh');
  await app.tab('hello.sh').click();
  expect(await app.editorOf('hello.sh').innerText()).toContain('theirs');
  await app.button('Restore my edit').click();
  expect(await app.run('cat hello.sh')).toBe('echo "from $0"');
});

test('an edit never goes over what a script wrote meanwhile, until the user says so', async () => {
  await app.file('notes.txt').click();
  await app.start('for ((n = 0; ; n++)); do echo "tick $n" > notes.txt; sleep 0.02; done');
  await app.tab('notes.txt').click();
  await eventually(textOf(app.editorOf('notes.txt'))).toContain('tick');
  await eventually(async () => {
    await typeAtEnd('notes.txt', 'mine');
    return (await alert().allInnerTexts()).join();
  }).toContain('changed while you were editing');
  await app.button('Stop').click();
  expect(await app.run('cat notes.txt')).not.toContain('mine');

  await app.tab('notes.txt').click();
  await app.button('Keep my edit').click();
  expect(await app.run('cat notes.txt')).toContain('mine');
});

test('What changed lists what a run made, changed and removed, with a diff', async () => {
  await app.run('echo new > made.txt; echo "cove,limpet,5" >> survey.csv; rm visits.log');
  await app.tab('What changed').click();
  const latest = app.page.getByRole('region', { name: 'What changed' }).getByRole('article').first();
  await eventually(() => latest.locator('summary').allTextContents()).toEqual([
    'made made.txt',
    'changed survey.csv',
    'removed visits.log',
  ]);
  expect(await latest.getByRole('insertion').allTextContents()).toEqual(['+new\n', '+cove,limpet,5\n']);
});

test('Undo last run brings back all that rm -rf ~ took, even after an ls and a reload', async () => {
  const listing = 'find ~ | sort; ls -l ~/reef; cat ~/reef/*';
  await app.run('chmod 600 reef/a.txt; ln -s a.txt reef/link');
  const before = await app.run(listing);
  await app.run('rm -rf ~');
  expect(await app.run('ls ~')).not.toContain('reef');
  await app.page.reload();
  await app.choose(app.button('More'), 'Undo last run');
  await app.file('reef').waitFor();
  expect(await app.run(listing)).toBe(before);
});

test('a typed command can be undone too, and later work is left alone', async () => {
  await app.enter('rm made.txt; mkdir later');
  await app.file('made.txt').waitFor({ state: 'detached' });
  await app.choose(actionsOf('later'), 'New file here');
  await app.page.keyboard.type('work.txt\n');
  await app.editorOf('later/work.txt').waitFor();
  await app.button('Undo').click();
  await app.file('made.txt').waitFor();
  expect(await app.run('ls later')).toBe('work.txt\n');
});

test('Reset asks first', async () => {
  await app.choose(app.button('More'), 'Reset');
  await app.button('Cancel').click();
  expect(await app.file('reef').count()).toBe(1);
  await app.choose(app.button('More'), 'Reset');
  await app.button('Reset').click();
  await eventually(() => app.page.getByRole('treeitem').allInnerTexts()).toEqual([
    'notes.txt',
    'survey.csv',
    'visits.log',
  ]);
  await eventually(textOf(app.script)).toContain('This sh behaves');
});
