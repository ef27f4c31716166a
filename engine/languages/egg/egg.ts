// Egg as a Language. A script goes through syntax/ to a tree, through lowering/ to the runtime's IR, and runs on
// its VM with the meanings of values/, the processes of running/ and the members of library/.
import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { readScript, runCommandLine } from '../command-line.ts';
import type { Language } from '../language.ts';
import { analyze, complete, hover } from './editor/editor.ts';
import { COMPILE_ERROR, Loader, renderProblems } from './loader.ts';
import { runScript } from './script.ts';
import { EggSession } from './session.ts';

function quote(word: string): string {
  if (/^[\p{L}\p{N}_./+,:=%-][\p{L}\p{N}_./+,:=%@-]*$/u.test(word)) return word;
  return `'${word.replaceAll("'", "'\\''")}'`;
}

function* checkFiles(process: Process, paths: readonly string[]): Syscall<number> {
  let status = 0;
  for (const path of paths) {
    const source = yield* readScript(process, path);
    if (typeof source === 'number') {
      status = source;
      continue;
    }
    const loader = new Loader(process);
    if (!(yield* loader.compile(source, { path }))) status = COMPILE_ERROR;
    yield* process.write(2, renderProblems(loader.takeProblems()));
  }
  return status;
}

function* testFile(process: Process, [path, ...args]: readonly string[]): Syscall<number> {
  const source = yield* readScript(process, path);
  return typeof source === 'number'
    ? source
    : yield* runScript(process, { source, path, args }, { isTest: true });
}

export const language: Language = {
  analyze: (text) => analyze(text),
  complete: (text, offset) => complete(text, offset),
  hover,
  quote,
  run: (process, script) => runScript(process, script),

  *openSession(process, options) {
    return new EggSession(process, options);
  },

  *main(process, context) {
    const [command, ...rest] = process.argv.slice(1);
    if (command !== 'check' && command !== 'test') {
      return yield* runCommandLine(language, process, context, ['check FILE...', 'test FILE']);
    }
    if (rest.length > 0) return yield* (command === 'check' ? checkFiles : testFile)(process, rest);
    yield* process.write(
      2,
      `${process.name}: ${command} needs a file\nTry '${process.name} --help' for more information.\n`,
    );
    return COMPILE_ERROR;
  },
};
