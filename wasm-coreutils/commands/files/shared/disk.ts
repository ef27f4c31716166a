// The one filesystem, as df and stat -f describe it.

import { disk_usage } from '../../../lib/tidepool.ts';

export const DISK_NAME = 'tidepool';
export const DISK_TYPE = 'tmpfs';

/** The fields are in the order in which the engine fills them. */
export class Disk {
  bytes: i64 = 0;
  usedBytes: i64 = 0;
  files: i64 = 0;
  usedFiles: i64 = 0;
}

export function measureDisk(): Disk {
  const disk = new Disk();
  disk_usage(changetype<usize>(disk));
  return disk;
}
