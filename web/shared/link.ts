// Share links: a script and its files, packed into a URL's fragment, which browsers send to no server.
//
// A fragment is `v1=` and then, in URL-safe base64, a zlib stream. The stream holds one line of JSON (the
// language, the script and a row for each file) followed by the files' bytes, in the order of their rows.
// zlib's checksum is what tells a damaged link from a whole one. Anyone can write a link, so every field
// is checked on the way in.
import type { FileEntry, LanguageName, Snapshot } from 'tidepool-sh';
import { packFragment, unpackFragment, LinkError, withoutVersion } from './fragment.ts';
import { isLanguageName } from './language-names.ts';

export interface SharedScript {
  readonly lang: LanguageName;
  readonly script: string;
  /** By absolute path. */
  readonly files: Snapshot;
}

const VERSION = 1;
const NEWLINE = 10;
const MAX_MODE = 0o7777;

/** Mail and chat programs are known to cut or refuse links longer than this. */
export const SAFE_LINK_LENGTH = 8000;
/** Chromium opens no longer address. */
export const MAX_LINK_LENGTH = 2 * 1024 * 1024;

/** The fragment, without `#`. Rejects with a LinkError if it would unpack to more than `maxBytes`. */
export async function encodeLink(shared: SharedScript, maxBytes = Infinity): Promise<string> {
  const rows: object[] = [];
  const contents: Uint8Array[] = [];
  for (const [path, entry] of shared.files) {
    const { kind, mode, modified, inode } = entry;
    const size = entry.kind === 'file' ? entry.content.length : undefined;
    const target = entry.kind === 'symlink' ? entry.target : undefined;
    rows.push({ path, kind, mode, modified, inode, size, target });
    if (entry.kind === 'file') contents.push(entry.content);
  }
  const header = JSON.stringify({ lang: shared.lang, script: shared.script, files: rows });
  return `v${VERSION}=${await packFragment([new TextEncoder().encode(`${header}\n`), ...contents], maxBytes)}`;
}

/** Rejects with a LinkError, whose message is meant for the user. */
export async function decodeLink(fragment: string, maxBytes: number): Promise<SharedScript> {
  const bytes = await unpackFragment(withoutVersion(fragment, VERSION), maxBytes);
  const headerEnd = bytes.indexOf(NEWLINE);
  if (headerEnd < 0) throw LinkError.damaged();

  const { lang, script, files } = parseHeader(bytes.subarray(0, headerEnd));
  if (typeof script !== 'string' || !Array.isArray(files)) throw LinkError.damaged();
  if (!isLanguageName(lang)) throw new LinkError('This link is in a language that Tidepool does not know.');
  return { lang, script, files: readFiles(files, bytes.subarray(headerEnd + 1)) };
}

function parseHeader(bytes: Uint8Array): Record<string, unknown> {
  try {
    return asRecord(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    throw LinkError.damaged();
  }
}

function asRecord(value: unknown): Record<string, unknown> {
  if (typeof value !== 'object' || value === null) throw LinkError.damaged();
  return value as Record<string, unknown>;
}

function readFiles(rows: readonly unknown[], contents: Uint8Array): Snapshot {
  const files = new Map<string, FileEntry>();
  let offset = 0;
  for (const row of rows.map(asRecord)) {
    if (!isPlainPath(row.path) || files.has(row.path)) throw LinkError.damaged();
    const entry = readEntry(row, contents.subarray(offset));
    if (entry.kind === 'file') offset += entry.content.length;
    files.set(row.path, entry);
  }
  if (offset !== contents.length) throw LinkError.damaged();
  return files;
}

function readEntry(row: Record<string, unknown>, contents: Uint8Array): FileEntry {
  const { kind, mode, modified, inode, size, target } = row;
  if (!isCount(mode, MAX_MODE) || typeof modified !== 'number') throw LinkError.damaged();
  const common = { mode, modified, ...(isCount(inode, Number.MAX_SAFE_INTEGER) && { inode }) };
  if (kind === 'directory' || kind === 'fifo') return { kind, ...common };
  if (kind === 'symlink' && typeof target === 'string') return { kind, ...common, target };
  if (kind === 'file' && isCount(size, contents.length)) {
    return { kind, ...common, content: contents.slice(0, size) };
  }
  throw LinkError.damaged();
}

function isCount(value: unknown, max: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= max;
}

/** Absolute, with no empty, `.` or `..` part. */
function isPlainPath(path: unknown): path is string {
  if (typeof path !== 'string' || !path.startsWith('/') || path.includes('\0')) return false;
  const [, ...names] = path.split('/');
  return names.every((name) => name !== '' && name !== '.' && name !== '..');
}
