const ANY_LINES = '...';

/** Output as the lines of a fence. Markdown cannot hold a CR or a NUL, nor say whether the last line ended. */
export function outputLines(output: string): string[] {
  const lines = output.replaceAll('\0', '\ufffd').split(/\r\n|\r|\n/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

/** Whether output is what a fence records, where a line of `...` matches any lines, or none. */
export function matchesOutput(recorded: readonly string[], output: string): boolean {
  const lines = outputLines(output);
  let wanted = 0;
  let at = 0;
  // After a mismatch the latest `...` takes one more line; earlier ones never need to.
  let retry: { readonly wanted: number; at: number } | undefined;
  while (at < lines.length) {
    if (recorded[wanted] === ANY_LINES) {
      retry = { wanted: ++wanted, at };
    } else if (recorded[wanted] === lines[at]) {
      wanted++;
      at++;
    } else if (retry) {
      wanted = retry.wanted;
      at = ++retry.at;
    } else {
      return false;
    }
  }
  return recorded.slice(wanted).every((line) => line === ANY_LINES);
}
