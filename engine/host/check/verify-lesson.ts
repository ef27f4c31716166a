// Goes through a lesson as learners would: once running every example on the way, and then for each task and each
// of its answers from a fresh start, doing only the earlier tasks.
import type { Sandbox, Snapshot } from '../api.ts';
import { splitTranscript } from '../examples/transcript.ts';
import { judgeTask } from '../lessons/judge.ts';
import type { Answer, Lesson, LessonExample, LessonTask } from '../lessons/lesson.ts';
import { prepareLesson } from '../lessons/prepare.ts';
import { commandToGoHome } from '../lessons/typing.ts';
import { HOME } from '../protocol.ts';
import { Learner, Stuck } from './learner.ts';
import { compareOutput, type Failure, indented, wrongStatus } from './verify.ts';

class LessonVerifier {
  readonly failures: Failure[] = [];
  private readonly box: Sandbox;
  private readonly lesson: Lesson;
  private readonly start: Snapshot;
  private readonly timeoutMs: number;
  /** What the learner is doing, to be named if that never ends. */
  private doing = { line: 1, name: 'the prompt' };

  constructor(box: Sandbox, lesson: Lesson, start: Snapshot, timeoutMs: number) {
    this.box = box;
    this.lesson = lesson;
    this.start = start;
    this.timeoutMs = timeoutMs;
  }

  async verify(): Promise<void> {
    const earlier: LessonTask[] = [];
    for (const task of this.lesson.tasks) {
      // The later tasks start from this one's solution, so nothing can be said about them.
      if (!(await this.verifyTask(task, earlier))) return;
      earlier.push(task);
    }
    if (this.lesson.examples.length > 0) await this.after([], (learner) => this.doEverything(learner));
  }

  /** Gives whether its solution works. */
  private async verifyTask(task: LessonTask, earlier: readonly LessonTask[]): Promise<boolean> {
    const solved = await this.after(earlier, async (learner) => {
      const { outcome, message } = await judgeTask(this.box, task, learner.trail);
      if (outcome === 'passed') this.report(task.check.line, 'the check passes before the task is done');
      else if (outcome !== 'failed') return this.report(task.check.line, 'the check does not end', message);
      return this.expectPass(learner, task, task.solution, 'the solution');
    });
    if (!solved) return false;
    for (const answer of task.accepted) {
      await this.after(earlier, (learner) => this.expectPass(learner, task, answer, 'this right answer'));
    }
    for (const answer of task.rejected)
      await this.after(earlier, (learner) => this.expectFailure(learner, task, answer));
    return true;
  }

  private async doEverything(learner: Learner): Promise<boolean> {
    // An example in a task's text comes before its answer.
    const lineOf = (part: LessonTask | LessonExample): number =>
      (part.kind === 'task' ? part.solution : part.fence).line;
    const parts = [...this.lesson.tasks, ...this.lesson.examples];
    for (const part of parts.sort((left, right) => lineOf(left) - lineOf(right))) {
      if (part.kind === 'example') {
        await this.runExample(learner, part);
        continue;
      }
      const { outcome } = await judgeTask(this.box, part, learner.trail);
      if (outcome === 'passed') this.report(part.check.line, 'the examples before this check make it pass');
      const name = 'once the examples have run, the solution';
      if (!(await this.expectPass(learner, part, part.solution, name))) return false;
    }
    return true;
  }

  private async runExample(learner: Learner, example: LessonExample): Promise<void> {
    this.doing = { line: example.fence.line, name: 'the example' };
    if (learner.trail.folder !== HOME) await learner.type(commandToGoHome(this.lesson.lang));
    const commands = example.transcript
      ? await splitTranscript(example.source, this.box.editor)
      : [undefined];
    for (const command of commands) {
      await learner.type(command?.source ?? example.source);
      const { output, status } = learner.trail;
      const differences = compareOutput(example, output, command);
      this.failures.push(...differences);
      if (command === commands.at(-1))
        this.failures.push(...wrongStatus(example, status, differences.length > 0 ? '' : output));
    }
  }

  private async expectPass(
    learner: Learner,
    task: LessonTask,
    answer: Answer,
    name: string,
  ): Promise<boolean> {
    await this.give(learner, task, answer, name);
    const { outcome, message } = await judgeTask(this.box, task, learner.trail);
    return outcome === 'passed' || this.report(answer.line, `${name} does not pass the check`, message);
  }

  private async expectFailure(learner: Learner, task: LessonTask, answer: Answer): Promise<boolean> {
    const { line, says = '' } = answer;
    await this.give(learner, task, answer, 'this wrong answer');
    const { outcome, message } = await judgeTask(this.box, task, learner.trail);
    if (outcome === 'passed') return this.report(line, 'this wrong answer passes the check');
    return message.includes(says) || this.report(line, `the check does not say "${says}"`, message);
  }

  private async give(learner: Learner, task: LessonTask, answer: Answer, name: string): Promise<void> {
    this.doing = { line: answer.line, name };
    await learner.answer([...(answer.fromSolution ? task.solution.steps : []), ...answer.steps]);
  }

  /** Starts afresh, solves `tasks`, and hands over to `use`. */
  private async after(
    tasks: readonly LessonTask[],
    use: (learner: Learner) => Promise<boolean>,
  ): Promise<boolean> {
    await this.box.restore(this.start);
    try {
      return await Learner.with(this.box, this.lesson.lang, this.timeoutMs, async (learner) => {
        for (const task of tasks) await this.give(learner, task, task.solution, 'the solution');
        return use(learner);
      });
    } catch (error) {
      if (!(error instanceof Stuck)) throw error;
      return this.report(this.doing.line, `${this.doing.name} ${error.message}`);
    }
  }

  private report(line: number, message: string, detail?: string): false {
    this.failures.push({ line, message, detail: detail && indented(detail.split('\n')) });
    return false;
  }
}

/** Leaves the sandbox's files as it found them. */
export async function verifyLesson(box: Sandbox, lesson: Lesson, timeoutMs: number): Promise<Failure[]> {
  const before = await box.snapshot();
  try {
    const problem = await prepareLesson(box, lesson);
    if (problem) return [problem];
    const verifier = new LessonVerifier(box, lesson, await box.snapshot(), timeoutMs);
    await verifier.verify();
    return verifier.failures;
  } finally {
    await box.restore(before);
  }
}
