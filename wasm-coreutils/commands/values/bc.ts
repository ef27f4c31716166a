import { printError } from '../../lib/output.ts';
import { Input, openInput } from '../../lib/input.ts';
import { answerStandardOption, parseOptions } from '../../lib/options.ts';
import { getenv } from '../../lib/process.ts';
import { Compiler } from './bc/compiler.ts';
import { Lexer } from './bc/lexer.ts';
import { Machine } from './bc/machine.ts';
import { readNumber, setLineLength } from './bc/text.ts';

const HELP = `Usage: bc [OPTION]... [FILE]...
Calculate with decimal numbers of any length: run each FILE, then standard input.

  -l, --mathlib      add s(x), c(x), a(x), l(x), e(x) and j(n,x), and start with scale=20
  -q, --quiet        no effect: there is no banner
  -i, --interactive  no effect: each line runs as it is read, and errors never end the session
  -h                 the same as --help
  -v                 the same as --version

scale is how many decimals a division keeps; ibase and obase are the bases of input and output.
There are C's operators, ^ for powers, if, while, for, define, print, sqrt(x), length(x), scale(x) and read().
Long numbers are broken at BC_LINE_LENGTH, which is 70 unless set; 0 means never.

Differences from GNU: there is no -s or -w, and a number has at most a million digits.
`;

function runAll(machine: Machine, input: Input, name: string): void {
  const compiler = new Compiler(new Lexer(input, name));
  for (let line = compiler.nextLine(); line; line = compiler.nextLine()) machine.run(line);
}

export function main(): i32 {
  const options = parseOptions(HELP);
  if (options.has('-h -v')) answerStandardOption(options.has('-h') ? '--help' : '--version', HELP);
  const lineLength = getenv('BC_LINE_LENGTH');
  if (lineLength !== null) setLineLength(<i32>readNumber(lineLength, 10).toInteger());
  const standardInput = new Input(0);
  const machine = new Machine(standardInput, options.has('-l'));
  for (let i = 0; i < options.operands.length; i++) {
    const name = options.operands[i];
    const input = openInput(name);
    if (input) runAll(machine, input, name);
    if (input && input.close()) continue;
    printError('File ' + name + ' is unavailable.\n');
    return 1;
  }
  runAll(machine, standardInput, '(standard_in)');
  return 0;
}
