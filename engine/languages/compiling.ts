// The step between a parser and the VM, for a language whose only errors before running are its parser's.
import type { Process } from '../kernel/process.ts';
import type { Syscall } from '../kernel/wait.ts';
import type { Closure } from '../runtime/functions.ts';
import { type Diagnostic, nestedTooDeeply, renderDiagnostic } from '../syntax/diagnostic.ts';
import type { Source } from '../syntax/span.ts';
import { isStackOverflow } from '../text/stack-overflow.ts';

export const SYNTAX_ERROR = 2;

/** Later errors often only echo the first. */
const MOST_SHOWN = 3;

/** Gives what `build` compiles, unless there are diagnostics: then it prints them. */
export function* compileParsed(
  process: Process,
  source: Source,
  diagnostics: readonly Diagnostic[],
  build: () => Closure,
): Syscall<Closure | undefined> {
  let problems = diagnostics.slice(0, MOST_SHOWN);
  try {
    if (problems.length === 0) return build();
  } catch (thrown) {
    // A chain of thousands of operators is flat to the parser, and a tree that deep to the compiler.
    if (!isStackOverflow(thrown)) throw thrown;
    problems = [nestedTooDeeply({ start: 0, end: 0 })];
  }
  yield* process.write(2, problems.map((problem) => renderDiagnostic(source, problem)).join(''));
  return undefined;
}
