import { textWidth } from '../text/width.ts';
import type { Source, Span } from './span.ts';

/** A problem in a script, as data: the terminal and the editor both show these. */
export interface Diagnostic {
  readonly message: string;
  readonly span: Span;
  /** What to try. */
  readonly hint?: string;
  /** An error unless it says otherwise. Warnings show in the editor and stop nothing. */
  readonly severity?: 'error' | 'warning';
  /** True when more input could fix it, so a prompt should ask for another line. */
  readonly incomplete?: boolean;
}

/** How deep any parser nests before it gives up: far above real scripts, and well within the host's stack. */
export const MAX_NESTING = 200;

/** How much of a long line is shown on each side of the place. */
const CONTEXT = 100;

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity !== 'warning';
}

export function nestedTooDeeply(span: Span): Diagnostic {
  return {
    message: `nesting is deeper than the limit of ${MAX_NESTING} levels`,
    span,
    hint: 'move the inner parts into variables or functions',
  };
}

/** `name:LINE:COL: message`, the source line, a caret under the place, and the hint. Ends in a newline. */
export function renderDiagnostic(source: Source, diagnostic: Diagnostic): string {
  const start = Math.min(diagnostic.span.start, source.text.length);
  const { line, column } = source.positionAt(start);
  const whole = source.lineSpan(line);
  const from = Math.max(whole.start, start - CONTEXT);
  const to = Math.min(whole.end, start + CONTEXT);
  const show = (left: number, right: number): string => source.text.slice(left, right).replaceAll('\t', '  ');

  const before = (from > whole.start ? '…' : '') + show(from, start);
  const after = show(start, to) + (to < whole.end ? '…' : '');
  const carets = '^'.repeat(Math.max(1, textWidth(show(start, Math.min(diagnostic.span.end, to)))));
  const label = isError(diagnostic) ? '' : 'warning: ';
  const lines = [
    `${source.name}:${line}:${column}: ${label}${diagnostic.message}`,
    `  ${before}${after}`.trimEnd(),
    `  ${' '.repeat(textWidth(before))}${carets}`,
  ];
  if (diagnostic.hint) lines.push(`  hint: ${diagnostic.hint}`);
  return `${lines.join('\n')}\n`;
}
