import { useState, type ReactElement } from 'react';
import { ShareButton } from '../share/ShareButton.tsx';
import { Button } from '../../shared/ui/Button.tsx';
import { NARROW, TOUCH, useMedia, useStore } from '../../shared/ui/hooks.ts';
import { useBench } from '../../shared/workbench/context.ts';
import { LanguageSelect } from '../../shared/ui/LanguageSelect.tsx';
import { Menu, type MenuItem } from '../../shared/ui/Menu.tsx';
import { onDemand } from '../../shared/ui/on-demand.tsx';
import { useThemeItems } from '../../shared/ui/use-theme-items.ts';
import { setLanguage } from '../starters/start-over.ts';
import { ResetDialog } from './ResetDialog.tsx';
import { MOD } from '../../shared/workbench/frame/use-shortcuts.ts';

const DIALOGS = {
  examples: onDemand('the examples', async () => (await import('../gallery/Gallery.tsx')).Gallery),
  compare: onDemand('the comparison', async () => (await import('../compare/Compare.tsx')).Compare),
  shortcuts: onDemand('the shortcuts', async () => (await import('./ShortcutsDialog.tsx')).ShortcutsDialog),
  reset: ResetDialog,
};

interface ToolbarProps {
  readonly screenReaderMode: boolean;
  readonly onScreenReaderMode: (on: boolean) => void;
}

export function Toolbar({ screenReaderMode, onScreenReaderMode }: ToolbarProps): ReactElement {
  const { changes } = useBench();
  const isCompact = useMedia('(max-width: 980px)');
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const lastRun = useStore(changes.sets).find(({ origin, undoing }) => origin === 'run' && !undoing);
  const OpenDialog = dialog && DIALOGS[dialog];

  const places: MenuItem[] = [
    { label: 'Examples', perform: () => setDialog('examples') },
    { label: 'Compare', perform: () => setDialog('compare') },
    { label: 'Lessons', perform: () => location.assign('lessons.html') },
    { label: 'Docs', perform: () => location.assign('docs/') },
  ];
  const files: MenuItem[] = [
    { label: 'Undo last run', disabled: !lastRun, perform: () => lastRun && void changes.toggle(lastRun) },
    { label: 'Reset…', perform: () => setDialog('reset') },
  ];
  const themes = useThemeItems();
  const access: MenuItem[] = [
    {
      label: 'Screen reader terminal',
      checked: screenReaderMode,
      perform: () => onScreenReaderMode(!screenReaderMode),
    },
    { label: 'Keyboard shortcuts', perform: () => setDialog('shortcuts') },
  ];

  return (
    <header className="toolbar">
      <h1>
        <img src="icon.svg" alt="" width="24" height="24" />
        <span className="wide-only">Tidepool</span>
      </h1>
      <RunControls />
      {!isCompact && (
        <nav aria-label="Explore">
          <Button tone="quiet" onClick={() => setDialog('examples')}>
            Examples
          </Button>
          <Button tone="quiet" onClick={() => setDialog('compare')}>
            Compare
          </Button>
          <a className="button quiet" href="lessons.html">
            Lessons
          </a>
          <a className="button quiet" href="docs/">
            Docs
          </a>
        </nav>
      )}
      <ShareButton />
      <Menu label="More" groups={[...(isCompact ? [places] : []), files, themes, access]} />
      {OpenDialog && <OpenDialog onClose={() => setDialog(undefined)} />}
    </header>
  );
}

function RunControls(): ReactElement {
  const { desk, runner, terminals } = useBench();
  const lang = useStore(desk.script.lang);
  const isRunning = useStore(runner.state).phase === 'running';
  const isBusy = useStore(useStore(terminals.active).busy);

  const run = (): void => {
    void runner.run();
    // So that Ctrl-C reaches it. On a phone the focus would only raise a keyboard over the output.
    if (!matchMedia(`${TOUCH}, ${NARROW}`).matches) terminals.active.value.screen.focus();
  };

  return (
    <div className="run-controls">
      <LanguageSelect label="Language" value={lang} onChange={(chosen) => setLanguage(desk, chosen)} />
      <Button tone="primary" icon="play" title={`${MOD}-Enter`} disabled={isRunning} onClick={run}>
        Run
      </Button>
      <Button
        className="shrinks"
        icon="stop"
        title={`${MOD}-.`}
        disabled={!isRunning && !isBusy}
        onClick={() => runner.stop()}
      >
        Stop
      </Button>
      <Button
        className="shrinks"
        icon="bug"
        title={`${MOD}-Shift-Enter`}
        disabled={isRunning}
        onClick={() => void runner.run({ debugging: true })}
      >
        Debug
      </Button>
    </div>
  );
}
