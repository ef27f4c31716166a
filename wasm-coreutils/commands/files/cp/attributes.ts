// What a copy keeps of its source.

import { die, fail, withReason } from '../../../lib/errors.ts';
import { chmod, currentUmask, setTimes } from '../../../lib/files.ts';
import { chooseValue, Options } from '../../../lib/options.ts';
import { quoteName } from '../../../lib/quote.ts';
import { lstat, Stat } from '../../../lib/stat.ts';

/** One bit for each word of NAMES, in order. */
export enum Attribute {
  Mode = 1,
  Timestamps = 2,
  Ownership = 4,
  Links = 8,
  Context = 16,
  Extended = 32,
  Everything = 64,
  Usual = Mode | Timestamps | Ownership,
  Possible = Usual | Links,
}

const NAMES = 'mode timestamps ownership links context xattr all';
const SET_ID_BITS = 0o6000;

function parseList(list: string, option: string): i32 {
  const words = list.split(',');
  let bits = 0;
  for (let index = 0; index < words.length; index++) bits |= 1 << chooseValue(words[index], option, NAMES);
  return bits & Attribute.Everything ? bits | Attribute.Possible : bits;
}

export class Attributes {
  private kept: i32 = 0;
  private refused: i32 = 0;

  constructor(options: Options) {
    for (let index = 0; index < options.given.length; index++) {
      const option = options.given[index];
      if (option.name == '-a') this.kept |= Attribute.Possible;
      if (option.name == '-d') this.kept |= Attribute.Links;
      if (option.name == '-p' || option.name == '--preserve') {
        this.kept |= option.hasValue ? parseList(option.value, option.name) : Attribute.Usual;
      }
      if (option.name != '--no-preserve') continue;
      this.refused |= parseList(option.value, option.name);
      this.kept &= ~parseList(option.value, option.name);
    }
    if (this.keeps(Attribute.Context))
      die('cannot preserve security context without an SELinux-enabled kernel');
  }

  keeps(attribute: Attribute): bool {
    return (this.kept & attribute) != 0;
  }

  /** Gives a finished copy its times and mode. */
  apply(path: string, source: Stat, isNew: bool): void {
    if (
      this.keeps(Attribute.Timestamps) &&
      !setTimes(path, source.accessed, source.modified, !source.isSymlink)
    ) {
      fail(withReason('preserving times for ' + quoteName(path)));
    }
    if (source.isSymlink) return;
    if (this.keeps(Attribute.Mode)) {
      const lost = lstat(path)!.uid == source.uid ? 0 : SET_ID_BITS;
      if (!chmod(path, source.permissions & ~lost))
        fail(withReason('preserving permissions for ' + quoteName(path)));
    } else if (isNew) {
      const usual = source.isDirectory ? 0o777 : 0o666;
      const mode =
        this.refused & Attribute.Mode ? usual : source.permissions & (source.isDirectory ? 0o1777 : 0o777);
      chmod(path, mode & ~currentUmask());
    }
  }
}
