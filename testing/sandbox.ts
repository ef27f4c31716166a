// The built package, for tests and tools. They run what users get, so `npm run build` comes first.
import type * as Tidepool from 'tidepool-sh';

const built: typeof Tidepool = await import(
  /* @vite-ignore */ new URL('../dist/index.js', import.meta.url).href
);
const TIMEOUT_MS = 20_000;

export const { createSandbox } = built;

/** Calls `use` with a sandbox in this thread, unless the options ask for a worker, and disposes of it. */
export async function withSandbox<T>(
  options: Tidepool.SandboxOptions,
  use: (box: Tidepool.Sandbox) => Promise<T>,
): Promise<T> {
  const box = await createSandbox({ worker: false, ...options });
  try {
    return await use(box);
  } finally {
    await box.dispose();
  }
}

/** One script in a sandbox of its own. */
export function runScript(
  source: string,
  options: Tidepool.RunOptions & Tidepool.SandboxOptions = {},
): Promise<Tidepool.RunResult> {
  return withSandbox(options, (box) => box.run(source, { timeoutMs: TIMEOUT_MS, ...options }));
}
