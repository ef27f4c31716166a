// What a name runs: `type`, `command -v`, `hash`, `enable` and aliases.
import { EXECUTE } from '../../../fs/stat.ts';
import { printLines } from '../exec/output.ts';
import { filesOnPath, findProgram, hashedProgram } from '../exec/programs.ts';
import { hashOrder } from '../state/arrays.ts';
import { BuiltinError, UsageError } from '../state/errors.ts';
import type { Builtin, Shell } from '../state/shell.ts';
import type { Step } from '../state/step.ts';
import { RESERVED_WORDS, SPECIAL_BUILTINS } from '../syntax/names.ts';
import { printFunction } from '../syntax/print.ts';
import { singleQuote } from '../syntax/quote.ts';
import { readFlags } from './flags.ts';
import { eachOperand } from './operands.ts';

const HASH_BUCKETS = 256;

interface Meaning {
  readonly kind: 'alias' | 'keyword' | 'function' | 'builtin' | 'file';
  /** What follows "NAME is". */
  readonly sentence: string;
  /** As `command -v` gives it. */
  readonly short: string;
}

function aliasLine(name: string, value: string): string {
  return `alias ${name.startsWith('-') ? '-- ' : ''}${name}=${singleQuote(value)}`;
}

function ownMeanings(shell: Shell, name: string, withFunctions: boolean): Meaning[] {
  const meanings: Meaning[] = [];
  const add = (kind: Meaning['kind'], sentence: string, short = name): unknown =>
    meanings.push({ kind, sentence, short });
  const alias = shell.options.expand_aliases ? shell.aliases.get(name) : undefined;
  const definition = withFunctions ? shell.functions.get(name) : undefined;
  const isSpecial = shell.options.posix && SPECIAL_BUILTINS.has(name);
  if (alias !== undefined) add('alias', `aliased to \`${alias}'`, aliasLine(name, alias));
  if (RESERVED_WORDS.has(name)) add('keyword', 'a shell keyword');
  if (definition) add('function', `a function\n${printFunction(name, definition.body)}`);
  if (shell.findBuiltin(name)) add('builtin', `a ${isSpecial ? 'special ' : ''}shell builtin`);
  return meanings;
}

function fileMeanings(shell: Shell, name: string, all: boolean, searchPath?: string): Meaning[] {
  const { files } = shell.process;
  const canRun = (path: string): boolean => files.kindOf(path) === 'file' && !files.access(path, EXECUTE);
  const hashed = all || searchPath ? undefined : hashedProgram(shell, name);
  if (hashed) return [{ kind: 'file', sentence: `hashed (${hashed})`, short: hashed }];
  let paths: (string | undefined)[];
  if (name.includes('/')) paths = [name].filter(canRun);
  else paths = all ? filesOnPath(shell, name).filter(canRun) : [findProgram(shell, name, searchPath)];
  return paths.flatMap((path) => (path ? [{ kind: 'file', sentence: path, short: path }] : []));
}

/** `command -v` and `command -V`. It is enough that one name is found. */
export function describeCommands(
  shell: Shell,
  names: string[],
  isVerbose: boolean,
  searchPath?: string,
): Step<number> {
  const lines = names.flatMap((name) => {
    const meaning =
      ownMeanings(shell, name, true).at(0) ?? fileMeanings(shell, name, false, searchPath).at(0);
    if (!meaning && isVerbose) shell.warn(`command: ${name}: not found`);
    if (!meaning) return [];
    return isVerbose ? `${name} is ${meaning.sentence}` : meaning.short;
  });
  return printLines(shell, lines, lines.length > 0 ? 0 : 1);
}

export const type: Builtin = (shell, argv) => {
  const flags = readFlags(argv, 'afptP');
  const style = flags.last('tpP');
  let status = 0;
  const lines = flags.operands.flatMap((name) => {
    const own = flags.has('P') ? [] : ownMeanings(shell, name, !flags.has('f'));
    const meanings = [...own, ...fileMeanings(shell, name, flags.has('a'))].slice(
      0,
      flags.has('a') ? undefined : 1,
    );
    if (meanings.length === 0) {
      status = 1;
      if (!style) shell.warn(`type: ${name}: not found`);
    }
    return meanings.flatMap(({ kind, sentence, short }) => {
      if (!style) return `${name} is ${sentence}`;
      if (style === 't') return kind;
      return kind === 'file' ? short : [];
    });
  });
  return printLines(shell, lines, status);
};

function listHashed(shell: Shell, asCommands: boolean): Step<number> {
  const lines = hashOrder(shell.hashed.all.keys(), HASH_BUCKETS).map((name) => {
    const { path, hits } = shell.hashed.get(name) ?? {};
    return asCommands ? `builtin hash -p ${path} ${name}` : `${String(hits).padStart(4)}\t${path}`;
  });
  if (asCommands) return printLines(shell, lines);
  return printLines(shell, lines.length > 0 ? ['hits\tcommand', ...lines] : ['hash: hash table empty']);
}

export const hash: Builtin = (shell, argv) => {
  const flags = readFlags(argv, 'dlrtp:');
  const { operands } = flags;
  if (!shell.options.hashall) throw new BuiltinError('hashing disabled');
  // A lookup first drops what an earlier PATH left.
  hashedProgram(shell, '');
  if (flags.has('r')) shell.hashed.clear();
  if (operands.length === 0) {
    if (flags.last('dt')) throw new BuiltinError(`-${flags.last('dt')}: option requires an argument`);
    return flags.has('r') ? 0 : listHashed(shell, flags.has('l'));
  }
  const lines: string[] = [];
  const status = eachOperand(shell, 'hash', operands, (name) => {
    const isKnown = flags.last('dt') !== undefined;
    if (!isKnown && !flags.has('p') && (name.includes('/') || ownMeanings(shell, name, true).length > 0))
      return;
    const path = isKnown ? shell.hashed.get(name)?.path : (flags.value('p') ?? findProgram(shell, name));
    if (path === undefined) throw new BuiltinError(`${name}: not found`);
    if (flags.has('t')) lines.push(operands.length > 1 ? `${name}\t${path}` : path);
    else if (flags.has('d')) shell.hashed.delete(name);
    else shell.hashed.set(name, { path, hits: 0 });
  });
  return printLines(shell, lines, status);
};

export const enable: Builtin = (shell, argv) => {
  const flags = readFlags(argv, 'adnpsf:');
  if (flags.last('df')) throw new BuiltinError('loadable builtins are not supported', 2);
  const { builtins } = shell.effects;
  if (flags.operands.length === 0) {
    const lines = [...builtins.keys()].sort().flatMap((name) => {
      const isOff = shell.disabledBuiltins.includes(name);
      if ((!flags.has('a') && isOff !== flags.has('n')) || (flags.has('s') && !SPECIAL_BUILTINS.has(name)))
        return [];
      return `enable ${isOff ? '-n ' : ''}${name}`;
    });
    return printLines(shell, lines);
  }
  return eachOperand(shell, 'enable', flags.operands, (name) => {
    if (!builtins.has(name)) throw new BuiltinError(`${name}: not a shell builtin`);
    const others = shell.disabledBuiltins.filter((other) => other !== name);
    shell.disabledBuiltins = flags.has('n') ? [...others, name] : others;
  });
};

export const alias: Builtin = (shell, argv) => {
  const flags = readFlags(argv, 'p');
  const listed = flags.operands.length === 0 || flags.has('p') ? [...shell.aliases.all.keys()].sort() : [];
  const lines: string[] = [];
  const status = eachOperand(shell, 'alias', [...listed, ...flags.operands], (word) => {
    const equals = word.indexOf('=', 1);
    const name = equals < 0 ? word : word.slice(0, equals);
    if (equals < 0) {
      const value = shell.aliases.get(name);
      if (value === undefined) throw new BuiltinError(`${name}: not found`);
      lines.push(aliasLine(name, value).slice(shell.options.posix && !flags.has('p') ? 'alias '.length : 0));
    } else if (/[\s/$`'"\\|&;()<>]/.test(name)) throw new BuiltinError(`\`${name}': invalid alias name`);
    else shell.aliases.set(name, word.slice(equals + 1));
  });
  return printLines(shell, lines, status);
};

export const unalias: Builtin = (shell, argv) => {
  const flags = readFlags(argv, 'a');
  if (flags.has('a')) {
    shell.aliases.clear();
    return 0;
  }
  if (flags.operands.length === 0) throw new UsageError('');
  return eachOperand(shell, 'unalias', flags.operands, (name) => {
    if (!shell.aliases.delete(name)) throw new BuiltinError(`${name}: not found`);
  });
};
