// The colours of names, from LS_COLORS.

import { Char, code, controlFor, digitValue, toLower } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer } from '../../../lib/bytes.ts';
import { isTerminal } from '../../../lib/descriptors.ts';
import { warn } from '../../../lib/errors.ts';
import { stdout } from '../../../lib/output.ts';
import { getenv } from '../../../lib/process.ts';
import { FileType, Stat } from '../../../lib/stat.ts';

const DEFAULTS =
  'lc=\x1b[:rc=m:rs=0:di=01;34:ln=01;36:pi=33:so=01;35:bd=01;33:cd=01;33:ex=01;32:su=37;41:sg=30;43:st=37;44:ow=34;42:tw=30;42';

function unescape(text: string): string {
  const bytes = new ByteBuffer();
  for (let at = 0; at < text.length;) {
    let byte = byteAt(text, at++);
    if (byte == Char.Caret) {
      byte = byteAt(text, at++) ^ 0x40;
    } else if (byte == Char.Backslash && digitValue(byteAt(text, at)) < 8) {
      for (byte = 0; digitValue(byteAt(text, at)) < 8;) byte = byte * 8 + digitValue(byteAt(text, at++));
    } else if (byte == Char.Backslash) {
      const letter = byteAt(text, at++);
      byte = letter == code('e') ? Char.Escape : letter == code('_') ? Char.Space : controlFor(letter);
      if (byte < 0) byte = letter;
    }
    bytes.byte(byte);
  }
  return bytes.toString();
}

function endsWithIgnoringCase(name: string, suffix: string): bool {
  for (let back = 1; back <= suffix.length; back++) {
    if (toLower(byteAt(name, name.length - back)) != toLower(byteAt(suffix, suffix.length - back)))
      return false;
  }
  return true;
}

export class Palette {
  /** Later entries win. A key is two letters for a kind of file, or * and a suffix. */
  private keys: string[] = [];
  private values: string[] = [];
  private hasStarted: bool = false;

  add(list: string): bool {
    const items = list.split(':');
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      const equals = item.indexOf('=');
      if (item == '') continue;
      if (item.startsWith('*') ? equals < 0 : equals != 2) return false;
      this.keys.push(item.substring(0, equals));
      this.values.push(unescape(item.substring(equals + 1)));
    }
    return true;
  }

  private get(key: string): string {
    const index = this.keys.lastIndexOf(key);
    return index < 0 ? '' : this.values[index];
  }

  has(key: string): bool {
    return !'00'.startsWith(this.get(key));
  }

  get coloursLinksAsTargets(): bool {
    return this.get('ln') == 'target';
  }

  kindOf(status: Stat): string {
    const mode = status.mode;
    if (status.isDirectory) {
      if ((mode & 0o1002) == 0o1002 && this.has('tw')) return 'tw';
      if (mode & 0o2 && this.has('ow')) return 'ow';
      return mode & 0o1000 && this.has('st') ? 'st' : 'di';
    }
    if (!status.isFile) return status.isSymlink ? 'ln' : status.type == FileType.Fifo ? 'pi' : 'cd';
    if (mode & 0o4000 && this.has('su')) return 'su';
    if (mode & 0o2000 && this.has('sg')) return 'sg';
    if (mode & 0o111 && this.has('ex')) return 'ex';
    return status.links > 1 && this.has('mh') ? 'mh' : 'fi';
  }

  private sequence(colour: string): string {
    return this.get('lc') + colour + this.get('rc');
  }

  private reset(): void {
    stdout.text(this.get('ec') != '' ? this.get('ec') : this.sequence(this.get('rs')));
    this.hasStarted = true;
  }

  paint(text: string, name: string, kind: string): void {
    let colour = this.get(kind);
    for (let index = 0; kind == 'fi' && index < this.keys.length; index++) {
      const key = this.keys[index];
      if (key.startsWith('*') && endsWithIgnoringCase(name, key.substring(1))) colour = this.values[index];
    }
    if (colour == '') return stdout.text(text);
    if (!this.hasStarted) this.reset();
    stdout.text(this.sequence(colour) + text);
    this.reset();
  }
}

/** Null if there is to be no colour after all. */
export function loadPalette(): Palette | null {
  const palette = new Palette();
  palette.add(DEFAULTS);
  const list = getenv('LS_COLORS');
  if (list === null || list == '') {
    const terminal = getenv('TERM');
    const isCapable = terminal !== null ? terminal != '' && terminal != 'dumb' : isTerminal(1);
    return isCapable || getenv('COLORTERM') !== null ? palette : null;
  }
  if (palette.add(list)) return palette;
  warn('unparsable value for LS_COLORS environment variable');
  return null;
}
