import type { Language } from '../language.ts';
import { analyze, complete, hover } from './editor.ts';
import { runScript } from './running.ts';
import { openSession } from './session.ts';
import { isSymbol } from './syntax/lexer.ts';

export const language: Language = {
  analyze: (text) => analyze(text),
  complete: (text, offset) => complete(text, offset),
  hover,
  // A plain name may be bound, and would then pass its value. Nobody binds a file's or an option's.
  quote: (word) => (isSymbol(word) && /^-|[./]/.test(word) ? word : `"${word.replace(/[\\"]/g, '\\$&')}"`),
  run: runScript,
  openSession,
};
