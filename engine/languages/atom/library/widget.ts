// Boxes of text. Widths count characters, escape codes included.
import type { Limits } from '../../../kernel/limits.ts';
import { countCodePoints } from '../../../runtime/code-points.ts';
import { checkStringLength } from '../../../runtime/errors.ts';
import { ArgumentError } from '../machine/functions.ts';
import { joinTexts } from '../values/text.ts';
import { asInt, asString, gives, moduleOf } from './define.ts';

function rowsOf(line: string, width: number): string[] {
  const characters = Array.from(line);
  const room = width - 1;
  return Array.from({ length: Math.floor(characters.length / room) + 1 }, (_, row) => {
    const piece = characters.slice(row * room, (row + 1) * room);
    return ` ${piece.join('')}${' '.repeat(room - piece.length)}`;
  });
}

function create(title: string, text: string, width: number, height: number, limits: Limits): string {
  if (width < 5 || height < 3)
    throw new ArgumentError('needs a width of at least 5 and a height of at least 3');
  const spare = width - 2 - countCodePoints(title);
  if (spare < 0) throw new ArgumentError(`needs a title of at most ${width - 2} characters`);
  const lines = text.split('\n');
  checkStringLength(limits, width * Math.max(height, lines.length));
  const body = lines.flatMap((line) => rowsOf(line, width));
  const top = `┌${'─'.repeat(Math.floor(spare / 2))}${title}${'─'.repeat(Math.ceil(spare / 2))}┐`;
  const padding = `${' '.repeat(width)}\n`.repeat(Math.max(0, height - 2 - body.length));
  return `${top}\n${body.join('\n')}\n${padding}└${'─'.repeat(width - 2)}┘`;
}

function linesOf(widget: string): string[] {
  return widget === '' ? [] : widget.replace(/\n$/, '').split('\n');
}

function requireEqual(sizes: readonly number[], what: string): void {
  if (sizes.some((size) => size !== sizes[0])) {
    throw new ArgumentError(`needs widgets of one ${what}, but is given ${sizes.join(', ')}`);
  }
}

export const WIDGET = moduleOf([
  gives(
    'create(title, text, width, height)',
    'A box with a title, which grows to hold the text.',
    ([title, text, width, height], { limits }) =>
      create(asString(title), asString(text), asInt(width), asInt(height), limits),
  ),
  gives('add-horizontal(widgets…)', 'Widgets of one height, side by side.', (widgets, { limits }) => {
    const columns = widgets.map((widget) => linesOf(asString(widget)));
    requireEqual(
      columns.map((lines) => lines.length),
      'height',
    );
    const rows = [...(columns[0] ?? []).keys()];
    return joinTexts(rows, '', limits, (row) => `${columns.map((lines) => lines[row]).join('')}\n`);
  }),
  gives('add-vertical(widgets…)', 'Widgets of one width, each under the last.', (widgets, { limits }) => {
    const trimmed = widgets.map((widget) => asString(widget).trim());
    requireEqual(
      trimmed.map((widget) => countCodePoints(widget.split('\n', 1)[0])),
      'width',
    );
    return joinTexts(trimmed, '\n', limits, (widget) => widget);
  }),
]);
