import { Char, code, isSpace } from '../../lib/ascii.ts';
import { byteAt } from '../../lib/bytes.ts';
import { dieOfUsage } from '../../lib/errors.ts';
import { answerStandardOption, Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { args, getenv, setFailureStatus } from '../../lib/process.ts';
import { LongOption, Scanner } from './getopt/scanner.ts';

const HELP = `Usage: getopt [OPTION]... -o LETTERS [--] [WORD]...
  or:  getopt LETTERS [WORD]...
Sort a script's WORDs into options, -- and operands, quoted for: eval set -- "$(getopt ...)"
An option takes a value if : follows its name, and an optional one if :: does.

  -o, --options=LETTERS    the short options; after a leading + they end at the first operand
  -l, --longoptions=NAMES  the long options, separated by commas
  -a, --alternative        let those start with one dash
  -n, --name=NAME          complain under this name
  -q, --quiet              do not complain
  -Q, --quiet-output       only check
  -s, --shell=SHELL        quote for sh, bash, csh or tcsh
  -u, --unquoted           do not quote, as in the second form
  -T, --test               exit with 4, as an enhanced getopt does
  -h                       the same as --help
  -V                       the same as --version
`;

function readLongOptions(options: Options): LongOption[] {
  const list = options.values('-l').join(',');
  const found: LongOption[] = [];
  for (let start = 0, end = 0; start < list.length; start = ++end) {
    while (end < list.length && byteAt(list, end) != Char.Comma && !isSpace(byteAt(list, end))) end++;
    const item = list.substring(start, end);
    if (item == '') continue;
    const colons = item.endsWith('::') ? 2 : i32(item.endsWith(':'));
    if (item.length == colons) dieOfUsage('empty long option after -l or --long argument');
    found.push(new LongOption(item.substring(0, item.length - colons), colons));
  }
  return found;
}

function printQuoted(text: string, isForCsh: bool): void {
  stdout.byte(Char.Quote);
  for (let at = 0; at < text.length; at++) {
    const byte = byteAt(text, at);
    if (isForCsh && (byte == Char.Backslash || byte == Char.Newline)) {
      stdout.text(byte == Char.Newline ? '\\n' : '\\\\');
    } else if (byte == Char.Quote || (isForCsh && (byte == code('!') || isSpace(byte)))) {
      stdout.text("'\\" + text.charAt(at) + "'");
    } else stdout.byte(byte);
  }
  stdout.byte(Char.Quote);
}

export function main(): i32 {
  setFailureStatus(2);
  const isTraditional = getenv('GETOPT_COMPATIBLE') !== null || (args.length > 0 && !args[0].startsWith('-'));
  if (isTraditional && args.length == 0) args.push('');
  const options = isTraditional ? new Options() : parseOptions(HELP, args, true);
  if (options.has('-h -V')) answerStandardOption(options.has('-h') ? '--help' : '--version', HELP);
  const shell = ['sh', 'bash', 'csh', 'tcsh'].indexOf(options.value('-s', 'sh'));
  if (shell < 0) dieOfUsage('unknown shell after -s or --shell argument');
  const longOptions = readLongOptions(options);
  if (options.has('-T')) return 4;

  const words = isTraditional ? args : options.operands;
  if (!options.has('-o') && words.length == 0) dieOfUsage('missing optstring argument');
  let letters = options.has('-o') ? options.value('-o') : words.shift();
  while (isTraditional && (letters.startsWith('-') || letters.startsWith('+')))
    letters = letters.substring(1);
  if (getenv('POSIXLY_CORRECT') !== null && !letters.startsWith('+')) letters = '+' + letters;
  const scanner = new Scanner(words, longOptions);
  scanner.speaker = options.has('-q') ? null : options.value('-n', 'getopt');
  scanner.takesOneDash = options.has('-a');
  scanner.scan(letters);
  if (options.has('-Q')) return i32(scanner.hasFailed);

  for (let index = 0; index < scanner.result.length; index++) {
    const word = scanner.result[index];
    stdout.byte(Char.Space);
    if (word.isOption || isTraditional || options.has('-u')) stdout.text(word.text);
    else printQuoted(word.text, shell >= 2);
  }
  stdout.byte(Char.Newline);
  return i32(scanner.hasFailed);
}
