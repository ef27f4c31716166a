// The `wasi` command: a module with only the folders and variables that it is given.
import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { type Preopen, runForeign } from './run.ts';

const HELP = `Usage: wasi [--dir PATH[::GUEST]]... [--env NAME=VALUE]... FILE [ARG]...
Run a WASI preview 1 module with only the given folders and variables.

      --dir=PATH[::GUEST]  let it use the folder PATH, under the name GUEST
      --env=NAME=VALUE     give it a variable
      --help               show this help
`;

export function* wasiCommand(process: Process): Syscall<number> {
  const refuse = function* (problem: string): Syscall<number> {
    yield* process.write(2, `wasi: ${problem}\nTry 'wasi --help' for more information.\n`);
    return 2;
  };
  const args = process.argv.slice(1);
  const preopens: Preopen[] = [];
  const env = new Map<string, string>();

  while (args[0]?.startsWith('-')) {
    const [word] = args.splice(0, 1);
    if (word === '--') break;
    if (word === '--help') return (yield* process.write(1, HELP)) ? 1 : 0;
    const option = /^--(dir|env)(?:=(.*))?$/s.exec(word);
    if (!option) return yield* refuse(`unrecognized option '${word}'`);
    const value = option[2] ?? args.shift();
    if (value === undefined) return yield* refuse(`option '${word}' requires an argument`);
    if (option[1] === 'dir') {
      const [path, name = path] = value.split('::');
      preopens.push({ path, name });
    } else {
      const equals = value.indexOf('=');
      if (equals < 1) return yield* refuse(`invalid variable '${value}': expected NAME=VALUE`);
      env.set(value.slice(0, equals), value.slice(equals + 1));
    }
  }
  if (args.length === 0) return yield* refuse('missing module');
  return yield* runForeign(process, { path: args[0], args, env, preopens, confined: true });
}
