// The courses that come with the site: a folder of courses/ each, with a lesson in each numbered file.
import { readLesson, type Lesson } from 'tidepool-sh/lessons';

export interface CourseLesson {
  /** Its address after `#`, and what its progress is saved under. It has no number, so lessons can change places. */
  readonly id: string;
  readonly lesson: Lesson;
}

export interface Course {
  readonly title: string;
  readonly summary: string;
  readonly lessons: readonly CourseLesson[];
}

const FILES = import.meta.glob<string>('../../../courses/*/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});

function lessonsIn(folder: string): CourseLesson[] {
  const paths = Object.keys(FILES).filter((path) => path.includes(`/courses/${folder}/`));
  return paths.sort().map((path) => {
    const { lesson, problems } = readLesson(FILES[path]);
    if (!lesson) throw new Error(`${path}:${problems[0].line}: ${problems[0].message}`);
    return { id: path.replace(/.*\/\d+-(.*)\.md$/, `${folder}/$1`), lesson };
  });
}

export const COURSES: readonly Course[] = [
  {
    title: 'The shell',
    summary:
      'Start here if you have never used a terminal. From your first command to solving a mystery with pipes, patterns and scripts.',
    lessons: lessonsIn('shell'),
  },
  {
    title: 'Egg',
    summary: 'A shell in which commands are values. From one-liners to a typed, tested command-line tool.',
    lessons: lessonsIn('egg'),
  },
  {
    title: 'Build your own shell',
    summary: 'See how a shell works by writing one in Egg, and then move into it.',
    lessons: lessonsIn('own-shell'),
  },
];

export interface Place {
  readonly course: Course;
  readonly index: number;
}

export function placeOf(id: string): Place | undefined {
  return COURSES.map((course) => ({
    course,
    index: course.lessons.findIndex((listed) => listed.id === id),
  })).find(({ index }) => index >= 0);
}
