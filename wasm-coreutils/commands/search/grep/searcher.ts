// Searches one input, a buffer of whole lines at a time. It jumps from one matching line to the next,
// and looks at the lines between only to count them or to keep them as context.

import { Char } from '../../../lib/ascii.ts';
import { afterLastByte, ByteBuffer, countByte, decimal, findByte } from '../../../lib/bytes.ts';
import { exit, warn } from '../../../lib/errors.ts';
import { Input } from '../../../lib/input.ts';
import { stdout } from '../../../lib/output.ts';
import { Regex } from '../../../lib/regex/regex.ts';
import { fstat } from '../../../lib/stat.ts';
import { Printer } from './printer.ts';
import { Binary, Report, Settings } from './settings.ts';

export class Searcher {
  hasSelected: bool = false;
  private readonly printer: Printer;
  private readonly delimiter: i32;
  private count: i64 = 0;
  /** No more lines of this input will be selected. */
  private isFinished: bool = false;
  private isBinary: bool = false;
  private countBeforeBinary: i64 = 0;
  private printsLines: bool = false;
  // The number and offset of the next line, kept up only while lines are printed.
  private lineNumber: i64 = 1;
  private offset: i64 = 0;
  /** The latest lines that were not printed, as many as may yet be wanted as context. */
  private readonly recent: ByteBuffer = new ByteBuffer();
  private recentCount: i32 = 0;
  private contextOwed: i32 = 0;
  private hasPrinted: bool = false;
  /** The offset after the last line printed from this input, or -1. */
  private printedTo: i64 = -1;

  constructor(
    private readonly settings: Settings,
    private readonly regex: Regex,
  ) {
    this.printer = new Printer(settings, regex);
    this.delimiter = settings.delimiter;
  }

  search(input: Input, name: string, showsName: bool): void {
    const settings = this.settings;
    this.begin(input, name, showsName);
    while ((!this.isFinished || this.contextOwed > 0) && input.nextLines()) {
      if (
        settings.binary != Binary.AsText &&
        this.delimiter != 0 &&
        this.breakAtNuls(input.start, input.end)
      ) {
        if (settings.binary == Binary.NeverMatches) {
          this.count = 0;
          break;
        }
        if (!this.isBinary) this.countBeforeBinary = this.count;
        this.isBinary = true;
        this.printsLines = false;
        this.contextOwed = 0;
      }
      const rest = this.searchLines(input.start, input.end);
      this.passOver(rest, input.end);
      if (this.count < settings.maxCount || this.contextOwed > 0) continue;
      input.putBack(rest);
      input.giveBack();
    }
  }

  private begin(input: Input, name: string, showsName: bool): void {
    input.delimiter = this.delimiter;
    this.printer.name = name;
    this.printer.showsName = showsName;
    this.printer.sawBadText = this.isBinary = false;
    this.count = this.offset = 0;
    this.lineNumber = 1;
    this.printedTo = -1;
    this.recent.length = this.recentCount = this.contextOwed = 0;
    this.isFinished = this.settings.maxCount == 0;
    this.printsLines = this.settings.report == Report.Lines;
    if (!this.settings.initialTab) return;
    const status = fstat(input.fd);
    const largest =
      status !== null && status.isFile ? status.size + i64(this.settings.lineNumbers) : i64.MAX_VALUE;
    this.printer.numberWidth = decimal(largest).length;
  }

  /** Prints what is due at the end of the input that was last searched. */
  report(): void {
    const hidLines = this.printer.sawBadText || (this.isBinary && this.count > this.countBeforeBinary);
    const report = this.settings.report;
    if (this.count > 0) this.hasSelected = true;
    if (report == Report.Count) {
      if (this.printer.showsName) this.printer.printName(':');
      stdout.line(decimal(this.count));
    } else if (report == (this.count > 0 ? Report.NameIfAny : Report.NameIfNone))
      this.printer.printName('\n');
    else if (report == Report.Lines && hidLines && this.settings.binary == Binary.Announce) {
      warn(this.printer.name + ': binary file matches');
    }
  }

  /** In a binary file a NUL ends a line too. Tells whether there was one. */
  private breakAtNuls(start: usize, end: usize): bool {
    const first = findByte(start, end, 0);
    for (let at = first; at < end; at = findByte(at + 1, end, 0)) store<u8>(at, Char.Newline);
    return first < end;
  }

  /** Returns the address after the last line that it dealt with. */
  private searchLines(start: usize, end: usize): usize {
    let at = start;
    while (at < end && !this.isFinished) {
      const match = this.nextMatchingLine(at, end);
      if (this.settings.invert) {
        while (at < match && !this.isFinished) at = this.select(at, end);
        if (match == end || this.isFinished) break;
        at = this.afterLine(match, end);
        this.passOver(match, at);
      } else {
        this.passOver(at, match);
        at = match < end ? this.select(match, end) : end;
      }
    }
    return at;
  }

  private afterLine(at: usize, end: usize): usize {
    return min(findByte(at, end, this.delimiter) + 1, end);
  }

  private nextMatchingLine(at: usize, end: usize): usize {
    const regex = this.regex;
    while (at < end) {
      const candidate = regex.candidate(at, end);
      if (candidate == 0) break;
      const lineStart = afterLastByte(at, candidate, this.delimiter);
      const lineEnd = findByte(candidate, end, this.delimiter);
      if (regex.confirm(lineStart, <i32>(lineEnd - lineStart))) return lineStart;
      at = lineEnd + 1;
    }
    return end;
  }

  /** Takes the line at `start` as selected, and returns the address after it. */
  private select(start: usize, end: usize): usize {
    const settings = this.settings;
    if (settings.report == Report.Nothing) exit(0);
    const needsOnlyOne = !this.printsLines && settings.report != Report.Count;
    this.isFinished = ++this.count == settings.maxCount || needsOnlyOne;
    if (!this.printsLines) return this.afterLine(start, end);
    this.offset -= this.recent.length;
    this.lineNumber -= this.recentCount;
    if (this.hasPrinted && this.offset != this.printedTo) this.printer.printSeparator();
    for (let at = this.recent.start; at < this.recent.end;) at = this.print(at, this.recent.end, false);
    this.recent.length = this.recentCount = 0;
    this.hasPrinted = true;
    this.contextOwed = settings.after;
    return this.print(start, end, true);
  }

  private print(start: usize, end: usize, isSelected: bool): usize {
    const lineEnd = findByte(start, end, this.delimiter);
    this.printer.printLine(start, lineEnd, this.lineNumber++, this.offset, isSelected);
    this.offset += <i64>(lineEnd + 1 - start);
    this.printedTo = this.offset;
    return min(lineEnd + 1, end);
  }

  /** Goes past lines that are not selected. */
  private passOver(start: usize, end: usize): void {
    if (!this.printsLines) return;
    for (; this.contextOwed > 0 && start < end; this.contextOwed--) start = this.print(start, end, false);
    this.offset += <i64>(end - start);
    if (this.settings.lineNumbers) this.lineNumber += countByte(start, end, this.delimiter);
    if (this.settings.before > 0) this.remember(start, end);
  }

  private remember(start: usize, end: usize): void {
    const recent = this.recent;
    let first = end;
    for (let count = 0; count < this.settings.before && first > start; count++) {
      first = afterLastByte(start, first - 1, this.delimiter);
      this.recentCount++;
    }
    recent.range(first, end);
    let kept = recent.start;
    for (; this.recentCount > this.settings.before; this.recentCount--)
      kept = this.afterLine(kept, recent.end);
    recent.discard(<i32>(kept - recent.start));
  }
}
