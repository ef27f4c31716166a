import { EINVAL, type Errno } from '../../fs/errno.ts';
import type { Files, NewTime } from '../../fs/files.ts';
import type { Link } from '../../fs/wasmfs.ts';
import { TIME_FLAGS } from '../abi.ts';
import { fromNanos } from '../guest.ts';

/** What `fd_filestat_set_times` and `path_filestat_set_times` share. */
export function setTimes(
  files: Files,
  link: Link,
  accessed: bigint,
  modified: bigint,
  flags: number,
): Errno | undefined {
  const hasBoth = (given: number, now: number): boolean => (flags & given) !== 0 && (flags & now) !== 0;
  if (hasBoth(TIME_FLAGS.accessed, TIME_FLAGS.accessedNow)) return EINVAL;
  if (hasBoth(TIME_FLAGS.modified, TIME_FLAGS.modifiedNow)) return EINVAL;
  const choose = (time: bigint, given: number, now: number): NewTime => {
    if (flags & now) return 'now';
    return flags & given ? fromNanos(time) : undefined;
  };
  return files.setTimes(
    link,
    choose(accessed, TIME_FLAGS.accessed, TIME_FLAGS.accessedNow),
    choose(modified, TIME_FLAGS.modified, TIME_FLAGS.modifiedNow),
  );
}
