// How a program gives up: it throws one of these, and `command` prints it behind the program's name.
import { Errno } from '../../fs/errno.ts';

export class Failure extends Error {
  /** The command's usual failing status, unless this is set. */
  readonly status: number | undefined;

  constructor(message: string, status?: number) {
    super(message);
    this.status = status;
  }
}

/** A mistake on the command line. A pointer to `--help` follows it. */
export class UsageError extends Failure {}

/** Gives a call's result, or fails with `what` and the reason. */
export function must<T>(result: T | Errno, what: string): T {
  if (result instanceof Errno) throw new Failure(`${what}: ${result.message}`);
  return result;
}

/** As GNU's tools quote a word in a message. */
export function quoted(word: string): string {
  return `‘${word}’`;
}
