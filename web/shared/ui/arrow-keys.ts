import type { KeyboardEvent } from 'react';

/** Moves the focus among the items inside the event's element. Gives the item that it moved to. */
export function moveFocus(
  event: KeyboardEvent,
  items: string,
  axis: 'row' | 'column',
): HTMLElement | undefined {
  const all = [...event.currentTarget.querySelectorAll<HTMLElement>(items)];
  const current = all.indexOf(document.activeElement as HTMLElement);
  const [back, forward] = axis === 'row' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
  const targets = new Map([
    [back, current - 1],
    [forward, (current + 1) % all.length],
    ['Home', 0],
    ['End', -1],
  ]);
  const index = targets.get(event.key);
  if (index === undefined) return undefined;
  event.preventDefault();
  all.at(index)?.focus();
  return all.at(index);
}
