import { Char } from '../../lib/ascii.ts';
import { die, dieOfUsage, fail, warn, withReason } from '../../lib/errors.ts';
import { openInput } from '../../lib/input.ts';
import { chooseValue, Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { programName } from '../../lib/process.ts';
import { quote, quoteIfNeeded } from '../../lib/quote.ts';
import { sizeOrDie } from '../../lib/sizes.ts';
import { Algorithm, algorithmTagged, escapeName, MOST_BITS } from './cksum/algorithm.ts';
import { Checker } from './cksum/checker.ts';
import { Family } from './cksum/digests.ts';
import { ShortSum, shortSum } from './cksum/short-sums.ts';

export const ALIASES = ['md5sum', 'sha1sum', 'sha224sum', 'sha256sum', 'sha384sum', 'sha512sum', 'b2sum'];

const TYPES = 'bsd sysv crc md5 sha1 sha224 sha256 sha384 sha512 blake2b';
/** The tags of the types after the short sums, which is also the order of ALIASES. */
const TAGS = 'MD5 SHA1 SHA224 SHA256 SHA384 SHA512 BLAKE2b';

const CKSUM_OPTIONS = `  -a, --algorithm=TYPE  crc (the default), bsd, sysv, md5, sha1, sha224, sha256, sha384, sha512 or blake2b
      --untagged        print DIGEST  FILE
`;
const MODE_OPTIONS = `  -b, --binary          put * before each name
  -t, --text            put a space there (the default)
`;
const LENGTH_OPTION = `  -l, --length=BITS     shorten a BLAKE2b digest to this multiple of 8
`;
const COMMON_OPTIONS = `      --tag             print TYPE (FILE) = DIGEST
  -z, --zero            end lines in NUL, and do not escape names
  -c, --check           read lists of checksums from the FILEs, and verify them
      --ignore-missing  with -c, pass over files that do not exist
      --quiet           with -c, do not print OK
      --status          with -c, print nothing
      --strict          with -c, fail if a line is badly formed
  -w, --warn            with -c, name each such line
`;

/** `tag` is empty for cksum itself. */
function helpFor(tag: string): string {
  const summary = 'Print or check ' + (tag == '' ? 'CRC or other' : tag) + ' checksums.';
  const usage = 'Usage: ' + programName + ' [OPTION]... [FILE]...\n' + summary;
  const own = tag == '' ? CKSUM_OPTIONS : MODE_OPTIONS;
  const length = tag == '' || tag == 'BLAKE2b' ? LENGTH_OPTION : '';
  const differences = tag == '' ? '\nDifferences from GNU:\n  There is no sm3 and no --debug.\n' : '';
  return usage + ' No FILE, or -, means standard input.\n\n' + own + length + COMMON_OPTIONS + differences;
}

function checkCombination(options: Options): void {
  if (options.last('--tag -t -b') == '-t' && options.has('--tag'))
    dieOfUsage('--tag does not support --text mode');
  if (options.has('-c')) {
    const when = ' when verifying checksums';
    if (options.has('-z')) dieOfUsage('the --zero option is not supported' + when);
    if (options.has('--tag') && programName != 'cksum') dieOfUsage('the --tag option is meaningless' + when);
    if (options.has('-b -t')) dieOfUsage('the --binary and --text options are meaningless' + when);
    return;
  }
  const idle = options.last('--ignore-missing --status -w --quiet --strict');
  if (idle != '')
    dieOfUsage(
      'the ' + (idle == '-w' ? '--warn' : idle) + ' option is meaningful only when verifying checksums',
    );
}

function applyLength(text: string, algorithm: Algorithm | null): void {
  const bits = sizeOrDie(text, 'invalid length');
  if (bits == 0) return;
  if (bits % 8 == 0 && (algorithm === null || algorithm.family != Family.Blake2))
    die('--length is only supported with --algorithm=blake2b');
  if (bits % 8 != 0 || bits > MOST_BITS) warn('invalid length: ' + quote(text));
  if (bits % 8 != 0) die('length is not a multiple of 8');
  if (bits > MOST_BITS) die('maximum digest length for ' + quote('BLAKE2b') + ' is 512 bits');
  algorithm!.bits = <i32>bits;
}

/** Null, with `errno`, if the file cannot be read. */
function digestLine(name: string, algorithm: Algorithm, options: Options): string | null {
  const digest = algorithm.digestOf(name);
  if (digest === null) return null;
  const shown = options.has('-z') ? name : escapeName(name);
  const start = shown == name ? '' : '\\';
  const isTagged =
    programName == 'cksum' ? options.last('--tag --untagged') != '--untagged' : options.has('--tag');
  if (isTagged) return start + algorithm.tag + ' (' + shown + ') = ' + digest;
  return start + digest + (options.last('-b -t') == '-b' ? ' *' : '  ') + shown;
}

function shortSumLine(name: string, kind: ShortSum, showsName: bool): string | null {
  const input = openInput(name);
  if (input === null) return null;
  const sum = shortSum(kind, input);
  return input.close() ? sum + (showsName ? ' ' + name : '') : null;
}

export function main(): i32 {
  const tags = TAGS.split(' ');
  const alias = ALIASES.indexOf(programName);
  const options = parseOptions(helpFor(alias < 0 ? '' : tags[alias]));
  const firstDigest = ShortSum.Crc + 1;
  const type =
    alias < 0 ? chooseValue(options.value('-a', 'crc'), '--algorithm', TYPES) : firstDigest + alias;
  const algorithm = algorithmTagged(type < firstDigest ? '' : tags[type - firstDigest]);
  applyLength(options.value('-l', '0'), algorithm);
  if (algorithm === null && options.has('-a') && options.has('-c'))
    die('--check is not supported with --algorithm={bsd,sysv,crc}');
  checkCombination(options);
  const names = options.operands;
  for (let index = 0; index < max(names.length, 1); index++) {
    const name = names.length > 0 ? names[index] : '-';
    if (options.has('-c')) {
      new Checker(options, algorithm).check(name);
      continue;
    }
    const line =
      algorithm !== null ? digestLine(name, algorithm, options) : shortSumLine(name, type, names.length > 0);
    if (line === null) {
      fail(withReason(quoteIfNeeded(name)));
      continue;
    }
    stdout.text(line);
    stdout.byte(options.has('-z') ? Char.Nul : Char.Newline);
  }
  return 0;
}
