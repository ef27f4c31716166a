// `tidepool check`: fails when an example no longer prints what its page says, or a lesson cannot be done.
import { readFile, writeFile } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { fromMarkdown } from 'mdast-util-from-markdown';
import type { Sandbox } from '../api.ts';
import { CliError, fileError, USAGE } from '../cli/usage.ts';
import { createSandbox } from '../client/sandbox.ts';
import { fencesOf } from '../examples/mdast.ts';
import { readExamples } from '../examples/read.ts';
import { claimsToBeLesson } from '../lessons/header.ts';
import { readLesson } from '../lessons/read.ts';
import { MarkdownFile } from './markdown-file.ts';
import { verifyLesson } from './verify-lesson.ts';
import { type Failure, verifyExamples } from './verify.ts';

const DEFAULT_TIMEOUT_SECONDS = '10';

interface Settings {
  readonly update: boolean;
  readonly timeoutMs: number;
}

interface Tally {
  examples: number;
  lessons: number;
  tasks: number;
  failed: number;
  updated: number;
}

const say = (text: string): void => void process.stdout.write(text);
const countLines = (failures: readonly Failure[]): number => new Set(failures.map(({ line }) => line)).size;

async function failuresOfLesson(
  box: Sandbox,
  text: string,
  { timeoutMs }: Settings,
  tally: Tally,
): Promise<Failure[]> {
  const { lesson, problems } = readLesson(text);
  tally.lessons++;
  tally.tasks += lesson?.tasks.length ?? 0;
  tally.examples += lesson?.examples.length ?? 0;
  return lesson ? verifyLesson(box, lesson, timeoutMs) : [...problems];
}

/** Undefined if the page has nothing to check. */
async function failuresOf(
  box: Sandbox,
  text: string,
  settings: Settings,
  tally: Tally,
): Promise<Failure[] | undefined> {
  if (claimsToBeLesson(text)) return failuresOfLesson(box, text, settings, tally);
  const fences = fencesOf(fromMarkdown(text));
  // A lesson that has lost its first lines must not pass as a page with no examples.
  if (fences.some(({ info }) => /^\w+ check$/.test(info)))
    return failuresOfLesson(box, text, settings, tally);
  const { examples, problems } = readExamples(fences);
  if (examples.length + problems.length === 0) return undefined;
  tally.examples += examples.length + problems.length;
  return [...problems, ...(await verifyExamples(box, examples, settings.timeoutMs))];
}

async function checkFile(
  box: Sandbox,
  path: string,
  file: MarkdownFile,
  settings: Settings,
  tally: Tally,
): Promise<void> {
  const failures = await failuresOf(box, file.text, settings, tally);
  if (!failures) return say(`${path}: no examples found\n`);
  failures.sort((left, right) => left.line - right.line);

  const mended = settings.update ? failures.filter(({ edit }) => edit) : [];
  if (mended.length > 0) {
    const bytes = file.edited(mended.flatMap(({ edit }) => edit ?? []));
    await writeFile(path, bytes).catch((error) => Promise.reject(fileError(path, error)));
  }
  for (const failure of failures) {
    const { line, message, detail = '' } = failure;
    say(mended.includes(failure) ? `${path}:${line}: updated\n` : `${path}:${line}: ${message}\n${detail}`);
  }
  tally.updated += countLines(mended);
  tally.failed += countLines(failures.filter((failure) => !mended.includes(failure)));
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function summary({ examples, lessons, tasks, failed, updated }: Tally): string {
  if (examples + lessons === 0)
    return 'No examples were checked. An example is a fence that opens like ```sh run\n';
  const outcome = [
    failed > 0 ? `${failed} failed` : 'all pass',
    ...(updated > 0 ? [`${updated} updated`] : []),
  ];
  const ofLessons = lessons > 0 ? `, ${counted(tasks, 'task')} in ${counted(lessons, 'lesson')}` : '';
  return `${counted(examples, 'example')}${ofLessons}: ${outcome.join(', ')}\n`;
}

export async function check(args: readonly string[]): Promise<number> {
  const { values, positionals: paths } = parseArgs({
    args: [...args],
    allowPositionals: true,
    options: {
      update: { type: 'boolean', default: false },
      timeout: { type: 'string', default: DEFAULT_TIMEOUT_SECONDS },
      help: { type: 'boolean' },
    },
  });
  if (values.help) {
    say(USAGE);
    return 0;
  }
  const settings = { update: values.update, timeoutMs: Number(values.timeout) * 1000 };
  if (!(settings.timeoutMs > 0))
    throw new CliError(`invalid timeout '${values.timeout}': give it in seconds`);
  if (paths.length === 0) throw new CliError('check needs at least one Markdown file');

  const files = new Map<string, MarkdownFile>();
  for (const path of paths) {
    files.set(
      path,
      new MarkdownFile(await readFile(path).catch((error) => Promise.reject(fileError(path, error)))),
    );
  }
  const tally: Tally = { examples: 0, lessons: 0, tasks: 0, failed: 0, updated: 0 };
  const box = await createSandbox();
  try {
    for (const [path, file] of files) await checkFile(box, path, file, settings, tally);
  } finally {
    await box.dispose();
  }
  say(summary(tally));
  return tally.failed > 0 ? 1 : 0;
}
