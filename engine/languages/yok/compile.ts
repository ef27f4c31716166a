// Yok is a compiler: syntax/ parses, check/ expands macros and ties names to their meanings, and emit/
// writes sh. Running a script means handing that sh to the sh language.
import type { Diagnostic } from '../../syntax/diagnostic.ts';
import type { Source } from '../../syntax/span.ts';
import type { Declarations } from './check/context.ts';
import type { Program } from './check/program.ts';
import { type Checked, checkScript } from './check/script.ts';
import type { ShScript } from './emit/output.ts';
import { emitScript, emitTest, Naming } from './emit/script.ts';
import type { YokToken } from './syntax/lexer.ts';
import { parse } from './syntax/parser.ts';

export interface Examined extends Checked {
  readonly tokens: readonly YokToken[];
}

/** Parses and checks. After a syntax error the checker's complaints would be echoes, and are left out. */
export function examine(source: Source, earlier?: Declarations): Examined {
  const { script, tokens, diagnostics } = parse(source.text);
  const checked = checkScript(source, script, earlier);
  return { ...checked, tokens, diagnostics: diagnostics.length > 0 ? diagnostics : checked.diagnostics };
}

export interface Compiled {
  readonly program: Program;
  readonly naming: Naming;
  readonly script: ShScript;
  readonly tests: readonly { readonly name: string; script(): ShScript }[];
}

export function compile(source: Source): Compiled | { readonly diagnostics: readonly Diagnostic[] } {
  const { program, diagnostics } = examine(source);
  if (diagnostics.length > 0) return { diagnostics };
  const naming = new Naming().add(program);
  return {
    program,
    naming,
    script: emitScript(program, source.name, naming),
    tests: program.tests.map((test) => ({
      name: test.name,
      script: () => emitTest(program, test, source.name, naming),
    })),
  };
}
