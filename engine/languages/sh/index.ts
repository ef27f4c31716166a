import type { Language } from '../language.ts';
import { main } from './command.ts';
import { analyze } from './editor/analyze.ts';
import { complete, hover } from './editor/complete.ts';
import { maskSecrets } from './secrets.ts';
import { openSession } from './session.ts';
import { runScript } from './startup.ts';
import { backslashQuote } from './syntax/quote.ts';

export const language: Language = {
  analyze: (text) => analyze(text),
  complete: (text, offset) => complete(text, offset),
  hover,
  quote: backslashQuote,
  maskSecrets,
  run: runScript,
  openSession,
  main,
};
