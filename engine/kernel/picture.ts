// What an observer sees of a job.

export type ProcessActivity =
  'running' | 'reading' | 'writing' | 'waiting' | 'sleeping' | 'stopped' | 'ended';

/** Where one of the three standard streams leads. */
export type StreamPicture =
  | { readonly kind: 'pipe'; readonly pipe: number }
  | { readonly kind: 'file'; readonly path: string; readonly append: boolean }
  /** The job's own input or output: the terminal, or the host's pipes. */
  | { readonly kind: 'terminal' }
  | { readonly kind: 'closed' };

export interface ProcessPicture {
  readonly pid: number;
  readonly parent: number;
  readonly argv: readonly string[];
  /** `reading` and `writing` mean blocked in that call; `waiting` is for a child or another event. */
  readonly activity: ProcessActivity;
  /** Once ended: its status, and the name of the signal that ended it (`PIPE`), if one did. */
  readonly status?: number;
  readonly signal?: string;
  readonly stdin: StreamPicture;
  readonly stdout: StreamPicture;
  readonly stderr: StreamPicture;
}

export interface PipePicture {
  readonly id: number;
  /** Bytes waiting in it, of `capacity`. */
  readonly fill: number;
  readonly capacity: number;
  /** Bytes written to it so far. */
  readonly passed: number;
  /** The first bytes that crossed it. */
  readonly sample: Uint8Array;
}

export interface JobPicture {
  /** In order of starting. */
  readonly processes: readonly ProcessPicture[];
  readonly pipes: readonly PipePicture[];
  /** Ended processes that were dropped to keep the picture small. */
  readonly omitted: number;
}
