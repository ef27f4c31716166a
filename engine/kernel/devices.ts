import { ENOSPC, type Errno } from '../fs/errno.ts';
import type { OpenOptions } from '../fs/files.ts';
import type { Link } from '../fs/wasmfs.ts';
import { NO_BYTES } from '../text/utf8.ts';
import { OpenFile, throughDelimiter } from './open-file.ts';

const device = (major: number, minor: number): number => major * 256 + minor;

/** The files of /dev, with Linux's numbers. */
export const DEVICES = {
  null: device(1, 3),
  zero: device(1, 5),
  full: device(1, 7),
  random: device(1, 8),
  urandom: device(1, 9),
  tty: device(5, 0),
} as const;

/** The most that `getRandomValues` fills in one call. */
const BLOCK = 65536;
const ZEROS = new Uint8Array(BLOCK);

export function fillRandom(bytes: Uint8Array): Uint8Array {
  for (let at = 0; at < bytes.length; at += BLOCK) {
    crypto.getRandomValues(bytes.subarray(at, at + BLOCK) as Uint8Array<ArrayBuffer>);
  }
  return bytes;
}

/** Every device but the terminal. */
export class DeviceFile extends OpenFile {
  private readonly device: number;

  constructor(link: Link, options: OpenOptions) {
    super(options, link);
    this.device = link.node.device;
  }

  read(max: number, delimiter: number): Uint8Array {
    if (this.device === DEVICES.null) return NO_BYTES;
    const count = Math.min(max, BLOCK);
    const isRandom = this.device === DEVICES.random || this.device === DEVICES.urandom;
    return throughDelimiter(
      isRandom ? fillRandom(new Uint8Array(count)) : ZEROS.subarray(0, count),
      delimiter,
    );
  }

  write(bytes: Uint8Array): number | Errno {
    return this.device === DEVICES.full ? ENOSPC : bytes.length;
  }

  override seek(): number {
    return 0;
  }

  /** A device holds nothing to give back. */
  protected close(): void {}
}
