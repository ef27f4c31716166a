// A task while its part of the lesson is being read.
import { type Problem, settingOf, textOf } from '../examples/read.ts';
import { FenceError, type FenceInfo, scriptOf } from './fences.ts';
import type { Answer, AnswerStep, LessonNode, LessonScript, LessonTask } from './lesson.ts';
import type { MarkdownFence } from './markdown.ts';

interface AnswerDraft extends Answer {
  readonly steps: AnswerStep[];
}

export class TaskDraft {
  readonly id: string;
  readonly children: LessonNode[] = [];
  readonly hints: LessonNode[][] = [];
  private readonly title: string;
  private readonly line: number;
  private check: LessonScript | undefined;
  private solution: AnswerDraft | undefined;
  private readonly others = { accept: [] as Answer[], reject: [] as Answer[] };

  constructor(title: string, line: number) {
    this.title = title;
    this.line = line;
    this.id = (title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join('-');
  }

  addCheck(fence: MarkdownFence, info: FenceInfo): void {
    if (this.check) throw new FenceError(`this task has a check already, on line ${this.check.line}`);
    this.check = scriptOf(fence, info);
  }

  /** A solution may take several fences. Each other answer is one. */
  addAnswer(
    fence: MarkdownFence,
    { role, path, options }: FenceInfo,
    input: MarkdownFence | undefined,
  ): void {
    const from = settingOf(options, 'from');
    if (from !== undefined && from !== 'solution') throw new FenceError('the only "from" is from=solution');
    const says = settingOf(options, 'says');
    const answer: AnswerDraft = { line: fence.line, steps: [], fromSolution: from !== undefined, says };
    const step = { text: textOf(fence), path, input: input && textOf(input) };
    if (role === 'accept' || role === 'reject') this.others[role].push({ ...answer, steps: [step] });
    else (this.solution ??= answer).steps.push(step);
  }

  finish(): LessonTask | Problem {
    const { id, title, line, children, hints, check, solution, others } = this;
    if (id === '') return { line, message: 'this task needs a title, as in "## Task: Make a folder"' };
    if (!check || !solution) {
      const lacking = check ? 'solution' : 'check';
      return {
        line,
        message: `this task has no ${lacking}; add a fence such as \`\`\`sh ${lacking} before the next heading`,
      };
    }
    return {
      kind: 'task',
      id,
      title,
      line,
      children,
      hints,
      check,
      solution,
      accepted: others.accept,
      rejected: others.reject,
    };
  }
}
