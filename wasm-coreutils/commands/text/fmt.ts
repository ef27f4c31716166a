import { Char, isAlnum, isBlank, isDigit, isSpace } from '../../lib/ascii.ts';
import { byteAt } from '../../lib/bytes.ts';
import { dieOfUsage, fail, withReason } from '../../lib/errors.ts';
import { Input, openInput } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { args } from '../../lib/process.ts';
import { isOneOf, quoteName } from '../../lib/quote.ts';
import { sizeOrDie } from '../../lib/sizes.ts';
import { cheapestCut, Layout, Word } from './fmt/breaks.ts';

const HELP = `Usage: fmt [-WIDTH] [OPTION]... [FILE]...
Fill the paragraphs of the FILEs. No FILE, or -, means standard input.

  -c, --crown-margin      keep the indents of a paragraph's first two lines
  -t, --tagged-paragraph  the same, but the two must differ
  -p, --prefix=STRING     fill only the lines that start with STRING, and keep it on each
  -s, --split-only        break long lines, but join no short ones
  -u, --uniform-spacing   put one space between words, and two after a sentence
  -w, --width=WIDTH       the widest line (default 75)
  -g, --goal=WIDTH        the width to aim for (default 93% of the widest)
  -NUM                    as the first argument, the same as -w NUM
`;

const MAX_WIDTH = 2500;
/** A longer paragraph is laid out in parts. */
const MAX_WORDS = 998;
const MAX_BYTES = 5000;
const TAB = 8;
const TAGGED_INDENT = 3;

const layout: Layout = new Layout();
/** One of -s, -c and -t, or empty. */
let mode = '';
let isUniform = false;
/** Without the spaces around it, which only set the least columns before it and from its start to the text. */
let prefix = '';
let prefixLead = 0;
let prefixSpan = 0;

class Filler {
  /** The line being read, the offset reached in it, and the column of that. */
  private line: string = '';
  private at: i32 = 0;
  private column: i32 = 0;
  private hasLine: bool = false;
  private linePrefixColumn: i32 = 0;
  private paragraphPrefixColumn: i32 = 0;
  private hasSeenTab: bool = false;
  private words: Word[] = [];
  private heldBytes: i32 = 0;

  constructor(private readonly input: Input) {}

  run(): void {
    layout.otherIndent = 0;
    for (this.nextLine(); this.hasLine;) {
      if (this.isText() && this.linePrefixColumn >= prefixLead) {
        this.fillParagraph();
      } else {
        this.copyLine();
        this.nextLine();
      }
    }
  }

  private skipBlanks(): void {
    for (; isBlank(byteAt(this.line, this.at)); this.at++) {
      const isTab = byteAt(this.line, this.at) == Char.Tab;
      if (isTab) this.hasSeenTab = true;
      this.column += isTab ? TAB - (this.column % TAB) : 1;
    }
  }

  /** Moves to the text of the next line, past as much of the prefix as it has. */
  private nextLine(): void {
    this.hasLine = this.input.nextLine();
    this.line = this.input.text();
    this.at = this.column = 0;
    this.skipBlanks();
    this.linePrefixColumn = prefix == '' ? min(prefixLead, this.column) : this.column;
    for (let index = 0; index < prefix.length; index++, this.at++, this.column++) {
      if (byteAt(this.line, this.at) != byteAt(prefix, index)) return;
    }
    this.skipBlanks();
  }

  private isText(): bool {
    return this.at < this.line.length && this.column >= this.linePrefixColumn + prefixSpan;
  }

  private continuesParagraph(): bool {
    return this.isText() && this.linePrefixColumn == this.paragraphPrefixColumn;
  }

  /** Returns the column reached. */
  private printSpace(from: i32, to: i32): i32 {
    const lastStop = to - (to % TAB);
    if (this.hasSeenTab && from + 1 < lastStop) {
      stdout.repeat(Char.Tab, lastStop / TAB - from / TAB);
      from = lastStop;
    }
    stdout.repeat(Char.Space, to - from);
    return max(from, to);
  }

  private copyLine(): void {
    const hasRest = this.at < this.line.length;
    const matched = prefix.substring(0, this.column - this.linePrefixColumn);
    const hasStart = hasRest || this.column > this.linePrefixColumn;
    if (hasStart) this.printSpace(0, this.linePrefixColumn);
    stdout.text(matched);
    if (hasRest) this.printSpace(this.linePrefixColumn + matched.length, this.column);
    stdout.text(this.line.substring(this.at));
    if (this.input.terminated || (hasStart && !hasRest && matched == prefix)) stdout.byte(Char.Newline);
  }

  private chooseOtherIndent(continues: bool): void {
    const first = layout.firstIndent;
    if (mode != '-t') layout.otherIndent = mode == '-c' && continues ? this.column : first;
    else if (continues && this.column != first) layout.otherIndent = this.column;
    else if (layout.otherIndent == first) layout.otherIndent = first == 0 ? TAGGED_INDENT : 0;
  }

  private fillParagraph(): void {
    this.paragraphPrefixColumn = this.linePrefixColumn;
    layout.firstIndent = this.column;
    layout.lastWidth = 0;
    this.takeWords();
    this.chooseOtherIndent(this.continuesParagraph());
    while (mode != '-s' && this.continuesParagraph() && this.column == layout.otherIndent) this.takeWords();
    const last = this.words[this.words.length - 1];
    last.endsInPeriod = last.endsSentence = true;
    layout.chooseBreaks(this.words);
    this.printUpTo(this.words.length);
  }

  private takeWords(): void {
    while (this.at < this.line.length) {
      const word = this.takeWord();
      const isFull = this.words.length == MAX_WORDS || this.heldBytes + word.text.length > MAX_BYTES;
      if (isFull && this.words.length > 0) {
        this.chooseOtherIndent(true);
        layout.chooseBreaks(this.words);
        this.printUpTo(cheapestCut(this.words));
        pace(MAX_BYTES);
      }
      this.words.push(word);
      this.heldBytes += word.text.length;
    }
    this.nextLine();
  }

  private takeWord(): Word {
    const line = this.line;
    const start = this.at++;
    while (this.at < line.length && !isSpace(byteAt(line, this.at))) this.at++;
    const word = new Word(line.substring(start, this.at));
    let last = this.at - 1;
    const final = byteAt(line, last);
    word.opensBracket = isOneOf(byteAt(line, start), '([\'`"');
    word.endsInPunctuation = final > Char.Space && final < Char.Delete && !isAlnum(final);
    while (last > start && isOneOf(byteAt(line, last), ')]\'"')) last--;
    word.endsInPeriod = isOneOf(byteAt(line, last), '.?!');
    const end = (this.column += word.text.length);
    this.skipBlanks();
    const endsLine = this.at == line.length;
    word.space = this.column - end;
    word.endsSentence = word.endsInPeriod && (endsLine || word.space > 1);
    if (endsLine || isUniform) word.space = word.endsSentence ? 2 : 1;
    return word;
  }

  private printUpTo(end: i32): void {
    const words = this.words;
    for (let index = 0; index < end;) {
      let column = this.printSpace(0, this.paragraphPrefixColumn) + prefix.length;
      stdout.text(prefix);
      column = this.printSpace(column, index == 0 ? layout.firstIndent : layout.otherIndent);
      for (const next = words[index].nextLine; index < next; index++) {
        const word = words[index];
        stdout.text(word.text);
        column += word.text.length;
        this.heldBytes -= word.text.length;
        if (index + 1 < next) column = this.printSpace(column, column + word.space);
      }
      layout.lastWidth = column;
      stdout.byte(Char.Newline);
    }
    this.words = words.slice(end);
  }
}

function setPrefix(text: string): void {
  while (byteAt(text, prefixLead) == Char.Space) prefixLead++;
  let end = text.length;
  while (end > prefixLead && byteAt(text, end - 1) == Char.Space) end--;
  prefix = text.substring(prefixLead, end);
  prefixSpan = text.length - prefixLead;
}

export function main(): i32 {
  if (args.length > 0 && byteAt(args[0], 0) == Char.Minus && isDigit(byteAt(args[0], 1)))
    args[0] = '-w' + args[0].substring(1);
  const options = parseOptions(HELP);
  if (options.has('-NUM')) {
    const advice = '; -WIDTH is recognized only when it is the first\noption; use -w N instead';
    dieOfUsage('invalid option -- ' + options.value('-NUM').substring(0, 1) + advice);
  }
  mode = options.has('-s') ? '-s' : options.has('-c') ? '-c' : options.last('-t');
  isUniform = options.has('-u');
  setPrefix(options.value('-p'));
  layout.width = <i32>sizeOrDie(options.value('-w', '75'), 'invalid width', '', 0, MAX_WIDTH);
  layout.goal = (layout.width * 187) / 200;
  if (options.has('-g')) {
    layout.goal = <i32>sizeOrDie(options.value('-g'), 'invalid width', '', 0, layout.width);
    if (!options.has('-w')) layout.width = layout.goal + 10;
  }
  const names = options.operands;
  if (names.length == 0) names.push('-');
  for (let index = 0; index < names.length; index++) {
    const input = openInput(names[index]);
    if (input !== null) new Filler(input).run();
    if (input === null) fail(withReason('cannot open ' + quoteName(names[index]) + ' for reading'));
    else if (!input.close()) fail('read error');
  }
  return 0;
}
