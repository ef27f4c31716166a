import { errorText } from '../../lib/errno.ts';
import { changeDirectory } from '../../lib/files.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { setFailureStatus } from '../../lib/process.ts';
import { quoteIfNeeded } from '../../lib/quote.ts';
import { parseSize } from '../../lib/sizes.ts';
import { readFilePatch } from './patch/file-patch.ts';
import { Format, HunkReader } from './patch/hunk-reader.ts';
import { Patcher, Run } from './patch/patcher.ts';
import { save } from './patch/saving.ts';
import { fatal, speakOnStderr } from './patch/talk.ts';
import { readLines } from './shared/lines.ts';
import { refuseUsage } from './shared/usage.ts';

const HELP = `Usage: patch [OPTION]... [FILE [PATCH]]
Apply a unified, context, normal or git diff, from PATCH or standard input, to the files that it names.

  -i, --input=PATCH              read the diff from PATCH
  -p, --strip=NUM                drop NUM leading folders from its names (all by default)
  -d, --directory=DIR            work in DIR
  -R, --reverse                  undo it
  -N, --forward                  skip what seems applied already
  -F, --fuzz=NUM                 let NUM lines of context differ (2)
  -l, --ignore-whitespace        let runs of blanks differ
  -u, --unified                  take only a unified diff
  -c, --context                  take only a context diff
  -n, --normal                   take only a normal diff
      --binary                   keep the CRs of the diff's lines
  -o, --output=FILE              write the result to FILE, or for - to standard output
  -r, --reject-file=FILE         write failed hunks to FILE, or for - nowhere
      --reject-format=FORMAT     unified or context
  -D, --ifdef=NAME               keep the old lines too, with #ifndef NAME
  -g, --get=NUM                  no effect: there is no version control to get files from
  -E, --remove-empty-files       remove a file that ends up empty
      --dry-run                  change nothing
  -b, --backup                   keep each original
      --backup-if-mismatch       keep it where the diff did not fit exactly (the default)
      --no-backup-if-mismatch
  -z, --suffix=SUFFIX            end a backup's name so (.orig)
  -B, --prefix=PREFIX            start its path so
  -Y, --basename-prefix=PREFIX   start its name so
  -V, --version-control=STYLE    numbered, simple or existing
  -t, --batch                    ask nothing, and reverse what seems applied already
  -f, --force                    ask nothing, and reverse nothing
  -s, --quiet, --silent          report only failures

The status is 1 if a hunk failed, and 2 for trouble.

Differences from GNU: no ed scripts, symbolic links, --merge, -T, -Z, --posix, --read-only, --quoting-style or --verbose. A malformed patch is refused before its file is named.
`;

function numberOf(options: Options, name: string, subject: string, fallback: i32): i32 {
  if (!options.has(name)) return fallback;
  const number = parseSize(options.value(name));
  if (number < 0) fatal(`${subject} ${options.value(name)} is not a number`);
  return <i32>min<i64>(number, i32.MAX_VALUE);
}

export function main(): i32 {
  setFailureStatus(2);
  const options = parseOptions(HELP);
  const operands = options.operands;
  if (operands.length > 2) refuseUsage(operands[2] + ': extra operand');
  const run = new Run(
    options,
    numberOf(options, '-p', 'strip count', -1),
    numberOf(options, '-F', 'fuzz factor', 2),
  );
  const folder = options.value('-d', '.');
  if (!changeDirectory(folder)) fatal(`Can't change to directory ${quoteIfNeeded(folder)} : ${errorText()}`);
  if (options.value('-o') == '-') speakOnStderr();

  const path = operands.length > 1 ? operands[1] : options.value('-i', '-');
  const lines = readLines(path);
  if (!lines) fatal(`Can't open patch file ${quoteIfNeeded(path)} : ${errorText()}`);
  const reader = new HunkReader(lines!);
  const onlyFormat = ['', '-u', '-c', '-n'].indexOf(options.last('-u -c -n'));
  let hasPatches = false;
  let status = 0;
  for (
    let patch = readFilePatch(reader, options.has('--binary'));
    patch;
    patch = readFilePatch(reader, options.has('--binary'))
  ) {
    if (onlyFormat != Format.None && patch.format != onlyFormat) continue;
    hasPatches = true;
    if (!new Patcher(run, options, patch).apply()) status = 1;
  }
  if (!hasPatches && reader.lines.length > 0) fatal('Only garbage was found in the patch input.');

  if (options.value('-o') == '-') stdout.send(run.output.start, run.output.length);
  else if (options.has('-o') && !options.has('--dry-run')) save(options.value('-o'), run.output);
  return status;
}
