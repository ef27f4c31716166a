import { Char, code, controlFor, digitValue } from '../../lib/ascii.ts';
import { byteAt, decimal } from '../../lib/bytes.ts';
import { die, dieOfUsage, warn, withReason } from '../../lib/errors.ts';
import { openInput } from '../../lib/input.ts';
import { NOT_AN_INTEGER, parseInteger } from '../../lib/integers.ts';
import { Option, Options, parseOptions } from '../../lib/options.ts';
import { printError } from '../../lib/output.ts';
import { args, environment } from '../../lib/process.ts';
import { quote } from '../../lib/quote.ts';
import { COMMAND_BYTES, fillIn, sizeOfWords } from './shared/commands.ts';
import { Items, NO_DELIMITER } from './xargs/items.ts';
import { Runner } from './xargs/runner.ts';

const HELP = `Usage: xargs [OPTION]... [COMMAND [ARGUMENT]...]
Run COMMAND (echo by default) with further arguments that are read from standard input.
Blanks and newlines separate them, and quotes and backslashes protect those.

  -0, --null                   arguments end in NUL, and nothing else is special
  -d, --delimiter=CHARACTER    the same, with another character
  -a, --arg-file=FILE          read them from FILE, and leave standard input to COMMAND
  -E END                       stop at the argument END
  -e[END], --eof[=END]         the same; without END, stop at none
  -I MARK                      run once for each line, which takes the place of MARK
  -i[MARK], --replace[=MARK]   the same; MARK is {} if left out
  -L COUNT                     use at most COUNT lines for each run
  -l[COUNT], --max-lines[=COUNT]  the same; COUNT is 1 if left out
  -n, --max-args=COUNT         use at most COUNT arguments for each run
  -s, --max-chars=BYTES        keep each command line within BYTES
  -x, --exit                   fail if that leaves too few arguments for -n
  -P, --max-procs=COUNT        run up to COUNT commands at once; 0 for as many as can be
      --process-slot-var=NAME  give each of them its own number in this variable
  -r, --no-run-if-empty        with no arguments, do not run at all
  -o, --open-tty               give COMMAND the terminal as its standard input
  -p, --interactive            ask before each run
  -t, --verbose                print each command on standard error first
      --show-limits            print the limits on a command line

The status is 123 if a run failed, 124 if one gave 255, 125 if one was killed, and 126 or 127 if none could start.
`;

const MAX_COMMAND_BYTES = 2 << 20;

// At most one of these three is set.
let maxArguments: i64 = 0;
let maxLines: i64 = 0;
let marker: string | null = null;

let maxBytes: i64 = COMMAND_BYTES;

function numberOf(option: Option, least: i64): i64 {
  const value = option.hasValue ? parseInteger(option.value) : 1;
  const subject = ' for ' + option.name + ' option';
  if (value == NOT_AN_INTEGER) dieOfUsage('invalid number "' + option.value + '"' + subject);
  if (value < least) dieOfUsage('value ' + option.value + subject + ' should be >= ' + decimal(least));
  return value;
}

function dropRivals(newcomer: string, own: string): void {
  const rival =
    marker !== null ? '--replace' : maxLines > 0 ? '--max-lines' : maxArguments > 0 ? '--max-args' : own;
  if (rival != own) {
    const clash = 'options ' + rival + ' and ' + newcomer + ' are mutually exclusive';
    warn('warning: ' + clash + ', ignoring previous ' + rival + ' value');
  }
  maxArguments = maxLines = 0;
  marker = null;
}

function readGrouping(option: Option): void {
  const name = option.name;
  if (name == '-I' || name == '-i') {
    dropRivals('--replace/-I/-i', '--replace');
    marker = option.hasValue ? option.value : '{}';
  } else if (name == '-L' || name == '-l') {
    const count = numberOf(option, 1);
    dropRivals(name == '-L' ? name : '--max-lines/-l', '--max-lines');
    maxLines = count;
  } else if (name == '-n') {
    const count = numberOf(option, 1);
    if (count == 1 && marker !== null) return;
    dropRivals('--max-args/-n', '--max-args');
    maxArguments = count;
  } else if (name == '-s') {
    maxBytes = min(numberOf(option, 1), MAX_COMMAND_BYTES);
  }
}

function parseDelimiter(text: string): i32 {
  if (text.length == 1) return byteAt(text, 0);
  if (!text.startsWith('\\')) {
    const rule = 'the delimiter must be either a single character or an escape sequence starting with \\.';
    die('Invalid input delimiter specification ' + text + ': ' + rule);
  }
  const letter = byteAt(text, 1);
  if (letter == Char.Backslash) return letter;
  if (controlFor(letter) >= 0) return controlFor(letter);
  const radix = letter == code('x') ? 16 : 8;
  let byte = 0;
  for (let at = radix == 16 ? 2 : 1; at < text.length; at++) {
    const digit = digitValue(byteAt(text, at));
    byte = byte * radix + digit;
    if (digit >= radix || byte > 0xff)
      die('Invalid escape sequence ' + text + ' in input delimiter specification.');
  }
  return byte;
}

function openItems(options: Options): Items {
  const name = options.value('-a', '-');
  const input = openInput(name);
  if (input === null) die(withReason('Cannot open input file ' + quote(name)));
  const splitting = options.last('-0 -d');
  const delimiter =
    splitting == '' ? NO_DELIMITER : splitting == '-0' ? 0 : parseDelimiter(options.value('-d'));
  const endWord = options.value(options.has('-E -e') ? options.last('-E -e') : '-E');
  if (delimiter != NO_DELIMITER && endWord != '')
    warn('warning: the -E option has no effect if -0 or -d is used.\n');
  return new Items(input!, delimiter, endWord, marker !== null, <i32>maxBytes);
}

function showLimits(): void {
  const variables = sizeOfWords(environment());
  printError('Your environment variables take up ' + decimal(variables) + ' bytes\n');
  printError('POSIX upper limit on argument length (this system): ' + decimal(MAX_COMMAND_BYTES) + '\n');
  printError('POSIX smallest allowable upper limit on argument length (all systems): 4096\n');
  printError(
    'Maximum length of command we could actually use: ' + decimal(MAX_COMMAND_BYTES - variables) + '\n',
  );
  printError('Size of command buffer we are actually using: ' + decimal(maxBytes) + '\n');
}

function runReplacing(command: string[], items: Items, runner: Runner): void {
  while (items.next()) {
    const words = [command[0]];
    for (let index = 1; index < command.length; index++)
      words.push(fillIn(command[index], marker!, items.current));
    if (sizeOfWords(words) > maxBytes) runner.abort('argument list too long');
    runner.run(words);
  }
}

function runAppending(command: string[], items: Items, runner: Runner, options: Options): void {
  const mustFit = maxLines > 0 || (maxArguments > 0 && options.has('-x'));
  const commandSize = sizeOfWords(command);
  if (commandSize > maxBytes) die('cannot fit single argument within argument list size limit');
  const words = command.slice(0);
  let size = commandSize;
  let lines: i64 = 0;
  while (items.next()) {
    const itemSize = items.current.length + 1;
    if (size + itemSize > maxBytes) {
      const neverFits = commandSize + itemSize > maxBytes;
      if (mustFit && !neverFits) runner.abort('argument list too long');
      if (!mustFit && size > commandSize) runner.run(words);
      if (neverFits) runner.abort('argument line too long');
      words.length = command.length;
      size = commandSize;
    }
    words.push(items.current);
    size += itemSize;
    if (items.endsLine) lines++;
    if (words.length - command.length != maxArguments && (maxLines == 0 || lines < maxLines)) continue;
    runner.run(words);
    words.length = command.length;
    size = commandSize;
    lines = 0;
  }
  const runsEmpty = !runner.hasRun && !options.has('-r') && !items.hasFailed;
  if (size > commandSize || runsEmpty) runner.run(words);
}

export function main(): i32 {
  const options = parseOptions(HELP, args, true);
  for (let index = 0; index < options.given.length; index++) readGrouping(options.given[index]);
  const parallel = options.find('-P');
  const items = openItems(options);
  const runner = new Runner(options, parallel !== null ? numberOf(parallel, 0) : 1);
  if (options.has('--show-limits')) showLimits();
  const command = options.operands.length > 0 ? options.operands : ['echo'];
  if (marker !== null) runReplacing(command, items, runner);
  else runAppending(command, items, runner, options);
  const status = runner.finish();
  return items.hasFailed ? 1 : status;
}
