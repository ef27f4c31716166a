// Parses statements, rules and functions. The first error ends the process.

import { die } from '../../../lib/errors.ts';
import { ExpressionParser, isList, Level } from './expressions.ts';
import { Token } from './lexer.ts';
import { Node, Syntax } from './tree.ts';

export class Parser extends ExpressionParser {
  private inFunction: bool = false;

  /** The next Rule or Function, or a String for the file of an `@include`. Null at the end. */
  item(): Node | null {
    const lexer = this.lexer;
    this.skipTerminators();
    if (lexer.token == Token.End) return null;
    this.inFunction = lexer.isAnyOf(' function func ');
    if (this.inFunction) return this.functionDefinition();
    if (lexer.isAnyOf(' @load @namespace ')) lexer.fail(lexer.word + ' is not supported');
    if (!lexer.accept('@include')) return this.rule();
    if (lexer.token != Token.String) lexer.unexpected();
    return this.primary();
  }

  private skipTerminators(): void {
    while (this.lexer.isAnyOf(' \n ; ')) this.lexer.take();
  }

  private functionDefinition(): Node {
    const lexer = this.lexer;
    lexer.take();
    if (lexer.token == Token.Builtin)
      lexer.fail('`' + lexer.word + "' is a built-in function, it cannot be redefined");
    if (lexer.token != Token.Name && lexer.token != Token.Call) lexer.unexpected();
    const node = this.node(Syntax.Function, lexer.take());
    const parameters = this.node(Syntax.Group);
    lexer.expect('(');
    if (!lexer.is(')')) {
      do parameters.add(this.name());
      while (this.comma());
    }
    lexer.expect(')');
    lexer.skipNewlines();
    return node.add(parameters).add(this.block());
  }

  private rule(): Node {
    const lexer = this.lexer;
    const absent = this.node(Syntax.Absent);
    if (lexer.isAnyOf(' BEGIN END BEGINFILE ENDFILE ')) {
      const special = this.node(Syntax.Rule, lexer.take());
      if (lexer.token == Token.End || lexer.isAnyOf(' \n ; '))
        die(special.location + special.word + ' blocks must have an action part', 1);
      return special.add(absent).add(absent).add(this.block());
    }
    const rule = this.node(Syntax.Rule);
    rule.add(lexer.is('{') ? absent : this.expression());
    rule.add(this.comma() ? this.expression() : absent);
    if (lexer.is('{')) return rule.add(this.block());
    if (lexer.token != Token.End && !lexer.isAnyOf(' \n ; ')) lexer.unexpected();
    return rule.add(this.node(Syntax.Print).add(this.node(Syntax.Group)).add(absent));
  }

  private block(): Node {
    this.lexer.expect('{');
    const block = this.statements();
    this.lexer.expect('}');
    return block;
  }

  private statements(): Node {
    const block = this.node(Syntax.Block);
    this.skipTerminators();
    while (this.lexer.token != Token.End && !this.lexer.isAnyOf(' } case default ')) {
      block.add(this.statement());
      this.skipTerminators();
    }
    return block;
  }

  /** Takes the newlines on both sides too, so that an `else` comes next. */
  private statement(): Node {
    this.enter();
    this.lexer.skipNewlines();
    const node = this.bareStatement();
    this.lexer.skipNewlines();
    return this.leave(node);
  }

  private bareStatement(): Node {
    const lexer = this.lexer;
    const absent = this.node(Syntax.Absent);
    if (lexer.is('{')) return this.block();
    if (lexer.accept(';')) return absent;
    if (lexer.accept('if')) {
      const node = this.node(Syntax.If).add(this.condition()).add(this.statement());
      return node.add(lexer.accept('else') ? this.statement() : absent);
    }
    if (lexer.accept('while'))
      return this.node(Syntax.For).add(absent).add(this.condition()).add(absent).add(this.statement());
    if (lexer.accept('do')) {
      const node = this.node(Syntax.Do).add(this.statement());
      lexer.expect('while');
      node.add(this.condition());
      lexer.accept(';');
      return node;
    }
    if (lexer.accept('for')) return this.forLoop();
    if (lexer.accept('switch')) return this.switchStatement();

    const node = lexer.isAnyOf(' break continue next nextfile exit return ')
      ? this.jump()
      : this.simpleStatement();
    if (lexer.isAnyOf(' ; \n ')) lexer.take();
    else if (!lexer.is('}')) lexer.unexpected();
    return node;
  }

  private condition(): Node {
    this.lexer.expect('(');
    const node = this.expression();
    this.lexer.expect(')');
    return node;
  }

  private forLoop(): Node {
    const lexer = this.lexer;
    const absent = this.node(Syntax.Absent);
    lexer.expect('(');
    const start = lexer.is(';') ? absent : this.simpleStatement();
    if (start.kind == Syntax.In && start.first.kind == Syntax.Variable && lexer.accept(')')) {
      return this.node(Syntax.ForIn).add(start.first).add(start.second).add(this.statement());
    }
    const node = this.node(Syntax.For).add(start);
    lexer.expect(';');
    lexer.skipNewlines();
    node.add(lexer.is(';') ? absent : this.expression());
    lexer.expect(';');
    lexer.skipNewlines();
    node.add(lexer.is(')') ? absent : this.simpleStatement());
    lexer.expect(')');
    return node.add(this.statement());
  }

  private switchStatement(): Node {
    const lexer = this.lexer;
    const node = this.node(Syntax.Switch).add(this.condition());
    lexer.skipNewlines();
    lexer.expect('{');
    lexer.skipNewlines();
    while (lexer.isAnyOf(' case default ')) {
      const label = lexer.take() == 'case' ? this.primary() : this.node(Syntax.Absent);
      if ((label.kind == Syntax.Unary ? label.first : label).kind > Syntax.TypedRegex) lexer.unexpected();
      lexer.expect(':');
      node.add(this.node(Syntax.Case).add(label).add(this.statements()));
    }
    lexer.expect('}');
    return node;
  }

  private endsStatement(): bool {
    return this.lexer.token == Token.End || this.lexer.isAnyOf(' ; \n } ) ');
  }

  private jump(): Node {
    const lexer = this.lexer;
    if (lexer.is('return') && !this.inFunction) lexer.fail("`return' used outside function context");
    const takesValue = lexer.isAnyOf(' exit return ');
    const node = this.node(Syntax.Jump, lexer.take());
    return node.add(takesValue && !this.endsStatement() ? this.expression() : this.node(Syntax.Absent));
  }

  private simpleStatement(): Node {
    const lexer = this.lexer;
    if (lexer.isAnyOf(' print printf ')) return this.print();
    if (!lexer.accept('delete')) return this.expression();
    const inParentheses = lexer.accept('(');
    const node = this.node(Syntax.Delete).add(this.variable());
    if (inParentheses) lexer.expect(')');
    return node;
  }

  private print(): Node {
    const lexer = this.lexer;
    const location = lexer.location;
    const kind = lexer.take() == 'print' ? Syntax.Print : Syntax.Printf;
    let values = this.node(Syntax.Group);
    this.inPrint = true;
    if (!this.endsStatement() && !lexer.isAnyOf(' > >> | |& ')) {
      const first = this.expressionOrList(Level.Conditional);
      if (isList(first)) {
        values = first;
      } else {
        values.add(first);
        while (this.comma()) values.add(this.expression());
      }
    }
    const redirection = lexer.isAnyOf(' > >> | |& ') ? lexer.take() : '';
    const destination = redirection == '' ? this.node(Syntax.Absent) : this.expression(Level.Concatenate);
    this.inPrint = false;
    return new Node(kind, redirection, location).add(values).add(destination);
  }
}
