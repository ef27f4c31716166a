// One thing that the host started and is waiting for: a script, a prompt, or one input of a session.
import type { Process } from '../../kernel/process.ts';
import { parseSignal } from '../../kernel/signals.ts';
import type { TaskControl, TaskEvent, TaskSpec } from '../protocol.ts';
import { Observer } from './observer.ts';
import type { Stepper } from './stepper.ts';
import type { Streams } from './streams.ts';

const PICTURE_INTERVAL_MS = 50;

export interface TaskParts {
  readonly spec: TaskSpec;
  readonly root: Process;
  readonly streams: Streams;
  readonly stepper?: Stepper;
  /** For an input of a session: its status, once it has been evaluated. */
  readonly status?: () => number | undefined;
  readonly emit: (event: TaskEvent) => void;
}

export class MachineTask {
  readonly observer: Observer | undefined;
  private readonly parts: TaskParts;
  private isInputAskedFor = false;
  private isStopped = false;
  private lastPictureAt = 0;
  private pictureTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(parts: TaskParts) {
    this.parts = parts;
    const { spec, root, streams, emit } = parts;
    if (spec.observe || spec.slow) this.observer = new Observer((pipe) => pipe === streams.inputPipe);
    root.tree.observer = this.observer;
    this.observer?.setSlow(spec.slow ?? false);
    this.observer?.started(root);
    if (streams.terminal && spec.hasEditor) streams.terminal.onEdit = (path) => emit({ type: 'edit', path });
  }

  control(control: TaskControl): void {
    const { root, streams, stepper } = this.parts;
    switch (control.type) {
      case 'input':
        this.isInputAskedFor = false;
        return streams.write(control.bytes);
      case 'endInput':
        return streams.endInput();
      case 'acknowledge':
        return streams.outlet.acknowledge(control.count);
      case 'resize':
        return streams.resize(control.size);
      case 'kill': {
        const target = [...root.tree.members].find(({ pid }) => pid === control.pid);
        return target?.signal(parseSignal(control.signal) ?? 0);
      }
      case 'stop':
        this.isStopped = true;
        return root.tree.killAll();
      case 'resume':
        return stepper?.resume(control.step);
      case 'breakpoints':
        if (stepper) stepper.breakpoints = new Set(control.lines);
        return;
      case 'slow':
        return this.observer?.setSlow(control.slow);
    }
  }

  sendOutput(): void {
    const { outlet } = this.parts.streams;
    if (outlet.hasOutput) this.parts.emit({ type: 'output', chunks: outlet.take() });
  }

  /** Tells the host what is new, and gives the status if the task is over. */
  report(): number | undefined {
    const { streams, emit } = this.parts;
    this.sendOutput();
    if (streams.isInputWanted && !this.isInputAskedFor) {
      this.isInputAskedFor = true;
      emit({ type: 'inputWanted' });
    }
    const status = this.finalStatus();
    if (status === undefined) {
      this.schedulePicture();
    } else {
      this.sendPicture();
      // The host acknowledges nothing more, but a session's outlet lives on.
      streams.outlet.acknowledge();
    }
    return status;
  }

  private finalStatus(): number | undefined {
    const { spec, root, streams, status } = this.parts;
    if (!root.exit) return status?.();
    // A script's output may go on after its end. A prompt's, or that of one that was ended, is not waited for.
    const isCutShort =
      this.isStopped || spec.source === undefined || (streams.terminal && root.exit.status > 128);
    if (streams.outlet.openFiles > 0 && !isCutShort) return undefined;
    root.tree.killAll();
    return root.tree.members.size === 0 ? root.exit.status : undefined;
  }

  private schedulePicture(): void {
    if (!this.observer?.hasNews || this.pictureTimer !== undefined) return;
    const delay = this.lastPictureAt + PICTURE_INTERVAL_MS - performance.now();
    if (delay <= 0) this.sendPicture();
    else this.pictureTimer = setTimeout(() => this.sendPicture(), delay);
  }

  private sendPicture(): void {
    clearTimeout(this.pictureTimer);
    this.pictureTimer = undefined;
    this.lastPictureAt = performance.now();
    if (this.observer && this.parts.spec.observe)
      this.parts.emit({ type: 'picture', picture: this.observer.takePicture() });
  }
}
