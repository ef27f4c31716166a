import { Char, isDigit } from '../../lib/ascii.ts';
import { addressOf, ByteBuffer, byteAt, decimal } from '../../lib/bytes.ts';
import { die, dieOfUsage } from '../../lib/errors.ts';
import { Natural } from '../../lib/numbers/natural.ts';
import { answerStandardOption } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { args, setFailureStatus } from '../../lib/process.ts';
import { quote } from '../../lib/quote.ts';
import { compileRegex, regexOrDie, Syntax } from '../../lib/regex/regex.ts';
import { charLength, decodeChar } from '../../lib/utf8.ts';

const HELP = `Usage: expr EXPRESSION
Print the value of EXPRESSION. The status is 1 if that is empty or 0, and 2 if it is not valid.
Each operand and operator is a word of its own. From the loosest binding to the tightest:

  A | B                  A, unless it is empty or 0; then B
  A & B                  A, unless either is empty or 0; then 0
  A < B                  also <= = != >= >: 1 or 0, comparing numbers if both are, or else text
  A + B, A - B           on integers of any size
  A * B, A / B, A % B    division rounds towards zero
  TEXT : REGEX           match at the start: the first group, or how many characters matched
  match TEXT REGEX       the same
  substr TEXT POS COUNT  COUNT characters, from position POS; the first is 1
  index TEXT CHARS       the position of the first of CHARS in TEXT, or 0
  length TEXT            how many characters it has
  + WORD                 WORD as text, even if it is an operator
  ( EXPRESSION )
`;

/** The binary operators, loosest first. */
const LEVELS = [' | ', ' & ', ' < <= = == != >= > ', ' + - ', ' * / % ', ' : '];
const MAX_NESTING = 1000;

let next = 0;
let nesting = 0;

function isNegative(value: string): bool {
  return byteAt(value, 0) == Char.Minus;
}

function isInteger(value: string): bool {
  let at = i32(isNegative(value));
  do if (!isDigit(byteAt(value, at))) return false;
  while (++at < value.length);
  return true;
}

function magnitude(value: string): Natural {
  const sign = i32(isNegative(value));
  return Natural.parse(addressOf(value) + sign, value.length - sign);
}

function isFalse(value: string): bool {
  return value == '' || (isInteger(value) && magnitude(value).isZero);
}

function signed(negative: bool, size: Natural): string {
  const text = new ByteBuffer();
  if (negative && !size.isZero) text.byte(Char.Minus);
  size.addTo(text);
  return text.toString();
}

function calculate(left: string, operator: string, right: string): string {
  if (!isInteger(left) || !isInteger(right)) die('non-integer argument');
  const a = magnitude(left);
  const b = magnitude(right);
  const signsDiffer = isNegative(left) != isNegative(right);
  if (operator == '+' || operator == '-') {
    if (signsDiffer == (operator == '-')) return signed(isNegative(left), a.plus(b));
    return a.compare(b) >= 0 ? signed(isNegative(left), a.minus(b)) : signed(!isNegative(left), b.minus(a));
  }
  if (operator == '*') return signed(signsDiffer, a.times(b));
  if (b.isZero) die('division by zero');
  return operator == '/' ? signed(signsDiffer, a.dividedBy(b)) : signed(isNegative(left), a.modulo(b));
}

function compare(left: string, operator: string, right: string): string {
  let relation = left == right ? '=' : left < right ? '<' : '>';
  if (isInteger(left) && isInteger(right)) {
    const difference = calculate(left, '-', right);
    relation = difference == '0' ? '=' : isNegative(difference) ? '<' : '>';
  }
  return operator.includes(relation) != (operator == '!=') ? '1' : '0';
}

function characters(text: string): string[] {
  const start = addressOf(text);
  const list: string[] = [];
  for (let at = 0; at < text.length; at += charLength) {
    decodeChar(start + at, start + text.length);
    list.push(text.substring(at, at + charLength));
  }
  return list;
}

function match(text: string, source: string): string {
  const regex = regexOrDie(compileRegex(source, Syntax.Basic | Syntax.Anchored));
  const found = regex.find(addressOf(text), text.length);
  if (regex.groupCount == 0) return decimal(found ? characters(text.substring(0, regex.end)).length : 0);
  if (!found) return '';
  regex.capture();
  return text.substring(regex.groupStart(1), regex.groupEnd(1));
}

/** 0 for anything but a positive integer. */
function toCount(value: string): i32 {
  if (!isInteger(value) || isNegative(value)) return 0;
  const count = magnitude(value);
  return count.digitCount > 9 ? i32.MAX_VALUE : <i32>count.toU64();
}

function substring(text: string, position: i32, count: i32): string {
  const all = characters(text);
  const result = new ByteBuffer();
  for (let index = position - 1; <u32>index < <u32>all.length && count-- > 0; index++)
    result.text(all[index]);
  return result.toString();
}

function indexOfAny(text: string, wanted: string[]): i32 {
  const all = characters(text);
  for (let index = 0; index < all.length; index++) if (wanted.includes(all[index])) return index + 1;
  return 0;
}

function takeWord(): string {
  if (next == args.length) die('syntax error: missing argument after ' + quote(args[next - 1]));
  return args[next++];
}

function parenthesised(isWanted: bool): string {
  const value = expression(0, isWanted);
  if (next == args.length) die("syntax error: expecting ')' after " + quote(args[next - 1]));
  if (args[next] != ')') die("syntax error: expecting ')' instead of " + quote(args[next]));
  next++;
  return value;
}

function applyKeyword(keyword: string, isWanted: bool): string {
  const text = operand(isWanted);
  if (keyword == 'length') return decimal(characters(text).length);
  const second = operand(isWanted);
  if (keyword == 'index') return decimal(indexOfAny(text, characters(second)));
  if (keyword == 'match') return isWanted ? match(text, second) : text;
  return substring(text, toCount(second), toCount(operand(isWanted)));
}

function operand(isWanted: bool): string {
  if (++nesting > MAX_NESTING) die('expression nested more than ' + decimal(MAX_NESTING) + ' deep');
  let value = takeWord();
  if (value == ')') die("syntax error: unexpected ')'");
  if (value == '+') value = takeWord();
  else if (value == '(') value = parenthesised(isWanted);
  else if (['length', 'match', 'index', 'substr'].includes(value)) value = applyKeyword(value, isWanted);
  nesting--;
  return value;
}

function apply(left: string, operator: string, right: string): string {
  if (operator == '|') return !isFalse(left) ? left : isFalse(right) ? '0' : right;
  if (operator == '&') return isFalse(left) || isFalse(right) ? '0' : left;
  if (operator == ':') return match(left, right);
  return '+-*/%'.includes(operator) ? calculate(left, operator, right) : compare(left, operator, right);
}

/** A side that `|` or `&` does not need is parsed, but is not `isWanted`, and so cannot fail. */
function expression(level: i32, isWanted: bool): string {
  if (level == LEVELS.length) return operand(isWanted);
  let value = expression(level + 1, isWanted);
  while (next < args.length && !args[next].includes(' ') && LEVELS[level].includes(' ' + args[next] + ' ')) {
    const operator = args[next++];
    const isSettled = operator == '|' ? !isFalse(value) : operator == '&' && isFalse(value);
    const right = expression(level + 1, isWanted && !isSettled);
    if (isWanted) value = apply(value, operator, right);
  }
  return value;
}

export function main(): i32 {
  setFailureStatus(2);
  if (args.length == 1) answerStandardOption(args[0], HELP);
  if (args.length > 0 && args[0] == '--') next++;
  if (next == args.length) dieOfUsage('missing operand');
  const value = expression(0, true);
  if (next < args.length) die('syntax error: unexpected argument ' + quote(args[next]));
  stdout.line(value);
  return i32(isFalse(value));
}
