import type { ReactElement } from 'react';
import { Button } from '../../shared/ui/Button.tsx';
import { useStore } from '../../shared/ui/hooks.ts';
import { useBench } from '../../shared/workbench/context.ts';
import { EditorPane } from '../../shared/workbench/editor/EditorPane.tsx';

export function LessonEditor(): ReactElement {
  return <EditorPane hasScript={false} after={<RunControls />} />;
}

function RunControls(): ReactElement | null {
  const { desk, runner } = useBench();
  const isScript = useStore(useStore(desk.active).language) !== undefined;
  const isRunning = useStore(runner.state).phase === 'running';
  if (!isScript && !isRunning) return null;
  return (
    <>
      <span className="spacer" />
      <Button
        tone="quiet"
        icon={isRunning ? 'stop' : 'play'}
        onClick={() => (isRunning ? runner.stop() : void runner.run())}
      >
        {isRunning ? 'Stop' : 'Run'}
      </Button>
      <Button
        tone="quiet"
        icon="bug"
        disabled={isRunning}
        onClick={() => void runner.run({ debugging: true })}
      >
        Debug
      </Button>
    </>
  );
}
