// Runs the page's examples. Loaded on the first Run.
import type { Sandbox, Session, Task, TaskResult } from 'tidepool-sh';
import { playExample } from 'tidepool-sh/examples';
import { pageSandbox } from './engine.ts';
import { playableOf, predecessorsOf } from './examples.ts';
import { OutputPane } from './output.ts';
import type { EmbeddedTerminal, Loaders, Pool } from './pool.ts';

export { linkTo } from './playground-link.ts';

/** A session, and the examples that have run in it, each with its text at the time. */
interface Progress {
  readonly session: Session;
  readonly done: { readonly pool: Pool; readonly script: string }[];
  /** Ends the run that is using it. */
  interrupt: (() => void) | undefined;
}

const STOPPED: TaskResult = { exitCode: 130, durationMs: 0, reason: 'stop' };
const sessions = new Map<string, Progress>();

/** The session as it is after some of `earlier`. One that is anywhere else starts again, so a run repeats exactly. */
function progressBefore(box: Sandbox, name: string, earlier: readonly Pool[]): Progress {
  const old = sessions.get(name);
  const isOnTrack = old?.done.every(
    ({ pool, script }, index) => pool === earlier[index] && script === pool.script,
  );
  if (old && isOnTrack && !old.interrupt) return old;
  old?.interrupt?.();
  void old?.session.close();
  const fresh: Progress = { session: box.openSession({ isolated: true }), done: [], interrupt: undefined };
  sessions.set(name, fresh);
  return fresh;
}

async function play(
  box: Sandbox,
  pool: Pool,
  signal: AbortSignal,
  session?: Session,
  terminal?: EmbeddedTerminal,
): Promise<TaskResult> {
  const pane = new OutputPane(pool.view, signal);
  let current: Task | undefined;
  const show = (chunk: Uint8Array | string): Promise<unknown> =>
    Promise.all([pane.write(chunk), terminal?.write(chunk)]);
  pool.view.log.classList.toggle('unseen', terminal !== undefined);
  pool.started();
  const result = await playExample(box, playableOf(pool), {
    session,
    signal,
    terminal: terminal?.size,
    onOutput: show,
    onInputWanted() {
      if (terminal) return;
      // Nobody could answer hidden set-up.
      if (pool.hidden) current?.endInput();
      else if (current) pane.askForInput(current);
    },
    onTask(task, command) {
      current = task;
      if (terminal) terminal.task = task;
      if (command) void show(`\x1b[1m${command.typed.join('\r\n')}\x1b[0m\r\n`);
    },
  });
  pane.draw();
  return result;
}

/** Runs the examples of a session that have not run yet. Gives the result of one that was cut short. */
async function catchUp(
  box: Sandbox,
  progress: Progress,
  earlier: readonly Pool[],
  signal: AbortSignal,
): Promise<TaskResult | undefined> {
  for (const pool of earlier.slice(progress.done.length)) {
    const own = pool.begin();
    const result = await play(box, pool, AbortSignal.any([own, signal]), progress.session);
    pool.finished(own, result);
    if (result.reason !== 'exit') return result;
    progress.done.push({ pool, script: pool.script });
  }
  return undefined;
}

async function playInSession(
  box: Sandbox,
  pool: Pool,
  name: string,
  stopped: AbortSignal,
  terminal?: EmbeddedTerminal,
): Promise<{ result: TaskResult; session: Session }> {
  const earlier = predecessorsOf(pool);
  const progress = progressBefore(box, name, earlier);
  const interruption = new AbortController();
  const signal = AbortSignal.any([stopped, interruption.signal]);
  progress.interrupt = () => interruption.abort();
  if (earlier.length > progress.done.length) pool.view.showStatus('Running the examples before it…');

  const { session } = progress;
  const result =
    (await catchUp(box, progress, earlier, signal)) ?? (await play(box, pool, signal, session, terminal));
  // After a run that was cut short nobody knows the session's state, so it stays marked as in use.
  if (result.reason === 'restart') sessions.clear();
  if (result.reason === 'exit') {
    progress.done.push({ pool, script: pool.script });
    progress.interrupt = undefined;
  }
  return { result, session };
}

/** Leaves a prompt on the example's files, until the next run or Reset. */
async function offerPrompt(
  pool: Pool,
  session: Session,
  terminal: EmbeddedTerminal,
  signal: AbortSignal,
): Promise<void> {
  await terminal.settle();
  if (signal.aborted) return;
  const { lang } = playableOf(pool);
  const prompt = session.openPrompt({
    lang,
    terminal: terminal.size,
    onOutput: (chunk) => terminal.write(chunk),
  });
  terminal.task = prompt;
  signal.addEventListener('abort', () => prompt.stop());
  await prompt.finished;
}

export async function runPool(pool: Pool, signal: AbortSignal, loaders: Loaders): Promise<TaskResult> {
  const [box, terminals] = await Promise.all([
    pageSandbox(),
    pool.hasAttribute('terminal') ? loaders.terminal() : undefined,
  ]);
  if (signal.aborted) {
    pool.finished(signal, STOPPED);
    return STOPPED;
  }
  const terminal = terminals?.openTerminal(pool.view);
  const name = pool.getAttribute('session');
  if (name !== null) {
    const { result, session } = await playInSession(box, pool, name, signal, terminal);
    pool.finished(signal, result);
    if (terminal) void offerPrompt(pool, session, terminal, signal);
    return result;
  }
  // The prompt needs the example's files to last, which takes a session.
  const session = terminal && box.openSession({ isolated: true });
  const result = await play(box, pool, signal, session, terminal);
  pool.finished(signal, result);
  if (session) void offerPrompt(pool, session, terminal, signal).finally(() => session.close());
  return result;
}
