// Reads the POSIX dialects, with GNU's extensions and its answers where POSIX gives none.

import { controlFor } from '../ascii.ts';
import { Assertion } from './assertions.ts';
import { CharSet } from './char-set.ts';
import { CharClass, WORD_CLASSES, STRAY_BYTE, classNamed } from './characters.ts';
import { Kind, Node, Pattern, UNBOUNDED } from './pattern.ts';
import { END, Scanner } from './scanner.ts';
import { MAX_NESTING, MAX_REPEAT, Syntax, TOO_BIG } from './syntax.ts';

export const BARE_CLASS = 'character class syntax is [[:space:]], not [:space:]';
const UNMATCHED_BRACKET = 'Unmatched [, [^, [:, [., or [=';
const NOTHING_TO_REPEAT = 'Invalid preceding regular expression';
const BAD_INTERVAL = 'Invalid content of \\{\\}';
const BAD_RANGE = 'Invalid range end';
/** A bracket's item that was a class, and so can't be one end of a range. */
const WAS_CLASS: i32 = -2;

export function parsePosix(text: usize, length: i32, flags: i32): Pattern {
  const pattern = new Pattern(flags);
  const choice = new Node(Kind.Choice);
  const end = text + length;
  const parser = new PosixParser(pattern, new Scanner(text, end, pattern.utf8));
  for (let start = text; start <= end;) {
    let stop = flags & Syntax.List ? start : end;
    while (stop < end && load<u8>(stop) != 10) stop++;
    choice.add(parser.parse(start, stop));
    start = stop + 1;
  }
  pattern.finish(choice.count == 1 ? choice.child() : choice);
  return pattern;
}

class PosixParser {
  private readonly dialect: i32;
  private readonly isExtended: bool;
  private depth: i32 = 0;
  /** The groups of earlier patterns in a list, which this one's back-references don't count. */
  private earlierGroups: i32 = 0;
  /** A bit for each of the first nine groups that a back-reference may name here. */
  private closedGroups: i32 = 0;
  /** The bounds of the repetition operator last taken. */
  private least: i32 = 0;
  private most: i32 = 0;

  constructor(
    private readonly pattern: Pattern,
    private readonly input: Scanner,
  ) {
    const dialect = pattern.flags & Syntax.DialectMask;
    this.dialect = dialect;
    this.isExtended = dialect == Syntax.Extended || dialect == Syntax.Awk;
  }

  parse(start: usize, end: usize): Node {
    this.input.at = start;
    this.input.end = end;
    this.earlierGroups = this.pattern.groupCount;
    this.closedGroups = 0;
    if (this.dialect != Syntax.Fixed) return this.choice();
    const sequence = new Node(Kind.Sequence);
    while (!this.input.isDone) sequence.add(this.literal(this.input.next()));
    return sequence;
  }

  private has(flag: Syntax): bool {
    return (this.pattern.flags & flag) != 0;
  }

  private get hasFailed(): bool {
    return this.pattern.error.length > 0;
  }

  private fail(message: string): Node {
    this.pattern.fail(message);
    return new Node(Kind.Sequence);
  }

  private literal(code: i32): Node {
    return this.pattern.literal(code, this.has(Syntax.IgnoreCase));
  }

  private newSet(): CharSet {
    return new CharSet(this.pattern.utf8, this.has(Syntax.IgnoreCase));
  }

  private seesBar(): bool {
    return this.isExtended ? this.input.sees('|') : !this.has(Syntax.PosixOnly) && this.input.sees('\\|');
  }

  private get closer(): string {
    return this.isExtended ? ')' : '\\)';
  }

  private endsBranch(): bool {
    return this.input.isDone || this.seesBar() || (this.depth > 0 && this.input.sees(this.closer));
  }

  private choice(): Node {
    const closedBefore = this.closedGroups;
    const first = this.branch();
    if (!this.seesBar()) return first;
    const choice = new Node(Kind.Choice).add(first);
    while (this.seesBar() && !this.hasFailed) {
      this.input.at += this.isExtended ? 1 : 2;
      const closedSoFar = this.closedGroups;
      this.closedGroups = closedBefore;
      choice.add(this.branch());
      this.closedGroups |= closedSoFar;
    }
    return choice;
  }

  private branch(): Node {
    const sequence = new Node(Kind.Sequence);
    const repeatsAnchors = this.dialect == Syntax.Extended && !this.has(Syntax.Strict);
    while (!this.endsBranch() && !this.hasFailed) {
      if (this.skipStrayRepetition()) continue;
      const anchor = this.anchor(sequence.count == 0);
      if (!anchor) sequence.add(this.repetitions(this.atom()));
      else if (!repeatsAnchors) sequence.add(anchor);
      else if (sequence.count > 0) sequence.add(this.repetitions(anchor));
      else if (!this.skipStrayRepetition() || this.least > 0) sequence.add(anchor);
    }
    return sequence;
  }

  /** Deals with an operator that has nothing to repeat. In the dialects that it leaves, that is a literal. */
  private skipStrayRepetition(): bool {
    const isStrict = this.has(Syntax.Strict);
    if (isStrict && this.input.sees(this.isExtended ? '{' : '\\{')) this.fail(NOTHING_TO_REPEAT);
    const operator = this.input.peek();
    if (this.dialect != Syntax.Extended || !this.takeRepetition()) return false;
    if (isStrict) this.fail(NOTHING_TO_REPEAT);
    const name = operator == 0x7b ? '{...}' : String.fromCharCode(operator);
    this.pattern.warnings.push(name + ' at start of expression');
    return true;
  }

  private anchor(startsBranch: bool): Node | null {
    const input = this.input;
    const pattern = this.pattern;
    const isMultiline = this.has(Syntax.Multiline);
    if ((this.isExtended || startsBranch) && input.take('^')) {
      return pattern.assertion(isMultiline ? Assertion.LineStart : Assertion.TextStart);
    }
    if (input.take('$')) {
      if (this.isExtended || this.endsBranch()) {
        return pattern.assertion(isMultiline ? Assertion.LineEnd : Assertion.TextEnd);
      }
      input.at--;
    }
    if (this.has(Syntax.PosixOnly) || !input.sees('\\')) return null;
    if (input.take('\\<')) return pattern.assertion(Assertion.WordStart);
    if (input.take('\\>')) return pattern.assertion(Assertion.WordEnd);
    if (input.take('\\B')) return pattern.assertion(Assertion.NoWordBoundary);
    if (input.take('\\`')) return pattern.assertion(Assertion.TextStart);
    if (input.take("\\'")) return pattern.assertion(Assertion.TextEnd);
    if (input.take(this.dialect == Syntax.Awk ? '\\y' : '\\b'))
      return pattern.assertion(Assertion.WordBoundary);
    return null;
  }

  private repetitions(atom: Node): Node {
    let node = atom;
    while (!this.hasFailed && this.takeRepetition()) {
      node = this.pattern.repeat(Kind.Repeat, node, this.least, this.most);
      const forbidsSecond = this.has(Syntax.Strict) && !this.isExtended;
      if (forbidsSecond && (this.input.sees('*') || this.input.sees('\\{'))) this.fail(NOTHING_TO_REPEAT);
    }
    return node;
  }

  private takeRepetition(): bool {
    const input = this.input;
    const isBare = this.dialect != Syntax.Basic;
    if (input.take('*')) return this.setBounds(0, UNBOUNDED);
    if (isBare || !this.has(Syntax.PosixOnly)) {
      if (input.take(isBare ? '+' : '\\+')) return this.setBounds(1, UNBOUNDED);
      if (input.take(isBare ? '?' : '\\?')) return this.setBounds(0, 1);
    }
    return this.dialect != Syntax.Emacs && this.takeInterval();
  }

  private setBounds(least: i32, most: i32): bool {
    this.least = least;
    this.most = most;
    return true;
  }

  private takeInterval(): bool {
    const input = this.input;
    const start = input.at;
    if (!input.take(this.isExtended ? '{' : '\\{')) return false;
    const closer = this.isExtended ? '}' : '\\}';
    const least = input.number();
    const hasComma = input.take(',');
    const most = hasComma ? input.number() : least;
    if (input.take(closer)) {
      if ((least < 0 && !hasComma) || (most >= 0 && most < least)) this.fail(BAD_INTERVAL);
      else if (max(least, most) > MAX_REPEAT) this.fail(TOO_BIG);
      else return this.setBounds(max(least, 0), most);
    } else if (input.sees(',')) this.fail(BAD_INTERVAL);
    else if (this.isExtended && !this.has(Syntax.Strict)) input.at = start;
    else this.fail(input.takeUntil(closer) === null ? 'Unmatched \\{' : BAD_INTERVAL);
    return false;
  }

  private atom(): Node {
    const input = this.input;
    if (input.take(this.isExtended ? '(' : '\\(')) return this.group();
    const allowsCloser = this.isExtended ? !this.has(Syntax.Strict) || this.has(Syntax.PosixOnly) : false;
    if (!allowsCloser && input.sees(this.closer)) return this.fail('Unmatched ) or \\)');
    if (input.take('[')) return this.bracket();
    if (input.take('\\')) return this.escape();
    if (input.take('.')) return this.complement(this.newSet());
    return input.isDone ? new Node(Kind.Sequence) : this.literal(input.next());
  }

  private complement(set: CharSet): Node {
    set.negated = true;
    if (this.has(Syntax.Multiline)) set.add(10);
    if (this.has(Syntax.Multiline) && this.has(Syntax.NulLines)) set.add(0);
    return this.pattern.charOf(set);
  }

  private group(): Node {
    if (this.depth == MAX_NESTING) return this.fail(TOO_BIG);
    const group = new Node(Kind.Group, ++this.pattern.groupCount);
    this.depth++;
    group.add(this.choice());
    this.depth--;
    if (!this.input.take(this.closer)) return this.fail('Unmatched ( or \\(');
    const written = group.value - this.earlierGroups;
    if (written <= 9) this.closedGroups |= 1 << written;
    return group;
  }

  private escape(): Node {
    const input = this.input;
    if (input.isDone) return this.fail('Trailing backslash');
    const letter = input.peek();
    const isWord = input.sees('w') || input.sees('W');
    if ((isWord || input.sees('s') || input.sees('S')) && !this.has(Syntax.PosixOnly)) {
      const set = this.newSet();
      set.classes = isWord ? WORD_CLASSES : CharClass.Space;
      set.negated = (input.next() & 32) == 0;
      return this.pattern.charOf(set);
    }
    if (this.dialect == Syntax.Awk) return this.literal(this.awkEscape());
    const number = letter - 48;
    if (number < 1 || number > 9) return this.literal(input.next());
    input.at++;
    if ((this.closedGroups & (1 << number)) == 0) return this.fail('Invalid back reference');
    return this.pattern.backReference(this.earlierGroups + number, this.has(Syntax.IgnoreCase));
  }

  private awkEscape(): i32 {
    const input = this.input;
    let byte = input.number(8, 3);
    if (byte < 0 && input.take('x')) {
      byte = input.number(16, 2);
      if (byte < 0) input.at--;
    }
    if (byte >= 0) return (byte & 0xff) + (this.pattern.utf8 && byte & 0x80 ? STRAY_BYTE : 0);
    const code = input.next();
    return controlFor(code) >= 0 ? controlFor(code) : code;
  }

  private bracket(): Node {
    const input = this.input;
    const set = this.newSet();
    const isNegated = input.take('^');
    if (input.isDone) return this.fail('Invalid regular expression');
    const start = input.at;
    let isPlainList = true;
    do {
      if (input.at > start && input.sees('-') && !input.sees('-]') && input.peek(1) != END) {
        return this.fail(BAD_RANGE);
      }
      const first = this.bracketItem(set);
      if (first >= 0 && input.sees('-') && !input.sees('-]')) {
        input.at++;
        const last = this.bracketItem(set);
        if (last < first) return this.fail(BAD_RANGE);
        set.addRange(first, last);
        isPlainList = false;
      } else if (first >= 0) set.add(first);
      else isPlainList = false;
    } while (!this.hasFailed && !input.take(']'));
    const hasColons = load<u8>(start) == 0x3a && load<u8>(input.at - 2) == 0x3a && input.at - start > 3;
    if (hasColons && isPlainList && this.dialect != Syntax.Awk) this.fail(BARE_CLASS);
    // Emacs keeps only `.` from matching a newline.
    set.negated = isNegated;
    return isNegated && this.dialect != Syntax.Emacs ? this.complement(set) : this.pattern.charOf(set);
  }

  /** Takes a character and returns it, or takes a class and adds it to `set`. */
  private bracketItem(set: CharSet): i32 {
    const input = this.input;
    if (this.dialect != Syntax.Emacs && input.take('[:')) {
      const name = input.takeUntil(':]');
      if (name === null) this.fail(UNMATCHED_BRACKET);
      else if (classNamed(name) == 0) this.fail('Invalid character class name');
      else set.classes |= classNamed(name);
      return WAS_CLASS;
    }
    const closer = input.take('[.') ? '.]' : input.take('[=') ? '=]' : '';
    const code = this.dialect == Syntax.Awk && input.take('\\') ? this.awkEscape() : input.next();
    if (code == END) this.fail(UNMATCHED_BRACKET);
    if (!input.take(closer)) {
      this.fail(input.takeUntil(closer) === null ? UNMATCHED_BRACKET : 'Invalid collation character');
    }
    return code;
  }
}
