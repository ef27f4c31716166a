// Compiles expressions as it parses them.

import { decimal } from '../../../lib/bytes.ts';
import { Lexer, NAME, NUMBER } from './lexer.ts';
import { Instruction, Name, nameFor, Op, Routine } from './program.ts';

const MAX_NESTING = 1000;

/** Unlike in C, assignment binds more tightly than comparison, and `!` less. */
enum Level {
  None,
  Or,
  And,
  Not,
  Compare,
  Assign,
  Add,
  Multiply,
  Power,
  Negate,
}

/** What an expression is at its outermost, which decides whether a statement prints it. */
export enum Form {
  Value,
  Assignment,
  Void,
}

function levelOf(token: string): Level {
  if (token == '||') return Level.Or;
  if (token == '&&') return Level.And;
  const spaced = ' ' + token + ' ';
  if (' < <= == != >= > '.includes(spaced)) return Level.Compare;
  if (' + - '.includes(spaced)) return Level.Add;
  if (' * / % '.includes(spaced)) return Level.Multiply;
  return token == '^' ? Level.Power : Level.None;
}

export class ExpressionCompiler {
  protected routine: Routine = new Routine('');
  private depth: i32 = 0;

  constructor(protected readonly lexer: Lexer) {}

  /** `size` is that of the same operation in GNU's byte code. */
  protected emit(
    op: Op,
    size: i32,
    text: string = '',
    operand: i32 = 0,
    name: Name | null = null,
  ): Instruction {
    const instruction = new Instruction(op, operand, text, name, (this.routine.size += size));
    this.routine.code.push(instruction);
    return instruction;
  }

  protected emitJump(op: Op, target: i32 = 0): Instruction {
    return this.emit(op, 3, '', target);
  }

  /** Makes a jump that was emitted earlier lead to whatever is emitted next. */
  protected land(jump: Instruction): void {
    jump.operand = this.routine.code.length;
  }

  protected nest(change: i32): void {
    this.depth += change;
    if (this.depth > MAX_NESTING)
      this.lexer.fail('nested more than ' + decimal(MAX_NESTING) + ' levels deep');
  }

  protected value(lowest: Level = Level.Or): void {
    this.checkValue(this.expression(lowest));
  }

  private checkValue(form: Form): void {
    if (form == Form.Void) this.lexer.fail('void expression where a value is needed');
  }

  protected expression(lowest: Level = Level.Or): Form {
    this.nest(1);
    let form = this.operand();
    for (let level = levelOf(this.lexer.peek()); level >= lowest; level = levelOf(this.lexer.peek())) {
      const operator = this.lexer.take();
      this.checkValue(form);
      form = Form.Value;
      if (level <= Level.And) {
        this.shortCircuit(level);
      } else {
        this.value(level == Level.Power ? level : level + 1);
        this.emit(Op.Binary, 1, operator);
      }
    }
    this.nest(-1);
    return form;
  }

  private shortCircuit(level: Level): void {
    const op = level == Level.Or ? Op.JumpUnlessZero : Op.JumpIfZero;
    const afterLeft = this.emitJump(op);
    this.value(level + 1);
    const afterRight = this.emitJump(op);
    this.emit(Op.Constant, 1, level == Level.Or ? '0' : '1');
    const toEnd = this.emitJump(Op.Jump);
    this.land(afterLeft);
    this.land(afterRight);
    this.emit(Op.Constant, 1, level == Level.Or ? '1' : '0');
    this.land(toEnd);
  }

  private operand(): Form {
    const lexer = this.lexer;
    const token = lexer.peek();
    const text = lexer.text;
    if (lexer.accept(NAME)) return lexer.peek() == '(' ? this.call(text) : this.afterName(nameFor(text));
    if (lexer.accept(NUMBER)) {
      this.emit(Op.Constant, text == '0' || text == '1' ? 1 : text.length + 2, text);
    } else if (lexer.accept('-') || lexer.accept('!')) {
      this.value(token == '-' ? Level.Negate : Level.Not);
      this.emit(Op.Unary, 1, token);
    } else if (lexer.accept('++') || lexer.accept('--')) {
      lexer.expect(NAME);
      const name = nameFor(lexer.text);
      this.step(name, this.subscript(), token);
    } else if (lexer.accept('length') || lexer.accept('sqrt') || lexer.accept('read')) {
      return this.call(token);
    } else if (token == '(') {
      this.parenthesised();
    } else {
      lexer.fail('syntax error');
    }
    return Form.Value;
  }

  protected parenthesised(): void {
    this.lexer.expect('(');
    this.value();
    this.lexer.expect(')');
  }

  /** Returns 1 if there is one, 0 if not, and -1 for empty brackets. */
  private subscript(): i32 {
    if (!this.lexer.accept('[')) return 0;
    if (this.lexer.accept(']')) return -1;
    this.value();
    this.lexer.expect(']');
    return 1;
  }

  private loadForChange(name: Name, isElement: i32): void {
    if (isElement < 0) this.lexer.fail('syntax error');
    if (isElement > 0) this.emit(Op.Duplicate, 1);
    this.emit(Op.Load, 2, '', isElement, name);
  }

  private step(name: Name, isElement: i32, operator: string): void {
    this.loadForChange(name, isElement);
    this.emit(Op.Step, 0, '', operator == '++' ? 1 : -1);
    this.emit(Op.Store, 2, '', isElement, name);
  }

  private afterName(name: Name): Form {
    const lexer = this.lexer;
    const isElement = this.subscript();
    const token = lexer.peek();
    if (isElement < 0) {
      if (token != ',' && token != ')') lexer.fail('syntax error');
      this.emit(Op.LoadArray, 4, '', 0, name);
    } else if (lexer.accept('++') || lexer.accept('--')) {
      this.step(name, isElement, token);
      this.emit(Op.Step, 0, '', token == '++' ? -1 : 1);
    } else if (token.endsWith('=') && levelOf(token) == Level.None) {
      if (lexer.take() != '=') this.loadForChange(name, isElement);
      if (this.expression(Level.Assign) == Form.Void) {
        lexer.peek();
        lexer.fail('Assignment of a void expression');
      }
      if (token != '=') this.emit(Op.Binary, 1, token.substring(0, 1));
      this.emit(Op.Store, 2, '', isElement, name);
      return Form.Assignment;
    } else {
      this.emit(Op.Load, 2, '', isElement, name);
    }
    return Form.Value;
  }

  private call(text: string): Form {
    const lexer = this.lexer;
    if (text == 'length' || text == 'sqrt' || text == 'scale') {
      this.parenthesised();
      this.emit(Op.Unary, 2, text);
      return Form.Value;
    }
    let count = 0;
    lexer.expect('(');
    for (; text != 'read' && (count == 0 ? lexer.peek() != ')' : lexer.accept(',')); count++) this.value();
    lexer.expect(')');
    const name = nameFor(text);
    this.emit(text == 'read' ? Op.Read : Op.Call, 2, '', count, name);
    if (text != 'read') this.routine.size += count + 1;
    const routine = text == this.routine.name ? this.routine : name.routine;
    return routine && routine.isVoid ? Form.Void : Form.Value;
  }
}
