import type { Program } from '../kernel/exec.ts';
import type { Process } from '../kernel/process.ts';
import { SIGINT, SIGWINCH } from '../kernel/signals.ts';
import type { Syscall } from '../kernel/wait.ts';
import { strftime } from '../text/strftime.ts';
import { encodeText } from '../text/utf8.ts';
import { capture } from './lib/capture.ts';
import { command, print, warn } from './lib/command.ts';
import { type Size, sizeOf } from './lib/console.ts';
import { Failure, must, UsageError } from './lib/errors.ts';
import { ENTER_FULL_SCREEN, LEAVE_FULL_SCREEN, paintScreen } from './lib/full-screen.ts';
import type { Arguments } from './lib/options.ts';
import {
  addStyle,
  type Cell,
  clipCells,
  INVERSE,
  parseRuns,
  splitLines,
  toCells,
  widthOf,
  wrapCells,
} from './lib/styled-text.ts';
import { HOST_NAME } from './lib/system.ts';

const help = `Usage: watch [OPTION]... COMMAND...
Run a command again and again, and show its latest output.
Ctrl-C ends it.

  -n, --interval=SECONDS         wait this long between runs, not 2
  -p, --precise                  count the wait from the start of a run
  -d, --differences[=permanent]  mark what changed since the last run, or ever
  -t, --no-title                 leave out the heading
  -w, --no-wrap                  cut long lines
  -c, --color                    show the command's colours
  -b, --beep                     ring the bell when the command fails
  -e, --errexit                  end when the command fails
  -g, --chgexit                  end when the output changes
  -q, --equexit=RUNS             end when the output has stayed the same for RUNS runs
  -x, --exec                     run COMMAND itself, not through sh -c

Differences from GNU:
  Follows procps. --errexit does not wait for a key.
`;

const SHORTEST_INTERVAL = 0.1;
/** Far more than a screen shows. */
const MOST_BYTES = 1024 * 1024;
const COMMAND_FAILED = 8;

function numberIn(text: string): number {
  const number = Number(text.replace(',', '.'));
  if (text.trim() === '' || Number.isNaN(number)) throw new Failure(`failed to parse argument: '${text}'`);
  return number;
}

function title(process: Process, args: Arguments, seconds: number, columns: number): Cell[] {
  const cells = (text: string): Cell[] => toCells([{ text, style: '' }]);
  const now = strftime('%a %b %e %T %Y', Math.floor(Date.now() / 1000), process.env.get('TZ'));
  const right = clipCells(cells(`${HOST_NAME}: ${now}`), columns);
  const room = columns - widthOf(right);
  const left = clipCells(cells(`Every ${seconds.toFixed(1)}s: ${args.operands.join(' ')}`), room - 1);
  return [...left, ...cells(' '.repeat(room - widthOf(left))), ...right];
}

function outputRows(text: string, args: Arguments, size: Size): Cell[][] {
  const runs = parseRuns(text.replaceAll('\r', '')).map((run) =>
    args.has('color') ? run : { ...run, style: '' },
  );
  const lines = splitLines(runs).slice(0, size.rows);
  const rows = lines.flatMap((line) =>
    wrapCells(toCells(line), size.columns).slice(0, args.has('no-wrap') ? 1 : undefined),
  );
  return Array.from({ length: size.rows }, (_, index) => rows[index] ?? []);
}

/** The places, as `row:column`, where two screens differ. */
function differences(before: readonly Cell[][], after: readonly Cell[][]): string[] {
  return after.flatMap((cells, row) => {
    const length = Math.max(cells.length, before.at(row)?.length ?? 0);
    const columns = Array.from({ length }, (_, column) => column);
    return columns
      .filter((at) => cells.at(at)?.text !== before.at(row)?.at(at)?.text)
      .map((at) => `${row}:${at}`);
  });
}

function commandProgram(args: Arguments): Program {
  const argv = args.has('exec') ? args.operands : ['/bin/sh', '-c', args.operands.join(' ')];
  return function* (child) {
    yield* warn(child, `unable to execute '${argv[0]}': ${(yield* child.exec(argv)).message}`);
    return 127;
  };
}

function* repeat(process: Process, args: Arguments, seconds: number, mostRepeats: number): Syscall<number> {
  const isPermanent = args.value('differences') !== undefined;
  let previous: Cell[][] | undefined;
  let marked = new Set<string>();
  let repeats = 0;
  while (!process.signals.take(SIGINT)) {
    if (process.signals.take(SIGWINCH)) previous = undefined;
    const start = performance.now();
    const { child, text } = must(
      yield* capture(process, commandProgram(args), { mostBytes: MOST_BYTES }),
      'fork',
    );
    const { status } = yield* process.wait(child);
    const { columns, rows: height } = sizeOf(process.terminalAt(1));
    const heading = args.has('no-title') ? [] : [title(process, args, seconds, columns), []];
    const rows = outputRows(text, args, { columns, rows: height - heading.length });
    const changes = previous ? differences(previous, rows) : [];
    if (args.has('differences')) marked = new Set([...(isPermanent ? marked : []), ...changes]);
    const shown = rows.map((cells, row) =>
      cells.map((cell, at) =>
        marked.has(`${row}:${at}`) ? { ...cell, style: addStyle(cell.style, INVERSE) } : cell,
      ),
    );
    yield* print(
      process,
      paintScreen([...heading, ...shown]) + (status !== 0 && args.has('beep') ? '\x07' : ''),
    );

    if (status !== 0 && args.has('errexit')) return COMMAND_FAILED;
    repeats = previous && changes.length === 0 ? repeats + 1 : 0;
    if ((changes.length > 0 && args.has('chgexit')) || repeats >= mostRepeats) break;
    previous = rows;
    yield* process.sleep(seconds * 1000 - (args.has('precise') ? performance.now() - start : 0), {
      interruptible: true,
    });
  }
  return 0;
}

export const watch = command({ help, inOrder: true }, function* (process, args) {
  const interval = args.value('interval') ?? process.env.get('WATCH_INTERVAL') ?? '2';
  const seconds = Math.max(SHORTEST_INTERVAL, numberIn(interval));
  const mostRepeats = Math.max(1, numberIn(args.value('equexit') ?? 'Infinity'));
  if (args.operands.length === 0) throw new UsageError('missing command');
  process.signals.set(SIGINT, 'catch');
  process.signals.set(SIGWINCH, 'catch');
  yield* print(process, ENTER_FULL_SCREEN);
  let status: number;
  try {
    status = yield* repeat(process, args, seconds, mostRepeats);
  } finally {
    // A process that is being killed cannot wait.
    process.tryWrite(1, encodeText(LEAVE_FULL_SCREEN));
  }
  if (status === COMMAND_FAILED) throw new Failure('command exit with a non-zero status', status);
  return status;
});
