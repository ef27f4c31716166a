// jq's WebAssembly module, as the jq-wasm package builds it with Emscripten, without that package's wrapper.
// Its imports and exports have one-letter names that hold for one build only, so package.json pins the version.
import { decodeText, encodeText } from '../../text/utf8.ts';

/** The functions that the module imports, as its glue code names them, each with its minified name. */
const IMPORT_NAMES = {
  assertFail: 'a',
  exit: 'b',
  close: 'c',
  write: 'd',
  fcntl: 'e',
  open: 'f',
  now: 'g',
  read: 'h',
  ioctl: 'i',
  environ: 'j',
  resizeHeap: 'k',
  environSizes: 'l',
  readLink: 'm',
  getCwd: 'n',
  callSignalHandler: 'o',
  processExit: 'p',
  clearKeepAlive: 'q',
  gmtime: 'r',
  localtime: 's',
  mktime: 't',
  timegm: 'u',
  tzset: 'v',
  strptime: 'w',
  seek: 'x',
  fdstat: 'y',
  random: 'z',
  lstat: 'A',
  statAt: 'B',
  stat: 'C',
  fstat: 'D',
  abort: 'E',
} as const;

type ImportName = keyof typeof IMPORT_NAMES;
export type Imports = Readonly<Record<ImportName, (...args: never[]) => unknown>>;

interface Exports {
  readonly F: WebAssembly.Memory;
  /** The constructors. */
  G(): void;
  /** main */
  H(argc: number, argv: number): number;
  /** Set, lower and get the stack pointer. */
  J(pointer: number): void;
  K(size: number): number;
  L(): number;
}

const PAGE = 65_536;

/** One instance serves every run, as runs never overlap; between them its data is put back as it was. */
export class Machine {
  /** Views of the memory, which are replaced when it grows. */
  bytes: Uint8Array;
  view: DataView;
  private imports: Imports | undefined;
  private readonly exports: Exports;
  /** The data and the stack, which lie below the heap. The allocator's own state is part of the data. */
  private readonly pristine: Uint8Array;

  private constructor(exports: Exports) {
    this.exports = exports;
    this.bytes = new Uint8Array(exports.F.buffer);
    this.view = new DataView(exports.F.buffer);
    this.pristine = this.bytes.slice(0, exports.L());
  }

  static async create(module: WebAssembly.Module): Promise<Machine> {
    const forwarders = Object.entries(IMPORT_NAMES).map(([name, letter]) => [
      letter,
      (...args: never[]) => machine.imports?.[name as ImportName](...args),
    ]);
    const instance = await WebAssembly.instantiate(module, { a: Object.fromEntries(forwarders) });
    const machine: Machine = new Machine(instance.exports as unknown as Exports);
    return machine;
  }

  /** The C string at `address`. */
  text(address: number): string {
    const { bytes } = this;
    return decodeText(bytes.subarray(address, bytes.indexOf(0, address)));
  }

  /** Writes a C string, and gives the bytes that it took. */
  setText(address: number, text: string): number {
    const encoded = encodeText(`${text}\0`);
    this.bytes.set(encoded, address);
    return encoded.length;
  }

  /** Writes C strings one after another from `buffer`, and their addresses from `table`. */
  setTexts(table: number, buffer: number, texts: readonly string[]): void {
    let address = buffer;
    for (const [index, text] of texts.entries()) {
      this.view.setUint32(table + 4 * index, address, true);
      address += this.setText(address, text);
    }
  }

  /** Grows the memory to hold `size` bytes, and by half again if that stays within `limit`. */
  grow(size: number, limit: number): boolean {
    if (size > limit) return false;
    const missing = Math.min(limit, 1.5 * size) - this.bytes.length;
    try {
      this.exports.F.grow(Math.ceil(missing / PAGE));
    } catch {
      return false;
    }
    this.bytes = new Uint8Array(this.exports.F.buffer);
    this.view = new DataView(this.exports.F.buffer);
    return true;
  }

  /** Runs jq's `main` from the start. Whatever an import throws passes through. */
  run(argv: readonly string[], imports: Imports): number {
    const { exports, pristine } = this;
    this.bytes.set(pristine);
    exports.J(pristine.length);
    this.imports = imports;
    try {
      exports.G();
      const table = exports.K(4 * (argv.length + 1));
      this.setTexts(table, exports.K(sizeOfTexts(argv)), argv);
      return exports.H(argv.length, table);
    } finally {
      this.imports = undefined;
    }
  }
}

export function sizeOfTexts(texts: readonly string[]): number {
  return texts.reduce((size, text) => size + encodeText(text).length + 1, 0);
}
