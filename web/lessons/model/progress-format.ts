// Progress as it is stored and exported. Every later release must read this, so add fields, and never change one.

export interface TaskProgress {
  readonly id: string;
  /** In milliseconds since the epoch. */
  readonly doneAt?: number;
  /** How many hints were opened. */
  readonly hints: number;
  readonly sawSolution: boolean;
}

export interface LessonProgress {
  readonly id: string;
  /** For a person who reads an export, and for listing a teacher's lesson. */
  readonly title: string;
  /** Of a teacher's lesson: the fragment that opens it. */
  readonly link?: string;
  readonly tasks: readonly TaskProgress[];
  /** Only in an export: the learner's files, as the fragment of a share link. */
  readonly work?: string;
}

export type Progress = readonly LessonProgress[];

const FORMAT = 'tidepool-progress';
const VERSION = 1;

export function writeProgress(lessons: Progress, indent = 0): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, lessons }, undefined, indent)}\n`;
}

/** Throws an Error whose message is meant for the user. */
export function readProgress(text: string): Progress {
  const { format, version, lessons } = fieldsOf(parseJson(text));
  if (format !== FORMAT) throw new Error('it is not a file of Tidepool’s lesson progress');
  if (typeof version === 'number' && version > VERSION) throw new Error('it was made by a newer Tidepool');
  if (version !== VERSION || !Array.isArray(lessons)) throw new Error('it is damaged');
  return lessons.map((lesson, index) => {
    if (!isLesson(lesson)) throw new Error(`entry ${index + 1} of its lessons is damaged`);
    return lesson;
  });
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Error('it is not JSON, or was cut off');
  }
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

const isOptional = (value: unknown, type: string): boolean => value === undefined || typeof value === type;

function isLesson(value: unknown): value is LessonProgress {
  const { id, title, link, tasks, work } = fieldsOf(value);
  const hasTexts = typeof id === 'string' && typeof title === 'string';
  const hasTasks = Array.isArray(tasks) && tasks.every(isTask);
  return hasTexts && hasTasks && isOptional(link, 'string') && isOptional(work, 'string');
}

function isTask(value: unknown): value is TaskProgress {
  const { id, doneAt, hints, sawSolution } = fieldsOf(value);
  const hasHints = Number.isInteger(hints) && Number(hints) >= 0;
  return (
    typeof id === 'string' && isOptional(doneAt, 'number') && hasHints && typeof sawSolution === 'boolean'
  );
}

function union<T extends { readonly id: string }>(items: readonly T[], merge: (old: T, added: T) => T): T[] {
  const byId = new Map<string, T>();
  for (const item of items) {
    const old = byId.get(item.id);
    byId.set(item.id, old ? merge(old, item) : item);
  }
  return [...byId.values()];
}

function mergeTasks(old: TaskProgress, added: TaskProgress): TaskProgress {
  return {
    id: old.id,
    doneAt: old.doneAt ?? added.doneAt,
    hints: Math.max(old.hints, added.hints),
    sawSolution: old.sawSolution || added.sawSolution,
  };
}

/** Whatever is done in either stays done. */
export function mergeProgress(left: Progress, right: Progress): Progress {
  return union([...left, ...right], (old, added) => ({
    ...added,
    ...old,
    tasks: union([...old.tasks, ...added.tasks], mergeTasks),
  }));
}

export function doneTasks(progress: Progress, lessonId: string): Set<string> {
  const tasks = progress.find(({ id }) => id === lessonId)?.tasks ?? [];
  return new Set(tasks.filter(({ doneAt }) => doneAt !== undefined).map(({ id }) => id));
}
