// Runs one example, the same way for a reader's page and for `tidepool check`.
import type { FileInit, LanguageName, Sandbox, Session, StartOptions, Task, TaskResult } from '../api.ts';
import { splitTranscript, type TranscriptCommand } from './transcript.ts';

export interface Playable {
  readonly lang: LanguageName;
  readonly source: string;
  readonly transcript: boolean;
  readonly files: readonly { readonly path: string; readonly text: string }[];
}

export interface PlayOptions extends Pick<
  StartOptions,
  'terminal' | 'onOutput' | 'onInputWanted' | 'timeoutMs' | 'signal'
> {
  /** Without one, it runs on a throw-away copy of the sandbox's files. */
  readonly session?: Session;
  /** Called with the script's task, or with each command of a transcript and its task. */
  readonly onTask?: (task: Task, command?: TranscriptCommand) => void;
}

/** How many of the page's files each session has. It is not given one twice, which would undo its changes. */
const filesGiven = new WeakMap<Session, number>();

function newFiles({ files }: Playable, session: Session | undefined): Record<string, FileInit> {
  const given = session ? (filesGiven.get(session) ?? 0) : 0;
  if (session) filesGiven.set(session, files.length);
  return Object.fromEntries(
    files
      .slice(given)
      .map(({ path, text }) => [path, { content: text, mode: text.startsWith('#!') ? 0o755 : 0o644 }]),
  );
}

async function playTranscript(
  box: Sandbox,
  session: Session,
  example: Playable,
  options: PlayOptions,
): Promise<TaskResult> {
  let result: TaskResult = { exitCode: 0, durationMs: 0, reason: 'exit' };
  for (const command of await splitTranscript(example.source, box.editor)) {
    const task = session.start(command.source, { ...options, lang: 'sh', files: newFiles(example, session) });
    options.onTask?.(task, command);
    const latest = await task.finished;
    result = { ...latest, durationMs: result.durationMs + latest.durationMs };
    if (result.reason !== 'exit') break;
  }
  return result;
}

/** A transcript's status is that of its last command. */
export async function playExample(
  box: Sandbox,
  example: Playable,
  options: PlayOptions,
): Promise<TaskResult> {
  const { session } = options;
  if (example.transcript) {
    if (session) return playTranscript(box, session, example, options);
    const ownSession = box.openSession({ isolated: true });
    return playTranscript(box, ownSession, example, options).finally(() => ownSession.close());
  }
  const all = { ...options, lang: example.lang, files: newFiles(example, session) };
  const task = session
    ? session.start(example.source, all)
    : box.start(example.source, { ...all, isolated: true });
  options.onTask?.(task);
  return task.finished;
}
