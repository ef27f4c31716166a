// Writes an archive's blocks.

import { Char, code } from '../../../lib/ascii.ts';
import { decimal, storeText } from '../../../lib/bytes.ts';
import { Output } from '../../../lib/output.ts';
import { baseName, directoryName } from '../../../lib/paths.ts';
import {
  At,
  BLOCK,
  checksumOf,
  GNU_MAGIC,
  Kind,
  Member,
  NAME_BYTES,
  OWNER_BYTES,
  paddingAfter,
  POSIX_MAGIC,
  PREFIX_BYTES,
} from './member.ts';
import { complain } from './report.ts';

export const FORMATS = 'gnu,oldgnu ustar pax,posix v7';

export enum Format {
  Gnu,
  Ustar,
  Pax,
  V7,
}

function putText(target: usize, text: string, most: i32): void {
  storeText(target, text, 0, min(text.length, most));
}

/** In octal with a NUL after it, or in base 256 if it does not fit. */
function putNumber(target: usize, value: i64, length: i32): void {
  if (value >> (3 * (length - 1)) == 0) {
    for (let at = length - 2; at >= 0; at--, value >>= 3) store<u8>(target + at, Char.Zero + (value & 7));
    return;
  }
  for (let at = length - 1; at >= 0; at--, value >>= 8)
    store<u8>(target + at, at == 0 ? value | 0x80 : value);
}

function paxRecord(key: string, value: string): string {
  const rest = ' ' + key + '=' + value + '\n';
  return decimal(rest.length + decimal(rest.length + decimal(rest.length).length).length) + rest;
}

export class Writer {
  constructor(
    readonly output: Output,
    private readonly format: Format,
    private readonly recordBytes: i64,
    /** How much of the archive comes before `output`. */
    private readonly start: i64,
  ) {}

  /** False, after a complaint, if the format cannot hold the member's names. */
  begin(member: Member): bool {
    const name = member.name;
    const hasLongName = name.length > NAME_BYTES;
    const hasLongLink = member.link.length > NAME_BYTES;
    let cut = -1;
    if (this.format == Format.Gnu) {
      if (hasLongLink) this.extend(code('K'), '././@LongLink', member.link + '\0');
      if (hasLongName) this.extend(code('L'), '././@LongLink', name + '\0');
    } else if (this.format == Format.Pax) {
      const records =
        (hasLongLink ? paxRecord('linkpath', member.link) : '') +
        (hasLongName ? paxRecord('path', name) : '');
      if (records != '')
        this.extend(code('x'), directoryName(name) + '/PaxHeaders/' + baseName(name), records);
    } else if (hasLongName || hasLongLink) {
      if (this.format == Format.Ustar) cut = name.lastIndexOf('/', min(PREFIX_BYTES, name.length - 2));
      if (hasLongLink || name.length - cut - 1 > NAME_BYTES) {
        complain(
          hasLongLink ? member.link : name,
          (hasLongLink ? 'link' : 'file') + ' name is too long; not dumped',
        );
        return false;
      }
    }
    const isPlain = this.format == Format.V7 && member.kind == Kind.File;
    this.addHeader(member, isPlain ? Char.Nul : Char.Zero + member.kind, cut);
    return true;
  }

  /** Fills the last block of a member's content. */
  pad(): void {
    this.output.repeat(Char.Nul, paddingAfter(this.output.position));
  }

  finish(): void {
    const end = this.start + this.output.position + 2 * BLOCK;
    this.output.repeat(
      Char.Nul,
      2 * BLOCK + <i32>((this.recordBytes - (end % this.recordBytes)) % this.recordBytes),
    );
    this.output.flush();
  }

  private extend(flag: i32, name: string, content: string): void {
    const extension = new Member();
    extension.name = name;
    extension.permissions = 0o644;
    extension.user = extension.group = 'root';
    extension.size = content.length;
    this.addHeader(extension, flag, -1);
    this.output.text(content);
    this.pad();
  }

  /** `cut` is the slash at which the name is parted in two fields, or -1. */
  private addHeader(member: Member, flag: i32, cut: i32): void {
    this.output.repeat(Char.Nul, BLOCK);
    const header = this.output.end - BLOCK;
    putText(header, member.name.substring(cut + 1), NAME_BYTES);
    putText(header + At.Prefix, member.name, max(cut, 0));
    putNumber(header + At.Mode, member.permissions, 8);
    putNumber(header + At.Uid, member.uid, 8);
    putNumber(header + At.Gid, member.gid, 8);
    putNumber(header + At.Size, member.size, 12);
    putNumber(header + At.Modified, member.modified, 12);
    store<u8>(header + At.Kind, flag);
    putText(header + At.Link, member.link, NAME_BYTES);
    if (this.format != Format.V7) {
      putText(header + At.Magic, this.format == Format.Gnu ? GNU_MAGIC : POSIX_MAGIC, 8);
      putText(header + At.User, member.user, OWNER_BYTES - 1);
      putText(header + At.Group, member.group, OWNER_BYTES - 1);
    }
    if (member.kind == Kind.CharacterDevice || this.format != Format.Gnu) {
      putNumber(header + At.Major, member.major, 8);
      putNumber(header + At.Minor, member.minor, 8);
    }
    putNumber(header + At.Checksum, checksumOf(header), 7);
    store<u8>(header + At.Kind - 1, Char.Space);
  }
}
