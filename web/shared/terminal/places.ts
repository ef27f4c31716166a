// Turns `FILE:LINE:COL` on the screen into links.
import type { IBufferLine, ILink, ILinkProvider, Terminal } from '@xterm/xterm';

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Gives what a click should do, or undefined if there is no such file. */
export type PlaceResolver = (place: Place) => (() => void) | undefined;

/** A diagnostic's `file:3:7`, grep's `file:3`, and sh's `file: line 3`. */
const PLACE = /(?<=^|[\s("'])([^\s:("']+):(?: line )?(\d+)(?::(\d+))?/g;

export function placeLinks(xterm: Terminal, resolve: PlaceResolver): ILinkProvider {
  return {
    provideLinks(y, report) {
      const row = xterm.buffer.active.getLine(y - 1);
      if (!row) return report(undefined);
      const { text, columns } = readRow(row);
      const links: ILink[] = [];
      for (const match of text.matchAll(PLACE)) {
        const activate = resolve({ file: match[1], line: Number(match[2]), column: Number(match[3] ?? 1) });
        const start = { x: columns[match.index], y };
        const end = { x: columns[match.index + match[0].length - 1], y };
        if (activate) links.push({ text: match[0], range: { start, end }, activate });
      }
      report(links);
    },
  };
}

/** A row's text, and for each of its UTF-16 units the column that shows it, counted from 1. */
function readRow(row: IBufferLine): { text: string; columns: number[] } {
  let text = '';
  const columns: number[] = [];
  for (let x = 0; x < row.length; x++) {
    const cell = row.getCell(x);
    if (!cell || cell.getWidth() === 0) continue;
    text += cell.getChars() || ' ';
    while (columns.length < text.length) columns.push(x + 1);
  }
  return { text, columns };
}
