// Compares the contents of two files. Each function gives diff's status.
import { now } from '../../../lib/clock.ts';
import { warn, withReason } from '../../../lib/errors.ts';
import { stdout } from '../../../lib/output.ts';
import { escapeText } from '../../../lib/quote.ts';
import { Stat } from '../../../lib/stat.ts';
import { formatTime } from '../../../lib/time/strftime.ts';
import { localTimeOfNanoseconds } from '../../../lib/time/zone.ts';
import { hasNewline, readLines, withoutReturn } from '../shared/lines.ts';
import { findChanges } from './changes.ts';
import { printSideBySide } from './columns.ts';
import { printEd, printNormal, printRcs } from './commands.ts';
import { printHunks } from './context.ts';
import { printMerged } from './merged.ts';
import { Printer } from './printer.ts';
import { Settings, Style } from './settings.ts';

export const SAME = 0;
export const DIFFERENT = 1;
export const TROUBLE = 2;

/** A file is binary if there is a NUL among this many bytes at its start. */
const SAMPLE = 4096;

export class File {
  /** From --label. */
  label: string | null = null;

  constructor(
    readonly path: string,
    /** Null for a missing file that -N takes as empty. */
    readonly status: Stat | null,
  ) {}

  get name(): string {
    const label = this.label;
    return label != null ? label : this.path;
  }

  /** With double quotes where patch would misread it. */
  get quotedName(): string {
    const escaped = escapeText(this.path, '"');
    if (this.label != null) return this.name;
    return escaped != this.path || escaped.includes(' ') ? `"${escaped}"` : escaped;
  }

  get title(): string {
    if (this.label != null) return this.name;
    const status = this.status;
    const time = this.path == '-' ? now() : status ? status.modified : 0;
    return `${this.quotedName}\t${formatTime('%Y-%m-%d %H:%M:%S.%N %z', localTimeOfNanoseconds(time))}`;
  }

  read(): string[] | null {
    const lines: string[] | null = this.status ? readLines(this.path) : [];
    if (!lines) warn(withReason(this.path));
    return lines;
  }
}

function isBinary(lines: string[]): bool {
  for (let at = 0, seen = 0; at < lines.length && seen < SAMPLE; seen += lines[at++].length) {
    if (lines[at].substring(0, SAMPLE - seen).includes('\0')) return true;
  }
  return false;
}

function areEqual(olds: string[], news: string[]): bool {
  for (let at = 0; at < olds.length && at < news.length; at++) if (olds[at] != news[at]) return false;
  return olds.length == news.length;
}

/** An ed script cannot say that a newline is missing. Returns whether one was. */
function endLastLine(lines: string[]): bool {
  if (lines.length == 0 || hasNewline(lines[lines.length - 1])) return false;
  lines[lines.length - 1] += '\n';
  return true;
}

function print(printer: Printer, before: File, after: File): void {
  const style = printer.settings.style;
  if (style == Style.Normal) printNormal(printer);
  else if (style == Style.Ed) printEd(printer);
  else if (style == Style.Rcs) printRcs(printer);
  else if (style == Style.SideBySide) printSideBySide(printer);
  else if (style == Style.Merged) printMerged(printer);
  else printHunks(printer, before.title, after.title);
}

/** `banner` is the line that comes first when folders are compared. */
export function compareContents(before: File, after: File, settings: Settings, banner: string): i32 {
  const options = settings.options;
  let olds = before.read();
  let news = before.path == '-' && after.path == '-' ? olds : after.read();
  if (!olds || !news) return TROUBLE;
  const names = `${before.name} and ${after.name}`;

  if (!options.has('-a') && (isBinary(olds) || isBinary(news))) {
    if (areEqual(olds, news)) return SAME;
    stdout.line(`${options.has('-q') ? 'Files' : 'Binary files'} ${names} differ`);
    return DIFFERENT;
  }
  if (options.has('--strip-trailing-cr')) {
    olds = olds.map<string>((line) => withoutReturn(line));
    news = news.map<string>((line) => withoutReturn(line));
  }
  const oldLacksNewline = settings.style == Style.Ed && endLastLine(olds);
  const newLacksNewline = settings.style == Style.Ed && endLastLine(news);
  const printer = new Printer(olds, news, findChanges(olds, news, settings), settings);
  const status = printer.changes.every((change) => change.isIgnorable) ? SAME : DIFFERENT;
  if (options.has('-q')) {
    if (status == DIFFERENT) stdout.line(`Files ${names} differ`);
    return status;
  }
  const showsCommonLines = settings.style >= Style.SideBySide && !options.has('--suppress-common-lines');
  if (status != SAME || showsCommonLines) {
    stdout.text(banner);
    print(printer, before, after);
  }
  if (oldLacksNewline) warn(before.name + ': No newline at end of file\n');
  if (newLacksNewline) warn(after.name + ': No newline at end of file\n');
  return oldLacksNewline || newLacksNewline ? TROUBLE : status;
}
