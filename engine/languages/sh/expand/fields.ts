// The last stages of expansion: splitting at IFS, and pathname expansion.
import { baseName } from '../../../fs/paths.ts';
import { expandGlob } from '../../../runtime/glob.ts';
import { compilePattern, escapePattern, hasWildcards } from '../../../text/pattern.ts';
import { getScalar } from '../state/access.ts';
import { fromUnits, toUnits } from '../state/characters.ts';
import { checkLimit, ShellError } from '../state/errors.ts';
import type { Shell } from '../state/shell.ts';

/** Takes the pieces of a word, each according to how it was written. */
export interface Sink {
  /** Set when `"$@"` had no items, so that its quotes make no empty field. */
  sawEmptyList: boolean;
  quoted(text: string): void;
  /** Unquoted text of the script: its wildcards count, but it is not split. */
  literal(text: string): void;
  /** The result of an unquoted expansion. */
  expanded(text: string): void;
  /** Stands between two items of `$@` or `$*`. */
  between(quoted: boolean, star: boolean): void;
}

export const DEFAULT_SEPARATORS = ' \t\n';
const MAY_GLOB = /[*?[(]/;
const PATTERN_LIST_ITEM = /(?:\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\[^]|[^:])+/g;

export function separatorsOf(shell: Shell): string {
  return getScalar(shell, 'IFS') ?? DEFAULT_SEPARATORS;
}

/** What joins the items of `$*`. */
export function joinerOf(shell: Shell): string {
  const first = toUnits(shell, separatorsOf(shell)).codePointAt(0);
  return first === undefined ? '' : String.fromCodePoint(first);
}

export function isBlank(character: string): boolean {
  return character === ' ' || (character >= '\t' && character <= '\r');
}

/** Whether an unquoted expansion with this result is one field as it stands. */
export function isInert(shell: Shell, text: string): boolean {
  if (separatorsOf(shell) !== DEFAULT_SEPARATORS) return false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    // Blanks, `(`, `*`, `?` and `[`.
    if (code <= 42 || code === 63 || code === 91) return false;
  }
  return text !== '';
}

/** Wildcards in GLOBIGNORE do not match a slash. */
function matchesPath(pattern: string, path: string, extglob: boolean): boolean {
  const [levels, names] = [pattern.split('/'), path.split('/')];
  if (levels.length === names.length) {
    return levels.every((level, index) => compilePattern(level, { extglob }).test(names[index]));
  }
  return (
    levels.length < names.length &&
    pattern.endsWith('*') &&
    matchesPath(pattern, names.slice(0, levels.length).join('/'), extglob)
  );
}

export function matchPaths(shell: Shell, pattern: string): string[] {
  const { extglob, globstar, dotglob, nocaseglob, globskipdots } = shell.options;
  const { files, limits } = shell.process;
  const ignored = getScalar(shell, 'GLOBIGNORE')?.match(PATTERN_LIST_ITEM);
  const paths = expandGlob(files, pattern, {
    extglob,
    globstar,
    dotglob: dotglob || Boolean(ignored),
    nocase: nocaseglob,
    dotFolders: !globskipdots,
    limit: limits.expansionWords,
  });
  checkLimit(limits, 'expansionWords', paths.length);
  if (!ignored) return paths;
  const isIgnored = (path: string): boolean =>
    /^\.\.?$/.test(baseName(path)) || ignored.some((other) => matchesPath(other, path, extglob));
  return paths.filter((path) => !isIgnored(path));
}

/** Builds the fields of one word. */
export class Fields implements Sink {
  sawEmptyList = false;
  private readonly shell: Shell;
  private readonly fields: string[];
  private text = '';
  /** Even an empty field counts once it has had quotes. */
  private started = false;
  /** Blanks ended the last field, so a separator next to them ends no other. */
  private afterBlanks = false;
  private mayGlob = false;
  /** The start and end of each quoted stretch of `text`. */
  private quotedRanges: number[] = [];

  constructor(shell: Shell, fields: string[]) {
    this.shell = shell;
    this.fields = fields;
  }

  quoted(text: string): void {
    this.quotedRanges.push(this.text.length, this.text.length + text.length);
    this.text += text;
    this.started = true;
  }

  literal(text: string): void {
    if (text === '') return;
    this.mayGlob ||= MAY_GLOB.test(text);
    this.text += text;
    this.started = true;
  }

  expanded(whole: string): void {
    const separators = toUnits(this.shell, separatorsOf(this.shell));
    const text = separators === DEFAULT_SEPARATORS ? whole : toUnits(this.shell, whole);
    let start = 0;
    for (let at = 0; at < text.length;) {
      const code = text.charCodeAt(at);
      const character = code >= 0xd800 && code < 0xdc00 ? text.slice(at, at + 2) : text[at];
      at += character.length;
      if (
        separators === DEFAULT_SEPARATORS
          ? code !== 32 && code !== 9 && code !== 10
          : !separators.includes(character)
      )
        continue;
      this.literal(text.slice(start, at - character.length));
      start = at;
      this.separate(isBlank(character));
    }
    this.literal(text.slice(start));
  }

  between(quoted: boolean): void {
    const joiner = quoted ? '' : joinerOf(this.shell);
    if (joiner === '') this.finish();
    else this.separate(isBlank(joiner));
  }

  /** Ends the current field, if one has begun. */
  finish(): void {
    if (!this.started) return;
    const { shell, fields } = this;
    checkLimit(shell.process.limits, 'stringLength', this.text.length);
    if (!this.mayGlob || shell.options.noglob || !this.glob()) fields.push(fromUnits(this.text));
    checkLimit(shell.process.limits, 'expansionWords', fields.length);
    this.text = '';
    this.started = this.mayGlob = this.afterBlanks = false;
    if (this.quotedRanges.length > 0) this.quotedRanges = [];
  }

  private separate(byBlank: boolean): void {
    if (byBlank && !this.started) return;
    if (!this.afterBlanks) this.started = true;
    this.finish();
    this.afterBlanks = byBlank;
  }

  /** Says whether the field has been dealt with. */
  private glob(): boolean {
    const { shell, text, quotedRanges } = this;
    let pattern = '';
    let from = 0;
    for (let index = 0; index < quotedRanges.length; index += 2) {
      pattern += text.slice(from, quotedRanges[index]);
      from = quotedRanges[index + 1];
      pattern += escapePattern(text.slice(quotedRanges[index], from));
    }
    pattern += text.slice(from);
    if (!hasWildcards(pattern, shell.options.extglob)) return false;
    const paths = matchPaths(shell, pattern);
    if (paths.length === 0 && shell.options.failglob) throw new ShellError(`no match: ${text}`);
    for (const path of paths) this.fields.push(path);
    return paths.length > 0 || shell.options.nullglob;
  }
}

/** Builds one string, in which what was quoted is escaped: a pattern, a regex or a replacement. */
export class EscapedText implements Sink {
  sawEmptyList = false;
  text = '';
  private readonly shell: Shell;
  private readonly escape: (text: string) => string;

  constructor(shell: Shell, escape: (text: string) => string) {
    this.shell = shell;
    this.escape = escape;
  }

  quoted(text: string): void {
    this.text += this.escape(text);
  }

  literal(text: string): void {
    this.text += text;
  }

  expanded(text: string): void {
    this.text += text;
  }

  between(_quoted: boolean, star: boolean): void {
    this.text += star ? joinerOf(this.shell) : ' ';
  }
}
