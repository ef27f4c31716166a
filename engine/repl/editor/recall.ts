// The ways back into history: by prefix (Up), by text (Ctrl-R), by suggestion, and by last word (Alt-.).
import type { HistoryEntry } from '../history-entry.ts';

/** Each text once, the newest first. */
function distinctTexts(entries: readonly HistoryEntry[]): string[] {
  return [...new Set(entries.map((entry) => entry.text).reverse())];
}

/** The lines that start with what was typed. Before the first of them comes the typed text itself. */
export class PrefixWalk {
  private readonly texts: readonly string[];
  private index = 0;

  constructor(entries: readonly HistoryEntry[], typed: string) {
    this.texts = [
      typed,
      ...distinctTexts(entries).filter((text) => text.startsWith(typed) && text !== typed),
    ];
  }

  /** 1 is older, -1 is newer. Stays put at either end. */
  step(direction: -1 | 1): string {
    this.index = Math.max(0, Math.min(this.texts.length - 1, this.index + direction));
    return this.texts[this.index];
  }
}

/** The lines that contain a query. A query in lower case matches either case. */
export class TextSearch {
  query = '';
  /** The last line that matched, and where. It stays while a longer query matches nothing. */
  match: { readonly text: string; readonly at: number; readonly length: number } | undefined;
  failed = false;
  private readonly texts: readonly string[];
  private index = 0;

  constructor(entries: readonly HistoryEntry[]) {
    this.texts = distinctTexts(entries);
  }

  setQuery(query: string): void {
    const from = query.startsWith(this.query) ? this.index : 0;
    this.query = query;
    this.find(from, 1);
  }

  /** 1 is older, -1 is newer. */
  step(direction: -1 | 1): void {
    this.find(this.match ? this.index + direction : 0, direction);
  }

  private find(from: number, direction: -1 | 1): void {
    const ignoresCase = this.query === this.query.toLowerCase();
    for (let index = from; index >= 0 && index < this.texts.length; index += direction) {
      const text = this.texts[index];
      const at = (ignoresCase ? text.toLowerCase() : text).indexOf(this.query);
      if (at < 0) continue;
      this.index = index;
      this.match = { text, at, length: this.query.length };
      this.failed = false;
      return;
    }
    this.failed = true;
  }
}

/** The newest longer line that starts with `typed`, preferring one that succeeded, and then one run in `cwd`. */
export function suggest(entries: readonly HistoryEntry[], typed: string, cwd: string): string | undefined {
  if (typed.trim() === '') return undefined;
  let best: string | undefined;
  let bestScore = 0;
  for (const entry of entries) {
    if (entry.text.length <= typed.length || !entry.text.startsWith(typed)) continue;
    const score = (entry.status === 0 ? 2 : 0) + (entry.cwd === cwd ? 1 : 0);
    if (score >= bestScore) [best, bestScore] = [entry.text, score];
  }
  return best;
}

const WORD = /(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s;|&<>])+/gs;

/** The last word, as it was quoted, of the line `age` lines before the newest. */
export function lastWord(entries: readonly HistoryEntry[], age: number): string | undefined {
  const entry = entries.at(-1 - age);
  return entry && (entry.text.match(WORD)?.at(-1) ?? '');
}
