import { answerStandardOption } from '../../lib/options.ts';
import { args } from '../../lib/process.ts';

const HELP = `Usage: true [ANYTHING]...
Do nothing, and succeed.
`;

export function main(): i32 {
  if (args.length == 1) answerStandardOption(args[0], HELP);
  return 0;
}
