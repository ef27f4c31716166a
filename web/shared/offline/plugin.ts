import { createHash } from 'node:crypto';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { transformWithOxc, type Plugin } from 'vite';

/** Writes the service worker, with the list of this release's files, once the rest of the site is there. */
export function serviceWorker(): Plugin {
  let publicDir = '';
  let root = '';
  return {
    name: 'tidepool-service-worker',
    apply: 'build',
    configResolved: (config) => void ({ publicDir, root } = config),
    async writeBundle({ dir = '' }, bundle) {
      const files = [...Object.keys(bundle), ...(await readdir(publicDir))]
        .filter((file) => !file.endsWith('.md'))
        .sort();
      const hash = createHash('sha256');
      for (const file of files) hash.update(file).update(await readFile(join(dir, file)));
      const release = { id: hash.digest('hex').slice(0, 12), files };

      const source = join(root, 'web/shared/offline/service-worker.ts');
      const { code } = await transformWithOxc(await readFile(source, 'utf8'), source);
      // It is registered as a classic script, which every browser supports.
      const script = `const RELEASE = ${JSON.stringify(release)};\n${code.replace('export {};', '')}`;
      await writeFile(join(dir, 'service-worker.js'), script);
    },
  };
}
