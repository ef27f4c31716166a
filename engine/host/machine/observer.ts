// Keeps a picture of a tree's processes and pipes, for as long as somebody watches.
import { DiskFile, type OpenFile } from '../../kernel/open-file.ts';
import { OutletFile } from '../../kernel/outlet.ts';
import type { JobPicture, PipePicture, ProcessPicture, StreamPicture } from '../../kernel/picture.ts';
import { type Pipe, PIPE_CAPACITY, PipeEnd } from '../../kernel/pipe.ts';
import type { Process } from '../../kernel/process.ts';
import { SIGNAL_NAMES } from '../../kernel/signals.ts';
import type { TreeObserver } from '../../kernel/tree.ts';
import { concatBytes, NO_BYTES } from '../../text/utf8.ts';

const SLOW_STEP_MS = 400;
/** The most steps that a pipe's reader waits for its writer to fill it, and then the steps that it stays full. */
const FILLING_STEPS = 4;
const FULL_STEPS = 4;
const SAMPLE_BYTES = 4096;
/** Past this many, the oldest ended processes are dropped. */
const MOST_PROCESSES = 60;
const MOST_ARGUMENTS = 40;
const LONGEST_ARGUMENT = 200;

interface PipeRecord {
  readonly id: number;
  passed: number;
  sample: Uint8Array;
}

/** The steps by which slow motion may still put off the first read from a pipe. */
interface HeadStart {
  filling: number;
  full: number;
}

type Stream = Exclude<StreamPicture, { kind: 'pipe' }> | Pipe;

export class Observer implements TreeObserver {
  stepMs: number | undefined;
  /** Whether anything has run since the last picture. */
  hasNews = false;
  private readonly isHostInput: (pipe: Pipe) => boolean;
  /** Each process with its three streams as last seen. */
  private readonly processes = new Map<Process, Stream[]>();
  private readonly pipes = new WeakMap<Pipe, PipeRecord>();
  private readonly headStarts = new WeakMap<Pipe, HeadStart>();
  private lastPipeId = 0;
  private omitted = 0;

  constructor(isHostInput: (pipe: Pipe) => boolean) {
    this.isHostInput = isHostInput;
  }

  setSlow(slow: boolean): void {
    this.stepMs = slow ? SLOW_STEP_MS : undefined;
  }

  /**
   * At full speed a writer runs until its pipe is full, and only then its reader. Taking one step each would hide
   * that, so a reader's first read waits while the pipe fills and the writer blocks.
   */
  holdsBack(process: Process): boolean {
    const input = process.descriptors.get(0);
    if (!(input instanceof PipeEnd) || this.isHostInput(input.pipe)) return false;
    const { pipe } = input;
    if (pipe.fill === 0 || pipe.fill < this.recordOf(pipe).passed) return false;
    const lead = this.headStarts.get(pipe) ?? { filling: FILLING_STEPS, full: FULL_STEPS };
    this.headStarts.set(pipe, lead);
    const [writer] =
      [...this.processes].findLast(([{ exit }, streams]) => !exit && streams[1] === pipe) ?? [];
    if (writer?.activity === 'running') return lead.filling-- > 0;
    return writer?.activity === 'writing' && lead.full-- > 0;
  }

  /** Forgets the processes that have ended, as a prompt does before each command line. */
  forgetEnded(): void {
    for (const process of this.processes.keys()) if (process.exit) this.processes.delete(process);
    this.omitted = 0;
    this.hasNews = true;
  }

  started(process: Process): void {
    this.resumed(process);
    for (const old of this.processes.keys()) {
      if (this.processes.size <= MOST_PROCESSES) break;
      // The first process stays, so that the picture keeps its root.
      if (!old.exit || old.pid === old.group) continue;
      this.processes.delete(old);
      this.omitted++;
    }
  }

  resumed(process: Process): void {
    this.hasNews = true;
    this.processes.set(
      process,
      [0, 1, 2].map((fd) => this.streamOf(process.descriptors.get(fd))),
    );
  }

  ending(process: Process): void {
    this.resumed(process);
  }

  takePicture(): JobPicture {
    for (const process of this.processes.keys()) if (!process.exit) this.resumed(process);
    this.hasNews = false;
    const pipes = new Map<number, PipePicture>();
    const show = (stream: Stream): StreamPicture => {
      if ('kind' in stream) return stream;
      const record = this.recordOf(stream);
      pipes.set(record.id, {
        ...record,
        fill: stream.fill,
        capacity: Math.min(stream.capacity, PIPE_CAPACITY),
      });
      return { kind: 'pipe', pipe: record.id };
    };
    const processes = Array.from(this.processes, ([process, streams]): ProcessPicture => {
      const [stdin, stdout, stderr] = streams.map(show);
      const { pid, parentPid: parent, activity, exit } = process;
      const argv = process.argv.slice(0, MOST_ARGUMENTS).map((word) => word.slice(0, LONGEST_ARGUMENT));
      const signal = exit?.signal === undefined ? undefined : SIGNAL_NAMES[exit.signal];
      return { pid, parent, argv, activity, status: exit?.status, signal, stdin, stdout, stderr };
    });
    return { processes, pipes: [...pipes.values()], omitted: this.omitted };
  }

  private streamOf(file: OpenFile | undefined): Stream {
    if (!file) return { kind: 'closed' };
    if (file instanceof PipeEnd && !this.isHostInput(file.pipe)) {
      this.recordOf(file.pipe);
      return file.pipe;
    }
    if (file.terminal || file instanceof OutletFile || file instanceof PipeEnd) return { kind: 'terminal' };
    const hasPath = file instanceof DiskFile || file.link.attached;
    return hasPath ? { kind: 'file', path: file.link.path, append: file.append } : { kind: 'terminal' };
  }

  private recordOf(pipe: Pipe): PipeRecord {
    const known = this.pipes.get(pipe);
    if (known) return known;
    const record = { id: ++this.lastPipeId, passed: pipe.fill, sample: NO_BYTES };
    pipe.tap = (bytes) => {
      record.passed += bytes.length;
      const room = SAMPLE_BYTES - record.sample.length;
      if (room > 0) record.sample = concatBytes([record.sample, bytes.subarray(0, room)]);
    };
    this.pipes.set(pipe, record);
    return record;
  }
}
