// Reads an archive in the v7, ustar, GNU or pax format, member by member.

import { Char, code } from '../../../lib/ascii.ts';
import { ByteBuffer, findByte, toText } from '../../../lib/bytes.ts';
import { die, fail } from '../../../lib/errors.ts';
import { Input } from '../../../lib/input.ts';
import { NOT_AN_INTEGER, parseInteger } from '../../../lib/integers.ts';
import { Child } from './children.ts';
import {
  At,
  BLOCK,
  checksumOf,
  Kind,
  Member,
  NAME_BYTES,
  numberAt,
  OWNER_BYTES,
  paddingAfter,
  POSIX_MAGIC,
  PREFIX_BYTES,
} from './member.ts';
import { giveUpOnCall } from './report.ts';

/** Of a long name, or of a pax header. */
const MAX_EXTENSION_BYTES = 1 << 20;
const NO_ARCHIVE = 'This does not look like a tar archive';
const MALFORMED = 'Malformed extended header';

function textAt(start: usize, most: i32): string {
  return toText(start, <i32>(findByte(start, start + most, Char.Nul) - start));
}

function decodeHeader(header: usize): Member {
  const member = new Member();
  member.name = textAt(header, NAME_BYTES);
  const prefix = textAt(header + At.Prefix, PREFIX_BYTES);
  if (prefix != '' && toText(header + At.Magic, 8) == POSIX_MAGIC) member.name = prefix + '/' + member.name;
  const flag = <i32>load<u8>(header + At.Kind);
  member.kind = flag == Char.Nul || flag == code('7') ? Kind.File : min<u32>(flag - Char.Zero, Kind.Other);
  member.link = textAt(header + At.Link, NAME_BYTES);
  member.permissions = (<i32>numberAt(header + At.Mode, 8)) & 0o7777;
  member.uid = numberAt(header + At.Uid, 8);
  member.gid = numberAt(header + At.Gid, 8);
  member.user = textAt(header + At.User, OWNER_BYTES);
  member.group = textAt(header + At.Group, OWNER_BYTES);
  member.size = member.kind == Kind.HardLink ? 0 : numberAt(header + At.Size, 12);
  member.modified = numberAt(header + At.Modified, 12);
  member.major = numberAt(header + At.Major, 8);
  member.minor = numberAt(header + At.Minor, 8);
  return member;
}

function wholePart(text: string): i64 {
  const number = parseInteger(text.includes('.') ? text.substring(0, text.indexOf('.')) : text);
  if (number == NOT_AN_INTEGER) die(MALFORMED);
  return number;
}

/** Each record is `LENGTH KEY=VALUE` and a newline. */
function applyRecords(member: Member, records: string): void {
  for (let at = 0; at < records.length;) {
    const space = records.indexOf(' ', at);
    const equals = records.indexOf('=', at);
    const end = at + wholePart(records.substring(at, max(space, at)));
    if (equals < space || end <= equals + 1 || end > records.length) die(MALFORMED);
    const key = records.substring(space + 1, equals);
    at = <i32>end;
    const value = records.substring(equals + 1, at - 1);
    if (key == 'path') member.name = value;
    else if (key == 'linkpath') member.link = value;
    else if (key == 'uname') member.user = value;
    else if (key == 'gname') member.group = value;
    else if (key == 'size') member.size = wholePart(value);
    else if (key == 'mtime') member.modified = wholePart(value);
    else if (key == 'uid') member.uid = wholePart(value);
    else if (key == 'gid') member.gid = wholePart(value);
    else if (key.startsWith('GNU.sparse')) member.kind = Kind.Other;
    if (member.size < 0 || member.name.includes('\0') || member.link.includes('\0')) die(MALFORMED);
  }
}

export class Reader {
  /** Where the headers of the current member start; after the last, where the members end. */
  memberOffset: i64 = 0;
  ignoresZeros: bool = false;
  mayBeEmpty: bool = false;
  private offset: i64 = 0;
  private unread: i64 = 0;
  private globalRecords: string = '';

  /** `unpacker` is the command that `input` comes from, if any. */
  constructor(
    readonly input: Input,
    private unpacker: Child | null = null,
  ) {}

  /** Null after the last. */
  next(): Member | null {
    this.skipData();
    this.memberOffset = this.offset;
    let records = this.globalRecords;
    let name = '';
    let link = '';
    while (this.nextHeader()) {
      const flag = <i32>load<u8>(this.input.start + At.Kind);
      const member = decodeHeader(this.input.start);
      this.unread = member.size;
      if (flag == code('L')) name = this.readExtension(false);
      else if (flag == code('K')) link = this.readExtension(false);
      else if (flag == code('x')) records += this.readExtension(true);
      else if (flag == code('g')) records = this.globalRecords = this.readExtension(true);
      else {
        if (name != '') member.name = name;
        if (link != '') member.link = link;
        applyRecords(member, records);
        if (member.kind == Kind.File && member.name.endsWith('/')) member.kind = Kind.Directory;
        this.unread = member.kind == Kind.Directory ? 0 : member.size;
        return member;
      }
      if (records.length > MAX_EXTENSION_BYTES) die(MALFORMED);
    }
    // A writer into our pipe must not be cut off.
    while (this.input.nextChunk());
    this.endInput();
    return null;
  }

  /** Moves `input` to another piece of the member's content, if there is one. */
  nextData(): bool {
    if (this.unread == 0) return false;
    const input = this.input;
    if (!input.nextChunk()) this.dieOfDamage('Unexpected EOF in archive');
    input.end = input.start + <usize>min<i64>(input.length, this.unread);
    input.putBack(input.end);
    this.unread -= input.length;
    this.offset += input.length;
    return true;
  }

  private skipData(): void {
    while (this.nextData());
    this.unread = paddingAfter(this.offset);
    while (this.nextData());
  }

  private readExtension(isWhole: bool): string {
    if (this.unread > MAX_EXTENSION_BYTES) die('An extended header is over the limit of 1 MiB');
    const text = new ByteBuffer();
    while (this.nextData()) text.range(this.input.start, this.input.end);
    this.skipData();
    return isWhole ? text.toString() : textAt(text.start, text.length);
  }

  private nextHeader(): bool {
    const input = this.input;
    for (let isSkipping = false; input.nextBytes(BLOCK);) {
      const isFirst = this.offset == 0;
      this.offset += BLOCK;
      const sum = input.length == BLOCK ? checksumOf(input.start) : -2;
      if (sum == 8 * Char.Space) {
        if (!this.ignoresZeros) return false;
      } else if (sum == numberAt(input.start + At.Checksum, 8) && numberAt(input.start + At.Size, 12) >= 0) {
        return true;
      } else if (isFirst) {
        const isPacked = input.length > 1 && load<u16>(input.start) == GZIP_MAGIC;
        this.dieOfDamage(isPacked ? 'Archive is compressed. Use -z option' : NO_ARCHIVE);
      } else if (!isSkipping) {
        if (input.length < BLOCK) this.dieOfDamage('Unexpected EOF in archive');
        fail('Skipping to next header');
        isSkipping = true;
      }
    }
    if (this.offset == 0 && !this.mayBeEmpty) this.dieOfDamage(NO_ARCHIVE);
    return false;
  }

  private endInput(): void {
    const unpacker = this.unpacker;
    if (unpacker !== null) unpacker.finishOrExit();
    else if (!this.input.close()) giveUpOnCall(this.input.name, 'read');
  }

  /** If the unpacker failed, its message is the one that names the cause. */
  private dieOfDamage(message: string): void {
    if (this.input.atEnd()) this.endInput();
    die(message);
  }
}

export const GZIP_MAGIC = 0x8b1f;
