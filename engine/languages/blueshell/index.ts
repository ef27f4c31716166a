// Blueshell as a Language. A script goes through syntax/ to a tree, through lowering/ to the runtime's IR, and runs
// on its VM with the meanings of values/ and the functions of library/.
import type { Language } from '../language.ts';
import { backslashQuote } from '../sh/syntax/quote.ts';
import { analyze, complete, hover } from './editor.ts';
import { BlueshellSession, runScript } from './running.ts';

export const language: Language = {
  analyze,
  complete: (text, offset) => complete(text, offset),
  hover,
  // Commands are sh's. It writes `${` as `\$\{`, which starts no insertion.
  quote: backslashQuote,
  run: runScript,

  *openSession(process, options) {
    return new BlueshellSession(process, options);
  },
};
