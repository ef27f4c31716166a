// The page and embed.js lie on two origins, under the policy that docs/embedding.md states.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { accessibilityViolations, launchChromium, serveFolder } from '../../testing/browser.ts';
import { COPY, wasiProgram } from '../../testing/wat.ts';

const POLICY = /^default-src .*/m.exec(readFileSync('docs/embedding.md', 'utf8'))[0];
const PATIENCE = { timeout: 20_000 };
let browser, site, author, folder;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'tidepool-'));
  [browser, site, author] = await Promise.all([launchChromium(), serveFolder(), serveFolder(folder)]);
  site.headers = { 'Access-Control-Allow-Origin': '*' };
});

afterAll(async () => {
  await Promise.all([browser.close(), site.close(), author.close()]);
  rmSync(folder, { recursive: true });
});

const example = (source, attributes = '', more = '') =>
  `<tide-pool language="sh" ${attributes}><pre>${source}</pre>${more}</tide-pool>`;
const weight = () => site.served.reduce((total, { body }) => total + gzipSync(body).length, 0);

async function open(body, { policy = POLICY, script = '', framed = false, ...options } = {}) {
  const csp = `<meta http-equiv="Content-Security-Policy" content="${policy.replaceAll('ORIGIN', new URL(site.url).origin)}">`;
  const head = `<!doctype html><html lang="en"><meta charset="utf-8">${csp}<title>Page</title>`;
  const loader = `<script type="module" src="${site.url}embed.js" ${script}></script>`;
  writeFileSync(join(folder, 'page.html'), `${head}${loader}<main><h1>Page</h1>${body}</main>`);
  writeFileSync(
    join(folder, 'frame.html'),
    '<iframe sandbox="allow-scripts" src="page.html" height="400"></iframe>',
  );

  const context = await browser.newContext(options);
  const page = await context.newPage();
  const violations = [];
  page.on('console', (message) => /Content.Security/.test(message.text()) && violations.push(message.text()));
  page.on('pageerror', (error) => violations.push(error.message));
  onTestFinished(async () => {
    await context.close();
    expect(violations).toEqual([]);
  });
  site.served.length = 0;
  await page.goto(author.url + (framed ? 'frame.html' : 'page.html'));
  return page;
}

function poolOf(page, index = 0) {
  const pool = page.locator('tide-pool').nth(index);
  const log = pool.getByRole('log', { name: 'Output' });
  return Object.assign(pool, {
    press: (name) => pool.getByRole('button', { name, exact: true }).click(),
    shows: (text) => expect.poll(() => log.textContent(), PATIENCE).toEqual(text),
    says: (text) => expect.poll(() => pool.getByRole('status').textContent(), PATIENCE).toContain(text),
  });
}

test('fifty examples are light, start one worker on the first Run, and never scroll', async () => {
  const page = await open(example('yes | head -n 3 | wc -l | sed s/3/three/').repeat(50));
  expect(page.workers()).toEqual([]);
  expect(weight()).toBeLessThanOrEqual(10_000);
  for (const pool of [poolOf(page), poolOf(page, 1)]) {
    await pool.press('Run');
    await pool.shows('three\n');
  }
  expect(weight()).toBeLessThanOrEqual(300_000);
  expect(page.workers()).toHaveLength(1);
  expect(await page.evaluate(() => scrollY)).toBe(0);
});

test('output is text, in colour, and only web addresses are links', async () => {
  const link = (address) => `\\e]8;;${address}\\a${address}\\e]8;;\\a`;
  const page = await open(
    example(`printf '\\e[31m&lt;img src=x&gt;\\e[m ${link('javascript:1')} ${link('https://example.org/')}'`),
  );
  await poolOf(page).press('Run');
  await poolOf(page).shows('<img src=x> javascript:1 https://example.org/');
  const log = page.getByRole('log');
  expect(await log.locator('img').count()).toBe(0);
  expect(await log.locator('a').allTextContents()).toEqual(['https://example.org/']);
  expect(
    await log
      .locator('span')
      .first()
      .evaluate((span) => getComputedStyle(span).color),
  ).toBe('rgb(182, 45, 45)');
});

test('a session runs what comes before, on given files, and others stay apart', async () => {
  const page = await open(
    '<tide-pool file="a.txt"><pre>given</pre></tide-pool>' +
      example('x=set; mv a.txt b.txt', 'session="s" hidden') +
      example('echo more >> b.txt; echo $x', 'session="s"') +
      example('cat b.txt', 'session="s"') +
      example('ls', '', '<pre data-file="own" hidden></pre>'),
  );
  for (const index of [3, 3, 4]) await poolOf(page, index).press('Run');
  await poolOf(page, 3).shows('given\nmore\n');
  await poolOf(page, 2).shows('set\n');
  await poolOf(page, 4).shows('a.txt\nown\n');
});

test('input, Stop, Edit, Copy, Reset and the events', async () => {
  const page = await open(
    example('read name; echo "hi $name"; sleep 100', '', '<pre slot="output">recorded</pre>'),
    {
      permissions: ['clipboard-read', 'clipboard-write'],
    },
  );
  await page.evaluate(() => {
    window.events = [];
    for (const type of ['tidepool-start', 'tidepool-end'])
      addEventListener(type, ({ detail }) => events.push(detail.exitCode ?? type));
  });
  const pool = poolOf(page);
  await pool.press('Run');
  await page.getByRole('textbox', { name: 'Input' }).fill('you');
  await page.keyboard.press('Enter');
  await pool.shows('you\nhi you\n');
  await pool.press('Stop');
  await pool.says('Stopped');
  await pool.press('Edit');
  await page.getByRole('textbox', { name: 'Script' }).fill('exit 4');
  await pool.press('Run');
  await pool.says('Exit status 4');
  expect(await page.evaluate(() => window.events)).toEqual(['tidepool-start', 130, 'tidepool-start', 4]);
  await pool.press('Copy');
  await pool.says('Copied');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('exit 4');
  await pool.press('Reset');
  expect(await pool.locator('.frame').innerText()).toMatch(/^read name[^]*recorded$/);
});

test.each(['light', 'dark'])('axe finds nothing in %s', async (colorScheme) => {
  const page = await open(example('echo a', '', '<pre slot="output">a</pre>'), {
    colorScheme,
    bypassCSP: true,
  });
  expect(await accessibilityViolations(page)).toEqual([]);
});

test('a failed download leaves the example readable, and Run works the next time', async () => {
  const page = await open(example('seq 1'));
  onTestFinished(() => void (site.intercept = (_, body) => body));
  const pool = poolOf(page);
  for (const broken of ['embed-runtime.js', 'engine/machine.js', 'engine/sh.js']) {
    site.intercept = (path, body) => (path === broken ? undefined : body);
    await pool.press('Run');
    if (broken === 'engine/sh.js')
      await pool.shows('bash: could not download sh.js; check the connection and try again\n');
    else await pool.says('could not be loaded');
  }
  site.intercept = (path, body) => (path.endsWith('.wasm') ? undefined : body);
  await pool.press('Run');
  await pool.shows(expect.stringMatching(/^seq: could not download/));
  site.intercept = (_, body) => body;
  await pool.press('Run');
  await pool.shows('1\n');
});

test('an unknown language or option names itself, and a selector takes over plain blocks', async () => {
  const body =
    '<tide-pool language="zsh"></tide-pool><tide-pool sesion="a"></tide-pool><pre><code class="language-egg">6 * 7</code></pre>';
  const page = await open(body, { script: 'data-selector="pre > code"' });
  await poolOf(page).says('Unknown language "zsh"');
  await poolOf(page, 1).says('Unknown option "sesion"');
  await poolOf(page, 2).press('Run');
  await poolOf(page, 2).shows('42\n');
});

test('it works in a sandboxed frame', async () => {
  const pool = poolOf((await open(example('seq 2 | wc -l'), { framed: true })).frameLocator('iframe'));
  await pool.press('Run');
  await pool.shows('2\n');
});

test('a terminal example leaves a prompt on its files', async () => {
  const page = await open(example('tty -s && echo marker > made', 'terminal'), {
    policy: `${POLICY}; style-src 'unsafe-inline'`,
  });
  await poolOf(page).press('Run');
  await poolOf(page).says('Done');
  await page.getByRole('textbox', { name: 'Terminal' }).pressSequentially('cat made\n');
  await expect.poll(() => page.locator('.xterm-rows').innerText(), PATIENCE).toContain('marker');
});

test('Open in playground carries the script and its files', async () => {
  const page = await open(example('cat a', '', '<pre data-file="a" hidden>carried</pre>'), {
    serviceWorkers: 'block',
  });
  const [tab] = await Promise.all([
    page.context().waitForEvent('page'),
    poolOf(page).press('Open in playground'),
  ]);
  await expect
    .poll(() => tab.getByRole('textbox', { name: 'Script' }).innerText(), PATIENCE)
    .toContain('cat a');
  await tab.getByRole('button', { name: 'Run', exact: true }).click();
  await expect
    .poll(() => tab.getByRole('log', { name: 'Output' }).textContent(), PATIENCE)
    .toContain('carried');
});

test('in Chromium a foreign module streams, and hundreds of processes run at once', async () => {
  const module = Buffer.from(wasiProgram(COPY).content).toString('hex').replace(/../g, '\\x$&');
  const foreign = `printf '${module}' > copy; chmod +x copy; yes | ./copy | head -n 1`;
  const many = 'for i in {1..200}; do sleep 0.1 & { sleep 0.1 | cat; echo; } & done | wc -l';
  const pool = poolOf(await open(example(`${foreign}; ${many}`)));
  await pool.press('Run');
  await pool.shows('y\n200\n');
});
