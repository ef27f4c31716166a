import { DEFAULT_PATH } from '../../../kernel/exec.ts';
import { print, printLines } from '../exec/output.ts';
import { findProgram, runProgram } from '../exec/programs.ts';
import { matches } from '../expand/strings.ts';
import type { Builtin } from '../state/shell.ts';
import { finished } from '../state/step.ts';
import { readFlags } from './flags.ts';
import { ALL_TOPICS, findTopic } from './help-topics.ts';

/** What is no builtin is left to the `help` that all languages share. */
export const help: Builtin = function* (shell, argv) {
  const flags = readFlags(argv, 'dms');
  const options = { searchPath: DEFAULT_PATH };
  if (flags.operands.length === 0) {
    const lines = ALL_TOPICS.map(({ name, summary }) => `  ${name.padEnd(10)} ${summary}`);
    yield* finished(printLines(shell, ["Built into sh ('help NAME' says more):", ...lines, '']));
    return yield* runProgram(shell, ['help'], options);
  }
  let status = 1;
  for (const word of flags.operands) {
    const exact = findTopic(word);
    const isProgram = !exact && findProgram(shell, word) !== undefined;
    const topics = exact
      ? [exact]
      : ALL_TOPICS.filter(({ name }) => !isProgram && matches(shell, name, `${word}*`));
    if (isProgram) status = yield* runProgram(shell, ['help', word], options);
    for (const { name, usage, summary, page } of topics) {
      const text = flags.has('d') ? `${name} - ${summary}\n` : flags.has('s') ? `${name}: ${usage}\n` : page;
      status = yield* finished(print(shell, text));
    }
  }
  if (status !== 0) shell.warn(`help: no help topics match \`${flags.operands.at(-1)}'.  Try \`help' alone.`);
  return status;
};
