// Builds the README and docs/ into dist/site/docs/, with the project's own plugin and embed script.
import { copyFile, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createSandbox } from 'tidepool-sh';
import { build } from 'vite';
import { type DocsPage, outputName, renderPage } from './render.ts';

const OUT = 'dist/site/docs';

/** In the order in which the README's table lists them. */
async function listPages(): Promise<DocsPage[]> {
  const rows = (await readFile('README.md', 'utf8')).matchAll(/^\| \[(.+?)\]\((docs\/[\w-]+\.md)\)/gm);
  const pages = [
    { path: 'README.md', title: 'Overview' },
    ...Array.from(rows, ([, title, path]) => ({ path, title })),
  ];
  for (const name of await readdir('docs')) {
    const isListed = !name.endsWith('.md') || pages.some(({ path }) => path === `docs/${name}`);
    if (!isListed) console.warn(`docs/${name} is left out of the site: the README's table does not list it`);
  }
  return pages;
}

await build({
  configFile: false,
  logLevel: 'warn',
  base: './',
  publicDir: false,
  build: {
    outDir: OUT,
    cssTarget: ['chrome123', 'firefox125', 'safari17.5'],
    rolldownOptions: {
      input: ['web/docs/docs.css', 'web/docs/theme.ts'],
      output: { entryFileNames: '[name].js', assetFileNames: '[name][extname]' },
    },
  },
});

const pages = await listPages();
const box = await createSandbox({ worker: false });
for (const page of pages) {
  await writeFile(
    join(OUT, outputName(page.path)),
    await renderPage(page, await readFile(page.path, 'utf8'), pages, box),
  );
}
await box.dispose();
for (const name of await readdir('docs'))
  if (!name.endsWith('.md')) await copyFile(join('docs', name), join(OUT, name));
