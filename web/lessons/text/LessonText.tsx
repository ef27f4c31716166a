import { useEffect, useRef, type ReactElement } from 'react';
import { useStore } from '../../shared/ui/hooks.ts';
import { Icon } from '../../shared/ui/Icon.tsx';
import { useSitting, useTicks } from '../frame/context.ts';
import { placeOf } from '../model/courses.ts';
import { Prose } from './Prose.tsx';
import { TaskCard } from './TaskCard.tsx';
import './text.css';

export function LessonText({ isCovered }: { isCovered: boolean }): ReactElement {
  const sitting = useSitting();
  const { id, lesson } = sitting;
  const round = useStore(sitting.round);
  const place = placeOf(id);
  const pane = useRef<HTMLElement>(null);

  useEffect(() => {
    document.title = `${lesson.title} · Tidepool`;
    pane.current?.focus();
    pane.current?.scrollTo(0, 0);
  }, [lesson, round]);

  return (
    <section
      ref={pane}
      className={`pane lesson ${isCovered ? 'covered' : ''}`}
      aria-label="Lesson"
      tabIndex={0}
    >
      <article key={round}>
        <p className="place">
          {place
            ? `${place.course.title} · Lesson ${place.index + 1} of ${place.course.lessons.length}`
            : 'From a file or a link'}
        </p>
        <h1>{lesson.title}</h1>
        {lesson.body.map((node, index) =>
          typeof node === 'object' && node.kind === 'task' ? (
            <TaskCard key={index} task={node} />
          ) : (
            <Prose key={index} nodes={[node]} />
          ),
        )}
        <Ending />
      </article>
    </section>
  );
}

function Ending(): ReactElement {
  const place = placeOf(useSitting().id);
  const next = place?.course.lessons.at(place.index + 1);
  const ticks = useTicks();
  const left = ticks.filter((isDone) => !isDone).length;
  const isDone = ticks.length > 0 && left === 0;
  return (
    <div className={`ending ${isDone ? 'done' : ''}`}>
      <p role="status">
        {isDone && <Icon name="check" />}
        {isDone && 'Lesson finished'}
        {left > 0 && `${left} ${left === 1 ? 'task is' : 'tasks are'} still open`}
      </p>
      <a className={`button ${left === 0 ? 'primary' : 'plain'}`} href={`#${next?.id ?? ''}`}>
        <span>{next ? `Next: ${next.lesson.title}` : 'Back to all lessons'}</span>
        <Icon name="right" />
      </a>
    </div>
  );
}
