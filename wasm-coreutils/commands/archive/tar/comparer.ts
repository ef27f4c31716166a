// tar -d: how the files differ from an archive's members.

import { compareBytes } from '../../../lib/bytes.ts';
import { open } from '../../../lib/descriptors.ts';
import { warn, withReason } from '../../../lib/errors.ts';
import { readLink } from '../../../lib/files.ts';
import { Input } from '../../../lib/input.ts';
import { stdout } from '../../../lib/output.ts';
import { exitStatus, setExitStatus } from '../../../lib/process.ts';
import { escapeText } from '../../../lib/quote.ts';
import { lstat } from '../../../lib/stat.ts';
import { Kind, kindOf, Member } from './member.ts';
import { secondsOf } from './packer.ts';
import { Reader } from './reader.ts';
import { complainOfCall } from './report.ts';

function note(name: string, difference: string): void {
  stdout.line(escapeText(name) + ': ' + difference);
  setExitStatus(max(exitStatus, 1));
}

function compareContent(reader: Reader, name: string): void {
  const stored = reader.input;
  const file = new Input(open(name));
  if (file.fd < 0) return complainOfCall(name, 'open');
  let isSame = true;
  while (isSame && reader.nextData()) {
    file.nextBytes(stored.length);
    isSame = compareBytes(stored.start, stored.length, file.start, file.length) == 0;
  }
  file.close();
  if (!isSame) note(name, 'Contents differ');
}

export function compare(reader: Reader, member: Member, name: string): void {
  const status = lstat(name);
  if (status === null) {
    warn(withReason(escapeText(name) + ': Warning: Cannot stat'));
    setExitStatus(max(exitStatus, 1));
  } else if (member.kind == Kind.HardLink) {
    if (!status.isSameFile(lstat(member.link))) note(name, 'Not linked to ' + escapeText(member.link));
  } else if (kindOf(status.type) != member.kind) {
    note(name, 'File type differs');
  } else if (status.isSymlink) {
    if (readLink(name)! != member.link) note(name, 'Symlink differs');
  } else {
    if (status.permissions != member.permissions) note(name, 'Mode differs');
    if (!status.isFile) return;
    if (status.uid != member.uid) note(name, 'Uid differs');
    if (status.gid != member.gid) note(name, 'Gid differs');
    if (secondsOf(status) != member.modified) note(name, 'Mod time differs');
    if (status.size != member.size) note(name, 'Size differs');
    else compareContent(reader, name);
  }
}
