// `rows`, `cols` and `csv`. The aim is the same values for a file as people save it as for a clean one, and
// otherwise an error that names the row. Rows are numbered as a spreadsheet shows them, so empty ones count.
import type { Fiber } from '../../../runtime/fiber.ts';
import { checkListLength, fail } from '../../../runtime/errors.ts';
import { Dict, Float, List, type Value } from '../../../runtime/values.ts';
import { parseNumberLiteral } from '../values/numbers.ts';
import { SheetList } from '../values/objects.ts';
import { briefly } from '../values/text.ts';
import { asSaved } from './saved-text.ts';

/** In order of preference, where the text fits several equally well. */
const SEPARATORS = ['\t', ';', '|', ','];
/** For text of one column. It is no character, so each line stays whole. */
const NO_SEPARATOR = '\uffff';
const SAMPLE_ROWS = 100;
const SAMPLE_LENGTH = 10_000;
/** A comma that is not a decimal one. */
const OTHER_COMMA = /(?<!\d),|,\D|,\d+,/;
const SEPARATOR_LINE = /^\s*"?sep=([^\r\n])"?[,;\t ]*(?=[\r\n]|$)/i;
const PLAIN_NUMBER = /^-?(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const DECIMAL_COMMA = /^-?(?:0|[1-9]\d*),\d+(?:[eE][-+]?\d+)?$/;
const [TAB, NEWLINE, RETURN, SPACE, QUOTE] = [9, 10, 13, 32, 34];

/** A quoted cell, which stays a Str. */
class Quoted {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Cell = string | Quoted;

interface Row {
  readonly number: number;
  readonly cells: Cell[];
}

const cellText = (cell: Cell): string => (typeof cell === 'string' ? cell : cell.text);
const isFilled = (cell: Cell): boolean => cellText(cell) !== '';
const numbersOf = (rows: readonly Row[]): number[] => rows.map(({ number }) => number);

class Splitter {
  /** The first thing that was wrong. It reads on regardless, for the sake of guessing the separator. */
  fault: string | undefined;
  private readonly text: string;
  private readonly separator: string;
  private at = 0;
  private number = 0;

  constructor(text: string, separator: string) {
    this.text = text;
    this.separator = separator;
  }

  /** The rows that are not empty. */
  rows(most = Infinity): Row[] {
    const rows: Row[] = [];
    while (this.at < this.text.length && rows.length < most) {
      this.number++;
      const cells = [this.cell()];
      while (this.text.startsWith(this.separator, this.at)) {
        this.at += this.separator.length;
        cells.push(this.cell());
      }
      this.at += this.text.startsWith('\r\n', this.at) ? 2 : 1;
      if (cells.length === 1 ? cells[0] !== '' : cells.some(isFilled))
        rows.push({ number: this.number, cells });
    }
    return rows;
  }

  private cell(): Cell {
    const { text, separator } = this;
    let start = this.at;
    for (let code; (code = text.charCodeAt(start)) === SPACE || code === TAB; start++) {
      if (text.startsWith(separator, start)) break;
    }
    if (text.charCodeAt(start) !== QUOTE) return this.upToSeparator();

    let close = text.indexOf('"', start + 1);
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
    if (close < 0) {
      this.fault ??= `row ${this.number}: a quote is never closed`;
      return this.upToSeparator();
    }
    this.at = close + 1;
    const extra = this.upToSeparator();
    if (extra) this.fault ??= `row ${this.number}: ${briefly(extra)} follows a cell's closing quote`;
    return new Quoted(
      text.slice(start + 1, close).replace(/""|\r\n?/g, (found) => (found === '""' ? '"' : '\n')),
    );
  }

  private upToSeparator(): string {
    const { text, separator, at: start } = this;
    const first = separator.charCodeAt(0);
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === NEWLINE || code === RETURN || (code === first && text.startsWith(separator, end))) break;
    }
    this.at = end;
    return text.slice(start, end).trim();
  }
}

/** Greater is better, and the first number that differs decides. Undefined if the text is not split by it. */
function fitOf(text: string, separator: string): number[] | undefined {
  const splitter = new Splitter(text, separator);
  const widths = splitter.rows(SAMPLE_ROWS).map(({ cells }) => cells.length);
  const wide = widths.filter((width) => width > 1);
  // Narrow rows at the top may be titles, unless a single wide one is all that speaks for the separator.
  const titles = wide.length > 1 ? widths.findIndex((width) => width > 1) : 0;
  if (wide.length === 0 || (widths[0] === 1 && wide.length < (widths.length - titles) / 2)) return undefined;
  const regular = Math.max(...wide.map((width) => wide.filter((other) => other === width).length));
  return [Number(!splitter.fault), regular, Number(separator === '\t'), wide[0]];
}

function detectSeparator(text: string): string {
  let best = { separator: NO_SEPARATOR, fit: [-1] };
  for (const separator of SEPARATORS) {
    // In `1,5;2,5` the commas make more columns, but they are decimal commas.
    if (separator === ',' && best.separator === ';' && !OTHER_COMMA.test(text.slice(0, SAMPLE_LENGTH))) break;
    const fit = fitOf(text, separator) ?? [];
    const differs = fit.findIndex((score, index) => score !== best.fit[index]);
    if (differs >= 0 && fit[differs] > best.fit[differs]) best = { separator, fit };
  }
  return best.separator;
}

interface Sheet {
  readonly rows: readonly Row[];
  readonly valueOf: (cell: Cell | undefined) => Value;
}

function readSheet(saved: string, given: string | undefined, { process }: Fiber): Sheet {
  if (given !== undefined && !/^[^"\r\n]+$/.test(given))
    fail('value', `${briefly(given)} cannot be a separator`);
  const whole = asSaved(saved);
  const declared = SEPARATOR_LINE.exec(whole);
  const text = whole.slice(declared?.[0].length);
  const separator = given ?? declared?.[1] ?? detectSeparator(text);
  const splitter = new Splitter(text, separator);
  const rows = splitter.rows(process.limits.listLength + 1);
  checkListLength(process.limits, rows.length);
  if (splitter.fault) fail('value', splitter.fault, 'inside a quoted cell, a quote is written twice');

  const hasPoint = (cell: Cell): boolean =>
    typeof cell === 'string' && cell.includes('.') && PLAIN_NUMBER.test(cell);
  const hasDecimalCommas = separator === ';' && !rows.some(({ cells }) => cells.some(hasPoint));
  const valueOf = (cell: Cell | undefined): Value => {
    if (typeof cell !== 'string') return cell?.text ?? null;
    if (PLAIN_NUMBER.test(cell)) return parseNumberLiteral(cell);
    return hasDecimalCommas && DECIMAL_COMMA.test(cell)
      ? new Float(Number(cell.replace(',', '.')))
      : cell || null;
  };
  return { rows, valueOf };
}

function checkWidth(rows: readonly Row[], width: number): void {
  for (const { cells, number } of rows) {
    const used = cells.length > width ? cells.findLastIndex(isFilled) + 1 : 0;
    if (used <= width) continue;
    const hint = 'a cell that holds the separator needs quotes';
    fail('value', `row ${number} has ${used} cells, but the first row has ${width}`, hint);
  }
}

export function readRows(text: string, separator: string | undefined, fiber: Fiber): List {
  const { rows, valueOf } = readSheet(text, separator, fiber);
  return new SheetList(
    rows.map(({ cells }) => new List(cells.map(valueOf))),
    numbersOf(rows),
  );
}

export function readColumns(text: string, separator: string | undefined, fiber: Fiber): List {
  const { rows, valueOf } = readSheet(text, separator, fiber);
  const first = rows[0]?.cells ?? [];
  checkWidth(rows, first.length);
  checkListLength(fiber.process.limits, Math.floor((first.length * rows.length) / 2));
  const numbers = numbersOf(rows);
  return new List(
    first.map(
      (_, index) =>
        new SheetList(
          rows.map(({ cells }) => valueOf(cells[index])),
          numbers,
        ),
    ),
  );
}

export function readRecords(text: string, separator: string | undefined, fiber: Fiber): List {
  const sheet = readSheet(text, separator, fiber);
  const firstWide = sheet.rows.findIndex(({ cells }) => cells.filter(isFilled).length > 1);
  const [header, ...rows] = sheet.rows.slice(Math.max(0, firstWide));
  if (!header) return new List();
  const names = header.cells.slice(0, header.cells.findLastIndex(isFilled) + 1).map(cellText);
  checkWidth(rows, names.length);

  const columns = new Map<string, number>();
  names.forEach((name, index) => {
    if (name === '' && !rows.some(({ cells }) => isFilled(cells[index] ?? ''))) return;
    if (columns.has(name)) {
      fail(
        'value',
        `row ${header.number}: two columns are named ${briefly(name)}`,
        '.rows reads it without a header',
      );
    }
    columns.set(name, index);
  });
  const toRecord = ({ cells }: Row): Dict => {
    const record = new Dict();
    columns.forEach((index, name) => record.entries.set(name, sheet.valueOf(cells[index])));
    return record;
  };
  return new SheetList(rows.map(toRecord), numbersOf(rows));
}
