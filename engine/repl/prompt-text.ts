// The text in front of the cursor, and the unseen marks that tell a terminal where commands begin and end.
import {
  BLUE,
  clipCells,
  GREEN,
  GREY,
  parseRuns,
  RED,
  type Run,
  splitLines,
  toCells,
  widthOf,
  YELLOW,
} from '../programs/lib/styled-text.ts';
import { encodeText } from '../text/utf8.ts';
import { formatDuration } from './duration.ts';
import type { Prompts } from './editor/layout.ts';

/** From this long on, the next prompt shows a command's duration. */
export const SLOW_MS = 1000;

export interface Outcome {
  readonly status: number;
  readonly durationMs: number;
}

export interface Situation {
  readonly lang: string;
  readonly cwd: string;
  readonly home: string | undefined;
  readonly columns: number;
  /** Of the command line before, if it is still news. */
  readonly outcome: Outcome | undefined;
  /** The user's own prompts. */
  readonly first: string | undefined;
  readonly continued: string | undefined;
}

function outcomeRuns(outcome: Outcome | undefined): Run[] {
  const runs: Run[] = [];
  if (outcome?.status) runs.push({ text: `[${outcome.status}] `, style: RED });
  if (outcome && outcome.durationMs >= SLOW_MS) {
    runs.push({ text: `${formatDuration(outcome.durationMs)} `, style: YELLOW });
  }
  return runs;
}

/** The folder in at most a third of the row: home as `~`, and its end if it is still too long. */
function folderRuns({ cwd, home, columns }: Situation): Run[] {
  const isInHome = home !== undefined && home.length > 1 && `${cwd}/`.startsWith(`${home}/`);
  const cells = toCells([{ text: isInHome ? `~${cwd.slice(home.length)}` : cwd, style: BLUE }]);
  return clipCells(cells.reverse(), Math.max(8, Math.floor(columns / 3))).reverse();
}

/** Bash brackets the unseen parts of a prompt with these two; we see for ourselves what has a width. */
const ownRuns = (text: string): Run[] => parseRuns(text.replace(/[\x01\x02\r]/g, ''));

export function promptsFor(situation: Situation): Prompts {
  const notes = outcomeRuns(situation.outcome);
  const first =
    situation.first === undefined
      ? [
          { text: `${situation.lang} `, style: GREY },
          ...folderRuns(situation),
          { text: ' ', style: '' },
          ...notes,
          { text: situation.lang === 'sh' ? '$' : '❯', style: GREEN },
          { text: ' ', style: '' },
        ]
      : [...notes, ...ownRuns(situation.first)];
  if (situation.continued !== undefined) return { first, continued: ownRuns(situation.continued) };
  // Further lines start under the first one, unless that wastes the row.
  const width = widthOf(toCells(splitLines(first).at(-1) ?? []));
  return {
    first,
    continued: [{ text: '· '.padStart(width <= situation.columns / 3 ? width : 0), style: GREY }],
  };
}

function percentEncoded(path: string): string {
  const encode = (text: string): string =>
    Array.from(encodeText(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
  return path.replace(/[^\w/.~-]+/g, encode);
}

/** OSC 7 gives the folder, and OSC 133 the bounds of a prompt and of a command's output. */
export const MARKS = {
  prompt: (cwd: string): string => `\x1b]7;file://${percentEncoded(cwd)}\x07\x1b]133;A\x07`,
  started: '\x1b]133;C\x07',
  ended: (status: number): string => `\x1b]133;D;${status}\x07`,
};
