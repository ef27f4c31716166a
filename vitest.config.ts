import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { skipReporter } from './testing/skip-reporter.ts';

const BROWSER_TESTS = '**/*.browser.test.{ts,tsx}';
const DIST = fileURLToPath(new URL('dist/', import.meta.url));
const IGNORED = ['**/node_modules/**', 'dist/**'];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^tidepool-sh$/, replacement: `${DIST}index.js` },
      { find: /^tidepool-sh\/(.+)$/, replacement: `${DIST}$1.js` },
    ],
  },
  test: {
    // The built package runs as users get it, untransformed.
    server: { deps: { external: [/\/dist\//] } },
    // Generous, since a timeout is only a guard against a hang. Long fuzzing has none.
    testTimeout: process.env.FUZZ_RUNS ? 0 : 120_000,
    hookTimeout: 120_000,
    reporters: ['default', skipReporter],
    isolate: false,
    maxWorkers: 2,
    projects: [
      { extends: true, test: { name: 'node', exclude: [...IGNORED, BROWSER_TESTS] } },
      {
        extends: true,
        test: { name: 'browser', include: [BROWSER_TESTS], exclude: IGNORED, sequence: { groupOrder: 1 } },
      },
    ],
  },
});
