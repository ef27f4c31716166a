import { useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { formatBytes } from '../../format.ts';
import { parentOf } from '../model/paths.ts';
import { Icon } from '../../ui/Icon.tsx';
import { Menu, type MenuItem } from '../../ui/Menu.tsx';
import type { TreeRow } from './tree.ts';

interface FileRowProps {
  readonly row: TreeRow;
  readonly isOpen: boolean;
  /** Whether the editor is showing it. */
  readonly isActive: boolean;
  /** One row at a time is reached by Tab, and the others by arrows. */
  readonly isFocusable: boolean;
  readonly onFocus: () => void;
  readonly onActivate: () => void;
  readonly onCreate: (kind: 'file' | 'directory') => void;
  readonly onRename: (name: string) => void;
  readonly onDelete: () => void;
  readonly onDownload: () => void;
}

const INDENT_PX = 14;

export function FileRow({ row, isOpen, isActive, isFocusable, ...on }: FileRowProps): ReactElement {
  const { path, name, entry, level, unlisted } = row;
  const element = useRef<HTMLDivElement>(null);
  const [isRenaming, setRenaming] = useState(false);
  const isFolder = entry.kind === 'directory';
  const indent = { paddingLeft: 8 + (level - 1) * INDENT_PX };

  const deleteAndMoveOn = (): void => {
    (element.current?.previousElementSibling as HTMLElement | null)?.focus();
    on.onDelete();
  };

  const onKeyDown = ({ key }: KeyboardEvent): void => {
    const unfolds = isFolder && key === (isOpen ? 'ArrowLeft' : 'ArrowRight');
    if (key === 'Enter' || key === ' ' || unfolds) on.onActivate();
    else if (key === 'F2') setRenaming(true);
    else if (key === 'Delete') deleteAndMoveOn();
  };

  const finishRenaming = (newName: string | undefined): void => {
    element.current?.focus();
    setRenaming(false);
    if (newName) on.onRename(newName);
  };

  const creating: MenuItem[] = [
    { label: 'New file here', perform: () => on.onCreate('file') },
    { label: 'New folder here', perform: () => on.onCreate('directory') },
  ];
  const changing: MenuItem[] = [
    { label: 'Rename', hint: 'F2', perform: () => setRenaming(true) },
    {
      label: isFolder ? 'Download as a zip' : 'Download',
      disabled: entry.kind === 'fifo',
      perform: on.onDownload,
    },
    { label: 'Delete', hint: 'Del', perform: deleteAndMoveOn },
  ];

  return (
    <>
      <div
        ref={element}
        role="treeitem"
        aria-label={name}
        aria-level={level}
        aria-selected={isActive}
        aria-expanded={isFolder ? isOpen : undefined}
        tabIndex={isFocusable ? 0 : -1}
        title={describe(row)}
        data-folder={isFolder ? path : parentOf(path)}
        style={indent}
        onFocus={on.onFocus}
        onClick={() => isRenaming || on.onActivate()}
        onKeyDown={(event) => event.target === element.current && onKeyDown(event)}
      >
        <Icon name={isFolder ? (isOpen ? 'down' : 'right') : entry.kind === 'symlink' ? 'link' : 'file'} />
        {isRenaming ? (
          <NameField label="New name" initial={name} onDone={finishRenaming} />
        ) : (
          <span className="name">{name}</span>
        )}
        <Menu
          label="Actions"
          tabIndex={isFocusable ? 0 : -1}
          groups={isFolder ? [creating, changing] : [changing]}
        />
      </div>
      {unlisted > 0 && (
        <div
          role="treeitem"
          aria-level={level}
          aria-disabled
          className="unlisted"
          tabIndex={-1}
          style={indent}
        >
          and {unlisted.toLocaleString('en')} more: see ls
        </div>
      )}
    </>
  );
}

function describe({ name, entry }: TreeRow): string {
  if (entry.kind === 'symlink') return `${name} → ${entry.target}`;
  return entry.kind === 'file' ? `${name}, ${formatBytes(entry.content.length)}` : name;
}

interface NameFieldProps {
  readonly label: string;
  readonly initial?: string;
  /** Gets undefined if the user gave up. */
  readonly onDone: (name: string | undefined) => void;
}

export function NameField({ label, initial = '', onDone }: NameFieldProps): ReactElement {
  const isDone = useRef(false);
  const finish = (name: string | undefined): void => {
    if (isDone.current) return; // Enter moves the focus, and that would finish it again.
    isDone.current = true;
    onDone(name?.trim());
  };

  return (
    <input
      className="name-field"
      aria-label={label}
      placeholder={label}
      defaultValue={initial}
      autoFocus
      autoCapitalize="none"
      autoCorrect="off"
      spellCheck={false}
      onFocus={({ target }) => target.setSelectionRange(0, initial.replace(/(.)\.[^.]*$/, '$1').length)}
      onBlur={({ target }) => finish(target.value)}
      onKeyDown={(event) => {
        event.stopPropagation();
        if (event.key === 'Enter' && !event.nativeEvent.isComposing) finish(event.currentTarget.value);
        else if (event.key === 'Escape') finish(undefined);
      }}
    />
  );
}
