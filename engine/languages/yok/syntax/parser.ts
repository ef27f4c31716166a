// Statements. A fault abandons one statement, and parsing goes on at the next.
import type { Diagnostic } from '../../../syntax/diagnostic.ts';
import { SyntaxFault } from '../../../syntax/fault.ts';
import type { Arm, Block, Catch, Expression, Import, Name, Statement, StatementForm } from './ast.ts';
import { Cursor, neverClosed } from './cursor.ts';
import { parseExpression, parseOperand, parseUnary } from './expressions.ts';
import { tokenize, type YokToken } from './lexer.ts';

export interface Parsed {
  readonly script: Block;
  readonly tokens: readonly YokToken[];
  /** In the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
}

const MISPLACED = new Map([
  ['else', "write it on the line of the closing brace: '} else {'"],
  ['catch', 'write it on the line of the call that it guards'],
  ['|', "put the '|' at the end of the previous line"],
]);

class Parser {
  private readonly cursor: Cursor;
  private readonly diagnostics: Diagnostic[];

  constructor(tokens: readonly YokToken[], diagnostics: Diagnostic[]) {
    this.cursor = new Cursor(tokens);
    this.diagnostics = diagnostics;
  }

  statements(insideBlock: boolean): Statement[] {
    const { cursor } = this;
    const statements: Statement[] = [];
    for (;;) {
      for (const { text, start, end, newlines } of cursor.takeComments()) {
        const trailing = newlines === 0;
        statements.push({ kind: 'comment', text, start, end, trailing, blankBefore: newlines > 1 });
      }
      const first = cursor.token;
      if (first.kind === 'end' || (insideBlock && first.text === '}')) return statements;
      first.roles.push('statement');
      try {
        statements.push({ ...this.statement(), ...cursor.spanFrom(first), blankBefore: first.newlines > 1 });
        if (!this.atStatementEnd()) throw cursor.unexpected('the end of the statement');
      } catch (fault) {
        if (!(fault instanceof SyntaxFault)) throw fault;
        if (fault.diagnostic) this.diagnostics.push(fault.diagnostic);
        cursor.recover(first);
      }
    }
  }

  private atStatementEnd(): boolean {
    return this.cursor.atLineEnd || this.cursor.sees('}');
  }

  private statement(): StatementForm {
    const { cursor } = this;
    const keyword = cursor.token.text;
    if (MISPLACED.has(keyword)) throw cursor.unexpected('a statement', MISPLACED.get(keyword));
    const parse = this.keywordStatements.get(keyword);
    if (!parse) return this.simpleStatement();
    cursor.advance();
    return parse();
  }

  private readonly keywordStatements = new Map<string, () => StatementForm>([
    ['use', () => this.use()],
    ['let', () => this.declaration('let')],
    ['super', () => this.declaration('super')],
    ['fn', () => this.definition('fn')],
    ['mx', () => this.definition('mx')],
    ['if', () => this.conditional()],
    ['while', () => ({ kind: 'while', condition: parseOperand(this.cursor), body: this.block() })],
    ['for', () => this.forLoop()],
    ['switch', () => this.switchStatement()],
    ['return', () => this.returnStatement()],
    ['yield', () => ({ kind: 'yield', value: parseOperand(this.cursor) })],
    ['break', () => ({ kind: 'break' })],
    ['continue', () => ({ kind: 'continue' })],
    ['assert', () => ({ kind: 'assert', condition: parseOperand(this.cursor), message: this.afterComma() })],
    ['sh', () => this.shBlock()],
    ['test', () => ({ kind: 'test', name: this.plainString("the test's name"), body: this.block() })],
    ['quote', () => ({ kind: 'quote', body: this.block() })],
  ]);

  private simpleStatement(): StatementForm {
    const { cursor } = this;
    const expression = parseExpression(cursor);
    if (cursor.sees('=', '++', '--')) {
      if (expression.kind !== 'variable' && expression.kind !== 'unquote') {
        throw new SyntaxFault({ message: 'only a variable can be assigned to', span: expression });
      }
      const operator = cursor.advance().text;
      if (operator !== '=')
        return { kind: 'step', target: expression, operator: operator === '++' ? '+' : '-' };
      return { kind: 'assign', target: expression, value: parseOperand(cursor), handler: this.handler() };
    }
    const block = expression.kind === 'call' && cursor.sees('{') ? this.block() : undefined;
    return { kind: 'run', expression, block, handler: this.handler() };
  }

  /** Parses `{ … }`. One that is never closed is still kept, for the editor. */
  private braced<T>(parse: () => T): T {
    const { cursor } = this;
    const opener = cursor.expect('{', 'block');
    const result = cursor.nested(parse);
    if (cursor.advance('block').kind === 'end') this.diagnostics.push(neverClosed(opener));
    return result;
  }

  private get atBlockEnd(): boolean {
    return this.cursor.token.kind === 'end' || this.cursor.token.text === '}';
  }

  private block(): Block {
    const { start } = this.cursor.token;
    return this.braced(() => ({ statements: this.statements(true), start, end: this.cursor.token.start }));
  }

  private handler(): Catch | undefined {
    const { cursor } = this;
    if (!cursor.sees('catch')) return undefined;
    const { start, end } = cursor.advance();
    const variable = cursor.sees('(')
      ? cursor.enclosed(')', 'glued', () => cursor.name('a name for the code'))
      : undefined;
    return { variable, body: this.block(), start, end };
  }

  private afterComma(): Expression | undefined {
    return this.cursor.accept(',') ? parseOperand(this.cursor) : undefined;
  }

  /** A string in which nothing is inserted: braces are text. */
  private plainString(what: string): string {
    const { parts } = this.cursor.token;
    if (!parts || this.cursor.atLineEnd) throw this.cursor.expected(`${what} in double quotes`);
    this.cursor.advance();
    return parts.map((part) => (typeof part === 'string' ? part : `{${part.text}}`)).join('');
  }

  private use(): StatementForm {
    const { cursor } = this;
    const imports: Import[] = [];
    this.braced(() => {
      while (!this.atBlockEnd) {
        cursor.token.roles.push('statement');
        const name = cursor.nameOnAnyLine("a command's name");
        if (cursor.sees('-', '+', '/')) {
          throw cursor.unexpected('a name', 'import such a command under an alias: keygen = "ssh-keygen"');
        }
        imports.push({ name, program: cursor.accept('=') ? this.plainString('the command') : name.text });
        if (cursor.token.text === ',') cursor.advance('separator');
      }
    });
    return { kind: 'use', imports };
  }

  private declaration(kind: 'let' | 'super'): StatementForm {
    const name = this.cursor.name("a variable's name");
    if (kind === 'super' && this.atStatementEnd()) return { kind, name };
    this.cursor.expect('=');
    return { kind, name, value: parseOperand(this.cursor), handler: this.handler() };
  }

  private definition(kind: 'fn' | 'mx'): StatementForm {
    const { cursor } = this;
    const name = cursor.name(kind === 'fn' ? "a function's name" : "a macro's name");
    const parameters: Name[] = [];
    cursor.list('glued', () => parameters.push(cursor.name("a parameter's name")));
    return { kind, name, parameters, body: this.block() };
  }

  private conditional(): StatementForm {
    const branches = [];
    do {
      branches.push({ condition: parseOperand(this.cursor), body: this.block() });
      if (!this.cursor.accept('else')) return { kind: 'if', branches };
    } while (this.cursor.accept('if'));
    return { kind: 'if', branches, otherwise: this.block() };
  }

  private forLoop(): StatementForm {
    const variable = this.cursor.name("a variable's name");
    this.cursor.expect('in');
    return { kind: 'for', variable, source: parseOperand(this.cursor), body: this.block() };
  }

  private switchStatement(): StatementForm {
    const { cursor } = this;
    const subject = parseOperand(cursor);
    const takeComments = (): string[] => cursor.takeComments().map((comment) => comment.text);
    const arms: Arm[] = [];
    const closingComments = this.braced(() => {
      while (!this.atBlockEnd) {
        cursor.token.roles.push('statement');
        const comments = takeComments();
        const patterns = [this.pattern()];
        while (cursor.accept('or')) patterns.push(this.pattern());
        arms.push({ comments, patterns, body: this.block() });
      }
      return takeComments();
    });
    return { kind: 'switch', subject, arms, closingComments };
  }

  private pattern(): Expression | 'anything' {
    if (this.cursor.token.text !== '_') return parseUnary(this.cursor);
    this.cursor.advance();
    return 'anything';
  }

  private returnStatement(): StatementForm {
    if (this.atStatementEnd()) return { kind: 'return' };
    return { kind: 'return', value: parseExpression(this.cursor), code: this.afterComma() };
  }

  private shBlock(): StatementForm {
    const { cursor } = this;
    if (cursor.token.kind !== 'sh' || cursor.atLineEnd) throw cursor.expected("'{'");
    return { kind: 'sh', code: cursor.advance().text.slice(1, -1) };
  }
}

export function parse(text: string): Parsed {
  const { tokens, diagnostics } = tokenize(text);
  const statements = new Parser(tokens, diagnostics).statements(false);
  // A bracket that looks unclosed is most often the echo of a real error, such as a string that swallowed it.
  const definite = diagnostics.filter((diagnostic) => !diagnostic.incomplete);
  return {
    script: { statements, start: 0, end: text.length },
    tokens,
    diagnostics:
      definite.length > 0 ? definite.sort((a, b) => a.span.start - b.span.start) : diagnostics.slice(0, 1),
  };
}
