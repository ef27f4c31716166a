import { EBADF, Errno } from '../fs/errno.ts';
import type { OpenOptions } from '../fs/files.ts';
import type { Process } from '../kernel/process.ts';
import type { Syscall } from '../kernel/wait.ts';
import type { Task } from './functions.ts';

export type Redirection =
  /** `open` is FOR_READING, FOR_WRITING or FOR_APPENDING. */
  | { readonly fd: number; readonly path: string; readonly open: OpenOptions }
  | { readonly fd: number; readonly copyOf: number };

/** Why a stage never ran. */
export class StartFailure {
  readonly step: 'redirect' | 'launch';
  /** The file or the command. */
  readonly subject: string;
  readonly errno: Errno;

  constructor(step: 'redirect' | 'launch', subject: string, errno: Errno) {
    this.step = step;
    this.subject = subject;
    this.errno = errno;
  }

  get isUnknownCommand(): boolean {
    return this.step === 'launch' && this.errno.code === 'ENOENT' && !this.subject.includes('/');
  }

  get message(): string {
    return `${this.subject}: ${this.isUnknownCommand ? 'command not found' : this.errno.message}`;
  }
}

/** Applies them from left to right, for good, and stops at the first that fails. */
export function* redirect(process: Process, all: readonly Redirection[]): Syscall<StartFailure | undefined> {
  const { descriptors } = process;
  for (const redirection of all) {
    const isCopy = 'copyOf' in redirection;
    const from = isCopy ? redirection.copyOf : yield* process.open(redirection.path, redirection.open);
    const subject = String(isCopy ? redirection.copyOf : redirection.path);
    if (from instanceof Errno) return new StartFailure('redirect', subject, from);
    const file = descriptors.get(from);
    const failure = file ? descriptors.set(redirection.fd, file) : EBADF;
    if (!isCopy && from !== redirection.fd) descriptors.close(from);
    if (failure) return new StartFailure('redirect', subject, failure);
  }
  return undefined;
}

/** Gives a function that puts these descriptors back as they are now. It must be called, once. */
export function saveDescriptors(
  { descriptors }: Process,
  all: readonly { readonly fd: number }[],
): () => void {
  const saved = all.map(({ fd }) => ({ fd, file: descriptors.setAside(fd) }));
  return () => {
    for (const { fd, file } of saved) {
      if (file) descriptors.set(fd, file);
      else descriptors.close(fd);
      if (file) descriptors.releaseAside(file);
    }
  };
}

/** Runs `body` in this process with the redirections in force, unless one of them fails. */
export function* withRedirections<T>(
  process: Process,
  all: readonly Redirection[],
  body: () => Task<T>,
): Task<T | StartFailure> {
  const restore = saveDescriptors(process, all);
  try {
    return (yield* redirect(process, all)) ?? (yield* body());
  } finally {
    restore();
  }
}
