import { decimal } from '../../lib/bytes.ts';
import { open, Open } from '../../lib/descriptors.ts';
import { die } from '../../lib/errors.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { stripTrailingSlashes } from '../../lib/paths.ts';
import { parseSize } from '../../lib/sizes.ts';
import { BLOCK_BYTES } from '../../lib/stat.ts';
import { Drawing, sizeText } from './tree/drawing.ts';
import { Markup } from './tree/markup.ts';
import { chooseOrder, Node, ORDERS } from './tree/node.ts';
import { Scanner, UNREADABLE } from './tree/scanner.ts';

const HELP = `Usage: tree [OPTION]... [DIRECTORY]...
Draw what each DIRECTORY holds, as a tree.

  -a                    list hidden files too
  -d                    list only directories
  -L LEVELS             go only this deep
  -l                    follow links to directories
  -P PATTERN            list only the files that match; | separates alternatives
  -I PATTERN            leave out what matches
      --ignore-case     match letters of either case
      --matchdirs       list all of a directory that matches -P
      --gitignore       leave out what .gitignore files name
      --gitfile=FILE    and what this file names
      --prune           leave out empty directories
      --filelimit=N     open no directory with more than N entries
      --fromfile        read paths from each operand; . is standard input
  -f                    print whole paths
  -F                    mark directories with /, programs with * and pipes with |
  -Q                    put names in double quotes
  -q                    print ? for what is not printable
  -N                    print it as it is
  -p                    show the mode
  -u                    show the owner
  -g                    show the group
  -s                    show the size
  -h                    show sizes such as 1.5K
      --si              the same, in powers of 1000
      --du              add what is listed in a directory to its size
  -D                    show the time of modification; with -c, of change
      --timefmt=FORMAT  show it in this form, as for date
      --inodes          show the inode
      --device          show the device
      --metafirst       put these details at the start of the line
  -v                    sort by version
  -t                    sort by time of modification
  -c                    sort by time of change
      --sort=ORDER      name, version, size, mtime or ctime
  -U                    do not sort
  -r                    reverse the order
      --dirsfirst       put directories first
      --filesfirst      put them last
  -i                    draw no lines
      --charset=NAME    draw them in utf-8 or ascii
  -A                    draw them in utf-8
  -C                    use colours, as ls does
  -n                    use none
  -J                    print JSON
  -X                    print XML
      --noreport        leave out the counts at the end
  -o FILE               write to this file
  -x                    no effect: there is only one filesystem

Differences from GNU:
  This follows tree 2.1, without HTML output and .info files.
`;

let directories = 0;
let files = 0;
let status = 0;

function count(node: Node, isRoot: bool): void {
  const exists = node.status.mode != 0;
  if (node.problem == UNREADABLE && (!isRoot || !exists)) status = 2;
  if (!node.leadsToDirectory && node.children.length == 0) files += i32(exists);
  else if (!isRoot || node.children.length > 0 || node.problem != '') directories++;
  for (let index = 0; index < node.children.length; index++) count(node.children[index], false);
}

function report(bytes: i64, options: Options): string {
  let text = '\n';
  if (options.has('--du')) {
    text += ' ' + sizeText(bytes, options) + (options.has('-h --si') ? '' : ' bytes') + ' used in ';
  }
  text += decimal(directories) + (directories == 1 ? ' directory' : ' directories');
  return options.has('-d') ? text : text + ', ' + decimal(files) + (files == 1 ? ' file' : ' files');
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const maxDepth = options.has('-L') ? parseSize(options.value('-L')) : i64.MAX_VALUE;
  if (maxDepth <= 0) die('Invalid level, must be greater than 0.');
  if (!chooseOrder(options)) {
    die("Sort type '" + options.value('--sort') + "' not valid, should be one of: " + ORDERS);
  }
  if (options.has('-o')) stdout.fd = open(options.value('-o'), Open.Overwrite);
  if (stdout.fd < 0) die("invalid filename '" + options.value('-o') + "'");

  const paths = options.operands.length > 0 ? options.operands : ['.'];
  const roots: Node[] = [];
  let bytes: i64 = 0;
  for (let index = 0; index < paths.length; index++) {
    const root = new Scanner(options, maxDepth).scan(
      options.has('-f') ? stripTrailingSlashes(paths[index]) : paths[index],
    );
    count(root, true);
    // The total leaves out the root itself, unless it is empty.
    bytes += root.status.size - (root.children.length > 0 ? BLOCK_BYTES : 0);
    roots.push(root);
  }
  if (options.has('-J -X')) {
    new Markup(options).print(roots, directories, files, bytes);
  } else {
    const drawing = new Drawing(options);
    for (let index = 0; index < roots.length; index++) drawing.draw(roots[index]);
    if (!options.has('--noreport')) stdout.line(report(bytes, options));
  }
  return status;
}
