const MiB = 1024 * 1024;

/** Every limit that a sandbox enforces. Each lies above what people really bring. */
export interface Limits {
  /** Bytes in all files together. */
  readonly diskBytes: number;
  /** Files, folders and links. */
  readonly files: number;
  readonly processes: number;
  /** Open descriptors of one process. */
  readonly descriptors: number;
  /** Memory of one WASI module. */
  readonly moduleMemoryBytes: number;
  /** Piped input that a foreign module may get, where it has to be read in full first. */
  readonly foreignInputBytes: number;
  /** UTF-16 units in one string, which includes captured output. */
  readonly stringLength: number;
  /** Items in one list or map. */
  readonly listLength: number;
  /** Words that one expansion may give. */
  readonly expansionWords: number;
  /** Calls in progress in one script. */
  readonly callDepth: number;
  /** Bytes that `run` keeps of stdout and stderr together. */
  readonly outputBytes: number;
  /** Unpacked bytes of a share link or a lesson. */
  readonly unpackedBytes: number;
}

export const DEFAULT_LIMITS: Limits = Object.freeze({
  diskBytes: 512 * MiB,
  files: 250_000,
  processes: 1024,
  descriptors: 1024,
  moduleMemoryBytes: 1024 * MiB,
  foreignInputBytes: 64 * MiB,
  stringLength: 128 * MiB,
  listLength: 16_000_000,
  expansionWords: 4_000_000,
  callDepth: 10_000,
  outputBytes: 64 * MiB,
  unpackedBytes: 32 * MiB,
});

const SUBJECTS: Readonly<Record<keyof Limits, string>> = {
  diskBytes: 'the disk is full',
  files: 'too many files',
  processes: 'too many processes',
  descriptors: 'too many open descriptors',
  moduleMemoryBytes: 'memory exhausted',
  foreignInputBytes: 'too much input to read ahead',
  stringLength: 'string too long',
  listLength: 'list too long',
  expansionWords: 'expansion too large',
  callDepth: 'recursion too deep',
  outputBytes: 'too much output',
  unpackedBytes: 'too large when unpacked',
};

/** The one wording for a passed limit: `string too long (limit stringLength: 134217728)`. */
export function limitMessage(limits: Limits, name: keyof Limits): string {
  return `${SUBJECTS[name]} (limit ${name}: ${limits[name]})`;
}
