// What the file tree does. Whatever can lose data goes through the change log, so that it can be undone.
import { DEFAULT_LIMITS } from 'tidepool-sh';
import { download } from '../../download.ts';
import { formatBytes, formatCount } from '../../format.ts';
import type { ChangeSet } from '../model/change-log.ts';
import { attempt, dismiss, notify } from '../../ui/notices.ts';
import { baseName, HOME, refuseUnwritable, resolvePath, shortPath } from '../model/paths.ts';
import type { Workbench } from '../model/workbench.ts';
import { loadPart } from '../../ui/on-demand.tsx';
import { filesUnder } from './tree.ts';

/** A file from the user's computer or, with no `file`, a folder. Its path is relative. */
export interface Upload {
  readonly path: string;
  readonly file?: File;
}

function refuseExisting({ files }: Workbench, path: string): void {
  if (files.entries.has(path)) throw new Error(`${shortPath(path)} already exists`);
}

function offerUndo({ changes }: Workbench, set: ChangeSet, text: string): void {
  const perform = (): void => {
    dismiss('undo');
    if (changes.sets.value.includes(set)) void changes.toggle(set);
  };
  notify({ topic: 'undo', tone: 'info', text, action: { label: 'Put back', perform } });
}

export async function create(bench: Workbench, path: string, kind: 'file' | 'directory'): Promise<void> {
  await attempt(`Creating ${shortPath(path)}`, async () => {
    const box = await bench.engine.get();
    await bench.engine.settle();
    refuseUnwritable(path);
    refuseExisting(bench, path);
    if (kind === 'directory') return box.makeDirectory(path);
    await box.writeFile(path, '');
    await bench.desk.open(path);
  });
}

export async function rename(bench: Workbench, from: string, to: string): Promise<void> {
  if (from === to) return;
  await attempt(`Renaming ${shortPath(from)}`, async () => {
    const box = await bench.engine.get();
    await bench.engine.settle();
    refuseExisting(bench, to);
    const wasOpen = await bench.desk.closeUnder(from);
    await box.rename(from, to);
    for (const path of wasOpen) await bench.desk.open(to + path.slice(from.length));
  });
}

export async function remove(bench: Workbench, path: string): Promise<void> {
  await bench.desk.closeUnder(path);
  const set = await bench.changes.record(`Deleting ${shortPath(path)}`, async () =>
    (await bench.engine.get()).remove(path),
  );
  if (set) offerUndo(bench, set, `Deleted ${shortPath(path)}.`);
}

export async function upload(
  bench: Workbench,
  folder: string,
  listing: Promise<readonly Upload[]>,
): Promise<void> {
  const set = await bench.changes.record('Adding files', async () => {
    const [box, uploads] = await Promise.all([bench.engine.get(), listing]);
    const size = uploads.reduce((sum, { file }) => sum + (file?.size ?? 0), 0);
    if (size > DEFAULT_LIMITS.diskBytes) {
      throw new Error(
        `they hold ${formatBytes(size)}, and the disk holds ${formatBytes(DEFAULT_LIMITS.diskBytes)}`,
      );
    }
    for (const { path, file } of uploads) {
      const target = resolvePath(folder, path);
      if (file) await box.writeFile(target, new Uint8Array(await file.arrayBuffer()));
      else if (!bench.files.entries.has(target)) await box.makeDirectory(target);
    }
  });
  const replaced = set?.differences.filter(({ before }) => before?.kind === 'file') ?? [];
  const names = replaced.length === 1 ? shortPath(replaced[0].path) : formatCount(replaced.length, 'file');
  if (set && replaced.length > 0) offerUndo(bench, set, `What you added replaced ${names}.`);
}

/** A file as it is, or a folder as a zip. It reads the mirror, so it works even if the sandbox is stuck. */
export async function save({ files, desk }: Workbench, link: string): Promise<void> {
  if (desk.files.value.some(({ isDirty }) => isDirty)) await desk.saveAll();
  const path = files.follow(link);
  const entry = files.entries.get(path);
  if (entry?.kind === 'file') return download(baseName(link), entry.content);

  const zip = await loadPart('the zip packer', () => import('./zip.ts'));
  if (!zip) return;
  await attempt('Packing the zip', async () => {
    const archive = await zip.packZip(
      filesUnder(files.entries, path),
      path,
      path === HOME ? desk.script : undefined,
    );
    download(`${path === HOME ? 'tidepool' : baseName(path)}.zip`, archive);
  });
}
