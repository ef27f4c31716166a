// A lesson's text beside the tools to do it with. On a phone the terminal stays below, and the rest take turns above.
import { useEffect, useState, type ReactElement } from 'react';
import { NARROW, useMedia, usePreference, useStore } from '../../shared/ui/hooks.ts';
import { Split } from '../../shared/ui/Split.tsx';
import { Tabs } from '../../shared/ui/Tabs.tsx';
import { useBench } from '../../shared/workbench/context.ts';
import { FilesPane } from '../../shared/workbench/files/FilesPane.tsx';
import { useFileDrop } from '../../shared/workbench/files/use-file-drop.ts';
import { StatusBar } from '../../shared/workbench/frame/StatusBar.tsx';
import { useShortcuts } from '../../shared/workbench/frame/use-shortcuts.ts';
import { Inspector } from '../../shared/workbench/inspector/Inspector.tsx';
import { TerminalPane } from '../../shared/workbench/terminal/TerminalPane.tsx';
import { LessonText } from '../text/LessonText.tsx';
import { LessonBar } from './LessonBar.tsx';
import { LessonEditor } from './LessonEditor.tsx';
import { Notices } from './Notices.tsx';

type Front = 'Lesson' | 'Editor' | 'Files' | 'Processes';

export function Classroom(): ReactElement {
  const { desk } = useBench();
  const isNarrow = useMedia(NARROW);
  const hasEditor = useStore(desk.files).length > 0;
  const [showsFiles, setShowsFiles] = usePreference('lessons.files', useMedia('(min-width: 1360px)'));
  const [isInspecting, setInspecting] = useState(false);
  const [view, setView] = useState<'processes' | 'changes'>('processes');
  const [chosen, setFront] = useState<Front>('Lesson');
  const [screenReaderMode, setScreenReaderMode] = usePreference('screenReader', false);
  const isDropping = useFileDrop();
  useShortcuts();
  useEffect(() => desk.showings.watch(() => setFront('Editor')), [desk]);

  const fronts: Front[] = ['Lesson', ...(hasEditor ? (['Editor'] as const) : []), 'Files', 'Processes'];
  const front = isNarrow && fronts.includes(chosen) ? chosen : 'Lesson';
  const tabs = fronts.map((label) => ({
    key: label,
    label,
    selected: label === front,
    select: () => setFront(label),
  }));
  const inspect = (wanted: typeof view): void => {
    setView(wanted);
    setInspecting(true);
    setFront('Processes');
  };
  const settings = [
    ...(isNarrow
      ? []
      : [{ label: 'Show files', checked: showsFiles, perform: () => setShowsFiles(!showsFiles) }]),
    {
      label: 'Screen reader terminal',
      checked: screenReaderMode,
      perform: () => setScreenReaderMode(!screenReaderMode),
    },
  ];

  return (
    <div className={`frame classroom ${isDropping ? 'dropping' : ''}`}>
      <LessonBar settings={settings} />
      <main>
        <Notices />
        <div className="panes">
          <Split name="lesson" direction={isNarrow ? 'column' : 'row'} initial={isNarrow ? 58 : 50}>
            <>
              {isNarrow && <Tabs label="Show" tabs={tabs} />}
              <div className="turns">
                <LessonText isCovered={front !== 'Lesson'} />
                {front !== 'Lesson' && <h1 className="unseen">{front}</h1>}
                {isNarrow && hasEditor && (
                  <div className="document" hidden={front !== 'Editor'}>
                    <LessonEditor />
                  </div>
                )}
                {front === 'Files' && <FilesPane onOpened={() => undefined} />}
                {front === 'Processes' && (
                  <Inspector view={view} onView={setView} onToggle={() => setFront('Lesson')} />
                )}
              </div>
            </>
            <Split
              name="lesson’s editor"
              direction="column"
              initial={55}
              folded={hasEditor && !isNarrow ? undefined : 'first'}
            >
              {hasEditor && !isNarrow && <LessonEditor />}
              <Split
                name="lesson’s terminal"
                direction="column"
                initial={58}
                folded={isInspecting && !isNarrow ? undefined : 'second'}
              >
                <TerminalPane screenReaderMode={screenReaderMode} />
                {!isNarrow && (
                  <Inspector
                    view={isInspecting ? view : undefined}
                    onView={inspect}
                    onToggle={() => setInspecting(!isInspecting)}
                  />
                )}
              </Split>
            </Split>
          </Split>
          {showsFiles && !isNarrow && <FilesPane onOpened={() => undefined} />}
        </div>
      </main>
      <StatusBar onShowChanges={() => inspect('changes')} />
    </div>
  );
}
