// Language blocks: `{# …}`, `{#name …}` and `{#!interpreter; …}`.
import type { CommandShape } from './ast.ts';
import type { Scanner } from './scanner.ts';

const HEADER = /\{#(?:!([^;\n]*);?|([\w.+-]*)(?:;|(?=[\s}]|$)))/y;
/** What hides braces: an escaped character, or a pair of quotes on one line. */
const HIDDEN_OR_BRACE = /\\[^]|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|[{}]/g;
const SHELLS = ['sh', 'bash', 'posix'];

function closingBrace(text: string, from: number): number {
  let depth = 1;
  HIDDEN_OR_BRACE.lastIndex = from;
  for (let match = HIDDEN_OR_BRACE.exec(text); match; match = HIDDEN_OR_BRACE.exec(text)) {
    if (match[0] === '{') depth++;
    else if (match[0] === '}' && --depth === 0) return match.index;
  }
  return -1;
}

function dedent(body: string): string {
  const lines = body.split('\n');
  let common: string | undefined;
  for (const line of lines) {
    if (line.trim() === '') continue;
    common ??= /^[ \t]*/.exec(line)?.[0] ?? '';
    while (!line.startsWith(common)) common = common.slice(0, -1);
  }
  const indent = common ?? '';
  return lines.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line)).join('\n');
}

/** Starts at `{#`. */
export function readBlock(scanner: Scanner): CommandShape {
  const { text, at: start } = scanner;
  HEADER.lastIndex = start;
  const header = HEADER.exec(text);
  if (!header) {
    scanner.fail(
      'syntax error: this block has no valid header',
      start,
      start + 2,
      'write {# …} or {#name …}',
    );
  }
  const runner = header[1]?.split(/[ \t]+/).filter(Boolean) ?? (header[2] || 'egg');
  if (runner.length === 0) {
    scanner.fail('syntax error: this block names no interpreter', start, start + 3, 'write {#!/path; …}');
  }
  scanner.take(header[0].length, 'keyword');
  const bodyStart = scanner.at;
  const close = closingBrace(text, bodyStart);
  scanner.at = close < 0 ? text.length : close;
  const isShell = typeof runner === 'string' && SHELLS.includes(runner);
  scanner.observations?.deferred.push({ start: bodyStart, end: scanner.at, isShell });
  if (close < 0) scanner.unclosed('{#', start, '}');
  scanner.take(1, 'keyword');

  let end = close;
  while (end > bodyStart && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--;
  const written = text.slice(bodyStart, end).replace(/^[ \t]+/, '');
  const ownLine = written.startsWith('\n');
  const body = ownLine ? dedent(written.slice(1)) : written;
  return {
    type: 'block',
    text: text.slice(start, scanner.at),
    runner,
    body: body.endsWith('\n') ? body : `${body}\n`,
    bodyLine: scanner.lineAt(start) + (ownLine ? 1 : 0),
  };
}
