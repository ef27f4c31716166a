// Highlighting, completion and hover. At a prompt they also know the session's names and jobs.
import type { Job } from '../../kernel/jobs.ts';
import type { Analysis, Completion, Hover, Token } from '../../syntax/editing.ts';
import type { CompletionContext } from '../language.ts';
import { OPERATORS } from './operators/operators.ts';
import { BUILTINS } from './running/builtins.ts';
import { PROVIDED } from './running/words.ts';
import { KEYWORDS } from './syntax/scanner.ts';
import { parse } from './syntax/statements.ts';

export type Names = ReadonlyMap<string, 'variable' | 'function'>;

const NO_NAMES: Names = new Map();
/** Put at the cursor, so that the parser finds a word there even if none has been started. */
const CURSOR = '\0';
/** Stands for the command where only a path fits. */
const PATH_ONLY = ':';
const REFERENCE_AT_END = /(?<=^|[\s([{,=#;|&<>]|\.\.)(?:[~^`%]\w*|\*[A-Za-z_]\w*)$/;
const OPERATOR_AT_END = /(?<=^|[\s({=;|&])@\w*$/;
const LOOKBEHIND = 200;

export function analyze(text: string, earlier = NO_NAMES): Analysis {
  const { tokens, diagnostics, bound } = parse(text);
  const refine = (token: Token): Token => {
    const spelling = text.slice(token.start, token.end);
    const isFunction =
      token.kind === 'command'
        ? bound.has(spelling) || earlier.get(spelling) === 'function'
        : token.kind === 'argument' && OPERATORS.has(spelling);
    return isFunction ? { ...token, kind: 'function' } : token;
  };
  return { tokens: tokens.map(refine), diagnostics };
}

function withoutQuotes(word: string): string {
  return word.replace(/'([^']*)'?|"([^"]*)"?|\\([^])/g, '$1$2$3');
}

function references(sigil: string, names: Names, jobs: readonly Job[]): Completion[] {
  const provided = [...PROVIDED].filter(([, each]) => each.sigil === sigil.replace('*', '^'));
  return [
    ...Array.from(names, ([name, kind]): Completion => ({ text: sigil + name, kind })),
    ...provided.map(([name, { help }]): Completion => ({
      text: sigil + name,
      kind: 'variable',
      description: help,
    })),
    ...(sigil === '%' ? jobs : []).map(({ id, text }): Completion => ({
      text: `%${id}`,
      kind: 'job',
      description: text,
    })),
  ];
}

function stageStarters(names: Names): Completion[] {
  const functions = [...names].filter(([, kind]) => kind === 'function');
  return [
    // A function is called like a command, with a blank after its name.
    ...functions.map(([text]): Completion => ({ text, kind: 'command' })),
    ...Array.from(BUILTINS, ([text, { help }]): Completion => ({ text, kind: 'command', description: help })),
    ...Array.from(KEYWORDS, (text): Completion => ({ text, kind: 'keyword' })),
  ];
}

export function complete(
  text: string,
  offset: number,
  earlier = NO_NAMES,
  jobs: readonly Job[] = [],
): CompletionContext | undefined {
  const before = text.slice(0, offset);
  const { tokens, lastWord } = parse(before + CURSOR);
  if (tokens.at(-1)?.kind === 'comment') return undefined;
  const names = new Map([...earlier, ...parse(text).bound]);
  const replacing = (written: string, items: Completion[]): CompletionContext => ({
    span: { start: offset - written.length, end: offset },
    items,
  });

  const reference = REFERENCE_AT_END.exec(before.slice(-LOOKBEHIND))?.[0];
  if (reference) return replacing(reference, references(reference[0], names, jobs));
  const operator = OPERATOR_AT_END.exec(before.slice(-LOOKBEHIND))?.[0];
  if (operator)
    return replacing(
      operator,
      Array.from(OPERATORS, ([name, { usage }]) => ({ text: name, kind: 'command', description: usage })),
    );
  if (!lastWord) return undefined;

  const written = before.slice(lastWord.start);
  const leading = lastWord.earlier
    ?.filter(({ end }) => end <= lastWord.start)
    .map(({ start, end }) => text.slice(start, end));
  const words = [...(leading ?? [PATH_ONLY]), written].map(withoutQuotes);
  return { ...replacing(written, words.length === 1 ? stageStarters(names) : []), words };
}

export function hover(text: string, offset: number): Hover | undefined {
  const token = analyze(text).tokens.find(({ start, end }) => start <= offset && offset < end);
  if (!token) return undefined;
  const span = { start: token.start, end: token.end };
  const spelling = text.slice(span.start, span.end);
  const provided = token.kind === 'variable' ? PROVIDED.get(spelling.slice(1)) : undefined;
  if (provided && spelling[0].replace('*', '^') === provided.sigil)
    return { span, title: spelling, text: provided.help };
  const own =
    token.kind === 'command'
      ? BUILTINS.get(spelling)
      : token.kind === 'function'
        ? OPERATORS.get(spelling)
        : undefined;
  return own && { span, title: own.usage, text: own.help };
}
