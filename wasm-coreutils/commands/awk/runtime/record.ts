// $0 and its fields. While a record is only read, fields are found on demand and never stored. The first
// change of a field or of NF gives each a cell, and from then on $0 is rebuilt from those when needed.

import { ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { MAX_FIELDS } from '../base/limits.ts';
import { fatal } from '../base/messages.ts';
import { Cell, Kind } from '../values/cell.ts';
import { EMPTY, Text } from '../values/text.ts';
import { Pieces, Splitter } from './splitter.ts';

const record = new Cell();
const pieces = new Pieces();
/** Never shrinks. While `cellCount` is not negative, that many hold the fields. */
const cells: Cell[] = [];
let cellCount = -1;
let isStale = false;
const joined = new ByteBuffer();

/** A new FS applies from the next record on. */
let nextSplitter: Splitter | null = null;
let splitter: Splitter | null = null;
export let outputSeparator: Text = EMPTY;

export function setSplitter(value: Splitter): void {
  nextSplitter = value;
}

export function setOutputSeparator(value: Text): void {
  if (isStale) rebuild();
  outputSeparator = value;
}

export function setRecord(value: Cell): void {
  record.copy(value);
  pieces.reset(record.toText());
  splitter = nextSplitter;
  cellCount = -1;
  isStale = false;
}

function rebuild(): void {
  joined.length = 0;
  for (let i = 0; i < cellCount; i++) {
    const text = cells[i].toText();
    if (i > 0) joined.bytes(outputSeparator.start, outputSeparator.length);
    joined.bytes(text.start, text.length);
  }
  record.setString(Text.copy(joined.start, joined.length));
  isStale = false;
}

export function fieldCount(): i32 {
  if (cellCount >= 0) return cellCount;
  if (pieces.resume >= 0) splitter!.split(pieces);
  return pieces.count;
}

export function loadField(target: Cell, number: i32): void {
  if (number <= 0) {
    if (number < 0) fatal('attempt to access field ' + decimal(number));
    if (isStale) rebuild();
    return target.copy(record);
  }
  if (cellCount < 0 && pieces.resume >= 0) splitter!.split(pieces, number);
  if (number > (cellCount < 0 ? pieces.count : cellCount)) target.hold(Kind.MissingField, EMPTY);
  else if (cellCount < 0) target.setInput(pieces.field(number));
  else target.copy(cells[number - 1]);
}

export function setFieldCount(count: i32): void {
  if (count < 0) fatal('NF set to negative value');
  const present = fieldCount();
  if (count > max(present, MAX_FIELDS))
    fatal('a record cannot be given more than ' + decimal(MAX_FIELDS) + ' fields');
  while (cells.length < count) cells.push(new Cell());
  for (let i = max(cellCount, 0); i < count; i++) {
    if (i < present) cells[i].setInput(pieces.field(i + 1));
    else cells[i].hold(Kind.MissingField, EMPTY);
  }
  cellCount = count;
  isStale = true;
}

export function storeField(number: i32, value: Cell): void {
  if (number == 0) return setRecord(value);
  setFieldCount(max(fieldCount(), number));
  cells[number - 1].copy(value);
}
