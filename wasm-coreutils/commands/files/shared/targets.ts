// The operands of cp, mv and ln: some sources, and one file or a directory to put them in.

import { Errno, succeeded } from '../../../lib/errno.ts';
import { die, dieOfUsage, withReason } from '../../../lib/errors.ts';
import { Options } from '../../../lib/options.ts';
import { baseName, directoryName, joinPath } from '../../../lib/paths.ts';
import { quoteName } from '../../../lib/quote.ts';
import { stat } from '../../../lib/stat.ts';

export class Targets {
  constructor(
    readonly sources: string[],
    readonly target: string,
    readonly isDirectory: bool,
  ) {}

  destinationOf(source: string): string {
    if (!this.isDirectory) return this.target;
    const name = baseName(source);
    return joinPath(this.target, name == '..' || name == '/' ? '.' : name);
  }
}

function canHoldFiles(path: string, followsLink: bool): bool {
  const status = stat(path, followsLink);
  return status !== null && succeeded(status.isDirectory ? 0 : Errno.NotDirectory);
}

/** Reads -t, -T and the operands. */
export function readTargets(options: Options, followsLink: bool = true): Targets {
  const words = options.operands;
  if (options.values('-t').length > 1) die('multiple target directories specified');
  if (words.length == 0) dieOfUsage('missing file operand');
  if (options.has('-t')) {
    const directory = options.value('-t');
    if (options.has('-T')) die('cannot combine --target-directory (-t) and --no-target-directory (-T)');
    if (!canHoldFiles(directory, true)) die(withReason('target directory ' + quoteName(directory)));
    return new Targets(words, directory, true);
  }
  if (words.length == 1) dieOfUsage('missing destination file operand after ' + quoteName(words[0]));
  if (options.has('-T') && words.length > 2) dieOfUsage('extra operand ' + quoteName(words[2]));
  const target = words.pop();
  const isDirectory = !options.has('-T') && canHoldFiles(target, followsLink);
  if (!isDirectory && words.length > 1) die(withReason('target ' + quoteName(target)));
  return new Targets(words, target, isDirectory);
}

/** Whether two paths are one entry of one directory, which two hard links are not. */
export function isSameEntry(a: string, b: string): bool {
  const directory = stat(directoryName(a));
  return baseName(a) == baseName(b) && directory !== null && directory.isSameFile(stat(directoryName(b)));
}

export function sameFileMessage(source: string, destination: string): string {
  return quoteName(source) + ' and ' + quoteName(destination) + ' are the same file';
}
