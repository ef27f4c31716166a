import type { Terminal } from '@xterm/xterm';

export const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.platform);

/** On a Mac, Option types symbols that shells need, such as `|`, so it stands for Alt only with these keys. */
const OPTION_KEYS: ReadonlyMap<string, string> = new Map([
  ['KeyB', 'b'],
  ['KeyD', 'd'],
  ['KeyF', 'f'],
  ['KeyT', 't'],
  ['KeyW', 'w'],
  ['Period', '.'],
  ['Slash', '/'],
]);

/** Decides which keys the terminal takes (true) and which are left to the browser (false). */
export function keyFilter(xterm: Terminal): (event: KeyboardEvent) => boolean {
  let afterEscape = false;

  return (event) => {
    if (event.type !== 'keydown' || event.key === 'Shift') return true;
    const leaves = afterEscape && event.key === 'Tab';
    afterEscape = event.key === 'Escape';
    if (leaves) return false;

    const optionKey = IS_APPLE && event.altKey && !event.shiftKey ? OPTION_KEYS.get(event.code) : undefined;
    if (optionKey) {
      event.preventDefault();
      xterm.input(`\x1b${optionKey}`);
      return false;
    }

    if (IS_APPLE || !event.ctrlKey || event.altKey) return true;
    const key = event.key.toLowerCase();
    if (key === 'c' && xterm.hasSelection()) {
      // Once the browser has copied it, the next Ctrl-C interrupts again.
      setTimeout(() => xterm.clearSelection());
      return false;
    }
    return key !== 'v';
  };
}
