export interface Timing {
  readonly stdout: string;
  readonly ms: number;
}

const WARM_UPS = 2;
const RUNS = 7;

export function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}

/** Runs to warm up, and then the median of several. They take turns, so that a slow moment hits all alike. */
export async function measure(
  contenders: readonly (() => Promise<Timing>)[],
  runs = RUNS,
): Promise<Timing[]> {
  const timings = contenders.map((): Timing[] => []);
  for (let count = 0; count < WARM_UPS + runs; count++) {
    for (const [index, run] of contenders.entries()) timings[index].push(await run());
  }
  return timings.map((all) => ({
    stdout: all[0].stdout,
    ms: median(all.slice(WARM_UPS).map(({ ms }) => ms)),
  }));
}

/** A Markdown table, printed a row at a time. */
export function startTable(...headings: string[]): (...cells: string[]) => void {
  const row = (...cells: string[]): void =>
    console.log(`| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`);
  console.log();
  row(...headings);
  row(...headings.map(() => '---'));
  return row;
}

export const milliseconds = (ms: number): string => `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
