// The part of a document that is on the screen.
import type { Size } from '../lib/console.ts';
import {
  addStyle,
  type Cell,
  GREY,
  INVERSE,
  parseRuns,
  type Run,
  toCells,
  wrapCells,
} from '../lib/styled-text.ts';
import type { Document } from './document.ts';

export interface Look {
  numbersLines: boolean;
  chopsLines: boolean;
  squeezesBlanks: boolean;
  tabWidth: number;
  /** Its matches are marked. It has the `g` flag. */
  pattern?: RegExp;
}

/** A row of the screen: a line, and which of the rows that it wraps into. */
interface Place {
  readonly line: number;
  readonly row: number;
}

const NUMBER_WIDTH = 8;

export const plainText = (runs: readonly Run[]): string => runs.map((run) => run.text).join('');

function markMatches(runs: readonly Run[], pattern: RegExp): Run[] {
  const text = plainText(runs);
  const isMarked = new Uint8Array(text.length);
  for (const { index, 0: match } of text.matchAll(pattern)) isMarked.fill(1, index, index + match.length);
  const pieces: Run[] = [];
  let at = 0;
  for (const { text: part, style } of runs) {
    for (const end = at + part.length; at < end;) {
      const change = isMarked.indexOf(1 - isMarked[at], at);
      const stop = change < 0 ? end : Math.min(end, change);
      pieces.push({ text: text.slice(at, stop), style: isMarked[at] ? addStyle(style, INVERSE) : style });
      at = stop;
    }
  }
  return pieces;
}

export class Viewport {
  readonly document: Document;
  /** The room for text, without the status row. */
  size: Size;
  /** Columns scrolled out to the left. */
  shift = 0;
  private readonly look: Look;
  private top: Place = { line: 0, row: 0 };

  constructor(document: Document, look: Look, size: Size) {
    this.document = document;
    this.look = look;
    this.size = size;
  }

  get topLine(): number {
    return this.top.line;
  }

  /** The rows to show, the last line among them, and whether anything that has been read lies below. */
  page(): { readonly rows: Cell[][]; readonly lastLine: number; readonly hasMore: boolean } {
    let rows: Cell[][] = [];
    let { line } = this.top;
    for (; line < this.document.lineCount && rows.length < this.size.rows; line++) {
      rows = rows.concat(this.rowsOf(line).slice(line === this.top.line ? this.top.row : 0));
    }
    const hasMore = rows.length > this.size.rows || line < this.document.lineCount;
    return { rows: rows.slice(0, this.size.rows), lastLine: line - 1, hasMore };
  }

  /** Moves by rows, and stops once the last one is at the bottom. */
  scroll(rows: number): void {
    const target = this.moved(this.top, rows);
    const last = this.lastTop();
    const isPast = (place: Place): boolean => (place.line - last.line || place.row - last.row) > 0;
    if (rows < 0 || !isPast(target)) this.top = target;
    else if (!isPast(this.top)) this.top = last;
  }

  /** Puts a line at the top, even if the screen then ends in empty rows. */
  showLine(line: number): void {
    this.top = { line: Math.max(0, Math.min(line, this.document.lineCount - 1)), row: 0 };
  }

  showEnd(): void {
    this.top = this.lastTop();
  }

  private lastTop(): Place {
    return this.moved({ line: this.document.lineCount, row: 0 }, -this.size.rows);
  }

  private moved(from: Place, rows: number): Place {
    let { line } = from;
    let row = from.row + rows;
    while (row < 0 && line > 0) row += this.rowsOf(--line).length;
    for (; line < this.document.lineCount; line++) {
      const height = this.rowsOf(line).length;
      if (row < height) break;
      row -= height;
    }
    return { line, row: Math.max(0, row) };
  }

  private rowsOf(line: number): Cell[][] {
    const { document, look } = this;
    const text = document.line(line);
    if (look.squeezesBlanks && text === '' && line > 0 && document.line(line - 1) === '') return [];
    const runs = parseRuns(text);
    const cells = toCells(look.pattern ? markMatches(runs, look.pattern) : runs, look.tabWidth);
    const margin = look.numbersLines ? NUMBER_WIDTH : 0;
    const rows = wrapCells(cells.slice(this.shift), Math.max(2, this.size.columns - margin));
    if (look.chopsLines || this.shift > 0) rows.length = 1;
    if (margin === 0) return rows;
    const label = (index: number): string => (index === 0 ? `${line + 1} ` : '').padStart(margin);
    return rows.map((row, index) => [...toCells([{ text: label(index), style: GREY }]), ...row]);
  }
}
