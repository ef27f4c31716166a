// A lesson as data. Its text is a tree of the few elements named here, so it has no way to hold markup.
import type { LanguageName } from '../api.ts';
import type { Example } from '../examples/read.ts';

const BLOCKS = ['p', 'h2', 'h3', 'h4', 'h5', 'h6', 'blockquote', 'ul', 'ol', 'li', 'hr'] as const;
const TABLES = ['table', 'thead', 'tbody', 'tr', 'th', 'td'] as const;
const SPANS = ['em', 'strong', 's', 'code', 'a', 'br'] as const;

export const TAGS = [...BLOCKS, ...TABLES, ...SPANS];

export type LessonTag = (typeof TAGS)[number];

export interface LessonElement {
  readonly kind: 'element';
  readonly tag: LessonTag;
  /** Of a link: always http or https. */
  readonly href?: string;
  /** Of a numbered list. */
  readonly start?: number;
  readonly children: readonly LessonNode[];
}

/** Code that is only shown. */
export interface LessonListing {
  readonly kind: 'listing';
  readonly lang: LanguageName | undefined;
  readonly text: string;
  /** Set where it is one of the starting files. */
  readonly path?: string;
}

export interface LessonExample extends Pick<
  Example,
  'fence' | 'source' | 'transcript' | 'status' | 'output'
> {
  readonly kind: 'example';
}

export interface LessonScript {
  /** Where its fence opens, counted from 1. */
  readonly line: number;
  readonly lang: LanguageName;
  readonly source: string;
  readonly timeoutMs: number;
}

export interface AnswerStep {
  readonly text: string;
  /** The file that the text is saved as. Without one, the text is typed at the prompt. */
  readonly path?: string;
  /** Typed to the program that the text starts. */
  readonly input?: string;
}

export interface Answer {
  readonly line: number;
  readonly steps: readonly AnswerStep[];
  /** Whether its steps come after those of the solution. */
  readonly fromSolution: boolean;
  /** For a wrong answer: words that the check's message must hold. */
  readonly says?: string;
}

export interface LessonTask {
  readonly kind: 'task';
  /** Made from its title. Progress is saved under it. */
  readonly id: string;
  readonly title: string;
  readonly line: number;
  readonly children: readonly LessonNode[];
  readonly hints: readonly (readonly LessonNode[])[];
  readonly check: LessonScript;
  readonly solution: Answer;
  /** Other answers that must pass, and answers that must not. Learners see neither. */
  readonly accepted: readonly Answer[];
  readonly rejected: readonly Answer[];
}

export type LessonNode = string | LessonElement | LessonListing | LessonExample | LessonTask;

export interface LessonFile {
  readonly line: number;
  /** Relative to home. */
  readonly path: string;
  readonly text: string;
  /** Whether it starts open in the editor. */
  readonly open: boolean;
}

export interface Lesson {
  /** The Markdown, with `\n` for its line ends and no byte-order mark. */
  readonly source: string;
  readonly title: string;
  /** The language of its prompt. */
  readonly lang: LanguageName;
  readonly body: readonly LessonNode[];
  readonly files: readonly LessonFile[];
  readonly setup: readonly LessonScript[];
  /** In order. Each is also somewhere in `body`. */
  readonly tasks: readonly LessonTask[];
  readonly examples: readonly LessonExample[];
}
