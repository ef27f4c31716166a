// Compiles statements and definitions as it parses them.

import { Char, code, controlFor } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { exit } from '../../../lib/errors.ts';
import { stdout } from '../../../lib/output.ts';
import { isOneOf } from '../../../lib/quote.ts';
import { ExpressionCompiler, Form } from './expressions.ts';
import { END, NAME, STRING } from './lexer.ts';
import { MAX_DIGITS, MAX_INDEX } from './machine.ts';
import { Instruction, Local, nameFor, Op, Passing, Routine } from './program.ts';

/** The escapes of `print`. An unknown one prints nothing. */
function expandEscapes(text: string): string {
  const result = new ByteBuffer();
  for (let at = 0; at < text.length; at++) {
    const isEscape = byteAt(text, at) == Char.Backslash;
    const byte = byteAt(text, isEscape ? ++at : at);
    if (!isEscape || byte == Char.Backslash) result.byte(byte);
    else if (byte == code('q')) result.byte(Char.DoubleQuote);
    else if (isOneOf(byte, 'abfnrt')) result.byte(controlFor(byte));
  }
  return result.toString();
}

export class Compiler extends ExpressionCompiler {
  /** The jumps that wait for the end of the innermost loop, and where its next turn starts. */
  private breaks: Instruction[] | null = null;
  private nextTurn: i32 = 0;
  private openBraces: i32 = 0;

  /** The next line's statements, which are none after an error or a definition. Null at the end. */
  nextLine(): Routine | null {
    const lexer = this.lexer;
    if (lexer.peek() == END) return null;
    const main = new Routine('(main)');
    this.routine = main;
    if (lexer.accept('define')) {
      this.definition();
    } else {
      do if (!this.endsStatement()) this.statement();
      while (lexer.accept(';'));
      lexer.expect('\n');
    }
    if (lexer.hasFailed) {
      lexer.recover(this.openBraces);
      main.code.length = 0;
    }
    this.openBraces = 0;
    return main;
  }

  private endsStatement(): bool {
    const token = this.lexer.peek();
    return token == END || token == ';' || token == '\n' || token == '}' || token == 'else';
  }

  private locals(): void {
    const lexer = this.lexer;
    const locals = this.routine.locals;
    do {
      let passing = lexer.accept('*') ? Passing.ArrayByReference : Passing.Number;
      lexer.expect(NAME);
      const name = nameFor(lexer.text);
      if (passing == Passing.Number && lexer.peek() == '[') passing = Passing.Array;
      if (passing != Passing.Number) {
        lexer.expect('[');
        lexer.expect(']');
      }
      for (let i = 0; i < locals.length; i++) {
        const isSameKind = (locals[i].passing == Passing.Number) == (passing == Passing.Number);
        if (locals[i].name === name && isSameKind) lexer.fail('duplicate parameter names');
      }
      locals.push(new Local(name, passing));
    } while (lexer.accept(','));
  }

  private definition(): void {
    const lexer = this.lexer;
    const isVoid = lexer.accept('void');
    lexer.expect(NAME);
    const routine = new Routine(lexer.text);
    this.routine = routine;
    routine.isVoid = isVoid;
    lexer.expect('(');
    if (lexer.peek() != ')') this.locals();
    routine.parameterCount = routine.locals.length;
    lexer.expect(')');
    while (lexer.accept('\n'));
    this.block(true);
    this.emitReturn();
    nameFor(routine.name).routine = lexer.hasFailed ? null : routine;
  }

  private emitReturn(): void {
    this.emit(Op.Constant, 1, '0');
    this.emit(Op.Return, 1);
  }

  private block(isBody: bool): void {
    const lexer = this.lexer;
    lexer.expect('{');
    if (!lexer.hasFailed) this.openBraces++;
    while (lexer.accept('\n'));
    if (isBody && lexer.accept('auto')) this.locals();
    do if (!this.endsStatement()) this.statement();
    while (lexer.accept(';') || lexer.accept('\n'));
    lexer.expect('}');
    if (!lexer.hasFailed) this.openBraces--;
  }

  private statement(): void {
    const lexer = this.lexer;
    const token = lexer.peek();
    this.nest(1);
    if (token == '{') this.block(false);
    else if (lexer.accept(STRING)) this.emit(Op.Write, lexer.text.length + 2, lexer.text);
    else if (lexer.accept('print')) this.print();
    else if (lexer.accept('if')) this.conditional();
    else if (lexer.accept('while')) this.whileLoop();
    else if (lexer.accept('for')) this.forLoop();
    else if (lexer.accept('break') || lexer.accept('continue')) this.loopJump(token == 'break');
    else if (lexer.accept('return')) this.returnStatement();
    else if (lexer.accept('halt')) this.emit(Op.Halt, 1);
    else if (lexer.accept('quit')) exit(0);
    else if (lexer.accept('limits'))
      stdout.line('BC_DIM_MAX      = ' + decimal(MAX_INDEX) + '\nBC_SCALE_MAX    = ' + decimal(MAX_DIGITS));
    else if (lexer.accept('warranty')) stdout.line('This program comes with no warranty.');
    else this.emit(this.expression() == Form.Value ? Op.Print : Op.Pop, 1, '\n');
    this.nest(-1);
  }

  /** A statement that may start on the next line. */
  private body(): void {
    this.lexer.accept('\n');
    this.statement();
  }

  private print(): void {
    const lexer = this.lexer;
    do {
      if (lexer.accept(STRING)) {
        this.emit(Op.Write, lexer.text.length + 2, expandEscapes(lexer.text));
      } else {
        this.value();
        this.emit(Op.Print, 1);
      }
    } while (lexer.accept(','));
  }

  private conditional(): void {
    this.parenthesised();
    let pending = this.emitJump(Op.JumpIfZero);
    this.body();
    if (this.lexer.accept('else')) {
      const toEnd = this.emitJump(Op.Jump);
      this.land(pending);
      pending = toEnd;
      this.body();
    }
    this.land(pending);
  }

  private whileLoop(): void {
    const start = this.routine.code.length;
    this.parenthesised();
    this.loopBody(start, this.emitJump(Op.JumpIfZero));
  }

  /** An expression of `for` whose value is dropped, if it is there. */
  private effect(closer: string): void {
    if (this.lexer.peek() != closer) {
      this.expression();
      this.emit(Op.Pop, 1);
    }
    this.lexer.expect(closer);
  }

  private forLoop(): void {
    const lexer = this.lexer;
    lexer.expect('(');
    this.effect(';');
    const test = this.routine.code.length;
    if (lexer.peek() == ';') this.emit(Op.Constant, 1, '1');
    else this.value();
    lexer.expect(';');
    const toBody = this.emitJump(Op.JumpUnlessZero);
    const toEnd = this.emitJump(Op.Jump);
    const step = this.routine.code.length;
    this.effect(')');
    this.emitJump(Op.Jump, test);
    this.land(toBody);
    this.loopBody(step, toEnd);
  }

  private loopBody(nextTurn: i32, toEnd: Instruction): void {
    const outerBreaks = this.breaks;
    const outerTurn = this.nextTurn;
    const breaks = [toEnd];
    this.breaks = breaks;
    this.nextTurn = nextTurn;
    this.body();
    this.emitJump(Op.Jump, nextTurn);
    for (let i = 0; i < breaks.length; i++) this.land(breaks[i]);
    this.breaks = outerBreaks;
    this.nextTurn = outerTurn;
  }

  private loopJump(isBreak: bool): void {
    const breaks = this.breaks;
    const jump = this.emitJump(Op.Jump, this.nextTurn);
    if (!breaks) this.lexer.fail(isBreak ? 'Break outside a for/while' : 'Continue outside a for');
    else if (isBreak) breaks.push(jump);
  }

  private returnStatement(): void {
    const isBare = this.endsStatement();
    if (this.routine.name == '(main)') this.lexer.fail('Return outside of a function.');
    if (isBare) return this.emitReturn();
    if (this.routine.isVoid) this.lexer.fail('Return expression in a void function.');
    this.value();
    this.emit(Op.Return, 1);
  }
}
