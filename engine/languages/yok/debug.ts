// Stands between sh and the debugger, and shows the Yok script where sh is running the generated one.
import type { Syscall } from '../../kernel/wait.ts';
import type { DebugFrame, DebugHook, DebugPause, DebugVariable } from '../../runtime/debug.ts';
import type { Source, Span } from '../../syntax/span.ts';
import { visibleAt } from './check/program.ts';
import type { Compiled } from './compile.ts';
import { quoteString } from './syntax/lexer.ts';

/** sh shows a value as a bare word, in `'…'` or in `$'…'`, and perhaps cut short. */
function asYok(shown: string): string {
  if (/^-?\d+$/.test(shown)) return shown;
  if (shown.startsWith("$'")) {
    const inner = shown.slice(2).replace(/'$/, '');
    return `"${inner.replace(/\\.|["{]/g, (found) => (found === "\\'" ? "'" : found.padStart(2, '\\')))}"`;
  }
  return quoteString(shown.replace(/'([^']*)'?|\\(.)/g, '$1$2'));
}

export class YokDebugHook implements DebugHook {
  private readonly hook: DebugHook;
  private readonly source: Source;
  private readonly generated: Source;
  private readonly compiled: Compiled;
  /** The statement that each depth of calls is in. One statement is many commands, and pauses once. */
  private readonly current: (Span | undefined)[] = [];

  constructor(hook: DebugHook, source: Source, generated: Source, compiled: Compiled) {
    this.hook = hook;
    this.source = source;
    this.generated = generated;
    this.compiled = compiled;
  }

  shouldPause(source: Source, line: number, depth: number): boolean {
    const origin = source === this.generated ? this.originOf(line) : undefined;
    if (!origin) return false;
    this.current.length = depth + 1;
    // sh counts a subshell as a call, though it is still the statement that started it.
    if (this.current.findLast((statement) => statement !== undefined) === origin) return false;
    this.current[depth] = origin;
    return this.hook.shouldPause(this.source, this.source.lineAt(origin.start), depth);
  }

  *pause(state: DebugPause): Syscall<void> {
    const span = this.originOf(state.line);
    if (!span) return;
    const frames = state.frames.flatMap((frame) => this.translate(frame, state.frames));
    yield* this.hook.pause({ span, line: this.source.lineAt(span.start), frames });
  }

  private originOf(line: number): Span | undefined {
    return this.compiled.script.origins[line - 1];
  }

  /** Gives nothing for the frame of a support function. */
  private translate(frame: DebugFrame, all: readonly DebugFrame[]): DebugFrame[] {
    const origin = this.originOf(frame.line);
    if (!origin) return [];
    const top = all[all.length - 1];
    const values = new Map([...top.variables, ...frame.variables].map(({ name, value }) => [name, value]));
    const variables = visibleAt(this.compiled.program.variables, origin.start).flatMap(
      (variable): DebugVariable[] => {
        const value = values.get(this.compiled.naming.variables.of(variable));
        return value === undefined ? [] : [{ name: variable.name.text, value: asYok(value) }];
      },
    );
    const name = frame === top ? this.source.name : frame.name.replace(/^_fn_/, '');
    return [{ name, line: this.source.lineAt(origin.start), variables }];
  }
}
