// Runs a page's examples and compares what they print with what the page records.
import { diffArrays } from 'diff';
import { concatBytes } from '../../text/utf8.ts';
import type { Sandbox, Session, TaskResult } from '../api.ts';
import { matchesOutput, outputLines } from '../examples/compare.ts';
import { playExample } from '../examples/play.ts';
import type { Example } from '../examples/read.ts';
import type { TranscriptCommand } from '../examples/transcript.ts';
import type { FenceEdit } from './markdown-file.ts';

export interface Failure {
  readonly line: number;
  readonly message: string;
  readonly detail?: string;
  /** What `--update` does about it, where it can help. */
  readonly edit?: FenceEdit;
}

/** No page records more than this. */
const MOST_OUTPUT_BYTES = 1024 * 1024;
const MOST_DETAIL_LINES = 200;
const DIFF_PATIENCE_MS = 1000;

/** What a page says that an example does. */
type Recorded = Pick<Example, 'fence' | 'output' | 'status' | 'transcript'>;

interface Printed {
  readonly command?: TranscriptCommand;
  readonly chunks: Uint8Array[];
}

function textOf({ chunks }: Printed): string {
  return new TextDecoder().decode(concatBytes(chunks));
}

export function indented(lines: readonly string[]): string {
  const omitted = lines.length - MOST_DETAIL_LINES;
  const shown = [...lines.slice(0, MOST_DETAIL_LINES), ...(omitted > 0 ? [`(${omitted} more lines)`] : [])];
  return shown.map((line) => `  ${line}\n`).join('');
}

function diffOf(recorded: readonly string[], printed: readonly string[]): string[] {
  const parts = diffArrays([...recorded], [...printed], { timeout: DIFF_PATIENCE_MS }) ?? [
    { removed: true, added: false, value: recorded },
    { removed: false, added: true, value: printed },
  ];
  const lines = parts.flatMap(({ added, removed, value }) => {
    const sign = removed ? '-' : added ? '+' : ' ';
    return value.map((line) => sign + line);
  });
  return ['--- recorded', '+++ printed', ...lines];
}

export function compareOutput(example: Recorded, output: string, command?: TranscriptCommand): Failure[] {
  const fence = command ? example.fence : example.output;
  if (!fence) return [];
  const recorded = command?.output ?? fence.lines;
  // Authors leave a blank line between the commands of a transcript.
  const trimmed = command ? recorded.slice(0, recorded.findLastIndex((line) => line !== '') + 1) : recorded;
  if (matchesOutput(recorded, output) || matchesOutput(trimmed, output)) return [];
  const lines = outputLines(output);
  return [
    {
      line: example.fence.line,
      message: 'the output differs',
      detail: indented([...(command?.typed ?? []), ...diffOf(trimmed, lines)]),
      edit: { fence, start: command?.outputStart ?? 0, count: trimmed.length, lines },
    },
  ];
}

/** `output` is shown with the failure. */
export function wrongStatus(example: Recorded, exitCode: number, output: string): Failure[] {
  // A transcript shows its failures, so its status counts only where the page states one.
  const status = example.status ?? (example.transcript ? exitCode : 0);
  if (exitCode === status) return [];
  const message = `the exit status is ${exitCode}, not ${status}; if that is meant, add status=${exitCode}`;
  return [{ line: example.fence.line, message, detail: indented(outputLines(output)) }];
}

function whyCutShort({ reason }: TaskResult, timeoutMs: number): string {
  if (reason === 'timeout') return `the example timed out after ${timeoutMs / 1000} s`;
  if (reason === 'stop') return `the example printed more than ${MOST_OUTPUT_BYTES} bytes, and was stopped`;
  return 'the example stopped the engine';
}

async function verifyExample(
  box: Sandbox,
  example: Example,
  session: Session | undefined,
  timeoutMs: number,
): Promise<Failure[]> {
  const runs: Printed[] = [];
  const tooMuch = new AbortController();
  let total = 0;
  const result = await playExample(box, example, {
    session,
    timeoutMs,
    signal: tooMuch.signal,
    onTask(task, command) {
      runs.push({ command, chunks: [] });
      task.endInput();
    },
    onOutput(chunk) {
      total += chunk.length;
      if (total <= MOST_OUTPUT_BYTES) runs[runs.length - 1].chunks.push(chunk);
      else if (example.output || example.transcript) tooMuch.abort();
    },
  });

  const { line } = example.fence;
  if (result.reason !== 'exit') return [{ line, message: whyCutShort(result, timeoutMs) }];
  const failures = runs.flatMap((printed) => compareOutput(example, textOf(printed), printed.command));
  const unshown = failures.length > 0 ? '' : runs.map(textOf).join('');
  return [...failures, ...wrongStatus(example, result.exitCode, unshown)];
}

export async function verifyExamples(
  box: Sandbox,
  examples: readonly Example[],
  timeoutMs: number,
): Promise<Failure[]> {
  const sessions = new Map<string | undefined, Session>();
  const failures: Failure[] = [];
  for (const example of examples) {
    const { session: name } = example;
    if (name !== undefined && !sessions.has(name)) sessions.set(name, box.openSession({ isolated: true }));
    failures.push(...(await verifyExample(box, example, sessions.get(name), timeoutMs)));
  }
  await Promise.all(Array.from(sessions.values(), (session) => session.close()));
  return failures;
}
