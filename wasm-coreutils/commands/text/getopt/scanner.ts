// The C library's getopt_long, on options that a script declares.

import { Char } from '../../../lib/ascii.ts';
import { byteAt } from '../../../lib/bytes.ts';
import { printError } from '../../../lib/output.ts';

export enum Takes {
  Nothing,
  Value,
  OptionalValue,
}

export class LongOption {
  constructor(
    readonly name: string,
    readonly takes: Takes,
  ) {}
}

export class Word {
  constructor(
    readonly text: string,
    /** Options are printed as they are, and the rest in quotes. */
    readonly isOption: bool,
  ) {}
}

export class Scanner {
  /** The options with their values, then --, then the operands. */
  readonly result: Word[] = [];
  hasFailed: bool = false;
  /** Who complains; null for silence. */
  speaker: string | null = null;
  /** Whether a long option may start with one dash. */
  takesOneDash: bool = false;
  private letters: string = '';

  constructor(
    private readonly words: string[],
    private readonly longOptions: LongOption[],
  ) {}

  private complain(message: string): void {
    this.hasFailed = true;
    if (this.speaker !== null) printError(this.speaker! + ': ' + message + '\n');
  }

  /** `value` is what is attached to the option, if anything. */
  private accept(option: string, takes: Takes, value: string | null, complaint: string): void {
    if (takes == Takes.Value && value === null) {
      if (this.words.length == 0) return this.complain(complaint);
      value = this.words.shift();
    }
    this.result.push(new Word(option, true));
    if (takes != Takes.Nothing) this.result.push(new Word(value !== null ? value : '', false));
  }

  private candidates(name: string): LongOption[] {
    const found: LongOption[] = [];
    for (let index = 0; index < this.longOptions.length; index++) {
      const option = this.longOptions[index];
      if (option.name == name) return [option];
      if (option.name.startsWith(name)) found.push(option);
    }
    return found;
  }

  private scanLong(dashes: string, text: string): void {
    const name = text.split('=')[0];
    const found = this.candidates(name);
    if (found.length == 0) return this.complain("unrecognized option '" + dashes + text + "'");
    if (found.length > 1) {
      let message = "option '" + dashes + text + "' is ambiguous; possibilities:";
      for (let index = 0; index < found.length; index++) message += " '" + dashes + found[index].name + "'";
      return this.complain(message);
    }
    const option = found[0];
    const subject = "option '" + dashes + option.name;
    const value = name != text ? text.substring(name.length + 1) : null;
    if (value !== null && option.takes == Takes.Nothing)
      return this.complain(subject + "' doesn't allow an argument");
    this.accept('--' + option.name, option.takes, value, subject + "' requires an argument");
  }

  private scanShort(word: string): void {
    for (let at = 1; at < word.length; at++) {
      const letter = word.charAt(at);
      const place = letter == ':' || letter == ';' ? -1 : this.letters.indexOf(letter);
      if (place < 0) {
        this.complain("invalid option -- '" + letter + "'");
        continue;
      }
      let takes = Takes.Nothing;
      while (takes < Takes.OptionalValue && byteAt(this.letters, place + 1 + takes) == Char.Colon) takes++;
      const value = at + 1 < word.length ? word.substring(at + 1) : null;
      this.accept('-' + letter, takes, value, "option requires an argument -- '" + letter + "'");
      if (takes != Takes.Nothing) return;
    }
  }

  private isLongWithOneDash(word: string): bool {
    if (!this.takesOneDash) return false;
    if (!this.letters.includes(word.charAt(1))) return true;
    return word.length > 2 && this.candidates(word.substring(1).split('=')[0]).length > 0;
  }

  /** `letters` may start with + (stop at the first operand) or - (keep operands in place), and then : (silence). */
  scan(letters: string): void {
    const stops = letters.startsWith('+');
    const keepsOrder = letters.startsWith('-');
    this.letters = letters.substring(i32(stops || keepsOrder));
    if (this.letters.startsWith(':')) this.speaker = null;
    const operands: Word[] = [];
    let ended = false;
    while (this.words.length > 0) {
      const word = this.words.shift();
      if (ended || word.length < 2 || !word.startsWith('-')) {
        (keepsOrder && !ended ? this.result : operands).push(new Word(word, false));
        ended = ended || stops;
      } else if (word == '--') ended = true;
      else if (word.startsWith('--')) this.scanLong('--', word.substring(2));
      else if (this.isLongWithOneDash(word)) this.scanLong('-', word.substring(1));
      else this.scanShort(word);
    }
    this.result.push(new Word('--', true));
    for (let index = 0; index < operands.length; index++) this.result.push(operands[index]);
  }
}
