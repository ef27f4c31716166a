// `tidepool-sh/lessons`: reads a lesson, sets up its files and judges its tasks, the same way for the lessons
// page and for `tidepool check`. docs/teaching.md describes the format.
export { judgeTask, type Situation, type Verdict } from './judge.ts';
export type {
  Answer,
  AnswerStep,
  Lesson,
  LessonElement,
  LessonExample,
  LessonFile,
  LessonListing,
  LessonNode,
  LessonScript,
  LessonTag,
  LessonTask,
} from './lesson.ts';
export { prepareLesson } from './prepare.ts';
export { type LessonReading, MAX_LESSON_BYTES, readLesson } from './read.ts';
export { PromptTrail } from './trail.ts';
export { commandToGoHome, keysFor } from './typing.ts';
