// POSIX extended regular expressions, with GNU's escapes, on top of the host's RegExp.
import { codePointSource, readBracket } from './bracket.ts';

/** Its message is worded as the C library words it. */
export class RegexSyntaxError extends Error {}

const WORD = '[\\p{Alphabetic}\\p{Nd}_]';
const WORD_START = `(?<!${WORD})(?=${WORD})`;
const WORD_END = `(?<=${WORD})(?!${WORD})`;
const CLASS_ESCAPES = new Map([
  ['w', WORD],
  ['W', `[^${WORD.slice(1)}`],
  ['s', '\\s'],
  ['S', '\\S'],
]);
const ANCHOR_ESCAPES = new Map([
  ['<', WORD_START],
  ['>', WORD_END],
  ['b', `(?:${WORD_START}|${WORD_END})`],
  ['B', `(?!${WORD_START}|${WORD_END})`],
  ['`', '^'],
]);
const INTERVAL = /\{(\d*)(,?)(\d*)\}/y;
const MOST_REPEATS = 32767;
const DEEPEST_GROUP = 200;

function readInterval(source: string, at: number): { text: string; end: number } {
  INTERVAL.lastIndex = at;
  const match = INTERVAL.exec(source);
  if (!match && !source.includes('}', at)) throw new RegexSyntaxError('Unmatched { or \\{');
  if (!match || match[0] === '{}' || (match[3] && Number(match[3]) < Number(match[1]))) {
    throw new RegexSyntaxError('Invalid content of \\{\\}');
  }
  if (Math.max(Number(match[1]), Number(match[3])) > MOST_REPEATS) {
    throw new RegexSyntaxError('Regular expression too big');
  }
  return { text: `{${Number(match[1])}${match[2]}${match[3]}}`, end: INTERVAL.lastIndex };
}

/** `endAnchor` is what `$` becomes. */
function translate(source: string, endAnchor: string): string {
  let output = '';
  /** Where in `output` the thing that a quantifier would repeat starts, or -1. */
  let atom = -1;
  let repeated = false;
  let groupCount = 0;
  const openGroups: number[] = [];
  const emit = (text: string, repeatable: boolean): void => {
    atom = repeatable ? output.length : -1;
    repeated = false;
    output += text;
  };

  for (let at = 0; at < source.length;) {
    let character = String.fromCodePoint(source.codePointAt(at) ?? 0);
    const start = at;
    at += character.length;
    if ('*+?{'.includes(character)) {
      if (atom < 0) throw new RegexSyntaxError('Invalid preceding regular expression');
      const quantifier = character === '{' ? readInterval(source, start) : { text: character, end: at };
      if (repeated) output = `${output.slice(0, atom)}(?:${output.slice(atom)})`;
      output += quantifier.text;
      repeated = true;
      at = quantifier.end;
    } else if (character === '[') {
      const bracket = readBracket(source, start, 'regex');
      if (!bracket || bracket.fault)
        throw new RegexSyntaxError(bracket?.fault ?? 'Unmatched [, [^, [:, [., or [=');
      emit(bracket.source, true);
      at = bracket.end;
    } else if (character === '(') {
      if (openGroups.push(output.length) > DEEPEST_GROUP)
        throw new RegexSyntaxError('Regular expression too big');
      groupCount++;
      emit('(', false);
    } else if (character === ')' && openGroups.length > 0) {
      emit(')', true);
      atom = openGroups.pop() ?? -1;
    } else if ('|^$'.includes(character)) {
      emit(character === '$' ? endAnchor : character, false);
    } else if (character === '.') {
      emit('[^]', true);
    } else if (character === '\\') {
      if (at === source.length) throw new RegexSyntaxError('Trailing backslash');
      character = String.fromCodePoint(source.codePointAt(at) ?? 0);
      at += character.length;
      const anchor = character === "'" ? endAnchor : ANCHOR_ESCAPES.get(character);
      if (anchor) emit(anchor, false);
      else if (!/[1-9]/.test(character)) {
        emit(CLASS_ESCAPES.get(character) ?? codePointSource(character.codePointAt(0) ?? 0), true);
      } else if (Number(character) <= groupCount) emit(`(?:\\${character})`, true);
      else throw new RegexSyntaxError('Invalid back reference');
    } else {
      emit(codePointSource(character.codePointAt(0) ?? 0), true);
    }
  }
  if (openGroups.length > 0) throw new RegexSyntaxError('Unmatched ( or \\(');
  return output;
}

/**
 * The same language as a RegExp, which takes the first alternative that fits where POSIX takes the longest.
 * `flags` are added to `u`. Throws RegexSyntaxError.
 */
export function extendedToRegExp(source: string, flags = ''): RegExp {
  return new RegExp(translate(source, '$'), `u${flags}`);
}

export interface PosixRegex {
  /** The leftmost, longest match. */
  exec(text: string): RegExpExecArray | undefined;
}

/** How many longer matches are tried, one by one, after the host has found the first. */
const LONGER_TRIES = 2000;
const CACHE_SIZE = 200;
const cache = new Map<string, PosixRegex>();

function build(source: string, flags: string): PosixRegex {
  const first = extendedToRegExp(source, flags);
  if (!source.includes('|')) return { exec: (text) => first.exec(text) ?? undefined };
  const toEnd = new RegExp(`(?:${translate(source, '$')})$`, `uy${flags}`);
  const toCut = new RegExp(`(?:${translate(source, '(?!)')})$`, `uy${flags}`);
  return {
    exec(text) {
      const match = first.exec(text);
      if (!match) return undefined;
      const found = match.index + match[0].length;
      for (let end = text.length; end > found; end = Math.min(end - 1, found + LONGER_TRIES)) {
        const exact = end === text.length ? toEnd : toCut;
        exact.lastIndex = match.index;
        const longer = exact.exec(text.slice(0, end));
        if (longer) return longer;
      }
      return match;
    },
  };
}

/** Results are cached. Throws RegexSyntaxError. */
export function compileExtended(source: string, nocase = false): PosixRegex {
  const key = (nocase ? 'i' : '-') + source;
  let regex = cache.get(key);
  if (!regex) {
    regex = build(source, nocase ? 'i' : '');
    if (cache.size >= CACHE_SIZE) cache.clear();
    cache.set(key, regex);
  }
  return regex;
}

/** An expression that matches exactly this text. */
export function escapeExtended(text: string): string {
  return text.replace(/[\\.[()*+?{|^$]/g, '\\$&');
}
