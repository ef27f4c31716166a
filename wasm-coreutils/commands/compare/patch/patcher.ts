// Applies one file's patch, and tells the user how it went.
import { ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { errorText } from '../../../lib/errno.ts';
import { chmod } from '../../../lib/files.ts';
import { Options } from '../../../lib/options.ts';
import { quoteIfNeeded } from '../../../lib/quote.ts';
import { lstat } from '../../../lib/stat.ts';
import { readLines } from '../shared/lines.ts';
import { FilePatch } from './file-patch.ts';
import { Hunk } from './hunk.ts';
import { Format } from './hunk-reader.ts';
import { chooseFile, isSafe, stripped } from './names.ts';
import { backupPath, remove, save } from './saving.ts';
import { ask, fatal, say } from './talk.ts';
import { NOWHERE, Target } from './target.ts';

const RULE = '--------------------------\n';

/** What lasts from one file's patch to the next. */
export class Run {
  /** For -o and -r, which gather all files' text. */
  readonly output: ByteBuffer = new ByteBuffer();
  readonly rejects: ByteBuffer = new ByteBuffer();
  /** A file is backed up only before its first change. */
  readonly changed: string[] = [];

  constructor(
    readonly options: Options,
    readonly strip: i32,
    readonly fuzz: i32,
  ) {}
}

export class Patcher {
  private readonly rejects: ByteBuffer = new ByteBuffer();
  private isReversed: bool = false;
  private isSkipped: bool = false;
  private hasAskedToReverse: bool = false;
  private isInexact: bool = false;
  private failures: i32 = 0;

  constructor(
    readonly run: Run,
    readonly options: Options,
    readonly patch: FilePatch,
  ) {}

  /** Whether all of it applied. */
  apply(): bool {
    const options = this.options;
    const patch = this.patch;
    if (options.has('-R')) this.reverse();
    const source = this.findSource();
    const status = lstat(source);
    if (source == '' || (status != null && !status.isFile)) {
      if (status) say(`File ${quoteIfNeeded(source)} is not a regular file -- refusing to patch\n`);
      this.isSkipped = true;
      this.failures = patch.hunks.length;
      this.reportFailures('');
      return false;
    }
    const lines: string[] | null = status ? readLines(source) : [];
    if (!lines) fatal(`Can't open file ${quoteIfNeeded(source)} : ${errorText()}`);
    this.checkExistence(source, status != null, lines!.length > 0);
    const hasSkippedFile = this.isSkipped;

    const moved = stripped(patch.after.name, this.run.strip);
    const destination = patch.move != '' && moved != '' && isSafe(moved) ? moved : source;
    if (!hasSkippedFile) this.announce(source, destination);
    const target = new Target(lines!, options.has('-l'), options.value('-D'));
    for (let index = 0; index < patch.hunks.length; index++)
      this.applyHunk(target, patch.hunks[index], index + 1);

    const isWhole =
      this.isSkipped || this.store(source, destination, target.finish(), status ? status.permissions : -1);
    this.reportFailures(hasSkippedFile ? '' : options.value('-o', destination));
    return isWhole && this.failures == 0;
  }

  private note(text: string): void {
    if (!this.options.has('-s')) say(text);
  }

  private reverse(): void {
    this.patch.reverse();
    this.isReversed = !this.isReversed;
  }

  private findSource(): string {
    const patch = this.patch;
    if (this.options.operands.length > 0) return this.options.operands[0];
    const startsEmpty =
      patch.hunks.length > 0 && patch.hunks[0].before.start + patch.hunks[0].before.lines.length == 0;
    const name = chooseFile(
      patch,
      this.run.strip,
      patch.before.isAbsent || patch.after.isAbsent || startsEmpty,
    );
    if (name != '') return name;

    const hint = this.run.strip < 0 ? 'should have used the' : 'used the wrong';
    this.note(`can't find file to patch at input line ${decimal(patch.line)}\n`);
    if (patch.format != Format.Normal) this.note(`Perhaps you ${hint} -p or --strip option?\n`);
    if (patch.preamble.length > 0)
      say(`The text leading up to this was:\n${RULE}|${patch.preamble.join('|')}${RULE}`);
    if (this.options.has('-f -t')) say('No file to patch.  Skipping patch.\n');
    while (!this.options.has('-f -t')) {
      const answer = ask('File to patch: ');
      if (answer != '' && lstat(answer) != null) return answer;
      if (ask('Skip this patch? [y] ').startsWith('n')) continue;
      this.note('Skipping patch.\n');
      break;
    }
    return '';
  }

  /** A patch that makes a file that is there, or deletes one that is not, has probably been applied. */
  private checkExistence(source: string, exists: bool, hasContent: bool): void {
    const creates = this.patch.before.isAbsent && hasContent;
    if (!creates && (exists || !this.patch.after.isAbsent)) return;
    const subject = this.isReversed ? 'The next patch, when reversed,' : 'The next patch';
    const effect = `${creates ? 'create' : 'delete'} the file ${quoteIfNeeded(source)}`;
    if (
      this.offerToReverse(
        `${subject} would ${effect},\nwhich ${creates ? 'already exists' : 'does not exist'}!`,
      )
    )
      this.reverse();
  }

  private offerToReverse(reason: string): bool {
    const options = this.options;
    this.hasAskedToReverse = true;
    say(reason);
    if (options.has('-N')) {
      say('  Skipping patch.\n');
      this.isSkipped = true;
    } else if (options.has('-f')) {
      say('  Applying it anyway.\n');
    } else if (options.has('-t')) {
      say(this.isReversed ? '  Ignoring -R.\n' : '  Assuming -R.\n');
      return true;
    } else if (ask(this.isReversed ? '  Ignore -R? [n] ' : '  Assume -R? [n] ').startsWith('y')) {
      return true;
    } else if (!ask('Apply anyway? [n] ').startsWith('y')) {
      this.note('Skipping patch.\n');
      this.isSkipped = true;
    }
    return false;
  }

  private announce(source: string, destination: string): void {
    const name = this.options.value('-o', destination);
    const how = destination != source ? this.patch.move : 'read';
    const origin = name != source ? ` (${how} from ${quoteIfNeeded(source)})` : '';
    const indent = this.patch.indent;
    if (indent > 0) this.note(`(Patch is indented ${decimal(indent)} space${indent == 1 ? '' : 's'}.)\n`);
    if (this.patch.hasReturns) this.note('(Stripping trailing CRs from patch; use --binary to disable.)\n');
    this.note(
      `${this.options.has('--dry-run') ? 'checking' : 'patching'} file ${quoteIfNeeded(name)}${origin}\n`,
    );
  }

  private fitsReversed(target: Target, hunk: Hunk, fuzz: i32): bool {
    hunk.reverse();
    const fits = target.locate(hunk, fuzz) != NOWHERE;
    hunk.reverse();
    return fits;
  }

  private applyHunk(target: Target, hunk: Hunk, number: i32): void {
    const mostFuzz = min(this.run.fuzz, max(hunk.leadingContext, hunk.trailingContext));
    let place = NOWHERE;
    let fuzz = -1;
    while (!this.isSkipped && place == NOWHERE && fuzz < mostFuzz) {
      place = target.locate(hunk, ++fuzz);
      const mayBeReversed =
        number == 1 && place == NOWHERE && !this.hasAskedToReverse && !this.options.has('-f');
      if (!mayBeReversed || !this.fitsReversed(target, hunk, fuzz)) continue;
      this.isInexact = true;
      const kind = this.isReversed ? 'Unreversed' : 'Reversed (or previously applied)';
      if (!this.offerToReverse(kind + ' patch detected!')) continue;
      this.reverse();
      place = target.locate(hunk, fuzz);
    }

    const growth = target.growth;
    const overwrites = this.patch.before.isAbsent && target.lines.length > 0;
    if (place == NOWHERE || overwrites || !target.apply(hunk, place))
      return this.reject(target, hunk, number);
    if (fuzz == 0 && target.offset == 0) return;
    this.isInexact = true;
    const withFuzz = fuzz > 0 ? ' with fuzz ' + decimal(fuzz) : '';
    const offset =
      target.offset == 0 ? '' : ` (offset ${decimal(target.offset)} line${target.offset == 1 ? '' : 's'})`;
    this.note(`Hunk #${decimal(number)} succeeded at ${decimal(place + growth + 1)}${withFuzz}${offset}.\n`);
  }

  private reject(target: Target, hunk: Hunk, number: i32): void {
    const patch = this.patch;
    const usualFormat = patch.format == Format.Unified ? 'unified' : 'context';
    const isUnified = this.options.value('--reject-format', usualFormat) == 'unified';
    if (this.failures++ == 0) {
      const names = [patch.before, patch.after];
      for (let index = 0; index < 2; index++) {
        const name = stripped(names[index].name, this.run.strip);
        const mark = ['*** ', '--- ', '+++ '][index + (isUnified ? 1 : 0)];
        this.rejects.line(mark + (name == '' ? '/dev/null' : name) + names[index].time);
      }
    }
    if (isUnified) hunk.writeUnified(this.rejects, target.growth);
    else hunk.writeContext(this.rejects, target.growth);
    if (this.isSkipped) return;
    this.isInexact = true;
    const olds = hunk.before.lines;
    const endsDiffer =
      olds.length > 0 &&
      target.lines.length > 0 &&
      olds[0].endsWith('\r\n') != target.lines[0].endsWith('\r\n');
    const line = decimal(hunk.before.start + target.growth + 1);
    this.note(
      `Hunk #${decimal(number)} FAILED at ${line}${endsDiffer ? ' (different line endings)' : ''}.\n`,
    );
  }

  /** False if a file that should have gone still has content. */
  private store(source: string, destination: string, content: ByteBuffer, oldMode: i32): bool {
    const options = this.options;
    const patch = this.patch;
    const isLeftOver = patch.after.isAbsent && content.length > 0 && !options.has('-o');
    if (isLeftOver) this.note(`Not deleting file ${quoteIfNeeded(source)} as content differs from patch\n`);
    if (options.has('-o')) this.run.output.range(content.start, content.end);
    if (options.has('-o --dry-run')) return !isLeftOver;

    const wantsBackup =
      options.has('-b') ||
      (this.isInexact &&
        options.last('--backup-if-mismatch --no-backup-if-mismatch') != '--no-backup-if-mismatch');
    const backup =
      wantsBackup && !this.run.changed.includes(destination) ? backupPath(destination, options) : null;
    this.run.changed.push(destination);
    if (content.length == 0 && (patch.after.isAbsent || options.has('-E'))) {
      if (oldMode >= 0) remove(source, backup);
      return true;
    }
    save(destination, content, backup);
    if (patch.after.mode >= 0 || oldMode >= 0)
      chmod(destination, patch.after.mode >= 0 ? patch.after.mode : oldMode);
    if (patch.move == 'renamed' && source != destination) remove(source, null);
    return !isLeftOver;
  }

  /** With no `patchedFile`, there is nowhere to put the rejects. */
  private reportFailures(patchedFile: string): void {
    if (this.failures == 0) return;
    const total = this.patch.hunks.length;
    const outcome = this.isSkipped ? 'ignored' : 'FAILED';
    say(`${decimal(this.failures)} out of ${decimal(total)} hunk${total == 1 ? '' : 's'} ${outcome}`);
    const path = this.options.value('-r', patchedFile + '.rej');
    if (patchedFile != '' && path != '-' && !this.options.has('--dry-run')) {
      say(' -- saving rejects to file ' + quoteIfNeeded(path));
      this.run.rejects.range(this.rejects.start, this.rejects.end);
      save(path, this.options.has('-r') ? this.run.rejects : this.rejects);
    }
    say('\n');
  }
}
