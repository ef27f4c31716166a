// Calls the built-in functions that cannot wait, and holds the simplest of those on strings.

import { Char } from '../../../lib/ascii.ts';
import { ByteBuffer, compareBytes, findByte } from '../../../lib/bytes.ts';
import { words } from '../base/words.ts';
import { Instruction } from '../compiler/instructions.ts';
import { scalar } from '../runtime/machine.ts';
import { loadField } from '../runtime/record.ts';
import { registers, slot } from '../runtime/state.ts';
import { Builtin } from '../syntax/signatures.ts';
import { Cell, Kind } from '../values/cell.ts';
import { changeCase, countCharacters, lengthOf, offsetOf } from '../values/characters.ts';
import { parseNumberLiteral } from '../values/conversion.ts';
import { folded } from '../values/patterns.ts';
import { EMPTY, Text } from '../values/text.ts';
import { Arguments } from './arguments.ts';
import { addFormatted } from './format.ts';
import { gensub, match, split, substitute } from './matching.ts';
import { callNumeric, strftime } from './numeric.ts';

/** By Kind. */
const TYPE_NAMES = 'untyped unassigned number strnum string string unassigned regexp array untyped';

const formatted = new ByteBuffer();

function length(args: Arguments): i32 {
  const value = args.at(0);
  if (args.count == 0) loadField(value, 0);
  if (value.kind == Kind.Alias) return 0;
  return value.kind == Kind.Array ? value.table.size : lengthOf(value.toText());
}

function substr(args: Arguments): Text {
  const text = args.text(0);
  const start = max(args.at(1).toInteger(), 1) - 1;
  const count = args.count > 2 ? min(args.at(2).toInteger(), text.length) : text.length;
  if (count <= 0 || start >= text.length) return EMPTY;
  const from = offsetOf(text, start);
  return text.slice(from, offsetOf(text, start + count));
}

function index(text: Text, sought: Text): i32 {
  if (sought.length == 0) return 1;
  for (let at = text.start; ; at++) {
    at = findByte(at, text.end, sought.at(0));
    if (at + sought.length > text.end) break;
    if (compareBytes(at, sought.length, sought.start, sought.length) == 0)
      return countCharacters(text, 0, <i32>(at - text.start)) + 1;
  }
  return 0;
}

function sprintf(args: Arguments): Text {
  formatted.length = 0;
  addFormatted(formatted, args);
  return Text.copy(formatted.start, formatted.length);
}

function strtonum(value: Cell): f64 {
  const text = value.toText();
  return value.kind == Kind.Number || text.at(0) != Char.Zero
    ? value.toNumber()
    : parseNumberLiteral(text.start, text.end);
}

function typeOf(value: Cell): Text {
  value.isNumeric();
  return Text.of(words(TYPE_NAMES)[value.kind]);
}

/** Null if the function's result is a number. */
function callForText(args: Arguments): Text | null {
  switch (args.builtin) {
    case Builtin.Substr:
      return substr(args);
    case Builtin.Sprintf:
      return sprintf(args);
    case Builtin.Gensub:
      return gensub(args);
    case Builtin.Tolower:
    case Builtin.Toupper:
      return changeCase(args.text(0), args.builtin == Builtin.Toupper);
    case Builtin.Typeof:
      return typeOf(args.at(0));
    case Builtin.Strftime:
      return strftime(args);
    default:
      return null;
  }
}

function callForNumber(args: Arguments, instruction: Instruction): f64 {
  switch (args.builtin) {
    case Builtin.Length:
      return length(args);
    case Builtin.Index:
      return index(folded(args.text(0)), folded(args.text(1)));
    case Builtin.Split:
    case Builtin.Patsplit:
      return split(args);
    case Builtin.Sub:
    case Builtin.Gsub:
      return substitute(args, scalar(registers.place, instruction));
    case Builtin.Match:
      return match(args);
    case Builtin.Strtonum:
      return strtonum(args.at(0));
    case Builtin.Isarray:
      return args.at(0).kind == Kind.Array ? 1 : 0;
    default:
      return callNumeric(args);
  }
}

/** The arguments start at the slot `first`, and the result takes their place. */
export function callBuiltin(instruction: Instruction, first: i32): void {
  const args = new Arguments(instruction.operand, first, instruction.count);
  const text = callForText(args);
  if (text) slot(first).setString(text);
  else slot(first).setNumber(callForNumber(args, instruction));
}
