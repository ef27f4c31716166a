import { isSpace } from '../../lib/ascii.ts';
import { byteAt, decimal } from '../../lib/bytes.ts';
import { close, open, Open, truncate } from '../../lib/descriptors.ts';
import { Errno, errno } from '../../lib/errno.ts';
import { die, dieOfUsage, fail, withReason } from '../../lib/errors.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { isOneOf, quote, quoteName } from '../../lib/quote.ts';
import { divideRoundingUp, parseSize, sizeOrDie } from '../../lib/sizes.ts';
import { BLOCK_BYTES, fstat, stat } from '../../lib/stat.ts';

const HELP = `Usage: truncate OPTION... FILE...
Cut each FILE to a size, or extend it with NUL bytes. A missing one is created.

  -s, --size=SIZE       the new size, such as 10K. After + or - it is a change, after < or > a limit,
                        and after / or % a multiple to round down or up to
  -r, --reference=FILE  start from the size of this file
  -o, --io-blocks       SIZE counts blocks of 4096 bytes
  -c, --no-create       create no file

Differences from GNU:
  Files have no holes, so the NUL bytes take room on the disk.
`;

const SUFFIXES = 'EgGkKmMPtTYZ';

/** What stands before the number of -s, or ''. */
let operator = '';
let amount: i64 = 0;

function withoutLeadingSpace(text: string): string {
  let at = 0;
  while (isSpace(byteAt(text, at))) at++;
  return text.substring(at);
}

function readSize(text: string): void {
  text = withoutLeadingSpace(text);
  if (isOneOf(byteAt(text, 0), '<>/%')) {
    operator = text.charAt(0);
    text = withoutLeadingSpace(text.substring(1));
  }
  const isSigned = isOneOf(byteAt(text, 0), '+-');
  if (isSigned && operator != '') dieOfUsage('multiple relative modifiers specified');
  if (isSigned) operator = '+';
  const decrease = text.startsWith('-') ? parseSize('+' + text.substring(1), SUFFIXES) : -1;
  amount = decrease >= 0 ? -decrease : sizeOrDie(text, 'Invalid number', SUFFIXES);
  if (amount == 0 && (operator == '/' || operator == '%')) die('division by zero');
}

/** Negative if it overflows. */
function adjusted(size: i64, change: i64): i64 {
  if (operator == '+') return change < 0 ? max(size + change, 0) : size + change;
  if (operator == '<') return min(size, change);
  if (operator == '>') return max(size, change);
  if (operator == '/') return size - (size % change);
  return operator == '%' ? divideRoundingUp(size, change) * change : change;
}

function resize(path: string, fd: i32, referenceSize: i64, options: Options): void {
  const unit: i64 = options.has('-o') ? BLOCK_BYTES : 1;
  if (abs(amount) > i64.MAX_VALUE / unit) {
    const product = decimal(amount) + ' * ' + decimal(unit);
    return fail('overflow in ' + product + ' byte blocks for file ' + quoteName(path));
  }
  const size = adjusted(referenceSize >= 0 ? referenceSize : fstat(fd)!.size, amount * unit);
  if (size < 0) return fail('overflow extending size of file ' + quoteName(path));
  if (truncate(fd, size)) return;
  fail(withReason('failed to truncate ' + quoteName(path) + ' at ' + decimal(size) + ' bytes'));
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const sizes = options.values('-s');
  for (let index = 0; index < sizes.length; index++) readSize(sizes[index]);
  const mustSpecify = 'you must specify ';
  if (!options.has('-s -r')) {
    dieOfUsage(mustSpecify + 'either ' + quote('--size') + ' or ' + quote('--reference'));
  }
  if (options.has('-r') && options.has('-s') && operator == '') {
    dieOfUsage(mustSpecify + 'a relative ' + quote('--size') + ' with ' + quote('--reference'));
  }
  if (options.has('-o') && !options.has('-s')) {
    dieOfUsage(quote('--io-blocks') + ' was specified but ' + quote('--size') + ' was not');
  }
  if (options.operands.length == 0) dieOfUsage('missing file operand');
  let referenceSize: i64 = -1;
  if (options.has('-r')) {
    const reference = stat(options.value('-r'));
    if (reference === null) die(withReason('cannot stat ' + quoteName(options.value('-r'))));
    referenceSize = reference!.size;
    if (operator == '') operator = '+';
  }
  for (let index = 0; index < options.operands.length; index++) {
    const path = options.operands[index];
    const fd = open(path, Open.Write | Open.NonBlocking | (options.has('-c') ? 0 : Open.Create));
    if (fd >= 0) {
      resize(path, fd, referenceSize, options);
      close(fd);
    } else if (!options.has('-c') || errno != Errno.NoEntry) {
      fail(withReason('cannot open ' + quoteName(path) + ' for writing'));
    }
  }
  return 0;
}
