// Decides what each row of the prompt holds, and where the cursor stands. Nothing here touches a terminal.
import type { Size } from '../../programs/lib/console.ts';
import {
  type Cell,
  cellsOf,
  eachGrapheme,
  paintRuns,
  type Run,
  splitLines,
  type Style,
  toCells,
  widthOf,
  wrapCells,
} from '../../programs/lib/styled-text.ts';
import type { Span } from '../../syntax/span.ts';

export interface StyledSpan extends Span {
  readonly style: Style;
}

/** How a text looks, as its language sees it. */
export interface Decoration {
  /** In order and not overlapping. */
  readonly spans: readonly StyledSpan[];
  /** Columns of indentation for each line. They are only shown, so they can change no string's content. */
  readonly indents: readonly number[];
}

export interface Prompts {
  /** May have several lines. */
  readonly first: readonly Run[];
  readonly continued: readonly Run[];
}

export interface View extends Decoration {
  readonly prompts: Prompts;
  readonly text: string;
  readonly cursor: number;
  /** Shown after the text: the rest of a suggestion. */
  readonly ghost?: Run;
  /** Rows under the text, each already cut to the terminal's width: a menu, a search, a hint. */
  readonly footer: readonly (readonly Cell[])[];
}

export interface Frame {
  readonly rows: readonly (readonly Cell[])[];
  readonly cursor: { readonly row: number; readonly column: number };
}

const TAB_WIDTH = 4;

interface Line {
  readonly cells: Cell[];
  /** The index of the cell under the cursor, which may be one past the last. */
  readonly cursorCell?: number;
}

/** The cells of the text's lines `from` up to `to`, each behind its prompt and indentation. */
function textLines(view: View, from: number, to: number): Line[] {
  const promptLines = splitLines(view.prompts.first).map((line) => toCells(line));
  const lastPromptLine = promptLines.pop() ?? [];
  const lines: Line[] = from === 0 ? promptLines.map((cells) => ({ cells })) : [];
  const continued = toCells(splitLines(view.prompts.continued).flat());
  const texts = view.text.split('\n', to);
  let offset = texts.slice(0, from).reduce((total, text) => total + text.length + 1, 0);
  let spanIndex = 0;

  for (let number = from; number < texts.length; number++) {
    const indent = toCells([{ text: ' '.repeat(view.indents[number] ?? 0), style: '' }]);
    const cells = number === 0 ? [...lastPromptLine] : [...continued, ...indent];
    const textStart = cells.length;
    let cursorCell: number | undefined;
    for (const grapheme of eachGrapheme(texts[number])) {
      while (spanIndex < view.spans.length && view.spans[spanIndex].end <= offset) spanIndex++;
      const span = view.spans.at(spanIndex);
      if (view.cursor >= offset && view.cursor < offset + grapheme.length) cursorCell = cells.length;
      const style = span && span.start <= offset ? span.style : '';
      cells.push(...cellsOf(grapheme, style, cells.length - textStart, TAB_WIDTH));
      offset += grapheme.length;
    }
    if (view.cursor === offset) cursorCell = cells.length;
    const ghost = offset === view.text.length && view.ghost ? toCells([view.ghost]) : [];
    lines.push({ cells: cells.concat(ghost), cursorCell });
    offset++;
  }
  return lines;
}

function placeCursor(rows: Cell[][], cursorCell: number, columns: number): Frame['cursor'] {
  let remaining = cursorCell;
  for (const [row, cells] of rows.entries()) {
    if (remaining < cells.length) return { row, column: widthOf(cells.slice(0, remaining)) };
    remaining -= cells.length;
  }
  if (widthOf(rows[rows.length - 1]) >= columns) rows.push([]);
  return { row: rows.length - 1, column: widthOf(rows[rows.length - 1]) };
}

/** Lays a view out. Text taller than the terminal shows only the rows around the cursor. */
export function layOut(view: View, size: Size): Frame {
  const footer = view.footer.slice(0, size.rows - 1);
  const height = size.rows - footer.length;
  const cursorLine = view.text.slice(0, view.cursor).split('\n').length - 1;
  let rows: Cell[][] = [];
  let cursor = { row: 0, column: 0 };
  for (const line of textLines(view, Math.max(0, cursorLine - height), cursorLine + height)) {
    const wrapped = wrapCells(line.cells, size.columns);
    if (line.cursorCell !== undefined) {
      const { row, column } = placeCursor(wrapped, line.cursorCell, size.columns);
      cursor = { row: rows.length + row, column };
    }
    rows = rows.concat(wrapped);
  }
  const top = Math.max(0, Math.min(cursor.row - (height >> 1), rows.length - height));
  return {
    rows: [...rows.slice(top, top + height), ...footer],
    cursor: { row: cursor.row - top, column: cursor.column },
  };
}

/** All of a view's text, for the terminal to wrap by itself, so that it can be copied as it was typed. */
export function printOut(view: View): string {
  const lineCount = view.text.split('\n').length;
  return textLines(view, 0, lineCount)
    .map((line) => paintRuns(line.cells))
    .join('\r\n');
}
