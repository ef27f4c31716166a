// The adapter for @wasmer/wasi. Every process starts from its import table. We keep the calls that it gets
// right: arguments, environment, the time, randomness and exit. Those on descriptors and paths cannot block and
// know nothing of our kernel, so calls/ overrides them.
import { WASI } from '@wasmer/wasi';
import { fillRandom } from '../kernel/devices.ts';
import { parseSignal, SIGABRT } from '../kernel/signals.ts';
import { encodeText } from '../text/utf8.ts';
import { type ImportTable, SUCCESS } from './abi.ts';
import type { Guest } from './guest.ts';

/** Thrown through the module's frames by `proc_exit`. It is no Error, to spare the stack trace. */
export class ModuleExit {
  readonly status: number;

  constructor(status: number) {
    this.status = status;
  }
}

/** The library would turn a byte that is not UTF-8 into U+FFFD. */
const RAW_BYTE = /\p{Surrogate}/u;

export function monotonicNanos(): bigint {
  return BigInt(Math.round(performance.now() * 1e6));
}

/** `NAME_get` and `NAME_sizes_get` for a list of texts that holds raw bytes. */
function rawListCalls(guest: Guest, name: string, texts: readonly string[]): ImportTable {
  const items = texts.map((text) => encodeText(`${text}\0`));
  return {
    [`${name}_sizes_get`](count: number, size: number) {
      guest.setU32(count, items.length);
      guest.setU32(
        size,
        items.reduce((total, item) => total + item.length, 0),
      );
      return SUCCESS;
    },
    [`${name}_get`](pointers: number, buffer: number) {
      let at = buffer;
      items.forEach((item, index) => {
        guest.setU32(pointers + 4 * index, at);
        guest.bytes(at, item.length).set(item);
        at += item.length;
      });
      return SUCCESS;
    },
  };
}

export function libraryCalls(
  guest: Guest,
  args: readonly string[],
  env: ReadonlyMap<string, string>,
): ImportTable {
  const { process } = guest;
  const wasi = new WASI({
    args: [...args],
    env: Object.fromEntries(env),
    bindings: {
      hrtime: monotonicNanos,
      exit(status) {
        throw new ModuleExit(status);
      },
      kill: (signal) => void process.kill(process.pid, parseSignal(signal) ?? SIGABRT),
      randomFillSync(buffer, offset, size) {
        fillRandom(guest.bytes(offset, size));
        return buffer;
      },
      isTTY: (fd) => process.terminalAt(fd) !== undefined,
      fs: undefined,
      path: undefined,
    },
  });
  // A foreign module exports its memory, so there is none until it has been instantiated with this table.
  wasi.refreshMemory = () => {
    if (guest.memory) wasi.setMemory(guest.memory);
    wasi.view = guest.view as typeof wasi.view;
  };

  const table: ImportTable = wasi.wasiImport;
  const variables = Array.from(env, ([name, value]) => `${name}=${value}`);
  if (args.some((text) => RAW_BYTE.test(text))) Object.assign(table, rawListCalls(guest, 'args', args));
  if (variables.some((text) => RAW_BYTE.test(text)))
    Object.assign(table, rawListCalls(guest, 'environ', variables));
  return table;
}
