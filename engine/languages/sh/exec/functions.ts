// Calls: of functions, and of files by `source`.
import type { Syscall } from '../../../kernel/wait.ts';
import type { Source } from '../../../syntax/span.ts';
import { ExitRequest, ShellError } from '../state/errors.ts';
import type { Frame, Run, Shell, ShellFunction } from '../state/shell.ts';
import { EXPORTED, READONLY, TRACED } from '../state/variables.ts';
import type { CommandOf } from '../syntax/ast.ts';
import { isName, SPECIAL_BUILTINS } from '../syntax/names.ts';
import { announce } from './leaf.ts';
import { countIn, enterCall, runSource } from './script.ts';
import { DEBUG, ERR, RETURN, runTrap, setTrap } from './traps.ts';

export function compileDefinition(command: CommandOf<'function'>): Run {
  const { name, body, line } = command;
  let compiled: Run | undefined;
  const run: Run = (shell) => (compiled ??= shell.effects.compile(body))(shell);
  return (shell) => {
    const flags = shell.functions.get(name)?.flags ?? 0;
    const { posix } = shell.options;
    const problem =
      /['"$`\\]/.test(name) || (posix && !isName(name))
        ? `\`${name}': not a valid identifier`
        : posix && SPECIAL_BUILTINS.has(name)
          ? `\`${name}': is a special builtin`
          : flags & READONLY && `${name}: readonly function`;
    shell.line = line;
    if (!problem) {
      const exported = shell.options.allexport ? EXPORTED : 0;
      shell.functions.set(name, { body, run, source: shell.source, line, flags: flags | exported });
      return 0;
    }
    shell.warn(problem);
    if (posix && !shell.origin.interactive) throw new ExitRequest(2);
    return 1;
  };
}

/** Takes away traps that a call does not inherit. Gives a function that puts back those that it did not set. */
function hideTraps(shell: Shell, signals: readonly number[]): () => void {
  const hidden = signals.map((signal) => shell.traps.get(signal));
  for (const signal of signals) setTrap(shell, signal, undefined);
  return () =>
    signals.forEach((signal, index) => {
      if (!shell.traps.has(signal)) setTrap(shell, signal, hidden[index]);
    });
}

function pushFrame(shell: Shell, name: string, isFunction: boolean, argv: readonly string[]): Frame {
  const { source: callerSource, line: callerLine, positionals: callerPositionals, frame: parent } = shell;
  shell.depth++;
  return (shell.frame = { name, isFunction, argv, callerSource, callerLine, callerPositionals, parent });
}

function popFrame(shell: Shell, frame: Frame): void {
  shell.depth--;
  shell.frame = frame.parent;
  shell.source = frame.callerSource;
  shell.line = frame.callerLine;
}

function* runFunction(shell: Shell, definition: ShellFunction, argv: string[]): Syscall<number> {
  const { loopDepth, options, command } = shell;
  const isTraced = options.functrace || definition.flags & TRACED;
  const restoreTraps =
    shell.traps.size > 0 &&
    hideTraps(shell, [...(isTraced ? [] : [DEBUG, RETURN]), ...(options.errtrace ? [] : [ERR])]);
  const frame = pushFrame(shell, argv[0], true, argv);
  const scope = shell.variables.enter('function');
  shell.source = definition.source;
  shell.positionals = { items: argv, start: 1 };
  shell.loopDepth = 0;
  shell.settled = undefined;
  try {
    if (shell.traps.has(DEBUG)) {
      shell.line = definition.body.line;
      yield* announce(shell, definition.body);
    }
    const step = definition.run(shell);
    const status = typeof step === 'number' ? step : yield* step;
    if (shell.traps.has(RETURN)) yield* runTrap(shell, RETURN);
    shell.jump = undefined;
    return status;
  } finally {
    if (scope.savedOptions) shell.options = scope.savedOptions;
    if (scope.savedCursor !== undefined) shell.optionCursor = scope.savedCursor;
    shell.variables.leave();
    popFrame(shell, frame);
    shell.positionals = frame.callerPositionals;
    shell.loopDepth = loopDepth;
    shell.lastArgument = argv[argv.length - 1];
    if (restoreTraps) restoreTraps();
    if (shell.traps.size === 0) shell.command = command;
  }
}

export function callFunction(shell: Shell, definition: ShellFunction, argv: string[]): Syscall<number> {
  const most = countIn(shell, 'FUNCNEST');
  if (most && shell.depth >= most)
    throw new ShellError(`${argv[0]}: maximum function nesting level exceeded (${most})`);
  return enterCall(shell, runFunction(shell, definition, argv));
}

function* runSourced(shell: Shell, source: Source, args: readonly string[]): Syscall<number> {
  const restoreTraps = hideTraps(shell, shell.options.functrace ? [] : [DEBUG]);
  const frame = pushFrame(shell, 'source', false, [source.name, ...args]);
  if (args.length > 0) shell.args = args;
  const given = shell.positionals;
  let status;
  try {
    status = yield* runSource(shell, source);
    if (shell.jump === 'return') shell.jump = undefined;
  } finally {
    popFrame(shell, frame);
    // Arguments that the file itself sets stay, outside a function.
    const wereSet = shell.positionals.items !== given.items && !shell.variables.functionScope;
    if (args.length > 0 && !wereSet) shell.positionals = frame.callerPositionals;
    restoreTraps();
  }
  yield* runTrap(shell, RETURN);
  return status;
}

export function callSource(shell: Shell, source: Source, args: readonly string[] = []): Syscall<number> {
  return enterCall(shell, runSourced(shell, source, args));
}
