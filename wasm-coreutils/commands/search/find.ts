import { die, dieOfUsage, warn, withReason } from '../../lib/errors.ts';
import { openInput } from '../../lib/input.ts';
import { args } from '../../lib/process.ts';
import { quote } from '../../lib/quote.ts';
import { Links, Plan } from './find/expression.ts';
import { Parser } from './find/parser.ts';
import { Walker } from './find/walker.ts';

const HELP = `Usage: find [-H] [-L] [-P] [PATH]... [EXPRESSION]
Walk each PATH (. by default), and evaluate EXPRESSION for every file. With no action, print those that pass.

  -P                  never follow symbolic links (the default)
  -H                  follow those that are named as a PATH
  -L                  follow them all

Operators, tightest first:  ( A )   ! A   A -a B, or A B   A -o B   A , B   (also -not, -and, -or)

Options:
  -maxdepth N         go no deeper than N levels
  -mindepth N         evaluate nothing above level N
  -depth              visit a folder after what it holds
  -daystart           measure ages from the end of today
  -follow             the same as -L
  -xdev, -mount       stay on one filesystem
  -regextype TYPE     emacs (the default), posix-basic, posix-extended, awk and their like
  -files0-from FILE   read the PATHs from FILE, each ended by NUL

Tests, where N may be +N for more or -N for less:
  -name GLOB          the last part of the path matches; -iname ignores case
  -path GLOB          the whole path matches; also -ipath, -wholename, -iwholename
  -lname GLOB         a link's target matches; also -ilname
  -regex REGEX        the whole path matches; also -iregex
  -type LETTERS       f, d, l, p, c, b or s, with commas between; -xtype looks at a link's other side
  -size N             in blocks of 512 bytes, or ending in c, w, k, M or G
  -empty              an empty file or folder
  -perm MODE          exactly MODE; -MODE for all its bits; /MODE for any
  -readable           also -writable, -executable
  -mtime N            modified N days ago; -mmin for minutes; also -atime, -amin, -ctime, -cmin, -used
  -newer FILE         modified after FILE; also -anewer, -cnewer, -newerXY, and -newermt DATE
  -user NAME          also -group, -uid, -gid, -nouser, -nogroup
  -links N            also -inum N, -samefile FILE, -fstype TYPE
  -true, -false       always, never

Actions:
  -print, -print0     print the path, and a newline or NUL; -fprint FILE and -fprint0 FILE write to FILE
  -printf FORMAT      print details, such as %p path, %f name, %s size, %m mode, %TY year; also -fprintf
  -ls                 print as ls -dils does; also -fls FILE
  -delete             remove the file
  -prune              do not go into this folder
  -quit               stop
  -exec COMMAND ;     run COMMAND with the path for {}; ending in {} + it gets many paths at once
  -execdir COMMAND ;  the same, in the file's folder
  -ok COMMAND ;       ask first; also -okdir

Differences from GNU:
  There is no -D, no -context, and no time of birth.
`;

function startsExpression(word: string): bool {
  return (word.length > 1 && word.startsWith('-')) || word == '(' || word == '!';
}

function readLeadingOptions(plan: Plan): void {
  for (; args.length > 0; args.shift()) {
    const word = args[0];
    if (word == '-H') plan.links = Links.FollowOperands;
    else if (word == '-L') plan.links = Links.FollowAll;
    else if (word == '-P') plan.links = Links.FollowNone;
    else if (word == '-D') dieOfUsage('the -D option is not supported');
    // A level of optimisation changes no result.
    else if (!word.startsWith('-O')) break;
  }
  if (args.length > 0 && args[0] == '--') args.shift();
}

function readPathList(name: string, paths: string[]): void {
  if (paths.length > 0) {
    warn('extra operand ' + quote(paths[0]));
    die('file operands cannot be combined with -files0-from');
  }
  const input = openInput(name);
  if (input === null) return die(withReason('cannot open ' + quote(name) + ' for reading'));
  input.delimiter = 0;
  while (input.nextLine()) paths.push(input.text());
  if (!input.close()) die(withReason(quote(name) + ': read error'));
}

export function main(): i32 {
  const plan = new Plan();
  readLeadingOptions(plan);
  const paths: string[] = [];
  while (args.length > 0 && !startsExpression(args[0])) paths.push(args.shift());
  const expression = new Parser(plan, args, HELP).parse();
  const pathList = plan.pathList;
  if (pathList !== null) readPathList(pathList, paths);
  else if (paths.length == 0) paths.push('.');
  new Walker(plan, expression).walk(paths);
  return 0;
}
