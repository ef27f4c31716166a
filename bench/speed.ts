// Our time over the reference's, on the same work.
import type { Browser } from 'playwright-core';
import { accessLog } from './data.ts';
import { measure, milliseconds, startTable, type Timing } from './measure.ts';
import { chromiumRunner, nativeRunner, nodeRunner, runOnJustBash } from './runners.ts';
import { WORKLOADS } from './workloads.ts';

const DIFFERS = 'other output';

function ratio(timing: Timing | undefined, reference: Timing): string {
  if (!timing) return 'over a minute';
  const times = timing.ms / reference.ms;
  return timing.stdout === reference.stdout ? times.toFixed(times < 10 ? 2 : 0) : DIFFERS;
}

/** Without a browser, only Node's column is measured. */
export async function benchSpeed(filter: string, browser: Browser | undefined): Promise<void> {
  const files = { 'big.log': accessLog(10), 'small.log': accessLog(3) };
  const native = nativeRunner(files);
  const ours = [await nodeRunner(files), ...(browser ? [await chromiumRunner(browser, files)] : [])];
  const row = startTable(
    'Work',
    'Reference',
    'Target',
    'Node',
    ...(browser ? ['Chromium', 'just-bash'] : []),
  );

  for (const work of WORKLOADS.filter(({ name }) => name.includes(filter))) {
    const [reference, ...timings] = await measure([native, ...ours].map((runner) => () => runner.run(work)));
    const cells = timings.map((timing) => ratio(timing, reference));
    if (cells.includes(DIFFERS)) process.exitCode = 1;
    if (browser) cells.push(work.lang === 'sh' ? ratio(runOnJustBash(work, files), reference) : '');
    const name = work.python ? 'CPython' : 'native';
    row(work.name, `${name}, ${milliseconds(reference.ms)}`, work.target ? `≤ ${work.target}` : '', ...cells);
  }
  for (const runner of [native, ...ours]) await runner.close();
}
