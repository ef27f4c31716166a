import { EISDIR, ENOENT } from '../fs/errno.ts';
import { command } from './lib/command.ts';
import { Failure, must, UsageError } from './lib/errors.ts';

const help = `Usage: edit FILE...
Open files in the page's editor.
A file that does not exist is made. The names nano and vi do the same.

Differences from GNU:
  It returns at once, while the file is still open, and works only where the page has an editor.
`;

export const edit = command({ help }, function* (process, { operands }) {
  const { files, tree } = process;
  const open = tree.terminal?.onEdit;
  if (!open)
    throw new Failure("there is no editor here; write a file with 'cat > FILE', or change it with 'sed -i'");
  if (operands.length === 0) throw new UsageError('missing file operand');
  const position = operands.find((word) => /^\+\d*$/.test(word));
  if (position) throw new UsageError(`starting at a line (${position}) is not supported`);
  for (const path of operands) {
    const found = files.find(path);
    const link = must(found === ENOENT ? files.open(path, { write: true, create: true }) : found, path);
    if (link.node.kind === 'directory') must(EISDIR, path);
    if (link.node.kind !== 'file') throw new Failure(`${path}: not a regular file`);
    open(link.path);
  }
  return 0;
});
