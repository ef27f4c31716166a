// Parses expressions, by precedence climbing.

import { decimal } from '../../../lib/bytes.ts';
import { MAX_NESTING } from '../base/limits.ts';
import { Lexer, Token } from './lexer.ts';
import { findBuiltin, takesArguments } from './signatures.ts';
import { Node, Syntax } from './tree.ts';

export enum Level {
  None,
  Conditional,
  Or,
  And,
  In,
  Match,
  Compare,
  Pipe,
  Concatenate,
  Add,
  Multiply,
  Unary,
  Power,
}

export class ExpressionParser {
  /** Among the arguments of print, where `>` and `|` redirect. */
  protected inPrint: bool = false;
  private depth: i32 = 0;

  constructor(protected readonly lexer: Lexer) {}

  protected node(kind: Syntax, word: string = ''): Node {
    return new Node(kind, word, this.lexer.location);
  }

  /** Call on the way into anything that nests, and `leave` on the way out. */
  protected enter(): void {
    if (++this.depth > MAX_NESTING) this.refuseNesting();
  }

  protected leave(node: Node): Node {
    this.depth--;
    if (node.height > MAX_NESTING) this.refuseNesting();
    return node;
  }

  private refuseNesting(): void {
    this.lexer.fail('nested more than ' + decimal(MAX_NESTING) + ' levels deep');
  }

  protected expression(lowest: Level = Level.Conditional): Node {
    const node = this.expressionOrList(lowest);
    if (isList(node)) this.lexer.unexpected();
    return node;
  }

  /** A list in parentheses stands alone only as the arguments of print. */
  protected expressionOrList(lowest: Level): Node {
    this.enter();
    let left = this.unary();
    for (let level = this.operatorLevel(); level >= lowest; level = this.operatorLevel()) {
      if (isList(left) && level != Level.In) this.lexer.unexpected();
      left = this.infix(left, level);
    }
    return this.leave(left);
  }

  /** How tightly the current token binds as an infix operator. */
  private operatorLevel(): Level {
    const lexer = this.lexer;
    if (lexer.token == Token.End) return Level.None;
    if (lexer.token != Token.Symbol || lexer.isAnyOf(' $ ( ! ++ -- @ getline ')) return Level.Concatenate;
    if (this.inPrint && lexer.isAnyOf(' > | |& ')) return Level.None;
    if (lexer.is('?')) return Level.Conditional;
    if (lexer.is('||')) return Level.Or;
    if (lexer.is('&&')) return Level.And;
    if (lexer.is('in')) return Level.In;
    if (lexer.isAnyOf(' ~ !~ ')) return Level.Match;
    if (lexer.isAnyOf(' < <= == != >= > ')) return Level.Compare;
    if (lexer.isAnyOf(' | |& ')) return Level.Pipe;
    if (lexer.isAnyOf(' + - ')) return Level.Add;
    if (lexer.isAnyOf(' * / % ')) return Level.Multiply;
    return lexer.is('^') ? Level.Power : Level.None;
  }

  private infix(left: Node, level: Level): Node {
    const lexer = this.lexer;
    if (level == Level.Concatenate) {
      const chain = left.kind == Syntax.Concatenate ? left : this.node(Syntax.Concatenate).add(left);
      return chain.add(this.expression(Level.Add));
    }
    const node = this.node(Syntax.Binary, lexer.take());
    if (level <= Level.And) lexer.skipNewlines();
    if (level == Level.In) {
      if (isList(left)) left.kind = Syntax.Subscripts;
      return this.node(Syntax.In).add(left).add(this.variable());
    }
    if (level == Level.Pipe) {
      lexer.expect('getline');
      return this.node(Syntax.Getline, node.word).add(left).add(this.getlineTarget());
    }
    node.add(left);
    if (level == Level.Conditional) {
      node.kind = Syntax.Conditional;
      node.add(this.expression());
      lexer.expect(':');
      lexer.skipNewlines();
      return node.add(this.expression());
    }
    node.add(this.expression(level == Level.Power ? Level.Unary : level + 1));
    if (level == Level.Compare && this.operatorLevel() == level) lexer.unexpected();
    return node;
  }

  private unary(): Node {
    const lexer = this.lexer;
    if (lexer.isAnyOf(' ! - + '))
      return this.node(Syntax.Unary, lexer.take()).add(this.expression(Level.Unary));
    const operand = this.primary();
    if (!operand.isPlace) return operand;
    if (lexer.isAnyOf(' = += -= *= /= %= ^= ')) {
      return this.node(Syntax.Assign, lexer.take()).add(operand).add(this.expression());
    }
    return lexer.isAnyOf(' ++ -- ') ? this.increment(Syntax.IncrementAfter).add(operand) : operand;
  }

  private increment(kind: Syntax): Node {
    const node = this.node(kind);
    node.number = this.lexer.take() == '++' ? 1 : -1;
    return node;
  }

  protected primary(): Node {
    this.enter();
    return this.leave(this.lexer.token == Token.Symbol ? this.afterSymbol() : this.operand());
  }

  private operand(): Node {
    const lexer = this.lexer;
    switch (lexer.token) {
      case Token.Number:
        return this.literal(Syntax.Number);
      case Token.String:
        return this.literal(Syntax.String);
      case Token.Call:
        return this.call(Syntax.Call);
      case Token.Builtin:
        return this.builtin();
      default:
        return this.variable();
    }
  }

  private afterSymbol(): Node {
    const lexer = this.lexer;
    if (lexer.isAnyOf(' / /= ')) return this.regex(Syntax.Regex);
    if (lexer.isAnyOf(' ++ -- ')) {
      const node = this.increment(Syntax.IncrementBefore).add(this.primary());
      if (!node.first.isPlace) lexer.unexpected();
      return node;
    }
    // Reached only after `$`, which binds more tightly than anything else.
    if (lexer.isAnyOf(' ! - + ')) return this.node(Syntax.Unary, lexer.take()).add(this.primary());
    if (lexer.accept('$')) {
      const field = this.node(Syntax.Field).add(this.primary());
      if (isList(field.first)) lexer.unexpected();
      return field;
    }
    if (lexer.accept('@'))
      return lexer.isAnyOf(' / /= ') ? this.regex(Syntax.TypedRegex) : this.call(Syntax.IndirectCall);
    if (lexer.accept('getline')) {
      const target = this.getlineTarget();
      if (!lexer.accept('<')) return this.node(Syntax.Getline).add(this.node(Syntax.Absent)).add(target);
      return this.node(Syntax.Getline, '<').add(this.expression(Level.Add)).add(target);
    }
    lexer.expect('(');
    const group = this.list(this.node(Syntax.Group));
    lexer.expect(')');
    return group;
  }

  private literal(kind: Syntax): Node {
    const node = this.node(kind);
    node.number = this.lexer.number;
    node.text = this.lexer.text;
    this.lexer.take();
    return node;
  }

  private regex(kind: Syntax): Node {
    this.lexer.rescanAsRegex();
    return this.literal(kind);
  }

  private getlineTarget(): Node {
    return this.lexer.token == Token.Name || this.lexer.is('$') ? this.primary() : this.node(Syntax.Absent);
  }

  protected name(): Node {
    if (this.lexer.token != Token.Name) this.lexer.unexpected();
    return this.node(Syntax.Variable, this.lexer.take());
  }

  /** A name, with any subscripts. */
  protected variable(): Node {
    let node = this.name();
    while (this.lexer.accept('[')) {
      const subscripts = this.list(this.node(Syntax.Subscripts));
      this.lexer.expect(']');
      node = this.node(Syntax.Element)
        .add(node)
        .add(subscripts.children.length > 1 ? subscripts : subscripts.first);
    }
    return node;
  }

  /** Adds to `parent` one or more expressions that stand in brackets of some kind. */
  private list(parent: Node): Node {
    const inPrint = this.inPrint;
    this.inPrint = false;
    do parent.add(this.expression());
    while (this.comma());
    this.inPrint = inPrint;
    return parent;
  }

  protected comma(): bool {
    if (!this.lexer.accept(',')) return false;
    this.lexer.skipNewlines();
    return true;
  }

  private call(kind: Syntax): Node {
    if (this.lexer.token != Token.Call) this.lexer.unexpected();
    const node = this.node(kind, this.lexer.take());
    this.lexer.expect('(');
    if (!this.lexer.is(')')) this.list(node);
    this.lexer.expect(')');
    return node;
  }

  private builtin(): Node {
    const lexer = this.lexer;
    const node = this.node(Syntax.Builtin, lexer.take());
    if (node.word == 'length' && !lexer.is('(')) return node;
    lexer.expect('(');
    if (!lexer.is(')')) this.list(node);
    const count = node.children.length;
    if (!lexer.is(')')) {
      lexer.unexpected();
    } else if (!takesArguments(findBuiltin(node.word), count)) {
      lexer.fail(decimal(count) + ' is invalid as number of arguments for ' + node.word);
    } else if (count == 3 && (node.word == 'sub' || node.word == 'gsub')) {
      const isConstant = node.third.kind == Syntax.String || node.third.kind == Syntax.Number;
      if (!node.third.isPlace && !isConstant)
        lexer.fail(node.word + ' third parameter is not a changeable object');
    }
    lexer.take();
    return node;
  }
}

export function isList(node: Node): bool {
  return node.kind == Syntax.Group && node.children.length > 1;
}
