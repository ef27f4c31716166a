// trash as a Language. A script goes through syntax/ to a tree, through lowering/ to the runtime's IR, and runs on
// its VM with the meanings of values/ and operators/, and the processes of running/.
import type { Language } from '../language.ts';
import { analyze, complete, hover } from './editor.ts';
import { runScript, TrashSession } from './session.ts';

function quote(word: string): string {
  // Alone, `nil` would be passed as an empty argument.
  if (word !== 'nil' && /^[\p{L}\p{N}_./+-][\p{L}\p{N}_./+%@-]*$/u.test(word)) return word;
  return `'${word.replaceAll("'", "'\\''")}'`;
}

export const language: Language = {
  analyze: (text) => analyze(text),
  complete: (text, offset) => complete(text, offset),
  hover,
  quote,
  run: runScript,

  *openSession(process, options) {
    return new TrashSession(process, options);
  },
};
