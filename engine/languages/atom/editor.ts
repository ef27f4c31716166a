// Highlighting, completion and hover. At a prompt they also know the session's bindings.
import type { Value } from '../../runtime/values.ts';
import type { Analysis, Completion, Hover, Token, TokenKind } from '../../syntax/editing.ts';
import type { CompletionContext } from '../language.ts';
import { LIBRARY } from './library/library.ts';
import { Builtin, Closure } from './machine/functions.ts';
import { type AtomToken, KEYWORDS, stringValue, tokenize } from './syntax/lexer.ts';
import { parse } from './syntax/parser.ts';
import { Callable, Table } from './values/values.ts';

type Bindings = ReadonlyMap<string, Value>;

const NO_BINDINGS: Bindings = new Map();
const OPENERS = ['(', '[', '{'];
const CLOSERS = [')', ']', '}'];

const isQuote = (token: AtomToken | undefined): boolean => token?.text === "'" || token?.text === '`';

/** The names that the text binds anywhere: by `:=`, `fn`, `macro` or `for`, or as parameters. */
function namesBoundIn(tokens: readonly AtomToken[]): Set<string> {
  const names = new Set<string>();
  let inHeader = false;
  tokens.forEach(({ kind, text }, index) => {
    if (['fn', 'macro', 'for', '\\'].includes(text)) inHeader = true;
    else if (kind !== 'symbol') inHeader &&= text === '(' || text === ',';
    else if (inHeader || [':=', '->'].includes(tokens[index + 1].text)) names.add(text);
  });
  return names;
}

/** For each token that is directly among a command's arguments, the index of that command's quote. */
function commandsOf(tokens: readonly AtomToken[]): (number | undefined)[] {
  const open: (number | undefined)[] = [undefined];
  return tokens.map((token, index) => {
    const command = open[open.length - 1];
    if (OPENERS.includes(token.text)) open.push(undefined);
    else if (CLOSERS.includes(token.text) && open.length > 1) open.pop();
    else if (token.text === ';' || isQuote(token)) open[open.length - 1] = isQuote(token) ? index : undefined;
    return command;
  });
}

export function analyze(text: string, bindings = NO_BINDINGS): Analysis {
  const { tokens, diagnostics } = parse(text);
  const bound = namesBoundIn(tokens);
  const commands = commandsOf(tokens);
  const symbolKind = (name: string, index: number): TokenKind => {
    const [before, after] = [tokens[index - 1]?.text, tokens[index + 1]];
    const isBound = bound.has(name) || bindings.has(name) || name === 'CWD';
    if (before === '@') return 'member';
    if (isQuote(after)) return isBound || LIBRARY.has(name) ? 'function' : 'command';
    if (commands[index] !== undefined && !isBound && after.text !== '@')
      return name.startsWith('-') ? 'option' : 'argument';
    return after.text === '(' ? 'function' : 'variable';
  };
  const kindOf = ({ kind, text: spelling }: AtomToken, index: number): TokenKind | undefined => {
    if (kind === 'symbol') return symbolKind(spelling, index);
    if (kind === 'int' || kind === 'float' || ['nil', 'true', 'truth', 'false'].includes(spelling))
      return 'number';
    if (kind === 'punctuation') return [...OPENERS, ...CLOSERS].includes(spelling) ? 'bracket' : 'operator';
    if (kind === 'keyword' || kind === 'comment') return kind;
    return spelling.startsWith('"') ? 'string' : undefined;
  };
  const highlighted = tokens.flatMap((token, index): Token[] => {
    const kind = kindOf(token, index);
    return kind ? [{ start: token.start, end: token.end, kind }] : [];
  });
  return { tokens: highlighted, diagnostics };
}

/** The value of the `a@b@c` that ends at a token, as far as it is known without running anything. */
function valueAt(tokens: readonly AtomToken[], last: number, bindings: Bindings): Value | undefined {
  let first = last;
  while (first >= 2 && tokens[first - 1].text === '@') first -= 2;
  const name = tokens[first]?.text;
  let value = bindings.get(name) ?? LIBRARY.get(name)?.shape;
  for (let index = first + 2; index <= last; index += 2) {
    value = value instanceof Table ? value.entries.get(tokens[index].text) : undefined;
  }
  return value;
}

function itemFor(text: string, value: Value, otherwise: Completion['kind']): Completion {
  const description = value instanceof Builtin || value instanceof Closure ? value.signature : undefined;
  return { text, kind: value instanceof Callable ? 'function' : otherwise, description };
}

function wordOf({ kind, text }: AtomToken): string {
  if (kind === 'string') return stringValue(text);
  return text.startsWith('"') ? stringValue(`${text}"`) : text;
}

export function complete(
  text: string,
  offset: number,
  bindings = NO_BINDINGS,
): CompletionContext | undefined {
  const tokens = tokenize(text.slice(0, offset));
  const last = tokens.at(-2);
  const touches = last?.end === offset;
  if (touches && last.kind === 'comment') return undefined;
  const isWord = touches && (last.kind !== 'punctuation' || ['-', '/', '*'].includes(last.text));
  const index = tokens.length - (isWord ? 2 : 1);
  const current = tokens[index];
  const span = { start: current.start, end: offset };

  if (tokens[index - 1]?.text === '@') {
    const table = valueAt(tokens, index - 2, bindings);
    const items =
      table instanceof Table ? table.sorted.map(([key, value]) => itemFor(key, value, 'member')) : [];
    return { span, items };
  }
  const own = [
    ...[...bindings].map(([name, value]) => itemFor(name, value, 'variable')),
    ...[...namesBoundIn(tokenize(text)), 'CWD'].map((name) => itemFor(name, null, 'variable')),
  ];
  const quote = commandsOf(tokens)[index];
  if (quote) {
    const words = [tokens[quote - 1], ...tokens.slice(quote + 1, index + 1)].map(wordOf);
    return { span, items: isWord ? own : [], words };
  }
  if (current.text.startsWith('"')) return undefined;
  const items = [
    ...own,
    ...[...LIBRARY].map(([name, { shape }]) => itemFor(name, shape, 'variable')),
    ...[...KEYWORDS].map((name): Completion => ({ text: name, kind: 'keyword' })),
  ];
  const startsStatement = index === 0 || [';', '{'].includes(tokens[index - 1].text);
  return { span, items, words: startsStatement ? [current.text] : undefined };
}

export function hover(text: string, offset: number): Hover | undefined {
  const tokens = tokenize(text);
  const index = tokens.findIndex(
    ({ kind, start, end }) => kind === 'symbol' && start <= offset && offset < end,
  );
  if (index < 0) return undefined;
  const { start, end, text: name } = tokens[index];
  const isMember = tokens[index - 1]?.text === '@';
  if (!isMember && namesBoundIn(tokens).has(name)) return undefined;
  const value = valueAt(tokens, index, NO_BINDINGS);
  if (value instanceof Builtin) return { span: { start, end }, title: value.signature, text: value.help };
  const help = isMember ? undefined : LIBRARY.get(name)?.help;
  return help === undefined ? undefined : { span: { start, end }, title: name, text: help };
}
