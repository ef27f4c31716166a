// Gets a command's `--help` text by running it. A command that is not ours may take no notice of that option
// and do its work instead, so it runs on a throw-away copy of the files, with no input, and not for long.
import { Errno } from '../../fs/errno.ts';
import type { Inode } from '../../fs/wasmfs.ts';
import { findCommand, prepareLaunch, type Program } from '../../kernel/exec.ts';
import { FOR_READING } from '../../kernel/open.ts';
import type { Process } from '../../kernel/process.ts';
import { SIGKILL } from '../../kernel/signals.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { capture } from './capture.ts';

const FOREIGN_MS = 1000;
/** One of ours may have to be downloaded first. */
const OWN_MS = 10_000;
const MOST_BYTES = 256 * 1024;

/** Each answer holds for as long as the file keeps its time of change. */
const answers = new WeakMap<Inode, { readonly version: string; readonly text: string }>();

function helpProgram(argv: readonly string[], path: string, isOurs: boolean): Program {
  return function* (process) {
    if (!isOurs) process.isolateFiles();
    for (const fd of process.descriptors.list()) if (fd !== 1 && fd !== 2) process.descriptors.close(fd);
    yield* process.open('/dev/null', FOR_READING);
    yield* process.exec(argv, { path });
    return 126;
  };
}

/** Undefined if there is no such command, or it says nothing. */
export function* askForHelp(process: Process, name: string): Syscall<string | undefined> {
  const path = findCommand(process.files, name, process.env.get('PATH'));
  if (path instanceof Errno) return undefined;
  const launch = prepareLaunch(process, path, [name]);
  const link = process.files.find(path);
  if (launch instanceof Errno || link instanceof Errno) return undefined;
  // A script's launch names its interpreter, which may be ours while the script is not.
  const isOurs = launch.command !== undefined && launch.script === undefined;
  // To `test`, `--help` is only a string; its other spelling answers.
  if (isOurs && launch.command === 'test') return yield* askForHelp(process, '/usr/bin/[');

  const { changed, size } = link.node.stat();
  const version = `${changed.ms} ${changed.nanos} ${size}`;
  const known = answers.get(link.node);
  if (known?.version === version) return known.text || undefined;

  const argv = [isOurs ? (launch.command ?? name) : name, '--help'];
  const limits = { mostBytes: MOST_BYTES, timeoutMs: isOurs ? OWN_MS : FOREIGN_MS };
  const result = yield* capture(process, helpProgram(argv, path, isOurs), { argv, group: 0, ...limits });
  if (result instanceof Errno) return undefined;
  process.kernel.signalGroup(result.child.pid, SIGKILL);
  // What one of ours says without a usage line is a failed download, which the next try may mend.
  if (isOurs && !/^usage:/im.test(result.text)) return undefined;
  answers.set(link.node, { version, text: result.text });
  return result.text || undefined;
}
