import { Char } from '../../lib/ascii.ts';
import { decimal, toText } from '../../lib/bytes.ts';
import { seek, Whence } from '../../lib/descriptors.ts';
import { errorText } from '../../lib/errno.ts';
import { die, dieOfUsage } from '../../lib/errors.ts';
import { readLink } from '../../lib/files.ts';
import { Input, openInput, readLines } from '../../lib/input.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { setExitStatus } from '../../lib/process.ts';
import { FileType, Stat, stat } from '../../lib/stat.ts';
import { textWidth } from '../../lib/utf8.ts';
import { recogniseBinary } from './file/binary.ts';
import { recogniseText } from './file/text.ts';
import { Verdict } from './file/verdict.ts';

const HELP = `Usage: file [OPTION]... FILE...
Say what kind of data each FILE holds. A FILE of - is standard input.

  -b, --brief             leave out the names
  -i, --mime              give a MIME type and a character set
      --mime-type         only the type
      --mime-encoding     only the character set
  -L, --dereference       follow symbolic links
  -h, --no-dereference    do not (the default)
  -s, --special-files     read devices too
  -E                      fail if a FILE cannot be found
  -f, --files-from=FILE   take names from FILE
  -F, --separator=STRING  put STRING after each name, not a colon
  -N, --no-pad            do not align the descriptions
  -0, --print0            put a NUL after each name

Differences from GNU:
  It knows text encodings, scripts and some thirty common formats, with fewer details, and reads no magic files.
`;

const EXAMINED_BYTES = 1 << 20;

function examineContent(input: Input, isRegular: bool): Verdict {
  input.nextBytes(EXAMINED_BYTES);
  const data = input.text();
  if (data.length == EXAMINED_BYTES && seek(input.fd, -4, Whence.End) > 0) {
    input.putBack(input.end);
    input.nextAll();
  }
  const ending = toText(input.end - min(input.length, 4), min(input.length, 4));
  input.close();
  if (data == '') return new Verdict('empty', isRegular ? 'inode/x-empty' : 'application/x-empty');
  if (data.length == 1) return new Verdict('very short file (no magic)', 'application/octet-stream');
  let verdict = recogniseBinary(data, ending);
  if (verdict === null) verdict = recogniseText(data);
  return verdict !== null ? verdict : new Verdict('data', 'application/octet-stream');
}

function examine(name: string, status: Stat, options: Options): Verdict {
  if (status.isDirectory) return new Verdict('directory', 'inode/directory');
  if (status.type == FileType.Fifo) return new Verdict('fifo (named pipe)', 'inode/fifo');
  if (status.isSymlink) {
    const state = stat(name) === null ? 'broken ' : '';
    return new Verdict(state + 'symbolic link to ' + readLink(name)!, 'inode/symlink');
  }
  if (!status.isFile && !options.has('-s')) {
    const numbers = decimal(status.rdev >> 8) + '/' + decimal(status.rdev & 0xff);
    return new Verdict('character special (' + numbers + ')', 'inode/chardevice');
  }
  const input = openInput(name);
  if (input !== null) return examineContent(input, status.isFile);
  const description = (status.mode & 0o200 ? 'writable, ' : '') + 'regular file, no read permission';
  return status.size == 0 ? new Verdict('empty', 'inode/x-empty') : new Verdict(description, description);
}

function describe(name: string, options: Options): string {
  const status = name == '-' ? new Stat() : stat(name, options.last('-L -h') == '-L');
  if (status === null) {
    if (options.has('-E')) setExitStatus(1);
    return (options.has('-E') ? 'ERROR: cannot stat `' : 'cannot open `') + name + "' (" + errorText() + ')';
  }
  const verdict = name == '-' ? examineContent(new Input(0), false) : examine(name, status, options);
  const showsType = options.has('-i --mime-type');
  const showsEncoding = options.has('-i --mime-encoding');
  if (showsType)
    return (
      verdict.mimeType +
      (showsEncoding && !verdict.description.startsWith('broken') ? '; charset=' + verdict.encoding : '')
    );
  if (showsEncoding) return verdict.encoding;
  const mode = status.mode;
  const marks =
    (mode & 0o4000 ? 'setuid, ' : '') + (mode & 0o2000 ? 'setgid, ' : '') + (mode & 0o1000 ? 'sticky, ' : '');
  return (
    (status.isFile && status.size > 0 && marks != '' ? marks.substring(0, marks.length - 2) + ' , ' : marks) +
    verdict.description
  );
}

function describeAll(names: string[], options: Options): void {
  let widest = 0;
  for (let index = 0; index < names.length; index++) widest = max(widest, textWidth(names[index]));
  for (let index = 0; index < names.length; index++) {
    const name = names[index];
    if (!options.has('-b')) {
      stdout.text(
        (name == '-' ? '/dev/stdin' : name) + (options.has('-0') ? '\0' : '') + options.value('-F', ':'),
      );
      stdout.repeat(Char.Space, options.has('-N') ? 1 : 1 + widest - textWidth(name));
    }
    stdout.line(describe(name, options));
  }
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const lists = options.values('-f');
  if (lists.length == 0 && options.operands.length == 0) dieOfUsage('missing operand');
  for (let index = 0; index < lists.length; index++) {
    const names = readLines(lists[index]);
    if (names === null) die('Cannot open `' + lists[index] + "' (" + errorText() + ')');
    describeAll(names!, options);
  }
  describeAll(options.operands, options);
  return 0;
}
