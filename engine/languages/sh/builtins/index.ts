// Every builtin by name. Those that scripts seldom use are fetched when they first run.
import type { Builtin } from '../state/shell.ts';
import { finished } from '../state/step.ts';
import { declare, mark, unset } from './declare.ts';
import { cd, dirs, popd, pushd, pwd } from './directories.ts';
import { echo } from './echo.ts';
import { exit, leaveFunction, leaveLoop, shift } from './flow.ts';
import { getopts } from './getopts.ts';
import { bg, disown, fg, jobs, wait } from './jobs.ts';
import { alias, enable, hash, type, unalias } from './lookup.ts';
import { printf } from './printf.ts';
import { mapfile, read } from './read.ts';
import { times, ulimit, umask } from './resources.ts';
import {
  builtin,
  caller,
  command,
  evalBuiltin,
  exec,
  history,
  letBuiltin,
  source,
  unsupported,
} from './running.ts';
import { set, shopt } from './settings.ts';
import { kill, trap } from './signals.ts';
import { bracket, test } from './test.ts';

function fetched(load: () => Promise<Builtin>): Builtin {
  return function* (shell, argv) {
    const loaded = yield* shell.process.load(load());
    return loaded ? yield* finished(loaded(shell, argv)) : 126;
  };
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    '.': source,
    ':': () => 0,
    '[': bracket,
    alias,
    bg,
    bind: unsupported("the prompt's keys are fixed"),
    break: leaveLoop,
    builtin,
    caller,
    cd,
    command,
    compgen: fetched(async () => (await import('./completion.ts')).compgen),
    complete: fetched(async () => (await import('./completion.ts')).complete),
    compopt: fetched(async () => (await import('./completion.ts')).compopt),
    continue: leaveLoop,
    declare,
    dirs,
    disown,
    echo,
    enable,
    eval: evalBuiltin,
    exec,
    exit,
    export: mark,
    false: () => 1,
    fc: unsupported('recall a line with Up or Ctrl-R, and edit it there'),
    fg,
    getopts,
    hash,
    help: fetched(async () => (await import('./help.ts')).help),
    history,
    jobs,
    kill,
    let: letBuiltin,
    local: declare,
    logout: exit,
    mapfile,
    popd,
    printf,
    pushd,
    pwd,
    read,
    readarray: mapfile,
    readonly: mark,
    return: leaveFunction,
    set,
    shift,
    shopt,
    source,
    suspend: unsupported('use `kill -STOP $$`'),
    test,
    times,
    trap,
    true: () => 0,
    type,
    typeset: declare,
    ulimit,
    umask,
    unalias,
    unset,
    wait,
  }),
);
