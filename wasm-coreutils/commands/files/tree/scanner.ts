// Builds the tree, from the filesystem or from a list of paths, without what the options leave out.

import { decimal } from '../../../lib/bytes.ts';
import { readDirectory, readLink } from '../../../lib/files.ts';
import { fnmatch } from '../../../lib/fnmatch.ts';
import { InodeTable } from '../../../lib/inode-table.ts';
import { readLines } from '../../../lib/input.ts';
import { Options } from '../../../lib/options.ts';
import { pace } from '../../../lib/pace.ts';
import { joinPath, stripTrailingSlashes } from '../../../lib/paths.ts';
import { parseSize } from '../../../lib/sizes.ts';
import { FileType, lstat, Stat, stat } from '../../../lib/stat.ts';
import { Node, sortNodes } from './node.ts';

export const UNREADABLE = 'error opening dir';

/** A line of a .gitignore, and the folder that it speaks of. */
class IgnoreRule {
  constructor(
    readonly folder: string,
    readonly pattern: string,
  ) {}
}

function listedNode(name: string, path: string, isDirectory: bool): Node {
  const status = new Stat();
  status.mode = isDirectory ? FileType.Directory : FileType.Regular;
  return new Node(name, path, status);
}

/** Adds a path of --fromfile, with the folders on its way. */
function addListed(parent: Node, path: string): void {
  const parts = path.split('/');
  for (let index = 0; index < parts.length; index++) {
    const name = parts[index];
    if (name == '') continue;
    const siblings = parent.children;
    let at = siblings.length - 1;
    while (at >= 0 && siblings[at].name != name) at--;
    if (at < 0)
      at = siblings.push(listedNode(name, joinPath(parent.path, name), index < parts.length - 1)) - 1;
    parent = siblings[at];
  }
}

export class Scanner {
  private readonly seen: InodeTable = new InodeTable();
  private readonly rules: IgnoreRule[] = [];

  constructor(
    private readonly options: Options,
    private readonly maxDepth: i64,
  ) {}

  private matches(node: Node, pattern: string, subject: string = node.name): bool {
    if (pattern.endsWith('/') && !node.leadsToDirectory) return false;
    return fnmatch(stripTrailingSlashes(pattern), subject, this.options.has('--ignore-case'));
  }

  private matchesOption(node: Node, option: string): bool {
    const patterns = this.options.values(option).join('|').split('|');
    for (let index = 0; index < patterns.length; index++)
      if (this.matches(node, patterns[index])) return true;
    return false;
  }

  private readRules(folder: string, file: string): void {
    const lines = readLines(file);
    for (let index = 0; lines !== null && index < lines.length; index++) {
      const line = lines[index].endsWith('\r') ? lines[index].slice(0, -1) : lines[index];
      if (line != '' && !line.startsWith('#')) this.rules.push(new IgnoreRule(joinPath(folder, ''), line));
    }
  }

  /** The last rule that matches decides. One with a slash inside it matches the path from its folder. */
  private isIgnored(node: Node): bool {
    for (let index = this.rules.length - 1; index >= 0; index--) {
      const rule = this.rules[index];
      const keeps = rule.pattern.startsWith('!');
      let pattern = rule.pattern.substring(i32(keeps));
      if (pattern.startsWith('**/')) pattern = pattern.substring(3);
      const subject = stripTrailingSlashes(pattern).includes('/')
        ? node.path.substring(rule.folder.length)
        : node.name;
      if (this.matches(node, pattern.substring(i32(pattern.startsWith('/'))), subject)) return !keeps;
    }
    return false;
  }

  private isWanted(node: Node, isInMatch: bool): bool {
    const options = this.options;
    if (node.name.startsWith('.') && !options.has('-a')) return false;
    if (options.has('-d') && !node.leadsToDirectory) return false;
    if (this.matchesOption(node, '-I') || this.isIgnored(node)) return false;
    const isOpened = options.has('-l') ? node.leadsToDirectory : node.status.isDirectory;
    return isOpened || isInMatch || !options.has('-P') || this.matchesOption(node, '-P');
  }

  private read(folder: Node): void {
    const names = readDirectory(folder.path);
    if (names === null) folder.problem = UNREADABLE;
    if (this.options.has('--gitignore --gitfile'))
      this.readRules(folder.path, joinPath(folder.path, '.gitignore'));
    for (let index = 0; names !== null && index < names.length; index++) {
      const path = joinPath(folder.path, names[index]);
      const status = lstat(path);
      if (status === null) continue;
      const node = new Node(names[index], path, status);
      if (status.isSymlink) {
        node.linkText = readLink(path);
        node.target = stat(path);
      }
      folder.children.push(node);
    }
  }

  private open(folder: Node, depth: i32): void {
    pace(1000);
    const options = this.options;
    const ruleCount = this.rules.length;
    if (!options.has('--fromfile')) {
      if (this.seen.meet(folder.target!) !== null && folder.linkText !== null) {
        folder.problem = 'recursive, not followed';
        return;
      }
      this.read(folder);
    }
    const found = folder.children;
    const wanted: Node[] = [];
    const isMatch = options.has('--matchdirs') && this.matchesOption(folder, '-P');
    for (let index = 0; index < found.length; index++)
      if (this.isWanted(found[index], isMatch)) wanted.push(found[index]);
    const limit = parseSize(options.value('--filelimit'));
    if (limit > 0 && wanted.length > limit) {
      folder.problem = decimal(wanted.length) + ' entries exceeds filelimit, not opening dir';
      wanted.length = 0;
    }
    sortNodes(wanted);
    folder.children = [];
    for (let index = 0; index < wanted.length; index++) this.adopt(folder, wanted[index], depth + 1);
    if (options.has('--du')) sortNodes(folder.children);
    this.rules.length = ruleCount;
  }

  private adopt(folder: Node, node: Node, depth: i32): void {
    const options = this.options;
    const opens = node.leadsToDirectory && (node.linkText === null || options.has('-l'));
    if (opens && depth < this.maxDepth) this.open(node, depth);
    else node.children = [];
    const isEmpty = node.leadsToDirectory && node.children.length == 0;
    const isMatch = options.has('--matchdirs') && this.matchesOption(node, '-P');
    if (isEmpty && options.has('--prune') && !options.has('-d') && !isMatch) return;
    folder.children.push(node);
    if (options.has('--du')) folder.status.size += node.status.size;
  }

  /** A root that does not exist has a mode of 0. */
  scan(path: string): Node {
    const isListed = this.options.has('--fromfile');
    const status = stat(path);
    const root = new Node(path, path, status !== null ? status : new Stat());
    if (this.options.has('--gitfile')) this.readRules(path, this.options.value('--gitfile'));
    const lines = isListed ? readLines(path == '.' ? '-' : path) : null;
    for (let index = 0; lines !== null && index < lines.length; index++) addListed(root, lines[index]);
    if (isListed && lines === null) root.problem = UNREADABLE;
    else this.open(root, 0);
    return root;
  }
}
