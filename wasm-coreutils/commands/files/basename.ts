import { Char } from '../../lib/ascii.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { baseName } from '../../lib/paths.ts';
import { args } from '../../lib/process.ts';

const HELP = `Usage: basename NAME [SUFFIX]
  or:  basename OPTION... NAME...
Print the last part of the path NAME, without SUFFIX.

  -a, --multiple       take every operand as a NAME
  -s, --suffix=SUFFIX  remove this ending; implies -a
  -z, --zero           end each name with NUL, not a newline
`;

export function main(): i32 {
  const options = parseOptions(HELP, args, true);
  const names = options.operands;
  const takesMany = options.has('-a -s');
  options.expectOperands(1, takesMany ? i32.MAX_VALUE : 2);
  const suffix = !takesMany && names.length == 2 ? names.pop() : options.value('-s');
  for (let index = 0; index < names.length; index++) {
    const name = baseName(names[index]);
    const hasSuffix = name != suffix && name.endsWith(suffix);
    stdout.text(hasSuffix ? name.substring(0, name.length - suffix.length) : name);
    stdout.byte(options.has('-z') ? Char.Nul : Char.Newline);
  }
  return 0;
}
