import { useState, type ReactElement } from 'react';
import { download } from '../../shared/download.ts';
import { Button } from '../../shared/ui/Button.tsx';
import { NARROW, useMedia } from '../../shared/ui/hooks.ts';
import { Icon } from '../../shared/ui/Icon.tsx';
import { Menu, type MenuItem } from '../../shared/ui/Menu.tsx';
import { useThemeItems } from '../../shared/ui/use-theme-items.ts';
import { exportProgress } from '../model/transfer.ts';
import { useSchool, useSitting, useTicks } from './context.ts';
import { ShareDialog, StartOverDialog } from './dialogs.tsx';
import { Ticks } from './Ticks.tsx';

const DIALOGS = { share: ShareDialog, startOver: StartOverDialog };

/** `settings` are further items for its menu. */
export function LessonBar({ settings }: { settings: readonly MenuItem[] }): ReactElement {
  const school = useSchool();
  const { lesson } = useSitting();
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const OpenDialog = dialog && DIALOGS[dialog];
  const fileName = `${lesson.title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-')}.md`;
  const isNarrow = useMedia(NARROW);
  const actions: MenuItem[] = [
    ...(isNarrow ? [{ label: 'Start over…', perform: () => setDialog('startOver') }] : []),
    { label: 'Export my progress', perform: () => void exportProgress(school) },
    { label: 'Share this lesson…', perform: () => setDialog('share') },
    { label: 'Download this lesson', perform: () => download(fileName, lesson.source) },
  ];

  return (
    <header className="toolbar">
      <a className="brand" href="#" aria-label="All lessons">
        <img src="icon.svg" alt="" width="24" height="24" />
        Lessons
      </a>
      <Icon name="right" />
      <span className="lesson-name">{lesson.title}</span>
      <Ticks ticks={useTicks()} />
      <span className="spacer" />
      {!isNarrow && (
        <Button tone="quiet" onClick={() => setDialog('startOver')}>
          Start over
        </Button>
      )}
      <Menu label="More" groups={[actions, useThemeItems(), settings]} />
      {OpenDialog && <OpenDialog onClose={() => setDialog(undefined)} />}
    </header>
  );
}
