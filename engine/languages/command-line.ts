// A language as a command: `CMD FILE ARGS`, `CMD -c SOURCE ARGS`, a script on stdin, or a prompt.
import { ENOENT, Errno } from '../fs/errno.ts';
import { readAll, readFile } from '../kernel/io.ts';
import type { Process } from '../kernel/process.ts';
import type { Syscall } from '../kernel/wait.ts';
import { Source } from '../syntax/span.ts';
import { cleanScript, decodeScript } from '../text/encodings.ts';
import type { CommandContext, Language } from './language.ts';

const USAGE_ERROR = 2;

/** Reads a script's file, or stdin for `-`. On failure it says why, and gives the status to end with. */
export function* readScript(process: Process, path: string): Syscall<Source | number> {
  const bytes = yield* path === '-' ? readAll(process, 0) : readFile(process, path);
  if (!(bytes instanceof Errno)) return new Source(path === '-' ? 'stdin' : path, decodeScript(bytes));
  yield* process.write(2, `${process.name}: ${path}: ${bytes.message}\n`);
  return bytes === ENOENT ? 127 : 126;
}

/** `moreUsage` holds the language's own further forms, such as `check FILE`, for `--help`. */
export function* runCommandLine(
  language: Language,
  process: Process,
  context: CommandContext,
  moreUsage: readonly string[] = [],
): Syscall<number> {
  const { name } = process;
  const [first, ...rest] = process.argv.slice(1);
  const refuse = function* (problem: string): Syscall<number> {
    yield* process.write(2, `${name}: ${problem}\nTry '${name} --help' for more information.\n`);
    return USAGE_ERROR;
  };

  if (first === '--help') {
    const forms = ['[FILE [ARG]...]', '-c SOURCE [ARG]...', ...moreUsage].map((form) => `${name} ${form}`);
    const help = [
      `Usage: ${forms.join('\n  or:  ')}`,
      `Run a script in the ${name} language, or open its prompt.`,
      '',
      '  -c SOURCE    run SOURCE instead of a file',
      '      --help   show this help',
    ];
    return (yield* process.write(1, `${help.join('\n')}\n`)) ? 1 : 0;
  }
  if (first === '-c') {
    if (rest.length === 0) return yield* refuse("option requires an argument -- 'c'");
    return yield* language.run(process, {
      source: new Source(name, cleanScript(rest[0])),
      args: rest.slice(1),
    });
  }
  if (first === undefined && process.terminalAt(0)) {
    return yield* context.interact(yield* language.openSession(process, { interactive: true }));
  }
  if (first !== undefined && first !== '--' && /^-./.test(first)) {
    return yield* refuse(`unrecognized option '${first}'`);
  }
  const [path = '-', ...args] = first === '--' ? rest : process.argv.slice(1);
  const source = yield* readScript(process, path);
  if (typeof source === 'number') return source;
  return yield* language.run(process, { source, args, path: path === '-' ? undefined : path });
}
