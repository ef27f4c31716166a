// Builds dist/: the engine's chunks and modules in dist/engine/, and the entry points that load them.
// `--debug` leaves the code readable.
import { chmod, copyFile, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { build, type OutputChunk, type Plugin, rolldown } from 'rolldown';
import { ENGINE_CHUNK, WORKER_SCRIPT } from '../engine/host/loader/assets.ts';
import { LANGUAGES } from '../engine/languages/registry.ts';
import manifest from '../package.json' with { type: 'json' };
import { collectLicenses, licensesPage, noteBundled } from './licenses.ts';
import { inlineStyles, virtualModule } from './plugins.ts';

const DIST = 'dist';
const ENGINE = join(DIST, 'engine');
const UTILITIES = 'wasm-coreutils/out';
const ASSET_SUFFIX = '?asset';
const minify = !process.argv.includes('--debug');

/** The package's entry points, by their name in dist/. */
const ENTRIES = {
  index: 'engine/index.ts',
  examples: 'engine/host/examples/index.ts',
  lessons: 'engine/host/lessons/index.ts',
  element: 'web/embed/bundled.ts',
  react: 'web/react/index.ts',
  remark: 'web/markdown/remark.ts',
  'markdown-it': 'web/markdown/markdown-it.ts',
};

/** `import name from 'file?asset'` copies the file beside the engine. */
function assetImports(): Plugin {
  const prefix = '\0asset:';
  return {
    name: 'assets',
    async resolveId(source, importer) {
      if (!source.endsWith(ASSET_SUFFIX)) return null;
      const file = await this.resolve(source.slice(0, -ASSET_SUFFIX.length), importer);
      return file && `${prefix}${file.id}.js`;
    },
    async load(id) {
      if (!id.startsWith(prefix)) return null;
      const path = id.slice(prefix.length, -'.js'.length);
      noteBundled(path);
      await copyFile(path, join(ENGINE, basename(path)));
      return `export default ${JSON.stringify(basename(path))};`;
    },
  };
}

async function copyUtilities(): Promise<Record<string, string[]>> {
  const modules: Record<string, string[]> = {};
  for (const file of (await readdir(UTILITIES)).filter((name) => name.endsWith('.wasm'))) {
    await copyFile(join(UTILITIES, file), join(ENGINE, file));
    modules[file] = JSON.parse(
      await readFile(join(UTILITIES, file.replace(/wasm$/, 'json')), 'utf8'),
    ).commands;
  }
  return modules;
}

/** Turns a CommonJS chunk into the module that engine/host/loader/assets.ts links. */
function wrap(chunk: OutputChunk): string {
  const lazyRequire = /Promise\.resolve\(\)\.then\(\(\) ?=> ?require\((["'`]\.\/[^"'`]+["'`])\)\)/g;
  const code = chunk.code.replace(lazyRequire, '__load($1)');
  const needs = JSON.stringify(chunk.imports);
  return `export const needs=${needs};export default function(exports,require,__load){${code}\n}\n`;
}

/** A language's chunk is named after its folder, whatever its entry file is called. */
function chunkName(chunk: { readonly facadeModuleId?: string | null }): string {
  const language = /\/languages\/(\w+)\/index\.ts$/.exec(chunk.facadeModuleId ?? '');
  return language ? `${language[1]}.js` : '[name].js';
}

async function buildEngine(): Promise<void> {
  const utilities = `export const UTILITY_MODULES = ${JSON.stringify(await copyUtilities())};`;
  const bundle = await rolldown({
    input: 'engine/host/machine/machine.ts',
    platform: 'browser',
    preserveEntrySignatures: 'allow-extension',
    plugins: [virtualModule('virtual:utilities', utilities), assetImports(), collectLicenses],
  });
  const { output } = await bundle.generate({
    format: 'cjs',
    exports: 'named',
    dynamicImportInCjs: false,
    entryFileNames: ENGINE_CHUNK,
    chunkFileNames: chunkName,
    minify,
  });
  for (const chunk of output)
    if (chunk.type === 'chunk') await writeFile(join(ENGINE, chunk.fileName), wrap(chunk));
  await build({
    input: 'engine/host/loader/worker.ts',
    platform: 'neutral',
    output: { file: join(ENGINE, WORKER_SCRIPT), minify },
  });
}

async function packageModule(): Promise<Plugin> {
  // Bundlers know this form, and copy the file. `no-inline` keeps Vite from making small ones data URLs.
  const urls = (await readdir(ENGINE)).map(
    (name) => `${JSON.stringify(name)}: new URL('./engine/${name}?no-inline', import.meta.url).href`,
  );
  const info = LANGUAGES.map(({ name, title, extension, lineComment }) => ({
    name,
    title,
    extension,
    lineComment,
  }));
  const code = [
    `export const VERSION = ${JSON.stringify(manifest.version)};`,
    `export const LANGUAGE_INFO = ${JSON.stringify(info)};`,
    `export function assetUrls() { return { ${urls.join(', ')} }; }`,
  ];
  return virtualModule('virtual:package', code.join('\n'));
}

async function buildEntries(): Promise<void> {
  const plugins = [await packageModule(), collectLicenses];
  // Not minified: their users' bundlers do that, and read the comments on dynamic imports.
  await build({
    input: ENTRIES,
    platform: 'neutral',
    resolve: { mainFields: ['module', 'main'] },
    external: ['react'],
    plugins: [...plugins, inlineStyles()],
    output: {
      dir: DIST,
      chunkFileNames: 'shared-[name].js',
      banner: (chunk) => (chunk.name === 'react' ? "'use client';" : ''),
    },
  });
  await build({
    input: { cli: 'engine/host/cli/main.ts' },
    platform: 'node',
    plugins,
    output: {
      dir: DIST,
      chunkFileNames: 'cli-[name].js',
      banner: (chunk) => (chunk.isEntry ? '#!/usr/bin/env node' : ''),
    },
  });
  await chmod(join(DIST, 'cli.js'), 0o755);
}

await rm(ENGINE, { recursive: true, force: true });
await mkdir(ENGINE, { recursive: true });
for (const name of await readdir(DIST)) if (name.endsWith('.js')) await rm(join(DIST, name));
await buildEngine();
await buildEntries();
await writeFile(join(DIST, 'licenses.md'), await licensesPage());
