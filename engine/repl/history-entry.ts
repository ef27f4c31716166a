/** One command line that was run at a prompt. */
export interface HistoryEntry {
  /** Unique across devices, so that merging is a union. */
  readonly id: string;
  /** With its secrets masked. */
  readonly text: string;
  readonly lang: string;
  /** When it started, in milliseconds since the epoch. */
  readonly time: number;
  readonly cwd: string;
  readonly status: number;
  readonly durationMs: number;
}
