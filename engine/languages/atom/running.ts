import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import type { DebugHook } from '../../runtime/debug.ts';
import { ExitRequest, Interrupt, renderError, ScriptError } from '../../runtime/errors.ts';
import type { Value } from '../../runtime/values.ts';
import { type Diagnostic, renderDiagnostic } from '../../syntax/diagnostic.ts';
import type { Source } from '../../syntax/span.ts';
import type { Script } from '../language.ts';
import { LIBRARY } from './library/library.ts';
import { compile } from './machine/compiler.ts';
import type { Code } from './machine/functions.ts';
import { Machine } from './machine/machine.ts';
import { parse } from './syntax/parser.ts';

const SYNTAX_ERROR = 2;

export type Outcome = { readonly status: number } & (
  | { readonly kind: 'value'; readonly value: Value; readonly ranCommand: boolean }
  | { readonly kind: 'syntax error'; readonly diagnostic: Diagnostic }
  | { readonly kind: 'error'; readonly error: ScriptError }
  | { readonly kind: 'exit' | 'interrupt' }
);

export function* runCode(machine: Machine, code: Code, ranCommand = false): Syscall<Outcome> {
  try {
    return { kind: 'value', value: yield* machine.run(code), status: 0, ranCommand };
  } catch (thrown) {
    if (thrown instanceof ScriptError) return { kind: 'error', error: thrown, status: thrown.status };
    if (thrown instanceof ExitRequest) return { kind: 'exit', status: thrown.status };
    if (thrown instanceof Interrupt) return { kind: 'interrupt', status: 128 + thrown.signal };
    throw thrown;
  }
}

export function* runSource(machine: Machine, source: Source, debug?: DebugHook): Syscall<Outcome> {
  const { statements, diagnostics } = parse(source.text);
  if (diagnostics.length > 0)
    return { kind: 'syntax error', diagnostic: diagnostics[0], status: SYNTAX_ERROR };
  const code = compile(statements, { source, scopes: machine.scopes, library: LIBRARY, debug });
  return yield* runCode(machine, code, statements.at(-1)?.kind === 'command');
}

/** Writes the diagnostic, if the outcome is an error. */
export function* explain(process: Process, source: Source, outcome: Outcome): Syscall<void> {
  if (outcome.kind === 'syntax error') yield* process.write(2, renderDiagnostic(source, outcome.diagnostic));
  if (outcome.kind === 'error') yield* process.write(2, renderError(outcome.error, source));
}

export function* runScript(process: Process, { source, debug }: Script): Syscall<number> {
  const outcome = yield* runSource(new Machine(process), source, debug);
  yield* explain(process, source, outcome);
  return outcome.status;
}
