// Highlighting, completion and hover, from the compiler's own tokens and names.
import type { Analysis, Completion, Hover, Token, TokenKind } from '../../syntax/editing.ts';
import { Source, type Span } from '../../syntax/span.ts';
import type { CompletionContext } from '../language.ts';
import { STANDARD_COMMANDS } from './check/builtins.ts';
import type { Callable, Declarations } from './check/context.ts';
import { visibleAt } from './check/program.ts';
import { examine, type Examined } from './compile.ts';
import { Naming } from './emit/script.ts';
import { KEYWORDS, type YokToken } from './syntax/lexer.ts';

function examineText(text: string, earlier?: Declarations): Examined {
  // Checking leaves marks on the variables that it meets, which text that is only being typed must not do.
  return examine(new Source('', text), structuredClone(earlier));
}

function stringTokens(token: YokToken): Token[] {
  const inner: Token[] = (token.escapes ?? []).map((span) => ({ ...span, kind: 'escape' }));
  for (const part of token.parts ?? []) {
    if (typeof part === 'string') continue;
    const { start, end } = part;
    inner.push(
      { start: start - 1, end: start, kind: 'escape' },
      { start, end, kind: 'variable' },
      { start: end, end: end + 1, kind: 'escape' },
    );
  }
  const tokens: Token[] = [];
  let at = token.start;
  for (const piece of inner.sort((a, b) => a.start - b.start)) {
    if (at < piece.start) tokens.push({ start: at, end: piece.start, kind: 'string' });
    tokens.push(piece);
    at = piece.end;
  }
  return [...tokens, { start: at, end: token.end, kind: 'string' }];
}

function callableAt(examined: Examined, index: number): Callable | undefined {
  const token = examined.tokens[index];
  if (token.kind !== 'name' || examined.references.has(token.start)) return undefined;
  const name = token.text;
  const standard = STANDARD_COMMANDS.includes(name)
    ? ({ kind: 'command', name, program: name } as const)
    : undefined;
  return examined.declarations.callables.get(name) ?? standard;
}

function kindOf(examined: Examined, index: number): TokenKind | undefined {
  const { kind, text } = examined.tokens[index];
  switch (kind) {
    case 'name': {
      const callable = callableAt(examined, index);
      if (callable?.kind === 'command' && callable.program === text) return 'command';
      return callable || examined.tokens[index + 1].text === '(' ? 'function' : 'variable';
    }
    case 'keyword':
      return 'keyword';
    case 'atom':
      return /^:?(-?\d+|true|false)$/.test(text) ? 'number' : 'string';
    case 'symbol':
      return '()[]{}'.includes(text) ? 'bracket' : 'operator';
    case 'pattern':
    case 'sh':
      return 'string';
    default:
      return /^["'{]/.test(text) ? 'string' : undefined;
  }
}

export function analyze(text: string, earlier?: Declarations): Analysis {
  const examined = examineText(text, earlier);
  const tokens = examined.tokens.flatMap((token, index): Token[] => {
    const comments = token.comments.map(({ start, end }): Token => ({ start, end, kind: 'comment' }));
    if (token.kind === 'string') return [...comments, ...stringTokens(token)];
    const kind = kindOf(examined, index);
    return kind ? [...comments, { start: token.start, end: token.end, kind }] : comments;
  });
  return { tokens, diagnostics: examined.diagnostics };
}

function signatureOf(name: string, callable: Callable): string {
  if (callable.kind === 'builtin') return callable.builtin.signature;
  if (callable.kind === 'command') return `the command ${callable.program}`;
  const { kind, parameters } = callable.definition;
  return `${kind} ${name}(${parameters.map((parameter) => parameter.text).join(', ')})`;
}

function holds({ start, end }: Span, offset: number): boolean {
  return start < offset && offset <= end;
}

export function complete(
  text: string,
  offset: number,
  earlier?: Declarations,
): CompletionContext | undefined {
  const { tokens, program, declarations } = examineText(text, earlier);
  if (tokens.some((token) => token.comments.some((comment) => holds(comment, offset)))) return undefined;
  let start = offset;
  while (start > 0 && /\w/.test(text[start - 1])) start--;
  const span = { start, end: offset };
  const variables = [...(earlier?.globals.values() ?? []), ...visibleAt(program.variables, offset)].map(
    ({ name }): Completion => ({ text: name.text, kind: 'variable' }),
  );

  const token = tokens.find((candidate) => holds(candidate, offset));
  if (token && !['name', 'keyword', 'symbol'].includes(token.kind)) {
    return token.text.startsWith('"') && text[start - 1] === '{' ? { span, items: variables } : undefined;
  }
  if (/(^|\n)\s*use\s*\{[^}]*$/.test(text.slice(Math.max(0, start - 2000), start))) {
    return { span, items: [], words: [text.slice(start, offset)] };
  }
  const callables = [...declarations.callables].map(([name, callable]): Completion => ({
    text: name,
    kind: callable.kind === 'command' ? 'command' : 'function',
    description: signatureOf(name, callable),
  }));
  const commands = STANDARD_COMMANDS.map((name): Completion => ({ text: name, kind: 'command' }));
  const keywords = [...KEYWORDS].map((name): Completion => ({ text: name, kind: 'keyword' }));
  return { span, items: [...variables, ...callables, ...commands, ...keywords] };
}

/** The comment lines directly above an offset's line. */
function commentAbove(text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n').slice(0, -1);
  const comments = lines.slice(lines.findLastIndex((line) => !/^\s*#(?!!)/.test(line)) + 1);
  return comments.map((line) => line.replace(/^\s*#\s?/, '')).join('\n');
}

export function hover(text: string, offset: number): Hover | undefined {
  const examined = examineText(text);
  for (const [start, variable] of examined.references) {
    const span = { start, end: start + variable.name.text.length };
    if (!holds(span, offset + 1)) continue;
    const inSh = new Naming().add(examined.program).variables.of(variable);
    return {
      span,
      title: `${variable.exported ? 'super' : 'let'} ${variable.name.text}`,
      text: `In sh: $${inSh}`,
    };
  }
  const index = examined.tokens.findIndex((token) => holds(token, offset + 1));
  const callable = index < 0 ? undefined : callableAt(examined, index);
  if (!callable || callable.kind === 'command') return undefined;
  const { start, end, text: name } = examined.tokens[index];
  const help =
    callable.kind === 'builtin' ? callable.builtin.help : commentAbove(text, callable.definition.name.start);
  return { span: { start, end }, title: signatureOf(name, callable), text: help };
}
