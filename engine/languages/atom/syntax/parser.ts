// One method for each level of the grammar, loosest first.
import type { Diagnostic } from '../../../syntax/diagnostic.ts';
import { SyntaxFault } from '../../../syntax/fault.ts';
import type { Span } from '../../../syntax/span.ts';
import type { BinaryOperator, Form, LogicalOperator, Node, Suffix } from './ast.ts';
import { Cursor } from './cursor.ts';
import { type AtomToken, stringValue, tokenize } from './lexer.ts';

export interface Parsed {
  readonly statements: readonly Node[];
  readonly tokens: readonly AtomToken[];
  readonly diagnostics: readonly Diagnostic[];
}

const CONSTANTS = new Map(Object.entries({ nil: null, true: true, truth: true, false: false }));
const UNITS = new Map(Object.entries({ bytes: 1, kb: 1e3, mb: 1e6, gb: 1e9 }));
const ORDERINGS = ['<', '<=', '>', '>='];
const EQUALITIES = ['=', '!=', 'is'];

class Parser {
  private readonly cursor: Cursor;
  private reads = new Set<string>();

  constructor(tokens: readonly AtomToken[]) {
    this.cursor = new Cursor(tokens);
  }

  program(diagnostics: Diagnostic[]): Node[] {
    const { cursor } = this;
    const statements: Node[] = [];
    while (cursor.token.kind !== 'end') {
      try {
        statements.push(this.statement());
        this.endStatement('');
      } catch (fault) {
        if (!(fault instanceof SyntaxFault)) throw fault;
        if (fault.diagnostic) diagnostics.push(fault.diagnostic);
        cursor.recover();
      }
    }
    return statements;
  }

  private node(first: Span, form: Form): Node {
    return { ...form, ...this.cursor.spanFrom(first) };
  }

  private statement(): Node {
    const { cursor } = this;
    const head = this.expression();
    if (!cursor.accept("'") && !cursor.accept('`')) return head;
    const args: Node[] = [];
    while (!cursor.sees(';', '}', '')) args.push(cursor.nested(() => this.argument()));
    return this.node(head, { kind: 'command', head, args });
  }

  private endStatement(closer: string): void {
    const { cursor } = this;
    if (cursor.accept(';') || cursor.sees(closer)) return;
    const mayBeCommand = cursor.previous.kind === 'symbol' && cursor.token.start === cursor.previous.end + 1;
    const hint = mayBeCommand
      ? `to run a command, put a quote after its name: ${cursor.previous.text}' …`
      : "every statement but the last ends with ';', even after '}'";
    throw cursor.unexpected("';'", mayBeCommand ? hint : (cursor.spacingHint() ?? hint));
  }

  private argument(): Node {
    const { cursor } = this;
    const subject = this.atom('an argument', 'put this word in double quotes');
    if (cursor.accept('to')) return this.node(subject, { kind: 'range', from: subject, to: this.atom() });
    return this.suffixes(subject, ['@']);
  }

  private block(): Node {
    const { cursor } = this;
    const first = cursor.token;
    const statements: Node[] = [];
    cursor.enclosed('{', '}', () => {
      if (cursor.sees('}')) throw cursor.unexpected('a statement', 'a block that does nothing is { nil }');
      while (!cursor.sees('}')) {
        statements.push(this.statement());
        this.endStatement('}');
      }
    });
    return this.node(first, { kind: 'block', statements });
  }

  private expression(): Node {
    return this.cursor.nested(() => this.function() ?? this.control());
  }

  private function(): Node | undefined {
    const { cursor } = this;
    const first = cursor.token;
    const parameter = (): string => cursor.symbol("a parameter's name").text;
    const parameterList = (): string[] => cursor.enclosed('(', ')', () => cursor.separated(')', parameter));
    const arrowBody = (): Node => {
      cursor.expect('->');
      return this.expression();
    };
    if (first.kind === 'symbol' && cursor.peek(1).text === '->')
      return this.lambda(first, [parameter()], arrowBody);
    if (first.text === '(' && cursor.peek(1).text === ')' && cursor.peek(2).text === '->') {
      return this.lambda(first, parameterList(), arrowBody);
    }
    if (cursor.accept('\\')) return this.lambda(first, cursor.separated('->', parameter), arrowBody);
    if (!cursor.accept('fn') && !cursor.accept('macro')) return undefined;
    if (cursor.sees('(')) return this.lambda(first, parameterList(), arrowBody);
    const name = cursor.symbol('a name').text;
    const value = this.lambda(first, parameterList(), () => this.block());
    return this.node(first, { kind: 'define', name, value });
  }

  private lambda(first: AtomToken, parameters: readonly string[], parseBody: () => Node): Node {
    const outer = this.reads;
    const reads = new Set<string>();
    this.reads = reads;
    const body = parseBody();
    for (const name of reads) outer.add(name);
    this.reads = outer;
    return this.node(first, { kind: 'lambda', isMacro: first.text === 'macro', parameters, body, reads });
  }

  private control(): Node {
    const { cursor } = this;
    const first = cursor.token;
    if (first.kind === 'symbol' && cursor.peek(1).text === ':=') {
      cursor.advance();
      cursor.advance();
      return this.node(first, { kind: 'define', name: first.text, value: this.expression() });
    }
    if (cursor.accept('if')) return this.conditional(first);
    if (cursor.accept('while'))
      return this.node(first, { kind: 'while', condition: this.expression(), body: this.block() });
    if (cursor.accept('for')) {
      const name = cursor.symbol('a name').text;
      cursor.expect('in');
      return this.node(first, { kind: 'for', name, source: this.expression(), body: this.block() });
    }
    const condition = this.logical(['or', 'nor'], () => this.logical(['and', 'nand'], () => this.ordering()));
    if (!cursor.accept('?')) return condition;
    const result = cursor.nested(() => this.control());
    cursor.expect(':');
    const otherwise = cursor.nested(() => this.control());
    return this.node(first, { kind: 'if', branches: [{ condition, result }], otherwise, scoped: true });
  }

  private conditional(first: Span): Node {
    const branches = [];
    do {
      branches.push({ condition: this.expression(), result: this.block() });
      if (!this.cursor.accept('else')) return this.node(first, { kind: 'if', branches, scoped: false });
    } while (this.cursor.accept('if'));
    return this.node(first, { kind: 'if', branches, otherwise: this.block(), scoped: false });
  }

  private chain<Operator extends string>(
    level: readonly Operator[],
    parse: () => Node,
  ): [Node[], Operator[]] {
    const operands = [parse()];
    const operators: Operator[] = [];
    while (this.cursor.sees(...level)) {
      operators.push(this.cursor.advance().text as Operator);
      operands.push(parse());
    }
    return [operands, operators];
  }

  private logical(level: readonly LogicalOperator[], parse: () => Node): Node {
    const [operands, operators] = this.chain(level, parse);
    return operators.length === 0
      ? operands[0]
      : this.node(operands[0], { kind: 'logical', operands, operators });
  }

  private arithmetic(level: readonly BinaryOperator[], parse: () => Node): Node {
    const [operands, operators] = this.chain(level, parse);
    return operators.length === 0
      ? operands[0]
      : this.node(operands[0], { kind: 'binary', operands, operators });
  }

  private ordering(): Node {
    const { cursor } = this;
    const first = cursor.token;
    if (cursor.accept('not'))
      return this.node(first, { kind: 'not', inner: cursor.nested(() => this.ordering()) });
    const sum = (): Node =>
      this.arithmetic(['+', '-'], () => this.arithmetic(['*', '/', '%'], () => this.negation()));
    return this.comparison(ORDERINGS, () => this.comparison(EQUALITIES, sum));
  }

  private comparison(level: readonly string[], parse: () => Node): Node {
    const { cursor } = this;
    const left = parse();
    if (!cursor.sees(...level)) return left;
    const written = cursor.advance().text;
    const operator = written === 'is' ? (cursor.accept('not') ? '!=' : '=') : (written as BinaryOperator);
    if (written === '=' && cursor.sees('='))
      throw cursor.unexpected('a value', "equality is written '=' or 'is'");
    const right = parse();
    if (cursor.sees(...level)) {
      throw new SyntaxFault({
        message: 'comparisons cannot be chained',
        span: cursor.token,
        hint: "join two with 'and'",
      });
    }
    return this.node(left, { kind: 'binary', operands: [left, right], operators: [operator] });
  }

  private negation(): Node {
    const { cursor } = this;
    const first = cursor.token;
    if (cursor.accept('~') || cursor.accept('neg')) {
      return this.node(first, { kind: 'negate', inner: cursor.nested(() => this.negation()) });
    }
    const postfix = (): Node => this.suffixes(this.atom(), ['(', '[', '@']);
    const from = postfix();
    return cursor.accept('to') ? this.node(first, { kind: 'range', from, to: postfix() }) : from;
  }

  private suffixes(subject: Node, allowed: readonly string[]): Node {
    const { cursor } = this;
    const suffixes: Suffix[] = [];
    while (cursor.sees(...allowed)) {
      if (cursor.sees('('))
        suffixes.push({ kind: 'call', args: this.items('(', ')'), ...cursor.spanFrom(subject) });
      else suffixes.push({ kind: 'index', key: this.key(), ...cursor.spanFrom(subject) });
    }
    return suffixes.length === 0 ? subject : this.node(subject, { kind: 'postfix', subject, suffixes });
  }

  private key(): Node {
    const { cursor } = this;
    if (!cursor.accept('@')) return cursor.enclosed('[', ']', () => this.expression());
    const name = cursor.symbol("a member's name");
    return this.node(name, { kind: 'constant', value: name.text });
  }

  private items(opener: string, closer: string): Node[] {
    const { cursor } = this;
    return cursor.enclosed(opener, closer, () => cursor.separated(closer, () => this.expression()));
  }

  private atom(what = 'a value', hint?: string): Node {
    const { cursor } = this;
    const first = cursor.token;
    const { kind, text } = first;
    if (kind === 'int' || kind === 'float') return this.node(first, this.number());
    if (text === '[') return this.node(first, { kind: 'list', items: this.items('[', ']') });
    if (text === '{') return this.tableOrBlock();
    if (text === '(') {
      const inner = cursor.enclosed('(', ')', () => (cursor.sees(')') ? undefined : this.expression()));
      return this.node(first, inner ? { kind: 'group', inner } : { kind: 'constant', value: null });
    }
    const constant = kind === 'string' ? stringValue(text) : CONSTANTS.get(text);
    if (constant === undefined && kind !== 'symbol' && text !== '/') {
      throw cursor.unexpected(what, hint ?? (text === '-' ? "negation is written '~' or 'neg'" : undefined));
    }
    cursor.advance();
    if (constant !== undefined) return this.node(first, { kind: 'constant', value: constant });
    if (text === '/') return this.node(first, { kind: 'root' });
    this.reads.add(text);
    return this.node(first, { kind: 'symbol', name: text });
  }

  private number(): Form {
    const { cursor } = this;
    const token = cursor.advance();
    const written = Number(token.text);
    const unit = token.kind === 'float' && cursor.sees('bytes') ? undefined : UNITS.get(cursor.token.text);
    if (unit === undefined && token.kind === 'float') return { kind: 'float', value: written };
    if (unit !== undefined) cursor.advance();
    // Rounding first keeps 1.005kb from losing a byte to binary fractions.
    const scaled =
      token.kind === 'float' ? Number((written * (unit ?? 1)).toPrecision(15)) : written * (unit ?? 1);
    const value = Math.trunc(scaled) + 0;
    if (!Number.isSafeInteger(value)) {
      throw new SyntaxFault({
        message: 'this number is beyond ±(2^53 − 1)',
        span: token,
        hint: 'write it as a float',
      });
    }
    return { kind: unit === undefined ? 'constant' : 'size', value };
  }

  private tableOrBlock(): Node {
    const { cursor } = this;
    const first = cursor.token;
    const isTable =
      cursor.peek(1).text === '}' || (cursor.peek(1).kind === 'string' && cursor.peek(2).text === ':');
    if (!isTable) return this.block();
    const keys: string[] = [];
    const entry = (): Node => {
      if (cursor.token.kind !== 'string') throw cursor.unexpected('a key in double quotes');
      keys.push(stringValue(cursor.advance().text));
      cursor.expect(':');
      return this.expression();
    };
    const values = cursor.enclosed('{', '}', () => cursor.separated('}', entry));
    return this.node(first, { kind: 'table', keys, values });
  }
}

export function parse(text: string): Parsed {
  const tokens = tokenize(text);
  const diagnostics: Diagnostic[] = [];
  const statements = new Parser(tokens).program(diagnostics);
  // More input cannot mend a text that is already wrong earlier on.
  return {
    statements,
    tokens,
    diagnostics: diagnostics.filter((found, index) => index === 0 || !found.incomplete),
  };
}
