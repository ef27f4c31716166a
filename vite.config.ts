import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { serviceWorker } from './web/shared/offline/plugin.ts';

const inProject = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The site's pages. */
const PAGES = ['index.html', 'lessons.html'];

export default defineConfig({
  base: './',
  plugins: [react(), serviceWorker()],
  // The site uses the built library, just as anybody else's page would.
  resolve: {
    alias: {
      'tidepool-sh/examples': inProject('dist/examples.js'),
      'tidepool-sh/lessons': inProject('dist/lessons.js'),
      'tidepool-sh': inProject('dist/index.js'),
    },
  },
  build: {
    outDir: 'dist/site',
    // The engine's files are fetched when first used, which an inlined one would not be.
    assetsInlineLimit: 0,
    // A browser test holds the weight of the first load, gzipped.
    chunkSizeWarningLimit: Infinity,
    reportCompressedSize: false,
    license: { fileName: 'licenses.md' },
    // Older targets would have `light-dark()` rewritten into something that ignores `data-theme`.
    cssTarget: ['chrome123', 'firefox125', 'safari17.5'],
    rolldownOptions: { input: PAGES.map(inProject) },
  },
});
