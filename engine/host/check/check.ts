// `tidepool check`: fails when an example no longer prints what its page says.
import { readFile, writeFile } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { fromMarkdown } from 'mdast-util-from-markdown';
import type { Sandbox } from '../api.ts';
import { CliError, fileError, USAGE } from '../cli/usage.ts';
import { createSandbox } from '../client/sandbox.ts';
import { fencesOf } from '../examples/mdast.ts';
import { readExamples } from '../examples/read.ts';
import { MarkdownFile } from './markdown-file.ts';
import { type Failure, verifyExamples } from './verify.ts';

const DEFAULT_TIMEOUT_SECONDS = '10';

interface Settings {
  readonly update: boolean;
  readonly timeoutMs: number;
}

interface Tally {
  examples: number;
  failed: number;
  updated: number;
}

const say = (text: string): void => void process.stdout.write(text);
const countLines = (failures: readonly Failure[]): number => new Set(failures.map(({ line }) => line)).size;

async function checkFile(
  box: Sandbox,
  path: string,
  file: MarkdownFile,
  settings: Settings,
  tally: Tally,
): Promise<void> {
  const { examples, problems } = readExamples(fencesOf(fromMarkdown(file.text)));
  if (examples.length + problems.length === 0) return say(`${path}: no examples found\n`);
  const failures: Failure[] = [...problems, ...(await verifyExamples(box, examples, settings.timeoutMs))];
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
  tally.examples += examples.length + problems.length;
  tally.updated += countLines(mended);
  tally.failed += countLines(failures.filter((failure) => !mended.includes(failure)));
}

function summary({ examples, failed, updated }: Tally): string {
  if (examples === 0) return 'No examples were checked. An example is a fence that opens like ```sh run\n';
  const outcome = [
    failed > 0 ? `${failed} failed` : 'all pass',
    ...(updated > 0 ? [`${updated} updated`] : []),
  ];
  return `${examples} ${examples === 1 ? 'example' : 'examples'}: ${outcome.join(', ')}\n`;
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
  const tally: Tally = { examples: 0, failed: 0, updated: 0 };
  const box = await createSandbox();
  try {
    for (const [path, file] of files) await checkFile(box, path, file, settings, tally);
  } finally {
    await box.dispose();
  }
  say(summary(tally));
  return tally.failed > 0 ? 1 : 0;
}
