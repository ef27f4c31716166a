// Puts files into an archive.

import { Char } from '../../../lib/ascii.ts';
import { NANOSECONDS_PER_SECOND } from '../../../lib/clock.ts';
import { open } from '../../../lib/descriptors.ts';
import { die, dieOfUsage, warn, withReason } from '../../../lib/errors.ts';
import { currentUmask, readDirectory, readLink, removeDirectory, unlink } from '../../../lib/files.ts';
import { InodeTable } from '../../../lib/inode-table.ts';
import { Input } from '../../../lib/input.ts';
import { applyMode } from '../../../lib/modes.ts';
import { chooseValue, Options } from '../../../lib/options.ts';
import { isKnownOwner, ownerId, ownerName } from '../../../lib/owners.ts';
import { joinPath, stripTrailingSlashes } from '../../../lib/paths.ts';
import { escapeText } from '../../../lib/quote.ts';
import { parseSize } from '../../../lib/sizes.ts';
import { compareTexts, sortBy } from '../../../lib/sorting.ts';
import { Stat, stat } from '../../../lib/stat.ts';
import { floorDivide } from '../../../lib/time/calendar.ts';
import { parseDate } from '../../../lib/time/parse-date.ts';
import { Kind, kindOf, Member } from './member.ts';
import { Renamer, Role } from './names.ts';
import { complainOfCall, giveUpOnCall, Lister } from './report.ts';
import { enter, Manner, Pattern, pathFrom, Selection } from './selection.ts';
import { Writer } from './writer.ts';

const NOBODY = 65534;
const NO_TIME = i64.MIN_VALUE;

export function secondsOf(status: Stat): i64 {
  return floorDivide(status.modified, NANOSECONDS_PER_SECOND);
}

/** A date, or the name of a file to take the time from. */
function readTime(options: Options, name: string): i64 {
  if (!options.has(name)) return NO_TIME;
  const text = options.value(name);
  if (text.startsWith('/') || text.startsWith('.')) {
    const status = stat(text);
    if (status === null) giveUpOnCall(text, 'stat');
    return secondsOf(status!);
  }
  const instant = parseDate(text);
  if (instant === null) die("Unknown date format '" + text + "'");
  return instant!.seconds;
}

/** The sandbox's own accounts, and those whose numbers are the same on every Debian machine. -1 for others. */
function idNamed(name: string): i32 {
  if (name == 'nobody' || name == 'nogroup') return NOBODY;
  return max(ownerId(name), 'root daemon bin sys'.split(' ').indexOf(name));
}

/** The value of --owner or --group: NAME, ID or NAME:ID. */
class Owner {
  private name: string = '';
  private id: i64 = -1;

  constructor(text: string) {
    const colon = text.indexOf(':');
    const id = parseSize(text.substring(colon + 1));
    const name = colon >= 0 ? text.substring(0, colon) : id < 0 ? text : '';
    if (colon >= 0 && id < 0) die(text + ': Invalid owner or group ID');
    this.name = name;
    this.id = id >= 0 ? id : idNamed(name);
  }

  idFor(actual: i32): i64 {
    return this.id < 0 ? actual : this.id;
  }

  nameFor(actual: i32): string {
    const id = <i32>this.idFor(actual);
    return this.name == '' && isKnownOwner(id) ? ownerName(id) : this.name;
  }
}

class Packed {
  constructor(
    readonly status: Stat,
    readonly path: string,
  ) {}
}

export class Packer {
  /** For -u, what the archive holds already. */
  readonly existing: Member[] = [];
  private readonly linked: InodeTable = new InodeTable();
  private readonly toRemove: Packed[] = [];
  private readonly user: Owner;
  private readonly group: Owner;
  private readonly fixedTime: i64;
  private readonly oldestTime: i64;
  private readonly sorts: bool;
  private writer: Writer | null = null;
  private archive: Stat | null = null;

  constructor(
    private readonly options: Options,
    private readonly selection: Selection,
    private readonly renamer: Renamer,
    private readonly lister: Lister,
  ) {
    this.user = new Owner(options.value('--owner'));
    this.group = new Owner(options.value('--group'));
    this.fixedTime = readTime(options, '--mtime');
    this.oldestTime = readTime(options, '-N');
    this.sorts = chooseValue(options.value('--sort', 'none'), '--sort', 'none name') == 1;
    if (applyMode(options.value('--mode', '0'), 0, false, 0) < 0) dieOfUsage('Invalid mode given on option');
  }

  packAll(writer: Writer, archive: Stat | null): void {
    this.writer = writer;
    this.archive = archive;
    const names = this.selection.names;
    for (let index = 0; index < names.length; index++) {
      enter(names[index].folder);
      this.pack(stripTrailingSlashes(names[index].text), names[index]);
    }
  }

  removeFiles(): void {
    for (let index = 0; index < this.toRemove.length; index++) {
      const path = this.toRemove[index].path;
      const isFolder = this.toRemove[index].status.isDirectory;
      if (!(isFolder ? removeDirectory(path) : unlink(path)))
        complainOfCall(path, isFolder ? 'rmdir' : 'unlink');
    }
  }

  private pack(path: string, operand: Pattern): void {
    if (this.selection.excludes(path, operand.exclusionCount)) return;
    const status = stat(path, this.options.has('-h'));
    if (status === null) return this.cannotRead(path, 'stat');
    if (status.isFile && status.isSameFile(this.archive))
      return warn(escapeText(path) + ': file is the archive; not dumped');
    if (!status.isDirectory && secondsOf(status) < this.oldestTime) return;
    if (!this.isUpToDate(path, status) && !this.add(path, status)) return;
    if (status.isDirectory && operand.manner & Manner.Recursion) {
      const names = readDirectory(path);
      if (names === null) return this.cannotRead(path, 'open');
      if (this.sorts) sortBy<string>(names, compareTexts);
      for (let index = 0; index < names.length; index++) this.pack(joinPath(path, names[index]), operand);
    }
    if (this.options.has('--remove-files'))
      this.toRemove.push(new Packed(status, pathFrom(operand.folder, path)));
  }

  private cannotRead(path: string, action: string): void {
    if (this.options.has('--ignore-failed-read'))
      warn(withReason(escapeText(path) + ': Warning: Cannot ' + action));
    else complainOfCall(path, action);
  }

  private isUpToDate(path: string, status: Stat): bool {
    for (let index = 0; index < this.existing.length; index++) {
      const member = this.existing[index];
      if (stripTrailingSlashes(member.name) == path && member.modified >= secondsOf(status)) return true;
    }
    return false;
  }

  private describe(path: string, status: Stat): Member {
    const options = this.options;
    const member = new Member();
    member.name = this.renamer.rename(path, Role.Member);
    if (status.isDirectory) member.name = joinPath(member.name, '');
    member.kind = kindOf(status.type);
    member.permissions = applyMode(
      options.value('--mode', '+'),
      status.permissions,
      status.isDirectory,
      currentUmask(),
    );
    member.uid = this.user.idFor(status.uid);
    member.gid = this.group.idFor(status.gid);
    if (!options.has('--numeric-owner')) {
      member.user = this.user.nameFor(status.uid);
      member.group = this.group.nameFor(status.gid);
    }
    member.modified = secondsOf(status);
    if (this.fixedTime != NO_TIME && (member.modified > this.fixedTime || !options.has('--clamp-mtime')))
      member.modified = this.fixedTime;
    member.major = status.rdev >> 8;
    member.minor = status.rdev & 0xff;
    const earlier = this.earlierName(path, status);
    if (earlier !== null) {
      member.kind = Kind.HardLink;
      member.link = this.renamer.rename(earlier, Role.HardLinkTarget);
    } else if (status.isSymlink) {
      member.link = this.renamer.rename(readLink(path)!, Role.SymlinkTarget);
    } else if (status.isFile) {
      member.size = status.size;
    }
    return member;
  }

  /** A file can come twice by its links, or by being named twice. */
  private earlierName(path: string, status: Stat): string | null {
    const mayRecur = status.links > 1 || this.selection.names.length > 1 || this.options.has('-h');
    if (!mayRecur || !(status.isFile || status.isSymlink) || this.options.has('--hard-dereference'))
      return null;
    return this.linked.meet(status, path);
  }

  private add(path: string, status: Stat): bool {
    const writer = this.writer!;
    const member = this.describe(path, status);
    const input = member.size > 0 ? new Input(open(path)) : null;
    if (input !== null && input.fd < 0) {
      this.cannotRead(path, 'open');
      return false;
    }
    const fits = writer.begin(member);
    if (fits) this.lister.show(member, status.isDirectory ? joinPath(path, '') : path, member.name);
    if (input === null) return fits;
    let rest = fits ? member.size : 0;
    for (; rest > 0 && input.nextChunk(); rest -= min<i64>(rest, input.length)) {
      writer.output.bytes(input.start, <i32>min<i64>(rest, input.length));
    }
    if (rest > 0) warn(escapeText(path) + ': File shrank; padding with zeros');
    writer.output.repeat(Char.Nul, <i32>rest);
    writer.pad();
    input.close();
    return fits;
  }
}
