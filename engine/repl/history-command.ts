import type { Program } from '../kernel/exec.ts';
import { readAll, readFile, writeFile } from '../kernel/io.ts';
import type { Process } from '../kernel/process.ts';
import type { Syscall } from '../kernel/wait.ts';
import { command, print } from '../programs/lib/command.ts';
import { Failure, must, quoted, UsageError } from '../programs/lib/errors.ts';
import { strftime } from '../text/strftime.ts';
import { formatDuration } from './duration.ts';
import type { HistoryEntry } from './history-entry.ts';
import { formatHistory, parseHistory } from './history-format.ts';
import type { HistoryStore } from './history.ts';

const help = `Usage: history [-l] [COUNT]
  or:  history -c | -d NUMBER
  or:  history export [FILE]
  or:  history import [FILE]
List the command lines that were run at a prompt, or move them between devices.
With COUNT, list only the latest. Importing merges, so doing it twice adds nothing.
With no FILE, or -, use standard output or input.

  -l, --long           also show each one's time, duration, status, language and folder
  -c, --clear          erase every entry
  -d, --delete=NUMBER  erase one entry; -1 is the latest
`;

function details(process: Process, { time, durationMs, status, lang, cwd }: HistoryEntry): string {
  const started = strftime('%F %T', Math.floor(time / 1000), process.env.get('TZ'));
  const outcome = `${formatDuration(durationMs).padStart(6)}  ${String(status).padStart(3)}`;
  return `${started}  ${outcome}  ${lang}  ${cwd}  `;
}

function list(process: Process, history: HistoryStore, count: number, isLong: boolean): string {
  const { entries, firstNumber } = history;
  const skipped = Math.max(0, entries.length - count);
  const lines = entries.slice(skipped).map((entry, index) => {
    const number = String(firstNumber + skipped + index).padStart(5);
    return `${number}  ${isLong ? details(process, entry) : ''}${entry.text}\n`;
  });
  return lines.join('');
}

function* importFrom(process: Process, history: HistoryStore, path: string): Syscall<void> {
  const name = path === '-' ? 'stdin' : path;
  const entries = parseHistory(
    must(yield* path === '-' ? readAll(process, 0) : readFile(process, path), name),
  );
  if (!Array.isArray(entries)) throw new Failure(`${name}:${entries.line}: ${entries.message}`);
  yield* print(process, `${history.make(entries)} of ${entries.length} entries were new\n`);
}

function entryNumbered({ entries, firstNumber }: HistoryStore, number: string): HistoryEntry {
  if (!/^-?\d+$/.test(number)) throw new UsageError(`invalid history number ${quoted(number)}`);
  const entry = entries[Number(number) + (number.startsWith('-') ? entries.length : -firstNumber)];
  if (!entry) throw new Failure(`there is no entry ${number}`);
  return entry;
}

export function historyCommand(history: HistoryStore): Program {
  return command({ help, usageStatus: 2 }, function* (process, args) {
    const [first, path = '-'] = args.operands;
    args.allowOperands(first === 'export' || first === 'import' ? 2 : 1);
    const doomed = args.value('delete');
    if (args.has('clear') || doomed !== undefined) {
      args.allowOperands(0);
      const entries = doomed === undefined ? history.entries : [entryNumbered(history, doomed)];
      history.erase(entries.map(({ id }) => id));
    } else if (first === 'import') {
      yield* importFrom(process, history, path);
    } else if (first === 'export') {
      const text = formatHistory(history.entries);
      if (path === '-') yield* print(process, text);
      else must(yield* writeFile(process, path, text), path);
    } else if (first === undefined || /^\d+$/.test(first)) {
      yield* print(process, list(process, history, Number(first ?? Infinity), args.has('long')));
    } else {
      throw new UsageError(`${quoted(first)} is not a count, 'export' or 'import'`);
    }
    return 0;
  });
}
