// Real Chromium against the built site, served as any static host would: from a sub-path, with no special headers.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, normalize } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, type Browser, type Page } from 'playwright-core';
import { findChromium } from '../scripts/find-chromium.js';

export const SITE = fileURLToPath(new URL('../dist/site/', import.meta.url));

const SUB_PATH = '/some/folder/';
const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
  '.woff2': 'font/woff2',
};

export function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) {
    throw new Error('Chromium was not found. Install it (apt-get install chromium), or set CHROMIUM_PATH.');
  }
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

export interface StaticServer {
  /** Ends in a slash. */
  readonly url: string;
  /** Each file that was sent, in order, by its path under the folder. Tests may empty it. */
  readonly served: { readonly path: string; readonly body: Buffer }[];
  /** May change a file on its way out. Returning undefined drops the connection, as a broken network does. */
  intercept: (path: string, body: Buffer) => Buffer | undefined;
  /** Sent with each file. None by default. */
  headers: Readonly<Record<string, string>>;
  close(): Promise<void>;
}

/** Serves a folder on a free loopback port. Two servers are two origins. */
export async function serveFolder(folder = SITE): Promise<StaticServer> {
  if (!existsSync(folder)) throw new Error(`${folder} does not exist. Run "npm run build" first.`);

  const http = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? '/', 'http://localhost');
    const path = normalize(pathname.replace(/\/$/, '/index.html')).slice(SUB_PATH.length);
    const file = pathname.startsWith(SUB_PATH) && (await readFile(join(folder, path)).catch(() => false));
    if (typeof file === 'boolean') return void response.writeHead(404).end('Not found');

    const body = server.intercept(path, file);
    if (!body) return void response.destroy();
    server.served.push({ path, body });
    response.writeHead(200, {
      ...server.headers,
      'Content-Type': CONTENT_TYPES[extname(path)] ?? 'application/octet-stream',
    });
    response.end(body);
  });
  await new Promise<void>((resolve) => http.listen(0, '127.0.0.1', resolve));

  const server: StaticServer = {
    url: `http://127.0.0.1:${(http.address() as AddressInfo).port}${SUB_PATH}`,
    served: [],
    headers: {},
    intercept: (_path, body) => body,
    close() {
      http.closeAllConnections();
      return new Promise((resolve) => http.close(() => resolve()));
    },
  };
  return server;
}

/** What axe finds wrong with the page as it is now, a line for each element. */
export async function accessibilityViolations(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in window))) {
    const { default: axe } = await import('axe-core');
    await page.evaluate(axe.source);
  }
  return page.evaluate(async () => {
    const { axe } = window as unknown as { axe: typeof import('axe-core') };
    const { violations } = await axe.run({ resultTypes: ['violations'] });
    return violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
  });
}
