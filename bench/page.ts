// What a visitor waits for and downloads.
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';
import { serveFolder, type StaticServer } from '../testing/browser.ts';
import { median, milliseconds, startTable } from './measure.ts';

const FLOOD_MS = 10_000;
const ENGINE = new URL('../dist/engine/', import.meta.url);

const kilobytes = (files: readonly Uint8Array[]): string =>
  `${Math.round(files.reduce((total, file) => total + gzipSync(file).length, 0) / 1000)} KB`;
const weightOf = (server: StaticServer): string => kilobytes(server.served.map(({ body }) => body));

/** In a clean profile. Gives the time from the start of navigation. */
async function firstOutput(browser: Browser, server: StaticServer): Promise<{ page: Page; ms: number }> {
  const page = await (await browser.newContext({ serviceWorkers: 'block' })).newPage();
  server.served.length = 0;
  await page.goto(server.url);
  await page
    .getByRole('textbox', { name: 'Script', exact: true })
    .fill('yes | head -n 21 | wc -l | _.int * 2');
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  const shownAt = await page.waitForFunction(
    () => document.querySelector('[role=log]')?.textContent?.includes('42') && performance.now(),
  );
  return { page, ms: Number(await shownAt.jsonValue()) };
}

async function heapMegabytes(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  return (usedSize + backingStorageSize) / 1e6;
}

async function interruptFlood(page: Page): Promise<{ ms: number; grownMegabytes: number }> {
  await page.getByRole('textbox', { name: 'Terminal input' }).pressSequentially('yes\n');
  // By then the scrollback is full.
  await page.waitForTimeout(FLOOD_MS / 5);
  const before = await heapMegabytes(page);
  await page.waitForTimeout(FLOOD_MS * 0.8);
  const grownMegabytes = (await heapMegabytes(page)) - before;
  await page.evaluate(() => addEventListener('keydown', () => performance.mark('key'), true));
  await page.keyboard.press('Control+c');
  const waited = await page.waitForFunction(() => {
    const rows = [...document.querySelectorAll('.xterm-rows > *')].map((row) => row.textContent?.trim());
    const isBack = rows.some((row) => row?.includes('~'));
    return isBack && performance.now() - (performance.getEntriesByName('key').at(-1)?.startTime ?? NaN);
  });
  return { ms: Number(await waited.jsonValue()), grownMegabytes };
}

/** What a page with one example has downloaded before its first Run, and after it. */
async function embedWeights(browser: Browser, server: StaticServer): Promise<[string, string]> {
  const page = await browser.newPage();
  const address = `${server.url}example.html`;
  const body = `<script type="module" src="embed.js"></script>
    <tide-pool language="sh"><pre>yes | head -n 3 | wc -l | sed s/3/three/</pre></tide-pool>`;
  await page.route(address, (route) => route.fulfill({ contentType: 'text/html', body }));
  server.served.length = 0;
  await page.goto(address);
  const before = weightOf(server);
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByRole('log').getByText('three').waitFor();
  await page.close();
  return [before, weightOf(server)];
}

export async function benchPage(browser: Browser): Promise<void> {
  const server = await serveFolder();
  const row = startTable('The page, in Chromium', 'Measured', 'Target');
  const times: number[] = [];
  for (let count = 0; count < 4; count++) {
    const { page, ms } = await firstOutput(browser, server);
    times.push(ms);
    await page.close();
  }
  const { page, ms } = await firstOutput(browser, server);
  row(
    'From opening the playground to the first output, on loopback',
    milliseconds(median([...times, ms])),
    '',
  );
  row('Downloaded by then, gzipped', weightOf(server), '≤ 650 KB');

  const flood = await interruptFlood(page);
  row('From Ctrl-C to the prompt, after 10 s of `yes`', milliseconds(flood.ms), '≤ 200 ms');
  row(
    "The page's memory, from the 2nd to the 10th second",
    `${flood.grownMegabytes.toFixed(1)} MB more`,
    'flat',
  );
  await page.close();
  const [beforeRun, afterRun] = await embedWeights(browser, server);
  row('Downloaded by an embedding page until Run, gzipped', beforeRun, '≤ 10 KB');
  row('And to run `yes | head | wc | sed`', afterRun, '≤ 300 KB');
  await server.close();

  const modules = readdirSync(ENGINE).filter((name) => name.endsWith('.wasm') && !name.startsWith('jq'));
  row(
    'All utility modules but jq, gzipped',
    kilobytes(modules.map((name) => readFileSync(new URL(name, ENGINE)))),
    '≤ 400 KB',
  );
}
