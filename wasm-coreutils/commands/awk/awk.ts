// awk, as gawk 5.2 speaks it. syntax/ parses a program into a tree, compiler/ turns that into instructions,
// and runtime/ runs them over values/, with builtins/ and io/.

import { Errno, errno } from '../../lib/errno.ts';
import { dieOfUsage, withReason } from '../../lib/errors.ts';
import { openInput } from '../../lib/input.ts';
import { answerStandardOption, Option, parseOptions } from '../../lib/options.ts';
import { printError } from '../../lib/output.ts';
import { args, setFailureStatus } from '../../lib/process.ts';
import { isUtf8Locale } from '../../lib/utf8.ts';
import { fatal, hasErrors, quoted, setLocation } from './base/messages.ts';
import { compile } from './compiler/compiler.ts';
import { editInPlace } from './io/main-input.ts';
import { runProgram } from './runtime/driver.ts';
import { assignFromCommandLine, defineGlobals } from './runtime/specials.ts';
import { Lexer } from './syntax/lexer.ts';
import { Parser } from './syntax/parser.ts';
import { Node, Syntax } from './syntax/tree.ts';
import { setUtf8 } from './values/characters.ts';

export const ALIASES: string[] = ['gawk'];

const HELP = `Usage: awk [OPTION]... 'PROGRAM' [FILE | NAME=VALUE]...
   or: awk [OPTION]... -f PROGRAM-FILE [FILE | NAME=VALUE]...
Run each PATTERN { ACTION } of the program on every line of the FILEs, or of standard input.

  -F, --field-separator=FS   split lines into $1, $2... at FS, a character or a regular expression
  -v, --assign=NAME=VALUE    set a variable before BEGIN
  -f, --file=FILE            read the program, or a part of it, from FILE
  -e, --source=TEXT          take TEXT as a part of the program
  -E, --exec=FILE            the same as -f, but no options follow
  -i, --include=FILE         add the functions of FILE; -i inplace makes the output replace each input file
  -b, --characters-as-bytes  count bytes, whatever the locale
  -r, --re-interval          no effect: {n,m} always works in regular expressions
  -h                         the same as --help
  -V                         the same as --version

Strings:  length substr index split patsplit sub gsub gensub match sprintf tolower toupper strtonum
Numbers:  int sqrt exp log sin cos atan2 rand srand and or xor compl lshift rshift
Others:   asort asorti isarray typeof systime mktime strftime system close fflush

Differences from GNU: there are no namespaces, extensions, translations, sockets, SYMTAB or FUNCTAB, and no
options for other dialects, long numbers, lint, profiles or debugging. Of the ids, PROCINFO has only pid. A sub or gsub that changes nothing adds no field.
`;

const COMMAND_LINE = 'cmd. line';
const BYTE_ORDER_MARK = '\xef\xbb\xbf';

const items: Node[] = [];
const included: string[] = [];

function addSource(name: string, source: string): void {
  const parser = new Parser(new Lexer(name, source));
  for (let item = parser.item(); item; item = parser.item()) {
    if (item.kind == Syntax.String) include(item.text.toString());
    else items.push(item);
  }
}

function addFile(name: string): void {
  let input = openInput(name);
  if (!input && errno == Errno.NoEntry) input = openInput(name + '.awk');
  if (input) input.nextAll();
  const source = input ? input.text() : '';
  if (!input || !input.close()) fatal(withReason('cannot open source file ' + quoted(name) + ' for reading'));
  if (source.startsWith('\xff\xfe') || source.startsWith('\xfe\xff'))
    fatal(quoted(name) + ' is in UTF-16: save it as UTF-8');
  addSource(name, source.substring(source.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0));
}

function include(name: string): void {
  if (included.includes(name)) return;
  included.push(name);
  if (name == 'inplace') editInPlace();
  else addFile(name);
}

function loadProgram(option: Option): void {
  setLocation('');
  if (option.name == '-f' || option.name == '-E') addFile(option.value);
  else if (option.name == '-e') addSource(COMMAND_LINE, option.value);
  else if (option.name == '-i') include(option.value);
}

function assign(option: Option): void {
  if (option.name == '-F') assignFromCommandLine('FS=' + option.value);
  if (option.name != '-v' || assignFromCommandLine(option.value)) return;
  const equals = option.value.indexOf('=');
  if (equals < 0) dieOfUsage(quoted(option.value) + " argument to `-v' not in `var=value' form", 1);
  fatal(quoted(option.value.substring(0, equals)) + ' is not a legal variable name');
}

/** The command line, with the end of the options marked after any -E FILE. */
function commandLine(): string[] {
  const exec = args.indexOf('-E');
  return exec < 0 || exec + 2 >= args.length
    ? args
    : args
        .slice(0, exec + 2)
        .concat(['--'])
        .concat(args.slice(exec + 2));
}

export function main(): i32 {
  const options = parseOptions(HELP, commandLine(), true);
  if (options.has('-h -V')) answerStandardOption(options.has('-h') ? '--help' : '--version', HELP);
  const hasProgram = options.has('-f -e -E');
  if (!hasProgram && options.operands.length == 0) {
    printError(HELP);
    return 1;
  }
  setFailureStatus(2);
  setUtf8(isUtf8Locale() && !options.has('-b'));
  for (let i = 0; i < options.given.length; i++) loadProgram(options.given[i]);
  if (!hasProgram) addSource(COMMAND_LINE, options.operands.shift());
  compile(items);
  if (hasErrors) return 1;

  setLocation('');
  defineGlobals(options.operands);
  for (let i = 0; i < options.given.length; i++) assign(options.given[i]);
  runProgram();
  return 0;
}
