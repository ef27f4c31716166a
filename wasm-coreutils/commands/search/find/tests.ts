// The parts of an expression that ask something about a file.

import { addressOf } from '../../../lib/bytes.ts';
import { fail, withReason } from '../../../lib/errors.ts';
import { access, readDirectory, readLink } from '../../../lib/files.ts';
import { fnmatch } from '../../../lib/fnmatch.ts';
import { typeLetter } from '../../../lib/modes.ts';
import { isKnownOwner } from '../../../lib/owners.ts';
import { baseName } from '../../../lib/paths.ts';
import { quote } from '../../../lib/quote.ts';
import { Regex } from '../../../lib/regex/regex.ts';
import { stat, Stat } from '../../../lib/stat.ts';
import { Entry, Expression } from './expression.ts';

/** All files are in memory. */
export const FILESYSTEM_TYPE = 'tmpfs';

export function findTypeLetter(status: Stat): string {
  return status.isFile ? 'f' : typeLetter(status.type);
}

export enum Subject {
  Name,
  Path,
  LinkTarget,
}

export class GlobTest extends Expression {
  constructor(
    private readonly subject: Subject,
    private readonly glob: string,
    private readonly ignoresCase: bool,
  ) {
    super();
  }

  evaluate(entry: Entry): bool {
    let text: string | null = this.subject == Subject.Name ? baseName(entry.path) : entry.path;
    if (this.subject == Subject.LinkTarget) text = entry.status.isSymlink ? readLink(entry.path) : null;
    return text !== null && fnmatch(this.glob, text, this.ignoresCase);
  }
}

export class RegexTest extends Expression {
  constructor(private readonly regex: Regex) {
    super();
  }

  evaluate(entry: Entry): bool {
    return this.regex.test(addressOf(entry.path), entry.path.length);
  }
}

export class TypeTest extends Expression {
  constructor(
    private readonly letters: string,
    private readonly looksAtOtherSide: bool,
  ) {
    super();
  }

  evaluate(entry: Entry): bool {
    const other = this.looksAtOtherSide ? stat(entry.path, !entry.followsLink) : null;
    return this.letters.includes(findTypeLetter(other !== null ? other : entry.status));
  }
}

export enum Field {
  Accessed,
  Changed,
  Modified,
  /** From the last change to the last access. */
  Used,
  Size,
  Links,
  Inode,
  User,
  Group,
}

export function fieldOf(status: Stat, field: Field): i64 {
  switch (field) {
    case Field.Accessed:
      return status.accessed;
    case Field.Changed:
      return status.changed;
    case Field.Modified:
      return status.modified;
    case Field.Used:
      return status.accessed - status.changed;
    case Field.Size:
      return status.size;
    case Field.Links:
      return status.links;
    case Field.Inode:
      return status.inode;
    default:
      return field == Field.User ? status.uid : status.gid;
  }
}

/** Every test of a number or a time comes down to bounds, which belong to the range. */
export class RangeTest extends Expression {
  constructor(
    private readonly field: Field,
    private readonly least: i64,
    private readonly most: i64,
  ) {
    super();
  }

  evaluate(entry: Entry): bool {
    const value = fieldOf(entry.status, this.field);
    return value >= this.least && value <= this.most;
  }
}

export class UnknownOwnerTest extends Expression {
  constructor(private readonly field: Field) {
    super();
  }

  evaluate(entry: Entry): bool {
    return !isKnownOwner(<i32>fieldOf(entry.status, this.field));
  }
}

export class ModeTest extends Expression {
  constructor(
    /** '-' for all the bits, '/' for any, '' for exactly those. */
    private readonly rule: string,
    private readonly fileMode: i32,
    private readonly folderMode: i32,
  ) {
    super();
  }

  evaluate(entry: Entry): bool {
    const wanted = entry.status.isDirectory ? this.folderMode : this.fileMode;
    const mode = entry.status.permissions;
    if (this.rule == '/') return wanted == 0 || (mode & wanted) != 0;
    return (this.rule == '-' ? mode & wanted : mode) == wanted;
  }
}

export class AccessTest extends Expression {
  constructor(private readonly wanted: i32) {
    super();
  }

  evaluate(entry: Entry): bool {
    return access(entry.path, this.wanted);
  }
}

export class SameFileTest extends Expression {
  constructor(private readonly other: Stat) {
    super();
  }

  evaluate(entry: Entry): bool {
    return entry.status.isSameFile(this.other);
  }
}

export class EmptyTest extends Expression {
  evaluate(entry: Entry): bool {
    if (!entry.status.isDirectory) return entry.status.isFile && entry.status.size == 0;
    const names = readDirectory(entry.path);
    if (names === null) fail(withReason(quote(entry.path)));
    return names !== null && names.length == 0;
  }
}
