import { Char } from '../../../lib/ascii.ts';
import { stdout } from '../../../lib/output.ts';
import { Regex } from '../../../lib/regex/regex.ts';
import { charLength, decodeChar, decodeUtf8, isAscii, isUtf8Locale } from '../../../lib/utf8.ts';
import { Binary, Settings } from './settings.ts';

function isValidText(start: usize, end: usize): bool {
  if (isAscii(start, end) || !isUtf8Locale()) return true;
  for (let at = start; at < end; at += charLength) if (decodeUtf8(at, end) < 0) return false;
  return true;
}

/** Prints lines with their prefixes and colours. */
export class Printer {
  name: string = '';
  showsName: bool = false;
  numberWidth: i32 = 0;
  /** Whether a line was held back because it is not text in this locale. */
  sawBadText: bool = false;
  // The line that is being printed.
  private number: i64 = 0;
  private mark: string = ':';

  constructor(
    private readonly settings: Settings,
    private readonly regex: Regex,
  ) {}

  /** Prints the file's name and then `mark`, or NUL under -Z. */
  printName(mark: string): void {
    const palette = this.settings.palette;
    palette.paint(palette.fileName, this.name);
    if (this.settings.nulAfterName) stdout.byte(0);
    else palette.paint(mark == '\n' ? '' : palette.separator, mark);
  }

  printSeparator(): void {
    const separator = this.settings.separator;
    if (separator === null) return;
    this.settings.palette.paint(this.settings.palette.separator, separator);
    stdout.byte(Char.Newline);
  }

  printLine(start: usize, end: usize, number: i64, offset: i64, isSelected: bool): void {
    const settings = this.settings;
    const palette = settings.palette;
    this.number = number;
    this.mark = isSelected ? ':' : '-';
    if (!settings.onlyMatching && !this.printHead(start, end, offset)) return;
    const lineColour = isSelected ? palette.selectedLine : palette.contextLine;
    const matchColour = isSelected ? palette.selectedMatch : palette.contextMatch;
    let rest = start;
    if (isSelected != settings.invert && (settings.onlyMatching || matchColour.length > 0)) {
      rest = this.printMatches(start, end, offset, lineColour, matchColour);
    }
    if (settings.onlyMatching) return;
    const colouredEnd = end - usize(end > rest && load<u8>(end - 1) == Char.Return);
    if (lineColour.length > 0 && rest < colouredEnd) {
      palette.begin(lineColour);
      stdout.range(rest, colouredEnd);
      palette.end(lineColour);
      rest = colouredEnd;
    }
    stdout.range(rest, end);
    stdout.byte(settings.delimiter);
  }

  /** Returns the end of the last match. */
  private printMatches(start: usize, end: usize, offset: i64, lineColour: string, colour: string): usize {
    const settings = this.settings;
    const regex = this.regex;
    const length = <i32>(end - start);
    let rest = start;
    for (let from = 0; from < length && regex.find(start, length, from);) {
      from = regex.end;
      if (regex.start == regex.end) {
        decodeChar(start + from, end);
        from += charLength;
        continue;
      }
      if (!settings.onlyMatching) {
        settings.palette.begin(lineColour);
        stdout.range(rest, start + regex.start);
      } else if (!this.printHead(start + regex.start, start + regex.end, offset + regex.start)) break;
      rest = start + regex.end;
      settings.palette.begin(colour);
      stdout.range(start + regex.start, rest);
      settings.palette.end(colour);
      if (settings.onlyMatching) stdout.byte(settings.delimiter);
    }
    return rest;
  }

  /** Prints what goes before a piece of text. False if that text must not be shown. */
  private printHead(start: usize, end: usize, offset: i64): bool {
    const settings = this.settings;
    if (settings.binary != Binary.AsText && !isValidText(start, end)) {
      this.sawBadText = true;
      return false;
    }
    const lengthBefore = stdout.length;
    if (this.showsName) this.printName(this.mark);
    if (settings.lineNumbers) this.printNumber(this.number, settings.palette.lineNumber);
    if (settings.byteOffsets) this.printNumber(offset, settings.palette.byteOffset);
    if (settings.initialTab && stdout.length > lengthBefore && start < end) stdout.byte(Char.Tab);
    return true;
  }

  private printNumber(value: i64, colour: string): void {
    const palette = this.settings.palette;
    palette.begin(colour);
    stdout.integer(value, this.numberWidth);
    palette.end(colour);
    palette.paint(palette.separator, this.mark);
  }
}
