// What unwinds a running shell. None of these is an Error, to spare the cost of a stack trace.
// `break`, `continue` and `return` are too common even for that, and set `Shell.jump` instead.
import { limitMessage, type Limits } from '../../../kernel/limits.ts';
import type { Syscall } from '../../../kernel/wait.ts';

/** Abandons the current line of the script, as a failed expansion does. */
export class ShellError {
  readonly message: string;
  /** It is printed as early as can be, while the command's line and redirections still hold. */
  isReported = false;
  /** Whether it ends a shell that is under `set -e`. */
  readonly endsStrictShell: boolean = true;

  constructor(message: string) {
    this.message = message;
  }
}

/** Ends any shell that is not at a prompt. */
export class FatalError extends ShellError {
  /** The status with which it ends `bash -c`. Any other shell ends with 1. */
  readonly stringStatus: number;

  constructor(message: string, stringStatus = 127) {
    super(message);
    this.stringStatus = stringStatus;
  }
}

/** Abandons the line of a script file, but the whole of a `bash -c` string. */
export class DiscardError extends ShellError {}

/** After `set -n` the script is only read, and that includes the rest of this line. */
export const STOP_RUNNING = Symbol('stop running');

/** Inside `((…))`, `[[…]]` or `let`, only that command fails. */
export class ArithmeticError extends ShellError {
  override readonly endsStrictShell = false;
}

/** Inside a builtin, only that command fails. */
export class AssignmentError extends ShellError {}

/** A builtin's failure. It is printed after the builtin's name. */
export class BuiltinError {
  readonly message: string;
  readonly status: number;

  constructor(message: string, status = 1) {
    this.message = message;
    this.status = status;
  }
}

/** A builtin was called wrongly, and its usage line follows the message. The message `--help` asks for help. */
export class UsageError extends BuiltinError {
  constructor(message: string) {
    super(message, 2);
  }
}

export class ExitRequest {
  readonly status: number;
  /** Set if the shell is to die of this signal. */
  readonly signal: number | undefined;

  constructor(status: number, signal?: number) {
    this.status = status;
    this.signal = signal;
  }
}

/** Ctrl-C at a prompt. */
export const INTERRUPTED = new ExitRequest(130);

/**
 * Arithmetic and variable lookups never block, yet a value may name `a[$(command)]`. They then throw this, and
 * the current command is started again once `pending` has given the text that belongs to `key`.
 */
export class Suspension {
  readonly key: string;
  readonly pending: Syscall<string>;

  constructor(key: string, pending: Syscall<string>) {
    this.key = key;
    this.pending = pending;
  }
}

export function checkLimit(limits: Limits, name: keyof Limits, amount: number): void {
  if (amount > limits[name]) throw new FatalError(limitMessage(limits, name), 1);
}
