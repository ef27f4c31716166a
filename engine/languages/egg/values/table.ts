// A list of maps, objects or paths, as a terminal shows it.
import { Errno } from '../../../fs/errno.ts';
import type { Files } from '../../../fs/files.ts';
import { Dict, List, type Value } from '../../../runtime/values.ts';
import { graphemes, graphemeWidth, textWidth } from '../../../text/width.ts';
import { Instance, isErrorInstance } from './classes.ts';
import { isNumeric } from './numbers.ts';
import { Output, Path } from './objects.ts';
import { Quantity } from './quantity.ts';
import { briefly, escapeControl, textOf } from './text.ts';

const GAP = '  ';
/** A column is not squeezed below this; columns are left out instead. */
const NARROWEST = 6;
const LONGEST_CELL = 500;

type Row = Map<string, Value>;

function cellText(value: Value | undefined): string {
  if (value === undefined || value === null) return '';
  const isText = typeof value === 'string' || value instanceof Path || value instanceof Output;
  const text = isText ? textOf(value).slice(0, LONGEST_CELL) : briefly(value, LONGEST_CELL);
  return text.replace(/\p{Cc}/gu, escapeControl);
}

function rowOf(item: Value, files: Files): Row | undefined {
  if (item instanceof Dict)
    return new Map(Array.from(item.entries, ([key, value]) => [cellText(key), value]));
  if (item instanceof Instance && !isErrorInstance(item)) return new Map(item.entries);
  if (!(item instanceof Path)) return undefined;
  const row: Row = new Map([['path', item]]);
  const stat = files.stat(item.text);
  if (stat instanceof Errno) return row.set('kind', 'missing');
  row.set('kind', stat.kind).set('size', stat.kind === 'file' ? new Quantity('Size', stat.size) : null);
  return row.set('modified (UTC)', new Date(stat.modified.ms).toISOString().slice(0, 16).replace('T', ' '));
}

function fit(text: string, width: number, alignsRight: boolean): string {
  let shown = text;
  if (textWidth(text) > width) {
    let used = 0;
    shown = `${graphemes(text)
      .filter((each) => (used += graphemeWidth(each)) < width)
      .join('')}…`;
  }
  const padding = ' '.repeat(Math.max(0, width - textWidth(shown)));
  return alignsRight ? padding + shown : shown + padding;
}

/** Narrows the widest columns until all fit, and then leaves out the last ones. */
function fitWidths(natural: readonly number[], room: number): number[] {
  const total = (widths: number[]): number =>
    widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length);
  const capped = (count: number, cap: number): number[] =>
    natural.slice(0, count).map((width) => Math.min(width, cap));
  let count = Math.min(natural.length, room);
  while (count > 1 && total(capped(count, NARROWEST)) > room) count--;
  let cap = room;
  while (cap > 1 && total(capped(count, cap)) > room) cap--;
  return capped(count, cap);
}

/** Undefined for a value that is not shown as a table. */
export function tableText(value: Value, room: number, files: Files): string | undefined {
  if (!(value instanceof List)) return undefined;
  const rows: Row[] = [];
  const names = new Set<string>();
  for (const item of value.items) {
    const row = rowOf(item, files);
    if (!row) return undefined;
    rows.push(row);
    for (const name of row.keys()) names.add(name);
  }
  if (names.size === 0) return undefined;

  const columns = [...names].slice(0, room).map((name) => {
    const cells = rows.map((row) => row.get(name) ?? null);
    const texts = [name, ...cells.map(cellText)];
    const alignsRight = cells.every((cell) => cell === null || isNumeric(cell) || cell instanceof Quantity);
    return {
      texts,
      alignsRight,
      width: texts.reduce((widest, text) => Math.max(widest, textWidth(text)), 1),
    };
  });
  const widths = fitWidths(
    columns.map(({ width }) => width),
    room,
  );
  const line = (index: number): string =>
    widths
      .map((width, at) => fit(columns[at].texts[index], width, columns[at].alignsRight))
      .join(GAP)
      .trimEnd();
  const lines = [
    line(0),
    widths.map((width) => '─'.repeat(width)).join(GAP),
    ...rows.map((_, index) => line(index + 1)),
  ];
  const hidden = [...names].slice(widths.length);
  if (hidden.length > 0) lines.push(fit(`not shown: ${hidden.join(', ')}`, room, false).trimEnd());
  return lines.join('\n');
}
