import type { ReactElement } from 'react';

/** More dots than this could not be counted at a glance. */
const MOST_DOTS = 8;

/** A dot for each task, filled if it is done. */
export function Ticks({ ticks }: { ticks: readonly boolean[] }): ReactElement | null {
  if (ticks.length === 0) return null;
  const count = `${ticks.filter(Boolean).length} of ${ticks.length}`;
  return (
    <span className="ticks" role="img" aria-label={`${count} tasks done`} title={`${count} tasks done`}>
      {ticks.length > MOST_DOTS
        ? count
        : ticks.map((isDone, index) => <i key={index} className={isDone ? 'done' : ''} />)}
    </span>
  );
}
