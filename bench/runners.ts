// The places where a workload can run.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Browser } from 'playwright-core';
import type * as Tidepool from 'tidepool-sh';
import { serveFolder } from '../testing/browser.ts';
import { NativeHome } from '../testing/native.ts';
import { createSandbox } from '../testing/sandbox.ts';
import type { Timing } from './measure.ts';
import type { Workload } from './workloads.ts';

export type Files = Readonly<Record<string, string>>;

export interface Runner {
  run(work: Workload): Promise<Timing>;
  close(): Promise<void>;
}

const RIVAL = fileURLToPath(new URL('rival/', import.meta.url));
const RIVAL_PATIENCE_MS = 60_000;

/** Each interpreter times itself, so that its start does not count. */
export function nativeRunner(files: Files): Runner {
  const home = new NativeHome();
  for (const [path, text] of Object.entries(files)) writeFileSync(join(home.path, path), text);
  return {
    async run({ source, python }) {
      if (python) {
        const timed = `import sys, time\nstart = time.perf_counter()\n${python}\nprint(time.perf_counter() - start, file=sys.stderr)`;
        const { stdout, stderr } = spawnSync('python3', ['-c', timed], { cwd: home.path, encoding: 'utf8' });
        return { stdout, ms: Number(stderr) * 1000 };
      }
      const timed = `start=\${EPOCHREALTIME/./}\n${source}\necho $((\${EPOCHREALTIME/./} - start)) >&2`;
      const { stdout, stderr } = await home.run(timed);
      return { stdout, ms: Number(stderr) / 1000 };
    },
    close: async () => home.dispose(),
  };
}

export async function timeIn(
  box: Tidepool.Sandbox,
  { source, lang }: Pick<Workload, 'source' | 'lang'>,
): Promise<Timing> {
  const start = performance.now();
  const { stdout, stderr } = await box.run(source, { lang });
  return { stdout: stdout + stderr, ms: performance.now() - start };
}

export async function nodeRunner(files: Files): Promise<Runner> {
  const box = await createSandbox({ files });
  return { run: (work) => timeIn(box, work), close: () => box.dispose() };
}

export async function chromiumRunner(browser: Browser, files: Files): Promise<Runner> {
  const server = await serveFolder(fileURLToPath(new URL('../dist/', import.meta.url)));
  const page = await browser.newPage();
  await page.goto(`${server.url}site/icon.svg`);
  const box = await page.evaluateHandle<Tidepool.Sandbox>(
    `import('${server.url}index.js').then(({ createSandbox }) => createSandbox({ files: ${JSON.stringify(files)} }))`,
  );
  return {
    run: ({ source, lang }) => box.evaluate(timeIn, { source, lang }),
    async close() {
      await page.close();
      await server.close();
    },
  };
}

/** One cold run, because some take a minute. Undefined if it takes longer. */
export function runOnJustBash({ source }: Workload, files: Files): Timing | undefined {
  if (!existsSync(join(RIVAL, 'node_modules'))) {
    execFileSync('npm', ['ci', '--ignore-scripts', '--omit=optional', '--silent'], { cwd: RIVAL });
  }
  const needed = Object.entries(files).filter(([path]) => source.includes(path));
  const input = JSON.stringify({
    source,
    files: Object.fromEntries(needed.map(([path, text]) => [`/home/user/${path}`, text])),
  });
  const child = spawnSync(process.execPath, ['run.js'], {
    cwd: RIVAL,
    input,
    encoding: 'utf8',
    timeout: RIVAL_PATIENCE_MS,
    killSignal: 'SIGKILL',
  });
  if (child.error) return undefined;
  return child.status === 0 ? JSON.parse(child.stdout) : { stdout: child.stderr, ms: 0 };
}
