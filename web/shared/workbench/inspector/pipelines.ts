// Lays a job's processes out as the pipelines that its script spelled.
import type { JobPicture, ProcessPicture, StreamPicture } from 'tidepool-sh';
import { baseName } from '../model/paths.ts';

export const pipeOf = (stream: StreamPicture): number | undefined =>
  stream.kind === 'pipe' ? stream.pipe : undefined;

/** Each row is a chain of processes in which one writes to the pipe that the next reads. */
export function pipelinesOf({ processes }: JobPicture): ProcessPicture[][] {
  // Children inherit their parent's pipes, so a pipe is drawn between the first processes at its two ends.
  const writers = new Map<number | undefined, ProcessPicture>();
  const readers = new Map<number | undefined, ProcessPicture>();
  for (const process of [...processes].reverse()) {
    writers.set(pipeOf(process.stdout), process);
    readers.set(pipeOf(process.stdin), process);
  }
  const next = new Map<ProcessPicture, ProcessPicture>();
  for (const [pipe, writer] of writers) {
    const reader = readers.get(pipe);
    if (pipe !== undefined && reader) next.set(writer, reader);
  }

  const followers = new Set(next.values());
  const placed = new Set<ProcessPicture>();
  const rows: ProcessPicture[][] = [];
  // A ring of processes has no first one, so whatever is left over gets a turn as well.
  for (const first of [...processes.filter((process) => !followers.has(process)), ...followers]) {
    const row: ProcessPicture[] = [];
    for (let at: ProcessPicture | undefined = first; at && !placed.has(at); at = next.get(at)) {
      placed.add(at);
      row.push(at);
    }
    if (row.length > 0) rows.push(row);
  }
  return rows;
}

export function nameOf({ argv }: ProcessPicture): string {
  return baseName(argv[0] ?? '');
}

const ACTIVITIES = {
  running: 'running',
  reading: 'waiting to read',
  writing: 'waiting to write',
  waiting: 'waiting',
  sleeping: 'sleeping',
  stopped: 'stopped',
};

export function describeState({ activity, status, signal }: ProcessPicture): string {
  if (activity !== 'ended') return ACTIVITIES[activity];
  return signal ? `ended by SIG${signal}` : `ended, status ${status}`;
}
