// `npm run bench [-- [--node] [--only TEXT] SECTION…]`, where a section is speed, growth, memory or page.
// `--only` keeps the rows whose name holds the text, and `--node` leaves out Chromium and just-bash.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { launchChromium } from '../testing/browser.ts';
import { benchGrowth, benchMemory } from './growth.ts';
import { benchPage } from './page.ts';
import { benchSpeed } from './speed.ts';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { node: { type: 'boolean' }, only: { type: 'string', default: '' } },
});
const browser = options.node ? undefined : await launchChromium();
const sections = new Map<string, () => Promise<void> | undefined>([
  ['speed', () => benchSpeed(options.only, browser)],
  ['growth', () => benchGrowth(options.only)],
  ['memory', benchMemory],
  ['page', () => browser && benchPage(browser)],
]);

try {
  console.log(
    `${cpus().length} × ${cpus()[0].model}, Node ${process.version}${browser ? `, Chromium ${browser.version()}` : ''}`,
  );
  for (const name of positionals.length > 0 ? positionals : sections.keys()) {
    const section = sections.get(name);
    if (!section) throw new Error(`there is no section "${name}"`);
    await section();
  }
} finally {
  await browser?.close();
}
