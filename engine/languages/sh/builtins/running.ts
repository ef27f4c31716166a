// The builtins that run other code.
import { EISDIR, Errno } from '../../../fs/errno.ts';
import { DEFAULT_PATH } from '../../../kernel/exec.ts';
import { readFile } from '../../../kernel/io.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { Source } from '../../../syntax/span.ts';
import { decodeScript } from '../../../text/encodings.ts';
import { evaluate } from '../arithmetic/evaluate.ts';
import { failArithmetic } from '../exec/conditional.ts';
import { failSpecial, runBuiltin } from '../exec/dispatch.ts';
import { environmentOf } from '../exec/environment.ts';
import { callSource } from '../exec/functions.ts';
import { print } from '../exec/output.ts';
import { filesOnPath, findProgram, replaceShell, reportLaunchFailure, runProgram } from '../exec/programs.ts';
import { runText } from '../exec/script.ts';
import { exitShell } from '../exec/traps.ts';
import { BuiltinError, UsageError } from '../state/errors.ts';
import { parseDecimal } from '../state/integer.ts';
import type { Builtin, Shell } from '../state/shell.ts';
import { framesOf } from '../state/special.ts';
import { finished } from '../state/step.ts';
import { readFlags } from './flags.ts';
import { describeCommands } from './lookup.ts';

export const evalBuiltin: Builtin = function* (shell, argv) {
  const text = readFlags(argv, '').operands.join(' ');
  shell.traceLevel++;
  try {
    return yield* runText(shell, text);
  } finally {
    shell.traceLevel--;
  }
};

/** A shell string cannot hold NUL, so those in a script are dropped. */
export function* readSource(shell: Shell, path: string): Syscall<Source | Errno> {
  const bytes = yield* readFile(shell.process, path);
  return bytes instanceof Errno ? bytes : new Source(path, decodeScript(bytes).replaceAll('\0', ''));
}

export const source: Builtin = function* (shell, argv) {
  const [name, ...args] = readFlags(argv, '').operands;
  if (name === undefined) throw new UsageError('filename argument required');
  const [found] = name.includes('/') || !shell.options.sourcepath ? [name] : filesOnPath(shell, name);
  if (found === undefined && shell.options.posix) throw new BuiltinError(`${name}: file not found`);
  const script = yield* readSource(shell, found ?? name);
  if (script === EISDIR) throw new BuiltinError(`${name}: is a directory`);
  if (script instanceof Errno) {
    shell.warn(`${name}: ${script.message}`);
    return yield* finished(failSpecial(shell, argv[0], 1));
  }
  shell.traceLevel++;
  try {
    return yield* callSource(shell, script, args);
  } finally {
    shell.traceLevel--;
  }
};

export const exec: Builtin = function* (shell, argv) {
  const flags = readFlags(argv, 'cla:');
  const [name, ...args] = flags.operands;
  if (name === undefined) {
    shell.keepsRedirections = shell.command?.type === 'simple' && shell.command.redirects.length > 0;
    return 0;
  }
  const path = findProgram(shell, name);
  let status = 127;
  if (path === undefined) shell.warn(`exec: ${name}: not found`);
  else {
    const shown = (flags.has('l') ? '-' : '') + (flags.value('a') ?? name);
    const env = flags.has('c') ? new Map<string, string>() : environmentOf(shell);
    status = reportLaunchFailure(shell, path, yield* replaceShell(shell, path, [shown, ...args], env));
  }
  return shell.options.execfail || shell.atPrompt ? status : yield* exitShell(shell, status);
};

export const command: Builtin = (shell, argv) => {
  const flags = readFlags(argv, 'pvV');
  const { operands } = flags;
  const searchPath = flags.has('p') ? DEFAULT_PATH : undefined;
  const style = flags.last('vV');
  if (operands.length === 0) return 0;
  if (style) return describeCommands(shell, operands, style === 'V', searchPath);
  const builtin = shell.findBuiltin(operands[0]);
  return builtin ? runBuiltin(shell, builtin, operands, false) : runProgram(shell, operands, { searchPath });
};

export const builtin: Builtin = (shell, argv) => {
  const { operands } = readFlags(argv, '');
  if (operands.length === 0) return 0;
  const found = shell.findBuiltin(operands[0]);
  if (!found) throw new BuiltinError(`${operands[0]}: not a shell builtin`);
  return runBuiltin(shell, found, operands);
};

export const letBuiltin: Builtin = (shell, argv) => {
  const expressions = argv.slice(argv[1] === '--' ? 2 : 1);
  if (expressions.length === 0) throw new BuiltinError('expression expected');
  try {
    return expressions.map((text) => evaluate(shell, text)).at(-1) ? 0 : 1;
  } catch (error) {
    return failArithmetic(shell, 'let', error);
  }
};

export const caller: Builtin = (shell, argv) => {
  const [level] = readFlags(argv, '').operands;
  const index = Number(level === undefined ? 0 : parseDecimal(level));
  if (Number.isNaN(index)) throw new UsageError(`${level}: invalid number`);
  const frame = framesOf(shell)[index];
  if (!frame) return 1;
  const hasFile = frame.parent !== undefined || shell.origin.path !== undefined;
  if (level === undefined)
    return print(shell, `${frame.callerLine} ${hasFile ? frame.callerSource.name : 'NULL'}\n`);
  if (!hasFile) return 1;
  return print(shell, `${frame.callerLine} ${frame.parent?.name ?? 'main'} ${frame.callerSource.name}\n`);
};

/** History belongs to the prompt that all languages share, and so does its command. */
export const history: Builtin = (shell, argv) => runProgram(shell, argv, { searchPath: DEFAULT_PATH });

/** A builtin of bash that has nothing to work on here. */
export function unsupported(reason: string): Builtin {
  return () => {
    throw new BuiltinError(`not supported: ${reason}`, 2);
  };
}
