import { Char } from '../../lib/ascii.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { directoryName } from '../../lib/paths.ts';

const HELP = `Usage: dirname [OPTION] NAME...
Print each path NAME without its last part, or . if it has only one.

  -z, --zero  end each name with NUL, not a newline
`;

export function main(): i32 {
  const options = parseOptions(HELP);
  options.expectOperands(1);
  for (let index = 0; index < options.operands.length; index++) {
    stdout.text(directoryName(options.operands[index]));
    stdout.byte(options.has('-z') ? Char.Nul : Char.Newline);
  }
  return 0;
}
