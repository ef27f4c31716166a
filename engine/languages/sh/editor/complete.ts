// What stands at the cursor, worked out from the parser's tokens for the text before it.
import type { Completion, Hover } from '../../../syntax/editing.ts';
import type { CompletionContext } from '../../language.ts';
import { ALL_TOPICS, findTopic } from '../builtins/help-topics.ts';
import { RESERVED_WORDS } from '../syntax/names.ts';
import { analyze } from './analyze.ts';

const COMMON_VARIABLES = ['HOME', 'IFS', 'OLDPWD', 'PATH', 'PIPESTATUS', 'PWD', 'RANDOM', 'SECONDS', 'USER'];
const VARIABLE_START = /(?<=\$\{?[#!]?)(?:[A-Za-z_]\w*)?$/;
const ASSIGNMENT = /^[A-Za-z_]\w*\+?=/;

/** Stands for the command where only a path fits, as after a redirection. */
export const PATH_ONLY = ':';

interface Place {
  /** Where each word of the current command starts and ends. */
  words: [start: number, end: number][];
  /** The word that a redirection takes. */
  target?: number;
}

export function withoutQuotes(word: string): string {
  return word.replace(
    /\\([^])|'([^']*)'?|"((?:[^"\\]|\\[^])*)"?/g,
    (_, escaped, single, double) => escaped ?? single ?? double,
  );
}

/** Gives nothing inside a comment. */
function placeAtEnd(text: string): Place | undefined {
  const outer: Place[] = [];
  let place: Place = { words: [] };
  let previousEnd = 0;
  const extend = (start: number, end: number): void => {
    if (/(?<!\\)\n/.test(text.slice(previousEnd, start))) place = { words: [] };
    const last = place.words.at(-1);
    if (last?.[1] === start) last[1] = end;
    else place.words.push([start, end]);
  };
  for (const { kind, start, end } of analyze(text).tokens) {
    const written = text.slice(start, end);
    if (kind === 'comment' && end === text.length) return undefined;
    if (kind === 'operator' && /[<>]/.test(written)) place.target = place.words.length;
    else if (kind === 'bracket' && written === '(') {
      extend(start, end);
      outer.push(place);
      place = { words: [] };
    } else if (kind === 'bracket' && written === ')') {
      place = outer.pop() ?? { words: [] };
      const last = place.words.at(-1);
      if (last) last[1] = end;
    } else if (
      (kind === 'keyword' && end < text.length) ||
      (/operator|bracket/.test(kind) && /^[|&;(){}]/.test(written))
    ) {
      place = { words: [] };
    } else if (kind !== 'comment') extend(start, end);
    previousEnd = end;
  }
  extend(text.length, text.length);
  return place;
}

/** The current command as it is written, from its name to the end of `text`, and its words. */
export function writtenCommand(text: string): { line: string; words: string[] } {
  const spans = placeAtEnd(text)?.words ?? [];
  const words = spans.map(([start, end]) => text.slice(start, end));
  const first = Math.max(
    0,
    words.findIndex((word) => !ASSIGNMENT.test(word)),
  );
  return { line: text.slice(spans.at(first)?.[0]), words: words.slice(first) };
}

function namesIn(text: string, kind: 'variable' | 'function', offset: number): string[] {
  const tokens = analyze(text).tokens.filter((token) => token.kind === kind && token.end !== offset);
  return tokens.flatMap(
    ({ start, end }) => text.slice(start, end).match(kind === 'variable' ? /[A-Za-z_]\w*/g : /.+/) ?? [],
  );
}

function builtinOptions(name: string): Completion[] {
  const lines = findTopic(name)?.page.matchAll(/^ +((-\w)(?: [A-Z]+)?) {2,}(.*)$/gm) ?? [];
  return Array.from(lines, ([, label, text, description]) => ({ text, label, description, kind: 'option' }));
}

/** `variables` are those of a running shell. */
export function complete(
  text: string,
  offset: number,
  variables: Iterable<string> = COMMON_VARIABLES,
): CompletionContext | undefined {
  const before = text.slice(0, offset);
  const place = placeAtEnd(before);
  if (!place) return undefined;
  const variable = VARIABLE_START.exec(before.slice(-200))?.[0];
  if (variable !== undefined) {
    const names = new Set([...variables, ...namesIn(text, 'variable', offset)]);
    const isInBraces = /\{[#!]?$/.test(before.slice(0, offset - variable.length).slice(-2));
    const closer = isInBraces && /^(?:$|[\s"])/.test(text.slice(offset, offset + 1)) ? '}' : '';
    const items = Array.from(names, (name): Completion => ({
      text: name + closer,
      label: name,
      kind: 'variable',
    }));
    return { span: { start: offset - variable.length, end: offset }, items };
  }
  const written = place.words.map(([start, end]) => before.slice(start, end));
  const current = written[written.length - 1];
  const span = { start: offset - current.length, end: offset };
  const first = written.findIndex((word) => !ASSIGNMENT.test(word));
  if (first < 0 || place.target === written.length - 1) {
    const lead = first < 0 ? current.indexOf('=') + 1 : 0;
    return {
      span: { ...span, start: span.start + lead },
      items: [],
      words: [PATH_ONLY, withoutQuotes(current.slice(lead))],
    };
  }
  const words = written.slice(first).map(withoutQuotes);
  if (words.length > 1)
    return { span, words, items: current.startsWith('-') ? builtinOptions(words[0]) : [] };
  const items: Completion[] = [
    ...ALL_TOPICS.map(({ name, summary }): Completion => {
      return { text: name, kind: RESERVED_WORDS.has(name) ? 'keyword' : 'command', description: summary };
    }),
    ...['do', 'done', 'elif', 'else', 'esac', 'fi', 'then'].map((name): Completion => ({
      text: name,
      kind: 'keyword',
    })),
    ...namesIn(text, 'function', offset).map((name): Completion => ({ text: name, kind: 'function' })),
  ];
  return { span, words, items };
}

export function hover(text: string, offset: number): Hover | undefined {
  const token = analyze(text).tokens.find(({ start, end }) => start <= offset && offset < end);
  if (!token) return undefined;
  const span = { start: token.start, end: token.end };
  const word = text.slice(span.start, span.end);
  if (token.kind === 'option') {
    const options = builtinOptions(complete(text, span.end)?.words?.[0] ?? '');
    const lines = options
      .filter((option) => word.includes(option.text[1]))
      .map((option) => `${option.label}: ${option.description}`);
    return lines.length > 0 ? { span, title: word, text: lines.join('\n') } : undefined;
  }
  const topic = token.kind === 'command' || token.kind === 'keyword' ? findTopic(word) : undefined;
  return topic && { span, title: topic.usage, text: topic.summary };
}
