import { code } from '../../lib/ascii.ts';
import { byteAt } from '../../lib/bytes.ts';
import { close, open, Open } from '../../lib/descriptors.ts';
import { Errno, errno, succeeded } from '../../lib/errno.ts';
import { die, dieOfUsage, warn, withReason } from '../../lib/errors.ts';
import { chmod, currentUmask, makeDirectory } from '../../lib/files.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { joinPath } from '../../lib/paths.ts';
import { getenv } from '../../lib/process.ts';
import { quote } from '../../lib/quote.ts';
import { lstat } from '../../lib/stat.ts';
import { random_get } from '../../lib/wasi_snapshot_preview1.ts';

const HELP = `Usage: mktemp [OPTION]... [TEMPLATE]
Make a file with a new name that only you can use, and print the name.
Three or more X in TEMPLATE become random letters. The default is --tmpdir tmp.XXXXXXXXXX.

  -d, --directory         make a directory
  -u, --dry-run           only print a name
  -q, --quiet             say nothing if it cannot be made
      --suffix=SUFFIX     add this to TEMPLATE, which must end in X
  -p DIR, --tmpdir[=DIR]  put it in DIR; without one, in $TMPDIR or /tmp
  -t                      put it in $TMPDIR, the DIR of -p, or /tmp
`;

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
const ATTEMPTS = 10_000;

function randomLetters(count: i32): string {
  const random = memory.data(2);
  let letters = '';
  while (letters.length < count) {
    random_get(random, 2);
    letters += LETTERS.charAt(<i32>load<u16>(random) % LETTERS.length);
  }
  return letters;
}

function create(path: string, options: Options): bool {
  if (options.has('-u')) return lstat(path) === null ? errno == Errno.NoEntry : succeeded(Errno.Exists);
  if (options.has('-d')) return makeDirectory(path) && chmod(path, 0o700 & ~currentUmask());
  const fd = open(path, Open.Write | Open.Create | Open.Exclusive);
  if (fd < 0) return false;
  close(fd);
  return chmod(path, 0o600 & ~currentUmask());
}

/** Puts the template in the folder that the options ask for. */
function locate(template: string, options: Options): string {
  if (options.operands.length > 0 && !options.has('-p -t')) return template;
  const variable = getenv('TMPDIR');
  const inherited = variable !== null ? variable : '';
  const invalid = 'invalid template, ' + quote(template);
  let folder = options.value('-p');
  if (options.has('-t')) {
    if (template.includes('/')) die(invalid + ', contains directory separator');
    if (inherited != '') folder = inherited;
  } else if (template.startsWith('/')) {
    die(invalid + '; with --tmpdir, it may not be absolute');
  }
  if (folder == '') folder = inherited;
  return joinPath(folder != '' ? folder : '/tmp', template);
}

export function main(): i32 {
  const options = parseOptions(HELP);
  if (options.operands.length > 1) dieOfUsage('too many templates');
  let template = options.operands.length > 0 ? options.operands[0] : 'tmp.XXXXXXXXXX';
  if (options.has('--suffix') && !template.endsWith('X')) {
    die('with --suffix, template ' + quote(template) + ' must end in X');
  }
  const end = template.includes('X') ? template.lastIndexOf('X') + 1 : template.length;
  template += options.value('--suffix');
  const suffix = template.substring(end);
  if (suffix.includes('/')) die('invalid suffix ' + quote(suffix) + ', contains directory separator');
  let count = 0;
  while (byteAt(template, end - count - 1) == code('X')) count++;
  if (count < 3) die("too few X's in template " + quote(template));

  template = locate(template, options);
  const prefix = template.substring(0, template.length - suffix.length - count);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const path = prefix + randomLetters(count) + suffix;
    if (create(path, options)) {
      stdout.line(path);
      return 0;
    }
    if (errno != Errno.Exists) break;
  }
  const kind = options.has('-d') ? 'directory' : 'file';
  if (!options.has('-q')) warn(withReason('failed to create ' + kind + ' via template ' + quote(template)));
  return 1;
}
