import { answerStandardOption } from '../../lib/options.ts';
import { args } from '../../lib/process.ts';

const HELP = `Usage: false [ANYTHING]...
Do nothing, and fail.
`;

export function main(): i32 {
  if (args.length == 1) answerStandardOption(args[0], HELP, 1);
  return 1;
}
