// column -t: cells in aligned columns, as a tree, or as JSON.

import { Char, toLower } from '../../../lib/ascii.ts';
import { addressOf, byteAt } from '../../../lib/bytes.ts';
import { die } from '../../../lib/errors.ts';
import { stdout } from '../../../lib/output.ts';
import { pace } from '../../../lib/pace.ts';
import { addEscaped, isOneOf } from '../../../lib/quote.ts';
import { parseSize } from '../../../lib/sizes.ts';
import { charLength, charWidth, decodeChar, isUtf8Locale, textWidth } from '../../../lib/utf8.ts';
import { addDigits } from '../shared/digits.ts';

export enum Trait {
  Right = 1,
  Truncate = 2,
  Wrap = 4,
  Hidden = 8,
}

export class Column {
  traits: i32 = 0;
  width: i32 = 0;

  constructor(
    readonly index: i32,
    readonly name: string,
  ) {}
}

export class Row {
  parent: Row | null = null;
  readonly children: Row[] = [];

  constructor(readonly cells: string[]) {}

  cell(column: Column): string {
    return column.index < this.cells.length ? this.cells[column.index] : '';
  }
}

/** How many bytes of `text` fit in `width` columns. */
function fittingBytes(text: string, width: i32): i32 {
  const start = addressOf(text);
  let at = 0;
  for (; at < text.length; at += charLength) {
    width -= max(charWidth(decodeChar(start + at, start + text.length)), 0);
    if (width < 0 && at > 0) break;
  }
  return at;
}

function printJsonString(text: string, inLowerCase: bool): void {
  stdout.byte(Char.DoubleQuote);
  for (let at = 0; at < text.length; at++) {
    const byte = byteAt(text, at);
    if (isOneOf(byte, '\b\t\n\f\r')) {
      addEscaped(stdout, byte);
    } else if (byte < Char.Space) {
      stdout.text('\\u');
      addDigits(stdout, byte, 16, 4);
    } else {
      if (isOneOf(byte, '"\\')) stdout.byte(Char.Backslash);
      stdout.byte(inLowerCase ? toLower(byte) : byte);
    }
  }
  stdout.byte(Char.DoubleQuote);
}

export class Table {
  readonly columns: Column[] = [];
  /** The columns to print, in order. */
  readonly shown: Column[] = [];
  rows: Row[] = [];

  /** The columns that a list of names and numbers means. 0 is all of them, and - those with no name. */
  select(list: string): Column[] {
    const selected: Column[] = [];
    const words = list == '' ? new Array<string>() : list.split(',');
    for (let place = 0; place < words.length; place++) {
      const word = words[place];
      const before = selected.length;
      for (let index = 0; index < this.columns.length; index++) {
        const name = this.columns[index].name;
        if (word == '0' || parseSize(word) == index + 1 || word == (name == '' ? '-' : name))
          selected.push(this.columns[index]);
      }
      if (selected.length == before && word != '-' && parseSize(word) < 0)
        die("undefined column name '" + word + "'");
    }
    return selected;
  }

  /** Puts each row under the one whose `id` is its `parent`, unless that would make a loop. */
  nest(id: Column, parent: Column): void {
    const rows = this.rows;
    for (let upper = 0; upper < rows.length; upper++) {
      pace(rows.length);
      for (let lower = 0; lower < rows.length; lower++) {
        const child = rows[lower];
        if (child.parent !== null || child.cell(parent) == '' || child.cell(parent) != rows[upper].cell(id))
          continue;
        let ancestor: Row | null = rows[upper];
        while (ancestor !== null && ancestor !== child) ancestor = ancestor.parent;
        if (ancestor !== null) continue;
        child.parent = rows[upper];
        rows[upper].children.push(child);
      }
    }
  }

  /** Puts the rows in the order of the tree, with its branches drawn in `column`. */
  drawTree(column: Column): void {
    const rows = this.rows;
    this.rows = [];
    for (let index = 0; index < rows.length; index++) {
      if (rows[index].parent === null) this.drawBranch(rows[index], column, '', '');
    }
  }

  private drawBranch(row: Row, column: Column, branch: string, trunk: string): void {
    while (row.cells.length <= column.index) row.cells.push('');
    row.cells[column.index] = branch + row.cell(column);
    this.rows.push(row);
    const art = (isUtf8Locale() ? '├─,│ ,└─,  ' : '|-,| ,`-,  ').split(',');
    for (let index = 0; index < row.children.length; index++) {
      const first = index == row.children.length - 1 ? 2 : 0;
      this.drawBranch(row.children[index], column, trunk + art[first], trunk + art[first + 1]);
    }
  }

  /** Makes each column as wide as its cells, then narrows those that may be cut until the table fits. */
  measure(room: i32, separator: string): void {
    const shown = this.shown;
    let excess = (shown.length - 1) * textWidth(separator) - room;
    for (let place = 0; place < shown.length; place++) {
      const column = shown[place];
      for (let index = 0; index < this.rows.length; index++) {
        column.width = max(column.width, textWidth(this.rows[index].cell(column)));
      }
      excess += column.width;
    }
    for (let before = 0; excess > 0 && excess != before;) {
      before = excess;
      for (let place = 0; place < shown.length && excess > 0; place++) {
        const column = shown[place];
        if (
          !(column.traits & (Trait.Truncate | Trait.Wrap)) ||
          column.width <= max(textWidth(column.name), 1)
        )
          continue;
        column.width--;
        excess--;
      }
    }
  }

  printRow(row: Row, separator: string): void {
    const rest = new Row(row.cells.slice(0));
    for (let hasMore = true; hasMore;) {
      pace(this.shown.length);
      hasMore = false;
      for (let place = 0; place < this.shown.length; place++) {
        const column = this.shown[place];
        const whole = rest.cell(column);
        const text = whole.substring(0, fittingBytes(whole, column.width));
        const wraps = (column.traits & Trait.Wrap) != 0 && text.length < whole.length;
        if (whole != '') rest.cells[column.index] = wraps ? whole.substring(text.length) : '';
        if (wraps) hasMore = true;
        const padding = column.width - textWidth(text);
        const isRight = (column.traits & Trait.Right) != 0;
        if (place > 0) stdout.text(separator);
        if (isRight && (text != '' || place < this.shown.length - 1)) stdout.repeat(Char.Space, padding);
        stdout.text(text);
        if (!isRight && place < this.shown.length - 1) stdout.repeat(Char.Space, padding);
      }
      stdout.byte(Char.Newline);
    }
  }

  /** A member of an object: `name`, and those of `rows` that are directly under `parent`. */
  printJson(name: string, rows: Row[], parent: Row | null, indent: string): void {
    stdout.text(indent);
    printJsonString(name, true);
    stdout.text(': [\n' + indent + '   ');
    const inner = indent + '      ';
    for (let index = 0, count = 0; index < rows.length; index++) {
      const row = rows[index];
      if (row.parent !== parent) continue;
      stdout.text(count++ > 0 ? ',{' : '{');
      for (let place = 0; place < this.shown.length; place++) {
        const cell = row.cell(this.shown[place]);
        stdout.text((place > 0 ? ',\n' : '\n') + inner);
        printJsonString(this.shown[place].name, true);
        stdout.text(cell == '' ? ': null' : ': ');
        if (cell != '') printJsonString(cell, false);
      }
      if (row.children.length > 0) {
        stdout.line(',');
        this.printJson('children', row.children, row, inner);
      }
      stdout.text('\n' + indent + '   }');
    }
    stdout.text('\n' + indent + ']');
  }
}
