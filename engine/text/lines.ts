/** A text with CRs and no newline at all was saved with CR as its line end. */
export function lineEndOf(text: string): string {
  return text.includes('\n') ? '\n' : '\r';
}

/** Without their line ends. */
export function splitLines(text: string): string[] {
  const lines = text.split(lineEndOf(text));
  if (lines.at(-1) === '') lines.pop();
  return text.includes('\r') ? lines.map(withoutReturn) : lines;
}

export function withoutReturn(line: string): string {
  return line.endsWith('\r') ? line.slice(0, -1) : line;
}

/** What capturing a command's output leaves of it. */
export function withoutFinalNewlines(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\n') end--;
  return text.slice(0, end);
}
