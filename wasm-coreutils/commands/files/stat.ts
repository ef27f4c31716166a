import { Char, code, controlFor, digitValue } from '../../lib/ascii.ts';
import { addressOf, byteAt } from '../../lib/bytes.ts';
import { die, fail, warn, withReason } from '../../lib/errors.ts';
import { chooseValue, Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { isOneOf, quote, quoteName } from '../../lib/quote.ts';
import { inheritedQuoting, Quoting } from '../../lib/quoting-styles.ts';
import { FileType, fstat, Stat, stat } from '../../lib/stat.ts';
import { Field } from './stat/fields.ts';

const HELP = `Usage: stat [OPTION]... FILE...
Print what is known about each FILE.

  -L, --dereference    follow links
  -f, --file-system    describe the filesystem that holds it
  -c, --format=FORMAT  print FORMAT and a newline
      --printf=FORMAT  print FORMAT, with its backslash escapes
  -t, --terse          print the figures on one line
      --cached=WHEN    no effect: nothing is cached

FORMAT takes printf's flags, width and precision. For a file:
  %n name      %N quoted, with a link's target    %F type       %s bytes    %b blocks of %B bytes
  %a %A %f     mode: octal, as in ls, raw hex     %h links      %i inode    %o best size for I/O
  %u %U %g %G  owner and group: number, name      %d %D device  %m mount point
  %r %R %t %T  a device file's number, in hex, and its halves (also %Hr, %Lr)
  %x %y %z %w  time of access, modification, change and birth; in seconds, %X %Y %Z %W
For a filesystem:
  %b %f %a     blocks of %S bytes: all, free, available          %c %d files: all, free
  %t %T        type: number, name      %i id      %l longest name      %s best size for I/O

Differences from GNU:
  The time of birth is not known.
`;

const FILE_START =
  '  File: %N\n  Size: %-10s\tBlocks: %-10b IO Block: %-6o %F\nDevice: %Hd,%Ld\tInode: %-11i ';
const FILE_END = `
Access: (%04a/%10.10A)  Uid: (%5u/%8U)   Gid: (%5g/%8G)
Access: %x
Modify: %y
Change: %z
 Birth: %w
`;
const DISK_FORMAT = `  File: "%n"
    ID: %-8i Namelen: %-7l Type: %T
Block size: %-10s Fundamental block size: %S
Blocks: Total: %-10b Free: %-10f Available: %a
Inodes: Total: %-10c Free: %d
`;

function chooseFormat(options: Options, status: Stat): string {
  const given = options.find('-c --printf');
  if (given !== null) return given.value;
  if (options.has('-f')) return options.has('-t') ? '%n %i %l %t %s %S %b %f %a %c %d\n' : DISK_FORMAT;
  if (options.has('-t')) return '%n %s %b %f %u %g %D %i %h %t %T %X %Y %Z %W %o\n';
  const isDevice = status.type == FileType.CharacterDevice;
  return FILE_START + (isDevice ? 'Links: %-5h Device type: %Hr,%Lr' : 'Links: %h') + FILE_END;
}

/** Prints the escape whose backslash is just before `at`, and returns where it ends. */
function printEscape(format: string, at: i32): i32 {
  const letter = byteAt(format, at);
  const isHex = letter == code('x') && digitValue(byteAt(format, at + 1)) < 16;
  let byte = letter == code('e') ? Char.Escape : controlFor(letter);
  if (isHex || digitValue(letter) < 8) {
    const base = isHex ? 16 : 8;
    const end = at + 3;
    byte = 0;
    for (at += i32(isHex); at < end && digitValue(byteAt(format, at)) < base; at++) {
      byte = byte * base + digitValue(byteAt(format, at));
    }
    stdout.byte(byte);
    return at;
  }
  if (letter < 0) warn('warning: backslash at end of format');
  else if (byte < 0 && !isOneOf(letter, '"\\'))
    warn("warning: unrecognized escape '\\" + format.charAt(at) + "'");
  stdout.byte(byte >= 0 ? byte : letter >= 0 ? letter : Char.Backslash);
  return at + 1;
}

function describe(path: string, status: Stat, options: Options, quoting: Quoting): void {
  const format = chooseFormat(options, status);
  const kind = options.last('-c --printf');
  const start = addressOf(format);
  for (let at = 0; at < format.length;) {
    const byte = byteAt(format, at++);
    if (byte != Char.Percent) {
      if (byte == Char.Backslash && kind == '--printf') at = printEscape(format, at);
      else stdout.byte(byte);
      continue;
    }
    const field = new Field();
    const letterAt = <i32>(field.read(start + at, start + format.length) - start);
    if (field.letter == Char.Nul || field.letter == Char.Percent) {
      if (letterAt > at) die(quote(format.substring(at - 1, letterAt + 1)) + ': invalid directive');
      stdout.byte(Char.Percent);
      at++;
      continue;
    }
    at = letterAt + 1;
    field.hasBareDot = byteAt(format, letterAt - 1) == Char.Dot;
    if (isOneOf(field.letter, 'HL') && isOneOf(byteAt(format, at), 'dr') && !options.has('-f')) {
      field.half = field.letter;
      field.letter = byteAt(format, at++);
    }
    if (options.has('-f')) field.printOfDisk(path);
    else field.printOfFile(path, status, quoting);
  }
  if (kind == '-c') stdout.byte(Char.Newline);
}

export function main(): i32 {
  const options = parseOptions(HELP);
  if (options.has('--cached')) chooseValue(options.value('--cached'), '--cached', 'default never always');
  options.expectOperands(1);
  const isOfDisk = options.has('-f');
  const quotesNames = options.value('-c --printf').includes('%N');
  const quoting = quotesNames ? inheritedQuoting(Quoting.ShellEscapeAlways) : Quoting.Literal;
  for (let index = 0; index < options.operands.length; index++) {
    const path = options.operands[index];
    const status = path == '-' ? fstat(0) : stat(path, options.has('-L -f'));
    const attempt = isOfDisk ? 'cannot read file system information for ' : 'cannot statx ';
    if (path == '-' && isOfDisk) fail("using '-' to denote standard input does not work in file system mode");
    else if (status === null)
      fail(withReason(path == '-' ? 'cannot stat standard input' : attempt + quoteName(path)));
    else describe(path, status, options, quoting);
    pace(100);
  }
  return 0;
}
