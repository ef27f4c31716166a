// Decides what two paths are, and walks folders. Each method gives diff's status.
import { Errno, errno } from '../../../lib/errno.ts';
import { die, warn, withReason } from '../../../lib/errors.ts';
import { readDirectory, readLink } from '../../../lib/files.ts';
import { fnmatch } from '../../../lib/fnmatch.ts';
import { stdout } from '../../../lib/output.ts';
import { baseName, joinPath, stripTrailingSlashes } from '../../../lib/paths.ts';
import { FileType, fstat, Stat, stat } from '../../../lib/stat.ts';
import { compareContents, DIFFERENT, File, SAME, TROUBLE } from './files.ts';
import { Settings } from './settings.ts';

function kindOf(status: Stat): string {
  if (status.isFile) return status.size == 0 ? 'regular empty file' : 'regular file';
  if (status.isDirectory) return 'directory';
  if (status.isSymlink) return 'symbolic link';
  return status.type == FileType.Fifo ? 'fifo' : 'character special file';
}

function isFolder(status: Stat | null): bool {
  return status != null && status.isDirectory;
}

function pathIn(folder: File, name: string): string {
  return joinPath(stripTrailingSlashes(folder.path), name);
}

function differ(message: string): i32 {
  stdout.line(message);
  return DIFFERENT;
}

function trouble(path: string): i32 {
  warn(withReason(path));
  return TROUBLE;
}

export class Walker {
  /** The folders that are being compared, on the first side, to notice a loop of links. */
  private readonly ancestors: Stat[] = [];

  constructor(
    readonly settings: Settings,
    readonly excluded: string[],
    /** The options as they were given, for the line before each pair of files. */
    readonly switches: string,
  ) {}

  /** A folder given with a file stands for its file of that name. */
  compareOperands(first: string, second: string): i32 {
    const firstIsFolder = isFolder(this.statusOf(first));
    const secondIsFolder = isFolder(this.statusOf(second));
    if (firstIsFolder == secondIsFolder || !this.statusOf(first) || !this.statusOf(second))
      return this.compare(first, second);
    if (first == '-' || second == '-') die("cannot compare '-' to a directory");
    if (firstIsFolder) return this.compare(joinPath(first, baseName(second)), second);
    return this.compare(first, joinPath(second, baseName(first)));
  }

  private statusOf(path: string): Stat | null {
    return path == '-' ? fstat(0) : stat(path, !this.settings.options.has('--no-dereference'));
  }

  private mayBeAbsent(isFirst: bool): bool {
    return this.settings.options.has(isFirst ? '-N --unidirectional-new-file' : '-N');
  }

  private compare(first: string, second: string): i32 {
    const options = this.settings.options;
    const before = new File(first, this.statusOf(first));
    const firstError = withReason(first);
    const firstIsAbsent = errno == Errno.NoEntry && this.mayBeAbsent(true);
    const after = new File(second, this.statusOf(second));
    const lacksSecond =
      !after.status && !(errno == Errno.NoEntry && this.mayBeAbsent(false) && before.status != null);
    const lacksFirst = !before.status && !(firstIsAbsent && after.status != null);
    if (lacksFirst) warn(firstError);
    if (lacksSecond) trouble(second);
    if (lacksFirst || lacksSecond) return TROUBLE;

    const labels = options.values('--label');
    if (labels.length > 0) before.label = labels[0];
    if (labels.length > 1) after.label = labels[1];
    const one = before.status ? before.status! : after.status!;
    const other = after.status ? after.status! : one;
    if (one.isDirectory && other.isDirectory) return this.compareFolders(before, after, one);
    const status = this.compareFiles(before, after, one, other);
    if (status == SAME && options.has('-s'))
      stdout.line(`Files ${before.name} and ${after.name} are identical`);
    return status;
  }

  private compareFiles(before: File, after: File, one: Stat, other: Stat): i32 {
    const isInside = this.ancestors.length > 0;
    if (one.isSymlink && other.isSymlink) {
      if (readLink(before.path) == readLink(after.path)) return SAME;
      return differ(`Symbolic links ${before.path} and ${after.path} differ`);
    }
    const isOdd = one.isDirectory || other.isDirectory || one.isSymlink || other.isSymlink;
    if (isOdd || (isInside && !(one.isFile && other.isFile))) {
      return differ(`File ${before.name} is a ${kindOf(one)} while file ${after.name} is a ${kindOf(other)}`);
    }
    const banner = isInside ? `diff${this.switches} ${before.quotedName} ${after.quotedName}\n` : '';
    return compareContents(before, after, this.settings, banner);
  }

  private namesIn(folder: File): string[] | null {
    const names: string[] | null = folder.status ? readDirectory(folder.path) : [];
    if (!names) return null;
    const first = this.ancestors.length == 0 ? this.settings.options.value('-S') : '';
    const wanted: string[] = [];
    for (let index = 0; index < names.length; index++) {
      let isWanted = names[index] >= first;
      for (let at = 0; at < this.excluded.length; at++)
        if (fnmatch(this.excluded[at], names[index])) isWanted = false;
      if (isWanted) wanted.push(names[index]);
    }
    return wanted;
  }

  private compareFolders(before: File, after: File, folder: Stat): i32 {
    if (this.ancestors.length > 0 && !this.settings.options.has('-r')) {
      stdout.line(`Common subdirectories: ${before.path} and ${after.path}`);
      return SAME;
    }
    for (let index = 0; index < this.ancestors.length; index++) {
      if (!folder.isSameFile(this.ancestors[index])) continue;
      warn(before.path + ': recursive directory loop');
      return TROUBLE;
    }
    const olds = this.namesIn(before);
    if (!olds) return trouble(before.path);
    const news = this.namesIn(after);
    if (!news) return trouble(after.path);

    this.ancestors.push(folder);
    let status = SAME;
    for (let x = 0, y = 0; x < olds.length || y < news.length;) {
      const isInFirst = y == news.length || (x < olds.length && olds[x] <= news[y]);
      const isInSecond = x == olds.length || (y < news.length && news[y] <= olds[x]);
      const name = isInFirst ? olds[x] : news[y];
      if (isInFirst) x++;
      if (isInSecond) y++;
      if ((isInFirst && isInSecond) || this.mayBeAbsent(isInSecond)) {
        status = max(status, this.compare(pathIn(before, name), pathIn(after, name)));
      } else {
        status = max(status, differ(`Only in ${isInFirst ? before.path : after.path}: ${name}`));
      }
    }
    this.ancestors.pop();
    return status;
  }
}
