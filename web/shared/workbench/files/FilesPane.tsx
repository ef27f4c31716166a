import { useRef, useState, type ChangeEvent, type ReactElement } from 'react';
import { HOME, parentOf, resolvePath } from '../model/paths.ts';
import { Button } from '../../ui/Button.tsx';
import { moveFocus } from '../../ui/arrow-keys.ts';
import { useStore } from '../../ui/hooks.ts';
import { useBench } from '../context.ts';
import { Menu } from '../../ui/Menu.tsx';
import { create, remove, rename, save, upload } from './actions.ts';
import { FileRow, NameField } from './FileRow.tsx';
import './files.css';
import { treeRows, type TreeRow } from './tree.ts';

interface Creation {
  readonly kind: 'file' | 'directory';
  readonly folder: string;
}

export function FilesPane({ onOpened }: { onOpened: () => void }): ReactElement {
  const bench = useBench();
  const [open, setOpen] = useState<ReadonlySet<string>>(new Set());
  const [selected, setSelected] = useState<string>();
  const [creation, setCreation] = useState<Creation>();
  const filePicker = useRef<HTMLInputElement>(null);
  const folderPicker = useRef<HTMLInputElement>(null);
  const activeId = useStore(bench.desk.active).id;
  useStore(bench.files.revision);

  const rows = treeRows(bench.files.entries, open);
  const focusable = rows.some(({ path }) => path === selected) ? selected : rows.at(0)?.path;

  const setFolderOpen = (path: string, isOpen: boolean): void =>
    setOpen(new Set(isOpen ? [...open, path] : [...open].filter((other) => other !== path)));

  const activate = ({ path, entry }: TreeRow): void => {
    if (entry.kind === 'directory') return setFolderOpen(path, !open.has(path));
    if (entry.kind === 'fifo') return;
    void bench.desk.open(path);
    onOpened();
  };

  const startCreating = (kind: Creation['kind'], folder = HOME): void => {
    if (folder !== HOME) setFolderOpen(folder, true);
    setCreation({ kind, folder });
  };

  const finishCreating = ({ kind, folder }: Creation, name: string | undefined): void => {
    setCreation(undefined);
    if (!name) return;
    void create(bench, resolvePath(folder, name), kind);
    if (kind === 'file') onOpened();
  };

  const addPicked = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    const uploads = Array.from(target.files ?? [], (file) => ({
      path: file.webkitRelativePath || file.name,
      file,
    }));
    target.value = ''; // So that the same file can be picked again.
    void upload(bench, HOME, Promise.resolve(uploads));
  };

  return (
    <section className="pane files-pane" aria-label="Files">
      <div className="pane-head">
        <h2>Files</h2>
        <span className="spacer" />
        <Button icon="newFile" label="New file" onClick={() => startCreating('file')} />
        <Button icon="newFolder" label="New folder" onClick={() => startCreating('directory')} />
        <Menu
          label="Upload and download"
          groups={[
            [
              { label: 'Upload files…', perform: () => filePicker.current?.click() },
              { label: 'Upload a folder…', perform: () => folderPicker.current?.click() },
            ],
            [{ label: 'Download all as a zip', perform: () => void save(bench, HOME) }],
          ]}
        />
        <input ref={filePicker} type="file" multiple hidden onChange={addPicked} />
        <input ref={folderPicker} type="file" hidden onChange={addPicked} {...{ webkitdirectory: '' }} />
      </div>
      {creation && (
        <NameField
          label={creation.kind === 'file' ? 'Name of the new file' : 'Name of the new folder'}
          onDone={(name) => finishCreating(creation, name)}
        />
      )}
      {rows.length > 0 && (
        <div
          className="tree"
          role="tree"
          aria-label="Home folder"
          onKeyDown={(event) => moveFocus(event, '[role="treeitem"]', 'column')}
        >
          {rows.map((row) => (
            <FileRow
              key={row.path}
              row={row}
              isOpen={open.has(row.path)}
              isActive={row.path === activeId}
              isFocusable={row.path === focusable}
              onFocus={() => setSelected(row.path)}
              onActivate={() => activate(row)}
              onCreate={(kind) => startCreating(kind, row.path)}
              onRename={(name) => void rename(bench, row.path, resolvePath(parentOf(row.path), name))}
              onDelete={() => void remove(bench, row.path)}
              onDownload={() => void save(bench, row.path)}
            />
          ))}
        </div>
      )}
      <p className="drop-hint">{rows.length === 0 && 'Home is empty. '}Drop files or folders here.</p>
    </section>
  );
}
