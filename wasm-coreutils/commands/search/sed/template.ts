import { Char, code, isDigit } from '../../../lib/ascii.ts';
import { ByteBuffer, byteAt, decimal } from '../../../lib/bytes.ts';
import { changeCase } from '../../../lib/regex/characters.ts';
import { Regex } from '../../../lib/regex/regex.ts';
import { charLength, decodeChar, encodeUtf8 } from '../../../lib/utf8.ts';

/** The letters after a backslash that change case. */
enum Case {
  Same = 0x45,
  Lower = 0x4c,
  Upper = 0x55,
  LowerNext = 0x6c,
  UpperNext = 0x75,
}

/** A change of case, if any; then literal text; then a group, if any. */
class Part {
  change: i32 = 0;
  readonly literal: ByteBuffer = new ByteBuffer();
  group: i32 = -1;
}

function addInCase(target: ByteBuffer, at: usize, end: usize, toUpper: bool): usize {
  const char = decodeChar(at, end);
  const size = charLength;
  if (char < 0) target.bytes(at, size);
  else encodeUtf8(target, changeCase(char, toUpper, true));
  return at + size;
}

export function invalidReference(group: i32): string {
  return 'invalid reference \\' + decimal(group) + " on `s' command's RHS";
}

/** The right side of an s command. */
export class Template {
  highestGroup: i32 = 0;
  private readonly parts: Part[] = [new Part()];
  // While expanding: the case of all that follows, and of the next character.
  private lasting: Case = Case.Same;
  private passing: Case = Case.Same;

  constructor(text: string, changesCase: bool) {
    for (let at = 0; at < text.length; at++) {
      const isEscaped = byteAt(text, at) == Char.Backslash && at + 1 < text.length;
      if (isEscaped) at++;
      const byte = byteAt(text, at);
      const part = this.parts[this.parts.length - 1];
      if (isEscaped ? isDigit(byte) : byte == code('&')) {
        part.group = isEscaped ? byte - Char.Zero : 0;
        this.highestGroup = max(this.highestGroup, part.group);
        this.parts.push(new Part());
      } else if (isEscaped && changesCase && 'ELUlu'.includes(String.fromCharCode(byte))) {
        const next = new Part();
        next.change = byte;
        this.parts.push(next);
      } else part.literal.byte(byte);
    }
  }

  /** Adds the replacement for the match that `regex` has just found in `text`. */
  expand(target: ByteBuffer, regex: Regex, text: usize): void {
    if (this.highestGroup > 0) regex.capture();
    this.lasting = this.passing = Case.Same;
    for (let index = 0, count = this.parts.length; index < count; index++) {
      const part = unchecked(this.parts[index]);
      if (part.change >= Case.LowerNext) this.passing = part.change;
      else if (part.change != 0) this.lasting = part.change;
      this.add(target, part.literal.start, part.literal.end);
      const start = part.group < 0 ? -1 : regex.groupStart(part.group);
      if (start >= 0) this.add(target, text + start, text + regex.groupEnd(part.group));
    }
  }

  private add(target: ByteBuffer, at: usize, end: usize): void {
    if (at >= end) return;
    if (this.passing != Case.Same) at = addInCase(target, at, end, this.passing == Case.UpperNext);
    this.passing = Case.Same;
    if (this.lasting == Case.Same) target.range(at, end);
    else while (at < end) at = addInCase(target, at, end, this.lasting == Case.Upper);
  }
}
