// For programs that take the whole screen, and give it back as it was.
import { type Cell, paintRuns } from './styled-text.ts';

export const ENTER_FULL_SCREEN = '\x1b[?1049h';
export const LEAVE_FULL_SCREEN = '\x1b[?1049l';

/** Replaces what the screen shows, and leaves the cursor at the end of the last row. */
export function paintScreen(rows: readonly (readonly Cell[])[]): string {
  return rows.map((cells, index) => `\x1b[${index + 1}H\x1b[K${paintRuns(cells)}`).join('');
}
