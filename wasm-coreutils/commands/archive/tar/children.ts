// The commands that tar runs: a compressor, sed for --transform, and that of --to-command.

import { close } from '../../../lib/descriptors.ts';
import { die, exit, withReason } from '../../../lib/errors.ts';
import { failureStatus } from '../../../lib/process.ts';
import { makePipe, spawn, waitFor } from '../../../lib/spawn.ts';

/** A command with one of its streams piped to us. */
export class Child {
  /** Our end of the pipe. */
  readonly fd: i32;
  private readonly pid: i32;

  /** `other` is its input if we read from it, and else its output. */
  constructor(words: string[], weRead: bool, other: i32, variables: string[] | null = null) {
    const pipe = makePipe();
    if (pipe === null) die(withReason('Cannot pipe'));
    const theirs = weRead ? pipe!.writeEnd : pipe!.readEnd;
    const pid = spawn(words, weRead ? other : theirs, weRead ? theirs : other, 2, variables);
    if (pid < 0) die(withReason(words[0] + ': Cannot exec'));
    close(theirs);
    this.pid = pid;
    this.fd = weRead ? pipe!.readEnd : pipe!.writeEnd;
  }

  /** Returns its status. */
  finish(): i32 {
    close(this.fd);
    return waitFor(this.pid)!.status;
  }

  /** If it failed, it has said why. */
  finishOrExit(): void {
    if (this.finish() != 0) exit(failureStatus);
  }
}
