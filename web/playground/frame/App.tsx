import { useState, type ReactElement } from 'react';
import { EditorPane } from '../../shared/workbench/editor/EditorPane.tsx';
import { FilesPane } from '../../shared/workbench/files/FilesPane.tsx';
import { useFileDrop } from '../../shared/workbench/files/use-file-drop.ts';
import { Inspector } from '../../shared/workbench/inspector/Inspector.tsx';
import type { Navigation } from '../model/navigation.ts';
import { TerminalPane } from '../../shared/workbench/terminal/TerminalPane.tsx';
import { NARROW, useMedia, usePreference, useStore } from '../../shared/ui/hooks.ts';
import { Button } from '../../shared/ui/Button.tsx';
import { Split } from '../../shared/ui/Split.tsx';
import '../../shared/workbench/frame/frame.css';
import { BenchContext } from '../../shared/workbench/context.ts';
import { NavigationContext } from './context.ts';
import { Notices } from './Notices.tsx';
import { StatusBar } from '../../shared/workbench/frame/StatusBar.tsx';
import { Toolbar } from './Toolbar.tsx';
import { useShortcuts } from '../../shared/workbench/frame/use-shortcuts.ts';

export function App({ navigation }: { navigation: Navigation }): ReactElement {
  const bench = useStore(navigation.bench);
  if (!bench) return <p className="opening">Opening Tidepool…</p>;
  return (
    <NavigationContext value={navigation}>
      <BenchContext key={bench.space} value={bench}>
        <Frame />
      </BenchContext>
    </NavigationContext>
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
            <EditorPane
              hasScript
              before={
                <Button
                  icon="sidebar"
                  label="Files"
                  aria-expanded={showsFiles}
                  onClick={() => setShowsFiles(!showsFiles)}
                />
              }
            />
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
