// Compiles statements, rules and functions into `program`.

import { decimal } from '../../../lib/bytes.ts';
import { report, setLocation } from '../base/messages.ts';
import { Node, Syntax } from '../syntax/tree.ts';
import {
  compileArray,
  compileCommit,
  compileEffect,
  compileRegex,
  compileValue,
  compileValues,
  emit,
  emitOnPlace,
  emitRecord,
  land,
  parameters,
} from './expressions.ts';
import { Instruction, Op, REDIRECTIONS } from './instructions.ts';
import { program, Section, SECTION_NAMES, Special, UserFunction } from './program.ts';

/** The jumps that wait for the end of the innermost loop or switch, and for the innermost loop's next turn. */
let breaks: Instruction[] | null = null;
let continues: Instruction[] | null = null;
/** Functions count as Main. */
let section = Section.Main;

export function compile(items: Node[]): void {
  for (let i = 0; i < items.length; i++) if (items[i].kind == Syntax.Function) declareFunction(items[i]);
  setLocation('');
  for (section = Section.Begin; section <= Section.EndFile; section++) compileSection(items);
  program.haltAddress = program.code.length - 1;
  section = Section.Main;
  for (let i = 0; i < items.length; i++) if (items[i].kind == Syntax.Function) compileFunction(items[i]);
}

function compileSection(items: Node[]): void {
  const start = program.code.length;
  program.sections.push(start);
  const read = section == Section.Main ? emit(Op.NextRecord) : null;
  for (let i = 0; i < items.length; i++) {
    if (items[i].kind != Syntax.Rule || items[i].word != SECTION_NAMES[section]) continue;
    if (section != Section.Begin) program.readsInput = true;
    if (section == Section.BeginFile) program.hasBeginFile = true;
    compileRule(items[i]);
  }
  if (read) {
    emit(Op.Jump, start);
    land(read);
  }
  emit(Op.Halt);
}

function compileRule(rule: Node): void {
  const skips: Instruction[] = [];
  if (!rule.second.isAbsent) {
    // A global that no program can name says whether the range is open.
    const isOpen = program.global(decimal(program.code.length));
    emit(Op.Variable, isOpen);
    const inside = emit(Op.JumpIfTrue);
    compileValue(rule.first);
    skips.push(emit(Op.JumpIfFalse));
    land(inside);
    compileValue(rule.second);
    emit(Op.Not);
    emit(Op.PlaceVariable, isOpen);
    emit(Op.Store);
  } else if (!rule.first.isAbsent) {
    compileValue(rule.first);
    skips.push(emit(Op.JumpIfFalse));
  }
  compileStatement(rule.third);
  landAll(skips);
}

function declareFunction(node: Node): void {
  setLocation(node.location);
  if (program.findFunction(node.word) >= 0) report('function name `' + node.word + "' previously defined");
  program.functions.push(new UserFunction(node.word, node.first.children.length));
}

function compileFunction(node: Node): void {
  setLocation(node.location);
  const subject = 'function `' + node.word + "': ";
  parameters.length = 0;
  for (let i = 0; i < node.first.children.length; i++) {
    const name = node.first.children[i].word;
    const earlier = parameters.indexOf(name);
    if (name == node.word) report(subject + 'cannot use function name as parameter name');
    if (earlier >= 0)
      report(
        subject +
          'parameter #' +
          decimal(i + 1) +
          ', `' +
          name +
          "', duplicates parameter #" +
          decimal(earlier + 1),
      );
    if (<u32>program.globals.indexOf(name) <= <u32>Special.PROCINFO) {
      report(subject + 'cannot use special variable `' + name + "' as a function parameter");
    }
    parameters.push(name);
  }
  program.functions[program.findFunction(node.word)].address = program.code.length;
  compileStatement(node.second);
  emit(Op.Return);
}

function landAll(jumps: Instruction[]): void {
  for (let i = 0; i < jumps.length; i++) land(jumps[i]);
}

function compileStatement(node: Node): void {
  setLocation(node.location);
  switch (node.kind) {
    case Syntax.Absent:
      break;
    case Syntax.Block:
      for (let i = 0; i < node.children.length; i++) compileStatement(node.children[i]);
      break;
    case Syntax.Print:
    case Syntax.Printf:
      compilePrint(node);
      break;
    case Syntax.If:
      compileIf(node);
      break;
    case Syntax.For:
    case Syntax.Do:
    case Syntax.ForIn:
    case Syntax.Switch:
      compileBreakable(node);
      break;
    case Syntax.Delete:
      compileDelete(node.first);
      break;
    case Syntax.Jump:
      compileJump(node);
      break;
    default:
      compileEffect(node);
  }
}

function compilePrint(node: Node): void {
  if (!node.second.isAbsent) compileValue(node.second);
  const count = compileValues(node.first);
  if (count == 0 && node.kind == Syntax.Print) emitRecord();
  setLocation(node.location);
  if (node.kind == Syntax.Print) emit(Op.Print, REDIRECTIONS.indexOf(node.word), max(count, 1));
  else emit(Op.Printf, REDIRECTIONS.indexOf(node.word), count);
}

function compileIf(node: Node): void {
  compileValue(node.first);
  let pending = emit(Op.JumpIfFalse);
  compileStatement(node.second);
  if (!node.third.isAbsent) {
    const toEnd = emit(Op.Jump);
    land(pending);
    pending = toEnd;
    compileStatement(node.third);
  }
  land(pending);
}

function compileDelete(target: Node): void {
  if (target.kind == Syntax.Element) {
    compileArray(target.first);
    compileValue(target.second);
    emit(Op.Delete);
  } else {
    compileArray(target);
    emit(Op.DeleteAll);
  }
}

function compileBreakable(node: Node): void {
  const outer = breaks;
  const exits: Instruction[] = [];
  breaks = exits;
  if (node.kind == Syntax.For) compileFor(node, exits);
  else if (node.kind == Syntax.Do) compileDo(node);
  else if (node.kind == Syntax.ForIn) compileForIn(node, exits);
  else compileSwitch(node, exits);
  landAll(exits);
  if (node.kind == Syntax.ForIn) emit(Op.Pop);
  breaks = outer;
}

function compileLoopBody(body: Node): void {
  const outer = continues;
  const skips: Instruction[] = [];
  continues = skips;
  compileStatement(body);
  landAll(skips);
  continues = outer;
}

function compileFor(node: Node, exits: Instruction[]): void {
  compileStatement(node.first);
  const start = program.code.length;
  if (!node.second.isAbsent) {
    compileValue(node.second);
    exits.push(emit(Op.JumpIfFalse));
  }
  compileLoopBody(node.children[3]);
  compileStatement(node.third);
  emit(Op.Jump, start);
}

function compileDo(node: Node): void {
  const start = program.code.length;
  compileLoopBody(node.first);
  compileValue(node.second);
  const exit = emit(Op.JumpIfFalse);
  emit(Op.Jump, start);
  land(exit);
}

function compileForIn(node: Node, exits: Instruction[]): void {
  compileArray(node.second);
  emit(Op.ListKeys);
  const start = program.code.length;
  exits.push(emit(Op.NextKey));
  emitOnPlace(node.first, Op.Store);
  compileCommit(node.first);
  compileLoopBody(node.third);
  emit(Op.Jump, start);
}

/** The subject leaves the stack before any body runs, so that `continue` has nothing to clear. */
function compileSwitch(node: Node, exits: Instruction[]): void {
  const cases = node.children;
  const entries: Array<Instruction | null> = [null];
  compileValue(node.first);
  for (let i = 1; i < cases.length; i++)
    entries.push(cases[i].first.isAbsent ? null : compileCaseTest(cases[i].first));
  emit(Op.Pop);
  let toDefault: Instruction | null = emit(Op.Jump);
  for (let i = 1; i < cases.length; i++) {
    const entry = entries[i];
    if (entry) {
      land(entry);
    } else {
      if (toDefault) land(toDefault);
      else report("duplicate `default' detected in switch body");
      toDefault = null;
    }
    compileStatement(cases[i].second);
  }
  if (toDefault) exits.push(toDefault);
}

/** Returns the jump that is taken on a match. */
function compileCaseTest(label: Node): Instruction {
  emit(Op.Duplicate);
  compileRegex(label);
  emit(Op.MatchCase);
  const miss = emit(Op.JumpIfFalse);
  emit(Op.Pop);
  const hit = emit(Op.Jump);
  land(miss);
  return hit;
}

function compileJump(node: Node): void {
  const word = node.word;
  if (word == 'break' || word == 'continue') {
    const pending = word == 'break' ? breaks : continues;
    if (pending) pending.push(emit(Op.Jump));
    else report('`' + word + "' is not allowed outside a loop" + (word == 'break' ? ' or switch' : ''));
  } else if (word == 'exit' || word == 'return') {
    if (!node.first.isAbsent) compileValue(node.first);
    emit(word == 'exit' ? Op.Exit : Op.Return, 0, node.first.isAbsent ? 0 : 1);
  } else if (section == Section.Main || (section == Section.BeginFile && word == 'nextfile')) {
    emit(word == 'next' ? Op.Next : Op.NextFile).name = word;
  } else {
    report('`' + word + "' used in " + SECTION_NAMES[section] + ' action');
  }
}
