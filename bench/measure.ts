export interface Timing {
  readonly stdout: string;
  readonly ms: number;
}

const RUNS = 5;

export function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}

/** One run to warm up, and then the median of several. */
export async function measure(run: () => Promise<Timing> | Timing, runs = RUNS): Promise<Timing> {
  const { stdout } = await run();
  const times: number[] = [];
  for (let count = 0; count < runs; count++) times.push((await run()).ms);
  return { stdout, ms: median(times) };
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
