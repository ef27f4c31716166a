// Makes the README's screenshot from the built site, and the app's icons from public/icon.svg.
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import type { Browser } from 'playwright-core';
import { launchChromium, serveFolder } from '../testing/browser.ts';

const ICON_SIZES = [192, 512];

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

async function drawIcons(browser: Browser): Promise<void> {
  const svg = await readFile(inProject('public/icon.svg'), 'utf8');
  for (const size of ICON_SIZES) {
    const page = await browser.newPage({ viewport: { width: size, height: size } });
    await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${svg}`);
    await page.screenshot({ path: inProject(`public/icon-${size}.png`), omitBackground: true });
  }
}

async function photographPlayground(browser: Browser, url: string): Promise<void> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 680 }, deviceScaleFactor: 1.5 });
  await page.goto(url);
  await page.locator('.token-command').first().waitFor();
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByText('exit status 0').waitFor();
  await page.locator('.xterm-rows').getByText('sea star').waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: inProject('docs/screenshot.png'), animations: 'disabled' });
}

const [browser, server] = await Promise.all([launchChromium(), serveFolder()]);
try {
  await drawIcons(browser);
  await photographPlayground(browser, server.url);
} finally {
  await Promise.all([browser.close(), server.close()]);
}
