import { Char, code, isBlank, isDigit } from '../../lib/ascii.ts';
import { addressOf, byteAt, decimal } from '../../lib/bytes.ts';
import { isTerminal } from '../../lib/descriptors.ts';
import { die } from '../../lib/errors.ts';
import { access } from '../../lib/files.ts';
import { Natural } from '../../lib/numbers/natural.ts';
import { answerStandardOption } from '../../lib/options.ts';
import { args, programName, setFailureStatus } from '../../lib/process.ts';
import { quote } from '../../lib/quote.ts';
import { FileType, stat } from '../../lib/stat.ts';

export const ALIASES: string[] = ['['];

const HELP = `Usage: test EXPRESSION
   or: [ EXPRESSION ]
Exit with status 0 if EXPRESSION is true, 1 if it is false, and 2 if it is wrong.

Files:     -e exists   -f regular   -d folder   -h, -L link   -p FIFO   -b, -c device   -S socket
           -s not empty   -r, -w, -x permitted   -u, -g, -k set-user, set-group or sticky bit
           -O, -G yours or your group's   -N changed since it was read   -t FD is a terminal
           A -nt B newer   A -ot B older   A -ef B the same file
Strings:   S, -n S not empty   -z S empty   A = B   A != B
Integers:  A -eq B, and -ne -lt -le -gt -ge;  -l S stands for the length of S
Together:  ! E   E -a E   E -o E   ( E )
`;

const MAX_NESTING = 1000;
/** The ids of the only user and group that run commands. */
const USER_ID = 1000;

let at = 0;
let depth = 0;

function remaining(): i32 {
  return args.length - at;
}

function peek(ahead: i32 = 0): string {
  return ahead < remaining() ? args[at + ahead] : '';
}

function take(): string {
  if (remaining() <= 0) die('missing argument after ' + quote(args[args.length - 1]));
  return args[at++];
}

function isBinaryOperator(word: string): bool {
  return !word.includes(' ') && ' = == != -nt -ot -ef -eq -ne -lt -le -gt -ge '.includes(' ' + word + ' ');
}

function looksUnary(word: string): bool {
  return word.length == 2 && byteAt(word, 0) == Char.Minus;
}

/** Integers may be of any length. */
class Integer {
  readonly sign: i32;
  readonly size: Natural;

  constructor(text: string) {
    let start = 0;
    while (isBlank(byteAt(text, start))) start++;
    const negative = byteAt(text, start) == Char.Minus;
    if (negative || byteAt(text, start) == Char.Plus) start++;
    let end = start;
    while (isDigit(byteAt(text, end))) end++;
    const size = Natural.parse(addressOf(text) + start, end - start);
    if (end > start) while (isBlank(byteAt(text, end))) end++;
    if (end == start || end < text.length) die('invalid integer ' + quote(text));
    this.size = size;
    this.sign = size.isZero ? 0 : negative ? -1 : 1;
  }

  compare(other: Integer): i32 {
    return this.sign != other.sign ? this.sign - other.sign : this.sign * this.size.compare(other.size);
  }
}

function testFile(letter: i32, path: string): bool {
  const permission = 'xwr'.indexOf(String.fromCharCode(letter));
  if (permission >= 0) return access(path, 1 << permission);
  const status = stat(path, letter != code('h') && letter != code('L'));
  if (!status) return false;
  switch (letter) {
    case code('f'):
      return status.isFile;
    case code('d'):
      return status.isDirectory;
    case code('h'):
    case code('L'):
      return status.isSymlink;
    case code('p'):
      return status.type == FileType.Fifo;
    case code('b'):
      return status.type == FileType.BlockDevice;
    case code('c'):
      return status.type == FileType.CharacterDevice;
    case code('S'):
      return status.type == FileType.Socket;
    case code('s'):
      return status.size > 0;
    case code('u'):
      return (status.mode & 0o4000) != 0;
    case code('g'):
      return (status.mode & 0o2000) != 0;
    case code('k'):
      return (status.mode & 0o1000) != 0;
    case code('O'):
      return status.uid == USER_ID;
    case code('G'):
      return status.gid == USER_ID;
    case code('N'):
      return status.modified > status.accessed;
    default:
      return true;
  }
}

function unary(): bool {
  const operator = take();
  if (!'bcdefgGhkLnNOprsStuwxz'.includes(operator.substring(1)))
    die(quote(operator) + ': unary operator expected');
  const operand = take();
  if (operator == '-n') return operand != '';
  if (operator == '-z') return operand == '';
  if (operator != '-t') return testFile(byteAt(operator, 1), operand);
  const fd = new Integer(operand);
  return fd.sign >= 0 && fd.size.digitCount < 10 && isTerminal(<i32>fd.size.toU64());
}

function compareFiles(left: string, operator: string, right: string): bool {
  if (operator == '-ot') return compareFiles(right, '-nt', left);
  const first = stat(left);
  const second = stat(right);
  if (!first) return false;
  return operator == '-ef' ? first.isSameFile(second) : !second || first.modified > second.modified;
}

function binary(leftIsLength: bool): bool {
  if (leftIsLength) at++;
  const left = take();
  const operator = take();
  const rightIsLength = remaining() > 1 && peek() == '-l';
  if (rightIsLength) at++;
  const right = take();
  if (!operator.startsWith('-')) return (left == right) != (operator == '!=');
  if (operator == '-nt' || operator == '-ot' || operator == '-ef') {
    if (leftIsLength || rightIsLength) die(operator + ' does not accept -l');
    return compareFiles(left, operator, right);
  }
  const first = new Integer(leftIsLength ? decimal(left.length) : left);
  const order = first.compare(new Integer(rightIsLength ? decimal(right.length) : right));
  return (order < 0 ? '-lt-le-ne' : order > 0 ? '-gt-ge-ne' : '-eq-le-ge').includes(operator);
}

function parenthesised(): bool {
  if (++depth > MAX_NESTING) die('parentheses nested more than ' + decimal(MAX_NESTING) + ' levels deep');
  at++;
  if (remaining() == 0) take();
  let count = 1;
  while (count < remaining() && count <= 4 && peek(count) != ')') count++;
  const value = expressionOf(count > 4 ? remaining() : count);
  if (remaining() == 0 && programName != '[') die(quote(')') + ' expected');
  if (peek() != ')') die(quote(')') + ' expected, found ' + quote(remaining() == 0 ? ']' : peek()));
  at++;
  depth--;
  return value;
}

function term(): bool {
  let negated = false;
  for (; peek() == '!'; at++) negated = !negated;
  if (peek() == '(') return parenthesised() != negated;
  if (remaining() >= 4 && peek() == '-l' && isBinaryOperator(peek(2))) return binary(true) != negated;
  if (remaining() >= 3 && isBinaryOperator(peek(1))) return binary(false) != negated;
  return (looksUnary(peek()) ? unary() : take() != '') != negated;
}

function conjunction(): bool {
  let value = term();
  while (peek() == '-a') {
    at++;
    value = term() && value;
  }
  return value;
}

function disjunction(): bool {
  let value = conjunction();
  while (peek() == '-o') {
    at++;
    value = conjunction() || value;
  }
  return value;
}

/** POSIX settles what up to four words mean by their number, so that they may look like operators. */
function expressionOf(count: i32): bool {
  if (count == 1) return take() != '';
  if (count > 4) return disjunction();
  if (count == 3 && isBinaryOperator(peek(1))) return binary(false);
  if (peek() == '!') {
    at++;
    return !expressionOf(count - 1);
  }
  if (count == 2) {
    if (!looksUnary(peek())) die('missing argument after ' + quote(args[args.length - 1]));
    return unary();
  }
  if (peek() == '(' && peek(count - 1) == ')') {
    at++;
    const value = expressionOf(count - 2);
    at++;
    return value;
  }
  if (count == 3 && peek(1) != '-a' && peek(1) != '-o') die(quote(peek(1)) + ': binary operator expected');
  return disjunction();
}

export function main(): i32 {
  setFailureStatus(2);
  if (programName == '[') {
    if (args.length == 1) answerStandardOption(args[0], HELP);
    if (args.length == 0 || args.pop() != ']') die('missing ' + quote(']'));
  }
  const value = args.length > 0 && expressionOf(args.length);
  if (remaining() > 0) die('extra argument ' + quote(peek()));
  return value ? 0 : 1;
}
