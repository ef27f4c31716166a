import { BackupKind } from '../../lib/backup.ts';
import { die, dieOfUsage } from '../../lib/errors.ts';
import { chooseValue, parseOptions } from '../../lib/options.ts';
import { stripTrailingSlashes } from '../../lib/paths.ts';
import { stat } from '../../lib/stat.ts';
import { Copier } from './cp/copier.ts';
import { readTargets } from './shared/targets.ts';

const HELP = `Usage: cp [OPTION]... SOURCE DESTINATION
  or:  cp [OPTION]... SOURCE... DIRECTORY
Copy SOURCE to DESTINATION, or each SOURCE into DIRECTORY.

  -r, -R, --recursive   copy directories with all that they hold
  -a, --archive         the same as -dR --preserve=all
  -p                    the same as --preserve=mode,ownership,timestamps
      --preserve[=LIST]   keep these: mode, timestamps, ownership, links, xattr or all
      --no-preserve=LIST  do not keep these
  -L, --dereference     follow every symbolic link
  -H                    follow only the links that are operands
  -P, --no-dereference  follow no link (the default with -r)
  -d                    the same as -P --preserve=links
  -l, --link            make hard links instead of copies
  -s, --symbolic-link   make symbolic links instead of copies
      --attributes-only  copy no data
      --copy-contents   with -r, read FIFOs and devices instead of making new ones
  -f, --force           remove a destination that cannot be opened, and try again
      --remove-destination  remove each destination first
  -i, --interactive     ask before replacing a file
  -n, --no-clobber      never replace a file
  -u, --update          replace only files that are older than their SOURCE
  -b, --backup[=HOW]    keep what is replaced: none, simple, numbered or existing (the default)
  -S, --suffix=SUFFIX   end the names of simple backups in SUFFIX, not ~
      --parents         keep the whole path of each SOURCE under DIRECTORY
  -t, --target-directory=DIRECTORY  copy every operand into DIRECTORY
  -T, --no-target-directory         never take DESTINATION for a directory to copy into
      --strip-trailing-slashes      drop the slashes at the end of each SOURCE
  -v, --verbose         name each file that is copied
      --reflink[=WHEN]  auto and never copy; always (the default) is not supported
      --sparse=WHEN     no effect: files have no holes
  -x, --one-file-system  no effect: there is only one
  -Z, --context[=CONTEXT]  no effect: there is no SELinux
`;

export function main(): i32 {
  const options = parseOptions(HELP);
  chooseValue(options.value('--sparse', 'auto'), '--sparse', 'never auto always');
  if (
    options.has('--reflink') &&
    chooseValue(options.value('--reflink', 'always'), '--reflink', 'auto always never') == 1
  ) {
    die('failed to clone: Operation not supported');
  }
  if (options.has('-l') && options.has('-s')) dieOfUsage('cannot make both hard and symbolic links');
  const copier = new Copier(options);
  const targets = readTargets(options);
  const keepsPaths = options.has('--parents');
  if (keepsPaths && !targets.isDirectory) dieOfUsage('with --parents, the destination must be a directory');
  for (let index = 0; index < targets.sources.length; index++) {
    let source = targets.sources[index];
    if (options.has('--strip-trailing-slashes')) source = stripTrailingSlashes(source);
    const destination = targets.destinationOf(source);
    const backups = copier.overwriting.backups;
    const status = source == destination && options.has('-f') && backups.isWanted ? stat(source) : null;
    if (keepsPaths) {
      copier.copyWithParents(source, targets.target);
    } else if (status !== null && status.isFile) {
      // `cp -fb name name` asks for a backup and nothing else.
      const backup = backups.nameFor(source);
      backups.kind = BackupKind.None;
      copier.copyOperand(source, backup);
    } else {
      copier.copyOperand(source, destination);
    }
  }
  return 0;
}
