import { Char } from '../../lib/ascii.ts';
import { ByteBuffer, decimal } from '../../lib/bytes.ts';
import { isTerminal } from '../../lib/descriptors.ts';
import { die, exit, setUsageLine, warn, withReason } from '../../lib/errors.ts';
import { openInput } from '../../lib/input.ts';
import { answerStandardOption, chooseValue, Options, parseOptions } from '../../lib/options.ts';
import { printError } from '../../lib/output.ts';
import { args, getenv, programName, setFailureStatus, setProgramName } from '../../lib/process.ts';
import { parsePerl } from '../../lib/regex/perl-parser.ts';
import { compileRegex, Regex, regexOrDie, Syntax } from '../../lib/regex/regex.ts';
import { parseSize, TOO_LARGE } from '../../lib/sizes.ts';
import { Files } from './grep/files.ts';
import { Palette } from './grep/palette.ts';
import { Searcher } from './grep/searcher.ts';
import { Binary, Directories, Report, Settings } from './grep/settings.ts';

export const ALIASES = ['egrep', 'fgrep'];

const USAGE = 'Usage: grep [OPTION]... PATTERNS [FILE]...\n';

const HELP = `Usage: grep [OPTION]... PATTERNS [FILE]...
Print the lines of each FILE that match one of PATTERNS, which has one pattern on each line.
No FILE means standard input, or the working folder under -r. egrep is grep -E, and fgrep is grep -F.
The status is 0 if a line was selected, 1 if none was, and 2 after an error.

  -E, --extended-regexp       patterns are extended regular expressions
  -F, --fixed-strings, --fixed-regexp  patterns are plain text
  -G, --basic-regexp          patterns are basic regular expressions (the default)
  -P, --perl-regexp           the pattern is a Perl regular expression
  -e, --regexp=PATTERNS       add PATTERNS
  -f, --file=FILE             add the patterns in FILE
  -i, -y, --ignore-case       treat upper and lower case alike
      --no-ignore-case        undo -i
  -w, --word-regexp           a match must be whole words
  -x, --line-regexp           a match must be the whole line
  -z, --null-data             lines end in NUL
  -v, --invert-match          select the lines that do not match
  -m, --max-count=NUM         leave each file after NUM selected lines
  -c, --count                 print how many lines were selected
  -l, --files-with-matches    print the names of files with a selected line
  -L, --files-without-match   print the names of files with none
  -o, --only-matching         print each match on a line of its own
  -q, --quiet, --silent       print nothing, and stop at the first selected line
  -s, --no-messages           say nothing of files that cannot be read
  -b, --byte-offset           put the offset in bytes before each line
  -n, --line-number           put its number before each line
  -H, --with-filename         put the file's name before each line
  -h, --no-filename           leave that name out
      --label=LABEL           the name to show for standard input
  -T, --initial-tab           start the text of each line at a tab stop
  -Z, --null                  end file names with NUL
      --color[=WHEN], --colour[=WHEN]  highlight always, never, or on a terminal (auto); see GREP_COLORS
      --line-buffered         no effect: output is never held back
  -A, --after-context=NUM     also print NUM lines after each selected one
  -B, --before-context=NUM    also print NUM lines before it
  -C, --context=NUM           both
  -NUM                        the same as -C NUM
      --group-separator=SEP   print SEP between runs of context, instead of --
      --no-group-separator    print nothing there
      --binary-files=TYPE     take binary files as binary, text or without-match
  -a, --text                  the same as --binary-files=text
  -I                          the same as --binary-files=without-match
  -U, --binary                no effect outside Windows
  -d, --directories=ACTION    read, recurse or skip
  -D, --devices=ACTION        read or skip devices and FIFOs
  -r, --recursive             search inside folders
  -R, --dereference-recursive  and follow every symbolic link
      --include=GLOB          search only files whose names match
      --exclude=GLOB          skip files whose names match
      --exclude-from=FILE     take such globs from FILE
      --exclude-dir=GLOB      skip folders whose names match
  -V                          print the version

Differences from GNU:
  -P has no recursion, conditions or verbs, and of Unicode's properties only L, Lu, Ll, N and Nd.
`;

function readLines(name: string): string[] {
  const lines: string[] = [];
  const input = openInput(name);
  while (input !== null && input.nextLine()) lines.push(input.text());
  if (input === null || !input.close()) die(withReason(name));
  return lines;
}

function chooseDialect(options: Options): string {
  let dialect = '';
  const dialects = ['-E', '-F', '-G', '-P'];
  for (let index = 0; index < dialects.length; index++) {
    if (!options.has(dialects[index])) continue;
    if (dialect != '') die('conflicting matchers specified');
    dialect = dialects[index];
  }
  return dialect;
}

class FiledPatterns {
  constructor(
    readonly name: string,
    readonly lines: string[],
  ) {}
}

/** Dies naming the place of the first bad pattern, if it came from a file. */
function blameFiles(files: FiledPatterns[], flags: i32): void {
  for (let index = 0; index < files.length; index++) {
    const file = files[index];
    for (let line = 0; line < file.lines.length; line++) {
      const error = compileRegex(file.lines[line], flags).error;
      if (error != '') die(file.name + ':' + decimal(line + 1) + ': ' + error);
    }
  }
}

/** Null if there is no pattern at all, as with an empty file of them. */
function compilePatterns(options: Options): Regex | null {
  const dialect = chooseDialect(options);
  const patterns = new ByteBuffer();
  const filed: FiledPatterns[] = [];
  for (let index = 0; index < options.given.length; index++) {
    const option = options.given[index];
    if (option.name == '-e') patterns.line(option.value);
    if (option.name != '-f') continue;
    const lines = readLines(option.value);
    filed.push(new FiledPatterns(option.value, lines));
    for (let line = 0; line < lines.length; line++) patterns.line(lines[line]);
  }
  if (!options.has('-e -f')) {
    if (options.operands.length == 0) {
      printError(USAGE + "Try 'grep --help' for more information.\n");
      exit(2);
    }
    patterns.line(options.operands.shift());
  }
  if (patterns.length == 0) return null;
  patterns.length--;
  const source = patterns.toString();
  let flags =
    Syntax.List | (dialect == '-E' ? Syntax.Extended : dialect == '-F' ? Syntax.Fixed : Syntax.Basic);
  if (options.last('-i --no-ignore-case') == '-i') flags |= Syntax.IgnoreCase;
  if (options.has('-w')) flags |= Syntax.WholeWords;
  if (options.has('-x')) flags |= Syntax.WholeText;
  if (dialect == '-P' && source.includes('\n')) die('the -P option only supports a single pattern');
  const regex = dialect == '-P' ? compileRegex(source, flags, parsePerl) : compileRegex(source, flags);
  if (regex.error != '' && dialect != '-P') blameFiles(filed, flags);
  const warnings = regexOrDie(regex).pattern.warnings;
  for (let index = 0; index < warnings.length; index++) warn('warning: ' + warnings[index]);
  return regex;
}

function contextLength(options: Options, names: string, fallback: i32): i32 {
  const option = options.find(names);
  if (option === null) return fallback;
  const length = parseSize(option.value);
  if (length < 0 && length != TOO_LARGE) die(option.value + ': invalid context length argument');
  return length < 0 ? i32.MAX_VALUE : <i32>min(length, i32.MAX_VALUE);
}

function maxCount(text: string): i64 {
  const isNegative = text.startsWith('-');
  const count = parseSize(text.substring(i32(isNegative)));
  if (count < 0 && count != TOO_LARGE) die('invalid max count');
  return count < 0 || (isNegative && count > 0) ? i64.MAX_VALUE : count;
}

function wantsColour(options: Options): bool {
  if (!options.has('--color')) return false;
  const when = options.value('--color', 'auto');
  if (when == 'always' || when == 'yes' || when == 'force') return true;
  if (when == 'never' || when == 'no' || when == 'none') return false;
  if (when != 'auto' && when != 'tty' && when != 'if-tty') answerStandardOption('--help', HELP);
  const terminal = getenv('TERM');
  return isTerminal(1) && terminal !== null && terminal != 'dumb';
}

function chooseBinary(options: Options): Binary {
  const last = options.last('-a -I --binary-files');
  const type = last == '-a' ? 'text' : last == '-I' ? 'without-match' : options.value(last, 'binary');
  if (type == 'text') return Binary.AsText;
  if (type == 'without-match') return Binary.NeverMatches;
  if (type != 'binary') die('unknown binary-files type');
  return Binary.Announce;
}

function readSettings(options: Options): Settings {
  const settings = new Settings();
  const listing = options.last('-l -L');
  if (options.has('-q')) settings.report = Report.Nothing;
  else if (listing != '') settings.report = listing == '-l' ? Report.NameIfAny : Report.NameIfNone;
  else if (options.has('-c')) settings.report = Report.Count;
  settings.invert = options.has('-v');
  settings.onlyMatching = options.has('-o');
  settings.lineNumbers = options.has('-n');
  settings.byteOffsets = options.has('-b');
  settings.initialTab = options.has('-T');
  settings.nulAfterName = options.has('-Z');
  settings.delimiter = options.has('-z') ? 0 : Char.Newline;
  settings.binary = chooseBinary(options);
  if (options.has('-m')) settings.maxCount = maxCount(options.value('-m'));
  const context = contextLength(options, '-C -NUM', 0);
  settings.before = contextLength(options, '-B', context);
  settings.after = contextLength(options, '-A', context);
  const isSeparated = options.last('--group-separator --no-group-separator') != '--no-group-separator';
  if (isSeparated && options.has('-A -B -C -NUM'))
    settings.separator = options.value('--group-separator', '--');
  if (wantsColour(options)) settings.palette = Palette.fromEnvironment(settings.invert);
  return settings;
}

function chooseFiles(options: Options, files: Files): void {
  const naming = options.last('-H -h');
  files.showsNames = naming == '-H' || (naming == '' && options.operands.length > 1);
  files.showsInnerNames = naming != '-h';
  files.isSilent = options.has('-s');
  files.followsLinks = options.has('-R');
  files.label = options.value('--label', '(standard input)');
  files.devices = options.value('-D');
  if (options.has('-D') && files.devices != 'read' && files.devices != 'skip') die('unknown devices method');
  for (let index = 0; index < options.given.length; index++) {
    const name = options.given[index].name;
    const value = options.given[index].value;
    if (name == '-r' || name == '-R') files.directories = Directories.Recurse;
    else if (name == '-d') files.directories = chooseValue(value, '--directories', 'read recurse skip');
    else if (name == '--include' || name == '--exclude') files.fileFilter.add(value, name == '--include');
    else if (name == '--exclude-dir') files.folderFilter.add(value, false);
    else if (name == '--exclude-from') {
      const globs = readLines(value);
      for (let line = 0; line < globs.length; line++) files.fileFilter.add(globs[line], false);
    }
  }
}

export function main(): i32 {
  if (programName != 'grep') args.unshift(programName == 'egrep' ? '-E' : '-F');
  setProgramName('grep');
  setUsageLine(USAGE);
  setFailureStatus(2);
  const options = parseOptions(HELP);
  if (options.has('-V')) answerStandardOption('--version', HELP);
  const settings = readSettings(options);
  const regex = compilePatterns(options);
  const selectsNothing = settings.maxCount == 0 || (regex === null && !settings.invert);
  if (selectsNothing && settings.report != Report.NameIfNone) return 1;
  // Every line matches the empty pattern, so turning the selection round stands in for having none.
  if (regex === null) settings.invert = !settings.invert;
  const searcher = new Searcher(settings, regex !== null ? regex : compileRegex('', Syntax.Basic));
  const files = new Files(settings, searcher);
  chooseFiles(options, files);
  files.searchAll(options.operands);
  return files.hasFailed ? 2 : searcher.hasSelected ? 0 : 1;
}
