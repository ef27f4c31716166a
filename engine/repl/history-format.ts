// The file that `history export` writes: JSON Lines, a header with the version and then one entry a line.
// Exports can be joined end to end, so a header may stand on any line.
import { decodeDocument } from '../text/encodings.ts';
import type { HistoryEntry } from './history-entry.ts';

const FORMAT = 'tidepool-history';
const VERSION = 1;
/** The furthest from 1970 that a Date reaches, in milliseconds. */
const LAST_TIME = 8.64e15;

const FIELD_TYPES: Readonly<Record<keyof HistoryEntry, 'string' | 'number'>> = {
  id: 'string',
  text: 'string',
  lang: 'string',
  time: 'number',
  cwd: 'string',
  status: 'number',
  durationMs: 'number',
};
const FIELDS = Object.keys(FIELD_TYPES);

export interface HistoryFileError {
  /** Counted from 1. */
  readonly line: number;
  readonly message: string;
}

export function formatHistory(entries: readonly HistoryEntry[]): string {
  const header = JSON.stringify({ format: FORMAT, version: VERSION });
  return [header, ...entries.map((entry) => JSON.stringify(entry, FIELDS)), ''].join('\n');
}

function parseObject(line: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(line);
    return typeof value === 'object' && value !== null ? { ...value } : undefined;
  } catch {
    return undefined;
  }
}

function entryProblem(record: Record<string, unknown>): string | undefined {
  for (const [field, type] of Object.entries(FIELD_TYPES)) {
    if (typeof record[field] !== type) return `the entry's '${field}' must be a ${type}`;
  }
  return Math.abs(Number(record.time)) <= LAST_TIME ? undefined : "the entry's 'time' is out of range";
}

/** All of a file's entries, or its first fault. */
export function parseHistory(bytes: Uint8Array): HistoryEntry[] | HistoryFileError {
  const entries: HistoryEntry[] = [];
  const notAnExport = "not a history file; 'history export' writes one";
  let hasHeader = false;
  const lines = decodeDocument(bytes, true).split(/\r\n?|\n/);
  for (const [index, text] of lines.entries()) {
    if (text.trim() === '') continue;
    const line = index + 1;
    const record = parseObject(text.trim());
    if (record?.format === FORMAT) {
      if (record.version !== VERSION) {
        return { line, message: `this release reads version ${VERSION}, not ${String(record.version)}` };
      }
      hasHeader = true;
      continue;
    }
    if (!hasHeader) return { line, message: notAnExport };
    if (!record) return { line, message: 'the line is damaged or cut off' };
    const message = entryProblem(record);
    if (message) return { line, message };
    // Its fields were just checked, and the copy has no others.
    entries.push(JSON.parse(JSON.stringify(record, FIELDS)) as HistoryEntry);
  }
  return hasHeader ? entries : { line: 1, message: notAnExport };
}
