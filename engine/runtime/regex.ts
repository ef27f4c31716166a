// A script's regular expressions, on the host's engine in Unicode mode.
import type { Process } from '../kernel/process.ts';
import { ScriptError } from './errors.ts';

const REMEMBERED = 200;
const compiled = new Map<string, RegExp>();

/** Gives a global regex, ready at the start. Call it before each use: a match cannot be preempted. */
export function regexFor(process: Process, pattern: string): RegExp {
  let regex = compiled.get(pattern);
  if (!regex) {
    try {
      regex = new RegExp(pattern, 'gu');
    } catch (error) {
      const reason = (error as Error).message.replace(/^.*: /s, '').toLowerCase();
      throw new ScriptError('value', `invalid regular expression '${pattern}': ${reason}`);
    }
    if (compiled.size >= REMEMBERED) compiled.clear();
    compiled.set(pattern, regex);
  }
  process.kernel.checkpoint();
  regex.lastIndex = 0;
  return regex;
}
