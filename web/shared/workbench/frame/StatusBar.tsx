import { useEffect, useState, type ReactElement } from 'react';
import type { TaskResult } from 'tidepool-sh';
import { formatCount, formatDuration } from '../../format.ts';
import { FileDocument } from '../model/documents.ts';
import { activities } from '../../ui/notices.ts';
import { describeFormat } from '../model/text-file.ts';
import { isSaving } from '../storage/saver.ts';
import { Button } from '../../ui/Button.tsx';
import { useStore } from '../../ui/hooks.ts';
import { useBench } from '../context.ts';
import { Icon } from '../../ui/Icon.tsx';

/** The status after Ctrl-C. */
const INTERRUPTED = 130;

export function StatusBar({ onShowChanges }: { onShowChanges: () => void }): ReactElement {
  const { desk, changes } = useBench();
  const document = useStore(desk.active);
  const activity = useStore(activities).at(-1);
  const latest = useStore(changes.sets).at(0);

  return (
    <footer className="status-bar">
      <RunStatus />
      {latest && (
        <span className="status-changes">
          <Button tone="quiet" onClick={onShowChanges}>
            {formatCount(latest.differences.length, 'change')}
            {latest.undoing && ' undone'}
          </Button>
          <Button tone="quiet" icon="undo" onClick={() => void changes.toggle(latest)}>
            {latest.undoing ? 'Redo' : 'Undo'}
          </Button>
        </span>
      )}
      {activity && (
        <span className="activity" role="progressbar" aria-label={activity.label}>
          <span className="spinner" />
          {activity.label}…
        </span>
      )}
      <span className="spacer" />
      <span className="way-out">
        <kbd>Esc</kbd> then <kbd>Tab</kbd> moves on
      </span>
      {document instanceof FileDocument && <FileFormat document={document} />}
      {useStore(isSaving) ? (
        <span className="wide-only">Saved in this browser</span>
      ) : (
        <span className="failed">Not saved</span>
      )}
    </footer>
  );
}

function RunStatus(): ReactElement {
  const { runner } = useBench();
  const state = useStore(runner.state);
  const pause = useStore(runner.pause);
  return (
    <span className="run-status">
      <span role="status">
        {state.phase === 'idle' && 'Ready'}
        {state.phase === 'running' && pause && `Paused at line ${pause.line}`}
        {state.phase === 'running' && !pause && (
          <>
            <span className="spinner" />
            Running
          </>
        )}
        {state.phase === 'ended' && <Outcome {...state.result} />}
      </span>
      {state.phase === 'running' && !pause && <Elapsed since={state.startedAt} />}
    </span>
  );
}

function Outcome({ exitCode, durationMs, reason }: TaskResult): ReactElement {
  const wasStopped = reason !== 'exit' || exitCode === INTERRUPTED;
  const word = wasStopped ? 'Stopped' : exitCode === 0 ? 'Done' : 'Failed';
  return (
    <>
      <span className={word.toLowerCase()}>
        <Icon name={exitCode === 0 ? 'check' : 'alert'} />
        {word}
      </span>{' '}
      · exit status {exitCode} · {formatDuration(durationMs)}
    </>
  );
}

/** Outside the live region, so that it is not read out as it ticks. */
function Elapsed({ since }: { since: number }): ReactElement {
  const [now, setNow] = useState(since);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  return <span>{now > since && `${Math.round((now - since) / 1000)} s`}</span>;
}

function FileFormat({ document }: { document: FileDocument }): ReactElement | null {
  const form = useStore(document.form);
  return form.kind === 'text' ? <span className="wide-only">{describeFormat(form.format)}</span> : null;
}
