// Tilde expansion.
import { getScalar } from '../state/access.ts';
import type { Shell } from '../state/shell.ts';
import type { WordPart } from '../syntax/ast.ts';

export type Part = WordPart | { readonly type: 'tilde'; readonly prefix: string };

/** Where a tilde counts: nowhere, at the start, or in an assignment's value also after each colon. */
export type TildeRule = 'none' | 'start' | 'value';

const HOMES = new Map([
  ['', '/home/user'],
  ['user', '/home/user'],
  ['root', '/root'],
]);
const AT_START = /^~([^/:]*)/g;
const AFTER_COLON = /(?<=:)~([^/:]*)/g;
const IN_VALUE = /(?<=^|:)~([^/:]*)/g;
const IN_ASSIGNMENT = /(?<=^[^=]*=|:)~([^/:]*)/g;
const ASSIGNMENT_START = /^[A-Za-z_]\w*(?:\[[^\]]*\])?\+?=/;

/** Makes a part of each tilde prefix. With `asArgument`, a word that looks like an assignment counts as one. */
export function findTildes(parts: readonly WordPart[], rule: TildeRule, asArgument = false): readonly Part[] {
  if (rule === 'none' || !parts.some((part) => part.type === 'literal' && part.text.includes('~')))
    return parts;
  const isAssignment = asArgument && parts[0].type === 'literal' && ASSIGNMENT_START.test(parts[0].text);
  const inFirst = isAssignment ? IN_ASSIGNMENT : rule === 'value' ? IN_VALUE : AT_START;
  return parts.flatMap((part, index): Part[] => {
    if (part.type !== 'literal' || (index > 0 && inFirst === AT_START)) return [part];
    const found: Part[] = [];
    let from = 0;
    for (const match of part.text.matchAll(index === 0 ? inFirst : AFTER_COLON)) {
      const end = match.index + match[0].length;
      // A prefix that runs on into quotes or an expansion names nobody.
      if (end === part.text.length && index < parts.length - 1) break;
      found.push(
        { type: 'literal', text: part.text.slice(from, match.index) },
        { type: 'tilde', prefix: match[1] },
      );
      from = end;
    }
    return [...found, { type: 'literal', text: part.text.slice(from) }];
  });
}

/** The directory stack's entry that `+N` or `-N` names. */
export function stackIndex(shell: Shell, word: string): number | undefined {
  const size = shell.directoryStack.length + 1;
  const count = Number(word.replace(/^[+-]/, ''));
  return count < size ? (word.startsWith('-') ? size - 1 - count : count) : undefined;
}

export function expandTilde(shell: Shell, prefix: string): string | undefined {
  if (prefix === '') return getScalar(shell, 'HOME') ?? HOMES.get('');
  if (prefix === '+' || prefix === '-') return getScalar(shell, prefix === '+' ? 'PWD' : 'OLDPWD');
  if (!/^[+-]?\d+$/.test(prefix)) return HOMES.get(prefix);
  return [shell.directory, ...shell.directoryStack][stackIndex(shell, prefix) ?? -1];
}

/** A path with `~` in the place of the home directory. */
export function abbreviateHome(shell: Shell, path: string): string {
  const home = getScalar(shell, 'HOME') ?? '';
  return home.length > 1 && `${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path;
}
