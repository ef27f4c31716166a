import { describe, expect, test } from 'vitest';
import { blockStorage, eventually, textOf, useSite, type Playground } from './driver.ts';

const site = useSite();
const alertOf = (app: Playground) => textOf(app.page.getByRole('alert'));

describe('saving', () => {
  test('script, files, edits and history survive an immediate reload, and reach a second tab', async () => {
    const first = await site.open();
    await first.run('echo one > one.txt', 'sh');
    await first.enter('echo "remember $((1 + 1))"');
    await eventually(textOf(first.screen)).toContain('remember 2');
    await first.write('cat one.txt');
    await first.file('one.txt').click();
    await first.editorOf('one.txt').fill('edited');
    await first.page.reload();
    await first.button('Run').click();
    expect(await first.finished()).toBe('edited');

    const second = await site.open(site.server.url, first.page.context());
    await second.run('echo two > two.txt');
    await eventually(textOf(first.script)).toBe('echo two > two.txt');
    await first.run('echo three > three.txt; rm one.txt');
    await second.file('three.txt').waitFor();
    await first.enter('echo "other $((2 + 2))"');
    await eventually(textOf(first.screen)).toContain('other 4');
    await second.enter('history');
    await eventually(textOf(second.screen)).toMatch(/remember[^]*other/);

    await first.page.close();
    await second.page.reload();
    expect(await second.run('cat t*.txt; test -e one.txt || echo gone')).toBe('three\ntwo\ngone\n');
    await second.page.close();
  });

  test('a workspace saved by release 1.0 opens whole', async () => {
    const profile = await site.newProfile();
    const page = await profile.newPage();
    await page.goto(`${site.server.url}manifest.webmanifest`);
    // Frozen: this is what version 1 stored. Never change it.
    await page.evaluate(async () => {
      const opening = indexedDB.open('tidepool-playground', 1);
      opening.onupgradeneeded = () => {
        const db = opening.result;
        const modified = 1_700_000_000_000;
        const file = (text) => ({
          kind: 'file',
          mode: 0o640,
          modified,
          content: new TextEncoder().encode(text),
        });
        const tabs = [{ path: '/home/user/d/a.txt', draft: { text: 'draft 🦀\n', base: 'saved\n' } }];
        const script = 'cat link gone.txt; ls -l d';
        db.createObjectStore('desks').put(
          { version: 1, time: modified, lang: 'sh', script, tabs },
          'workspace',
        );
        const files = db.createObjectStore('files');
        files.put({ kind: 'directory', mode: 0o755, modified }, ['workspace', '/home/user/d']);
        files.put(file('saved\n'), ['workspace', '/home/user/d/a.txt']);
        files.put({ kind: 'symlink', mode: 0o777, modified, target: 'd/a.txt' }, [
          'workspace',
          '/home/user/link',
        ]);
        const differences = [{ path: '/home/user/gone.txt', before: file('back\n'), after: undefined }];
        db.createObjectStore('undo').put(
          { time: modified, label: 'rm', origin: 'run', differences },
          'workspace',
        );
        const entry = {
          id: 'a1',
          text: 'echo long ago',
          lang: 'sh',
          time: modified,
          cwd: '/',
          status: 0,
          durationMs: 3,
        };
        db.createObjectStore('history', { keyPath: 'id' }).put(entry);
      };
      await new Promise((resolve) => (opening.onsuccess = resolve));
    });
    await page.close();

    const app = await site.open(site.server.url, profile);
    await app.button('Undo').click();
    await app.file('gone.txt').waitFor();
    await app.button('Run').click();
    expect(await app.finished()).toMatch(/^draft 🦀\nback\n[^]*-rw-r-----.* a\.txt\n$/);
    await app.enter('history');
    await eventually(textOf(app.screen)).toContain('echo long ago');
    await profile.close();
  });

  test('with storage blocked everything runs, and the page says that nothing is saved', async () => {
    const profile = await site.newProfile();
    await blockStorage(profile);
    const app = await site.open(site.server.url, profile);
    await eventually(alertOf(app)).toContain("Your work isn't saved");
    expect(await app.run('wc -l < survey.csv')).toBe('9\n');
    await profile.close();
  });

  test('with storage full it says so, and catches up once there is room', async () => {
    const profile = await site.newProfile();
    const blank = await profile.newPage();
    const devtools = await profile.newCDPSession(blank);
    const { origin } = new URL(site.server.url);
    await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 300_000 });
    const app = await site.open(site.server.url, profile);
    await app.run('head -c 900000 /dev/urandom > big; echo small > small.txt', 'sh');
    await eventually(alertOf(app)).toContain('storage is full');

    await app.run('rm big');
    await eventually(textOf(app.status)).toContain('Saved in this browser');
    await app.page.reload();
    await app.file('small.txt').waitFor();
    await profile.close();
  });
});

describe('links', () => {
  let sender: Playground;
  let reader: Playground;
  let link: string;
  const script = 'echo "🦀 <b>"; ./bin/greet';

  test('Share puts the link in the address bar and on the clipboard, and typing leaves it alone', async () => {
    sender = await site.open();
    await sender.run('mkdir bin; echo "echo héllo" > bin/greet; chmod +x bin/greet', 'sh');
    await sender.write(script);
    await sender.button('Share').click();
    expect(await sender.page.getByRole('textbox', { name: 'Embed snippet' }).inputValue()).toBe(
      `<script type="module" src="${site.server.url}embed.js"></script>\n` +
        '<tide-pool language="sh"><pre>echo "🦀 &lt;b&gt;"; ./bin/greet</pre></tide-pool>',
    );
    link = sender.page.url();
    expect(link).toContain('#v1=');
    await eventually(() => sender.page.evaluate(() => navigator.clipboard.readText())).toBe(link);

    await sender.write('echo later');
    await sender.page.reload();
    expect(await sender.script.innerText()).toBe('echo later');
    expect(sender.page.url()).toBe(link);
  });

  test('a link brings its language, script and files to a clean profile, and waits for Run', async () => {
    reader = await site.open(link);
    expect(await reader.script.innerText()).toBe(script);
    await eventually(textOf(reader.screen)).toMatch(/\S/);
    expect(await reader.output.textContent()).toBe('');
    await reader.button('Run').click();
    expect(await reader.finished()).toBe('🦀 <b>\nhéllo\n');
  });

  test('a damaged link gives a plain message, and leaves the text alone', async () => {
    await reader.write('echo mine');
    await reader.page.goto(link.slice(0, -9));
    await eventually(alertOf(reader)).toBe(
      'This link is damaged or was cut off. Ask its sender for the whole link.',
    );
    expect(await reader.script.innerText()).toBe('echo mine');
  });

  test('a second link shows its own content, with secrets masked, and the workspace is still there', async () => {
    await sender.run(`echo "key=!'in-a-file'!" > key.sh`);
    await sender.write(`token=!'hunter2'!; cat key.sh`);
    await reader.page.goto(await sender.share());
    await eventually(textOf(reader.script)).toBe(`token=!'***'!; cat key.sh`);
    await reader.button('Run').click();
    expect(await reader.finished()).toBe(`key=!'***'!\n`);

    await reader.button('Keep a copy').click();
    await reader.file('from-link').waitFor();
    expect(reader.page.url()).toBe(site.server.url);
    expect(await reader.file('bin').count()).toBe(0);
    expect(await reader.editorOf('from-link/script.sh').innerText()).toContain('token=');
  });

  test('a long link comes with a warning, and the files can be left out', async () => {
    await sender.run('head -c 20000 /dev/urandom > noise');
    await sender.button('Share').click();
    await eventually(alertOf(sender)).toContain('too long to paste safely');
    await sender.page.getByRole('radio', { name: 'Before the last run' }).click();
    await eventually(() => sender.page.url().length).toBeLessThan(2000);
    await sender.page.getByRole('radio', { name: 'None' }).click();
    await eventually(() => sender.page.url().length).toBeLessThan(200);
  });
});

test('it is installable, works offline after one visit, and an update leaves an open tab working', async () => {
  const profile = await site.newProfile({ serviceWorkers: 'allow' });
  const app = await site.open(site.server.url, profile);
  const { errors, data } = await (await profile.newCDPSession(app.page)).send('Page.getAppManifest');
  expect(errors).toEqual([]);
  expect(JSON.parse(data).icons.map(({ sizes }) => sizes)).toContain('512x512');
  await eventually(() => app.page.evaluate(() => navigator.serviceWorker.controller !== null)).toBe(true);

  site.server.intercept = () => undefined;
  await app.page.reload();
  expect(await app.run('echo offline | sed s/off/on/', 'sh')).toBe('online\n');

  // The next release has none of this one's scripts, and neither has the server any more.
  site.server.intercept = (path, body) => {
    if (path !== 'service-worker.js') return path.startsWith('assets/') ? undefined : body;
    return Buffer.from(
      body.toString().replace(/^.*/, 'const RELEASE = { id: "next", files: ["index.html"] };'),
    );
  };
  await app.page.evaluate(async () => {
    const taken = new Promise((resolve) => (navigator.serviceWorker.oncontrollerchange = resolve));
    await (await navigator.serviceWorker.ready).update();
    await taken;
  });
  await app.button('Examples').click();
  await app.page.getByRole('searchbox').waitFor();
});
