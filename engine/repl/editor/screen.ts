// Turns frames into the escape sequences that bring a terminal from one to the next.
//
// Every row of a frame ends in a real line break, so a terminal never joins rows when it grows wider. When it
// grows narrower it breaks the rows that no longer fit, and we count those to find the frame's top again.
// Terminals differ only on the cursor's own row: some break it and carry the cursor along, xterm.js cuts it.
// Where that matters we ask the terminal for the cursor's column, which tells the two apart.
import { paintRuns, widthOf, wrapCells } from '../../programs/lib/styled-text.ts';
import type { Frame } from './layout.ts';

const ERASE_BELOW = '\x1b[J';
const ERASE_ROW = '\x1b[K';
export const ASK_POSITION = '\x1b[6n';

const up = (rows: number): string => (rows > 0 ? `\x1b[${rows}A` : '');
const right = (columns: number): string => (columns > 0 ? `\x1b[${columns}C` : '');
/** Line feeds go down, because unlike the cursor sequence they scroll at the bottom. */
const moveRows = (from: number, to: number): string => (to > from ? '\n'.repeat(to - from) : up(from - to));

export class Screen {
  private frame: Frame | undefined;
  private painted: readonly string[] = [];

  /** Rewrites the rows that differ from the last frame. */
  draw(frame: Frame): string {
    const painted = frame.rows.map(paintRuns);
    let row = this.frame?.cursor.row ?? 0;
    let output = this.frame ? '' : `\r${ERASE_BELOW}`;
    for (const [index, text] of painted.entries()) {
      if (text === this.painted[index]) continue;
      output += `${moveRows(row, index)}\r${ERASE_ROW}${text}`;
      row = index;
    }
    if (painted.length < this.painted.length) {
      output += `${moveRows(row, painted.length)}\r${ERASE_BELOW}`;
      row = painted.length;
    }
    this.frame = frame;
    this.painted = painted;
    return `${output}${moveRows(row, frame.cursor.row)}\r${right(frame.cursor.column)}`;
  }

  /** Takes the frame off the screen, leaving the cursor where it began. */
  erase(): string {
    return this.eraseFrom(this.frame?.cursor.row ?? 0);
  }

  /** Something else has written to the terminal: the next frame starts on the cursor's row. */
  forget(): void {
    this.frame = undefined;
    this.painted = [];
  }

  /** Whether `eraseResized` needs to be told the cursor's column. */
  losesCursorAt(columns: number): boolean {
    return this.frame !== undefined && this.frame.cursor.column >= columns;
  }

  /** As `erase`, once the terminal has become `columns` wide. */
  eraseResized(columns: number, cursorColumn?: number): string {
    if (!this.frame) return '';
    const { rows, cursor } = this.frame;
    let above = rows.slice(0, cursor.row).reduce((count, row) => count + wrapCells(row, columns).length, 0);
    if (cursorColumn !== undefined && cursorColumn !== columns - 1) {
      let passed = 0;
      for (const piece of wrapCells(rows[cursor.row], columns).slice(0, -1)) {
        passed += widthOf(piece);
        if (passed <= cursor.column) above++;
      }
    }
    return this.eraseFrom(above);
  }

  private eraseFrom(rowsAbove: number): string {
    this.forget();
    return `${up(rowsAbove)}\r${ERASE_BELOW}`;
  }
}
