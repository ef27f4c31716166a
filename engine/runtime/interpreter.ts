// The VM's inner loop: one switch in one function, with its state in locals, because that is what the host's
// compiler makes fast. It runs bytecode, calls between closures included, until the innermost frame is a host task
// or the fuel has run out. The operands of each instruction are listed in bytecode.ts.
import { type Code, Op } from './bytecode.ts';
import { limitError, ScriptError } from './errors.ts';
import type { Fiber } from './fiber.ts';
import { CodeFrame, deliver, DISCARD } from './frames.ts';
import { Call, Callable, Closure, type Cursor, isValue, type Native, type Task } from './functions.ts';
import { pauseIfAsked } from './pausing.ts';
import { Cell, Dict, type Guard, List, type Value } from './values.ts';

const LARGEST = Number.MAX_SAFE_INTEGER;

export function interpret(fiber: Fiber, innermost: CodeFrame): void {
  const { process, semantics } = fiber;
  const { callDepth } = process.limits;
  let frame = innermost;
  let code = frame.code.instructions;
  let r = frame.registers as Value[];
  let at = frame.next;

  try {
    for (;;) {
      // An instruction that needs the fiber sets these three and breaks; all others continue.
      let outcome: Value | Call | Task<Value | undefined>;
      let to: number;
      let next: number;

      switch (code[at] as Op) {
        case Op.Move:
          r[code[at + 1]] = r[code[at + 2]];
          at += 3;
          continue;
        case Op.NewCell:
          frame.registers[code[at + 1]] = new Cell();
          at += 2;
          continue;
        case Op.Box:
          frame.registers[code[at + 1]] = new Cell(r[code[at + 1]]);
          at += 2;
          continue;
        case Op.LoadCell: {
          const { value } = r[code[at + 2]] as unknown as Cell;
          if (value === undefined) {
            throw new ScriptError(
              'error',
              `'${frame.code.objects[code[at + 3]]}' is used before it has a value`,
            );
          }
          r[code[at + 1]] = value;
          at += 4;
          continue;
        }
        case Op.StoreCell:
          (r[code[at + 1]] as unknown as Cell).value = r[code[at + 2]];
          at += 3;
          continue;
        case Op.IsUnset: {
          const held = frame.registers[code[at + 2]];
          r[code[at + 1]] = (held instanceof Cell ? held.value : held) === undefined;
          at += 3;
          continue;
        }

        case Op.Add: {
          const left = r[code[at + 2]];
          const right = r[code[at + 3]];
          const isFast =
            typeof left === 'number' && typeof right === 'number' && Math.abs(left + right) <= LARGEST;
          r[code[at + 1]] = isFast ? left + right : semantics.binary('+', left, right, fiber);
          at += 4;
          continue;
        }
        case Op.Subtract: {
          const left = r[code[at + 2]];
          const right = r[code[at + 3]];
          const isFast =
            typeof left === 'number' && typeof right === 'number' && Math.abs(left - right) <= LARGEST;
          r[code[at + 1]] = isFast ? left - right : semantics.binary('-', left, right, fiber);
          at += 4;
          continue;
        }
        case Op.Multiply: {
          const left = r[code[at + 2]];
          const right = r[code[at + 3]];
          const isFast =
            typeof left === 'number' && typeof right === 'number' && Math.abs(left * right) <= LARGEST;
          // Adding 0 turns a negative zero into a plain one.
          r[code[at + 1]] = isFast ? left * right + 0 : semantics.binary('*', left, right, fiber);
          at += 4;
          continue;
        }
        case Op.FloorDivide: {
          const left = r[code[at + 2]];
          const right = r[code[at + 3]];
          const isFast = typeof left === 'number' && typeof right === 'number' && left >= 0 && right > 0;
          r[code[at + 1]] = isFast
            ? (left - (left % right)) / right
            : semantics.binary('//', left, right, fiber);
          at += 4;
          continue;
        }
        case Op.Remainder: {
          const left = r[code[at + 2]];
          const right = r[code[at + 3]];
          const isFast = typeof left === 'number' && typeof right === 'number' && left >= 0 && right > 0;
          r[code[at + 1]] = isFast ? left % right : semantics.binary('%', left, right, fiber);
          at += 4;
          continue;
        }
        case Op.Binary: {
          const operator = frame.code.objects[code[at + 4]] as string;
          r[code[at + 1]] = semantics.binary(operator, r[code[at + 2]], r[code[at + 3]], fiber);
          at += 5;
          continue;
        }
        case Op.Index: {
          const target = r[code[at + 2]];
          const key = r[code[at + 3]];
          let found: Value | undefined;
          if (typeof key === 'number' && key >= 0 && target instanceof List) found = target.items[key];
          else if (typeof key === 'string' && target instanceof Dict) found = target.entries.get(key);
          r[code[at + 1]] = found === undefined ? semantics.index(target, key, fiber) : found;
          at += 4;
          continue;
        }
        case Op.Guard:
          r[code[at + 1]] = (frame.code.objects[code[at + 3]] as Guard).admit(r[code[at + 2]]);
          at += 4;
          continue;
        case Op.List:
          r[code[at + 1]] = new List(gather(r, code, at + 2));
          at += 3 + code[at + 2];
          continue;
        case Op.Closure:
          r[code[at + 1]] = closeOver(frame.code.objects[code[at + 2]] as Code, r);
          at += 3;
          continue;

        case Op.Jump:
          at = code[at + 1];
          continue;
        case Op.Loop:
          if (--process.fuel < 0) {
            frame.at = at;
            frame.next = code[at + 1];
            fiber.frame = frame;
            return;
          }
          at = code[at + 1];
          continue;
        case Op.JumpIf: {
          const value = r[code[at + 1]];
          const holds = typeof value === 'boolean' ? value : semantics.isTrue(value);
          at = holds === (code[at + 2] === 1) ? code[at + 3] : at + 4;
          continue;
        }
        case Op.JumpIfLess: {
          const left = r[code[at + 1]];
          const right = r[code[at + 2]];
          const isFast = typeof left === 'number' && typeof right === 'number';
          const holds = isFast ? left < right : compare(fiber, '<', left, right);
          at = holds === (code[at + 3] === 1) ? code[at + 4] : at + 5;
          continue;
        }
        case Op.JumpIfAtMost: {
          const left = r[code[at + 1]];
          const right = r[code[at + 2]];
          const isFast = typeof left === 'number' && typeof right === 'number';
          const holds = isFast ? left <= right : compare(fiber, '<=', left, right);
          at = holds === (code[at + 3] === 1) ? code[at + 4] : at + 5;
          continue;
        }
        case Op.JumpIfGreater: {
          const left = r[code[at + 1]];
          const right = r[code[at + 2]];
          const isFast = typeof left === 'number' && typeof right === 'number';
          const holds = isFast ? left > right : compare(fiber, '>', left, right);
          at = holds === (code[at + 3] === 1) ? code[at + 4] : at + 5;
          continue;
        }
        case Op.JumpIfAtLeast: {
          const left = r[code[at + 1]];
          const right = r[code[at + 2]];
          const isFast = typeof left === 'number' && typeof right === 'number';
          const holds = isFast ? left >= right : compare(fiber, '>=', left, right);
          at = holds === (code[at + 3] === 1) ? code[at + 4] : at + 5;
          continue;
        }
        case Op.JumpIfEqual: {
          const left = r[code[at + 1]];
          const right = r[code[at + 2]];
          const isFast = typeof left === 'number' && typeof right === 'number';
          const holds = isFast ? left === right : compare(fiber, '==', left, right);
          at = holds === (code[at + 3] === 1) ? code[at + 4] : at + 5;
          continue;
        }
        case Op.JumpIfUnequal: {
          const left = r[code[at + 1]];
          const right = r[code[at + 2]];
          const isFast = typeof left === 'number' && typeof right === 'number';
          const holds = isFast ? left !== right : compare(fiber, '!=', left, right);
          at = holds === (code[at + 3] === 1) ? code[at + 4] : at + 5;
          continue;
        }
        case Op.Next: {
          const item = (r[code[at + 2]] as Cursor).next(fiber);
          to = code[at + 1];
          if (item === undefined || isValue(item)) {
            frame.registers[to] = item;
            at += item === undefined ? 3 : 6;
            continue;
          }
          outcome = item;
          next = at + 3;
          break;
        }
        case Op.JumpIfDone:
          at = r[code[at + 1]] === undefined ? code[at + 2] : at + 3;
          continue;

        case Op.Call: {
          const callee = r[code[at + 2]];
          const count = code[at + 3];
          to = code[at + 1];
          next = at + 4 + count;
          if (!(callee instanceof Closure) || callee.code.plainArity !== count || --process.fuel < 0) {
            outcome = new Call(callee, gather(r, code, at + 3));
            break;
          }
          if (frame.depth > callDepth) throw limitError(process.limits, 'callDepth');
          if (frame.lastCallee !== callee) {
            frame.lastCallee = callee;
            frame.lastCall = new CodeFrame(callee.code, callee.template.slice(), frame, to);
          }
          const inner = frame.lastCall as CodeFrame;
          const registers = inner.registers as Value[];
          for (let index = 0; index < count; index++) registers[index] = r[code[at + 4 + index]];
          frame.at = at;
          frame.next = next;
          const { locals } = callee.code;
          for (let index = 0; index < locals.length; index++) inner.registers[locals[index]] = undefined;
          inner.to = to;
          frame = inner;
          code = callee.code.instructions;
          r = registers;
          at = 0;
          continue;
        }
        case Op.Native:
          outcome = (frame.code.objects[code[at + 2]] as Native)(fiber, gather(r, code, at + 3));
          to = code[at + 1];
          next = at + 4 + code[at + 3];
          if (!isValue(outcome)) break;
          r[to] = outcome;
          at = next;
          continue;
        case Op.Force: {
          const value = r[code[at + 2]];
          if (typeof value !== 'object' || !(value instanceof Callable) || value.required !== 0) {
            r[code[at + 1]] = value;
            at += 3;
            continue;
          }
          outcome = new Call(value, []);
          to = code[at + 1];
          next = at + 3;
          break;
        }
        case Op.Return: {
          const value = r[code[at + 1]];
          const { caller } = frame;
          if (!(caller instanceof CodeFrame) || frame.to === DISCARD) {
            deliver(caller, frame.to, value);
            fiber.frame = caller;
            return;
          }
          r = caller.registers as Value[];
          r[frame.to] = value;
          frame = caller;
          code = caller.code.instructions;
          at = caller.next;
          continue;
        }

        case Op.EnterCleanup:
          r[code[at + 1]] = at + 3;
          at = code[at + 2];
          continue;
        case Op.LeaveCleanup:
          at = r[code[at + 1]] as number;
          continue;
        case Op.Rethrow:
          throw r[code[at + 1]];
        case Op.Statement:
          frame.at = at;
          outcome = pauseIfAsked(fiber, frame);
          to = DISCARD;
          next = at + 1;
          break;
      }

      frame.at = at;
      frame.next = next;
      fiber.frame = frame;
      fiber.follow(frame, to, outcome);
      if (--process.fuel < 0 || !(fiber.frame instanceof CodeFrame)) return;
      frame = fiber.frame;
      code = frame.code.instructions;
      r = frame.registers as Value[];
      at = frame.next;
    }
  } catch (thrown) {
    frame.at = at;
    fiber.frame = frame;
    throw thrown;
  }
}

/** The values of the registers that are listed after the count at `at`. */
function gather(registers: Value[], code: readonly number[], at: number): Value[] {
  // An array literal is far cheaper than one that grows.
  switch (code[at]) {
    case 1:
      return [registers[code[at + 1]]];
    case 2:
      return [registers[code[at + 1]], registers[code[at + 2]]];
    case 3:
      return [registers[code[at + 1]], registers[code[at + 2]], registers[code[at + 3]]];
  }
  const values: Value[] = [];
  for (let index = 1; index <= code[at]; index++) values.push(registers[code[at + index]]);
  return values;
}

function compare(fiber: Fiber, operator: string, left: Value, right: Value): boolean {
  const result = fiber.semantics.binary(operator, left, right, fiber);
  return typeof result === 'boolean' ? result : fiber.semantics.isTrue(result);
}

function closeOver(code: Code, registers: readonly unknown[]): Closure {
  const { captures } = code;
  if (captures.length === 0) return new Closure(code);
  const template = code.template.slice();
  for (let index = 0; index < captures.length; index += 2) {
    template[captures[index + 1]] = registers[captures[index]];
  }
  return new Closure(code, template);
}
