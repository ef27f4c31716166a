import type { FileChange, Snapshot } from 'tidepool-sh';
import { textEntry } from '../../shared/workbench/model/entries.ts';
import type { Navigation } from './navigation.ts';
import { notify } from '../../shared/ui/notices.ts';
import { HOME, isInside, shortPath } from '../../shared/workbench/model/paths.ts';
import type { Workbench } from '../../shared/workbench/model/workbench.ts';

/** `STEM.EXT`, or failing that `STEM-2.EXT`, and so on. */
function unusedPath(files: Snapshot, stem: string, extension = ''): string {
  let path = stem + extension;
  for (let count = 2; files.has(path); count++) path = `${stem}-${count}${extension}`;
  return path;
}

/** Copies an opened link's script and home folder into a new folder of the workspace, and goes there. */
export async function keepInWorkspace(link: Workbench, navigation: Navigation): Promise<void> {
  await link.desk.saveAll();
  const { desk, files } = link.contents();
  const scriptPath = unusedPath(files, `${HOME}/script`, link.desk.script.language.value?.extension);
  const kept = new Map(files).set(scriptPath, textEntry(desk.script));

  await navigation.goToWorkspace();
  const workspace = navigation.bench.value;
  if (!workspace) return;
  const folder = unusedPath(workspace.files.entries, `${HOME}/from-link`);
  const moved = (path: string): string => folder + path.slice(HOME.length);
  const changes: FileChange[] = [
    { path: folder, entry: { kind: 'directory', mode: 0o755, modified: Date.now() } },
    ...[...kept]
      .filter(([path]) => isInside(path, HOME))
      .map(([path, entry]) => ({ path: moved(path), entry })),
  ];
  const copy = async (): Promise<void> => (await workspace.engine.get()).applyChanges(changes);
  if (!(await workspace.changes.record('Copying the link', copy))) return;
  await workspace.desk.open(moved(scriptPath));
  notify({
    topic: 'undo',
    tone: 'info',
    text: `The link’s script and files are now in ~/${shortPath(folder)}.`,
  });
}
