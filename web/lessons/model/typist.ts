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
  /** The terminals whose current command is an example's. */
  private readonly borrowed = new WeakSet<TerminalSession>();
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
    const { engine, desk, terminals, runner } = this.bench;
    const turn = ++this.examplesStarted;
    const box = await engine.get();
    await desk.saveAll();
    const commands = transcript ? await splitTranscript(source, box.editor) : [{ source }];
    const session = runner.state.value.phase === 'running' ? terminals.add() : terminals.idle();
    const trail = this.trailOf(session);
    // Keys that come before the prompt does would be echoed as they are.
    await until(session, () => trail.phase === 'ready');

    const goHome = trail.folder === HOME ? [] : [{ source: commandToGoHome(desk.script.lang.value) }];
    for (const command of [...goHome, ...commands]) {
      if (turn !== this.examplesStarted) return;
      const before = trail.commands;
      this.borrowed.add(session);
      session.screen.type(keysFor(command.source));
      await until(session, () => trail.commands > before && trail.phase === 'ready');
      if (trail.status === INTERRUPTED) return;
    }
  }

  private follow(session: TerminalSession): PromptTrail {
    const trail = new PromptTrail();
    let reported = 0;
    this.trails.set(session, trail);
    session.outputListeners.add((chunk) => {
      trail.write(chunk);
      if (trail.commands === reported || trail.phase !== 'ready') return;
      reported = trail.commands;
      if (!this.borrowed.delete(session)) this.onTyped(trail);
    });
    return trail;
  }
}

function until({ outputListeners }: TerminalSession, isSo: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    const look = (): void => {
      if (!isSo()) return;
      outputListeners.delete(look);
      resolve();
    };
    outputListeners.add(look);
    look();
  });
}
