// The completion menu: a grid of names, or one name a row where they have descriptions.
import type { Size } from '../../programs/lib/console.ts';
import {
  BLUE,
  type Cell,
  clipCells,
  GREY,
  INVERSE,
  type Style,
  toCells,
  widthOf,
} from '../../programs/lib/styled-text.ts';
import type { Completion } from '../../syntax/editing.ts';
import { textWidth } from '../../text/width.ts';

const MOST_ROWS = 10;
const GAP = 2;

const labelOf = (item: Completion): string => item.label ?? item.text;
const cells = (text: string, style: Style): Cell[] => toCells([{ text, style }]);

export class Menu {
  readonly items: readonly Completion[];
  /** Where in the text the chosen item starts. */
  readonly start: number;
  /** The index of the chosen item; -1 until there is one. */
  chosen = -1;
  private perRow = 1;
  private readonly labelWidth: number;

  constructor(items: readonly Completion[], start: number) {
    this.items = items;
    this.start = start;
    this.labelWidth = items.reduce((widest, item) => Math.max(widest, textWidth(labelOf(item))), 1);
  }

  /** Goes forwards or backwards, round the ends. */
  step(direction: -1 | 1): Completion {
    const from = this.chosen < 0 && direction < 0 ? 0 : this.chosen;
    this.chosen = (from + direction + this.items.length) % this.items.length;
    return this.items[this.chosen];
  }

  stepRow(direction: -1 | 1): Completion {
    const target = this.chosen + direction * this.perRow;
    if (this.chosen >= 0 && target >= 0 && target < this.items.length) this.chosen = target;
    else this.chosen = direction > 0 ? 0 : this.items.length - 1;
    return this.items[this.chosen];
  }

  rows(size: Size): Cell[][] {
    const described = this.items.some((item) => item.description);
    const width = Math.min(this.labelWidth, described ? Math.ceil(size.columns * 0.6) : size.columns);
    this.perRow = described ? 1 : Math.max(1, Math.floor((size.columns + GAP) / (width + GAP)));
    const rowCount = Math.ceil(this.items.length / this.perRow);
    const pageRows = Math.max(1, Math.min(MOST_ROWS, size.rows - 3));
    const top = Math.floor(Math.max(0, this.chosen) / this.perRow / pageRows) * pageRows;
    const bottom = Math.min(rowCount, top + pageRows);

    const rows: Cell[][] = [];
    for (let row = top; row < bottom; row++) rows.push(this.row(row * this.perRow, width));
    if (rowCount > pageRows) {
      const last = Math.min(this.items.length, bottom * this.perRow);
      rows.push(cells(`${top * this.perRow + 1}-${last} of ${this.items.length}`, GREY));
    }
    return rows.map((row) => clipCells(row, size.columns));
  }

  private row(first: number, width: number): Cell[] {
    const items = this.items.slice(first, first + this.perRow);
    return items.flatMap((item, index) => {
      const usual = item.kind === 'directory' ? BLUE : '';
      const label = clipCells(cells(labelOf(item), first + index === this.chosen ? INVERSE : usual), width);
      if (!item.description && index === items.length - 1) return label;
      const padding = cells(' '.repeat(width + GAP - widthOf(label)), '');
      return [...label, ...padding, ...cells(item.description?.split('\n')[0] ?? '', GREY)];
    });
  }
}
