// Runs compiled lines. Calls keep their frames on the heap. An error abandons the line, and bc reads on.

import { Char, code, isSpace } from '../../../lib/ascii.ts';
import { byteAt, decimal } from '../../../lib/bytes.ts';
import { exit } from '../../../lib/errors.ts';
import { Input } from '../../../lib/input.ts';
import { Decimal } from '../../../lib/numbers/decimal.ts';
import { printError } from '../../../lib/output.ts';
import { pace } from '../../../lib/pace.ts';
import { arctangent, bessel, cosine, exponential, logarithm, sine } from './math.ts';
import { Instruction, Name, nameFor, Op, Passing, Routine, Value } from './program.ts';
import { readNumber, write, writeNumber } from './text.ts';

export const MAX_INDEX = 16777215;
/** Of a power, and of `scale`. One multiplication of that size takes seconds, and cannot be interrupted. */
export const MAX_DIGITS = 1_000_000;
const MAX_CALL_DEPTH = 200_000;

class Frame {
  next: i32 = 0;
  /** What the routine's locals hide. */
  readonly hidden: Value[] = [];

  constructor(
    readonly routine: Routine,
    /** Constants are read in the base that was in force at the call. */
    readonly inputBase: i32,
  ) {}
}

export class Machine {
  private readonly zero: Decimal = Decimal.from(0);
  private readonly one: Decimal = Decimal.from(1);
  private readonly stack: Value[] = [];
  private readonly frames: Frame[] = [];
  private readonly last: Name = nameFor('last');
  private readonly settings: Name[] = [nameFor('scale'), nameFor('ibase'), nameFor('obase')];
  private scale: i32 = 0;
  private inputBase: i32 = 10;
  private outputBase: i32 = 10;
  private hasFailed: bool = false;

  constructor(
    private readonly standardInput: Input,
    private readonly hasMathLibrary: bool,
  ) {
    this.assign(this.settings[0], Decimal.from(hasMathLibrary ? 20 : 0));
    this.assign(this.settings[1], Decimal.from(10));
    this.assign(this.settings[2], Decimal.from(10));
  }

  run(line: Routine): void {
    const frames = this.frames;
    frames.push(new Frame(line, 0));
    this.hasFailed = false;
    while (!this.hasFailed && (frames.length > 1 || frames[0].next < line.code.length)) {
      const frame = this.frame;
      this.execute(frame.routine.code[frame.next++], frame);
      pace(2);
    }
    while (frames.length > 0) this.leave();
    this.stack.length = 0;
  }

  private get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  private report(severity: string, message: string): void {
    const routine = this.frame.routine;
    const address = decimal(routine.code[this.frame.next - 1].address);
    printError(
      'Runtime ' + severity + ' (func=' + routine.name + ', adr=' + address + '): ' + message + '\n',
    );
  }

  private fail(message: string): Decimal {
    if (!this.hasFailed) this.report('error', message);
    this.hasFailed = true;
    return this.zero;
  }

  private push(number: Decimal): void {
    this.stack.push(new Value(number));
  }

  private pop(): Decimal {
    return this.stack.pop().number;
  }

  private execute(instruction: Instruction, frame: Frame): void {
    switch (instruction.op) {
      case Op.Constant: {
        const base = this.frames.length > 1 ? frame.inputBase : this.inputBase;
        if (instruction.operand != base) instruction.value = readNumber(instruction.text, base);
        instruction.operand = base;
        return this.push(instruction.value!);
      }
      case Op.Load:
        return this.push(
          instruction.operand == 0 ? instruction.name!.number : this.element(instruction.name!, null),
        );
      case Op.Store: {
        const value = this.pop();
        if (instruction.operand == 0) this.assign(instruction.name!, value);
        else this.element(instruction.name!, value);
        return this.push(value);
      }
      case Op.Step:
        return this.push(this.pop().plus(Decimal.from(instruction.operand)));
      case Op.LoadArray:
        this.stack.push(new Value(this.zero, instruction.name!.elements));
        return;
      case Op.Duplicate:
        return this.push(this.stack[this.stack.length - 1].number);
      case Op.Pop:
        this.pop();
        return;
      case Op.Binary: {
        const right = this.pop();
        return this.push(this.binary(this.pop(), instruction.text, right));
      }
      case Op.Unary:
        return this.push(this.unary(instruction.text, this.pop()));
      case Op.Read:
        return this.push(this.read());
      case Op.Call:
        return this.call(instruction.name!, instruction.operand);
      case Op.Return:
        return this.leave();
      case Op.Print:
        this.last.number = this.pop();
        writeNumber(this.last.number, this.outputBase);
        return write(instruction.text);
      case Op.Write:
        return write(instruction.text);
      case Op.Halt:
        return exit(0);
      default:
        if (instruction.op == Op.Jump || this.pop().isZero == (instruction.op == Op.JumpIfZero))
          frame.next = instruction.operand;
    }
  }

  private assign(name: Name, value: Decimal): void {
    name.number = value;
    const setting = this.settings.indexOf(name);
    if (setting < 0) return;
    const asked = value.toInteger();
    const largest = setting == 0 ? MAX_DIGITS : setting == 1 ? 36 : i32.MAX_VALUE;
    const size = <i32>max<i64>(setting == 0 ? 0 : 2, min<i64>(asked, largest));
    const problem =
      asked > size ? name.text + ' too large' : setting == 0 ? 'negative scale' : name.text + ' too small';
    if (asked != size) this.report('warning', problem + ', set to ' + decimal(size));
    name.number = Decimal.from(size);
    if (setting == 0) this.scale = size;
    else if (setting == 1) this.inputBase = size;
    else this.outputBase = size;
  }

  /** The element whose index is on the stack, after storing any `value` there. */
  private element(name: Name, value: Decimal | null): Decimal {
    const index = this.pop().toInteger();
    if (index < 0 || index > MAX_INDEX) return this.fail('Array ' + name.text + ' subscript out of bounds.');
    if (value) name.elements[<i32>index] = value;
    const element = index < name.elements.length ? name.elements[<i32>index] : null;
    return element ? element : this.zero;
  }

  private binary(left: Decimal, operator: string, right: Decimal): Decimal {
    const symbol = byteAt(operator, 0);
    if (symbol == Char.Plus) return left.plus(right);
    if (symbol == Char.Minus) return left.minus(right);
    if (symbol == Char.Caret) return this.power(left, right);
    if (symbol == Char.Star) {
      const isTooLong = left.wholeDigits + right.wholeDigits > MAX_DIGITS;
      return isTooLong
        ? this.fail('product longer than ' + decimal(MAX_DIGITS) + ' digits')
        : left.times(right, this.scale);
    }
    if (symbol == Char.Slash || symbol == Char.Percent) {
      if (right.isZero) return this.fail(symbol == Char.Slash ? 'Divide by zero' : 'Modulo by zero');
      const quotient = left.dividedBy(right, this.scale);
      return symbol == Char.Slash ? quotient : left.minus(quotient.times(right));
    }
    const order = left.compare(right);
    if (symbol == code('!')) return order != 0 ? this.one : this.zero;
    const holds = order == 0 ? operator.length == 2 : symbol == (order < 0 ? code('<') : code('>'));
    return holds ? this.one : this.zero;
  }

  private power(base: Decimal, exponent: Decimal): Decimal {
    if (exponent.scale != 0) this.report('warning', 'non-zero scale in exponent');
    const count = abs(exponent.toInteger());
    // One less than the digits of the base's sixteenth power is at most sixteen times its logarithm.
    const growth =
      base.digits.digitCount > 100
        ? base.digits.digitCount
        : <f64>(base.raisedTo(16).digits.digitCount - 1) / 16;
    if (count == i64.MAX_VALUE || <f64>count * max<f64>(growth, base.scale) > MAX_DIGITS)
      return this.fail('exponent too large in raise');
    const power = base.raisedTo(count);
    if (!exponent.negative || count == 0)
      return power.rescaled(min(power.scale, max(this.scale, base.scale)));
    return power.isZero ? this.fail('divide by zero') : this.one.dividedBy(power, this.scale);
  }

  private unary(operator: string, value: Decimal): Decimal {
    if (operator == '-') return value.negated();
    if (operator == '!') return value.isZero ? this.one : this.zero;
    if (operator == 'scale') return Decimal.from(value.scale);
    if (operator == 'length') return Decimal.from(max(value.wholeDigits + value.scale, 1));
    if (value.negative) return this.fail('Square root of a negative number');
    if (value.isZero || value.compare(this.one) == 0) return value.rescaled(0);
    return value.squareRoot(max(this.scale, value.scale));
  }

  private read(): Decimal {
    const input = this.standardInput;
    while (input.nextLine()) {
      while (input.length > 0 && isSpace(load<u8>(input.start))) input.start++;
      while (input.length > 0 && isSpace(load<u8>(input.end - 1))) input.end--;
      const text = input.text();
      if (text != '')
        return readNumber(text.substring(i32(text.startsWith('-'))), this.inputBase).withSign(
          text.startsWith('-'),
        );
    }
    return this.fail('read() found the end of the input');
  }

  private callLibrary(letter: i32): Decimal {
    const x = this.pop();
    if (letter == code('s')) return sine(x, this.scale);
    if (letter == code('c')) return cosine(x, this.scale);
    if (letter == code('a')) return arctangent(x, this.scale);
    if (letter == code('l')) return logarithm(x, this.scale);
    if (letter == code('j')) return bessel(this.pop().toInteger(), x, this.scale);
    return x.wholeDigits > 6 ? this.fail('exponent too large in e()') : exponential(x, this.scale);
  }

  private call(name: Name, count: i32): void {
    const routine = name.routine;
    const isLibrary = this.hasMathLibrary && name.text.length == 1 && 'scalej'.includes(name.text);
    if (!routine && !isLibrary) this.fail('Function ' + name.text + ' not defined.');
    if (count != (routine ? routine.parameterCount : name.text == 'j' ? 2 : 1))
      this.fail('Parameter number mismatch');
    if (this.frames.length > MAX_CALL_DEPTH)
      this.fail('calls nested more than ' + decimal(MAX_CALL_DEPTH) + ' levels deep');
    if (this.hasFailed) return;
    if (routine) this.enter(routine);
    else this.push(this.callLibrary(byteAt(name.text, 0)));
  }

  private enter(routine: Routine): void {
    const frame = new Frame(routine, this.inputBase);
    const first = this.stack.length - routine.parameterCount;
    for (let i = 0; i < routine.locals.length; i++) {
      const local = routine.locals[i];
      const name = local.name;
      const argument = i < routine.parameterCount ? this.stack[first + i] : null;
      const elements = argument ? argument.elements : null;
      if (argument && !elements != (local.passing == Passing.Number))
        this.fail('Parameter type mismatch parameter ' + name.text + '.');
      frame.hidden.push(new Value(name.number, name.elements));
      if (local.passing == Passing.Number) name.number = argument ? argument.number : this.zero;
      else name.elements = !elements ? [] : local.passing == Passing.Array ? elements.slice() : elements;
    }
    this.stack.length = first;
    this.frames.push(frame);
  }

  private leave(): void {
    const frame = this.frames.pop();
    for (let i = 0; i < frame.hidden.length; i++) {
      const local = frame.routine.locals[i];
      if (local.passing == Passing.Number) local.name.number = frame.hidden[i].number;
      else local.name.elements = frame.hidden[i].elements!;
    }
  }
}
