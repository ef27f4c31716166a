// Text with colours, cut into the cells and rows that a terminal shows.
import { graphemes, graphemeWidth } from '../../text/width.ts';

/** The parameters of a Select Graphic Rendition sequence, such as `1;31`. Empty means plain. */
export type Style = string;

export interface Run {
  readonly text: string;
  readonly style: Style;
}

/** One character as the reader sees it. */
export interface Cell extends Run {
  readonly width: number;
}

export const BOLD: Style = '1';
export const INVERSE: Style = '7';
export const RED: Style = '31';
export const GREEN: Style = '32';
export const YELLOW: Style = '33';
export const BLUE: Style = '34';
export const MAGENTA: Style = '35';
export const CYAN: Style = '36';
export const GREY: Style = '90';

const ESCAPE_SEQUENCE = /(\x1b\[[ -?]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\))/;
/** Segmenting costs the square of the text's length in some engines, so long text goes in pieces. */
const SEGMENT_WINDOW = 512;

export function paint(text: string, style: Style): string {
  return style === '' || text === '' ? text : `\x1b[${style}m${text}\x1b[0m`;
}

export function paintRuns(runs: readonly Run[]): string {
  let painted = '';
  let style = '';
  for (const run of runs) {
    if (run.style !== style) painted += run.style === '' ? '\x1b[0m' : `\x1b[0;${run.style}m`;
    painted += run.text;
    style = run.style;
  }
  return style === '' ? painted : `${painted}\x1b[0m`;
}

/** Reads text that has colour sequences in it. All other escape sequences are dropped. */
export function parseRuns(text: string): Run[] {
  const runs: Run[] = [];
  let style = '';
  text.split(ESCAPE_SEQUENCE).forEach((piece, index) => {
    if (index % 2 === 0) {
      if (piece !== '') runs.push({ text: piece, style });
      return;
    }
    const parameters = /^\x1b\[([\d;:]*)m$/.exec(piece)?.[1];
    if (parameters === undefined) return;
    style = /^0*$/.test(parameters) ? '' : addStyle(style, parameters);
  });
  return runs;
}

export function addStyle(style: Style, more: Style): Style {
  return style === '' ? more : `${style};${more}`;
}

/** As `graphemes`, but lazily and in linear time. */
export function* eachGrapheme(text: string): Generator<string, void> {
  for (let at = 0; at < text.length;) {
    const window = graphemes(text.slice(at, at + SEGMENT_WINDOW));
    // The window may end inside a character, or inside a code point that belongs to the one before.
    if (at + SEGMENT_WINDOW < text.length && window.length > 2) window.length -= 2;
    for (const grapheme of window) {
      at += grapheme.length;
      yield grapheme;
    }
  }
}

/** What stands in for a character that would command the terminal or not show at all. */
function visibleForm(grapheme: string): string {
  const code = grapheme.codePointAt(0) ?? 0;
  if (code < 0x20 || code === 0x7f) return `^${String.fromCharCode(code ^ 0x40)}`;
  const hex = code.toString(16).toUpperCase();
  const isRawByte = code >= 0xdc80 && code <= 0xdcff;
  return isRawByte ? `<${hex.slice(2)}>` : `<U+${hex.padStart(4, '0')}>`;
}

/** The cells of one character. `column` is where it starts, which decides a tab's width. */
export function cellsOf(grapheme: string, style: Style, column: number, tabWidth = 8): Cell[] {
  const narrow = (text: string, look: Style): Cell[] =>
    Array.from(text, (character) => ({ text: character, style: look, width: 1 }));
  if (grapheme === '\t') return narrow(' '.repeat(tabWidth - (column % tabWidth)), style);
  const width = graphemeWidth(grapheme);
  return width > 0 ? [{ text: grapheme, style, width }] : narrow(visibleForm(grapheme), INVERSE);
}

export function toCells(runs: readonly Run[], tabWidth = 8): Cell[] {
  const cells: Cell[] = [];
  let column = 0;
  for (const { text, style } of runs) {
    for (const grapheme of eachGrapheme(text)) {
      for (const cell of cellsOf(grapheme, style, column, tabWidth)) {
        cells.push(cell);
        column += cell.width;
      }
    }
  }
  return cells;
}

export function widthOf(cells: readonly Cell[]): number {
  return cells.reduce((width, cell) => width + cell.width, 0);
}

/** Breaks a line into rows of at most `columns`. An empty line is one empty row. */
export function wrapCells(cells: readonly Cell[], columns: number): Cell[][] {
  const rows: Cell[][] = [[]];
  let width = 0;
  for (const cell of cells) {
    if (width + cell.width > columns && width > 0) {
      rows.push([]);
      width = 0;
    }
    rows[rows.length - 1].push(cell);
    width += cell.width;
  }
  return rows;
}

/** Cuts a line to `columns`, with an ellipsis if something is left out. */
export function clipCells(cells: readonly Cell[], columns: number): Cell[] {
  if (widthOf(cells) <= columns) return [...cells];
  if (columns < 3) return [];
  const [kept] = wrapCells(cells, columns - 1);
  return [...kept, { text: '…', style: kept[kept.length - 1].style, width: 1 }];
}

/** Splits runs at their newlines. */
export function splitLines(runs: readonly Run[]): Run[][] {
  const lines: Run[][] = [[]];
  for (const { text, style } of runs) {
    text.split('\n').forEach((piece, index) => {
      if (index > 0) lines.push([]);
      if (piece !== '') lines[lines.length - 1].push({ text: piece, style });
    });
  }
  return lines;
}
