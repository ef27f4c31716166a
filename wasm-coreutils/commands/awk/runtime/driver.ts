// Runs a program from BEGIN to END, and carries out the instructions that reach outside the machine.

import { ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { succeeded } from '../../../lib/errno.ts';
import { exit } from '../../../lib/errors.ts';
import { MAX_NESTING } from '../base/limits.ts';
import { fatal, quoted } from '../base/messages.ts';
import { releaseOutputIfFull, standardOutput } from '../base/standard-output.ts';
import { Arguments } from '../builtins/arguments.ts';
import { addFormatted } from '../builtins/format.ts';
import { inLoopOrder, sortArray } from '../builtins/sorting.ts';
import { Instruction, Op, Redirection } from '../compiler/instructions.ts';
import { program, Section, SECTION_NAMES, UserFunction } from '../compiler/program.ts';
import { abandonInput, nextMainRecord, skipFile } from '../io/main-input.ts';
import {
  closeAll,
  closeNamed,
  finishPrinting,
  flushNamed,
  outputFor,
  readerFor,
  runCommand,
} from '../io/streams.ts';
import { Builtin } from '../syntax/signatures.ts';
import { Cell, Kind } from '../values/cell.ts';
import { EMPTY, Text } from '../values/text.ts';
import { enter, run, scalar } from './machine.ts';
import { print } from './operators.ts';
import { setRecord } from './record.ts';
import { noteFailure, registers, slot } from './state.ts';

const incoming = new Cell();
let section = Section.Begin;
/** How many runs of the machine are in progress, one within another. */
let nesting = 0;
let isEnding = false;
let status = 0;

function printValues(instruction: Instruction): void {
  const end = registers.top;
  const first = (registers.top -= instruction.count);
  const isRedirected = instruction.operand != Redirection.None;
  const target: ByteBuffer = isRedirected
    ? outputFor(slot(--registers.top).toText(), instruction.operand)
    : standardOutput;
  if (instruction.op == Op.Print) print(target, first, end);
  else if (first < end) addFormatted(target, new Arguments(Builtin.Sprintf, first, instruction.count));
  else fatal('printf: no arguments');
  if (isRedirected) finishPrinting(target);
  releaseOutputIfFull();
}

function getline(instruction: Instruction): i32 {
  const place = scalar(registers.place, instruction);
  let record: Text | null;
  if (instruction.operand == Redirection.None) {
    if (section >= Section.BeginFile)
      fatal("non-redirected `getline' invalid inside " + quoted(SECTION_NAMES[section]) + ' rule');
    record = nextMainRecord();
    registers.place = place;
  } else {
    const reader = readerFor(slot(--registers.top).toText(), instruction.operand);
    if (!reader) return noteFailure();
    record = reader.next();
    if (!succeeded(reader.input.error)) return noteFailure();
  }
  if (record) place.setInput(record);
  return record ? 1 : 0;
}

function callWaitingBuiltin(args: Arguments): i32 {
  if (args.builtin == Builtin.Close)
    return closeNamed(args.text(0), args.count > 1 ? args.text(1).toString() : '');
  if (args.builtin == Builtin.Fflush) return flushNamed(args.count > 0 ? args.text(0) : EMPTY);
  return args.builtin == Builtin.System ? runCommand(args.text(0).toString()) : sortArray(args);
}

/** Leaves the rules, and any functions and loops in them, for the next record. */
function abandonRecord(instruction: Instruction): void {
  if (section != Section.Main || nesting > 1) {
    fatal(
      quoted(instruction.name) +
        ' cannot be called from a ' +
        (section == Section.Main ? 'sort' : quoted(SECTION_NAMES[section]) + ' rule'),
    );
  }
  registers.calls.length = 0;
  registers.top = program.globals.length;
  registers.next = program.sections[Section.Main];
  if (instruction.op == Op.NextFile) skipFile();
}

/** Runs up to a Halt. Returns false if `nextfile` has cut BEGINFILE short. */
function drive(): bool {
  while (true) {
    const instruction = run();
    switch (instruction.op) {
      case Op.Print:
      case Op.Printf:
        printValues(instruction);
        break;
      case Op.NextRecord: {
        const record = nextMainRecord();
        if (record) setRecord(incoming.setInput(record));
        else registers.next = instruction.operand;
        break;
      }
      case Op.Getline: {
        const result = getline(instruction);
        slot(registers.top++).setNumber(result);
        break;
      }
      case Op.WaitingBuiltin: {
        const first = registers.top - instruction.count;
        slot(first).setNumber(
          callWaitingBuiltin(new Arguments(instruction.operand, first, instruction.count)),
        );
        registers.top = first + 1;
        break;
      }
      case Op.ListKeys: {
        const array = slot(registers.top - 1);
        const entries = inLoopOrder(array.table);
        array.setNumber(0).hold(Kind.Keys, entries);
        break;
      }
      case Op.Next:
      case Op.NextFile:
        if (section == Section.BeginFile && instruction.op == Op.NextFile) return false;
        abandonRecord(instruction);
        break;
      case Op.Exit:
        if (instruction.count > 0) status = slot(--registers.top).toInteger();
        finish();
        break;
      default:
        return true;
    }
  }
}

/** Runs from where the registers point, then puts them back as they were at `next`, `top` and `depth`. */
function driveNested(next: i32, top: i32, frame: i32, depth: i32): bool {
  if (++nesting > MAX_NESTING) fatal('sorts nested more than ' + decimal(MAX_NESTING) + ' levels deep');
  const isComplete = drive();
  nesting--;
  registers.next = next;
  registers.top = top;
  registers.frame = frame;
  registers.calls.length = depth;
  return isComplete;
}

/** Returns false if `nextfile` has cut BEGINFILE short. */
export function runSection(which: Section): bool {
  const outer = section;
  const next = registers.next;
  section = which;
  registers.next = program.sections[which];
  const isComplete = driveNested(next, registers.top, registers.frame, registers.calls.length);
  section = outer;
  return isComplete;
}

/** Calls one of the program's functions on the `count` values on top of the stack. */
export function callFunction(callee: UserFunction, count: i32): Cell {
  const next = registers.next;
  const first = registers.top - count;
  const frame = registers.frame;
  registers.next = program.haltAddress;
  enter(callee, count);
  driveNested(next, first, frame, registers.calls.length - 2);
  return slot(first);
}

/** Runs END, unless that has begun, and ends the process. */
function finish(): void {
  abandonInput();
  if (!isEnding) {
    isEnding = true;
    runSection(Section.End);
  }
  closeAll();
  exit(status & 0xff);
}

export function runProgram(): void {
  runSection(Section.Begin);
  if (program.readsInput) runSection(Section.Main);
  finish();
}
