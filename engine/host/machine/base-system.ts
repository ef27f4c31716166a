// The files that every sandbox starts with. All but the home folder belong to root.
import { Errno } from '../../fs/errno.ts';
import { FileSystem } from '../../fs/file-system.ts';
import { type FileKind, ROOT_ID, USER_ID } from '../../fs/stat.ts';
import type { Link } from '../../fs/wasmfs.ts';
import { DEVICES } from '../../kernel/devices.ts';
import { commandFile, DEFAULT_PATH } from '../../kernel/exec.ts';
import type { Limits } from '../../kernel/limits.ts';
import { encodeText } from '../../text/utf8.ts';
import { HOME } from '../protocol.ts';

export const DEFAULT_ENV: Readonly<Record<string, string>> = {
  HOME,
  USER: 'user',
  PATH: DEFAULT_PATH,
  LANG: 'C.UTF-8',
  TZ: 'UTC',
};

const ETC_FILES = {
  passwd: `root:x:0:0:root:/root:/bin/bash\nuser:x:${USER_ID}:${USER_ID}:user:${HOME}:/bin/bash\n`,
  group: `root:x:0:\nuser:x:${USER_ID}:\n`,
  hostname: 'tidepool\n',
  hosts: '127.0.0.1\tlocalhost tidepool\n',
  'os-release': 'NAME="Tidepool"\nPRETTY_NAME="Tidepool"\nID=tidepool\n',
};

export function createBaseSystem(limits: Limits, commands: Iterable<string>): FileSystem {
  const system = new FileSystem(limits);
  const make = (parent: Link, name: string, kind: FileKind, mode: number, owner = ROOT_ID): Link => {
    const link = system.create(parent, name, kind, mode, owner);
    if (link instanceof Errno) throw new RangeError('the limit "files" leaves no room for the home folder');
    return link;
  };
  const folder = (parent: Link, name: string, mode = 0o755): Link => make(parent, name, 'directory', mode);
  const symlink = (parent: Link, name: string, target: string): void => {
    make(parent, name, 'symlink', 0o777).node.target = target;
  };
  const { root } = system;

  const usr = folder(root, 'usr');
  const bin = folder(usr, 'bin');
  for (const name of commands) make(bin, name, 'file', 0o755).node.writeAt(0, commandFile(name));
  folder(folder(usr, 'local'), 'bin');
  symlink(root, 'bin', 'usr/bin');

  const dev = folder(root, 'dev');
  for (const [name, device] of Object.entries(DEVICES)) make(dev, name, 'device', 0o666).node.device = device;
  system.descriptorFolder = folder(dev, 'fd', 0o555);
  ['stdin', 'stdout', 'stderr'].forEach((name, fd) => symlink(dev, name, `fd/${fd}`));

  const etc = folder(root, 'etc');
  for (const [name, text] of Object.entries(ETC_FILES))
    make(etc, name, 'file', 0o644).node.writeAt(0, encodeText(text));

  folder(root, 'root', 0o700);
  folder(root, 'tmp', 0o1777);
  folder(folder(root, 'var'), 'tmp', 0o1777);
  make(folder(root, 'home'), 'user', 'directory', 0o755, USER_ID);
  return system;
}
