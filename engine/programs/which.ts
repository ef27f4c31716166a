import { EXECUTE } from '../fs/stat.ts';
import { DEFAULT_PATH } from '../kernel/exec.ts';
import { command, print } from './lib/command.ts';

const help = `Usage: which [-a] [-s] NAME...
Print the file that each command name would run.
The status is 1 if one is not found.

  -a  print every match on PATH, not only the first
  -s  print nothing; only set the status
`;

export const which = command({ help, inOrder: true, usageStatus: 2 }, function* (process, args) {
  const { files } = process;
  const folders = (process.env.get('PATH') ?? DEFAULT_PATH).split(':');
  let status = args.operands.length > 0 ? 0 : 1;
  for (const name of args.operands) {
    const candidates = name.includes('/') ? [name] : folders.map((folder) => `${folder || '.'}/${name}`);
    const found = candidates.filter((path) => files.kindOf(path) === 'file' && !files.access(path, EXECUTE));
    if (found.length === 0) status = 1;
    else if (!args.has('s')) yield* print(process, `${args.has('a') ? found.join('\n') : found[0]}\n`);
  }
  return status;
});
