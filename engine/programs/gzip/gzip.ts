// gzip, gunzip and zcat: their options, and what they do with each file.
import { EEXIST, ELOOP, ENOENT, Errno } from '../../fs/errno.ts';
import { baseName } from '../../fs/paths.ts';
import type { Stat } from '../../fs/stat.ts';
import type { Program } from '../../kernel/exec.ts';
import { readLine, withFile } from '../../kernel/io.ts';
import { FOR_READING } from '../../kernel/open.ts';
import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { decodeText } from '../../text/utf8.ts';
import { command, print, warn } from '../lib/command.ts';
import { Failure, must } from '../lib/errors.ts';
import type { Arguments } from '../lib/options.ts';
import {
  BadData,
  compress,
  expandMember,
  type Header,
  Reader,
  readHeader,
  type Sink,
  type Totals,
} from './format.ts';
import { DETAILS_HEADING, LIST_HEADING, listDetails, listLine, ratio, sumOf } from './listing.ts';
import { IMPLIED_SUFFIXES, packedSuffix, storedName, unpackedName } from './names.ts';

const OPTIONS = `With no FILE, or -, go from standard input to standard output.

  -c, --to-stdout, --stdout       write to standard output, and keep the files
  -d, --uncompress, --decompress  unpack
  -f, --force                     overwrite, take links, and with -dc copy what is not packed
  -k, --keep                      keep the input files
  -l, --list                      show the sizes of packed files
  -n, --no-name                   neither store nor restore the name and time
  -N, --name                      store and restore them
  -q, --silent, --quiet           give no warnings
  -r, --recursive                 go through folders
  -S, --suffix=SUF                use SUF, not .gz
  -t, --test                      only check packed files
  -v, --verbose                   report each file
  -1, --fast                      pack fastest
  -2, -3, -4, -5, -6, -7, -8      the levels between; 6 is the default
  -9, --best                      pack smallest
  -h, --help                      show this help
  -V, --version                   show the version

Differences from GNU:
  The packed bytes differ, though each unpacks the other's. Reads no compress, pack or zip files. No --rsyncable.
`;

const WARNING = 2;
const LEVELS = new Map([
  ['--fast', 1],
  ['--best', 9],
]);

/** A file that is passed over. */
class Skipped extends Error {}

const discard: Sink = function* () {};

class Run {
  status = 0;
  readonly listed: Totals[] = [];
  private readonly process: Process;
  private readonly args: Arguments;
  private readonly suffix: string;
  private readonly onlyReads: boolean;
  private readonly unpacks: boolean;
  private readonly makesFiles: boolean;
  readonly volume: string | undefined;

  constructor(process: Process, args: Arguments) {
    this.process = process;
    this.args = args;
    this.suffix = args.value('suffix') ?? '.gz';
    if (this.suffix === '' || this.suffix.length > 30) throw new Failure(`invalid suffix '${this.suffix}'`);
    this.onlyReads = args.has('list') || args.has('test');
    this.unpacks = this.onlyReads || args.has('decompress');
    this.makesFiles = !this.onlyReads && !args.has('stdout');
    this.volume = args.lastOf('quiet', 'verbose');
  }

  /** Deals with one operand. What goes wrong with it stops no other. */
  *operand(path: string): Syscall<void> {
    try {
      yield* path === '-' ? this.standardInput() : this.file(path);
    } catch (error) {
      if (error instanceof Skipped) return yield* this.caution(error.message);
      if (error instanceof BadData) yield* this.process.write(2, `\ngzip: ${error.message}\n`);
      else if (error instanceof Failure) yield* warn(this.process, error.message);
      else throw error;
      this.status = 1;
    }
  }

  private *caution(message: string, lead = ''): Syscall<void> {
    if (this.volume !== 'quiet') yield* this.process.write(2, `${lead}gzip: ${message}\n`);
    this.status ||= WARNING;
  }

  private *standardInput(): Syscall<void> {
    if (!this.args.has('force') && !this.args.has('list') && this.process.terminalAt(this.unpacks ? 0 : 1)) {
      const [way, what] = this.unpacks ? ['read from', 'decompression'] : ['written to', 'compression'];
      throw new Failure(
        `compressed data not ${way} a terminal. Use -f to force ${what}.\nFor help, type: gzip -h`,
      );
    }
    yield* this.convert(0, undefined);
  }

  private *file(given: string): Syscall<void> {
    const { files } = this.process;
    const follows = this.args.has('force') || !this.makesFiles;
    let path = given;
    if (this.unpacks && files.stat(path, false) === ENOENT && !packedSuffix(path, this.suffix)) {
      path +=
        [this.suffix, ...IMPLIED_SUFFIXES].find((suffix) => files.kindOf(given + suffix)) ?? this.suffix;
    }
    const stat = must(files.stat(path, follows), path);
    if (stat.kind === 'symlink') must(ELOOP, path);
    if (stat.kind === 'directory') {
      if (!this.args.has('recursive')) throw new Skipped(`${path} is a directory -- ignored`);
      const folder = path.endsWith('/') ? path : `${path}/`;
      for (const { name } of must(files.readDirectory(path), path)) yield* this.operand(folder + name);
    } else if (yield* this.accepts(path, stat)) {
      must(yield* withFile(this.process, path, FOR_READING, (fd) => this.convert(fd, path)), path);
    }
  }

  private *accepts(path: string, stat: Stat): Syscall<boolean> {
    const suffix = packedSuffix(path, this.suffix);
    // Among a folder's files, those of the other kind are no surprise.
    const isHushed = this.volume === 'quiet' || (this.args.has('recursive') && this.volume !== 'verbose');
    if (!this.makesFiles) return suffix !== undefined || !this.onlyReads || !this.args.has('recursive');
    if (stat.kind !== 'file') throw new Skipped(`${path} is not a directory or a regular file - ignored`);
    if (stat.mode & 0o4000) throw new Skipped(`${path} is set-user-ID on execution - ignored`);
    if (stat.links > 1 && !this.args.has('force')) {
      throw new Skipped(
        `${path} has ${stat.links - 1} other link${stat.links > 2 ? 's' : ''} -- file ignored`,
      );
    }
    if (this.unpacks) {
      if (!suffix && !isHushed) throw new Skipped(`${path}: unknown suffix -- ignored`);
      return suffix !== undefined;
    }
    if (!suffix || this.args.has('force')) return true;
    if (!isHushed) yield* warn(this.process, `${path} already has ${suffix} suffix -- unchanged`);
    return false;
  }

  /** Packs or unpacks what is open at `fd`. No path means stdin. */
  private *convert(fd: number, path: string | undefined): Syscall<void> {
    const { process } = this;
    const label = path ?? 'stdin';
    const stat = process.descriptors.get(fd)?.stat();
    const reader = new Reader(function* () {
      const chunk = must(yield* process.read(fd), label);
      // Deflating costs far more than the copying that a read is charged for.
      process.fuel -= chunk.length;
      return chunk;
    });
    try {
      yield* this.unpacks ? this.unpack(reader, path, stat) : this.pack(reader, path, stat);
    } catch (error) {
      throw error instanceof BadData ? new BadData(`${label}: ${error.message}`) : error;
    }
  }

  private *pack(reader: Reader, path: string | undefined, stat: Stat | undefined): Syscall<void> {
    const stores = this.args.lastOf('name', 'no-name') !== 'no-name';
    const modified = stores && stat?.kind === 'file' ? Math.floor(stat.modified.ms / 1000) : 0;
    const header = { name: stores && path !== undefined ? baseName(path) : undefined, modified };
    const levels = this.args.options.map(({ spelling }) => LEVELS.get(spelling) ?? -Number(spelling));
    const level = levels.findLast((each) => each > 0) ?? 6;
    yield* this.deliver(path, `${path}${this.suffix}`, stat, (sink) => compress(reader, sink, header, level));
  }

  private *unpack(reader: Reader, path: string | undefined, stat: Stat | undefined): Syscall<void> {
    const header = yield* readHeader(reader);
    const copiesRest =
      this.args.has('force') && !this.args.has('list') && (!this.makesFiles || path === undefined);
    if (!header && !copiesRest) {
      throw new BadData((yield* reader.upTo(2)).length < 2 ? 'unexpected end of file' : 'not in gzip format');
    }
    const stored = this.args.lastOf('name', 'no-name') === 'name' ? header : undefined;
    const usualName = path === undefined ? 'stdout' : unpackedName(path, this.suffix);
    const target = stored?.name ? storedName(path ?? '', stored.name) : usualName;
    const like =
      stat && stored?.modified ? { ...stat, modified: { ms: stored.modified * 1000, nanos: 0 } } : stat;
    const expand = (sink: Sink): Syscall<Totals> =>
      this.expand(reader, sink, header, copiesRest, path ?? 'stdin');

    if (!this.onlyReads) return yield* this.deliver(path, target, like, expand);
    const totals = yield* expand(discard);
    if (this.args.has('list')) yield* this.list(totals, target, like?.modified.ms ?? 0);
    else if (this.volume === 'verbose') yield* this.process.write(2, `${path ? `${path}:\t` : ''} OK\n`);
  }

  private *expand(
    reader: Reader,
    sink: Sink,
    first: Header | undefined,
    copiesRest: boolean,
    label: string,
  ): Syscall<Totals> {
    const totals = { plain: 0, packed: 0, framing: 0, crc: 0 };
    for (let header = first; header; header = yield* readHeader(reader))
      yield* expandMember(reader, sink, totals);
    for (let rest = yield* reader.some(); rest.length > 0; rest = yield* reader.some()) {
      if (copiesRest) {
        yield* sink(rest);
      } else if (rest.some((byte) => byte !== 0)) {
        yield* this.caution(`${label}: decompression OK, trailing garbage ignored`, '\n');
        break;
      }
    }
    return totals;
  }

  private *list(totals: Totals, name: string, modifiedMs: number): Syscall<void> {
    const isVerbose = this.volume === 'verbose';
    const heading = (isVerbose ? DETAILS_HEADING : '') + LIST_HEADING;
    if (this.listed.push(totals) === 1 && this.volume !== 'quiet') yield* print(this.process, heading);
    const details = isVerbose ? listDetails(totals, modifiedMs, this.process.env.get('TZ')) : '';
    yield* print(this.process, details + listLine(totals, name));
  }

  /** Sends what `produce` makes to stdout, or to the file `target`, which then takes the place of `path`. */
  private *deliver(
    path: string | undefined,
    target: string,
    like: Stat | undefined,
    produce: (sink: Sink) => Syscall<Totals>,
  ): Syscall<void> {
    const { process } = this;
    const makesFile = this.makesFiles && path !== undefined;
    const [fd, name] = makesFile ? [yield* this.create(target, path), target] : [1, 'stdout'];
    let totals: Totals | undefined;
    try {
      totals = yield* produce(function* (bytes) {
        must(yield* process.write(fd, bytes), name);
      });
    } finally {
      if (makesFile) process.descriptors.close(fd);
      if (makesFile && !totals) process.files.unlink(target);
    }
    if (makesFile && like) {
      process.files.changeMode(target, like.mode);
      process.files.setTimes(must(process.files.find(target), target), like.accessed, like.modified);
      if (!this.args.has('keep')) must(process.files.unlink(path), path);
    }
    if (this.volume !== 'verbose' || (path === undefined && this.unpacks)) return;
    const outcome = `${this.args.has('keep') ? 'created' : 'replaced with'} ${name}`;
    yield* process.write(
      2,
      path === undefined ? `${ratio(totals)}\n` : `${path}:\t${ratio(totals)} -- ${outcome}\n`,
    );
  }

  private *create(target: string, source: string): Syscall<number> {
    const { process } = this;
    const options = { write: true, create: true, exclusive: true, mode: 0o600 };
    const fd = yield* process.open(target, options);
    if (fd !== EEXIST) return must(fd, target);
    if (target === source) throw new Failure(`${source} and ${target} are the same file`);
    if (!this.args.has('force')) {
      if (!process.terminalAt(0)) throw new Skipped(`${target} already exists;\tnot overwritten`);
      yield* process.write(2, `gzip: ${target} already exists; do you wish to overwrite (y or n)? `);
      const answer = yield* readLine(process, 0);
      if (answer instanceof Errno || !/^y/i.test(decodeText(answer)))
        throw new Skipped(`${target} not overwritten`);
    }
    must(process.files.unlink(target), target);
    return must(yield* process.open(target, options), target);
  }
}

function gzipCommand(name: string, summary: string, implied: readonly string[]): Program {
  const help = `Usage: ${name} [OPTION]... [FILE]...\n${summary}\n${OPTIONS}`;
  const program = command({ help, rewrite: (words) => [...implied, ...words] }, function* (process, args) {
    const run = new Run(process, args);
    for (const path of args.operands.length > 0 ? args.operands : ['-']) yield* run.operand(path);
    if (run.listed.length > 1 && run.volume !== 'quiet') {
      const indent = run.volume === 'verbose' ? ' '.repeat(DETAILS_HEADING.length) : '';
      yield* print(process, indent + listLine(sumOf(run.listed), '(totals)'));
    }
    return run.status;
  });
  // GNU's gunzip and zcat are scripts that run gzip, so all three speak under that name.
  return (process) => {
    process.argv = ['gzip', ...process.argv.slice(1)];
    return program(process);
  };
}

export const gzip = gzipCommand('gzip', 'Compress files, each into FILE.gz.', []);
export const gunzip = gzipCommand('gunzip', 'Unpack files that gzip has compressed.', ['-d']);
export const zcat = gzipCommand('zcat', 'Print the contents of files that gzip has compressed.', ['-dc']);
