// Adds embed.js to the site, with the two files that it loads later and a copy of the engine.
// Each of the three stands alone, so that a download that failed can be tried again.
import { createHash } from 'node:crypto';
import { copyFile, cp, readdir, readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { rolldown } from 'rolldown';
import { inlineStyles } from './plugins.ts';

const SITE = 'dist/site';

async function bundle(input: string, release = ''): Promise<string> {
  const build = await rolldown({
    input,
    platform: 'browser',
    tsconfig: false,
    resolve: {
      alias: { 'tidepool-sh/examples': resolve('dist/examples.js'), 'tidepool-sh': resolve('dist/index.js') },
    },
    transform: { define: { RELEASE: JSON.stringify(release) } },
    plugins: [inlineStyles()],
  });
  const { output } = await build.generate({ minify: true, codeSplitting: false });
  return output[0].code;
}

const runtime = await bundle('web/embed/runtime.ts');
const terminal = await bundle('web/embed/terminal.ts');
const hash = createHash('sha256').update(runtime).update(terminal);
for (const name of await readdir('dist/engine')) hash.update(await readFile(join('dist/engine', name)));
const release = hash.digest('hex').slice(0, 8);

await cp('dist/engine', join(SITE, 'engine'), { recursive: true });
await copyFile('dist/licenses.md', join(SITE, 'engine/licenses.md'));
await writeFile(join(SITE, 'embed-runtime.js'), runtime.replaceAll('?no-inline', `?v=${release}`));
await writeFile(join(SITE, 'embed-terminal.js'), terminal);
await writeFile(join(SITE, 'embed.js'), await bundle('web/embed/embed.ts', release));
