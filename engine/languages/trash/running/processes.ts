// Pipelines, jobs and process substitutions. Each part of one is a closure that runs in a forked process.
import { Errno } from '../../../fs/errno.ts';
import { Job } from '../../../kernel/jobs.ts';
import { FOR_READING } from '../../../kernel/open.ts';
import { PipeEnd } from '../../../kernel/pipe.ts';
import type { Process } from '../../../kernel/process.ts';
import { SIGPIPE } from '../../../kernel/signals.ts';
import { PREEMPT, type Syscall } from '../../../kernel/wait.ts';
import { Interrupt, ioError, renderError, ScriptError } from '../../../runtime/errors.ts';
import { Fiber } from '../../../runtime/fiber.ts';
import { call, type Closure, type Task } from '../../../runtime/functions.ts';
import { runAsProcess } from '../../../runtime/lifetime.ts';
import { runPipeline, type Stage, startPipeline } from '../../../runtime/pipeline.ts';
import type { Value } from '../../../runtime/values.ts';
import { finishCapture } from './diversions.ts';
import { placeOf, Shell, shellOf } from './shell.ts';

/** Above the descriptors that programs open for themselves. */
const FIRST_SUBSTITUTION_FD = 60;

/** What the stages of one pipeline hand back. */
interface Results {
  /** While the script waits for them, an error is its own. Otherwise the stage reports it. */
  isAwaited: boolean;
  error?: ScriptError;
  /** The last stage's. */
  value?: Value;
}

/** `texts` is what `ps` and `jobs` show. */
function stagesOf(
  parent: Fiber,
  texts: readonly string[],
  closures: readonly Value[],
  results: Results,
): Stage[] {
  return closures.map((closure, index) => {
    function body(child: Process): Syscall<number> {
      const shell = new Shell(shellOf(parent).script, child, shellOf(parent));
      function* life(): Task<number> {
        const value = yield* call(closure, []);
        if (index === closures.length - 1) results.value = value;
        return shell.status;
      }
      return runAsProcess(new Fiber(child, shell, parent.debug), life(), function* (thrown) {
        if (!(thrown instanceof ScriptError)) return;
        if (results.isAwaited) results.error ??= thrown;
        else yield* child.write(2, renderError(thrown, (closure as Closure).code.unit.source));
      });
    }
    return { argv: [texts[index]], body };
  });
}

/**
 * `echo` is a process of its own here, so its death would not end `loop { echo y } | head`.
 * A second command that finds nobody reading therefore takes the shell with it.
 */
function noteBrokenPipe(fiber: Fiber): void {
  const output = fiber.process.descriptors.get(1);
  const isBroken = output instanceof PipeEnd && output.pipe.readers === 0;
  if (isBroken && ++shellOf(fiber).brokenPipes > 1) throw new Interrupt(SIGPIPE);
}

/** Gives the output if it is captured, and otherwise nil. */
export function* runInForeground(fiber: Fiber, stages: readonly Stage[], isCaptured: boolean): Task {
  const { process } = fiber;
  const shell = shellOf(fiber);
  const { script } = shell;
  const mayStop = script.isInteractive && process === script.process && shell.captures === 0;
  const options = {
    captureStdout: isCaptured,
    jobs: mayStop ? script.jobs : undefined,
    reportAs: placeOf(fiber),
  };
  const { ends, stdout } = yield* runPipeline(process, stages, options);
  const { status, signal } = ends[ends.length - 1];
  if (signal === SIGPIPE) noteBrokenPipe(fiber);
  shell.finish(status);
  return isCaptured ? finishCapture(fiber, stdout) : null;
}

export function* runStages(
  fiber: Fiber,
  texts: readonly string[],
  closures: readonly Value[],
  isCaptured: boolean,
): Task {
  const results: Results = { isAwaited: true };
  try {
    const output = yield* runInForeground(fiber, stagesOf(fiber, texts, closures, results), isCaptured);
    if (results.error) throw results.error;
    return output ?? results.value ?? null;
  } finally {
    results.isAwaited = false;
  }
}

/** Gives the job's process. Call `letJobStart` next. */
export function startJob(fiber: Fiber, texts: readonly string[], closures: readonly Value[]): Value {
  const { jobs, isInteractive, process } = shellOf(fiber).script;
  const [first, ...rest] = stagesOf(fiber, texts, closures, { isAwaited: false });
  const stages = [{ ...first, redirections: [{ fd: 0, path: '/dev/null', open: FOR_READING }] }, ...rest];
  const { processes, text } = startPipeline(fiber.process, stages, {
    ownGroup: isInteractive && fiber.process === process,
  });
  // Only a prompt gives notices. Elsewhere this just clears the ended jobs out of the table.
  if (!isInteractive) jobs.takeNotices();
  return jobs.started[jobs.add(new Job(text, processes)).id - 1];
}

/** Lets the new job evaluate its words before the script changes the variables that they read. */
export function* letJobStart(fiber: Fiber): Task {
  const shell = shellOf(fiber);
  const { jobs, isInteractive, process } = shell.script;
  const newest = jobs.started[jobs.started.length - 1];
  if (isInteractive && fiber.process === process)
    yield* process.write(2, `[${newest.job.id}] ${newest.pid}\n`);
  yield PREEMPT;
  return shell.finish(0);
}

/** Gives the path, which stays open until `closeSubstitutions`. */
export function* substitute(fiber: Fiber, direction: '<' | '>', text: string, closure: Value): Task {
  const { process } = fiber;
  const { reader, writer } = process.createPipe();
  const isRead = direction === '<';
  const stages = stagesOf(fiber, [text], [closure], { isAwaited: false });
  const [child] = startPipeline(process, stages, isRead ? { stdout: writer } : { stdin: reader }).processes;
  const fd = process.descriptors.add(isRead ? reader : writer, FIRST_SUBSTITUTION_FD);
  if (fd instanceof Errno) throw ioError(`${direction}(…)`, fd);
  shellOf(fiber).substitutions.push({ fd, reader: isRead ? undefined : child });
  yield PREEMPT;
  return `/dev/fd/${fd}`;
}

/** Closes all but the first `kept`. What was written to one has been dealt with by the time it returns. */
export function* closeSubstitutions(fiber: Fiber, [kept]: Value[]): Task {
  const closed = shellOf(fiber).substitutions.splice(Number(kept));
  for (const { fd } of closed) fiber.process.descriptors.close(fd);
  for (const { reader } of closed) if (reader) yield* fiber.process.wait(reader);
  return null;
}
