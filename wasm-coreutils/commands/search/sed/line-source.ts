import { open, read } from '../../../lib/descriptors.ts';
import { die, warn, withReason } from '../../../lib/errors.ts';
import { readLink } from '../../../lib/files.ts';
import { Input } from '../../../lib/input.ts';
import { stdout } from '../../../lib/output.ts';
import { directoryName, joinPath } from '../../../lib/paths.ts';
import { Replacement, startReplacing } from '../../../lib/replace-file.ts';
import { fstat } from '../../../lib/stat.ts';
import { IO_FAILURE, Settings } from './script.ts';
import { Sink, Space } from './streams.ts';

const NOTHING = -1;

/** The name must be one that opens, so that its links end. */
function followLinks(name: string): string {
  while (true) {
    const target = readLink(name);
    if (target === null) return name;
    name = target.startsWith('/') || !name.includes('/') ? target : joinPath(directoryName(name), target);
  }
}

/** A `*` in the suffix stands for the file's name, which lets backups have a prefix or a folder. */
function backupName(name: string, suffix: string): string | null {
  if (suffix == '' || suffix == '*') return null;
  if (!suffix.includes('*')) return name + suffix;
  const parts = suffix.split('*');
  let backup = parts[0];
  for (let index = 1; index < parts.length; index++) backup += name + parts[index];
  return backup;
}

/** The lines of all the input files, and the output that goes with the current one. */
export class LineSource {
  lineNumber: i64 = 0;
  fileName: string = '';
  sink: Sink;
  /** Set when a file starts that counts by itself. The editor clears it. */
  startedAfresh: bool = false;
  hadUnreadable: bool = false;
  private input: Input | null = null;
  private inputName: string = '';
  private replacement: Replacement | null = null;
  private nextIndex: i32 = 0;
  /** Under -u, the byte that was read to see whether there is one. */
  private peeked: i32 = NOTHING;

  constructor(
    private readonly settings: Settings,
    private readonly names: string[],
  ) {
    this.sink = new Sink(stdout, settings.delimiter);
  }

  /** Adds the next line to `space`. */
  read(space: Space): bool {
    while (!this.readFromFile(space)) if (!this.openNext()) return false;
    this.fileName = this.inputName;
    this.lineNumber++;
    return true;
  }

  /** Whether the current line is the last. It reads ahead, so it is asked only when a script needs to know. */
  isAtLastLine(): bool {
    while (this.isFileOver()) if (this.settings.isSeparate || !this.openNext()) return true;
    return false;
  }

  private readFromFile(space: Space): bool {
    const input = this.input;
    if (input === null) return false;
    if (this.settings.isUnbuffered) return this.readBytewise(space);
    if (!input.nextLine()) return false;
    space.range(input.start, input.end);
    space.isTerminated = input.terminated;
    return true;
  }

  private readBytewise(space: Space): bool {
    if (this.isFileOver()) return false;
    space.isTerminated = false;
    while (!space.isTerminated && !this.isFileOver()) {
      if (this.peeked == this.settings.delimiter) space.isTerminated = true;
      else space.byte(this.peeked);
      this.peeked = NOTHING;
    }
    return true;
  }

  private isFileOver(): bool {
    const input = this.input;
    if (input === null) return true;
    if (!this.settings.isUnbuffered) return input.atEnd();
    const byte = memory.data(1);
    if (this.peeked == NOTHING && read(input.fd, byte, 1) == 1) this.peeked = load<u8>(byte);
    return this.peeked == NOTHING;
  }

  private openNext(): bool {
    const settings = this.settings;
    this.close();
    while (this.nextIndex < this.names.length) {
      const name = this.names[this.nextIndex++];
      const fd = name == '-' && !settings.isInPlace ? 0 : open(name);
      if (fd < 0) {
        warn(withReason("can't read " + name));
        this.hadUnreadable = true;
        continue;
      }
      const input = new Input(fd, name);
      input.delimiter = settings.delimiter;
      this.input = input;
      this.inputName = settings.followsLinks ? followLinks(name) : name;
      if (settings.isInPlace) this.startEditing(fd, this.inputName);
      if (settings.isSeparate) {
        this.lineNumber = 0;
        this.startedAfresh = true;
      }
      return true;
    }
    return false;
  }

  private startEditing(fd: i32, name: string): void {
    if (!fstat(fd)!.isFile) this.abort("couldn't edit " + name + ': not a regular file');
    const replacement = startReplacing(name);
    if (replacement === null) {
      this.abort(withReason("couldn't open temporary file " + joinPath(directoryName(name), 'sedXXXXXX')));
    }
    this.replacement = replacement;
    this.sink = new Sink(replacement!.output, this.settings.delimiter);
  }

  /** Leaves the current file, and under -i puts its new content in place. */
  close(): void {
    const input = this.input;
    if (input === null) return;
    this.input = null;
    input.giveBack();
    if (!input.close()) this.abort(withReason('read error on ' + (input.fd == 0 ? 'stdin' : input.name)));
    const replacement = this.replacement;
    if (replacement === null) return;
    if (!replacement.output.flush()) this.abort(withReason("couldn't flush " + replacement.path));
    this.replacement = null;
    if (!replacement.commit(backupName(replacement.path, this.settings.backupSuffix))) {
      this.abort(withReason('cannot rename ' + replacement.path));
    }
  }

  /** Dies, leaving the file that is being edited as it was. */
  abort(message: string, status: i32 = IO_FAILURE): void {
    const replacement = this.replacement;
    if (replacement !== null) replacement.abandon();
    die(message, status);
  }
}
