import { ByteBuffer } from '../../lib/bytes.ts';
import { isTerminal, open, Open, seek, truncate, Whence } from '../../lib/descriptors.ts';
import { dieOfUsage, fail, warn } from '../../lib/errors.ts';
import { Input, openInput } from '../../lib/input.ts';
import { chooseValue, Options, parseOptions } from '../../lib/options.ts';
import { Output } from '../../lib/output.ts';
import { baseName, joinPath, stripTrailingSlashes } from '../../lib/paths.ts';
import { args, setFailureStatus } from '../../lib/process.ts';
import { parseSize } from '../../lib/sizes.ts';
import { fstat } from '../../lib/stat.ts';
import { Child } from './tar/children.ts';
import { compare } from './tar/comparer.ts';
import { Extractor } from './tar/extractor.ts';
import { HELP } from './tar/help.ts';
import { BLOCK, Kind, Member } from './tar/member.ts';
import { climbs, Renamer, Role } from './tar/names.ts';
import { Packer } from './tar/packer.ts';
import { GZIP_MAGIC, Reader } from './tar/reader.ts';
import { complain, complainOfCall, giveUp, giveUpOnCall, hasFailed, Lister } from './tar/report.ts';
import { enter, Manner, pathFrom, Selection } from './tar/selection.ts';
import { FORMATS, Writer } from './tar/writer.ts';

const MODES = '-c -t -x -r -u -A -d --delete';
const MODE_LIST = "'-Acdtrux', '--delete' or '--test-label'";
const MAX_BLOCKING_FACTOR = 1 << 16;

/** Spells out a first word with no dash, whose letters take their values from the words after it. */
function withDashes(): string[] {
  if (args.length == 0 || args[0].startsWith('-')) return args;
  const words: string[] = [];
  let next = 1;
  for (let at = 0; at < args[0].length; at++) {
    const letter = args[0].substring(at, at + 1);
    words.push('-' + letter);
    if (!'bCfHINTX'.includes(letter)) continue;
    if (next == args.length) dieOfUsage("Old option '" + letter + "' requires an argument.", 2);
    words.push(args[next++]);
  }
  return words.concat(args.slice(next));
}

function readMode(options: Options): string {
  const mode = options.last(MODES);
  if (mode == '') dieOfUsage('You must specify one of the ' + MODE_LIST + ' options');
  const modes = MODES.split(' ');
  for (let index = 0; index < modes.length; index++) {
    if (modes[index] != mode && options.has(modes[index]))
      dieOfUsage("You may not specify more than one '-Acdtrux', '--delete' or  '--test-label' option");
  }
  return mode;
}

class Job {
  private readonly archive: string;
  private readonly selection: Selection = new Selection();
  private readonly renamer: Renamer;
  private readonly lister: Lister;
  private compressor: string = '';

  constructor(
    private readonly options: Options,
    private readonly mode: string,
  ) {
    const archive = options.value('-f', '-');
    this.archive = archive;
    this.renamer = new Renamer(options);
    this.lister = new Lister(options, options.has('-O') || (archive == '-' && mode == '-c'));
  }

  run(): void {
    const options = this.options;
    const mode = this.mode;
    const looksPacked = this.archive.endsWith('.gz') || this.archive.endsWith('.tgz');
    const usesGzip = options.has('-z') || (mode == '-c' && options.has('-a') && looksPacked);
    this.compressor = options.value('-I', usesGzip ? 'gzip' : '');
    if (mode == '-c' && options.operands.length == 0 && !options.has('-T --add-file'))
      dieOfUsage('Cowardly refusing to create an empty archive');
    this.selection.read(options);
    if (mode == '-t' || mode == '-x' || mode == '-d') return this.readMembers();
    if (mode != '-c' && this.compressor != '') dieOfUsage('Cannot update compressed archives');
    if (mode == '--delete') return this.deleteMembers();
    if (mode != '-c' && this.archive == '-') dieOfUsage("Options '-Aru' are incompatible with '-f -'");
    this.addMembers();
  }

  private openArchive(flags: i32): i32 {
    const standard = i32(flags != Open.Read);
    if (this.archive == '-' && isTerminal(standard)) {
      const action = standard == 0 ? 'read archive contents from' : 'write archive contents to';
      giveUp('Refusing to ' + action + ' terminal (missing -f option?)');
    }
    const fd = this.archive == '-' ? standard : open(this.archive, flags);
    if (fd < 0) giveUpOnCall(this.archive, 'open');
    return fd;
  }

  private startCompressor(unpacks: bool, fd: i32): Child {
    if (this.options.has('-I'))
      return new Child(['sh', '-c', this.compressor + (unpacks ? ' -d' : '')], unpacks, fd);
    return new Child(unpacks ? ['gzip', '-d'] : ['gzip'], unpacks, fd);
  }

  private startReading(): Reader {
    const input = new Input(this.openArchive(Open.Read), this.archive);
    if (this.compressor == '' && input.fd != 0 && input.nextAtLeast(2)) {
      input.putBack(input.start);
      if (load<u16>(input.start) == GZIP_MAGIC && seek(input.fd, 0, Whence.Start) == 0)
        this.compressor = 'gzip';
    }
    if (this.compressor != '' && !this.options.has('-t -x -d')) giveUp('Cannot update compressed archives');
    const unpacker = this.compressor != '' ? this.startCompressor(true, input.fd) : null;
    const reader = new Reader(unpacker !== null ? new Input(unpacker.fd) : input, unpacker);
    reader.ignoresZeros = this.options.has('-i');
    reader.mayBeEmpty = unpacker !== null || !this.options.has('-t -x -d');
    return reader;
  }

  private startWriting(fd: i32, offset: i64): Writer {
    const options = this.options;
    const format = chooseValue(
      options.value('-H', options.has('--posix') ? 'pax' : 'gnu'),
      '--format',
      FORMATS,
    );
    const blocks = parseSize(options.value('-b', '20'));
    if (blocks < 1 || blocks > MAX_BLOCKING_FACTOR)
      dieOfUsage(options.value('-b') + ': Invalid blocking factor');
    return new Writer(new Output(fd, this.archive + ': Cannot write'), format, blocks * BLOCK, offset);
  }

  /** Whether the command line asks for the member. If so, this changes to its folder. */
  private selects(member: Member): bool {
    const selection = this.selection;
    const name = selection.find(member.name);
    if (name !== null) name.matches++;
    if ((name === null && selection.names.length > 0) || selection.excludes(member.name)) return false;
    enter(name !== null ? name.folder : selection.folder);
    if (name === null || !this.options.has('--occurrence')) return true;
    const isItself = stripTrailingSlashes(member.name) == stripTrailingSlashes(name.text);
    if (!isItself && !(name.manner & Manner.Wildcards) && name.matches > 1) name.matches--;
    return name.matches == parseSize(this.options.value('--occurrence', '1'));
  }

  private complainOfMissing(): void {
    const names = this.selection.names;
    for (let index = 0; index < names.length; index++) {
      const name = names[index];
      if (name.matches > 0) continue;
      if (name.text.includes('*') && !this.options.has('--wildcards --no-wildcards')) {
        warn('Pattern matching characters used in file names');
        warn('Use --wildcards to enable pattern matching, or --no-wildcards to suppress this warning');
      }
      complain(stripTrailingSlashes(name.text), 'Not found in archive');
    }
  }

  private underTopLevel(name: string): string {
    if (name == '' || !this.options.has('--one-top-level')) return name;
    const file = baseName(this.archive);
    const stem = file.substring(0, file.lastIndexOf('.t'));
    const top = this.options.value('--one-top-level', stem);
    if (top == '')
      dieOfUsage('Cannot deduce top-level directory name; please set it explicitly with --one-top-level=DIR');
    return joinPath(name, '').startsWith(joinPath(top, '')) ? name : joinPath(top, name);
  }

  private readMembers(): void {
    const reader = this.startReading();
    const extractor = new Extractor(this.options, reader);
    for (let member = reader.next(); member !== null; member = reader.next()) {
      if (!this.selects(member)) continue;
      const name = this.underTopLevel(this.renamer.rename(stripTrailingSlashes(member.name), Role.Member));
      if (member.link != '')
        member.link = this.renamer.rename(
          member.link,
          member.kind == Kind.Symlink ? Role.SymlinkTarget : Role.HardLinkTarget,
        );
      if (member.kind == Kind.HardLink) member.link = this.underTopLevel(member.link);
      if (this.mode == '-x' && climbs(member.name) && !this.options.has('-P')) {
        complain(member.name, "Member name contains '..'");
        continue;
      }
      if (name != '' || this.mode == '-t')
        this.lister.show(
          member,
          member.name,
          name != '' && member.name.endsWith('/') ? joinPath(name, '') : name,
        );
      if (name != '' && this.mode == '-x') extractor.extract(member, stripTrailingSlashes(name));
      if (name != '' && this.mode == '-d') compare(reader, member, name);
    }
    extractor.finish();
    this.complainOfMissing();
  }

  private addMembers(): void {
    const packer = new Packer(this.options, this.selection, this.renamer, this.lister);
    const fd = this.openArchive(this.mode == '-c' ? Open.Overwrite : Open.Write | Open.Create);
    let offset: i64 = 0;
    if (this.mode != '-c') {
      const reader = this.startReading();
      for (let member = reader.next(); member !== null; member = reader.next()) {
        if (this.mode == '-u') packer.existing.push(member);
      }
      offset = seek(fd, reader.memberOffset, Whence.Start);
    }
    const compressor = this.compressor != '' ? this.startCompressor(false, fd) : null;
    const writer = this.startWriting(compressor !== null ? compressor.fd : fd, offset);
    if (this.mode == '-A') this.addArchives(writer);
    else packer.packAll(writer, fstat(fd));
    writer.finish();
    if (compressor !== null) compressor.finishOrExit();
    packer.removeFiles();
    this.complainOfIdleExclusions();
  }

  private complainOfIdleExclusions(): void {
    const names = this.selection.names;
    const exclusions = this.selection.exclusions;
    for (
      let index = names.length > 0 ? names[names.length - 1].exclusionCount : 0;
      index < exclusions.length;
      index++
    ) {
      if (names.length > 0)
        complain(exclusions[index].text, 'an exclusion after the last name has no effect');
    }
  }

  private addArchives(writer: Writer): void {
    const names = this.selection.names;
    for (let index = 0; index < names.length; index++) {
      const input = openInput(pathFrom(names[index].folder, names[index].text));
      if (input === null) {
        complainOfCall(names[index].text, 'open');
        continue;
      }
      input.nextAll();
      writer.output.range(input.start, input.end);
      input.close();
    }
  }

  /** The whole archive is read, and found sound, before any of it is rewritten. */
  private deleteMembers(): void {
    const home = this.selection.folder;
    const reader = this.startReading();
    const input = reader.input;
    const kept = new ByteBuffer();
    input.nextAll();
    input.putBack(input.start);
    const bytes = input.start;
    let start: i64 = 0;
    for (let keeps = false, hasMore = true; hasMore; start = reader.memberOffset) {
      const member = reader.next();
      if (keeps) kept.range(bytes + <usize>start, bytes + <usize>reader.memberOffset);
      hasMore = member !== null;
      keeps = member !== null && (this.selection.names.length == 0 || !this.selects(member));
    }
    enter(home);
    const writer = this.startWriting(this.openArchive(Open.Write), 0);
    writer.output.range(kept.start, kept.end);
    writer.finish();
    if (this.archive != '-') truncate(writer.output.fd, writer.output.position);
    this.complainOfMissing();
  }
}

export function main(): i32 {
  setFailureStatus(64);
  const options = parseOptions(HELP, withDashes());
  setFailureStatus(2);
  new Job(options, readMode(options)).run();
  if (hasFailed) fail('Exiting with failure status due to previous errors');
  return 0;
}
