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

/** Steps into every statement. Each pause is its frames, innermost first, as `LINE:VALUE,VALUE`. */
export function pausesOf(source: string, lang: Tidepool.LanguageName): Promise<string[]> {
  return withSandbox({}, async (box) => {
    const pauses: string[] = [];
    const onPause = ({ frames }: Tidepool.DebugPause): void => {
      pauses.push(
        frames.map(({ line, variables }) => `${line}:${variables.map(({ value }) => value)}`).join(' '),
      );
      task.resume('in');
    };
    const task = box.start(source, { lang, debug: { onPause } });
    await task.finished;
    return pauses;
  });
}
