// Messages on standard error, each after the command's name. None of these blocks: a message is queued
// behind the output that came before it.

import { errorText } from './errno.ts';
import { printError } from './output.ts';
import { failureStatus, programName, setExitStatus } from './process.ts';
import { exit } from './runtime/stack.ts';

export { exit };

export function warn(message: string): void {
  printError(programName + ': ' + message + '\n');
}

/** Reports a problem and carries on, but the process will end with a failing status. */
export function fail(message: string): void {
  warn(message);
  setExitStatus(failureStatus);
}

export function die(message: string, status: i32 = failureStatus): void {
  warn(message);
  exit(status);
}

/** Adds the reason for the latest failed call: `fail(withReason('cannot open x'))`. */
export function withReason(message: string): string {
  return message + ': ' + errorText();
}

let usageLine = '';

/** For a command that repeats its usage, with a newline, in each complaint about its command line. */
export function setUsageLine(line: string): void {
  usageLine = line;
}

/** Dies of a wrong command line, pointing to --help. */
export function dieOfUsage(message: string, status: i32 = failureStatus): void {
  die(message + '\n' + usageLine + "Try '" + programName + " --help' for more information.", status);
}
