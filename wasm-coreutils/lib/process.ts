// This process: its arguments, environment and status.

import { findByte, toText } from './bytes.ts';
import { args_get, args_sizes_get, environ_get, environ_sizes_get } from './wasi_snapshot_preview1.ts';

function readList(ofEnvironment: bool): string[] {
  const sizes = memory.data(8);
  if (ofEnvironment) environ_sizes_get(sizes, sizes + 4);
  else args_sizes_get(sizes, sizes + 4);
  const count = load<i32>(sizes);
  const pointers = __new(4 * count + load<i32>(sizes, 4), idof<ArrayBuffer>());
  if (ofEnvironment) environ_get(pointers, pointers + 4 * count);
  else args_get(pointers, pointers + 4 * count);
  const list = new Array<string>(count);
  for (let index = 0; index < count; index++) {
    const start = load<usize>(pointers + 4 * index);
    list[index] = toText(start, <i32>(findByte(start, usize.MAX_VALUE, 0) - start));
  }
  return list;
}

/** The words of the command line after the command's name. */
export let args: string[] = [];
/** The name that the command was started under, without its folder. */
export let programName = '';

/** The module's entry calls this before anything else. */
export function readArguments(): void {
  args = readList(false);
  const path = args.shift();
  programName = path.substring(path.lastIndexOf('/') + 1);
}

/** For an alias that speaks under its command's own name. */
export function setProgramName(name: string): void {
  programName = name;
}

let variables: string[] | null = null;

/** Every variable, as NAME=VALUE. */
export function environment(): string[] {
  if (variables === null) variables = readList(true);
  return variables!;
}

export function getenv(name: string): string | null {
  const all = environment();
  const prefix = name + '=';
  for (let index = 0; index < all.length; index++) {
    if (all[index].startsWith(prefix)) return all[index].substring(prefix.length);
  }
  return null;
}

/** The status that `fail`, `die` and bad options give. */
export let failureStatus: i32 = 1;
/** The status of the process if `main` returns 0. */
export let exitStatus: i32 = 0;

export function setFailureStatus(status: i32): void {
  failureStatus = status;
}

export function setExitStatus(status: i32): void {
  exitStatus = status;
}
