import { Char } from '../../lib/ascii.ts';
import { BlockSize, inheritedBlockSize } from '../../lib/block-size.ts';
import { decimal } from '../../lib/bytes.ts';
import { die, dieOfUsage, fail, withReason } from '../../lib/errors.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { exitStatus } from '../../lib/process.ts';
import { quote, quoteIfNeeded } from '../../lib/quote.ts';
import { divideRoundingUp, humanSize } from '../../lib/sizes.ts';
import { stat } from '../../lib/stat.ts';
import { textWidth } from '../../lib/utf8.ts';
import { Disk, DISK_NAME, DISK_TYPE, measureDisk } from './shared/disk.ts';
import { chooseUnit } from './shared/units.ts';

const HELP = `Usage: df [OPTION]... [FILE]...
Print the size of the filesystem and how much of it is in use, once for each FILE.

  -h, --human-readable     print sizes such as 1.5K and 20M
  -H, --si                 the same, in powers of 1000
  -B, --block-size=SIZE    use this unit, such as 512 or M
  -k                       use units of 1 KiB (the default)
  -m                       use units of 1 MiB
  -i, --inodes             count files
  -P, --portability        use POSIX's headings
  -T, --print-type         show its type
      --output[=FIELDS]    show all of these, or those listed with commas: source fstype
                           itotal iused iavail ipcent size used avail pcent file target
      --total              end with the sum
  -t, --type=TYPE          show it only if it has this type
  -x, --exclude-type=TYPE  show it only if it has another
  -a, --all                no effect: there is one filesystem, in memory
  -l, --local              no effect
      --sync               no effect
      --no-sync            no effect
  -v                       no effect
`;

const FIELDS = 'source,fstype,itotal,iused,iavail,ipcent,size,used,avail,pcent,file,target';
const HEADINGS = 'Filesystem,Type,Inodes,IUsed,IFree,IUse%,Size,Used,Avail,Use%,File,Mounted on';
const LEAST_WIDTHS = [14, 4, 5, 5, 5, 4, 5, 5, 5, 4, 0, 0];

enum Field {
  Source,
  Type,
  Files,
  UsedFiles,
  FreeFiles,
  FilesPercent,
  Size,
  Used,
  Free,
  Percent,
  File,
  Target,
}

function chooseFields(options: Options): Field[] {
  let list = options.has('-T') ? 'source,fstype,' : 'source,';
  list += options.has('-i') ? 'itotal,iused,iavail,ipcent,target' : 'size,used,avail,pcent,target';
  if (options.has('--output')) {
    const rival = options.last('-i -P -T');
    if (rival != '') dieOfUsage('options ' + rival + ' and --output are mutually exclusive');
    list = options.find('--output')!.hasValue ? options.values('--output').join(',') : FIELDS;
  }
  const names = list.split(',');
  const fields: Field[] = [];
  for (let index = 0; index < names.length; index++) {
    const field = FIELDS.split(',').indexOf(names[index]);
    const subject = 'option --output: field ' + quote(names[index]);
    if (field < 0) dieOfUsage(subject + ' unknown');
    if (fields.includes(field)) dieOfUsage(subject + ' used more than once');
    fields.push(field);
  }
  return fields;
}

/** Such as 1K, 512B and 1.6kB: in the base that divides the size best. */
function unitName(bytes: i64): string {
  let binary = bytes;
  let metric = bytes;
  for (; binary % 1024 == 0 && metric % 1000 == 0; metric /= 1000) binary /= 1024;
  const isBinary = binary % 1024 == 0;
  return (
    humanSize(bytes, isBinary ? 1024 : 1000)
      .split('.0')
      .join('') + (isBinary ? '' : 'B')
  );
}

function heading(field: Field, unit: BlockSize, options: Options): string {
  const isPosix = options.has('-P') && !options.has('-i');
  if (!unit.isHuman) {
    if (field == Field.Size) return (isPosix ? decimal(unit.bytes) : unitName(unit.bytes)) + '-blocks';
    if (field == Field.Free && !options.has('--output')) return 'Available';
    if (field == Field.Percent && isPosix) return 'Capacity';
  }
  return HEADINGS.split(',')[field];
}

/** One of the eight numeric fields, for `copies` of the disk. */
function figure(field: Field, disk: Disk, copies: i32, unit: BlockSize): string {
  const countsFiles = field < Field.Size;
  const all = countsFiles ? disk.files : disk.bytes;
  const used = countsFiles ? disk.usedFiles : disk.usedBytes;
  if (field == Field.Percent || field == Field.FilesPercent)
    return decimal(divideRoundingUp(used * 100, all)) + '%';
  let amount = field == Field.Used || field == Field.UsedFiles ? used : all;
  if (field == Field.Free || field == Field.FreeFiles) amount -= used;
  return countsFiles && !unit.isHuman ? decimal(amount * copies) : unit.format(amount * copies);
}

function printTable(fields: Field[], cells: string[]): void {
  const widths: i32[] = [];
  for (let column = 0; column < fields.length; column++) widths.push(LEAST_WIDTHS[fields[column]]);
  for (let index = 0; index < cells.length; index++) {
    widths[index % fields.length] = max(widths[index % fields.length], textWidth(cells[index]));
  }
  for (let index = 0; index < cells.length; index++) {
    const column = index % fields.length;
    const padding = widths[column] - textWidth(cells[index]);
    const alignsRight = fields[column] > Field.Type && fields[column] < Field.File;
    if (alignsRight) stdout.repeat(Char.Space, padding);
    stdout.text(cells[index]);
    if (column == fields.length - 1) stdout.byte(Char.Newline);
    else stdout.repeat(Char.Space, alignsRight ? 1 : padding + 1);
  }
}

function isTypeWanted(options: Options): bool {
  const wanted = options.values('-t');
  const unwanted = options.values('-x');
  for (let index = 0; index < wanted.length; index++) {
    if (!unwanted.includes(wanted[index])) continue;
    die('file system type ' + quote(wanted[index]) + ' both selected and excluded');
  }
  return (wanted.length == 0 || wanted.includes(DISK_TYPE)) && !unwanted.includes(DISK_TYPE);
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const unit = chooseUnit(options, options.has('-P') ? null : inheritedBlockSize('DF_BLOCK_SIZE'));
  const fields = chooseFields(options);
  const isWanted = isTypeWanted(options);
  const paths: string[] = options.operands.length > 0 ? [] : ['-'];
  for (let index = 0; index < options.operands.length; index++) {
    const path = options.operands[index];
    if (stat(path) === null) fail(withReason(quoteIfNeeded(path)));
    else paths.push(path);
  }
  if (!isWanted && exitStatus == 0) die('no file systems processed');
  if (!isWanted || paths.length == 0) return 1;

  const disk = measureDisk();
  const cells: string[] = [];
  for (let column = 0; column < fields.length; column++) cells.push(heading(fields[column], unit, options));
  for (let row = 0; row < paths.length + i32(options.has('--total')); row++) {
    const isTotal = row == paths.length;
    const label = fields.includes(Field.Source) ? Field.Source : Field.Target;
    for (let column = 0; column < fields.length; column++) {
      const field = fields[column];
      if (field > Field.Type && field < Field.File) cells.push(figure(field, disk, isTotal ? row : 1, unit));
      else if (isTotal) cells.push(field == label ? 'total' : '-');
      else if (field <= Field.Type) cells.push(field == Field.Source ? DISK_NAME : DISK_TYPE);
      else cells.push(field == Field.File ? paths[row] : '/');
    }
  }
  printTable(fields, cells);
  return 0;
}
