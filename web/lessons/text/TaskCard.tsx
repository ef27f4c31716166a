import { useEffect, useId, useRef, useState, type ReactElement } from 'react';
import type { LessonTask, Verdict } from 'tidepool-sh/lessons';
import { Button } from '../../shared/ui/Button.tsx';
import { useStore } from '../../shared/ui/hooks.ts';
import { Icon } from '../../shared/ui/Icon.tsx';
import { useSitting, useTicks } from '../frame/context.ts';
import { Prose } from './Prose.tsx';
import { Solution } from './Solution.tsx';

export function TaskCard({ task }: { task: LessonTask }): ReactElement {
  const sitting = useSitting();
  const titleId = useId();
  const index = sitting.lesson.tasks.indexOf(task);
  const ticks = useTicks();
  const isDone = ticks[index];
  const saved = useStore(sitting.progress.lessons).find(({ id }) => id === sitting.id);
  const hints = Math.min(saved?.tasks.find(({ id }) => id === task.id)?.hints ?? 0, task.hints.length);
  const feedback = useStore(sitting.feedback).get(task);
  const [showsSolution, setShowsSolution] = useState(false);
  const hasMoreHints = hints < task.hints.length;

  const toggleSolution = (): void => {
    if (!isDone) sitting.note(task, { sawSolution: true });
    setShowsSolution(!showsSolution);
  };

  return (
    <section
      className={`task ${isDone ? 'done' : ''} ${index === ticks.indexOf(false) ? 'current' : ''}`}
      aria-labelledby={titleId}
    >
      <div className="task-head">
        <span className="badge" aria-hidden="true">
          {isDone ? <Icon name="check" /> : index + 1}
        </span>
        <h2 id={titleId}>
          <span className="unseen">Task: </span>
          {task.title}
        </h2>
        <span className="tick" role="status">
          {isDone && (
            <>
              Done<span className="unseen">: {task.title}</span>
            </>
          )}
        </span>
      </div>
      <Prose nodes={task.children} />
      <div aria-live="polite">
        {task.hints.slice(0, hints).map((hint, number) => (
          <div key={number} className="hint">
            <Prose nodes={hint} />
          </div>
        ))}
      </div>
      <div className="task-actions">
        {!isDone && <Button onClick={() => void sitting.check(task)}>Check</Button>}
        {!isDone && task.hints.length > 0 && (
          <Button
            tone="quiet"
            aria-disabled={!hasMoreHints}
            onClick={() => hasMoreHints && sitting.note(task, { hints: hints + 1 })}
          >
            {hints > 0 && hasMoreHints ? 'Another hint' : 'Hint'}
          </Button>
        )}
        <Button tone="quiet" aria-expanded={showsSolution} onClick={toggleSolution}>
          {showsSolution ? 'Hide solution' : 'Show solution'}
        </Button>
      </div>
      <div role="status">{feedback && !isDone && <Feedback feedback={feedback} />}</div>
      {showsSolution && <Solution solution={task.solution} />}
    </section>
  );
}

function Feedback({ feedback }: { feedback: Verdict | 'checking' }): ReactElement {
  const paragraph = useRef<HTMLParagraphElement>(null);
  const isChecking = feedback === 'checking';
  // The answer to a press of Check may be below the fold. Later updates leave the page where it is.
  useEffect(() => void paragraph.current?.scrollIntoView({ block: 'nearest' }), [isChecking]);
  if (isChecking) return <p className="feedback checking">Checking…</p>;
  return (
    <p ref={paragraph} className="feedback">
      <Icon name="alert" />
      {feedback.message}
    </p>
  );
}
