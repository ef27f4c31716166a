import { command, print } from './lib/command.ts';

const help = `Usage: printenv [OPTION]... [NAME]...
Print the values of environment variables, or all of them with their names.
The status is 1 if a NAME is not set.

  -0, --null  end each line with NUL, not a newline
`;

export const printenv = command({ help, inOrder: true, failureStatus: 2 }, function* (process, args) {
  const { operands } = args;
  const lines =
    operands.length === 0
      ? Array.from(process.env, ([name, value]) => `${name}=${value}`)
      : operands.flatMap((name) => process.env.get(name) ?? []);
  yield* print(process, lines.map((line) => line + (args.has('null') ? '\0' : '\n')).join(''));
  return lines.length < operands.length ? 1 : 0;
});
