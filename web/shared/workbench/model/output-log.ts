import { AnsiText } from '../../ansi.ts';
import { Store } from '../../ui/store.ts';

/** A long text is costly to lay out and useless to announce often, so the longer it is, the rarer its updates. */
const SHORTEST_DELAY_MS = 25;
const CHARACTERS_PER_MS = 200;
const FLOOD_DELAY_MS = 1000;

/** A run's output as plain text, for screen readers. */
export class OutputLog {
  readonly text = new Store('');
  private output = new AnsiText();
  private timer: ReturnType<typeof setTimeout> | undefined;

  clear(): void {
    this.output = new AnsiText();
    this.flush();
  }

  write(chunk: Uint8Array): void {
    this.output.write(chunk);
    const delay = this.output.truncated
      ? FLOOD_DELAY_MS
      : SHORTEST_DELAY_MS + this.text.value.length / CHARACTERS_PER_MS;
    this.timer ??= setTimeout(() => this.flush(), delay);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.text.set((this.output.truncated ? '(Earlier output is left out.)\n' : '') + this.output.plain);
  }
}
