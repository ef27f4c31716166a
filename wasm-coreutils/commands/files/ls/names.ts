// How a name is printed: quoted, coloured, linked and marked.

import { isAlnum } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer } from '../../../lib/bytes.ts';
import { canonicalPath, MustExist } from '../../../lib/canonical.ts';
import { stdout } from '../../../lib/output.ts';
import { isOneOf } from '../../../lib/quote.ts';
import { hideControls, quoteInStyle, Quoting } from '../../../lib/quoting-styles.ts';
import { FileType, Stat } from '../../../lib/stat.ts';
import { Entry } from './entry.ts';
import { loadPalette, Palette } from '../shared/palette.ts';
import { Layout, Marks, NO_LIMIT, Settings } from './settings.ts';

function percentEncode(path: string): string {
  const encoded = new ByteBuffer();
  for (let at = 0; at < path.length; at++) {
    const byte = byteAt(path, at);
    if (isAlnum(byte) || isOneOf(byte, '/~-._')) encoded.byte(byte);
    else encoded.text('%' + '0123456789abcdef'.charAt(byte >> 4) + '0123456789abcdef'.charAt(byte & 15));
  }
  return encoded.toString();
}

export class Names {
  readonly palette: Palette | null;
  /** Whether names without quotes get a space, to line up with the quoted ones around them. */
  private indents: bool = false;

  constructor(private readonly settings: Settings) {
    this.palette = settings.colours ? loadPalette() : null;
  }

  quoted(name: string, isHeading: bool = false): string {
    const style = this.settings.quoting;
    const marks = this.settings.marks;
    let special = marks == Marks.FileType ? '*=>@|' : marks == Marks.Classify ? '=>@|' : '';
    if (isHeading) special = ':';
    if (style == Quoting.Escape && !isHeading) special += ' ';
    const quoted = quoteInStyle(name, style, special);
    return this.settings.hidesControls ? hideControls(quoted) : quoted;
  }

  /** Call this for each group of entries that is printed together. */
  align(entries: Entry[]): void {
    const settings = this.settings;
    const inColumns =
      (settings.layout == Layout.Down || settings.layout == Layout.Across) && settings.width != NO_LIMIT;
    const style = settings.quoting;
    const varies = style == Quoting.Shell || style == Quoting.ShellEscape || style == Quoting.CMaybe;
    this.indents = false;
    if (!varies || !(inColumns || settings.layout == Layout.Long)) return;
    for (let index = 0; index < entries.length; index++)
      this.indents = this.indents || isQuoted(entries[index]);
  }

  indent(entry: Entry): string {
    return this.indents && !isQuoted(entry) ? ' ' : '';
  }

  mark(status: Stat | null): string {
    const marks = this.settings.marks;
    if (status === null || marks == Marks.None) return '';
    if (status.isDirectory) return '/';
    if (status.isFile) return marks == Marks.Classify && status.mode & 0o111 ? '*' : '';
    if (marks == Marks.Slash) return '';
    return status.isSymlink ? '@' : status.type == FileType.Fifo ? '|' : '';
  }

  linked(text: string, path: string): string {
    if (!this.settings.hyperlinks) return text;
    return (
      '\x1b]8;;file://tidepool' +
      percentEncode(canonicalPath(path, MustExist.None)!) +
      '\x07' +
      text +
      '\x1b]8;;\x07'
    );
  }

  print(entry: Entry): void {
    const text = this.linked(entry.shown, entry.path);
    const palette = this.palette;
    if (palette === null || entry.status === null) return stdout.text(text);
    let kind = palette.kindOf(entry.status!);
    if (kind == 'ln' && entry.target === null && (palette.has('or') || palette.coloursLinksAsTargets))
      kind = 'or';
    if (kind == 'ln' && palette.coloursLinksAsTargets) kind = palette.kindOf(entry.target!);
    palette.paint(text, entry.name, kind);
  }

  printTarget(entry: Entry, linkText: string): void {
    const text = this.linked(this.quoted(linkText), entry.path);
    const palette = this.palette;
    const target = entry.target;
    // As in GNU's, a target only has a colour if something else made ls look at it.
    const isKnown =
      palette !== null && (palette.has('or') || palette.has('mi') || this.settings.marks >= Marks.FileType);
    if (!isKnown) stdout.text(text);
    else
      palette!.paint(
        text,
        linkText,
        target !== null ? palette!.kindOf(target) : palette!.has('mi') ? 'mi' : 'or',
      );
    if (this.settings.marks >= Marks.FileType) stdout.text(this.mark(target));
  }
}

function isQuoted(entry: Entry): bool {
  return entry.shown.length != entry.name.length && isOneOf(byteAt(entry.shown, 0), '\'"');
}
