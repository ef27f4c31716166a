// How examples and answers reach a prompt.
import type { LanguageName } from '../api.ts';

const CLEAR_LINE = '\x1b>\x15';
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';

/** Keys that run `source` as one command line. It goes in as a paste, so its tabs and newlines are only text. */
export function keysFor(source: string): string {
  return `${CLEAR_LINE}${PASTE_START}${source.trimEnd().replaceAll('\x1b', '')}${PASTE_END}\r`;
}

const GOING_HOME: Readonly<Record<LanguageName, string>> = {
  sh: 'cd /home/user',
  egg: 'cd /home/user',
  trash: 'cd /home/user',
  yok: 'use { cd }\ncd("/home/user")',
  atom: 'cd("/home/user")',
  // Its `cd` lasts for one block, so its prompt never leaves home.
  blueshell: 'cd "/home/user" {}',
};

/** Every example starts in the home folder, wherever the learner has wandered. */
export function commandToGoHome(lang: LanguageName): string {
  return GOING_HOME[lang];
}
