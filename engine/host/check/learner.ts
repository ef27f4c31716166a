// Stands in for a learner, and types at a real prompt.
import { setTimeout as sleep } from 'node:timers/promises';
import type { LanguageName, Sandbox, Task } from '../api.ts';
import type { AnswerStep } from '../lessons/lesson.ts';
import { fileOf } from '../lessons/prepare.ts';
import { PromptTrail } from '../lessons/trail.ts';
import { keysFor } from '../lessons/typing.ts';

/** Why what was typed never came back to the prompt. */
export class Stuck extends Error {}

const TERMINAL = { columns: 80, rows: 24 };
const CONTROL_KEYS: Readonly<Record<string, string>> = { '^C\n': '\x03', '^D\n': '\x04', '^Z\n': '\x1a' };
/** A person presses Ctrl-C once a program has shown something, or has been silent for a good while. */
const SILENCE_MS = 1500;
const REACTION_MS = 200;

export class Learner {
  readonly trail = new PromptTrail();
  private readonly box: Sandbox;
  private readonly prompt: Task;
  private readonly timeoutMs: number;
  private hasLeft = false;
  private wake: () => void = () => undefined;

  private constructor(box: Sandbox, lang: LanguageName, timeoutMs: number) {
    this.box = box;
    this.timeoutMs = timeoutMs;
    this.prompt = box.openPrompt({
      lang,
      terminal: TERMINAL,
      onEdit: () => undefined,
      onOutput: (chunk) => {
        this.trail.write(chunk);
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

  /** Resolves when the prompt is back. */
  async type(source: string, input = ''): Promise<void> {
    const { commands } = this.trail;
    this.prompt.write(keysFor(source));
    await this.expect(() => this.trail.commands > commands, 'is not a whole command');
    for (const line of input.match(/.*\n/g) ?? []) {
      if (Object.hasOwn(CONTROL_KEYS, line)) await this.press(CONTROL_KEYS[line]);
      else this.prompt.write(line);
    }
    await this.awaitPrompt();
  }

  async answer(steps: readonly AnswerStep[]): Promise<void> {
    for (const { text, path, input } of steps) {
      if (path === undefined) await this.type(text, input);
      else await this.save(path, text);
    }
  }

  private async save(path: string, text: string): Promise<void> {
    await this.box.writeFile(path, fileOf(text)).catch((error: Error) => {
      throw new Stuck(`could not be saved: ${error.message}`);
    });
  }

  private async press(key: string): Promise<void> {
    await this.waitFor(() => this.trail.output !== '', SILENCE_MS);
    await sleep(REACTION_MS);
    this.prompt.write(key);
  }

  private awaitPrompt(): Promise<void> {
    return this.expect(() => this.trail.phase === 'ready', 'timed out');
  }

  private async expect(isSo: () => boolean, complaint: string): Promise<void> {
    if (!(await this.waitFor(isSo, this.timeoutMs)))
      throw new Stuck(`${complaint} (waited ${this.timeoutMs / 1000} s)`);
  }

  private async waitFor(isSo: () => boolean, patienceMs: number): Promise<boolean> {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      this.wake();
    }, patienceMs);
    try {
      while (!isSo()) {
        if (this.hasLeft) throw new Stuck('ended the prompt');
        if (isLate) return false;
        await new Promise<void>((resolve) => (this.wake = resolve));
      }
      return true;
    } finally {
      clearTimeout(timer);
    }
  }
}
