// Pathname expansion: a pattern is matched one folder level at a time.
import { Errno } from '../fs/errno.ts';
import type { Files } from '../fs/files.ts';
import {
  compilePattern,
  hasWildcards,
  readGroup,
  unescapePattern,
  type PatternOptions,
} from '../text/pattern.ts';
import { compareCodePoints } from './code-points.ts';

export interface GlobOptions extends PatternOptions {
  /** `**` stands for any number of folders. It follows no symbolic link. */
  readonly globstar?: boolean;
  /** Wildcards match a leading dot too. */
  readonly dotglob?: boolean;
  /** `.*` matches `.` and `..` too. */
  readonly dotFolders?: boolean;
  /** Give up once there are more paths than this. The result is then longer than it, and incomplete. */
  readonly limit?: number;
}

/** Splits at slashes, except inside an extended pattern's group. */
function levelsOf(pattern: string, extglob: boolean): string[] {
  const levels = [''];
  for (let at = 0; at < pattern.length;) {
    const opensGroup = extglob && pattern[at + 1] === '(' && '?*+@!'.includes(pattern[at]);
    const end = (opensGroup && readGroup(pattern, at + 1)?.end) || at + (pattern[at] === '\\' ? 2 : 1);
    const piece = pattern.slice(at, end);
    if (piece === '/' || piece === '\\/') levels.push('');
    else levels[levels.length - 1] += piece;
    at = end;
  }
  return levels;
}

/** The paths that match, sorted. In `pattern` a backslash quotes. */
export function expandGlob(files: Files, pattern: string, options: GlobOptions = {}): string[] {
  const { limit = Infinity, extglob = false } = options;

  /** A prefix is empty or ends in a slash. */
  const namesIn = (prefix: string): string[] => {
    const entries = files.readDirectory(prefix || '.');
    return entries instanceof Errno ? [] : entries.map(({ name }) => name);
  };

  const descendants = (prefix: string): string[] => {
    const found: string[] = [];
    const folders = [prefix];
    for (let folder = folders.pop(); folder !== undefined; folder = folders.pop()) {
      for (const name of namesIn(folder)) {
        if (name.startsWith('.') && !options.dotglob) continue;
        found.push(folder + name);
        if (files.kindOf(folder + name, false) === 'directory') folders.push(`${folder}${name}/`);
      }
    }
    return found;
  };

  const matches = (prefix: string, level: string): string[] => {
    const matcher = compilePattern(level, options);
    const dotFolders = options.dotFolders ? ['.', '..'].filter((name) => matcher.testHidden(name)) : [];
    const isHidden = (name: string): boolean => !options.dotglob && name.startsWith('.');
    const names = namesIn(prefix).filter((name) =>
      isHidden(name) ? matcher.testHidden(name) : matcher.test(name),
    );
    return [...dotFolders, ...names].map((name) => prefix + name);
  };

  const isStars = (level: string | undefined): boolean => level === '**' && options.globstar === true;
  const levels = levelsOf(pattern, extglob).filter(
    (level, at, all) => !isStars(level) || !isStars(all[at + 1]),
  );

  /** What one level makes of a prefix: further prefixes or, at the last level, whole paths. */
  const step = (prefix: string, index: number): string[] => {
    const level = levels[index];
    const isLast = index === levels.length - 1;
    const folders = (paths: string[], follow: boolean): string[] =>
      paths.filter((path) => files.kindOf(path, follow) === 'directory').map((path) => `${path}/`);
    if (isStars(level)) {
      if (!isLast) return [prefix, ...folders(descendants(prefix), levels[index + 1] === '')];
      return files.kindOf(prefix) === 'directory' ? [prefix, ...descendants(prefix)] : descendants(prefix);
    }
    if (hasWildcards(level, extglob))
      return isLast ? matches(prefix, level) : folders(matches(prefix, level), true);
    const path = prefix + unescapePattern(level);
    if (!isLast) return [`${path}/`];
    return files.kindOf(path, false) ? [path] : [];
  };

  let paths = [''];
  for (let index = 0; index < levels.length; index++) {
    const next: string[] = [];
    for (const prefix of paths) {
      for (const path of step(prefix, index)) next.push(path);
      if (next.length > limit) return next;
    }
    paths = next;
  }
  return paths.filter((path) => path !== '').sort(compareCodePoints);
}
