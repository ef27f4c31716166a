import { warn, withReason } from '../../../lib/errors.ts';
import { readDirectory } from '../../../lib/files.ts';
import { fnmatch } from '../../../lib/fnmatch.ts';
import { Input } from '../../../lib/input.ts';
import { open } from '../../../lib/descriptors.ts';
import { pace } from '../../../lib/pace.ts';
import { joinPath, stripTrailingSlashes } from '../../../lib/paths.ts';
import { fstat, stat, Stat } from '../../../lib/stat.ts';
import { Searcher } from './searcher.ts';
import { Directories, Report, Settings } from './settings.ts';

/** Globs that include or exclude. The last that matches decides; if none does, the opposite of the first. */
class NameFilter {
  private readonly globs: string[] = [];
  private readonly verdicts: bool[] = [];

  add(glob: string, includes: bool): void {
    this.globs.push(stripTrailingSlashes(glob));
    this.verdicts.push(includes);
  }

  /** A glob may match the whole name, or what follows any slash in it. */
  allows(name: string): bool {
    for (let index = this.globs.length - 1; index >= 0; index--) {
      let start = 0;
      do {
        if (fnmatch(this.globs[index], name.substring(start))) return this.verdicts[index];
        start = name.indexOf('/', start) + 1;
      } while (start > 0);
    }
    return this.globs.length == 0 || !this.verdicts[0];
  }
}

/** Decides which files are searched, and walks folders. */
export class Files {
  directories: Directories = Directories.Read;
  /** 'read', 'skip', or '' to read only those that the command line names. */
  devices: string = '';
  followsLinks: bool = false;
  showsNames: bool = false;
  /** For the files that are found in folders. */
  showsInnerNames: bool = true;
  isSilent: bool = false;
  label: string = '';
  readonly fileFilter: NameFilter = new NameFilter();
  readonly folderFilter: NameFilter = new NameFilter();
  hasFailed: bool = false;
  private readonly ancestors: Stat[] = [];
  private readonly output: Stat | null = fstat(1);

  constructor(
    private readonly settings: Settings,
    private readonly searcher: Searcher,
  ) {}

  searchAll(operands: string[]): void {
    for (let index = 0; index < operands.length; index++) {
      if (operands[index] == '-') this.searchDescriptor(0, this.label);
      else this.visit(operands[index], operands[index]);
    }
    if (operands.length > 0) return;
    if (this.directories == Directories.Recurse) this.visit('.', '');
    else this.searchDescriptor(0, this.label);
  }

  private complain(message: string): void {
    if (!this.isSilent) warn(message);
    this.hasFailed = true;
  }

  /** `name` is what the filters see. It is empty for the working folder when no operand named it. */
  private visit(path: string, name: string): void {
    pace(20);
    const isOperand = this.ancestors.length == 0;
    const status = stat(path, isOperand || this.followsLinks);
    if (status === null) return this.complain(withReason(path));
    const filter = status.isDirectory ? this.folderFilter : this.fileFilter;
    if (status.isSymlink || (name != '' && !filter.allows(name))) return;
    if (status.isDirectory) {
      if (this.directories == Directories.Recurse) this.walk(path, status, name == '');
      if (this.directories != Directories.Read) return;
    } else if (!status.isFile) {
      if (this.devices == 'skip' || (this.devices == '' && !isOperand && !this.followsLinks)) return;
    }
    const fd = open(path);
    if (fd < 0) this.complain(withReason(path));
    else this.searchDescriptor(fd, path);
  }

  private walk(path: string, status: Stat, isImplied: bool): void {
    for (let index = 0; index < this.ancestors.length; index++) {
      if (!status.isSameFile(this.ancestors[index])) continue;
      if (!this.isSilent) warn(path + ': warning: recursive directory loop');
      return;
    }
    const names = readDirectory(path);
    if (names === null) return this.complain(withReason(path));
    this.ancestors.push(status);
    for (let index = 0; index < names.length; index++) {
      this.visit(isImplied ? names[index] : joinPath(stripTrailingSlashes(path), names[index]), names[index]);
    }
    this.ancestors.pop();
  }

  private isOutput(fd: i32): bool {
    const output = this.output;
    return output !== null && output.isFile && output.isSameFile(fstat(fd));
  }

  private searchDescriptor(fd: i32, name: string): void {
    const input = new Input(fd);
    const mayFeedItself = this.settings.report == Report.Lines && this.settings.maxCount > 1;
    const feedsItself = mayFeedItself && this.isOutput(fd);
    const showsName = this.ancestors.length > 0 ? this.showsInnerNames : this.showsNames;
    if (feedsItself) this.complain(name + ': input file is also the output');
    else this.searcher.search(input, name, showsName);
    if (!input.close()) this.complain(withReason(name));
    if (!feedsItself) this.searcher.report();
  }
}
