// How examples and answers reach a prompt.
import type { LanguageName } from '../api.ts';

const CLEAR_LINE = '\x1b>\x15';
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';

/** Keys that run `source` as one command line. It goes in as a paste, so its tabs and newlines are only text. */
export function keysFor(source: string): string {
  return `${CLEAR_LINE}${PASTE_START}${source.trimEnd().replaceAll('\x1b', '')}${PASTE_END}\r`;
}

/** Every example starts in the home folder, wherever the learner has wandered. */
export function commandToGoHome(lang: LanguageName): string {
  return lang === 'yok' ? 'cd("/home/user")' : 'cd /home/user';
}
