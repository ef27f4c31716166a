// A lesson while it is open: its sandbox, and the checking of its tasks.
import { judgeTask, type Lesson, type LessonTask, type Situation, type Verdict } from 'tidepool-sh/lessons';
import { attempt } from '../../shared/ui/notices.ts';
import { Store } from '../../shared/ui/store.ts';
import { HOME } from '../../shared/workbench/model/paths.ts';
import type { Workbench } from '../../shared/workbench/model/workbench.ts';
import type { ProgressBook } from './progress-book.ts';
import { doneTasks, type TaskProgress } from './progress-format.ts';
import { startingFiles } from './starting-files.ts';
import { Typist } from './typist.ts';

export interface OpenedLesson {
  readonly id: string;
  readonly lesson: Lesson;
  /** Of a teacher's lesson: the fragment that opens it. */
  readonly link?: string;
}

/** How long a check may go on once a later one of its task has started. */
const OVERTAKEN_MS = 1000;

export class Sitting implements OpenedLesson {
  readonly id: string;
  readonly lesson: Lesson;
  readonly link: string | undefined;
  readonly bench: Workbench;
  readonly progress: ProgressBook;
  readonly typist: Typist;
  /** Of the tasks whose check the learner has asked for, and that have not passed since. */
  readonly feedback = new Store<ReadonlyMap<LessonTask, Verdict | 'checking'>>(new Map());
  /** Goes up each time the lesson is started over. */
  readonly round = new Store(0);
  private readonly checks = new Map<LessonTask, AbortController>();
  /** What the learner's latest command or run printed. */
  private output = '';

  constructor({ id, lesson, link }: OpenedLesson, bench: Workbench, progress: ProgressBook) {
    this.id = id;
    this.lesson = lesson;
    this.link = link;
    this.bench = bench;
    this.progress = progress;
    this.typist = new Typist(bench, ({ output }) => this.tried(output));
    const { runner } = bench;
    runner.state.watch(() => runner.state.value.phase === 'ended' && this.tried(runner.output.text.value));
    this.record([]);
    this.openFiles();
  }

  /** The check that the learner asks for, which always answers. */
  async check(task: LessonTask): Promise<void> {
    this.show(task, 'checking');
    await this.judge(task);
  }

  note({ id }: LessonTask, facts: Partial<TaskProgress>): void {
    this.record([{ id, hints: 0, sawSolution: false, ...facts }]);
  }

  async startOver(): Promise<void> {
    const files = await attempt('Starting over', () => startingFiles(this.lesson));
    if (!files) return;
    this.stopChecks();
    await this.bench.reset('Start over', (box) => box.restore(files));
    this.output = '';
    this.feedback.set(new Map());
    this.progress.change((all) => all.map((kept) => (kept.id === this.id ? { ...kept, tasks: [] } : kept)));
    this.round.set(this.round.value + 1);
    this.openFiles();
  }

  async close(): Promise<void> {
    this.stopChecks();
    await this.bench.desk.saveAll();
  }

  /** A check may count on the task before it, so a task is checked unasked only if it is next, or was asked about. */
  private tried(output: string): void {
    this.output = output;
    const done = doneTasks(this.progress.lessons.value, this.id);
    this.lesson.tasks.forEach((task, index, tasks) => {
      const isDue = index === 0 || done.has(tasks[index - 1].id) || this.feedback.value.has(task);
      if (isDue && !done.has(task.id)) void this.judge(task, { unasked: true });
    });
  }

  private async judge(task: LessonTask, { unasked = false } = {}): Promise<void> {
    const { engine, desk, terminals } = this.bench;
    const stopping = new AbortController();
    const { folder } = this.typist.trailOf(terminals.active.value);
    const situation: Situation = { folder, output: this.output, signal: stopping.signal };
    // The next command may come before this check ends, and must not cancel a pass. But checks must not pile up.
    const earlier = this.checks.get(task);
    setTimeout(() => earlier?.abort(), OVERTAKEN_MS);
    this.checks.set(task, stopping);
    let verdict: Verdict;
    try {
      await desk.saveAll();
      verdict = await judgeTask(await engine.get(), task, situation);
    } catch {
      verdict = { outcome: 'stopped', message: 'The sandbox is not running.' }; // It has said why.
    }
    if (stopping.signal.aborted || !this.checks.has(task)) return;
    const isLatest = this.checks.get(task) === stopping;
    if (verdict.outcome === 'passed') {
      this.checks.delete(task);
      this.note(task, { doneAt: Date.now() });
      this.show(task, undefined);
    } else if (isLatest && (!unasked || this.feedback.value.has(task))) {
      this.show(task, verdict);
    }
  }

  private stopChecks(): void {
    for (const check of this.checks.values()) check.abort();
    this.checks.clear();
  }

  private show(task: LessonTask, feedback: Verdict | 'checking' | undefined): void {
    const all = new Map(this.feedback.value);
    if (feedback) all.set(task, feedback);
    else all.delete(task);
    this.feedback.set(all);
  }

  private record(tasks: readonly TaskProgress[]): void {
    this.progress.add([{ id: this.id, title: this.lesson.title, link: this.link, tasks }]);
  }

  /** The workbench starts on its Script tab, which a lesson does not show. */
  private openFiles(): void {
    const { desk } = this.bench;
    const wanted = this.lesson.files.filter(({ open }) => open).map(({ path }) => `${HOME}/${path}`);
    if (desk.files.value.length === 0) for (const path of wanted) desk.reopen({ path });
    desk.active.set(desk.files.value.at(0) ?? desk.script);
  }
}
