// One terminal: a screen, and the prompt that lives on it.
//
// The prompt says what it is doing with the usual shell-integration marks (OSC 133 and OSC 7). A run borrows
// the screen: until it gives it back, keys go to the run, and whatever the prompt writes waits.
import type { JobPicture, LanguageName, Sandbox, Task, TaskResult } from 'tidepool-sh';
import type { PlaceResolver } from '../../terminal/places.ts';
import { Screen } from '../../terminal/screen.ts';
import type { Engine } from './engine.ts';
import { HOME } from './paths.ts';
import { Store } from '../../ui/store.ts';

export interface SessionEvents {
  /** The user typed while no command was running. */
  onTyping(session: TerminalSession): void;
  onCommandStart(session: TerminalSession): void;
  onCommandEnd(session: TerminalSession, status: number): void;
  onPicture(session: TerminalSession, picture: JobPicture): void;
  onEdit(path: string): void;
  /** The user left the prompt. Returns true if the terminal was closed with it. */
  onExit(session: TerminalSession): boolean;
  resolvePlace(cwd: string): PlaceResolver;
}

interface Loan {
  readonly returned: Promise<void>;
  task?: Task;
  typedAhead: string;
}

const CURRENT_FOLDER = 7;
const SHELL_MARK = 133;
/** How long Stop lets a command answer Ctrl-C before it ends the whole prompt. */
const INTERRUPT_GRACE_MS = 1000;

const dim = (text: string): string => `\x1b[90m${text}\x1b[0m`;

export class TerminalSession {
  readonly number: number;
  readonly screen: Screen;
  /** Whether a command typed at the prompt is running. */
  readonly busy = new Store(false);
  /** Each gets what the prompt writes, once the screen has it. */
  readonly outputListeners = new Set<(chunk: Uint8Array) => void>();
  private readonly engine: Engine;
  private readonly events: SessionEvents;
  private lang: LanguageName;
  private cwd = HOME;
  private prompt: Task | undefined;
  private hasTyped = false;
  private commandCount = 0;
  private slow = false;
  private closed = false;
  private loan: Loan | undefined;

  constructor(number: number, lang: LanguageName, engine: Engine, events: SessionEvents) {
    this.number = number;
    this.lang = lang;
    this.engine = engine;
    this.events = events;
    this.screen = new Screen({
      label: 'Terminal input',
      onInput: (text) => this.receive(text),
      onResize: (size) => (this.loan ? this.loan.task : this.prompt)?.resize(size),
      resolvePlace: (place) => events.resolvePlace(this.loan ? HOME : this.cwd)(place),
    });
    this.screen.onCommand(SHELL_MARK, (mark) => this.follow(mark));
    this.screen.onCommand(CURRENT_FOLDER, (url) => (this.cwd = folderOf(url) ?? this.cwd));
  }

  /** Does nothing if there is a prompt already, or no sandbox yet. */
  startPrompt(): void {
    const box = this.engine.started.value;
    if (this.prompt || this.closed || !box) return;
    const prompt: Task = box.openPrompt({
      lang: this.lang,
      terminal: this.screen.size,
      onOutput: async (chunk) => {
        await this.loan?.returned;
        if (this.prompt !== prompt) return;
        await this.screen.write(chunk);
        for (const listener of this.outputListeners) listener(chunk);
      },
      onEdit: (path) => this.events.onEdit(path),
      onPicture: (picture) => this.events.onPicture(this, picture),
    });
    this.prompt = prompt;
    this.hasTyped = false;
    if (this.slow) prompt.setSlow(true);
    void prompt.finished.then(({ reason }) => this.promptEnded(prompt, reason === 'exit'));
  }

  /** A command that is running is left to finish first. */
  setLanguage(lang: LanguageName): void {
    if (lang === this.lang) return;
    this.lang = lang;
    if (!this.busy.value) return void this.restart();
    const unwatch = this.busy.watch(() => {
      unwatch();
      void this.restart();
    });
  }

  async restart(): Promise<void> {
    const old = this.prompt;
    this.prompt = undefined;
    old?.stop();
    this.endCommand(130);
    await this.loan?.returned;
    if (this.prompt || this.closed) return;
    await this.screen.erasePrompt();
    this.startPrompt();
  }

  interrupt(): void {
    if (!this.busy.value) return;
    const { commandCount } = this;
    this.prompt?.write('\x03');
    setTimeout(() => {
      if (this.busy.value && this.commandCount === commandCount) this.prompt?.stop();
    }, INTERRUPT_GRACE_MS);
  }

  kill(pid: number, signal: string): void {
    this.prompt?.kill(pid, signal);
  }

  setSlow(slow: boolean): void {
    this.slow = slow;
    this.prompt?.setSlow(slow);
  }

  /** Lends the screen to a task, from now until it has finished. Keys typed before it starts are kept for it. */
  async lend(heading: string, ready: Promise<Sandbox>, start: (box: Sandbox) => Task): Promise<TaskResult> {
    let end = (): void => undefined;
    const loan: Loan = { returned: new Promise((resolve) => (end = resolve)), typedAhead: '' };
    this.loan = loan;
    try {
      const [box] = await Promise.all([ready, this.screen.erasePrompt()]);
      this.screen.scrollToBottom();
      void this.screen.write(`${dim(heading.replace(/\p{Cc}/gu, '?'))}\r\n`);
      loan.task = start(box);
      if (loan.typedAhead) loan.task.write(loan.typedAhead);
      return await loan.task.finished;
    } finally {
      if (!this.closed) await this.screen.settle();
      if (!this.closed) this.screen.markPrompt();
      this.loan = undefined;
      end();
      this.prompt?.resize(this.screen.size);
    }
  }

  dispose(): void {
    this.closed = true;
    this.loan?.task?.stop();
    this.prompt?.stop();
    this.prompt = undefined;
    this.endCommand(130);
    this.screen.dispose();
  }

  private receive(text: string): void {
    if (this.loan?.task) return this.loan.task.write(text);
    if (this.loan) return void (this.loan.typedAhead += text);
    this.startPrompt();
    if (!this.busy.value) this.events.onTyping(this);
    this.hasTyped = true;
    this.prompt?.write(text);
  }

  private follow(mark: string): void {
    if (this.loan) return;
    const [letter, status] = mark.split(';');
    if (letter === 'A') this.screen.markPrompt();
    if (letter === 'D') this.endCommand(Number(status) || 0);
    if (letter !== 'C') return;
    this.screen.markCommand();
    this.commandCount++;
    this.events.onCommandStart(this);
    this.busy.set(true);
  }

  private endCommand(status: number): void {
    if (!this.busy.value) return;
    this.events.onCommandEnd(this, status);
    this.busy.set(false);
  }

  private async promptEnded(prompt: Task, exited: boolean): Promise<void> {
    await this.loan?.returned;
    if (this.prompt !== prompt) return;
    await this.screen.settle();
    if (this.prompt !== prompt) return;
    this.prompt = undefined;
    this.endCommand(exited ? 0 : 130);
    if (exited && this.hasTyped && this.events.onExit(this)) return;
    // One that ends before any key was pressed would only end again.
    if (exited && !this.hasTyped) await this.screen.write(`${dim('Press Enter for a new prompt.')}\r\n`);
    else this.startPrompt();
  }
}

function folderOf(url: string): string | undefined {
  try {
    return decodeURIComponent(new URL(url).pathname);
  } catch {
    return undefined; // Any program can print this mark, with anything in it.
  }
}
