// Highlighting, completion and hover. In a command, sh's own editor does the work.
import { Callable } from '../../runtime/functions.ts';
import type { Value } from '../../runtime/values.ts';
import type { Analysis, Completion, Hover, Token } from '../../syntax/editing.ts';
import type { Span } from '../../syntax/span.ts';
import type { CompletionContext } from '../language.ts';
import { ALL_TOPICS } from '../sh/builtins/help-topics.ts';
import { analyze as analyzeShell } from '../sh/editor/analyze.ts';
import { complete as completeShell, hover as hoverShell } from '../sh/editor/complete.ts';
import type { Builtin } from './library/builtin.ts';
import { ARGV_HELP, FUNCTIONS } from './library/globals.ts';
import { METHODS } from './library/methods.ts';
import { type CommandLine, KEYWORDS } from './syntax/scanner.ts';
import { parse, type Parsed } from './syntax/statements.ts';
import { type Kind, kindOf, withArticle } from './values/values.ts';

export const SHELL_BUILTINS = ALL_TOPICS.map(({ name }) => name);

/** The name that ends a text, and any receiver's last name or character before it. */
const NAME_AT_END = /(?:(\w+|\S)\.)?([A-Za-z_]\w*)?$/;
const LOOKBEHIND = 200;

function shifted<T extends Span>(span: T, by: number): T {
  return { ...span, start: span.start + by, end: span.end + by };
}

/** The line as sh would see it, with a plain word of the same length for each insertion. */
function shellText(text: string, { start, end, insertions }: CommandLine): string {
  let masked = '';
  for (const insertion of insertions) {
    masked +=
      text.slice(start + masked.length, insertion.start) + '.'.repeat(insertion.end - insertion.start);
  }
  return masked + text.slice(start + masked.length, end);
}

function shellTokens(text: string, line: CommandLine): Token[] {
  let next = 0;
  return analyzeShell(shellText(text, line)).tokens.flatMap((found) => {
    const token = shifted(found, line.start);
    const pieces: Token[] = [];
    let { start } = token;
    for (; next < line.insertions.length && line.insertions[next].start < token.end; next++) {
      pieces.push({ ...token, start, end: line.insertions[next].start });
      start = Math.max(start, line.insertions[next].end);
      if (start > token.end) break;
    }
    // A name that is put together cannot be looked up.
    const kind = token.kind === 'command' && pieces.length > 0 ? 'argument' : token.kind;
    return [...pieces, { ...token, start }]
      .filter((piece) => piece.start < piece.end)
      .map((piece) => ({ ...piece, kind }));
  });
}

export function analyze(text: string): Analysis {
  const { tokens, diagnostics, commandLines } = parse(text);
  const all = [...tokens, ...commandLines.flatMap((line) => shellTokens(text, line))];
  all.sort((left, right) => left.start - right.start);
  // A malformed insertion may have been read past its end.
  const apart: Token[] = [];
  for (const token of all) if (token.start >= (apart.at(-1)?.end ?? 0)) apart.push(token);
  return { tokens: apart, diagnostics };
}

/** The command in whose shell text the offset is. */
function commandAt({ commandLines }: Parsed, text: string, offset: number): CommandLine | undefined {
  const line = commandLines.find(({ start, end }) => start <= offset && offset <= end);
  const isInside = ({ start, end }: Span): boolean =>
    start < offset && (offset < end || text[end - 1] !== '}');
  return line?.insertions.some(isInside) ? undefined : line;
}

function itemFor({ name, signature }: Builtin, kind: Completion['kind']): Completion {
  return { text: name, kind, description: signature };
}

/** The methods that may follow a receiver that ends in this name or character. */
function methodsAfter(receiver: string, known: ReadonlyMap<string, Value>): [Kind, Builtin][] {
  const value = /["']/.test(receiver) ? '' : known.get(receiver);
  return [...METHODS].flatMap(([kind, methods]) =>
    value === undefined || kindOf(value) === kind
      ? Array.from(methods.values(), (method): [Kind, Builtin] => [kind, method])
      : [],
  );
}

/** `known` holds a session's variables. */
export function complete(
  text: string,
  offset: number,
  known: ReadonlyMap<string, Value> = new Map(),
): CompletionContext | undefined {
  const parsed = parse(text);
  const line = commandAt(parsed, text, offset);
  if (line) {
    const context = completeShell(shellText(text, line), offset - line.start);
    return context && { ...context, span: shifted(context.span, line.start) };
  }
  const token = parsed.tokens.find(({ start, end }) => start < offset && offset <= end);
  if (token?.kind === 'string' || token?.kind === 'comment') return undefined;

  const [, receiver, name = ''] =
    NAME_AT_END.exec(text.slice(Math.max(0, offset - LOOKBEHIND), offset)) ?? [];
  const span = { start: offset - name.length, end: offset };
  if (receiver)
    return { span, items: methodsAfter(receiver, known).map(([, method]) => itemFor(method, 'member')) };
  const items = [
    ...Array.from(FUNCTIONS.values(), (builtin) => itemFor(builtin, 'function')),
    ...Array.from(parsed.declared, ([declared, kind]): Completion => ({
      text: declared,
      kind,
    })),
    ...Array.from(new Map([['argv', null], ...known]), ([held, value]): Completion => ({
      text: held,
      kind: value instanceof Callable ? 'function' : 'variable',
    })),
    ...Array.from(KEYWORDS, (keyword): Completion => ({ text: keyword, kind: 'keyword' })),
  ];
  return { span, items };
}

export function hover(text: string, offset: number): Hover | undefined {
  const parsed = parse(text);
  const line = commandAt(parsed, text, offset);
  if (line) {
    const found = hoverShell(shellText(text, line), offset - line.start);
    return found && { ...found, span: shifted(found.span, line.start) };
  }
  const token = parsed.tokens.find(({ start, end }) => start <= offset && offset < end);
  if (!token) return undefined;
  const span = { start: token.start, end: token.end };
  const name = text.slice(span.start, span.end);
  if (token.kind === 'member') {
    const methods = methodsAfter(text.charAt(span.start - 2).replace(/\w/, ''), new Map()).filter(
      ([, method]) => method.name === name,
    );
    const help = methods.map(([kind, method]) => `On ${withArticle(kind)}: ${method.help}`).join('\n');
    return methods.length > 0 ? { span, title: methods[0][1].signature, text: help } : undefined;
  }
  if (token.kind === 'string' || parsed.declared.has(name)) return undefined;
  if (name === 'argv') return { span, title: name, text: ARGV_HELP };
  const builtin = FUNCTIONS.get(name);
  return builtin && { span, title: builtin.signature, text: builtin.help };
}
