// Reads an expression: its operators, options and actions. Tests with an argument go to TestParser.

import { Char, isDigit } from '../../../lib/ascii.ts';
import { byteAt, decimal } from '../../../lib/bytes.ts';
import { open, Open } from '../../../lib/descriptors.ts';
import { die, warn, withReason } from '../../../lib/errors.ts';
import { Access } from '../../../lib/files.ts';
import { answerStandardOption } from '../../../lib/options.ts';
import { Output, stdout } from '../../../lib/output.ts';
import { quote } from '../../../lib/quote.ts';
import { parseSize } from '../../../lib/sizes.ts';
import { lstat } from '../../../lib/stat.ts';
import { Delete, Prune, Quit, RunBatches, RunEach } from './actions.ts';
import { Chain, Constant, Expression, Links, Not, Operator, Plan } from './expression.ts';
import { PrintFormat, PrintListing, PrintPath } from './printing.ts';
import { dieOfArgument, TestParser } from './test-parser.ts';
import { AccessTest, EmptyTest, Field, UnknownOwnerTest } from './tests.ts';

const MAX_NESTING = 500;
const NO_OPERATOR = -1;

function operatorOf(word: string): i32 {
  if (word == '-a' || word == '-and') return Operator.And;
  if (word == '-o' || word == '-or') return Operator.Or;
  return word == ',' ? Operator.Comma : NO_OPERATOR;
}

export class Parser {
  private next: i32 = 0;
  private nesting: i32 = 0;
  private readonly tests: TestParser;
  private lastPrimary: string = '';
  private hasAction: bool = false;
  private hasPrune: bool = false;
  private hasDelete: bool = false;
  private readonly outputNames: string[] = ['/dev/stdout'];
  private readonly outputs: Output[] = [stdout];

  constructor(
    private readonly plan: Plan,
    private readonly words: string[],
    private readonly help: string,
  ) {
    this.tests = new TestParser(plan);
  }

  parse(): Expression {
    const parts: Expression[] = [];
    if (!this.isDone) parts.push(this.chain(Operator.Comma));
    if (!this.isDone) die("you have too many ')'");
    if (this.hasDelete && this.hasPrune && !this.plan.isDepthFirst) {
      const problem =
        'The -delete action automatically turns on -depth, but -prune does nothing when -depth is in effect.';
      die(problem + '  If you want to carry on anyway, just explicitly use the -depth option.');
    }
    if (this.hasDelete) this.plan.isDepthFirst = true;
    if (!this.hasAction) parts.push(new PrintPath(stdout, Char.Newline));
    return new Chain(this.plan, Operator.And, parts);
  }

  private get isDone(): bool {
    return this.next == this.words.length;
  }

  private chain(operator: Operator): Expression {
    const operands: Expression[] = [];
    do operands.push(operator == Operator.And ? this.operand() : this.chain(operator + 1));
    while (this.takeOperator(operator));
    return operands.length == 1 ? operands[0] : new Chain(this.plan, operator, operands);
  }

  private takeOperator(wanted: Operator): bool {
    if (this.isDone || this.words[this.next] == ')') return false;
    const found = operatorOf(this.words[this.next]);
    if (found == wanted) this.next++;
    return found == wanted || (found == NO_OPERATOR && wanted == Operator.And);
  }

  private expectOperand(): void {
    const previous = this.next > 0 ? this.words[this.next - 1] : '';
    if (this.isDone && previous == '(') {
      die(
        "invalid expression; expected to find a ')' but didn't see one. Perhaps you need an extra predicate after '('",
      );
    }
    if (this.isDone) die("expected an expression after '" + previous + "'");
    const word = this.words[this.next];
    if (word == ')' && previous == '(') die('invalid expression; empty parentheses are not allowed.');
    if (word == ')') die("expected an expression between '" + previous + "' and ')'");
    if (operatorOf(word) != NO_OPERATOR) {
      die("invalid expression; you have used a binary operator '" + word + "' with nothing before it.");
    }
  }

  private operand(): Expression {
    this.expectOperand();
    const word = this.words[this.next++];
    if (word != '(' && word != '!' && word != '-not') return this.primary(word);
    if (++this.nesting > MAX_NESTING) die('expression nested more than ' + decimal(MAX_NESTING) + ' deep');
    const inner = word == '(' ? this.chain(Operator.Comma) : this.operand();
    this.nesting--;
    if (word != '(') return new Not(inner);
    if (this.isDone) die("invalid expression; I was expecting to find a ')' somewhere but did not see one.");
    this.next++;
    return inner;
  }

  private argument(name: string): string {
    if (this.isDone) die('missing argument to `' + name + "'");
    return this.words[this.next++];
  }

  private primary(name: string): Expression {
    if (name.length < 2 || !name.startsWith('-')) {
      const complaint = 'paths must precede expression: `' + name + "'";
      if (lstat(name) === null) die(complaint);
      warn(complaint);
      die('possible unquoted pattern after predicate `' + this.lastPrimary + "'?");
    }
    this.lastPrimary = name;
    answerStandardOption(name.startsWith('--') ? name : '-' + name, this.help);
    if (this.tests.knows(name)) return this.tests.parse(name, this.argument(name));
    if (name == '-true' || name == '-false') return new Constant(name == '-true');
    if (name == '-empty') return new EmptyTest();
    if (name == '-readable') return new AccessTest(Access.Read);
    if (name == '-writable') return new AccessTest(Access.Write);
    if (name == '-executable') return new AccessTest(Access.Execute);
    if (name == '-nouser' || name == '-nogroup')
      return new UnknownOwnerTest(name == '-nouser' ? Field.User : Field.Group);
    if (name == '-quit') return new Quit(this.plan);
    if (name == '-prune') {
      this.hasPrune = true;
      return new Prune();
    }
    return this.takeOption(name) ? new Constant(true) : this.action(name);
  }

  private takeOption(name: string): bool {
    const plan = this.plan;
    if (name == '-maxdepth') plan.maxDepth = this.depth(name);
    else if (name == '-mindepth') plan.minDepth = this.depth(name);
    else if (name == '-depth' || name == '-d') plan.isDepthFirst = true;
    else if (name == '-follow') plan.links = Links.FollowAll;
    else if (name == '-xdev' || name == '-mount') plan.staysOnDevice = true;
    else if (name == '-ignore_readdir_race') plan.ignoresVanished = true;
    else if (name == '-noignore_readdir_race') plan.ignoresVanished = false;
    else if (name == '-files0-from') plan.pathList = this.argument(name);
    else if (name == '-daystart') this.tests.measureFromEndOfDay();
    else if (name == '-regextype') this.tests.setRegexType(this.argument(name));
    // These turn off a short cut that we don't take, and advice that we don't give.
    else return name == '-noleaf' || name == '-nowarn' || name == '-warn';
    return true;
  }

  private depth(name: string): i64 {
    const text = this.argument(name);
    const depth = isDigit(byteAt(text, 0)) ? parseSize(text) : -1;
    if (depth < 0)
      die('Expected a positive decimal integer argument to ' + name + ', but got ' + quote(text));
    return depth;
  }

  private action(name: string): Expression {
    this.hasAction = true;
    if (name == '-delete') {
      this.hasDelete = true;
      return new Delete();
    }
    if (['-exec', '-execdir', '-ok', '-okdir'].includes(name)) return this.command(name);
    const toFile = name.startsWith('-f');
    const style = name.substring(toFile ? 2 : 1);
    if (!['print', 'print0', 'printf', 'ls'].includes(style)) die('unknown predicate `' + name + "'");
    const output = toFile ? this.outputTo(this.argument(name)) : stdout;
    if (style == 'printf') return new PrintFormat(output, this.argument(name));
    if (style == 'ls') return new PrintListing(output);
    return new PrintPath(output, style == 'print' ? Char.Newline : 0);
  }

  private outputTo(name: string): Output {
    if (!this.outputNames.includes(name)) {
      const fd = name == '/dev/stderr' ? 2 : open(name, Open.Overwrite);
      if (fd < 0) die(withReason(quote(name)));
      this.outputNames.push(name);
      this.outputs.push(new Output(fd, quote(name)));
    }
    return this.outputs[this.outputNames.indexOf(name)];
  }

  private command(name: string): Expression {
    const isLocal = name.endsWith('dir');
    const asks = name.startsWith('-ok');
    const words: string[] = [];
    for (let word = this.argument(name); word != ';'; word = this.argument(name)) {
      const followsBraces = words.length > 0 && words[words.length - 1].includes('{}');
      if (word == '+' && followsBraces && !asks) return this.batchCommand(name, words, isLocal);
      words.push(word);
    }
    if (words.length == 0) dieOfArgument(name, ';');
    return new RunEach(words, isLocal, asks);
  }

  private batchCommand(name: string, words: string[], isLocal: bool): Expression {
    const braces = words.pop();
    for (let index = 0; index < words.length; index++) {
      if (words[index].includes('{}')) die('Only one instance of {} is supported with ' + name + ' ... +');
    }
    if (braces != '{}') {
      die(
        'In ' +
          quote(name + ' ... {} +') +
          ' the ' +
          quote('{}') +
          ' must appear by itself, but you specified ' +
          quote(braces),
      );
    }
    const batches = new RunBatches(words, isLocal);
    this.plan.batches.push(batches);
    return batches;
  }
}
