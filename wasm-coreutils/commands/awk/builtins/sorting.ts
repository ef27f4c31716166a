// asort, asorti, and the orders that PROCINFO["sorted_in"] names.

import { pace } from '../../../lib/pace.ts';
import { fatal, quoted } from '../base/messages.ts';
import { words } from '../base/words.ts';
import { Outcome } from '../compiler/instructions.ts';
import { program, Special, UserFunction } from '../compiler/program.ts';
import { callFunction } from '../runtime/driver.ts';
import { compareNumbers, compareTexts } from '../runtime/operators.ts';
import { registers, reserveSlots, slot } from '../runtime/state.ts';
import { Builtin } from '../syntax/signatures.ts';
import { Cell, Kind } from '../values/cell.ts';
import { textToNumber } from '../values/conversion.ts';
import { inNaturalOrder, isHeldAsInteger, Layout, layoutOf, sortEntries } from '../values/order.ts';
import { Entry, Table } from '../values/table.ts';
import { EMPTY, Text } from '../values/text.ts';
import { Arguments } from './arguments.ts';

enum Key {
  IndexString,
  IndexNumber,
  ValueType,
  ValueString,
  ValueNumber,
}

const KEY_NAMES = '@ind_str @ind_num @val_type @val_str @val_num';

class Order {
  key: Key = Key.IndexString;
  isDescending: bool = false;
  comparator: UserFunction | null = null;

  constructor(
    name: string,
    private readonly layout: Layout,
  ) {
    const isDescending = name.endsWith('_desc');
    const key = words(KEY_NAMES).indexOf(name.substring(0, name.length - (isDescending ? 5 : 4)));
    if (key >= 0 && (isDescending || name.endsWith('_asc'))) {
      this.key = key;
      this.isDescending = isDescending;
    } else {
      const index = program.findFunction(name);
      if (index < 0) fatal('sort comparison function ' + quoted(name) + ' is not defined');
      this.comparator = program.functions[index];
    }
  }

  /** Between equal values, gawk takes a subscript that it holds as an integer for an empty string. */
  tieBreaker(entry: Entry): Text {
    return this.key > Key.IndexNumber && isHeldAsInteger(entry, this.layout) ? EMPTY : entry.subscript;
  }
}

const sortedIn: Cell = new Cell().setString(Text.of('sorted_in'));
/** The order of the sort in progress. */
let order: Order | null = null;

/** Numbers come before strings, and arrays after both. */
function rank(value: Cell, key: Key): i32 {
  if (value.kind == Kind.Array) return 2;
  return key == Key.ValueType && !value.isNumeric() ? 1 : 0;
}

function compareValues(a: Cell, b: Cell, key: Key): Outcome {
  const ranks = compareNumbers(rank(a, key), rank(b, key));
  if (ranks != Outcome.Equal || a.kind == Kind.Array) return ranks;
  if (key == Key.ValueNumber || (key == Key.ValueType && a.isNumeric())) {
    const outcome = compareNumbers(a.toNumber(), b.toNumber());
    if (outcome != Outcome.Equal || key == Key.ValueType) return outcome;
  }
  return compareTexts(a.toText(), b.toText());
}

function indexNumber(entry: Entry): f64 {
  const name = entry.name;
  return name ? textToNumber(name) : entry.hash;
}

function pushEntry(entry: Entry): void {
  slot(registers.top++).setString(entry.subscript);
  slot(registers.top++).copy(entry);
}

function isAfter(a: Entry, b: Entry): bool {
  const current = order!;
  const comparator = current.comparator;
  pace();
  if (comparator) {
    reserveSlots(registers.top + 4);
    pushEntry(a);
    pushEntry(b);
    return callFunction(comparator, 4).toNumber() > 0;
  }
  let outcome = Outcome.Equal;
  if (current.key == Key.IndexNumber) outcome = compareNumbers(indexNumber(a), indexNumber(b));
  else if (current.key != Key.IndexString) outcome = compareValues(a, b, current.key);
  if (outcome == Outcome.Equal) outcome = compareTexts(current.tieBreaker(a), current.tieBreaker(b));
  return outcome == (current.isDescending ? Outcome.Less : Outcome.Greater);
}

function inOrder(table: Table, name: string): Entry[] {
  const entries = inNaturalOrder(table);
  if (name == '' || name == '@unsorted') return entries;
  const outer = order;
  order = new Order(name, layoutOf(entries));
  sortEntries(entries, isAfter);
  order = outer;
  return entries;
}

export function inLoopOrder(table: Table): Entry[] {
  const name = slot(Special.PROCINFO).table.find(sortedIn);
  return inOrder(table, name && name.kind != Kind.Array ? name.toString() : '');
}

/** asort and asorti. */
export function sortArray(args: Arguments): i32 {
  const byIndex = args.builtin == Builtin.Asorti;
  const name = args.count > 2 ? args.text(2).toString() : '';
  const entries = inOrder(args.table(0), name != '' ? name : byIndex ? '@ind_str_asc' : '@val_type_asc');
  const result = args.emptiedTable(args.count > 1 ? 1 : 0);
  for (let i = 0; i < entries.length; i++) {
    if (byIndex) result.elementAt(i + 1).setString(entries[i].subscript);
    else result.elementAt(i + 1).copy(entries[i]);
  }
  return entries.length;
}
