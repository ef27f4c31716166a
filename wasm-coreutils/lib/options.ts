// Command lines, parsed as getopt_long does, from the command's own help text.
//
// A line of the help that starts with two to six spaces and a dash declares an option. Its spellings are
// separated by ", " and end at two spaces or the end of the line:
//
//   -n, --lines=NUM       both take a value          -w COLS            a short one with a value
//       --color[=WHEN]    an optional value          -i[SUF], --in[=SUF]  a short one with an optional value
//   -NUM                  a run of digits, which is its value
//
// An option is known by its first spelling, such as '-n' or '--color', however the user wrote it.

import { Char, isDigit } from './ascii.ts';
import { byteAt } from './bytes.ts';
import { dieOfUsage, exit } from './errors.ts';
import { stdout } from './output.ts';
import { args, getenv, programName } from './process.ts';
import { quote } from './quote.ts';

enum Takes {
  Nothing,
  Value,
  OptionalValue,
}

class Spelling {
  constructor(
    readonly text: string,
    /** The option's first spelling. */
    readonly name: string,
    public takes: Takes,
  ) {}
}

export class Option {
  constructor(
    readonly name: string,
    /** Empty if there is none. */
    readonly value: string,
    readonly hasValue: bool,
    /** How many operands came before it. */
    readonly position: i32,
    /** The spelling that was used, in full. */
    readonly written: string = '',
  ) {}
}

export class Options {
  /** In the order of the command line. */
  readonly given: Option[] = [];
  readonly operands: string[] = [];

  /** The last given of these options, whose names are separated by spaces. */
  find(names: string): Option | null {
    for (let index = this.given.length - 1; index >= 0; index--) {
      if (hasWord(names, this.given[index].name)) return this.given[index];
    }
    return null;
  }

  /** Whether any of these was given: `has('-v')`, `has('-A -e -E')`. */
  has(names: string): bool {
    return this.find(names) !== null;
  }

  /** The name of whichever of these rivals came last, or '': `last('-f -i -n')`. */
  last(names: string): string {
    const option = this.find(names);
    return option !== null ? option.name : '';
  }

  /** The value of the option's last use, or `fallback` if it has none. */
  value(name: string, fallback: string = ''): string {
    const option = this.find(name);
    return option !== null && option.hasValue ? option.value : fallback;
  }

  /** The values of all its uses. */
  values(name: string): string[] {
    const values: string[] = [];
    for (let index = 0; index < this.given.length; index++) {
      if (this.given[index].name == name) values.push(this.given[index].value);
    }
    return values;
  }

  /** Dies unless there are from `least` to `most` operands. */
  expectOperands(least: i32, most: i32 = i32.MAX_VALUE): void {
    const count = this.operands.length;
    if (count > most) dieOfUsage('extra operand ' + quote(this.operands[most]));
    if (count >= least) return;
    dieOfUsage(count == 0 ? 'missing operand' : 'missing operand after ' + quote(this.operands[count - 1]));
  }
}

function hasWord(words: string, word: string): bool {
  for (let at = words.indexOf(word); at >= 0; at = words.indexOf(word, at + 1)) {
    if (byteAt(words, at - 1) <= Char.Space && byteAt(words, at + word.length) <= Char.Space) return true;
  }
  return false;
}

function endsSpelling(byte: i32): bool {
  return byte <= Char.Space || byte == Char.Comma || byte == Char.Equals || byte == Char.OpenBracket;
}

/** Adds the spellings of the option that is declared at `at`. */
function readDeclaration(help: string, at: i32, spellings: Spelling[]): void {
  const first = spellings.length;
  while (byteAt(help, at) == Char.Minus) {
    const start = at;
    for (at += 2; !endsSpelling(byteAt(help, at));) at++;
    const text = help.substring(start, at);
    const next = byteAt(help, at);
    let takes = next == Char.OpenBracket ? Takes.OptionalValue : Takes.Nothing;
    if (next == Char.Equals || (next == Char.Space && byteAt(help, at + 1) > Char.Space)) {
      takes = Takes.Value;
      at++;
      for (let index = first; index < spellings.length; index++) {
        if (spellings[index].takes == Takes.Nothing) spellings[index].takes = takes;
      }
    }
    spellings.push(new Spelling(text, spellings.length > first ? spellings[first].name : text, takes));
    while (byteAt(help, at) > Char.Space) at++;
    if (byteAt(help, at - 1) != Char.Comma) return;
    at++;
  }
}

function readSpellings(help: string): Spelling[] {
  const spellings: Spelling[] = [];
  for (let at = 0; at < help.length; at++) {
    if (byteAt(help, at) != Char.Newline) continue;
    let indent = 0;
    while (byteAt(help, at + 1 + indent) == Char.Space) indent++;
    if (indent >= 2 && indent <= 6) readDeclaration(help, at + 1 + indent, spellings);
  }
  readDeclaration('--help', 0, spellings);
  readDeclaration('--version', 0, spellings);
  return spellings;
}

/** Answers --help or --version, and exits. Any other word is left alone. */
export function answerStandardOption(word: string, help: string, status: i32 = 0): void {
  if (word == '--help') stdout.text(help);
  else if (word == '--version') stdout.line(programName + ' (Tidepool coreutils) 1.0');
  else return;
  exit(status);
}

class Parser {
  readonly options: Options = new Options();
  private spellings: Spelling[] | null = null;
  private next: i32 = 0;

  constructor(
    private readonly help: string,
    private readonly words: string[],
  ) {}

  parse(stopAtOperand: bool): void {
    let ended = false;
    while (this.next < this.words.length) {
      const word = this.words[this.next++];
      if (ended || word.length < 2 || byteAt(word, 0) != Char.Minus) {
        this.options.operands.push(word);
        ended = ended || stopAtOperand;
      } else if (word == '--') {
        ended = true;
      } else if (this.options.operands.length > 0 && getenv('POSIXLY_CORRECT') !== null) {
        ended = true;
        this.next--;
      } else {
        if (this.spellings === null) this.spellings = readSpellings(this.help);
        if (byteAt(word, 1) == Char.Minus) this.parseLong(word);
        else this.parseShort(word);
      }
    }
  }

  private add(spelling: Spelling, value: string | null): void {
    answerStandardOption(spelling.name, this.help);
    const position = this.options.operands.length;
    this.options.given.push(
      new Option(spelling.name, value !== null ? value : '', value !== null, position, spelling.text),
    );
  }

  private takeWord(complaint: string): string {
    if (this.next == this.words.length) dieOfUsage(complaint);
    return this.words[this.next++];
  }

  private findExact(text: string): Spelling | null {
    const spellings = this.spellings!;
    for (let index = 0; index < spellings.length; index++) {
      if (spellings[index].text == text) return spellings[index];
    }
    return null;
  }

  private findAbbreviated(prefix: string, word: string): Spelling {
    const spellings = this.spellings!;
    let found: Spelling | null = null;
    let possibilities = '';
    let ambiguous = false;
    for (let index = 0; index < spellings.length; index++) {
      const spelling = spellings[index];
      if (!spelling.text.startsWith(prefix)) continue;
      if (found === null) found = spelling;
      else if (found.name != spelling.name) ambiguous = true;
      else continue;
      possibilities += " '" + spelling.text + "'";
    }
    if (found === null) dieOfUsage("unrecognized option '" + word + "'");
    if (ambiguous) dieOfUsage("option '" + word + "' is ambiguous; possibilities:" + possibilities);
    return found!;
  }

  private parseLong(word: string): void {
    const equals = word.indexOf('=');
    const written = equals < 0 ? word : word.substring(0, equals);
    const exact = this.findExact(written);
    const spelling = exact !== null ? exact : this.findAbbreviated(written, word);
    const subject = "option '" + spelling.text;
    if (equals >= 0) {
      if (spelling.takes == Takes.Nothing) dieOfUsage(subject + "' doesn't allow an argument");
      this.add(spelling, word.substring(equals + 1));
    } else {
      const needsValue = spelling.takes == Takes.Value;
      this.add(spelling, needsValue ? this.takeWord(subject + "' requires an argument") : null);
    }
  }

  private parseShort(word: string): void {
    for (let at = 1; at < word.length;) {
      const start = at++;
      const letter = word.substring(start, at);
      const spelling = this.findExact('-' + letter);
      if (spelling === null) {
        if (!isDigit(byteAt(word, start)) || this.findExact('-NUM') === null) {
          dieOfUsage("invalid option -- '" + letter + "'");
        }
        while (isDigit(byteAt(word, at))) at++;
        this.add(this.findExact('-NUM')!, word.substring(start, at));
      } else if (spelling.takes != Takes.Nothing && at < word.length) {
        return this.add(spelling, word.substring(at));
      } else if (spelling.takes == Takes.Value) {
        this.add(spelling, this.takeWord("option requires an argument -- '" + letter + "'"));
      } else {
        this.add(spelling, null);
      }
    }
  }
}

/** Parses a command line, or dies with the failure status. Options may follow operands, unless `stopAtOperand`. */
export function parseOptions(help: string, words: string[] = args, stopAtOperand: bool = false): Options {
  const parser = new Parser(help, words);
  parser.parse(stopAtOperand);
  return parser.options;
}

/**
 * Matches an option's value, or an abbreviation, against `choices`, and returns the index of its group.
 * Groups of synonyms are separated by spaces: `chooseValue(value, '--color', 'always,yes never,no auto')`.
 */
export function chooseValue(value: string, option: string, choices: string): i32 {
  let found = -1;
  let ambiguous = false;
  let group = 0;
  let listing = '\n  - ';
  for (let start = 0, end = 0; start < choices.length; start = ++end) {
    while (!endsSpelling(byteAt(choices, end))) end++;
    const choice = choices.substring(start, end);
    if (choice == value) return group;
    if (choice.startsWith(value)) {
      ambiguous = ambiguous || (found >= 0 && found != group);
      found = group;
    }
    listing += quote(choice);
    if (byteAt(choices, end) == Char.Comma) listing += ', ';
    if (byteAt(choices, end) != Char.Space) continue;
    listing += '\n  - ';
    group++;
  }
  if (found < 0 || ambiguous) {
    const problem = (ambiguous ? 'ambiguous' : 'invalid') + ' argument ' + quote(value);
    dieOfUsage(problem + ' for ' + quote(option) + '\nValid arguments are:' + listing, 1);
  }
  return found;
}
