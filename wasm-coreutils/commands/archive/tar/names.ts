// How a name changes on its way into or out of an archive.

import { Char, code, toLower } from '../../../lib/ascii.ts';
import { byteAt } from '../../../lib/bytes.ts';
import { close, writeText } from '../../../lib/descriptors.ts';
import { die, dieOfUsage, warn, withReason } from '../../../lib/errors.ts';
import { Input } from '../../../lib/input.ts';
import { Options } from '../../../lib/options.ts';
import { isOneOf } from '../../../lib/quote.ts';
import { parseSize } from '../../../lib/sizes.ts';
import { makePipe } from '../../../lib/spawn.ts';
import { Child } from './children.ts';

/** A name must fit in the pipe to sed. */
const MAX_NAME = 4096;

/** What a name is, as the letter of the flag that includes it in a transformation. */
export enum Role {
  Member = 0x72,
  SymlinkTarget = 0x73,
  HardLinkTarget = 0x68,
}

/** One `s` command of --transform. It is run by sed, which spares this module a regex engine. */
class Transformation {
  command: string = '';
  isExtended: bool = false;
  /** The flags that name roles, in order: a capital leaves its role out. */
  scope: string = '';

  /** Reads up to a semicolon, and returns where that is. */
  read(text: string, start: i32): i32 {
    let at = start;
    if (!text.startsWith('flags=', start)) {
      const delimiter = byteAt(text, start + 1);
      let seen = 1;
      for (at += 2; at < text.length && seen < 3; at++) {
        if (byteAt(text, at) == delimiter) seen++;
        else if (byteAt(text, at) == Char.Backslash) at++;
      }
      if (byteAt(text, start) != code('s') || seen < 3) dieOfUsage('Invalid transform expression');
      this.command = text.substring(start, at);
    } else {
      at += 'flags='.length;
    }
    for (; at < text.length && byteAt(text, at) != code(';'); at++) {
      const flag = text.substring(at, at + 1);
      if (flag == 'x') this.isExtended = true;
      else if ('rRsShH'.includes(flag)) this.scope += flag;
      else if (isOneOf(byteAt(text, at), 'gi0123456789')) this.command += flag;
      else dieOfUsage('Unknown flag in transform expression: ' + flag);
    }
    return at;
  }

  apply(name: string, role: Role): string {
    let applies = this.command != '' && name.length <= MAX_NAME;
    for (let at = 0; at < this.scope.length; at++) {
      if (toLower(byteAt(this.scope, at)) == role) applies = byteAt(this.scope, at) == role;
    }
    if (!applies) return name;
    const pipe = makePipe();
    if (pipe === null) die(withReason('Cannot pipe'));
    writeText(pipe!.writeEnd, name);
    close(pipe!.writeEnd);
    const sed = new Child(
      ['/usr/bin/sed', this.isExtended ? '-zE' : '-z', this.command],
      true,
      pipe!.readEnd,
    );
    close(pipe!.readEnd);
    const result = new Input(sed.fd);
    result.nextAll();
    sed.finishOrExit();
    return result.text();
  }
}

export function climbs(name: string): bool {
  return ('/' + name + '/').includes('/../');
}

export class Renamer {
  private readonly transformations: Transformation[] = [];
  private readonly warnings: string[] = [];
  private readonly keepsAbsolute: bool;
  private readonly stripped: i64;

  constructor(options: Options) {
    this.keepsAbsolute = options.has('-P');
    const stripped = parseSize(options.value('--strip-components', '0'));
    if (stripped < 0) dieOfUsage(options.value('--strip-components') + ': Invalid number of elements');
    this.stripped = options.has('-x -t -d') ? stripped : 0;
    const script = options.values('--transform').join(';');
    let scope = '';
    for (let at = 0; at < script.length; at++) {
      const transformation = new Transformation();
      transformation.scope = scope;
      at = transformation.read(script, at);
      if (transformation.command == '') scope = transformation.scope;
      else this.transformations.push(transformation);
    }
  }

  /** Empty if nothing is left of it. */
  rename(name: string, role: Role): string {
    if (role != Role.SymlinkTarget) name = this.strip(this.makeRelative(name, role));
    for (let index = 0; index < this.transformations.length; index++) {
      name = this.transformations[index].apply(name, role);
    }
    return name;
  }

  /** Drops leading slashes, and everything up to the last `..`. */
  private makeRelative(name: string, role: Role): string {
    if (this.keepsAbsolute) return name;
    const dots = ('/' + name + '/').lastIndexOf('/../');
    let start = dots < 0 ? 0 : dots + 2;
    while (byteAt(name, start) == Char.Slash) start++;
    if (start == 0) return name;
    const subject = role == Role.Member ? 'member names' : 'hard link targets';
    const warning = 'Removing leading `' + name.substring(0, start) + "' from " + subject;
    if (!this.warnings.includes(warning)) {
      warn(warning);
      this.warnings.push(warning);
    }
    return start < name.length ? name.substring(start) : '.';
  }

  private strip(name: string): string {
    let start = 0;
    for (let count: i64 = 0; count < this.stripped; count++) {
      start = name.indexOf('/', start + 1);
      if (start < 0) return '';
      while (byteAt(name, start) == Char.Slash) start++;
    }
    return name.substring(start);
  }
}
