import { parseOptions } from '../../lib/options.ts';
import { setFailureStatus } from '../../lib/process.ts';
import { Lister } from './ls/lister.ts';
import { Settings } from './ls/settings.ts';

const HELP = `Usage: ls [OPTION]... [FILE]...
List each FILE, or what it holds if it is a directory. No FILE means the working directory.

  -a, --all             include names that start with a dot
  -A, --almost-all      the same, without . and ..
  -B, --ignore-backups  leave out names that end in ~
  -I, --ignore=PATTERN  leave out names that match
      --hide=PATTERN    the same, unless -a or -A is given
  -d, --directory       list directories themselves
  -R, --recursive       list subdirectories too
  -L, --dereference     describe the targets of all links
  -H, --dereference-command-line  describe the targets of links that are operands
      --dereference-command-line-symlink-to-dir  the same, for links to directories
  -l                    one line for each file, with its mode, owner, size and time
  -g                    like -l, without the owner
  -o                    like -l, without the group
  -n, --numeric-uid-gid  like -l, with the owner and group as numbers
      --full-time       like -l --time-style=full-iso
  -G, --no-group        with -l, leave out the group
      --author          with -l, add the author
  -D, --dired           with -l, add the offsets of the names, for Emacs
  -1                    one name on each line
  -C                    columns, read downwards
  -x                    columns, read across
  -m                    names separated by commas
      --format=WORD     long, single-column, vertical, across or commas
      --zero            end each line in NUL, not newline
  -w, --width=COLS      fit in this width; 0 means any
  -T, --tabsize=COLS    take tab stops to be this far apart
  -i, --inode           show the inode of each file
  -s, --size            show the blocks that each file takes
  -Z, --context         show ? for the security context
  -h, --human-readable  show sizes such as 1.5K and 20M
      --si              the same, in powers of 1000
      --block-size=SIZE  show sizes in this unit, such as M or 512
  -k, --kibibytes       count blocks of 1024 bytes
  -t                    sort by time, newest first
  -S                    sort by size, largest first
  -X                    sort by extension
  -v                    sort numbers within names by value
  -U                    do not sort
  -f                    the same as -aU, without -l, -s or colour
      --sort=WORD       none, time, size, extension, version or width
  -r, --reverse         reverse the order
      --group-directories-first  put directories before other files
  -c                    show and sort by the time of the last change of status
  -u                    show and sort by the time of the last access
      --time=WORD       atime, ctime or birth
      --time-style=STYLE  full-iso, long-iso, iso, locale or +FORMAT
  -F, --classify[=WHEN]  mark names with one of / * @ | =
      --file-type       the same, without *
  -p                    mark directories with /
      --indicator-style=WORD  none, slash, file-type or classify
      --color[=WHEN]    colour names always, never or on a terminal (auto), as LS_COLORS says
      --hyperlink[=WHEN]  make names links for the terminal
  -b, --escape          write odd characters as C escapes
  -Q, --quote-name      put names in double quotes
  -N, --literal         do not quote names
      --quoting-style=WORD  literal, shell, shell-always, shell-escape, shell-escape-always,
                        c, c-maybe, escape, locale or clocale
  -q, --hide-control-chars  show ? for what cannot be printed
      --show-control-chars  print every byte as it is

Differences from GNU:
Colour is on by default on a terminal, unless NO_COLOR is set. Files have no time of birth.
`;

export function main(): i32 {
  setFailureStatus(2);
  const options = parseOptions(HELP);
  new Lister(new Settings(options)).listOperands(options.operands);
  return 0;
}
