// What the operators of `${…}` do to one string.
import { compilePattern, type Pattern } from '../../../text/pattern.ts';
import { TextBuilder } from '../../../text/text-builder.ts';
import { changeCase } from '../state/access.ts';
import { charactersOf, fromUnits, isAscii, toUnits } from '../state/characters.ts';
import { checkLimit, ShellError } from '../state/errors.ts';
import type { Shell } from '../state/shell.ts';

const PLAIN = { extglob: false, nocase: false };

export function patternFor(
  shell: Shell,
  source: string,
  nocase = false,
  extglob = shell.options.extglob,
): Pattern {
  return compilePattern(toUnits(shell, source), nocase || extglob ? { extglob, nocase } : PLAIN);
}

/** As `case` and `[[ == ]]` match. */
export function matches(shell: Shell, text: string, pattern: string, extglob?: boolean): boolean {
  return patternFor(shell, pattern, shell.options.nocasematch, extglob).test(toUnits(shell, text));
}

/** `operator` is `#`, `##`, `%` or `%%`. */
export function trim(shell: Shell, whole: string, operator: string, source: string): string {
  const text = toUnits(shell, whole);
  const pattern = patternFor(shell, source);
  const longest = operator.length === 2;
  const isPrefix = operator[0] === '#';
  const cut = isPrefix ? pattern.matchPrefix(text, longest) : pattern.matchSuffix(text, longest);
  if (cut < 0) return whole;
  const rest = isPrefix ? text.slice(cut) : text.slice(0, cut);
  return text === whole ? rest : fromUnits(rest);
}

/** Hides what `replace` would otherwise act on. */
export function escapeReplacement(text: string): string {
  return text.replace(/[&\\]/g, '\\$&');
}

/** A `#` or `%` at the start of `source` anchors it. In `replacement`, `&` is the match and a backslash quotes. */
export function replace(
  shell: Shell,
  whole: string,
  source: string,
  replacement: string,
  all: boolean,
): string {
  const text = toUnits(shell, whole);
  const anchor = !all && (source[0] === '#' || source[0] === '%') ? source[0] : '';
  if (source === '') return whole;
  const pattern = patternFor(shell, source.slice(anchor.length), shell.options.nocasematch);
  const isFixed = !/[&\\]/.test(replacement);
  const substitute = (start: number, end: number): string =>
    isFixed
      ? replacement
      : replacement.replace(
          /\\([&\\])|&/g,
          (_, escaped?: string) =>
            escaped ?? (shell.options.patsub_replacement ? text.slice(start, end) : '&'),
        );

  if (anchor) {
    const cut = anchor === '#' ? pattern.matchPrefix(text, true) : pattern.matchSuffix(text, true);
    if (cut < 0) return whole;
    return fromUnits(
      anchor === '#'
        ? substitute(0, cut) + text.slice(cut)
        : text.slice(0, cut) + substitute(cut, text.length),
    );
  }
  const result = new TextBuilder();
  let from = 0;
  do {
    const match = pattern.find(text, from);
    if (!match) break;
    result.add(text.slice(from, match.start) + substitute(match.start, match.end));
    from = match.end;
    if (match.end === match.start && from < text.length) result.add(text[from++]);
    checkLimit(shell.process.limits, 'stringLength', result.length);
  } while (all && from < text.length);
  const replaced = result.text + text.slice(from);
  return text === whole ? replaced : fromUnits(replaced);
}

/** `operator` is `^`, `,` or `~`, doubled for every character. Only those that match the pattern change. */
export function recase(shell: Shell, whole: string, operator: string, source = ''): string {
  const text = toUnits(shell, whole);
  if (source === '' && (operator === '^^' || operator === ',,'))
    return fromUnits(changeCase(text, operator === '^^'));
  const pattern = patternFor(shell, source || '?');
  const change = (character: string): string => {
    if (!pattern.test(character)) return character;
    const upper = changeCase(character, true);
    return operator[0] === '^' || (operator[0] === '~' && upper !== character)
      ? upper
      : changeCase(character, false);
  };
  return fromUnits(text.replace(operator.length === 2 ? /[^]/gu : /^[^]/u, change));
}

export function substring(shell: Shell, text: string, offset: number, length: number | undefined): string {
  const characters = charactersOf(shell, text);
  const start = offset < 0 ? characters.length + offset : offset;
  if (start < 0 || start > characters.length) return '';
  const end =
    length === undefined ? characters.length : length < 0 ? characters.length + length : start + length;
  if (end < start) throw new ShellError(`${length}: substring expression < 0`);
  const part = characters.slice(start, end);
  if (typeof part !== 'string') return part.join('');
  return isAscii(text) ? part : fromUnits(part);
}
