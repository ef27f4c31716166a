import { Errno, errno } from '../../lib/errno.ts';
import { fail, withReason } from '../../lib/errors.ts';
import { rename } from '../../lib/files.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { stripTrailingSlashes } from '../../lib/paths.ts';
import { quoteName } from '../../lib/quote.ts';
import { lstat, Stat, stat } from '../../lib/stat.ts';
import { Overwriting, Transfer } from './shared/overwriting.ts';
import { isSameEntry, readTargets } from './shared/targets.ts';

const HELP = `Usage: mv [OPTION]... SOURCE DESTINATION
  or:  mv [OPTION]... SOURCE... DIRECTORY
Rename SOURCE, or move each SOURCE into DIRECTORY.

  -f, --force          replace files without asking
  -i, --interactive    ask before replacing a file
  -n, --no-clobber     never replace a file
  -u, --update         replace only files that are older than their SOURCE
  -b, --backup[=HOW]   keep what is replaced: none, simple, numbered or existing (the default)
  -S, --suffix=SUFFIX  end the names of simple backups in SUFFIX, not ~
  -t, --target-directory=DIRECTORY  move every operand into DIRECTORY
  -T, --no-target-directory         never take DESTINATION for a directory to move into
      --strip-trailing-slashes      drop the slashes at the end of each SOURCE
  -v, --verbose        name each file that is moved
  -Z, --context        no effect: there is no SELinux
`;

/** Whether the move would do nothing, or put a link in the place of its own target. */
function isSameFile(transfer: Transfer, existing: Stat, keepsBackup: bool): bool {
  if (keepsBackup) return isSameEntry(transfer.source, transfer.destination);
  return (
    existing.isSameFile(transfer.status) ||
    (existing.links == 1 && existing.isSameFile(stat(transfer.source)))
  );
}

function move(source: string, destination: string, overwriting: Overwriting, verbose: bool): void {
  const status = lstat(source);
  if (status === null) return fail(withReason('cannot stat ' + quoteName(source)));
  const transfer = new Transfer(source, destination, status);
  const existing = lstat(destination);
  if (existing !== null) {
    if (
      !overwriting.clearWay(transfer, existing, isSameFile(transfer, existing, overwriting.backups.isWanted))
    )
      return;
  } else if (errno != Errno.NoEntry) {
    return fail(withReason('cannot stat ' + quoteName(destination)));
  }
  if (rename(source, destination)) {
    if (verbose) stdout.line('renamed ' + transfer.describe());
    overwriting.created.add(destination);
    return;
  }
  const start = 'cannot move ' + quoteName(source) + ' to ';
  if (errno == Errno.Invalid) fail(start + 'a subdirectory of itself, ' + quoteName(destination));
  else fail(withReason(start + quoteName(destination)));
  transfer.undoBackup();
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const targets = readTargets(options);
  const overwriting = new Overwriting(options, true);
  for (let index = 0; index < targets.sources.length; index++) {
    let source = targets.sources[index];
    if (options.has('--strip-trailing-slashes')) source = stripTrailingSlashes(source);
    move(source, targets.destinationOf(source), overwriting, options.has('-v'));
    pace(100);
  }
  return 0;
}
