import { stdout } from '../../../lib/output.ts';
import { warn } from '../../../lib/errors.ts';
import { getenv } from '../../../lib/process.ts';

/** The terminal's codes for each part of the output. An empty one leaves that part plain. */
export class Palette {
  selectedMatch: string = '';
  contextMatch: string = '';
  selectedLine: string = '';
  contextLine: string = '';
  fileName: string = '';
  lineNumber: string = '';
  byteOffset: string = '';
  separator: string = '';
  private erase: string = '\x1b[K';

  static fromEnvironment(isInverted: bool): Palette {
    const palette = new Palette();
    palette.read('mt=01;31:fn=35:ln=32:bn=32:se=36', isInverted);
    const old = getenv('GREP_COLOR');
    if (old !== null && old != '') palette.selectedMatch = palette.contextMatch = old;
    const chosen = getenv('GREP_COLORS');
    if (chosen !== null) palette.read(chosen, isInverted);
    if (old !== null && (palette.selectedMatch === old || palette.contextMatch === old)) {
      warn("warning: GREP_COLOR='" + old + "' is deprecated; use GREP_COLORS='mt=" + old + "'");
    }
    return palette;
  }

  private read(settings: string, isInverted: bool): void {
    const items = settings.split(':');
    for (let index = 0; index < items.length; index++) {
      const name = items[index].substring(0, 2);
      const value = items[index].substring(3);
      if (name == 'ms' || name == 'mt') this.selectedMatch = value;
      if (name == 'mc' || name == 'mt') this.contextMatch = value;
      else if (name == 'sl') this.selectedLine = value;
      else if (name == 'cx') this.contextLine = value;
      else if (name == 'fn') this.fileName = value;
      else if (name == 'ln') this.lineNumber = value;
      else if (name == 'bn') this.byteOffset = value;
      else if (name == 'se') this.separator = value;
      else if (name == 'ne') this.erase = '';
    }
    if (!isInverted || !items.includes('rv')) return;
    const selected = this.selectedLine;
    this.selectedLine = this.contextLine;
    this.contextLine = selected;
  }

  begin(colour: string): void {
    if (colour.length > 0) stdout.text('\x1b[' + colour + 'm' + this.erase);
  }

  end(colour: string): void {
    if (colour.length > 0) stdout.text('\x1b[m' + this.erase);
  }

  paint(colour: string, text: string): void {
    this.begin(colour);
    stdout.text(text);
    this.end(colour);
  }
}
