// Other processes. A failure gives -1 or null, and sets `errno`.

import { ByteBuffer } from './bytes.ts';
import { succeeded } from './errno.ts';
import { doChores } from './pace.ts';
import * as host from './tidepool.ts';

const RESULT = memory.data(12);

export class Pipe {
  readEnd: i32 = 0;
  writeEnd: i32 = 0;
}

/** How a child ended. */
export class Ending {
  pid: i32 = 0;
  status: i32 = 0;
  /** The signal that killed it, or 0. */
  signal: i32 = 0;
}

export function makePipe(): Pipe | null {
  const pipe = new Pipe();
  return succeeded(host.pipe(changetype<usize>(pipe))) ? pipe : null;
}

function packList(items: string[]): ByteBuffer {
  const list = new ByteBuffer();
  for (let index = 0; index < items.length; index++) {
    list.text(items[index]);
    list.byte(0);
  }
  return list;
}

/** Flushes all output, starts a command from PATH on the given streams, and returns its pid. */
export function spawn(
  argv: string[],
  input: i32 = 0,
  output: i32 = 1,
  errors: i32 = 2,
  environment: string[] | null = null,
): i32 {
  doChores();
  const words = packList(argv);
  const variables = packList(environment !== null ? environment : []);
  const streams = memory.data(12);
  store<i32>(streams, input);
  store<i32>(streams, output, 4);
  store<i32>(streams, errors, 8);
  const variablesStart = environment !== null ? variables.start : 0;
  const result = host.spawn(words.start, words.length, variablesStart, variables.length, streams, RESULT);
  return succeeded(result) ? load<i32>(RESULT) : -1;
}

/** Waits for a child to end: any child, for -1. */
export function waitFor(pid: i32): Ending | null {
  doChores();
  const ending = new Ending();
  return succeeded(host.wait(pid, changetype<usize>(ending))) ? ending : null;
}
