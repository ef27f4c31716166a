// Rewrites a file so that it is either all new or still whole, even on a full disk.

import { decimal } from './bytes.ts';
import { open, Open } from './descriptors.ts';
import { Errno, errno, succeeded } from './errno.ts';
import { chmod, rename, unlink } from './files.ts';
import { Output } from './output.ts';
import { directoryName, joinPath } from './paths.ts';
import { stat } from './stat.ts';

/** Write to `output`, then `commit` or `abandon`. Until then the new content is in a file beside the old. */
export class Replacement {
  constructor(
    readonly path: string,
    readonly temporaryPath: string,
    readonly output: Output,
  ) {}

  /** Puts the new content in place, with the old mode. The old file is renamed to `backupPath`, if given. */
  commit(backupPath: string | null = null): bool {
    const old = stat(this.path);
    let ok = this.output.close();
    if (ok && old !== null) {
      chmod(this.temporaryPath, old.permissions);
      if (backupPath !== null) ok = rename(this.path, backupPath);
    }
    if (ok && rename(this.temporaryPath, this.path)) return true;
    const reason = errno;
    unlink(this.temporaryPath);
    return succeeded(reason);
  }

  abandon(): void {
    this.output.length = 0;
    this.output.close();
    unlink(this.temporaryPath);
  }
}

/** Null, with `errno`, if no file can be made in the folder of `path`. */
export function startReplacing(path: string): Replacement | null {
  let attempt = 0;
  while (true) {
    const temporaryPath = joinPath(directoryName(path), '.new' + decimal(attempt++));
    const fd = open(temporaryPath, Open.Write | Open.Create | Open.Exclusive);
    if (fd >= 0) return new Replacement(path, temporaryPath, new Output(fd));
    if (errno != Errno.Exists) return null;
  }
}
