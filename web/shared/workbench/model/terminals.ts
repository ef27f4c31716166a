import type { Place } from '../../terminal/places.ts';
import type { ChangeLog, Recording } from './change-log.ts';
import type { Desk } from './desk.ts';
import type { Engine } from './engine.ts';
import type { FileMirror } from './file-mirror.ts';
import { resolvePath } from './paths.ts';
import type { PictureFeed } from './picture-feed.ts';
import { Store } from '../../ui/store.ts';
import { TerminalSession, type SessionEvents } from './terminal-session.ts';

interface Surroundings {
  readonly engine: Engine;
  readonly files: FileMirror;
  readonly desk: Desk;
  readonly changes: ChangeLog;
  readonly pictures: PictureFeed;
}

const ANNOUNCED_ROWS = 40;

/** The open terminals, and what ties their prompts to the rest of the page. */
export class Terminals {
  readonly sessions = new Store<readonly TerminalSession[]>([]);
  readonly active: Store<TerminalSession>;
  /** The output of the latest typed command, for screen readers. */
  readonly announcement = new Store({ count: 0, text: '' });
  private readonly around: Surroundings;
  private readonly recordings = new Map<TerminalSession, Recording>();
  private lastCommand: string | undefined;

  constructor(around: Surroundings) {
    this.around = around;
    this.active = new Store(this.create());
    const { lang } = around.desk.script;
    lang.watch(() => this.active.value.setLanguage(lang.value));
    around.engine.started.watch(() => {
      around.engine.started.value?.history.watch((entries) => (this.lastCommand = entries.at(-1)?.text));
      for (const session of this.sessions.value) session.startPrompt();
    });
  }

  add(): TerminalSession {
    const session = this.create();
    this.active.set(session);
    session.startPrompt();
    return session;
  }

  /** The last one stays. */
  close(session: TerminalSession): boolean {
    const others = this.sessions.value.filter((other) => other !== session);
    if (others.length === 0) return false;
    if (this.active.value === session) this.active.set(others[others.length - 1]);
    this.sessions.set(others);
    session.dispose();
    this.stopRecording(session);
    return true;
  }

  /** A terminal that a run can borrow, brought to the front. */
  idle(): TerminalSession {
    const session = [this.active.value, ...this.sessions.value].find(({ busy }) => !busy.value) ?? this.add();
    this.active.set(session);
    return session;
  }

  dispose(): void {
    for (const session of this.sessions.value) session.dispose();
  }

  private create(): TerminalSession {
    const { engine, desk, pictures } = this.around;
    const events: SessionEvents = {
      onTyping: (session) => {
        void desk.saveAll();
        this.record(session);
      },
      onCommandEnd: (session, status) => void this.commandEnded(session, status),
      onCommandStart: (session) => pictures.switchTo(session),
      onPicture: (session, picture) => pictures.offer(session, picture),
      onEdit: (path) => void desk.open(path),
      onExit: (session) => this.close(session),
      resolvePlace: (cwd) => (place) => this.opener(cwd, place),
    };
    const number = (this.sessions.value.at(-1)?.number ?? 0) + 1;
    const session = new TerminalSession(number, desk.script.lang.value, engine, events);
    this.sessions.set([...this.sessions.value, session]);
    return session;
  }

  /** The prompt's word that a command has started can come after its changes, so this starts at each key. */
  private record(session: TerminalSession): void {
    this.stopRecording(session);
    this.recordings.set(session, this.around.changes.begin());
  }

  private stopRecording(session: TerminalSession): void {
    const recording = this.recordings.get(session);
    if (recording) this.around.changes.cancel(recording);
    this.recordings.delete(session);
  }

  private async commandEnded(session: TerminalSession, status: number): Promise<void> {
    const text = `${session.screen.commandOutput(ANNOUNCED_ROWS)}${status === 0 ? '' : `\nStatus ${status}`}`;
    this.announcement.set({ count: this.announcement.value.count + 1, text });

    const recording = this.recordings.get(session);
    this.recordings.delete(session);
    await this.around.engine.settle().catch(() => undefined); // It rejects only if the page has closed it.
    if (recording) this.around.changes.commit(recording, this.lastCommand ?? 'A typed command', 'run');
    this.lastCommand = undefined;
    // For lines that were typed ahead.
    if (!this.recordings.has(session) && this.sessions.value.includes(session)) this.record(session);
  }

  private opener(cwd: string, { file, line, column }: Place): (() => void) | undefined {
    const { desk, files } = this.around;
    const path = files.follow(resolvePath(cwd, file));
    if (files.entries.get(path)?.kind === 'file') return () => void desk.open(path, { line, column });
    return file === desk.script.name ? () => desk.show(desk.script, { line, column }) : undefined;
  }
}
