// Works the lessons page as a learner would.
import type { BrowserContext, Locator } from 'playwright-core';
import { expect } from 'vitest';
import { accessibilityViolations } from '../../../testing/browser.ts';
import { eventually, Playground, textOf, type Site } from '../../playground/tests/driver.ts';

export class Lessons extends Playground {
  static async open(site: Site, fragment = '', profile?: BrowserContext): Promise<Lessons> {
    const lessons = new Lessons(await (profile ?? (await site.newProfile())).newPage());
    await lessons.page.goto(`${site.server.url}lessons.html#${fragment}`);
    await lessons.page.getByRole('heading', { level: 1 }).waitFor();
    return lessons;
  }

  task(title: string): Locator {
    return this.page.getByRole('region', { name: title });
  }

  async press(name: string, taskTitle: string): Promise<void> {
    await this.task(taskTitle).getByRole('button', { name, exact: true }).click();
  }

  async ticked(taskTitle: string): Promise<void> {
    await eventually(textOf(this.task(taskTitle).getByRole('status').first())).toContain('Done');
  }

  /** Types a line, and waits for the next prompt. */
  async command(line: string): Promise<void> {
    await this.enter(line);
    await eventually(async () => (await this.screen.innerText()).replace(/\s/g, '')).toSatisfy(
      (text: string) => text.includes(line.replace(/\s/g, '')) && /[$❯]$/.test(text),
    );
  }

  async pick(button: string, name: string, content: string | Buffer): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.button(button).click()]);
    await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
  }

  async leave(): Promise<void> {
    await this.page.getByRole('link', { name: 'All lessons', exact: true }).click();
  }

  async expectAccessible(): Promise<void> {
    for (const colorScheme of ['dark', 'light'] as const) {
      await this.page.emulateMedia({ colorScheme });
      expect(await accessibilityViolations(this.page)).toEqual([]);
    }
  }
}
