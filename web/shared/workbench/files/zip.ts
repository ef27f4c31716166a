import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import type { FileEntry, Snapshot } from 'tidepool-sh';
import type { EditorDocument } from '../model/documents.ts';
import { contentOf, textEntry } from '../model/entries.ts';

const UNIX = 3;
const TYPE_BITS = { file: 0o100000, directory: 0o040000, symlink: 0o120000 };
/** The times that a zip can hold, less a margin for time zones. */
const EARLIEST = Date.UTC(1980, 0, 3);
const LATEST = Date.UTC(2099, 11, 28);
/** The format's limit, without its 64-bit extension. */
const MAX_ENTRIES = 65_535;
/** The page gets a turn after each piece. */
const PIECE_BYTES = 1024 * 1024;

/** Packs files that lie under `folder`, with their modes and symbolic links. FIFOs have no place in a zip. */
export async function packZip(files: Snapshot, folder: string, script?: EditorDocument): Promise<Uint8Array> {
  const members = new Map(Array.from(files, ([path, entry]) => [path.slice(folder.length + 1), entry]));
  if (script) {
    let name = script.name;
    while (members.has(name)) name = `editor-${name}`;
    members.set(name, textEntry(script.text.value));
  }
  if (members.size > MAX_ENTRIES)
    throw new Error(`a zip holds at most ${MAX_ENTRIES} files; use tar instead`);

  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [name, entry] of members) await addMember(zip, name, entry);
  zip.end();
  return new Uint8Array(await new Blob(chunks as BlobPart[]).arrayBuffer());
}

async function addMember(zip: Zip, name: string, entry: FileEntry): Promise<void> {
  if (entry.kind === 'fifo') return;
  const member =
    entry.kind === 'file'
      ? new ZipDeflate(name)
      : new ZipPassThrough(entry.kind === 'directory' ? `${name}/` : name);
  member.os = UNIX;
  member.attrs = (TYPE_BITS[entry.kind] | entry.mode) << 16;
  member.mtime = Math.min(Math.max(entry.modified, EARLIEST), LATEST);
  zip.add(member);

  let rest = contentOf(entry) ?? new TextEncoder().encode(entry.kind === 'symlink' ? entry.target : '');
  for (; rest.length > PIECE_BYTES; rest = rest.subarray(PIECE_BYTES)) {
    member.push(rest.subarray(0, PIECE_BYTES));
    await new Promise((resolve) => setTimeout(resolve));
  }
  member.push(rest, true);
}
