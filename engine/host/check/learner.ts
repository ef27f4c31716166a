// Stands in for a learner: types at a real prompt, and follows it by the marks that it writes.
import type { LanguageName, Sandbox, Task } from '../api.ts';
import type { Situation } from '../lessons/judge.ts';
import type { AnswerStep } from '../lessons/lesson.ts';
import { fileOf } from '../lessons/prepare.ts';
import { keysFor } from '../lessons/typing.ts';
import { HOME } from '../protocol.ts';

export interface Typed {
  /** As the terminal shows it, without colours. */
  readonly output: string;
  readonly status: number;
}

/** Why what was typed never came back to the prompt. */
export class Stuck extends Error {}

const TERMINAL = { columns: 80, rows: 24 };
const MOST_OUTPUT_CHARACTERS = 1024 * 1024;
const PROMPT = /\x1b\]7;file:\/\/([^\x07]*)\x07\x1b\]133;A\x07/;
const STARTED = /\x1b\]133;C\x07/;
const ENDED = /\x1b\]133;D;(\d+)\x07/;
/** How the prompt moves to a fresh row after a command. */
const END_OF_ROW = /(?:\x1b\[[\d;]*m↵\x1b\[[\d;]*m)? +\r\x1b\[K/g;
const ESCAPES = /\x1b\[[\d;?]*[ -~]|\x1b\][^\x07]*\x07/g;

export class Learner implements Situation {
  folder = HOME;
  output = '';
  private readonly box: Sandbox;
  private readonly prompt: Task;
  private readonly timeoutMs: number;
  private unread = '';
  private hasLeft = false;
  private wake: () => void = () => undefined;

  private constructor(box: Sandbox, lang: LanguageName, timeoutMs: number) {
    const decoder = new TextDecoder();
    this.box = box;
    this.timeoutMs = timeoutMs;
    this.prompt = box.openPrompt({
      lang,
      terminal: TERMINAL,
      onEdit: () => undefined,
      onOutput: (chunk) => {
        if (this.unread.length <= MOST_OUTPUT_CHARACTERS)
          this.unread += decoder.decode(chunk, { stream: true });
        this.wake();
      },
    });
    void this.prompt.finished.then(() => {
      this.hasLeft = true;
      this.wake();
    });
  }

  /** Calls `use` with a learner at a fresh prompt, and then ends all that the prompt started. */
  static async with<T>(
    box: Sandbox,
    lang: LanguageName,
    timeoutMs: number,
    use: (learner: Learner) => Promise<T>,
  ): Promise<T> {
    const learner = new Learner(box, lang, timeoutMs);
    try {
      await learner.awaitPrompt();
      return await use(learner);
    } finally {
      learner.prompt.stop();
      await learner.prompt.finished;
    }
  }

  async type(source: string, input = ''): Promise<Typed> {
    this.prompt.write(keysFor(source));
    await this.readUpTo(STARTED, 'is not a whole command');
    this.prompt.write(input);
    const { before, value } = await this.readUpTo(ENDED, 'timed out');
    await this.awaitPrompt();
    this.output = before.replace(END_OF_ROW, '').replace(ESCAPES, '').replaceAll('\r\n', '\n');
    return { output: this.output, status: Number(value) };
  }

  async answer(steps: readonly AnswerStep[]): Promise<void> {
    for (const { text, path, input } of steps) {
      if (path === undefined) await this.type(text, input);
      else
        await this.box
          .writeFile(path, fileOf(text))
          .catch((error: Error) => Promise.reject(new Stuck(`could not be saved: ${error.message}`)));
    }
  }

  private async awaitPrompt(): Promise<void> {
    const { value } = await this.readUpTo(PROMPT, 'timed out');
    this.folder = new URLSearchParams(`folder=${value}`).get('folder') ?? HOME;
  }

  private async readUpTo(mark: RegExp, complaint: string): Promise<{ before: string; value: string }> {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      this.wake();
    }, this.timeoutMs);
    try {
      for (;;) {
        const match = mark.exec(this.unread);
        if (match) {
          this.unread = this.unread.slice(match.index + match[0].length);
          return { before: match.input.slice(0, match.index), value: match[1] };
        }
        if (this.hasLeft) throw new Stuck('ended the prompt');
        if (this.unread.length > MOST_OUTPUT_CHARACTERS)
          throw new Stuck(`printed more than ${MOST_OUTPUT_CHARACTERS} characters`);
        if (isLate) throw new Stuck(`${complaint} (waited ${this.timeoutMs / 1000} s)`);
        await new Promise<void>((resolve) => (this.wake = resolve));
      }
    } finally {
      clearTimeout(timer);
    }
  }
}
