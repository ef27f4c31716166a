import { Char } from '../../lib/ascii.ts';
import { die, exit, withReason } from '../../lib/errors.ts';
import { openInput } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { printError } from '../../lib/output.ts';
import { getenv } from '../../lib/process.ts';
import { parseSize } from '../../lib/sizes.ts';
import { Editor } from './sed/editor.ts';
import { LineSource } from './sed/line-source.ts';
import { Parser } from './sed/parser.ts';
import { IO_FAILURE, Settings } from './sed/script.ts';

const HELP = `Usage: sed [OPTION]... SCRIPT [FILE]...
  or:  sed [OPTION]... -e SCRIPT... [-f SCRIPT_FILE]... [FILE]...
Run SCRIPT on each line of the FILEs, and print the result. No FILE, or -, means standard input.

  -n, --quiet, --silent        print only what the script asks for
  -e, --expression=SCRIPT      add SCRIPT to the commands
  -f, --file=SCRIPT_FILE       add the commands in SCRIPT_FILE
  -E, -r, --regexp-extended    use extended regular expressions
  -i[SUFFIX], --in-place[=SUFFIX]  rewrite the files; with SUFFIX, keep the old ones under that ending
      --follow-symlinks        under -i, rewrite the file that a link points to
  -s, --separate               number the lines of each file by themselves
  -z, --null-data, --zero-terminated  lines end in NUL
  -l, --line-length=N          the width at which the l command folds lines
  -u, --unbuffered             read no more input than is needed
  -b, --binary                 no effect outside Windows
      --posix                  turn GNU's extensions off
      --sandbox                refuse the e, r and w commands

Addresses:  N  $  /RE/  FIRST~STEP  A,B  A,+N  A,~N  0,/RE/  and ! for the other lines
Commands:
  s/RE/TEXT/FLAGS  replace (flags: g, N, p, i, m, e, w FILE)    y/ABC/XYZ/  swap characters
  p P l = F        print all, the first line, escaped, the line's number, the file's name
  d D z            delete all, the first line; make empty       n N         read, append the next line
  a i c TEXT       add after, add before, put instead           q Q         quit with, without printing
  h H g G x        copy or append to and from the hold space; exchange
  r R w W FILE     read a file, a line; write all, a line       e COMMAND   run a command
  :LABEL b t T     jump always, after a replacement, after none { }         group commands

Differences from GNU:
  There is no --debug.
`;

function readScriptFile(name: string): string {
  const input = openInput(name);
  if (input === null) die(withReason("couldn't open file " + name), IO_FAILURE);
  input!.nextAll();
  const text = input!.text();
  if (!input!.close()) die(withReason('read error on ' + name), IO_FAILURE);
  return text;
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const settings = new Settings();
  settings.isQuiet = options.has('-n');
  settings.isExtended = options.has('-E');
  settings.isPosix = options.has('--posix');
  settings.isPosixlyCorrect = settings.isPosix || getenv('POSIXLY_CORRECT') !== null;
  settings.isSandboxed = options.has('--sandbox');
  settings.isUnbuffered = options.has('-u');
  settings.isInPlace = options.has('-i');
  settings.isSeparate = options.has('-s -i');
  settings.followsLinks = options.has('--follow-symlinks');
  settings.backupSuffix = options.value('-i');
  settings.delimiter = options.has('-z') ? 0 : Char.Newline;
  settings.lineLength = max(parseSize(options.value('-l', '70')), 0);

  const parser = new Parser(settings);
  for (let index = 0; index < options.given.length; index++) {
    const option = options.given[index];
    if (option.name == '-e') parser.parse(option.value, null);
    else if (option.name == '-f') parser.parse(readScriptFile(option.value), option.value);
  }
  if (!options.has('-e -f')) {
    if (options.operands.length == 0) {
      printError(HELP);
      exit(1);
    }
    parser.parse(options.operands.shift(), null);
  }
  const commands = parser.finish();
  if (options.operands.length == 0) {
    if (settings.isInPlace) die('no input files', IO_FAILURE);
    options.operands.push('-');
  }
  return new Editor(settings, commands, new LineSource(settings, options.operands)).run();
}
