// Compiles a script with all that it imports, so that nothing has run when any of them has a compile error.
// A file that is not there yet is compiled when its import is reached, since the script may be about to write it.
import { Errno } from '../../fs/errno.ts';
import { directoryName, resolvePath } from '../../fs/paths.ts';
import { readFile } from '../../kernel/io.ts';
import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { compile } from '../../runtime/compiler.ts';
import { ioError, ScriptError } from '../../runtime/errors.ts';
import type { Fiber } from '../../runtime/fiber.ts';
import { call, type Task } from '../../runtime/functions.ts';
import { type Diagnostic, isError, MAX_NESTING, renderDiagnostic } from '../../syntax/diagnostic.ts';
import { Source } from '../../syntax/span.ts';
import { decodeScript } from '../../text/encodings.ts';
import { check, parseIn, tooDeep } from './checking.ts';
import { Module, Scope } from './lowering/scope.ts';
import type { Statement } from './syntax/ast.ts';
import { Path } from './values/objects.ts';

export const COMPILE_ERROR = 2;
const MOST_SHOWN = 10;

export interface Problem {
  readonly source: Source;
  readonly diagnostic: Diagnostic;
}

export function renderProblems(problems: readonly Problem[]): string {
  const shown = problems
    .slice(0, MOST_SHOWN)
    .map(({ source, diagnostic }) => renderDiagnostic(source, diagnostic));
  return (
    shown.join('') + (problems.length > MOST_SHOWN ? `… and ${problems.length - MOST_SHOWN} more\n` : '')
  );
}

interface Origin {
  /** The file that it was read from, if any. */
  readonly path?: string;
  readonly scope?: Scope;
  readonly isEntry?: boolean;
}

export class Loader {
  private readonly problems: Problem[] = [];
  private readonly process: Process;
  private readonly debug: boolean;
  /** By real path. */
  private readonly modules = new Map<string, Module>();
  /** Those whose errors are among the problems already. */
  private readonly broken = new Set<string>();
  /** The real paths of the files that are being compiled, outermost first, with their names. */
  private readonly open = new Map<string, string>();

  constructor(process: Process, debug = false) {
    this.process = process;
    this.debug = debug;
  }

  /** The errors and warnings since this was last called. */
  takeProblems(): Problem[] {
    this.broken.clear();
    return this.problems.splice(0);
  }

  /** Undefined if it, or anything that it imports, has an error. `scope` is given for a prompt's input. */
  *compile(source: Source, { path, scope: given, isEntry }: Origin): Syscall<Module | undefined> {
    const { files } = this.process;
    const scope = given ?? new Scope();
    const real = path === undefined ? undefined : files.realPath(path);
    const shownFolder = new Path(path === undefined ? '.' : directoryName(source.name));
    const folder = typeof real === 'string' ? directoryName(real) : files.cwd;
    const locate = ({ path: written }: Statement<'import'>): [string, string] => [
      resolvePath(folder, written),
      shownFolder.join(written).text,
    ];
    const parsed = parseIn(scope, source.text);
    const errorsBefore = this.errorCount;

    const modules = new Map<Statement<'import'>, Module>();
    if (typeof real === 'string') this.open.set(real, source.name);
    for (const statement of parsed.imports) {
      const found = yield* this.load(...locate(statement));
      if (found instanceof Module) modules.set(statement, found);
      else if (typeof found === 'string')
        this.problems.push({ source, diagnostic: { message: found, span: statement } });
    }
    if (typeof real === 'string') this.open.delete(real);

    const importer = (statement: Statement<'import'>) => (fiber: Fiber) =>
      this.run(fiber, modules.get(statement), ...locate(statement));
    const { node, diagnostics } = check(parsed, {
      scope,
      isPrompt: given !== undefined,
      isEntry,
      modules,
      importer,
    });
    for (const diagnostic of diagnostics) this.problems.push({ source, diagnostic });
    if (this.errorCount > errorsBefore) return undefined;
    try {
      const module = new Module(
        scope,
        compile(node, source, { debug: this.debug, globals: [...scope.variables.values()] }),
      );
      if (typeof real === 'string') this.modules.set(real, module);
      return module;
    } catch (thrown) {
      this.problems.push({ source, diagnostic: tooDeep(thrown) });
      return undefined;
    }
  }

  private get errorCount(): number {
    return this.problems.filter(({ diagnostic }) => isError(diagnostic)).length;
  }

  /** A string says why the import is wrong. */
  private *load(absolute: string, name: string): Syscall<Module | Errno | string | undefined> {
    const real = this.process.files.realPath(absolute);
    if (real instanceof Errno) return real;
    if (this.open.has(real)) {
      const cycle = [...this.open.values()].slice([...this.open.keys()].indexOf(real));
      return `these imports form a cycle: ${[...cycle, name].join(' → ')}`;
    }
    if (this.open.size > MAX_NESTING) return `imports nest deeper than the limit of ${MAX_NESTING} levels`;
    const known = this.modules.get(real);
    if (known || this.broken.has(real)) return known;
    const bytes = yield* readFile(this.process, real);
    if (bytes instanceof Errno) return bytes;
    const module = yield* this.compile(new Source(name, decodeScript(bytes)), { path: real });
    if (!module) this.broken.add(real);
    return module;
  }

  private *run(fiber: Fiber, known: Module | undefined, absolute: string, name: string): Task {
    const module = known ?? (yield* this.load(absolute, name));
    if (module instanceof Errno) throw ioError(name, module);
    if (!(module instanceof Module)) {
      yield* fiber.process.write(
        2,
        renderProblems(this.takeProblems().filter(({ diagnostic }) => isError(diagnostic))),
      );
      throw new ScriptError('error', module ?? `${name} cannot be imported`).withStatus(COMPILE_ERROR);
    }
    if (module.state === 'running')
      throw new ScriptError('error', `${name} is imported while it is still running: a cycle`);
    if (module.state === 'done') return module;
    module.state = 'running';
    try {
      yield* call(module.run, []);
      module.state = 'done';
    } finally {
      if (module.state === 'running') module.state = 'new';
    }
    return module;
  }
}
