import { useEffect, useRef, useState, type ReactElement } from 'react';
import { formatCount } from '../../shared/format.ts';
import { Button } from '../../shared/ui/Button.tsx';
import { Confirm } from '../../shared/ui/Confirm.tsx';
import { useStore } from '../../shared/ui/hooks.ts';
import { Menu } from '../../shared/ui/Menu.tsx';
import { useThemeItems } from '../../shared/ui/use-theme-items.ts';
import { useSchool } from '../frame/context.ts';
import { Notices } from '../frame/Notices.tsx';
import { Ticks } from '../frame/Ticks.tsx';
import { COURSES, type Course } from '../model/courses.ts';
import { doneTasks, type LessonProgress } from '../model/progress-format.ts';
import { exportProgress, importProgress } from '../model/transfer.ts';
import './catalogue.css';

export function Catalogue(): ReactElement {
  const school = useSchool();
  useEffect(() => void (document.title = 'Lessons · Tidepool'), []);

  return (
    <div className="frame catalogue">
      <header className="toolbar">
        <a className="brand" href="./">
          <img src="icon.svg" alt="" width="24" height="24" />
          Tidepool
        </a>
        <span className="spacer" />
        <nav aria-label="Explore">
          <a className="button quiet" href="./">
            Playground
          </a>
          <a className="button quiet" href="docs/">
            Docs
          </a>
        </nav>
        <Menu label="More" groups={[useThemeItems()]} />
      </header>
      <main>
        <Notices />
        <div className="shelves">
          <div>
            <h1>Lessons</h1>
            <p className="lead">
              Learn the shell by using one. It runs in this page, so there is nothing to install and nothing
              to break.
            </p>
            <OpenedLessons />
            <div className="courses">
              {COURSES.map((course) => (
                <CourseCard key={course.title} course={course} />
              ))}
            </div>
            <div className="asides">
              <section aria-label="Your progress">
                <h2>Your progress</h2>
                <p>
                  It stays in this browser. Export it, with your files, to go on elsewhere or to hand it in.
                </p>
                <Button onClick={() => void exportProgress(school)}>Export progress</Button>
                <FileButton label="Import progress" onPick={(file) => void importProgress(school, file)} />
              </section>
              <section aria-label="For teachers">
                <h2>For teachers</h2>
                <p>
                  A lesson is one Markdown file. Open yours here, and share it as a link, with no account.
                </p>
                <FileButton label="Open a lesson file" onPick={(file) => void school.openFile(file)} />
                <a className="button quiet" href="docs/teaching.html">
                  How to write one
                </a>
              </section>
            </div>
          </div>
        </div>
      </main>
    </div>
  );
}

function CourseCard({ course: { title, summary, lessons } }: { course: Course }): ReactElement {
  const progress = useStore(useSchool().progress.lessons);
  const rows = lessons.map(({ id, lesson }) => {
    const done = doneTasks(progress, id);
    return { id, title: lesson.title, ticks: lesson.tasks.map((task) => done.has(task.id)) };
  });
  const next = rows.find(({ ticks }) => ticks.includes(false));
  const verb = rows.some(({ ticks }) => ticks.includes(true)) ? 'Continue' : 'Start';

  return (
    <section className="course" aria-label={title}>
      <div className="course-head">
        <h2>{title}</h2>
        {next ? (
          <a className="button primary" href={`#${next.id}`} aria-label={`${verb} ${title}`}>
            {verb}
          </a>
        ) : (
          <strong>Finished</strong>
        )}
        <p>{summary}</p>
      </div>
      <ol>
        {rows.map((row, index) => (
          <li key={row.id}>
            <a href={`#${row.id}`}>
              <span className="number">{index + 1}</span> <span className="name">{row.title}</span>
              <Ticks ticks={row.ticks} />
            </a>
          </li>
        ))}
      </ol>
    </section>
  );
}

function OpenedLessons(): ReactElement | null {
  const school = useSchool();
  const opened = useStore(school.progress.lessons).filter(({ link }) => link);
  const [leaving, setLeaving] = useState<LessonProgress>();
  if (opened.length === 0) return null;

  return (
    <section className="course opened" aria-label="From files and links">
      <div className="course-head">
        <h2>From files and links</h2>
      </div>
      <ul>
        {opened.map((lesson) => (
          <li key={lesson.id}>
            <a href={`#${lesson.link}`}>
              <span className="name">{lesson.title}</span>{' '}
              <small>{formatCount(doneTasks(opened, lesson.id).size, 'task')} done</small>
            </a>
            <Button icon="close" label={`Remove ${lesson.title}`} onClick={() => setLeaving(lesson)} />
          </li>
        ))}
      </ul>
      {leaving && (
        <Confirm
          title="Remove this lesson?"
          verb="Remove"
          onConfirm={() => void school.forget(leaving.id)}
          onClose={() => setLeaving(undefined)}
        >
          “{leaving.title}” leaves this browser, with your progress and your files in it.
        </Confirm>
      )}
    </section>
  );
}

function FileButton({ label, onPick }: { label: string; onPick: (file: File) => void }): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button onClick={() => picker.current?.click()}>{label}</Button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          target.value = ''; // So that the same file can be picked again.
          if (file) onPick(file);
        }}
      />
    </>
  );
}
