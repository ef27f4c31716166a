import { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { FileDocument, type EditorDocument } from '../model/documents.ts';
import { shortPath } from '../model/paths.ts';
import { useStore } from '../../ui/hooks.ts';
import { useBench } from '../context.ts';
import { onDemand } from '../../ui/on-demand.tsx';
import { Split } from '../../ui/Split.tsx';
import { Tabs, type Tab } from '../../ui/Tabs.tsx';
import { DocumentEditor } from './DocumentEditor.tsx';
import './editor-pane.css';
import { FileView } from './FileView.tsx';

const Translation = onDemand('the generated sh', async () => (await import('./Translation.tsx')).Translation);
const DebugPane = onDemand('the debugger', async () => (await import('../debugger/DebugPane.tsx')).DebugPane);

/** From this width there is room for Yok and its sh side by side. */
const SIDE_BY_SIDE_PX = 720;

interface EditorPaneProps {
  /** Without it there are only the tabs of files. */
  readonly hasScript: boolean;
  /** Buttons, on either side of the tabs. */
  readonly before?: ReactNode;
  readonly after?: ReactNode;
}

export function EditorPane({ hasScript, before, after }: EditorPaneProps): ReactElement {
  const { desk, runner } = useBench();
  const files = useStore(desk.files);
  const active = useStore(desk.active);
  const state = useStore(runner.state);
  const isDebugging = state.phase === 'running' && state.debugging;
  const translates = useStore(active.language)?.name === 'yok' && !isDebugging;
  const pane = useRef<HTMLElement>(null);
  const [isWide, setWide] = useState(false);
  useStore(desk.script.lang); // The script's tab is named after it.

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWide(contentRect.width >= SIDE_BY_SIDE_PX));
    if (pane.current) observer.observe(pane.current);
    return () => observer.disconnect();
  }, []);

  const tabOf = (document: EditorDocument): Tab => ({
    key: document.id,
    label: document.name,
    selected: document === active,
    select: () => desk.show(document),
    ...(document instanceof FileDocument && {
      title: shortPath(document.path),
      close: () => void desk.close(document),
    }),
  });

  return (
    <section ref={pane} className="pane editor-pane" aria-label="Editor">
      <div className="pane-head">
        {before}
        <Tabs label="Open files" tabs={(hasScript ? [desk.script, ...files] : files).map(tabOf)} />
        {after}
      </div>
      <Split
        name={isDebugging ? 'debugger' : 'generated sh'}
        direction={translates && isWide ? 'row' : 'column'}
        initial={52}
        folded={translates || isDebugging ? undefined : 'second'}
      >
        <>
          {hasScript && (
            <div className="document" hidden={active !== desk.script}>
              <DocumentEditor document={desk.script} label="Script" />
            </div>
          )}
          {files.map((document) => (
            <div key={document.id} className="document" hidden={active !== document}>
              <FileView document={document} />
            </div>
          ))}
        </>
        <>
          {isDebugging && <DebugPane document={state.document} />}
          {translates && <Translation key={active.id} document={active} />}
        </>
      </Split>
    </section>
  );
}
