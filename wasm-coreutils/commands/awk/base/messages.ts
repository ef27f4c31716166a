// Errors and warnings, which name the line of the program and the place in the input.

import { decimal } from '../../../lib/bytes.ts';
import { die, warn } from '../../../lib/errors.ts';
import { releaseOutput } from './standard-output.ts';

/** The line being compiled or run, as a message gives it: `cmd. line:1: `. */
export let location: string = '';
/** Whether the program's text has an error. */
export let hasErrors: bool = false;
let inputName = '';
let inputRecord: i64 = 0;

/** @inline */
export function setLocation(text: string): void {
  location = text;
}

export function setInputPosition(name: string, record: i64): void {
  inputName = name;
  inputRecord = record;
}

function prefix(): string {
  releaseOutput();
  return inputRecord > 0
    ? location + '(FILENAME=' + inputName + ' FNR=' + decimal(inputRecord) + ') '
    : location;
}

export function warning(message: string): void {
  warn(prefix() + 'warning: ' + message);
}

/** An error in the program's text, after which more can still be found. */
export function report(message: string): void {
  warn(prefix() + 'error: ' + message);
  hasErrors = true;
}

export function fatal(message: string): void {
  die(prefix() + 'fatal: ' + message, 2);
}

/** A name as gawk's messages quote it. */
export function quoted(name: string): string {
  return '`' + name + "'";
}
