// A run's output, and its requests for input, in an element's view.
import type { Task } from 'tidepool-sh';
import { renderAnsi } from '../shared/ansi-dom.ts';
import { AnsiText } from '../shared/ansi.ts';
import type { View } from './view.ts';

const DRAW_INTERVAL_MS = 30;
const MOST_CHARACTERS = 100_000;

export class OutputPane {
  private readonly view: View;
  private readonly text = new AnsiText(MOST_CHARACTERS);
  private drawing: Promise<void> | undefined;
  /** False once a later run, or Reset, has the view. */
  private isCurrent = true;

  constructor(view: View, signal: AbortSignal) {
    this.view = view;
    view.log.replaceChildren();
    signal.addEventListener('abort', () => {
      this.draw();
      this.isCurrent = false;
    });
  }

  /** Resolves once it is drawn, which holds a flood back. */
  write(chunk: Uint8Array | string): Promise<void> {
    this.text.write(chunk);
    this.drawing ??= new Promise((resolve) => {
      setTimeout(() => {
        this.drawing = undefined;
        this.draw();
        resolve();
      }, DRAW_INTERVAL_MS);
    });
    return this.drawing;
  }

  draw(): void {
    const { log } = this.view;
    if (!this.isCurrent) return;
    const wasAtEnd = log.scrollTop + log.clientHeight >= log.scrollHeight - 4;
    log.replaceChildren(this.text.truncated ? '(earlier output is not shown)\n' : '', renderAnsi(this.text));
    // Only this box scrolls, never the page. A keyboard needs to reach it once it does.
    if (wasAtEnd) log.scrollTop = log.scrollHeight;
    if (log.scrollHeight > log.clientHeight || log.scrollWidth > log.clientWidth) log.tabIndex = 0;
  }

  askForInput(task: Task): void {
    const { inputRow, input, endInput, run, root } = this.view;
    if (!this.isCurrent) return;
    const end = (): void => {
      task.endInput();
      if (root.activeElement) run.focus({ preventScroll: true });
      inputRow.hidden = true;
    };
    inputRow.hidden = false;
    endInput.onclick = end;
    input.onkeydown = (event) => {
      if (event.key === 'd' && event.ctrlKey) {
        event.preventDefault();
        end();
      } else if (event.key === 'Enter' && !event.isComposing) {
        task.write(`${input.value}\n`);
        void this.write(`${input.value}\n`);
        input.value = '';
      }
    };
  }
}
