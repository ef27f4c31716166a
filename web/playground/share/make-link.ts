import { DEFAULT_LIMITS, type FileEntry, type Sandbox, type Snapshot } from 'tidepool-sh';
import { formatBytes } from '../../shared/format.ts';
import { encodeLink, MAX_LINK_LENGTH, type SharedScript } from '../../shared/link.ts';
import { inverse, type ChangeSet } from '../../shared/workbench/model/change-log.ts';
import { languageOfFile } from '../../shared/workbench/model/languages.ts';
import { readText, writeText } from '../../shared/workbench/model/text-file.ts';
import type { Workbench } from '../../shared/workbench/model/workbench.ts';

/** Which files go along: as they are, as they were before the last run, or none. */
export type FileChoice = 'now' | 'before' | 'none';

export interface Link extends SharedScript {
  readonly url: string;
  readonly hasMasks: boolean;
}

export function lastRunChanges({ runner, changes }: Workbench): ChangeSet | undefined {
  const state = runner.state.value;
  const time = state.phase === 'ended' ? state.changes?.time : undefined;
  return changes.sets.value.find((set) => set.time === time && !set.undoing);
}

export async function makeLink(bench: Workbench, choice: FileChoice): Promise<Link> {
  const lang = bench.desk.script.lang.value;
  const source = bench.desk.script.text.value;
  const box = await bench.engine.get();
  await bench.desk.saveAll();

  const script = await box.editor.maskSecrets(source, lang);
  const files = new Map(choice === 'none' ? [] : await box.snapshot());
  const undone = choice === 'before' ? inverse(lastRunChanges(bench)?.differences ?? [], files) : [];
  for (const { path, entry } of undone) {
    if (entry) files.set(path, entry);
    else files.delete(path);
  }
  const masked = await maskScripts(box, files);

  const shared = { lang, script, files: new Map([...files, ...masked]) };
  const url = new URL(`#${await encodeLink(shared, DEFAULT_LIMITS.unpackedBytes)}`, location.href).href;
  if (url.length > MAX_LINK_LENGTH) {
    throw new Error(
      `The link would be ${formatBytes(url.length)} long, and browsers open at most ${formatBytes(MAX_LINK_LENGTH)}.`,
    );
  }
  return { ...shared, url, hasMasks: script !== source || masked.size > 0 };
}

/** The script files that hold secrets, with those masked. */
async function maskScripts(box: Sandbox, files: Snapshot): Promise<Snapshot> {
  const masked = new Map<string, FileEntry>();
  for (const [path, entry] of files) {
    if (entry.kind !== 'file' || entry.content.length > DEFAULT_LIMITS.unpackedBytes) continue;
    const read = readText(entry.content);
    if (!read?.text.includes("!'")) continue;
    // A file that names no language, such as .profile, may still be read by sh.
    const text = await box.editor.maskSecrets(read.text, languageOfFile(path, read.text)?.name ?? 'sh');
    if (text !== read.text) masked.set(path, { ...entry, content: writeText(text, read.format) });
  }
  return masked;
}

export function embedSnippet({ lang, script }: SharedScript, site: string): string {
  const escaped = script
    .replace(/\n$/, '')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
  // HTML drops a newline that comes straight after <pre>.
  const code = escaped.startsWith('\n') ? `\n${escaped}` : escaped;
  return [
    `<script type="module" src="${new URL('embed.js', site).href}"></script>`,
    `<tide-pool language="${lang}"><pre>${code}</pre></tide-pool>`,
  ].join('\n');
}
