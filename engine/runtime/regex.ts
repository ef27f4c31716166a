// A script's regular expressions, on the host's engine in Unicode mode.
import type { Process } from '../kernel/process.ts';
import { ScriptError } from './errors.ts';

const REMEMBERED = 200;

/** Gives a global regex, ready at the start. Call it before each use: a match cannot be preempted. */
export type RegexSource = (process: Process, pattern: string) => RegExp;

export function invalidRegex(pattern: string, error: unknown): ScriptError {
  const reason = (error as Error).message.replace(/^.*: /s, '').toLowerCase();
  return new ScriptError('value', `invalid regular expression '${pattern}': ${reason}`);
}

/** For a dialect that `build` translates. */
export function regexSource(build: (pattern: string) => RegExp): RegexSource {
  const compiled = new Map<string, RegExp>();
  return (process, pattern) => {
    let regex = compiled.get(pattern);
    if (!regex) {
      try {
        regex = build(pattern);
      } catch (error) {
        throw invalidRegex(pattern, error);
      }
      if (compiled.size >= REMEMBERED) compiled.clear();
      compiled.set(pattern, regex);
    }
    process.kernel.checkpoint();
    regex.lastIndex = 0;
    return regex;
  };
}

export const regexFor = regexSource((pattern) => new RegExp(pattern, 'gu'));
