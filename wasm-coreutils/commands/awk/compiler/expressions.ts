// Compiles expressions.

import { code } from '../../../lib/ascii.ts';
import { location, report, setLocation, warning } from '../base/messages.ts';
import { Builtin, findBuiltin, parameterKind } from '../syntax/signatures.ts';
import { Node, Syntax } from '../syntax/tree.ts';
import { Cell } from '../values/cell.ts';
import { literalPattern } from '../values/patterns.ts';
import { Instruction, Op, Outcome, REDIRECTIONS } from './instructions.ts';
import { program, Special } from './program.ts';

/** In the order of their Ops. */
const ARITHMETIC = '+-*/%^';

/** The parameters of the function being compiled. */
export const parameters: string[] = [];

export function emit(op: Op, operand: i32 = 0, count: i32 = 0): Instruction {
  const instruction = new Instruction(op, operand, count, location);
  program.code.push(instruction);
  return instruction;
}

/** Makes a jump that was emitted earlier lead to whatever is emitted next. */
export function land(jump: Instruction): void {
  jump.operand = program.code.length;
}

function emitConstant(value: Cell): void {
  emit(Op.Constant).constant = value;
}

export function emitNumber(value: f64): void {
  emitConstant(new Cell().setNumber(value));
}

function emitVariable(op: Op, name: string): i32 {
  const parameter = parameters.indexOf(name);
  const slot = parameter >= 0 ? ~parameter : program.global(name);
  if (slot >= 0 && program.findFunction(name) >= 0) {
    report(
      'function `' + name + "' called with space between name and `(',\nor used as a variable or an array",
    );
  }
  if (name == 'SYMTAB' || name == 'FUNCTAB') report(name + ' is not supported');
  if (slot == Special.NF) emit(Op.CountFields);
  emit(op, slot).name = name;
  return slot;
}

/** Picks the place, which is $0 if `node` is absent. */
export function compilePlace(node: Node): void {
  if (node.kind == Syntax.Variable) {
    emitVariable(Op.PlaceVariable, node.word);
  } else if (node.kind == Syntax.Element) {
    compileArray(node.first);
    compileValue(node.second);
    emit(Op.PlaceElement);
  } else if (node.kind == Syntax.Field || node.isAbsent) {
    if (node.isAbsent) emitNumber(0);
    else compileValue(node.first);
    emit(Op.PlaceField);
  } else {
    compileValue(node);
    emit(Op.PlaceTemporary);
  }
}

/** Follows every change of a place. `mayFail` is for sub and getline, whose result says if there was one. */
export function compileCommit(place: Node, mayFail: bool = false): void {
  if (place.kind == Syntax.Field || place.isAbsent) emit(Op.CommitField, 0, i32(mayFail));
  if (place.kind != Syntax.Variable || parameters.includes(place.word)) return;
  const slot = program.global(place.word);
  if (slot <= Special.IGNORECASE) emit(Op.CommitSpecial, slot, i32(mayFail));
}

/** Emits `op`, which acts on the place `node`, with a name for its messages. */
export function emitOnPlace(node: Node, op: Op, operand: i32 = 0, count: i32 = 0): void {
  compilePlace(node);
  let named = node;
  while (named.kind == Syntax.Element) named = named.first;
  emit(op, operand, count).name = named.word;
}

export function compileArray(node: Node): void {
  emitOnPlace(node, Op.LoadArray);
}

/** An argument that may be an array, or become one. */
function compileAny(node: Node): void {
  if (node.kind == Syntax.Variable || node.kind == Syntax.Element) emitOnPlace(node, Op.LoadAny);
  else compileValue(node);
}

/** Where /re/ stands for itself, and not for a match with $0. */
export function compileRegex(node: Node): void {
  if (node.kind == Syntax.Regex || node.kind == Syntax.TypedRegex) emitConstant(literalPattern(node.text));
  else if (node.kind == Syntax.Group) compileRegex(node.first);
  else compileValue(node);
}

export function compileValues(list: Node): i32 {
  for (let i = 0; i < list.children.length; i++) compileValue(list.children[i]);
  return list.children.length;
}

export function emitRecord(): void {
  emitNumber(0);
  emit(Op.Field);
}

/** Runs an expression for its effects alone. */
export function compileEffect(node: Node): void {
  if (compileChange(node, 0)) return;
  compileValue(node);
  emit(Op.Pop);
}

function arithmeticOp(operator: string): Op {
  return Op.Add + ARITHMETIC.indexOf(operator.charAt(0));
}

/** Compiles an assignment or an increment, leaving `results` values. Returns false for anything else. */
function compileChange(node: Node, results: i32): bool {
  if (node.kind == Syntax.Assign) {
    compileValue(node.second);
    emitOnPlace(node.first, node.word == '=' ? Op.Store : Op.Update, arithmeticOp(node.word), results);
  } else if (node.kind == Syntax.IncrementBefore || node.kind == Syntax.IncrementAfter) {
    const op = node.kind == Syntax.IncrementBefore ? Op.IncrementBefore : Op.IncrementAfter;
    emitOnPlace(node.first, op, <i32>node.number, results);
  } else {
    return false;
  }
  compileCommit(node.first);
  return true;
}

export function compileValue(node: Node): void {
  setLocation(node.location);
  switch (node.kind) {
    case Syntax.Number:
      emitNumber(node.number);
      break;
    case Syntax.String:
      emitConstant(new Cell().setString(node.text));
      break;
    case Syntax.Regex:
      emitRecord();
      compileRegex(node);
      emit(Op.Match);
      break;
    case Syntax.TypedRegex:
      compileRegex(node);
      break;
    case Syntax.Variable:
      emitVariable(Op.Variable, node.word);
      break;
    case Syntax.Element:
      emitOnPlace(node, Op.Load);
      break;
    case Syntax.Field:
      compileValue(node.first);
      emit(Op.Field);
      break;
    case Syntax.Group:
      compileValue(node.first);
      break;
    case Syntax.Subscripts:
      emit(Op.Subscripts, 0, compileValues(node));
      break;
    case Syntax.Concatenate:
      emit(Op.Concatenate, 0, compileValues(node));
      break;
    case Syntax.Conditional:
      compileConditional(node);
      break;
    case Syntax.Binary:
      compileBinary(node);
      break;
    case Syntax.Unary:
      compileValue(node.first);
      emit(node.word == '!' ? Op.Not : node.word == '-' ? Op.Negate : Op.ToNumber);
      break;
    case Syntax.In:
      compileValue(node.first);
      compileArray(node.second);
      emit(Op.In);
      break;
    case Syntax.Getline:
      if (!node.first.isAbsent) compileValue(node.first);
      emitOnPlace(node.second, Op.Getline, REDIRECTIONS.indexOf(node.word));
      compileCommit(node.second, true);
      break;
    case Syntax.Builtin:
      compileBuiltin(node);
      break;
    case Syntax.Call:
    case Syntax.IndirectCall:
      compileCall(node);
      break;
    default:
      compileChange(node, 1);
  }
}

function compileConditional(node: Node): void {
  compileValue(node.first);
  const toElse = emit(Op.JumpIfFalse);
  compileValue(node.second);
  const toEnd = emit(Op.Jump);
  land(toElse);
  compileValue(node.third);
  land(toEnd);
}

function compileBinary(node: Node): void {
  const operator = node.word;
  compileValue(node.first);
  if (operator == '&&' || operator == '||') {
    compileShortCircuit(node.second, operator == '||');
  } else if (operator.endsWith('~')) {
    compileRegex(node.second);
    emit(Op.Match);
    if (operator == '!~') emit(Op.Not);
  } else if (ARITHMETIC.includes(operator)) {
    const isByZero =
      node.first.kind == Syntax.Number && node.second.kind == Syntax.Number && node.second.number == 0;
    if (isByZero && operator == '/') report('division by zero attempted');
    if (isByZero && operator == '%') report("division by zero attempted in `%'");
    compileValue(node.second);
    emit(arithmeticOp(operator));
  } else {
    compileValue(node.second);
    let outcomes = operator.endsWith('=') ? Outcome.Equal : 0;
    if (operator.startsWith('<')) outcomes |= Outcome.Less;
    if (operator.startsWith('>')) outcomes |= Outcome.Greater;
    emit(Op.Compare, operator == '!=' ? ~outcomes : outcomes);
  }
}

/** The result is `decisive` as soon as either side is. */
function compileShortCircuit(right: Node, decisive: bool): void {
  const jump = decisive ? Op.JumpIfTrue : Op.JumpIfFalse;
  const afterLeft = emit(jump);
  compileValue(right);
  const afterRight = emit(jump);
  emitNumber(decisive ? 0 : 1);
  const toEnd = emit(Op.Jump);
  land(afterLeft);
  land(afterRight);
  emitNumber(decisive ? 1 : 0);
  land(toEnd);
}

function compileBuiltin(node: Node): void {
  const builtin = findBuiltin(node.word);
  const count = node.children.length;
  if (builtin == Builtin.Sub || builtin == Builtin.Gsub) {
    const place = count > 2 ? node.third : new Node(Syntax.Absent, '', location);
    compileRegex(node.first);
    compileValue(node.second);
    emitOnPlace(place, Op.Builtin, builtin, 2);
    compileCommit(place, true);
    return;
  }
  for (let i = 0; i < count; i++) {
    const kind = parameterKind(builtin, i);
    if (kind == code('r')) compileRegex(node.children[i]);
    else if (kind == code('a')) compileAny(node.children[i]);
    else compileValue(node.children[i]);
  }
  emit(builtin >= Builtin.Asort ? Op.WaitingBuiltin : Op.Builtin, builtin, count);
}

function compileCall(node: Node): void {
  const count = node.children.length;
  for (let i = 0; i < count; i++) compileAny(node.children[i]);
  if (node.kind == Syntax.IndirectCall) {
    emitVariable(Op.Variable, node.word);
    emit(Op.CallIndirect, 0, count);
    return;
  }
  const index = program.findFunction(node.word);
  if (index >= 0 && count > program.functions[index].parameterCount) {
    warning('function `' + node.word + "' called with more arguments than declared");
  }
  emit(Op.Call, index, count).name = node.word;
}
