// Works the playground as a user would: by accessible names, clicks and keys.
import type { Browser, BrowserContext, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { afterAll, beforeAll, expect } from 'vitest';
import { launchChromium, serveFolder, type StaticServer } from '../../../testing/browser.ts';

const PATIENCE_MS = 20_000;

/** Waits until what `read` gives passes the check. */
export function eventually<T>(read: () => T | Promise<T>): ReturnType<typeof expect.poll<T>> {
  return expect.poll(read, { timeout: PATIENCE_MS, interval: 25 });
}

export const textOf = (locator: Locator) => (): Promise<string> => locator.innerText();

/** As a browser does where a site may store nothing. */
export async function blockStorage(profile: BrowserContext): Promise<void> {
  await profile.addInitScript(() => {
    const get = (): never => {
      throw new DOMException('denied', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage']) Object.defineProperty(window, name, { get });
  });
}

export class Playground {
  readonly page: Page;
  readonly script: Locator;
  readonly output: Locator;
  readonly status: Locator;
  readonly screen: Locator;

  constructor(page: Page) {
    this.page = page;
    this.script = page.getByRole('textbox', { name: 'Script', exact: true });
    this.output = page.getByRole('log', { name: 'Output', exact: true });
    this.status = page.getByRole('contentinfo');
    this.screen = page.locator('.xterm-rows:visible');
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  tab(name: string): Locator {
    return this.page.getByRole('tab', { name, exact: true });
  }

  file(name: string): Locator {
    return this.page.getByRole('treeitem', { name, exact: true });
  }

  editorOf(path: string): Locator {
    return this.page.getByRole('textbox', { name: `File ${path}`, exact: true });
  }

  async choose(menu: Locator, item: string): Promise<void> {
    await menu.click();
    await this.page.getByRole('menu').getByText(item).click();
  }

  async write(script: string, lang?: string): Promise<void> {
    if (lang) await this.page.getByRole('combobox', { name: 'Language', exact: true }).selectOption(lang);
    if (!(await this.script.isVisible()))
      await this.page
        .getByRole('tab', { name: /^script\./ })
        .first()
        .click();
    // A tab that comes to the front takes the focus a frame later, which would undo the selection that `fill` makes.
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    await this.script.fill(script);
  }

  async start(script: string, lang?: string): Promise<void> {
    await this.write(script, lang);
    await this.button('Run').click();
  }

  /** Waits for the run to end, and gives its output. */
  async finished(): Promise<string> {
    await eventually(textOf(this.status)).toContain('exit status');
    return (await this.output.textContent()) ?? '';
  }

  async run(script: string, lang?: string): Promise<string> {
    await this.start(script, lang);
    return this.finished();
  }

  /** Types a line into the front terminal. */
  async enter(line: string): Promise<void> {
    await eventually(textOf(this.screen)).toMatch(/\S/);
    await this.page.getByRole('textbox', { name: 'Terminal input' }).focus();
    await this.page.keyboard.insertText(line);
    await this.page.keyboard.press('Enter');
  }

  async share(): Promise<string> {
    await this.button('Share').click();
    const link = await this.page.getByRole('textbox', { name: 'Link', exact: true }).inputValue();
    await this.page.keyboard.press('Escape');
    return link;
  }

  /** The name and bytes of the file that `action` makes the browser save. */
  async download(action: () => Promise<unknown>): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    const chunks: Buffer[] = [];
    for await (const chunk of await download.createReadStream()) chunks.push(chunk);
    return { name: download.suggestedFilename(), bytes: Buffer.concat(chunks) };
  }
}

export interface Site {
  readonly server: StaticServer;
  /** A clean profile. Service workers are blocked unless the options say otherwise. */
  newProfile(options?: BrowserContextOptions): Promise<BrowserContext>;
  /** A new tab, in a clean profile unless one is given. */
  open(url?: string, profile?: BrowserContext): Promise<Playground>;
}

/** Gives a test file a browser and a server, and fails it if any page throws an uncaught error. */
export function useSite(): Site {
  let browser: Browser;
  let server: StaticServer;
  const errors: string[] = [];

  beforeAll(async () => {
    [browser, server] = await Promise.all([launchChromium(), serveFolder()]);
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), server?.close()]);
    expect(errors).toEqual([]);
  });

  const site: Site = {
    get server() {
      return server;
    },
    async newProfile(options) {
      const permissions = ['clipboard-read', 'clipboard-write'];
      const profile = await browser.newContext({
        serviceWorkers: 'block',
        reducedMotion: 'reduce',
        permissions,
        ...options,
      });
      profile.setDefaultTimeout(PATIENCE_MS);
      profile.on('weberror', (failure) => errors.push(String(failure.error().stack)));
      return profile;
    },
    async open(url = server.url, profile) {
      const playground = new Playground(await (profile ?? (await site.newProfile())).newPage());
      await playground.page.goto(url);
      await playground.script.waitFor();
      return playground;
    },
  };
  return site;
}
