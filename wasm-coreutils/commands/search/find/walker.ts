import { Errno, errno } from '../../../lib/errno.ts';
import { fail, withReason } from '../../../lib/errors.ts';
import { readDirectory } from '../../../lib/files.ts';
import { pace } from '../../../lib/pace.ts';
import { joinPath } from '../../../lib/paths.ts';
import { quote } from '../../../lib/quote.ts';
import { lstat, stat } from '../../../lib/stat.ts';
import { Entry, Expression, Links, Plan } from './expression.ts';

export class Walker {
  private readonly ancestors: Entry[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly expression: Expression,
  ) {}

  walk(paths: string[]): void {
    for (let index = 0; index < paths.length; index++) this.visit(paths[index], paths[index]);
    const batches = this.plan.batches;
    for (let index = 0; index < batches.length; index++) batches[index].finish();
  }

  private visit(path: string, root: string): void {
    const plan = this.plan;
    if (plan.hasQuit) return;
    pace(30);
    const depth = this.ancestors.length;
    const follows = plan.links == Links.FollowAll || (plan.links == Links.FollowOperands && depth == 0);
    let status = stat(path, follows);
    if (status === null && follows && errno != Errno.Loop) status = lstat(path);
    if (status === null) {
      if (!plan.ignoresVanished || depth == 0 || errno != Errno.NoEntry) fail(withReason(quote(path)));
      return;
    }
    const entry = new Entry(path, root, depth, status, follows);
    if (status.isDirectory && this.closesLoop(entry)) return;
    if (!plan.isDepthFirst) this.evaluate(entry);
    const isElsewhere = plan.staysOnDevice && depth > 0 && status.device != this.ancestors[0].status.device;
    if (status.isDirectory && depth < plan.maxDepth && !entry.isPruned && !isElsewhere) this.descend(entry);
    if (plan.isDepthFirst) this.evaluate(entry);
  }

  private evaluate(entry: Entry): void {
    if (entry.depth >= this.plan.minDepth && !this.plan.hasQuit) this.expression.evaluate(entry);
  }

  private closesLoop(entry: Entry): bool {
    for (let index = 0; index < this.ancestors.length; index++) {
      const ancestor = this.ancestors[index];
      if (!ancestor.status.isSameFile(entry.status)) continue;
      const loop = quote(entry.path) + ' is part of the same file system loop as ' + quote(ancestor.path);
      fail('File system loop detected; ' + loop + '.');
      return true;
    }
    return false;
  }

  private descend(folder: Entry): void {
    if (this.plan.hasQuit) return;
    const names = readDirectory(folder.path);
    if (names === null) return fail(withReason(quote(folder.path)));
    this.ancestors.push(folder);
    for (let index = 0; index < names.length; index++)
      this.visit(joinPath(folder.path, names[index]), folder.root);
    this.ancestors.pop();
  }
}
