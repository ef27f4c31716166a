import { createSandbox, type Sandbox } from 'tidepool-sh';

let starting: Promise<Sandbox> | undefined;

/** The page's one sandbox. Examples run on copies of its files, so it stays empty. */
export function pageSandbox(): Promise<Sandbox> {
  if (!starting) {
    starting = createSandbox();
    starting.catch(() => (starting = undefined));
  }
  return starting;
}
