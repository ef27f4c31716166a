import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { type Diagnostic, renderDiagnostic } from '../../syntax/diagnostic.ts';
import { Source } from '../../syntax/span.ts';
import type { Language, Script } from '../language.ts';
import { findLanguage } from '../registry.ts';
import { compile, type Compiled } from './compile.ts';
import { YokDebugHook } from './debug.ts';

export const COMPILE_ERROR = 1;
export const CANNOT_LOAD = 126;
const MOST_DIAGNOSTICS = 10;

/** Through the registry, so that sh stays a chunk of its own. */
export function* loadSh(process: Process): Syscall<Language | undefined> {
  const entry = findLanguage('sh');
  return entry && (yield* process.load(entry.load()))?.language;
}

export function* report(process: Process, source: Source, diagnostics: readonly Diagnostic[]): Syscall<void> {
  const shown = diagnostics
    .slice(0, MOST_DIAGNOSTICS)
    .map((diagnostic) => renderDiagnostic(source, diagnostic));
  const more = diagnostics.length - shown.length;
  yield* process.write(2, shown.join('') + (more > 0 ? `${source.name}: and ${more} more\n` : ''));
}

export function* compileOrReport(process: Process, source: Source): Syscall<Compiled | undefined> {
  const compiled = compile(source);
  if (!('diagnostics' in compiled)) return compiled;
  yield* report(process, source, compiled.diagnostics);
  return undefined;
}

/** What sh itself reports names a line of the generated script, so that goes by the name that `build` gives it. */
export function builtName(path: string): string {
  return `${path.replace(/\.yok$/, '')}.sh`;
}

export function* runScript(process: Process, { source, args, debug }: Script): Syscall<number> {
  const compiled = yield* compileOrReport(process, source);
  if (!compiled) return COMPILE_ERROR;
  const sh = yield* loadSh(process);
  if (!sh) return CANNOT_LOAD;
  const generated = new Source(builtName(source.name), compiled.script.text);
  return yield* sh.run(process, {
    source: generated,
    args,
    debug: debug && new YokDebugHook(debug, source, generated, compiled),
  });
}
