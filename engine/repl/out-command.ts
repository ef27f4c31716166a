import type { Program } from '../kernel/exec.ts';
import type { Process } from '../kernel/process.ts';
import { command, print } from '../programs/lib/command.ts';
import { Failure, quoted, UsageError } from '../programs/lib/errors.ts';
import type { HistoryStore } from './history.ts';
import { outputsOf, type Recording } from './outputs.ts';

const help = `Usage: out [N]
Print an earlier command's output again, without running it.
That is what the previous command line at this prompt, or entry N of history, wrote
to the terminal as its standard output. The first MiB of each is kept, and 16 MiB in
all. If only a part was kept, out prints that part, says so and has status 1.
`;

function findRecording(process: Process, history: HistoryStore, number: string | undefined): Recording {
  const outputs = outputsOf(history);
  if (number === undefined) {
    const previous = process.tree.terminal && outputs.previous.get(process.tree.terminal);
    if (!previous) throw new Failure('no command has run at this prompt yet');
    return previous;
  }
  if (!/^\d+$/.test(number)) throw new UsageError(`invalid history number ${quoted(number)}`);
  const entry = history.entries[Number(number) - history.firstNumber];
  if (!entry) throw new Failure(`history has no entry ${number}`);
  const recording = outputs.byEntry.get(entry.id);
  if (!recording)
    throw new Failure(`the output of entry ${number} is not kept: it is too old, or ran elsewhere`);
  return recording;
}

export function outCommand(history: HistoryStore): Program {
  return command({ help }, function* (process, args) {
    args.allowOperands(1);
    const { bytes, total } = findRecording(process, history, args.operands.at(0));
    yield* print(process, bytes);
    if (bytes.length < total) throw new Failure(`only the first ${bytes.length} of ${total} bytes were kept`);
    return 0;
  });
}
