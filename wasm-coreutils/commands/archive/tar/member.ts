// A member of an archive, and the layout of the block that describes it.

import { Char, code } from '../../../lib/ascii.ts';
import { FileType } from '../../../lib/stat.ts';

export const BLOCK = 512;
export const NAME_BYTES = 100;
export const PREFIX_BYTES = 155;
export const OWNER_BYTES = 32;

/** Where each field of a header starts. */
export enum At {
  Name = 0,
  Mode = 100,
  Uid = 108,
  Gid = 116,
  Size = 124,
  Modified = 136,
  Checksum = 148,
  Kind = 156,
  Link = 157,
  Magic = 257,
  User = 265,
  Group = 297,
  Major = 329,
  Minor = 337,
  Prefix = 345,
}

export const GNU_MAGIC = 'ustar  ';
export const POSIX_MAGIC = 'ustar\x0000';

/** A header holds these as digits. */
export enum Kind {
  File,
  HardLink,
  Symlink,
  CharacterDevice,
  BlockDevice,
  Directory,
  Fifo,
  Other,
}

export function kindOf(type: FileType): Kind {
  if (type == FileType.Regular) return Kind.File;
  if (type == FileType.Directory) return Kind.Directory;
  if (type == FileType.Symlink) return Kind.Symlink;
  return type == FileType.Fifo ? Kind.Fifo : Kind.CharacterDevice;
}

export class Member {
  /** A folder's ends in a slash. */
  name: string = '';
  kind: Kind = Kind.File;
  link: string = '';
  permissions: i32 = 0;
  uid: i64 = 0;
  gid: i64 = 0;
  user: string = '';
  group: string = '';
  size: i64 = 0;
  /** In seconds. */
  modified: i64 = 0;
  major: i64 = 0;
  minor: i64 = 0;
}

/** The sum of a header's bytes, with blanks in place of the sum itself. */
export function checksumOf(header: usize): i32 {
  let sum = 0;
  for (let at = 0; at < BLOCK; at++)
    sum += at >= At.Checksum && at < At.Kind ? Char.Space : load<u8>(header + at);
  return sum;
}

/** A numeric field: octal, or GNU's base 256. -1 if it is neither. */
export function numberAt(start: usize, length: i32): i64 {
  const end = start + length;
  const first = load<u8>(start);
  let value: i64 = 0;
  if (first >= 0x80) return length < 12 ? bswap<u32>(load<u32>(end - 4)) : bswap<i64>(load<i64>(end - 8));
  while (start < end && load<u8>(start) == Char.Space) start++;
  for (; start < end && (load<u8>(start) | 7) == code('7'); start++)
    value = 8 * value + (load<u8>(start) & 7);
  return start == end || (load<u8>(start) | Char.Space) == Char.Space ? value : -1;
}

export function paddingAfter(size: i64): i32 {
  return (<i32>-size) & (BLOCK - 1);
}
