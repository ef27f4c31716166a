import { die, withReason } from '../../lib/errors.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { args, setFailureStatus } from '../../lib/process.ts';
import { quoteForShell } from '../../lib/quote.ts';
import { readSettings } from './diff/settings.ts';
import { Walker } from './diff/trees.ts';
import { readLines, withoutNewline } from './shared/lines.ts';
import { expectOperands } from './shared/usage.ts';

const HELP = `Usage: diff [OPTION]... FILE1 FILE2
Show the lines in which two files, or the files of two folders, differ. - means standard input.

      --normal                   list changes as commands (the default)
  -q, --brief                    only say whether they differ
  -s, --report-identical-files   say when they do not
  -u                             a unified diff, with 3 lines of context
  -U NUM                         the same, with NUM lines
      --unified[=NUM]            -u or -U
  -c                             a context diff, with 3 lines of context
  -C NUM                         the same, with NUM lines
      --context[=NUM]            -c or -C
  -NUM                           the lines of context for -u or -c
  -e, --ed                       a script for ed
  -n, --rcs                      a script for RCS
  -y, --side-by-side             two columns
  -W, --width=NUM                their width together (130)
      --left-column              show common lines on the left only
      --suppress-common-lines    do not show them
  -p, --show-c-function          name the C function of each hunk
  -F, --show-function-line=RE    name the last line before it that matches RE
      --label=NAME, -L NAME      a file's name and time in the header; give it twice for both
  -t, --expand-tabs              turn tabs into spaces
  -T, --initial-tab              put a tab before each line
      --tabsize=NUM              the distance of tab stops (8)
      --suppress-blank-empty     put no blank before an empty line
      --color[=WHEN]             colour: never, always or auto
  -D, --ifdef=NAME               both files in one, with #ifdef NAME
      --line-format=FORMAT       both in one, each line as %l (%L with its newline, %dn its number)
      --old-line-format=FORMAT
      --new-line-format=FORMAT
      --unchanged-line-format=FORMAT
      --old-group-format=FORMAT  each group as %< %> %= (its old, new, common lines) and %df %dl %dn...
      --new-group-format=FORMAT
      --changed-group-format=FORMAT
      --unchanged-group-format=FORMAT
  -r, --recursive                go into folders
      --no-dereference           do not follow links
  -N, --new-file                 take a missing file as empty
      --unidirectional-new-file, -P  the same, for FILE1 only
  -x, --exclude=PATTERN          leave out the names that match
  -X, --exclude-from=FILE        read such patterns from FILE
  -S, --starting-file=NAME       leave out the names before NAME
      --from-file=FILE           compare FILE with each operand
      --to-file=FILE             compare each operand with FILE
  -i, --ignore-case
  -E, --ignore-tab-expansion
  -Z, --ignore-trailing-space
  -b, --ignore-space-change
  -w, --ignore-all-space
  -B, --ignore-blank-lines
  -I, --ignore-matching-lines=RE
  -a, --text                     compare binary files by line too
      --strip-trailing-cr        drop a CR before each newline
  -d, --minimal                  take the time to find the fewest changes
      --horizon-lines=NUM        let changes slide NUM lines into the common start and end

The status is 0 if they are the same, 1 if they differ and 2 for trouble.

Differences from GNU: no -l, --palette, --ignore-file-name-case or --speed-large-files.
`;

function excludedNames(options: Options): string[] {
  let patterns = options.values('-x');
  const lists = options.values('-X');
  for (let index = 0; index < lists.length; index++) {
    const lines = readLines(lists[index]);
    if (lines) patterns = patterns.concat(lines.map<string>((line) => withoutNewline(line)));
    else die(withReason(lists[index]));
  }
  return patterns;
}

/** The command line without its operands, each word after a space. */
function switchesOf(options: Options): string {
  const operands = options.operands.slice();
  let switches = '';
  for (let index = args.length - 1; index >= 0; index--) {
    if (operands.length > 0 && args[index] == operands[operands.length - 1]) operands.pop();
    else switches = ' ' + quoteForShell(args[index], false) + switches;
  }
  return switches;
}

export function main(): i32 {
  setFailureStatus(2);
  const options = parseOptions(HELP);
  const operands = options.operands;
  const walker = new Walker(readSettings(options), excludedNames(options), switchesOf(options));
  if (options.values('--label').length > 2) die('too many file label options');
  if (options.has('--from-file') && options.has('--to-file')) die('--from-file and --to-file both specified');
  if (!options.has('--from-file --to-file')) {
    expectOperands(operands, 2, 2);
    return walker.compareOperands(operands[0], operands[1]);
  }
  let status = 0;
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    status = max(
      status,
      walker.compareOperands(options.value('--from-file', operand), options.value('--to-file', operand)),
    );
  }
  return status;
}
