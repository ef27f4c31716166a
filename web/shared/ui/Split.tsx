import { useRef, type KeyboardEvent, type PointerEvent, type ReactElement, type ReactNode } from 'react';
import { usePreference } from './hooks.ts';

interface SplitProps {
  /** Names the divider, and the preference that remembers its place. */
  readonly name: string;
  readonly direction: 'row' | 'column';
  /** The first part's share, in percent. */
  readonly initial: number;
  /** This part takes only the room that it needs, and there is no divider. */
  readonly folded?: 'first' | 'second';
  readonly children: readonly [ReactNode, ReactNode];
}

const MIN = 10;
const MAX = 90;
const KEY_STEPS: ReadonlyMap<string, number> = new Map([
  ['ArrowLeft', -3],
  ['ArrowUp', -3],
  ['ArrowRight', 3],
  ['ArrowDown', 3],
]);

export function Split({ name, direction, initial, folded, children }: SplitProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const [share, setShare] = usePreference(`split.${name}.${direction}`, initial);
  const moveTo = (percent: number): void => setShare(Math.min(MAX, Math.max(MIN, percent)));

  const drag = (event: PointerEvent): void => {
    if (!frame.current || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { left, top, width, height } = frame.current.getBoundingClientRect();
    moveTo(100 * (direction === 'row' ? (event.clientX - left) / width : (event.clientY - top) / height));
  };
  const step = (event: KeyboardEvent): void => moveTo(share + (KEY_STEPS.get(event.key) ?? 0));
  const flexOf = (part: 'first' | 'second', grow: number): string => {
    if (folded) return folded === part ? 'none' : '1 1 0';
    return `${grow} 1 0`;
  };

  return (
    <div ref={frame} className={`split ${direction}`}>
      <div style={{ flex: flexOf('first', share) }}>{children[0]}</div>
      {!folded && (
        <div
          role="separator"
          tabIndex={0}
          aria-label={`Resize the ${name}`}
          aria-orientation={direction === 'row' ? 'vertical' : 'horizontal'}
          aria-valuenow={Math.round(share)}
          onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={drag}
          onDoubleClick={() => moveTo(initial)}
          onKeyDown={step}
        />
      )}
      <div style={{ flex: flexOf('second', 100 - share) }}>{children[1]}</div>
    </div>
  );
}
