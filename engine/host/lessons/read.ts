// From a file to a Lesson, or to what is wrong with it, line by line.
import { decodeDocument } from '../../text/encodings.ts';
import type { LanguageName } from '../api.ts';
import { type Problem, readExamples, textOf } from '../examples/read.ts';
import { describeFence, FenceError, type FenceInfo, scriptOf } from './fences.ts';
import { readHeader } from './header.ts';
import type { Lesson, LessonExample, LessonFile, LessonNode, LessonScript, LessonTask } from './lesson.ts';
import {
  type MarkdownElement,
  type MarkdownFence,
  type MarkdownNode,
  parseMarkdown,
  plainText,
} from './markdown.ts';
import { TaskDraft } from './task-draft.ts';

export interface LessonReading {
  /** Undefined exactly when there are problems. */
  readonly lesson: Lesson | undefined;
  /** In the order of their lines. */
  readonly problems: readonly Problem[];
}

/** A page draws the whole of a lesson at once. */
export const MAX_LESSON_BYTES = 1024 * 1024;

const TASK_HEADING = /^task(?:\s+\d+)?\s*:/i;
const HINT = /^hint\s*:\s*/i;
/** A NUL, or what decoding makes of a byte that is not UTF-8. */
const NOT_TEXT = /[\0\p{Surrogate}]/u;

function asElement(node: MarkdownNode | undefined): MarkdownElement | undefined {
  return typeof node === 'object' && node.kind === 'element' ? node : undefined;
}

/** The content of a quote that starts with `Hint:`, plain or bold, less that word. */
function hintOf(quote: MarkdownElement | undefined): MarkdownNode[] | undefined {
  const paragraph = quote?.tag === 'blockquote' ? asElement(quote.children[0]) : undefined;
  if (!quote || !paragraph) return undefined;
  // The colon may stand outside the bold word.
  const labelParts = /^hint$/i.test(plainText(paragraph.children[0] ?? '')) ? 2 : 1;
  const label = paragraph.children.slice(0, labelParts).map(plainText).join('');
  if (!HINT.test(label)) return undefined;
  const children = [label.replace(HINT, ''), ...paragraph.children.slice(labelParts)];
  return [{ ...paragraph, children }, ...quote.children.slice(1)];
}

class Reader {
  readonly problems: Problem[] = [];
  readonly body: LessonNode[] = [];
  readonly files = new Map<string, LessonFile>();
  readonly setup: LessonScript[] = [];
  readonly tasks = new Map<string, LessonTask>();
  readonly examples: LessonExample[] = [];
  private readonly lang: LanguageName;
  /** `output` and `input` fences that the fence before them has taken. */
  private readonly taken = new Set<MarkdownFence>();
  private task: TaskDraft | undefined;
  private problemsBeforeTask = 0;

  constructor(lang: LanguageName) {
    this.lang = lang;
  }

  /** A task reaches from its heading to the next heading. */
  readBody(nodes: readonly MarkdownNode[]): void {
    nodes.forEach((node, index) => {
      const element = asElement(node);
      if (element && /^h\d$/.test(element.tag)) {
        this.endTask();
        if (TASK_HEADING.test(plainText(element))) return this.startTask(element);
      }
      const hint = hintOf(element);
      if (hint && this.task) this.task.hints.push(this.convertAll(hint));
      else
        for (const part of this.convert(node, nodes[index + 1]))
          (this.task?.children ?? this.body).push(part);
    });
    this.endTask();
  }

  private startTask(heading: MarkdownElement): void {
    this.task = new TaskDraft(plainText(heading).replace(TASK_HEADING, '').trim(), heading.line);
    this.problemsBeforeTask = this.problems.length;
  }

  private endTask(): void {
    const task = this.task?.finish();
    this.task = undefined;
    // After a faulty fence, that the task lacks one is no news.
    if (!task || this.problems.length > this.problemsBeforeTask) return;
    if ('message' in task) return void this.problems.push(task);
    const twin = this.tasks.get(task.id);
    if (twin)
      this.problems.push({ line: task.line, message: `the task on line ${twin.line} has this title too` });
    this.tasks.set(task.id, task);
    this.body.push(task);
  }

  private convertAll(nodes: readonly MarkdownNode[]): LessonNode[] {
    return nodes.flatMap((node, index) => this.convert(node, nodes[index + 1]));
  }

  private convert(node: MarkdownNode, next: MarkdownNode | undefined): LessonNode[] {
    if (typeof node === 'string') return [node];
    if (node.kind === 'element') {
      const { tag, href, start, children } = node;
      return [
        { kind: 'element', tag: tag === 'h1' ? 'h2' : tag, href, start, children: this.convertAll(children) },
      ];
    }
    try {
      const neighbour = typeof next === 'object' && next.kind === 'fence' ? next : undefined;
      const shown = this.readFence(node, describeFence(node), neighbour);
      return shown ? [shown] : [];
    } catch (error) {
      if (!(error instanceof FenceError)) throw error;
      this.problems.push({ line: node.line, message: error.message });
      return [];
    }
  }

  /** Gives what the page shows in its place. */
  private readFence(
    fence: MarkdownFence,
    info: FenceInfo,
    next: MarkdownFence | undefined,
  ): LessonNode | undefined {
    const listing = { kind: 'listing', lang: info.lang, text: textOf(fence), path: info.path } as const;
    switch (info.role) {
      case 'listing':
      case 'output':
        return this.taken.has(fence) ? undefined : listing;
      case 'input':
        if (this.taken.has(fence)) return undefined;
        throw new FenceError('an input fence must come straight after an answer that is typed');
      case 'file':
        this.addFile(fence, info);
        return info.options.includes('hidden') ? undefined : listing;
      case 'run':
        return this.addExample(fence, info, next);
      case 'setup':
        return void this.setup.push(scriptOf(fence, info));
      case 'check':
        return void this.openTask(info).addCheck(fence, info);
      default: {
        const input = !info.path && next?.info === 'input' ? next : undefined;
        if (input) this.taken.add(input);
        if (!info.path) this.refuseUntypable(fence, info);
        return void this.openTask(info).addAnswer(fence, info, input);
      }
    }
  }

  private openTask({ role }: FenceInfo): TaskDraft {
    if (this.task) return this.task;
    throw new FenceError(
      `this "${role}" is in no task; a task reaches from "## Task: Title" to the next heading`,
    );
  }

  private refuseUntypable(fence: MarkdownFence, { lang, language, role }: FenceInfo): void {
    if (lang !== this.lang || (language === 'console' && role !== 'run')) {
      throw new FenceError(
        `this is typed at the lesson's prompt, so it must be in ${this.lang}, not "${language}"`,
      );
    }
    if (textOf(fence).trim() === '') throw new FenceError('this fence is empty');
  }

  private addFile(fence: MarkdownFence, { path = '', options }: FenceInfo): void {
    const twin = this.files.get(path);
    if (twin) throw new FenceError(`${path} is given already, on line ${twin.line}`);
    this.files.set(path, { line: fence.line, path, text: textOf(fence), open: options.includes('open') });
  }

  private addExample(fence: MarkdownFence, info: FenceInfo, next: MarkdownFence | undefined): LessonExample {
    this.refuseUntypable(fence, info);
    const { examples, problems } = readExamples(next?.info === 'output' ? [fence, next] : [fence]);
    if (problems.length > 0) throw new FenceError(problems[0].message);
    const { source, transcript, status, output } = examples[0];
    if (output) this.taken.add(output);
    const example = { kind: 'example', fence, source, transcript, status, output } as const;
    this.examples.push(example);
    return example;
  }
}

const TOO_LARGE = {
  line: 1,
  message: `this lesson is too large (limit MAX_LESSON_BYTES: ${MAX_LESSON_BYTES}); let a setup make its big files`,
};

const refusal = (...problems: Problem[]): LessonReading => ({ lesson: undefined, problems });

/** Takes a file as it was saved: UTF-8 or UTF-16, with or without a byte-order mark, with any line ends. */
export function readLesson(content: string | Uint8Array): LessonReading {
  // As UTF-16 with CRLF, a lesson can take four times its size.
  if (content.length > 4 * MAX_LESSON_BYTES + 2) return refusal(TOO_LARGE);
  const text = typeof content === 'string' ? content.replace(/^\ufeff/, '') : decodeDocument(content, true);
  const lines = text.split(/\r\n?|\n/);
  const source = lines.join('\n');
  if (new TextEncoder().encode(source).length > MAX_LESSON_BYTES) return refusal(TOO_LARGE);
  const unreadable = lines.findIndex((line) => NOT_TEXT.test(line));
  if (unreadable >= 0) {
    return refusal({
      line: unreadable + 1,
      message: 'this is not UTF-8 or UTF-16 text; save the lesson as UTF-8',
    });
  }
  const header = readHeader(lines);
  if ('message' in header) return refusal(header);

  const { lang, height } = header;
  const [first, ...rest] = parseMarkdown('\n'.repeat(height) + lines.slice(height).join('\n'));
  const title = asElement(first)?.tag === 'h1' ? plainText(first).trim() : '';
  if (title === '') {
    const line = typeof first === 'object' ? first.line : height;
    return refusal({ line, message: 'the text of a lesson starts with its title, as in "# Moving about"' });
  }

  const reader = new Reader(lang);
  reader.readBody(rest);
  const { problems, body, files, setup, tasks, examples } = reader;
  if (problems.length > 0)
    return { lesson: undefined, problems: problems.sort((left, right) => left.line - right.line) };
  return {
    lesson: {
      source,
      title,
      lang,
      body,
      files: [...files.values()],
      setup,
      tasks: [...tasks.values()],
      examples,
    },
    problems,
  };
}
