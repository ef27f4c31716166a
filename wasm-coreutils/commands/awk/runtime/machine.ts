// Runs instructions until it meets one that may wait, which it hands to the driver. Calls keep their
// frames on the heap, so recursion needs none of the host's stack.

import { decimal } from '../../../lib/bytes.ts';
import { pace } from '../../../lib/pace.ts';
import { MAX_CALL_DEPTH } from '../base/limits.ts';
import { fatal, quoted, setLocation } from '../base/messages.ts';
import { callBuiltin } from '../builtins/builtins.ts';
import { Instruction, Op, Outcome } from '../compiler/instructions.ts';
import { program, Special, UserFunction } from '../compiler/program.ts';
import { Cell, Kind } from '../values/cell.ts';
import { matches } from '../values/patterns.ts';
import { Entry } from '../values/table.ts';
import { calculate, compare, compareNumbers, join } from './operators.ts';
import { fieldCount, loadField, storeField } from './record.ts';
import { commitSpecial } from './specials.ts';
import { registers, reserveSlots, slot } from './state.ts';

/** Stands in for a field, or a value that is no place, while it is changed. */
const temporary = new Cell();
let temporaryField = 0;

function settleAsScalar(cell: Cell, name: string): void {
  const origin = cell.origin();
  if (origin.kind == Kind.Array) fatal('attempt to use array ' + quoted(name) + ' in a scalar context');
  cell.clear(Kind.Unassigned);
}

/** The cell, which from now on is a scalar. @inline */
export function scalar(cell: Cell, instruction: Instruction): Cell {
  if (cell.kind == Kind.Untyped || cell.kind >= Kind.Array) settleAsScalar(cell, instruction.name);
  return cell;
}

/** @inline */
function variable(operand: i32): Cell {
  return slot(operand >= 0 ? operand : registers.frame + ~operand);
}

function loadArray(target: Cell, place: Cell, name: string): void {
  if (!place.toTable()) fatal('attempt to use scalar ' + quoted(name) + ' as an array');
  target.copy(place);
}

function loadAny(target: Cell, place: Cell): void {
  const origin = place.origin();
  if (origin.kind == Kind.Untyped) target.hold(Kind.Alias, origin);
  else if (origin === place || origin.kind == Kind.Array) target.copy(origin);
  else target.clear(Kind.Unassigned);
}

/** Enters a function whose `count` arguments are on top of the stack. */
export function enter(callee: UserFunction, count: i32): void {
  if (registers.calls.length == 2 * MAX_CALL_DEPTH) {
    fatal(
      'function ' + quoted(callee.name) + ' called more than ' + decimal(MAX_CALL_DEPTH) + ' levels deep',
    );
  }
  registers.calls.push(registers.next);
  registers.calls.push(registers.frame);
  registers.frame = registers.top - count;
  registers.top = registers.frame + callee.parameterCount;
  registers.next = callee.address;
  reserveSlots(registers.top);
  for (let i = registers.frame + count; i < registers.top; i++) slot(i).clear(Kind.Untyped);
}

function call(instruction: Instruction): void {
  let index = instruction.operand;
  if (instruction.op == Op.CallIndirect) {
    const name = slot(--registers.top).toString();
    index = program.findFunction(name);
    if (index < 0)
      fatal(quoted(name) + " is not a function of the program's, so it cannot be called indirectly");
  }
  if (index < 0) fatal('function ' + quoted(instruction.name) + ' not defined');
  enter(program.functions[index], instruction.count);
}

export function run(): Instruction {
  const code = program.code;
  let next = registers.next;
  let top = registers.top;
  let place = registers.place;
  while (true) {
    const instruction = unchecked(code[next++]);
    const last = slot(top - 1);
    setLocation(instruction.location);
    switch (instruction.op) {
      case Op.Constant:
        slot(top++).copy(changetype<Cell>(instruction.constant));
        break;
      case Op.Pop:
        top--;
        break;
      case Op.Duplicate:
        slot(top++).copy(last);
        break;
      case Op.Variable:
        slot(top++).copy(scalar(variable(instruction.operand), instruction));
        break;
      case Op.PlaceVariable:
        place = variable(instruction.operand);
        break;
      case Op.PlaceElement:
        top -= 2;
        place = slot(top).table.element(last);
        break;
      case Op.Field:
        loadField(last, last.toInteger());
        break;
      case Op.PlaceField:
        top--;
        place = temporary;
        temporaryField = last.toInteger();
        // A plain assignment does not need the old value, which for $0 may be costly to rebuild.
        if (temporaryField < 0 || unchecked(code[next]).op != Op.Store) loadField(place, temporaryField);
        break;
      case Op.PlaceTemporary:
        top--;
        place = temporary;
        place.copy(last);
        break;
      case Op.Load:
        slot(top++).copy(scalar(place, instruction));
        break;
      case Op.LoadArray:
        loadArray(slot(top++), place, instruction.name);
        break;
      case Op.LoadAny:
        loadAny(slot(top++), place);
        break;
      case Op.Store:
        scalar(place, instruction).copy(last);
        top += instruction.count - 1;
        break;
      case Op.Update:
        place.setNumber(
          calculate(instruction.operand, scalar(place, instruction).toNumber(), last.toNumber(), true),
        );
        last.copy(place);
        top += instruction.count - 1;
        break;
      case Op.IncrementBefore:
      case Op.IncrementAfter: {
        const before = scalar(place, instruction).toNumber();
        place.setNumber(before + instruction.operand);
        if (instruction.count > 0)
          slot(top++).setNumber(instruction.op == Op.IncrementAfter ? before : place.number);
        break;
      }
      case Op.CommitField:
        if (instruction.count == 0 || last.number > 0) storeField(temporaryField, place);
        break;
      case Op.CommitSpecial:
        if (instruction.count == 0 || last.number > 0) commitSpecial(instruction.operand);
        break;
      case Op.CountFields:
        slot(Special.NF).setNumber(fieldCount());
        break;
      case Op.Add:
      case Op.Subtract:
      case Op.Multiply:
      case Op.Divide:
      case Op.Modulo:
      case Op.Power: {
        const left = slot(--top - 1);
        left.setNumber(calculate(instruction.op, left.toNumber(), last.toNumber(), false));
        break;
      }
      case Op.Negate:
        last.setNumber(-last.toNumber());
        break;
      case Op.ToNumber:
        last.setNumber(last.toNumber());
        break;
      case Op.Not:
        last.setBool(!last.isTrue());
        break;
      case Op.Compare: {
        const left = slot(--top - 1);
        const areNumbers = left.kind == Kind.Number && last.kind == Kind.Number;
        const outcome = areNumbers ? compareNumbers(left.number, last.number) : compare(left, last);
        left.setBool((outcome & instruction.operand) != 0);
        break;
      }
      case Op.Match:
      case Op.MatchCase: {
        const subject = slot(--top - 1);
        const isPattern = instruction.op == Op.Match || last.kind == Kind.Regex;
        subject.setBool(isPattern ? matches(subject, last) : compare(subject, last) == Outcome.Equal);
        break;
      }
      case Op.Concatenate:
        join(top - instruction.count, top);
        top -= instruction.count - 1;
        break;
      case Op.Subscripts:
        join(top - instruction.count, top, slot(Special.SUBSEP).toText());
        top -= instruction.count - 1;
        break;
      case Op.In: {
        const subscript = slot(--top - 1);
        subscript.setBool(last.table.find(subscript) !== null);
        break;
      }
      case Op.Delete:
        top -= 2;
        slot(top).table.remove(last);
        break;
      case Op.DeleteAll:
        top--;
        last.table.clear();
        break;
      case Op.Builtin:
        top -= instruction.count;
        registers.place = place;
        callBuiltin(instruction, top++);
        break;
      case Op.Jump:
        next = instruction.operand;
        pace();
        break;
      case Op.JumpIfFalse:
      case Op.JumpIfTrue:
        top--;
        if (last.isTrue() == (instruction.op == Op.JumpIfTrue)) next = instruction.operand;
        break;
      case Op.NextKey: {
        const entries = last.content<Entry[]>();
        const index = <i32>last.number;
        last.number = index + 1;
        if (index < entries.length) slot(top++).setString(entries[index].subscript);
        else next = instruction.operand;
        break;
      }
      case Op.Call:
      case Op.CallIndirect:
        registers.next = next;
        registers.top = top;
        call(instruction);
        next = registers.next;
        top = registers.top;
        pace();
        break;
      case Op.Return:
        top = registers.frame;
        if (instruction.count > 0) slot(top++).copy(last);
        else slot(top++).clear(Kind.Unassigned);
        registers.frame = registers.calls.pop();
        next = registers.calls.pop();
        break;
      default:
        registers.next = next;
        registers.top = top;
        registers.place = place;
        return instruction;
    }
  }
}
