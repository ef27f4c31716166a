// Reads the tests that take an argument.

import { isDigit } from '../../../lib/ascii.ts';
import { addressOf, byteAt } from '../../../lib/bytes.ts';
import { NANOSECONDS_PER_SECOND, now } from '../../../lib/clock.ts';
import { die, warn, withReason } from '../../../lib/errors.ts';
import { applyMode } from '../../../lib/modes.ts';
import { floatEnd, parseDecimal } from '../../../lib/numbers/parse-float.ts';
import { ownerId } from '../../../lib/owners.ts';
import { quote } from '../../../lib/quote.ts';
import { compileRegex, Syntax } from '../../../lib/regex/regex.ts';
import { parseSize } from '../../../lib/sizes.ts';
import { lstat, stat, Stat } from '../../../lib/stat.ts';
import { parseDate } from '../../../lib/time/parse-date.ts';
import { Constant, Expression, Links, Plan } from './expression.ts';
import {
  Field,
  fieldOf,
  FILESYSTEM_TYPE,
  GlobTest,
  ModeTest,
  RangeTest,
  RegexTest,
  SameFileTest,
  Subject,
  TypeTest,
} from './tests.ts';

const MINUTE: i64 = 60 * NANOSECONDS_PER_SECOND;
const DAY: i64 = 24 * 60 * MINUTE;
/** Far enough for any bound, and near enough that sums of bounds don't overflow. */
const FAR: i64 = 1 << 62;
/** The letters of times, in the order of Field. */
const TIME_LETTERS = 'acm';

const TESTS = `name iname path ipath wholename iwholename lname ilname regex iregex type xtype size perm \
atime ctime mtime amin cmin mmin used newer anewer cnewer user group uid gid links inum samefile fstype`;
const REGEX_TYPES = `findutils-default ed emacs gnu-awk grep posix-awk awk posix-basic posix-egrep egrep \
posix-extended posix-minimal-basic sed`;

function withoutSign(text: string): string {
  return text.startsWith('+') || text.startsWith('-') ? text.substring(1) : text;
}

/** A test for more than, less than or exactly the number in `text`, which is `least` to `most` of the field. */
function signedRange(field: Field, text: string, least: i64, most: i64): RangeTest {
  if (text.startsWith('+')) return new RangeTest(field, most + 1, i64.MAX_VALUE);
  return text.startsWith('-')
    ? new RangeTest(field, i64.MIN_VALUE, least - 1)
    : new RangeTest(field, least, most);
}

function sizeTest(text: string): RangeTest {
  if (text == '') die('invalid null argument to -size');
  const hasUnit = !isDigit(byteAt(text, text.length - 1));
  const letter = hasUnit ? text.charAt(text.length - 1) : 'b';
  if (!'cwbkMG'.includes(letter)) die('invalid -size type `' + letter + "'");
  const shift = [0, 1, 9, 10, 20, 30]['cwbkMG'.indexOf(letter)];
  const count = parseSize(withoutSign(text.substring(0, text.length - i32(hasUnit))));
  if (count < 0) die('Invalid argument `' + text + "' to -size");
  const most = min(count, FAR >> shift) << shift;
  return signedRange(Field.Size, text, most - ((<i64>1) << shift) + 1, most);
}

function typeTest(name: string, list: string): TypeTest {
  if (list == '') die('Arguments to ' + name + ' should contain at least one letter');
  for (let at = 0; at < list.length; at += 2) {
    const letter = list.charAt(at);
    if (!'bcdpfls'.includes(letter)) die('Unknown argument to ' + name + ': ' + letter);
    if (list.indexOf(letter) < at)
      die("Duplicate file type '" + letter + "' in the argument list to " + name + '.');
    if (!','.includes(list.charAt(at + 1)))
      die('Must separate multiple arguments to ' + name + " using: ','");
  }
  if (list.endsWith(','))
    die('Last file type in list argument to ' + name + " is missing, i.e., list is ending on: ','");
  return new TypeTest(list, name == '-xtype');
}

function modeTest(text: string): ModeTest {
  const rule = text.startsWith('-') || text.startsWith('/') ? text.charAt(0) : '';
  const change = text.substring(rule.length);
  const mode = applyMode(change, 0, false, 0);
  if (mode < 0 || (text.startsWith('+') && isDigit(byteAt(text, 1)))) die('invalid mode ' + quote(text));
  if (rule == '/' && mode == 0)
    warn('warning: the mode pattern ' + text + ' has no bits, so it matches all files');
  return new ModeTest(rule, mode, applyMode(change, 0, true, 0));
}

function ownerTest(field: Field, name: string): RangeTest {
  const id = ownerId(name) >= 0 ? <i64>ownerId(name) : parseSize(name);
  if (id < 0)
    die(quote(name) + ' is not the name of ' + (field == Field.User ? 'a known user' : 'an existing group'));
  return new RangeTest(field, id, id);
}

export class TestParser {
  private dialect: Syntax = Syntax.Emacs;
  /** The moment from which ages are measured. */
  private origin: i64 = now();

  constructor(private readonly plan: Plan) {}

  knows(name: string): bool {
    return TESTS.split(' ').includes(name.substring(1)) || (name.startsWith('-newer') && name.length == 8);
  }

  measureFromEndOfDay(): void {
    this.origin = parseDate('tomorrow 0:00')!.total;
  }

  setRegexType(type: string): void {
    const types = REGEX_TYPES.split(' ');
    if (!types.includes(type)) {
      let list = quote(types[0]);
      for (let index = 1; index < types.length; index++) list += ', ' + quote(types[index]);
      die('Unknown regular expression type ' + quote(type) + '; valid types are ' + list + '.');
    }
    if (type == 'emacs' || type == 'findutils-default') this.dialect = Syntax.Emacs;
    else if (type.endsWith('awk')) this.dialect = Syntax.Awk;
    else this.dialect = type.endsWith('egrep') || type == 'posix-extended' ? Syntax.Extended : Syntax.Basic;
  }

  parse(name: string, value: string): Expression {
    const ignoresCase = name.startsWith('-i');
    if (name.endsWith('path') || name.endsWith('wholename')) {
      if (value.length > 1 && value.endsWith('/')) {
        warn('warning: ' + name + ' ' + value + ' will not match anything because it ends with /.');
      }
      return new GlobTest(Subject.Path, value, ignoresCase);
    }
    if (name.endsWith('lname')) return new GlobTest(Subject.LinkTarget, value, ignoresCase);
    if (name.endsWith('name')) return new GlobTest(Subject.Name, value, ignoresCase);
    if (name.endsWith('regex')) return this.regexTest(value, ignoresCase);
    if (name.includes('newer')) return this.newerTest(name, value);
    if (name.endsWith('time') || name.endsWith('min') || name == '-used') return this.ageTest(name, value);
    if (name == '-fstype') return new Constant(value == FILESYSTEM_TYPE);
    if (name.endsWith('type')) return typeTest(name, value);
    if (name == '-size') return sizeTest(value);
    if (name == '-perm') return modeTest(value);
    if (name == '-samefile') return new SameFileTest(this.examine(value));
    if (name == '-user' || name == '-group')
      return ownerTest(name == '-user' ? Field.User : Field.Group, value);
    const number = parseSize(withoutSign(value));
    if (number < 0) dieOfArgument(name, value);
    return signedRange(
      Field.Links + ['-links', '-inum', '-uid', '-gid'].indexOf(name),
      value,
      number,
      number,
    );
  }

  private regexTest(source: string, ignoresCase: bool): RegexTest {
    const regex = compileRegex(
      source,
      this.dialect | Syntax.WholeText | (ignoresCase ? Syntax.IgnoreCase : 0),
    );
    if (regex.error != '') die("failed to compile regular expression '" + source + "': " + regex.error);
    return new RegexTest(regex);
  }

  private examine(path: string): Stat {
    let status = stat(path, this.plan.links != Links.FollowNone);
    if (status === null) status = lstat(path);
    if (status === null) die(withReason(quote(path)));
    return status!;
  }

  private newerTest(name: string, reference: string): RangeTest {
    const letters = name.length == 8 ? name.substring(6) : (name == '-newer' ? 'm' : name.charAt(1)) + 'm';
    const field = TIME_LETTERS.indexOf(letters.charAt(0));
    const referenceField = TIME_LETTERS.indexOf(letters.charAt(1));
    if (field < 0 || (referenceField < 0 && !letters.endsWith('t'))) die('invalid predicate `' + name + "'");
    if (referenceField >= 0)
      return new RangeTest(field, fieldOf(this.examine(reference), referenceField) + 1, i64.MAX_VALUE);
    const date = parseDate(reference);
    if (date === null) die('I cannot figure out how to interpret ' + quote(reference) + ' as a date or time');
    return new RangeTest(field, date!.total + 1, i64.MAX_VALUE);
  }

  /** Days are counted rounding down, and minutes rounding up. */
  private ageTest(name: string, text: string): RangeTest {
    const digits = withoutSign(text);
    const start = addressOf(digits);
    const count = parseDecimal(start, start + digits.length);
    if (digits == '' || floatEnd() != start + digits.length) dieOfArgument(name, text);
    const unit = name.endsWith('min') ? MINUTE : DAY;
    const age = <i64>min(count * <f64>unit, <f64>FAR);
    if (name == '-used') return signedRange(Field.Used, text, max(age - DAY + 1, 0), age);
    const field = TIME_LETTERS.indexOf(name.charAt(1));
    const moment = this.origin - age;
    const oldest = unit == DAY ? moment - DAY : moment;
    if (text.startsWith('-')) return new RangeTest(field, moment + 1, i64.MAX_VALUE);
    if (text.startsWith('+')) return new RangeTest(field, i64.MIN_VALUE, oldest - 1);
    return new RangeTest(field, oldest + 1, oldest + unit);
  }
}

export function dieOfArgument(name: string, value: string): void {
  die('invalid argument `' + value + "' to `" + name + "'");
}
