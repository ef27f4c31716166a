// Follows the prompts of a workbench, and types examples at them.
import { splitTranscript } from 'tidepool-sh/examples';
import { commandToGoHome, keysFor, PromptTrail, type LessonExample } from 'tidepool-sh/lessons';
import { HOME } from '../../shared/workbench/model/paths.ts';
import type { TerminalSession } from '../../shared/workbench/model/terminal-session.ts';
import type { Workbench } from '../../shared/workbench/model/workbench.ts';

/** The status after Ctrl-C. */
const INTERRUPTED = 130;

export class Typist {
  private readonly bench: Workbench;
  private readonly onTyped: (trail: PromptTrail) => void;
  private readonly trails = new WeakMap<TerminalSession, PromptTrail>();
  /** Whom to tell when the example's command on that terminal has ended. */
  private readonly waiting = new WeakMap<TerminalSession, () => void>();
  private examplesStarted = 0;

  /** `onTyped` is called when the prompt is back after a command of the learner's own. */
  constructor(bench: Workbench, onTyped: (trail: PromptTrail) => void) {
    this.bench = bench;
    this.onTyped = onTyped;
    const { sessions } = bench.terminals;
    const followAll = (): void => sessions.value.forEach((session) => this.trailOf(session));
    sessions.watch(followAll);
    followAll();
  }

  trailOf(session: TerminalSession): PromptTrail {
    return this.trails.get(session) ?? this.follow(session);
  }

  /** If a command is running in the terminal, it opens another. A later example cuts this one short. */
  async run({ source, transcript }: LessonExample): Promise<void> {
    const { engine, desk, terminals } = this.bench;
    const turn = ++this.examplesStarted;
    const box = await engine.get();
    await desk.saveAll();
    const commands = transcript ? await splitTranscript(source, box.editor) : [{ source }];
    const session = terminals.idle();
    const trail = this.trailOf(session);
    const goHome = trail.folder === HOME ? [] : [{ source: commandToGoHome(desk.script.lang.value) }];
    for (const command of [...goHome, ...commands]) {
      if (turn !== this.examplesStarted) return;
      await new Promise<void>((resolve) => {
        this.waiting.set(session, resolve);
        session.screen.type(keysFor(command.source));
      });
      if (trail.status === INTERRUPTED) return;
    }
  }

  private follow(session: TerminalSession): PromptTrail {
    const trail = new PromptTrail();
    let reported = 0;
    this.trails.set(session, trail);
    session.outputListeners.add((chunk) => {
      trail.write(chunk);
      if (trail.phase !== 'ready' || trail.commands === reported) return;
      reported = trail.commands;
      const goOn = this.waiting.get(session);
      this.waiting.delete(session);
      if (goOn) goOn();
      else this.onTyped(trail);
    });
    return trail;
  }
}
