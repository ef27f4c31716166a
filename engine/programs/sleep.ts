import { command, warn } from './lib/command.ts';
import { quoted, UsageError } from './lib/errors.ts';
import { parseInterval } from './lib/interval.ts';

const help = `Usage: sleep NUMBER[SUFFIX]...
Wait for the sum of the given times.
NUMBER may have a fraction. SUFFIX is s for seconds (the default), m for minutes,
h for hours or d for days.
`;

export const sleep = command({ help }, function* (process, { operands }) {
  if (operands.length === 0) throw new UsageError('missing operand');
  const complaints = operands
    .filter((word) => parseInterval(word) === undefined)
    .map((word) => `invalid time interval ${quoted(word)}`);
  for (const complaint of complaints.slice(0, -1)) yield* warn(process, complaint);
  if (complaints.length > 0) throw new UsageError(complaints[complaints.length - 1]);
  yield* process.sleep(operands.reduce((total, word) => total + (parseInterval(word) ?? 0), 0));
  return 0;
});
