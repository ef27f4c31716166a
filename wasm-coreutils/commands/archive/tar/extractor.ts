// Makes files of an archive's members. Nothing is written, linked to or changed outside the working folder.

import { decimal } from '../../../lib/bytes.ts';
import { canonicalPath, isWithin, MustExist } from '../../../lib/canonical.ts';
import { NANOSECONDS_PER_SECOND } from '../../../lib/clock.ts';
import { close, open, Open, writeAll } from '../../../lib/descriptors.ts';
import { Errno, errno, succeeded } from '../../../lib/errno.ts';
import { die, warn, withReason } from '../../../lib/errors.ts';
import {
  chmod,
  currentUmask,
  hardLink,
  makeDirectory,
  makeFifo,
  removeDirectory,
  setTimes,
  symlink,
  TIME_NOW,
  unlink,
  workingDirectory,
} from '../../../lib/files.ts';
import { Options } from '../../../lib/options.ts';
import { baseName, directoryName, joinPath } from '../../../lib/paths.ts';
import { environment } from '../../../lib/process.ts';
import { escapeText, quote } from '../../../lib/quote.ts';
import { lstat, Stat, stat } from '../../../lib/stat.ts';
import { ignore_signal } from '../../../lib/tidepool.ts';
import { Child } from './children.ts';
import { Kind, Member } from './member.ts';
import { secondsOf } from './packer.ts';
import { Reader } from './reader.ts';
import { complain, complainOfCall } from './report.ts';

const SIGPIPE = 13;
const MAX_PATH = 4096;
const LATEST_SECOND = i64.MAX_VALUE / NANOSECONDS_PER_SECOND;

/** Its mode and time are set last, as filling it would be barred by the one and would change the other. */
class Folder {
  constructor(
    readonly path: string,
    readonly status: Stat,
    readonly member: Member,
  ) {}
}

/** Where `path` really is, following links in all but its last part. Null if that is outside the working folder. */
function confined(path: string): string | null {
  const name = baseName(path);
  const isPlain = name != '.' && name != '..' && name != '/';
  const base = canonicalPath(isPlain ? directoryName(path) : path, MustExist.None);
  if (base === null) return null;
  const real = isPlain ? joinPath(base, name) : base;
  return isWithin(real, workingDirectory()) ? real : null;
}

function makeFolders(path: string): void {
  if (lstat(path) !== null || errno != Errno.NoEntry) return;
  makeFolders(directoryName(path));
  makeDirectory(path);
}

export class Extractor {
  private readonly folders: Folder[] = [];
  /** The option that says what becomes of a file that is in the way, if any. */
  private readonly policy: string;

  constructor(
    private readonly options: Options,
    private readonly reader: Reader,
  ) {
    this.policy = options.last('-k --skip-old-files --keep-newer-files --overwrite -U');
  }

  /** `name` has no slash at its end. */
  extract(member: Member, name: string): void {
    if (this.options.has('-O --to-command')) {
      if (member.kind == Kind.File) this.send(member, name);
      return;
    }
    if (member.kind == Kind.Other) return complain(name, 'Cannot extract a member of this type');
    if (!succeeded(name.length < MAX_PATH && member.link.length < MAX_PATH ? 0 : Errno.NameTooLong))
      return complainOfCall(name, 'open');
    const path = confined(name);
    const target = member.kind == Kind.HardLink ? confined(member.link) : member.link;
    if (path === null || target === null)
      return complain(name, 'Cannot extract: it leads outside the target folder');
    const linked = member.kind == Kind.HardLink ? lstat(target) : null;
    if (linked !== null && linked.isSameFile(lstat(path))) return;
    makeFolders(directoryName(path));
    if (!this.makeWay(member, path)) return;
    const failure = this.create(member, path, target);
    if (failure != '') {
      if (errno == Errno.NoSpace) die(escapeText(name) + ': ' + withReason('Cannot ' + failure));
      complainOfCall(name, failure);
    } else if (member.kind == Kind.Directory) {
      this.folders.push(new Folder(path, stat(path)!, member));
    } else if (member.kind != Kind.HardLink) {
      this.setAttributes(member, path);
    }
  }

  finish(): void {
    while (this.folders.length > 0) {
      const folder = this.folders.pop();
      if (folder.status.isSameFile(lstat(folder.path))) this.setAttributes(folder.member, folder.path);
    }
  }

  /** Removes what is at `path`, if it may. False if the member is to be passed over. */
  private makeWay(member: Member, path: string): bool {
    const old = lstat(path);
    const policy = this.policy;
    if (old === null) return true;
    if (old.isDirectory && member.kind == Kind.Directory)
      return policy != '-k' && policy != '--skip-old-files' && !this.options.has('--no-overwrite-dir');
    if (policy == '--skip-old-files') return false;
    if (policy == '--keep-newer-files' && secondsOf(old) >= member.modified) {
      warn('Current ' + quote(member.name) + ' is newer or same age');
      return false;
    }
    if (policy == '-k' || (policy == '--overwrite' && old.isFile && member.kind == Kind.File)) return true;
    if (!old.isDirectory) unlink(path);
    else if (path != workingDirectory()) removeDirectory(path);
    return true;
  }

  /** Returns what could not be done, with `errno`; or nothing. */
  private create(member: Member, path: string, target: string): string {
    const kind = member.kind;
    if (kind == Kind.Directory) {
      const old = lstat(path);
      return (old !== null && old.isDirectory) || makeDirectory(path) ? '' : 'mkdir';
    }
    if (kind == Kind.Symlink) return symlink(target, path) ? '' : 'create symlink to ' + quote(target);
    if (kind == Kind.HardLink) return hardLink(target, path) ? '' : 'hard link to ' + quote(member.link);
    if (kind == Kind.Fifo) return makeFifo(path, 0o600) ? '' : 'mkfifo';
    if (!succeeded(kind == Kind.File ? 0 : Errno.NotPermitted)) return 'mknod';
    const fd = open(
      path,
      Open.Overwrite | Open.NoFollow | (this.policy == '--overwrite' ? 0 : Open.Exclusive),
    );
    if (fd < 0) return 'open';
    const isWritten = this.copyData(fd);
    close(fd);
    return isWritten ? '' : 'write';
  }

  private copyData(fd: i32): bool {
    const input = this.reader.input;
    while (this.reader.nextData()) if (!writeAll(fd, input.start, input.length)) return false;
    return true;
  }

  private setAttributes(member: Member, path: string): void {
    const isExact = this.options.last('-p --no-same-permissions') == '-p';
    if (member.kind != Kind.Symlink)
      chmod(path, member.permissions & (isExact ? 0o7777 : 0o777 & ~currentUmask()));
    const seconds = max(min(member.modified, LATEST_SECOND), -LATEST_SECOND);
    if (!this.options.has('-m')) setTimes(path, TIME_NOW, seconds * NANOSECONDS_PER_SECOND, false);
  }

  private send(member: Member, name: string): void {
    if (this.options.has('-O')) {
      if (!this.copyData(1)) die(withReason(escapeText(name) + ': Cannot write'));
      return;
    }
    const facts = [
      'TAR_FILETYPE=f',
      'TAR_FILENAME=' + name,
      'TAR_REALNAME=' + name,
      'TAR_SIZE=' + decimal(member.size),
    ];
    const child = new Child(
      ['sh', '-c', this.options.value('--to-command')],
      false,
      1,
      environment().concat(facts),
    );
    ignore_signal(SIGPIPE);
    this.copyData(child.fd);
    const status = child.finish();
    if (status != 0) complain(name, 'Child returned status ' + decimal(status));
  }
}
