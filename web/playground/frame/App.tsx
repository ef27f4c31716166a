import { useMemo, useState, type ReactElement } from 'react';
import { EditorPane } from '../editor/EditorPane.tsx';
import { FilesPane } from '../files/FilesPane.tsx';
import { useFileDrop } from '../files/use-file-drop.ts';
import { Inspector } from '../inspector/Inspector.tsx';
import type { Navigation } from '../model/navigation.ts';
import { TerminalPane } from '../terminal/TerminalPane.tsx';
import { NARROW, PlaygroundContext, useMedia, usePreference, useStore } from '../ui/hooks.ts';
import { Split } from '../ui/Split.tsx';
import './frame.css';
import { Notices } from './Notices.tsx';
import { StatusBar } from './StatusBar.tsx';
import { Toolbar } from './Toolbar.tsx';
import { useShortcuts } from './use-shortcuts.ts';

export function App({ navigation }: { navigation: Navigation }): ReactElement {
  const bench = useStore(navigation.bench);
  const playground = useMemo(() => bench && { bench, navigation }, [bench, navigation]);
  if (!playground) return <p className="opening">Opening Tidepool…</p>;
  return (
    <PlaygroundContext key={playground.bench.space} value={playground}>
      <Frame />
    </PlaygroundContext>
  );
}

function Frame(): ReactElement {
  const isNarrow = useMedia(NARROW);
  const layout = isNarrow ? 'narrow' : 'wide';
  const [showsFiles, setShowsFiles] = usePreference(`files.${layout}`, !isNarrow);
  const [showsInspector, setShowsInspector] = usePreference(`inspector.${layout}`, !isNarrow);
  const [view, setView] = useState<'processes' | 'changes'>('processes');
  const [screenReaderMode, setScreenReaderMode] = usePreference('screenReader', false);
  const isDropping = useFileDrop();
  useShortcuts();

  const inspect = (chosen: typeof view): void => {
    setView(chosen);
    setShowsInspector(true);
  };

  return (
    <div className={`frame ${isDropping ? 'dropping' : ''}`}>
      <Toolbar screenReaderMode={screenReaderMode} onScreenReaderMode={setScreenReaderMode} />
      <main>
        <Notices />
        <div className="panes">
          {showsFiles && <FilesPane onOpened={() => isNarrow && setShowsFiles(false)} />}
          <Split name="editor" direction={isNarrow ? 'column' : 'row'} initial={isNarrow ? 46 : 48}>
            <EditorPane showsFiles={showsFiles} onShowFiles={setShowsFiles} />
            <Split
              name="terminal"
              direction="column"
              initial={isNarrow ? 45 : 62}
              folded={showsInspector ? undefined : 'second'}
            >
              <TerminalPane screenReaderMode={screenReaderMode} />
              <Inspector
                view={showsInspector ? view : undefined}
                onView={inspect}
                onToggle={() => setShowsInspector(!showsInspector)}
              />
            </Split>
          </Split>
        </div>
      </main>
      <StatusBar onShowChanges={() => inspect('changes')} />
    </div>
  );
}
