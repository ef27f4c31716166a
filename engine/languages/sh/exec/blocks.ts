// Running a language block: always as a child process, with the body kept off its standard input.
import { Errno } from '../../../fs/errno.ts';
import { writeFile } from '../../../kernel/io.ts';
import { FOR_WRITING } from '../../../kernel/open.ts';
import type { Process } from '../../../kernel/process.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { Source } from '../../../syntax/span.ts';
import { findLanguage, type LanguageEntry } from '../../registry.ts';
import type { Run, Shell } from '../state/shell.ts';
import type { CommandOf } from '../syntax/ast.ts';
import { environmentOf } from './environment.ts';
import { leaf } from './leaf.ts';
import { findProgram, reportLaunchFailure } from './programs.ts';
import { groupFor, waitInForeground } from './subshell.ts';

function* runLanguage(shell: Shell, block: CommandOf<'block'>, entry: LanguageEntry): Syscall<number> {
  const script = { source: new Source(shell.source.name, block.body, block.bodyLine), args: shell.args };
  function* program(process: Process): Syscall<number> {
    process.descriptors.closeForExec();
    const loaded = yield* process.load(entry.load());
    return loaded ? yield* loaded.language.run(process, script) : 126;
  }
  const child = shell.process.fork(program, {
    env: environmentOf(shell),
    argv: [entry.name],
    group: groupFor(shell),
  });
  return child instanceof Errno
    ? reportLaunchFailure(shell, entry.name, child)
    : yield* waitInForeground(shell, [child], block);
}

function* runInterpreter(shell: Shell, block: CommandOf<'block'>, words: readonly string[]): Syscall<number> {
  const { process } = shell;
  const file = `/tmp/block.${process.pid}.${Math.random().toString(36).slice(2, 10)}`;
  const failure = yield* writeFile(process, file, block.body, {
    ...FOR_WRITING,
    exclusive: true,
    mode: 0o600,
  });
  const path = findProgram(shell, words[0]) ?? words[0];
  const options = { path, env: environmentOf(shell), group: groupFor(shell) };
  const child = failure ?? process.spawn([...words, file, ...shell.args], options);
  const { files } = process;
  if (child instanceof Errno) {
    files.unlink(file);
    return reportLaunchFailure(shell, failure ? file : path, child);
  }
  child.onExit(() => files.unlink(file));
  return yield* waitInForeground(shell, [child], block);
}

export function compileBlock(block: CommandOf<'block'>): Run {
  const { runner } = block;
  return leaf(block, (shell) => {
    if (typeof runner !== 'string') return runInterpreter(shell, block, runner);
    const entry = findLanguage(runner === 'posix' ? 'sh' : runner);
    return entry ? runLanguage(shell, block, entry) : runInterpreter(shell, block, ['/usr/bin/env', runner]);
  });
}
