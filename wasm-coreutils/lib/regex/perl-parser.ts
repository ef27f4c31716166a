// Reads the common part of PCRE, for `grep -P`. Recursion, conditions and verbs are refused by name.
// As in GNU grep 3.8, `\d`, `\w`, `\s`, `\b` and the POSIX classes know ASCII only.

import { controlFor } from '../ascii.ts';
import { Assertion } from './assertions.ts';
import { CharSet } from './char-set.ts';
import { CharClass, WORD_CLASSES, STRAY_BYTE, classNamed } from './characters.ts';
import { Kind, Node, Pattern, UNBOUNDED } from './pattern.ts';
import { END, Scanner } from './scanner.ts';
import { MAX_NESTING, MAX_REPEAT, Syntax } from './syntax.ts';

const NO_SUCH_GROUP = 'reference to non-existent subpattern';
const NOTHING_TO_REPEAT = 'quantifier does not follow a repeatable item';
/** A bracket's item that was a class, and so can't be one end of a range. */
const WAS_CLASS: i32 = -2;

/** What `(?imsx)` turns on, in that order. */
enum Mode {
  IgnoreCase = 1,
  Multiline = 2,
  DotAll = 4,
  Spaced = 8,
}

export function parsePerl(text: usize, length: i32, flags: i32): Pattern {
  const pattern = new Pattern(flags);
  pattern.firstChoiceWins = true;
  pattern.unicodeWords = false;
  pattern.finish(new PerlParser(pattern, new Scanner(text, text + length, pattern.utf8)).parse());
  return pattern;
}

class PerlParser {
  private modes: i32;
  private depth: i32 = 0;
  private highestReference: i32 = 0;
  /** Between `\Q` and `\E`. */
  private isQuoting: bool = false;
  /** The name of each group, or ''. */
  private readonly names: string[] = [''];
  /** The bounds of the quantifier last taken. */
  private least: i32 = 0;
  private most: i32 = 0;

  constructor(
    private readonly pattern: Pattern,
    private readonly input: Scanner,
  ) {
    this.modes = pattern.flags & Syntax.IgnoreCase ? Mode.IgnoreCase : 0;
  }

  parse(): Node {
    const root = this.choice();
    if (!this.input.isDone) this.fail('unmatched closing parenthesis');
    if (this.highestReference > this.pattern.groupCount) this.fail(NO_SUCH_GROUP);
    return root;
  }

  private fail(message: string): Node {
    this.pattern.fail(message);
    this.input.at = this.input.end;
    return new Node(Kind.Sequence);
  }

  private has(mode: Mode): bool {
    return (this.modes & mode) != 0;
  }

  private choice(): Node {
    const choice = new Node(Kind.Choice);
    do choice.add(this.branch());
    while (this.input.take('|'));
    return choice;
  }

  private branch(): Node {
    const input = this.input;
    const sequence = new Node(Kind.Sequence);
    this.skipIgnored();
    while (!input.isDone && (this.isQuoting || !(input.sees('|') || input.sees(')')))) {
      const atom = this.atom();
      this.skipIgnored();
      sequence.add(this.isQuoting ? atom : this.quantified(atom));
      this.skipIgnored();
    }
    return sequence;
  }

  private skipIgnored(): void {
    const input = this.input;
    while (!input.isDone) {
      if (input.take('\\E')) this.isQuoting = false;
      else if (this.isQuoting) return;
      else if (input.take('\\Q')) this.isQuoting = true;
      else if (input.take('(?#')) {
        if (input.takeUntil(')') === null) this.fail('missing ) after (?# comment');
      } else if (!this.has(Mode.Spaced)) return;
      else if (input.take('#')) input.takeUntil('\n');
      else if (!input.take(' ') && !input.take('\t')) return;
    }
  }

  private quantified(atom: Node): Node {
    if (!this.takeQuantifier()) return atom;
    const isLazy = this.input.take('?');
    const node = this.pattern.repeat(isLazy ? Kind.LazyRepeat : Kind.Repeat, atom, this.least, this.most);
    if (this.pattern.error.length > 0) return this.fail('');
    return !isLazy && this.input.take('+') ? this.pattern.irregular(Kind.Atomic).add(node) : node;
  }

  private takeQuantifier(): bool {
    const input = this.input;
    this.least = input.sees('+') ? 1 : 0;
    this.most = input.sees('?') ? 1 : UNBOUNDED;
    if (input.take('*') || input.take('+') || input.take('?')) return true;
    const start = input.at;
    if (!input.take('{')) return false;
    this.least = input.number();
    this.most = input.take(',') ? input.number() : this.least;
    if (this.least < 0 || !input.take('}')) {
      input.at = start;
      return false;
    }
    if (max(this.least, this.most) > MAX_REPEAT) this.fail('number too big in {} quantifier');
    else if (this.most >= 0 && this.most < this.least) this.fail('numbers out of order in {} quantifier');
    else return true;
    return false;
  }

  private atom(): Node {
    const input = this.input;
    const pattern = this.pattern;
    if (this.isQuoting) return this.literal(input.next());
    if (this.takeQuantifier()) return this.fail(NOTHING_TO_REPEAT);
    if (input.take('(')) return this.group();
    if (input.take('[')) return this.bracket();
    if (input.take('\\')) return this.escape();
    if (input.take('.')) return this.anyChar(this.has(Mode.DotAll));
    const isMultiline = this.has(Mode.Multiline);
    if (input.take('^')) return pattern.assertion(isMultiline ? Assertion.LineStart : Assertion.TextStart);
    if (input.take('$')) return pattern.assertion(isMultiline ? Assertion.LineEnd : Assertion.TextEnd);
    return input.isDone ? new Node(Kind.Sequence) : this.literal(input.next());
  }

  private literal(code: i32): Node {
    return this.pattern.literal(max(code, 0), this.has(Mode.IgnoreCase));
  }

  private anyChar(withNewline: bool): Node {
    const set = new CharSet(this.pattern.utf8, false);
    set.negated = true;
    if (!withNewline) set.add(10);
    return this.pattern.charOf(set);
  }

  private group(): Node {
    const input = this.input;
    const pattern = this.pattern;
    if (input.take('*')) return this.fail('(*VERB) is not supported');
    if (!input.take('?')) return this.capture('');
    if (input.take('=')) return pattern.irregular(Kind.Lookahead).add(this.body());
    if (input.take('!')) return pattern.irregular(Kind.NegativeLookahead).add(this.body());
    if (input.take('<=')) return pattern.irregular(Kind.Lookahead).add(this.behind());
    if (input.take('<!')) return pattern.irregular(Kind.NegativeLookahead).add(this.behind());
    if (input.take('>')) return pattern.irregular(Kind.Atomic).add(this.body());
    if (input.take('<') || input.take('P<')) return this.capture(this.name('>'));
    if (input.take("'")) return this.capture(this.name("'"));
    if (input.take('P=')) return this.reference(this.names.indexOf(this.name(')')));
    if (input.sees('(') || input.sees('|')) return this.fail('(?( and (?| groups are not supported');
    if (input.sees('R') || input.sees('&') || input.sees('P>') || input.number() >= 0) {
      return this.fail('recursive patterns are not supported');
    }
    const outerModes = this.modes;
    this.takeModes();
    if (input.take(')')) return new Node(Kind.Sequence);
    if (input.isDone) return this.fail('missing closing parenthesis');
    if (!input.take(':')) return this.fail('unrecognized character after (? or (?-');
    const body = this.body();
    this.modes = outerModes;
    return body;
  }

  private takeModes(): void {
    let isOn = true;
    while (!this.input.isDone) {
      if (this.input.take('-')) isOn = false;
      const index = 'imsx'.indexOf(String.fromCharCode(this.input.peek()));
      if (index < 0) return;
      this.modes = isOn ? this.modes | (1 << index) : this.modes & ~(1 << index);
      this.input.at++;
    }
  }

  private name(closer: string): string {
    const name = this.input.takeUntil(closer);
    if (name !== null && name.length > 0) return name;
    this.fail('subpattern name expected');
    return '';
  }

  private capture(name: string): Node {
    this.names.push(name);
    return new Node(Kind.Group, ++this.pattern.groupCount).add(this.body());
  }

  /** The inside of a group, and its closing parenthesis. */
  private body(): Node {
    if (this.depth == MAX_NESTING) return this.fail('parentheses are too deeply nested');
    const outerModes = this.modes;
    this.depth++;
    const body = this.choice();
    this.depth--;
    this.modes = outerModes;
    return this.input.take(')') ? body : this.fail('missing closing parenthesis');
  }

  private behind(): Node {
    const body = this.body();
    const choice = new Node(Kind.Choice);
    for (let index = 0; index < body.count; index++) {
      const width = body.child(index).fixedWidth();
      if (width < 0) return this.fail('lookbehind assertion is not fixed length');
      choice.add(new Node(Kind.Sequence).add(new Node(Kind.StepBack, width)).add(body.child(index)));
    }
    return choice;
  }

  private reference(group: i32): Node {
    if (group <= 0) return this.fail(NO_SUCH_GROUP);
    this.highestReference = max(this.highestReference, group);
    return this.pattern.backReference(group, this.has(Mode.IgnoreCase));
  }

  private escape(): Node {
    const input = this.input;
    const pattern = this.pattern;
    if (input.take('b')) return pattern.assertion(Assertion.WordBoundary);
    if (input.take('B')) return pattern.assertion(Assertion.NoWordBoundary);
    if (input.take('A')) return pattern.assertion(Assertion.TextStart);
    if (input.take('z')) return pattern.assertion(Assertion.TextEnd);
    if (input.take('Z')) {
      const newline = pattern.repeat(Kind.Repeat, this.literal(10), 0, 1);
      const rest = new Node(Kind.Sequence).add(newline).add(pattern.assertion(Assertion.TextEnd));
      return pattern.irregular(Kind.Lookahead).add(rest);
    }
    if (input.take('K')) return pattern.irregular(Kind.Keep);
    if (input.take('N')) return this.anyChar(false);
    if (input.take('R')) {
      const pair = new Node(Kind.Sequence).add(this.literal(13)).add(this.literal(10));
      return new Node(Kind.Choice).add(pair).add(pattern.charOf(this.verticalSpace()));
    }
    if (input.take('k<')) return this.reference(this.names.indexOf(this.name('>')));
    if (input.take('k{')) return this.reference(this.names.indexOf(this.name('}')));
    if (input.take('g')) return this.numberedReference();
    if (u32(input.peek() - 49) < 9) {
      const start = input.at;
      const number = input.number();
      if (number <= max(9, pattern.groupCount)) return this.reference(number);
      input.at = start;
    }
    const set = this.classEscape();
    return set ? pattern.charOf(set) : this.literal(this.charEscape());
  }

  /** `\g2`, `\g{2}`, `\g{-1}` or `\g{name}`. */
  private numberedReference(): Node {
    const input = this.input;
    const isBraced = input.take('{');
    const isRelative = input.take('-');
    const number = input.number();
    if (number < 0 && isBraced) return this.reference(this.names.indexOf(this.name('}')));
    if (number < 0 || (isBraced && !input.take('}'))) return this.fail('a number or name must follow \\g');
    return this.reference(isRelative ? this.pattern.groupCount + 1 - number : number);
  }

  private verticalSpace(): CharSet {
    const set = new CharSet(this.pattern.utf8, false);
    set.addRange(10, 13);
    set.add(0x85);
    set.addRange(0x2028, 0x2029);
    return set;
  }

  private classEscape(): CharSet | null {
    const letter = String.fromCharCode(this.input.peek() | 32);
    if (!'dwshvp'.includes(letter)) return null;
    const set = letter == 'v' ? this.verticalSpace() : new CharSet(this.pattern.utf8, false);
    set.negated = (this.input.next() & 32) == 0;
    if (letter != 'p' && letter != 'h') set.unicodeClasses = false;
    if (letter == 'd') set.classes = CharClass.Digit;
    else if (letter == 'w') set.classes = WORD_CLASSES;
    else if (letter == 's') set.classes = CharClass.Space;
    else if (letter == 'h') set.classes = CharClass.Blank;
    else if (letter == 'p') set.classes = this.property();
    return set;
  }

  private property(): i32 {
    const name = this.input.take('{') ? this.name('}') : String.fromCharCode(this.input.next());
    if (name == 'L') return CharClass.Alpha;
    if (name == 'Lu') return CharClass.Upper;
    if (name == 'Ll') return CharClass.Lower;
    if (name == 'N' || name == 'Nd') return CharClass.Digit;
    this.fail('the property \\p{' + name + '} is not supported');
    return 0;
  }

  private charEscape(): i32 {
    const input = this.input;
    if (input.isDone) this.fail('\\ at end of pattern');
    const octal = input.number(8, 3);
    if (octal >= 0) return octal;
    if (input.take('x{')) {
      const code = input.number(16);
      if (code < 0 || !input.take('}')) this.fail('non-hex character in \\x{} (closing brace missing?)');
      if (code >= (this.pattern.utf8 ? STRAY_BYTE : 256)) {
        this.fail('character code point value in \\x{} or \\o{} is too large');
      }
      return code;
    }
    if (input.take('x')) return max(input.number(16, 2), 0);
    if (input.take('e')) return 27;
    if (input.take('c')) return input.next() & 31;
    if (input.sees('G') || input.sees('X') || input.sees('C')) {
      this.fail('\\' + String.fromCharCode(input.peek()) + ' is not supported');
    }
    const code = input.next();
    if (controlFor(code) >= 0) return controlFor(code);
    if (u32((code | 32) - 97) < 26) this.fail('unrecognized character follows \\');
    return code;
  }

  private bracket(): Node {
    const input = this.input;
    const set = new CharSet(this.pattern.utf8, this.has(Mode.IgnoreCase));
    set.negated = input.take('^');
    do {
      const first = this.bracketItem(set);
      if (first >= 0 && input.sees('-') && !input.sees('-]')) {
        input.at++;
        const last = this.bracketItem(set);
        if (last == WAS_CLASS) return this.fail('invalid range in character class');
        if (last < first) return this.fail('range out of order in character class');
        set.addRange(first, last);
      } else if (first >= 0) set.add(first);
    } while (this.pattern.error.length == 0 && !input.take(']'));
    return this.pattern.charOf(set);
  }

  /** Takes a character and returns it, or takes a class and adds it to `set`. */
  private bracketItem(set: CharSet): i32 {
    const input = this.input;
    if (input.take('[:')) {
      set.addSet(this.posixClass());
      return WAS_CLASS;
    }
    if (input.take('\\')) {
      const subset = this.classEscape();
      if (!subset) return this.charEscape();
      set.addSet(subset);
      return WAS_CLASS;
    }
    const code = input.next();
    if (code == END) this.fail('missing terminating ] for character class');
    return code;
  }

  private posixClass(): CharSet {
    const set = new CharSet(this.pattern.utf8, false);
    set.unicodeClasses = false;
    set.negated = this.input.take('^');
    const name = this.input.takeUntil(':]');
    if (name === null) this.fail('missing terminating ] for character class');
    else if (name == 'ascii') set.addRange(0, 127);
    else if (name == 'word') set.classes = WORD_CLASSES;
    else if (classNamed(name) != 0) set.classes = classNamed(name);
    else this.fail('unknown POSIX class name');
    return set;
  }
}
