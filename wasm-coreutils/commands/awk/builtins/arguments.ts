import { words } from '../base/words.ts';
import { fatal } from '../base/messages.ts';
import { slot } from '../runtime/state.ts';
import { Builtin, builtinName } from '../syntax/signatures.ts';
import { Cell } from '../values/cell.ts';
import { Table } from '../values/table.ts';
import { Text } from '../values/text.ts';

/** The arguments of a call of a built-in function, which lie on the stack. */
export class Arguments {
  constructor(
    readonly builtin: Builtin,
    private readonly first: i32,
    readonly count: i32,
  ) {}

  at(index: i32): Cell {
    return slot(this.first + index);
  }

  number(index: i32): f64 {
    return this.at(index).toNumber();
  }

  text(index: i32): Text {
    return this.at(index).toText();
  }

  table(index: i32): Table {
    const table = this.at(index).toTable();
    if (!table) this.refuse(words('first second third fourth')[index] + ' argument is not an array');
    return table!;
  }

  /** An array that the function fills. */
  emptiedTable(index: i32): Table {
    const table = this.table(index);
    table.clear();
    return table;
  }

  /** A message's text, after the function's name. */
  about(problem: string): string {
    return builtinName(this.builtin) + ': ' + problem;
  }

  refuse(problem: string): void {
    fatal(this.about(problem));
  }
}
