import { useEffect } from 'react';
import { IS_APPLE } from '../../terminal/keys.ts';
import type { Workbench } from '../model/workbench.ts';
import { useBench } from '../context.ts';

export const MOD = IS_APPLE ? 'Cmd' : 'Ctrl';

function actionFor(
  event: KeyboardEvent,
  { runner, desk, terminals }: Workbench,
): (() => unknown) | undefined {
  const { key, shiftKey } = event;
  const inTerminal = event.target instanceof Element && event.target.closest('.terminal-pane') !== null;
  if (event.altKey || document.querySelector('dialog:modal')) return undefined;
  if (event.ctrlKey || event.metaKey) {
    if (key === 'Enter') return () => runner.run({ debugging: shiftKey });
    if (key === '.') return () => runner.stop();
    if (key === 's' && !inTerminal) return () => desk.saveAll();
    if (key === '`')
      return () => (inTerminal ? desk.show(desk.active.value) : terminals.active.value.screen.focus());
    return undefined;
  }
  if (!runner.pause.value) return undefined;
  if (key === 'F5') return () => runner.resume('continue');
  if (key === 'F10') return () => runner.resume('over');
  if (key === 'F11') return () => runner.resume(shiftKey ? 'out' : 'in');
  return undefined;
}

/** The keys that work wherever the focus is. They are caught on the way down, before the editor or terminal. */
export function useShortcuts(): void {
  const bench = useBench();
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const action = actionFor(event, bench);
      if (!action) return;
      event.preventDefault();
      event.stopPropagation();
      action();
    };
    addEventListener('keydown', onKeyDown, true);
    return () => removeEventListener('keydown', onKeyDown, true);
  }, [bench]);
}
