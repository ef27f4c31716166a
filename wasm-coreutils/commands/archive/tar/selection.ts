// Which files tar works on: the names and exclusions of its command line, whose options apply to what follows.

import { Char } from '../../../lib/ascii.ts';
import { byteAt } from '../../../lib/bytes.ts';
import { changeDirectory, workingDirectory } from '../../../lib/files.ts';
import { fnmatch } from '../../../lib/fnmatch.ts';
import { readLines } from '../../../lib/input.ts';
import { Option, Options } from '../../../lib/options.ts';
import { joinPath, stripTrailingSlashes } from '../../../lib/paths.ts';
import { isOneOf } from '../../../lib/quote.ts';
import { giveUpOnCall } from './report.ts';

/** Each of these options has a rival that starts with --no-. Their order is that of the bits of `Manner`. */
const SWITCHES = '--wildcards --anchored --wildcards-match-slash --ignore-case --recursion --null';

export enum Manner {
  Wildcards = 1,
  Anchored = 2,
  MatchSlash = 4,
  IgnoreCase = 8,
  Recursion = 16,
  Null = 32,
}

const VERSION_CONTROL =
  'CVS .cvsignore RCS SCCS .svn .git .gitignore .gitattributes .gitmodules .arch-ids {arch} .bzr .bzrignore .bzrtags .hg .hgignore .hgtags _darcs';

function withoutWildcards(text: string): string {
  let glob = '';
  for (let at = 0; at < text.length; at++) {
    glob += (isOneOf(byteAt(text, at), '*?[\\') ? '\\' : '') + text.substring(at, at + 1);
  }
  return glob;
}

export class Pattern {
  /** How many members it has matched. */
  matches: i32 = 0;
  private readonly glob: string;
  private readonly isPlain: bool;

  constructor(
    readonly text: string,
    readonly manner: i32,
    /** The folder that -C has led to, as an absolute path. */
    readonly folder: string,
    /** How many exclusions came before it. */
    readonly exclusionCount: i32,
  ) {
    const glob = stripTrailingSlashes(text);
    const isPlain = !(manner & (Manner.Wildcards | Manner.IgnoreCase));
    this.isPlain = isPlain;
    this.glob = isPlain || manner & Manner.Wildcards ? glob : withoutWildcards(glob);
  }

  accepts(name: string): bool {
    if (this.isPlain && this.manner & Manner.Anchored && !name.startsWith(this.glob)) return false;
    if (this.text == '') return (this.manner & Manner.Anchored) != 0;
    const path = stripTrailingSlashes(name) + '/';
    const glob = this.glob;
    const manner = this.manner;
    for (let start = 0; start < path.length; start = path.indexOf('/', start) + 1) {
      for (let end = path.length - 1; end > start; end = path.lastIndexOf('/', end - 1)) {
        const part = path.substring(start, end);
        const fitsSlashes =
          (manner & Manner.MatchSlash) != 0 || part.split('/').length == glob.split('/').length;
        if (
          this.isPlain ? part == glob : fitsSlashes && fnmatch(glob, part, (manner & Manner.IgnoreCase) != 0)
        )
          return true;
        if (!(manner & Manner.Recursion)) break;
      }
      if (manner & Manner.Anchored) break;
    }
    return false;
  }
}

export function enter(folder: string): void {
  if (!changeDirectory(folder)) giveUpOnCall(folder, 'open');
}

export class Selection {
  readonly names: Pattern[] = [];
  readonly exclusions: Pattern[] = [];
  folder: string = workingDirectory();
  private forNames: i32 = Manner.Anchored | Manner.MatchSlash | Manner.Recursion;
  private forExclusions: i32 = Manner.Wildcards | Manner.MatchSlash | Manner.Recursion;

  read(options: Options): void {
    const home = this.folder;
    let taken = 0;
    for (let index = 0; index <= options.given.length; index++) {
      const option = index < options.given.length ? options.given[index] : null;
      const position = option !== null ? option.position : options.operands.length;
      while (taken < position) this.addName(options.operands[taken++]);
      if (option !== null) this.apply(option, home);
    }
  }

  /** Only the first `count` exclusions apply. */
  excludes(name: string, count: i32 = this.exclusions.length): bool {
    for (let index = 0; index < count; index++) if (this.exclusions[index].accepts(name)) return true;
    return false;
  }

  /** The first name that means this member. */
  find(member: string): Pattern | null {
    for (let index = 0; index < this.names.length; index++) {
      if (this.names[index].accepts(member)) return this.names[index];
    }
    return null;
  }

  private addName(name: string): void {
    this.names.push(new Pattern(name, this.forNames, this.folder, this.exclusions.length));
  }

  private exclude(patterns: string[]): void {
    for (let index = 0; index < patterns.length; index++) {
      this.exclusions.push(new Pattern(patterns[index], this.forExclusions | Manner.Recursion, '', 0));
    }
  }

  /** Only to check the folder and learn its path: the archive and the lists are named from `home`. */
  private changeFolder(path: string, home: string): void {
    enter(this.folder);
    enter(path);
    this.folder = workingDirectory();
    enter(home);
  }

  private readList(option: Option, home: string): void {
    const isRaw = option.name == '-T' && (this.forNames & Manner.Null) != 0;
    const lines = readLines(option.value, isRaw ? Char.Nul : Char.Newline);
    if (lines === null) return giveUpOnCall(option.value, option.name == '-T' ? 'stat' : 'open');
    if (option.name == '-X') return this.exclude(lines);
    for (let index = 0; index < lines.length; index++) {
      const line = lines[index];
      if (isRaw || !line.startsWith('-C')) {
        if (line != '') this.addName(line);
      } else {
        const path = line == '-C' && index + 1 < lines.length ? lines[++index] : line.substring(2);
        this.changeFolder(path.substring(i32(path.startsWith(' '))), home);
      }
    }
  }

  private apply(option: Option, home: string): void {
    const name = option.name;
    if (name == '-C') this.changeFolder(option.value, home);
    else if (name == '-T' || name == '-X') this.readList(option, home);
    else if (name == '--add-file') this.addName(option.value);
    else if (name == '--exclude') this.exclude([option.value]);
    else if (name == '--exclude-vcs') this.exclude(VERSION_CONTROL.split(' '));
    else if (name == '--exclude-backups') this.exclude(['.#*', '*~', '#*#']);
    const isNegated = name.startsWith('--no-');
    const place = SWITCHES.split(' ').indexOf(isNegated ? '-' + name.substring(4) : name);
    const bit = place < 0 ? 0 : 1 << place;
    this.forNames = isNegated ? this.forNames & ~bit : this.forNames | bit;
    this.forExclusions = isNegated ? this.forExclusions & ~bit : this.forExclusions | bit;
  }
}

export function pathFrom(folder: string, name: string): string {
  return name.startsWith('/') ? name : joinPath(folder, name);
}
