import type { ReactElement } from 'react';
import { Button } from '../../ui/Button.tsx';
import { useStore } from '../../ui/hooks.ts';
import { useBench } from '../context.ts';
import { onDemand } from '../../ui/on-demand.tsx';
import { Tabs } from '../../ui/Tabs.tsx';
import { Processes } from './Processes.tsx';

const Changes = onDemand('the list of changes', async () => (await import('./Changes.tsx')).Changes);

type View = 'processes' | 'changes';

interface InspectorProps {
  /** Undefined while it is folded away. */
  readonly view: View | undefined;
  readonly onView: (view: View) => void;
  readonly onToggle: () => void;
}

export function Inspector({ view, onView, onToggle }: InspectorProps): ReactElement {
  const { runner } = useBench();
  const isSlow = useStore(runner.slow);
  const tabs = [
    {
      key: 'processes',
      label: 'Processes',
      selected: view === 'processes',
      select: () => onView('processes'),
    },
    { key: 'changes', label: 'What changed', selected: view === 'changes', select: () => onView('changes') },
  ];

  return (
    <div className={`pane inspector ${view ? '' : 'folded'}`}>
      <div className="pane-head">
        <Tabs label="Inspect" tabs={tabs} />
        <span className="spacer" />
        {(view === 'processes' || isSlow) && (
          <label className="switch">
            <input type="checkbox" role="switch" checked={isSlow} onChange={() => runner.slow.set(!isSlow)} />
            Slow motion
          </label>
        )}
        <Button icon={view ? 'down' : 'up'} label={view ? 'Fold away' : 'Unfold'} onClick={onToggle} />
      </div>
      {view === 'processes' && <Processes />}
      {view === 'changes' && <Changes />}
    </div>
  );
}
