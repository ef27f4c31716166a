/** Options for fast-check: a fixed seed and a quick run, unless FUZZ_SEED and FUZZ_RUNS ask for others. */
export function fuzzOptions(runs: number): { readonly seed: number; readonly numRuns: number } {
  return { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? runs) };
}
