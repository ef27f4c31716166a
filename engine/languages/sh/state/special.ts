// The variables that the shell computes, or that act when they are assigned.
import { printCommand } from '../syntax/print.ts';
import { AssociativeArray, IndexedArray } from './arrays.ts';
import { parseDecimal } from './integer.ts';
import { SET_OPTIONS, SHOPT_OPTIONS, type OptionName } from './options.ts';
import type { Frame, Shell } from './shell.ts';
import { ASSOCIATIVE, INDEXED, INTEGER, READONLY, type Value } from './variables.ts';

export interface SpecialVariable {
  readonly flags?: number;
  /** Without this it keeps its value as any variable does. */
  readonly get?: (shell: Shell) => Value;
  readonly set?: (shell: Shell, value: string, key?: string) => void;
}

export function framesOf(shell: Shell): Frame[] {
  const frames: Frame[] = [];
  for (let { frame } = shell; frame; frame = frame.parent) frames.push(frame);
  return frames;
}

/** One item for each call, innermost first, and one more if the script is a file. */
function callStack(shell: Shell, describe: (frame: Frame) => string, outermost: string): IndexedArray {
  const items = framesOf(shell).map(describe);
  return new IndexedArray(shell.origin.path === undefined ? items : [...items, outermost]);
}

function sourceStack(shell: Shell): IndexedArray {
  const names = [shell.source.name, ...framesOf(shell).map((frame) => frame.callerSource.name)];
  return new IndexedArray(shell.origin.path === undefined ? names.slice(0, -1) : names);
}

function argumentStack(shell: Shell): (readonly string[])[] {
  const frames = shell.options.extdebug ? framesOf(shell) : [];
  return shell.frame ? frames.map(({ argv }) => argv.slice(1)) : [shell.args];
}

/** The minimal standard generator, folded to 15 bits, so that a seed gives the numbers that it gives in bash. */
function nextRandom(shell: Shell): string {
  const fold = (seed: number): number => ((seed >>> 16) ^ seed) & 0x7fff;
  const seed = shell.randomSeed ?? Math.floor(Math.random() * 0x7ffffffe);
  shell.randomSeed = ((seed || 123459876) * 16807) % 0x7fffffff;
  return String(fold(shell.randomSeed));
}

function enabled(shell: Shell, names: readonly OptionName[]): string {
  return names.filter((name) => shell.options[name]).join(':');
}

function numberOf(text: string): number {
  return Number(parseDecimal(text) ?? 0);
}

function realTime(): string {
  return ((performance.timeOrigin + performance.now()) / 1000).toFixed(6);
}

export const SPECIAL_VARIABLES: ReadonlyMap<string, SpecialVariable> = new Map(
  Object.entries<SpecialVariable>({
    _: { get: (shell) => shell.lastArgument },
    BASH_ALIASES: {
      flags: ASSOCIATIVE,
      get: (shell) => new AssociativeArray(shell.aliases.all),
      set: (shell, value, key = '0') => shell.aliases.set(key, value),
    },
    BASH_ARGC: {
      flags: INDEXED,
      get: (shell) => new IndexedArray(argumentStack(shell).map(({ length }) => `${length}`)),
    },
    BASH_ARGV: {
      flags: INDEXED,
      get: (shell) => new IndexedArray(argumentStack(shell).flatMap((args) => args.toReversed())),
    },
    BASH_ARGV0: { get: (shell) => shell.scriptName, set: (shell, value) => (shell.scriptName = value) },
    BASH_CMDS: {
      flags: ASSOCIATIVE,
      get: (shell) => new AssociativeArray(Array.from(shell.hashed.all, ([name, { path }]) => [name, path])),
      set: (shell, path, key = '0') => shell.hashed.set(key, { path, hits: 0 }),
    },
    BASH_COMMAND: { get: (shell) => (shell.command ? printCommand(shell.command, true) : '') },
    BASH_LINENO: {
      flags: INDEXED,
      get: (shell) => callStack(shell, (frame) => String(frame.callerLine), '0'),
    },
    BASH_SOURCE: { flags: INDEXED, get: sourceStack },
    BASH_SUBSHELL: { get: (shell) => String(shell.subshellLevel) },
    BASHOPTS: { flags: READONLY, get: (shell) => enabled(shell, SHOPT_OPTIONS) },
    BASHPID: { flags: INTEGER, get: (shell) => String(shell.process.pid) },
    DIRSTACK: {
      flags: INDEXED,
      get: (shell) => new IndexedArray([shell.directory, ...shell.directoryStack]),
      set(shell, value, key) {
        shell.directoryStack = shell.directoryStack.map((path, index) =>
          index + 1 === Number(key) ? value : path,
        );
      },
    },
    EPOCHREALTIME: { get: realTime },
    EPOCHSECONDS: { get: () => realTime().slice(0, -7) },
    FUNCNAME: {
      flags: INDEXED,
      get: (shell) =>
        shell.variables.functionScope ? callStack(shell, (frame) => frame.name, 'main') : undefined,
    },
    LINENO: { get: (shell) => String(shell.line) },
    OPTIND: { flags: INTEGER, set: (shell) => (shell.optionCursor = 0) },
    PATH: { set: (shell) => shell.hashed.clear() },
    PIPESTATUS: { flags: INDEXED, get: (shell) => new IndexedArray([shell.pipeStatus].flat().map(String)) },
    RANDOM: {
      flags: INTEGER,
      get: nextRandom,
      set: (shell, value) => (shell.randomSeed = numberOf(value) >>> 0),
    },
    SECONDS: {
      flags: INTEGER,
      get: (shell) => String(Math.floor((Date.now() - shell.secondsZero) / 1000)),
      set: (shell, value) => (shell.secondsZero = Date.now() - numberOf(value) * 1000),
    },
    SHELLOPTS: { flags: READONLY, get: (shell) => enabled(shell, SET_OPTIONS) },
    SRANDOM: { flags: INTEGER, get: () => String(crypto.getRandomValues(new Uint32Array(1))[0]) },
  }),
);
