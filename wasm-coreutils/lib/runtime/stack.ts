// The top and bottom of the call stack: starting, pausing to collect garbage, and ending.
//
// Asyncify instruments every function that may reach a blocking call, which makes it larger and slower.
// Nearly every function may reach `exit`, which has to flush. So the build hides `exit` from Asyncify,
// and `exit` abandons its callers: if its flush blocks it traps, the engine takes a trap during an unwind
// as the end of that unwind, and `drive` resumes the flush alone. Nothing in this file is inlined.

import { writeText } from '../descriptors.ts';
import { flushAll } from '../output.ts';
import { exitStatus, failureStatus, programName } from '../process.ts';
import { proc_exit } from '../wasi_snapshot_preview1.ts';
import { start_rewind, start_unwind, stop_rewind, stop_unwind } from './asyncify.ts';
import { collect } from './collector.ts';

/** The engine's save area, which is free while the module runs. */
const SAVE_START: usize = 2048;
const SAVE_END: usize = 1 << 20;
/** Asyncify's record of a save area: how far it is filled, and where it ends. */
const SAVE_RECORD = memory.data(8);

let collecting = false;
let exiting = false;
let finalStatus = 0;
/** Why the run ends, if it is for a reason that leaves no room to build a message. */
let lastWords: string | null = null;

/** Runs or resumes the command. The engine calls this again after each blocking call. */
export function drive(main: () => i32): void {
  if (exiting) return finish();
  runMain(main);
  while (collecting) {
    stop_unwind();
    collect(SAVE_START, load<usize>(SAVE_RECORD));
    start_rewind(SAVE_RECORD);
    runMain(main);
  }
}

function runMain(main: () => i32): void {
  const status = main();
  finalStatus = status != 0 ? status : exitStatus;
  finish();
}

/** Is entered twice: to unwind the stack, and again when `drive` has rewound it. */
export function collectGarbage(): void {
  collecting = !collecting;
  if (collecting) {
    store<usize>(SAVE_RECORD, SAVE_START);
    store<usize>(SAVE_RECORD, SAVE_END, 4);
    start_unwind(SAVE_RECORD);
  } else {
    stop_rewind();
  }
}

function finish(): void {
  flushAll();
  const words = lastWords;
  if (words !== null) {
    writeText(2, programName);
    writeText(2, words);
  }
  proc_exit(finalStatus);
}

/** Flushes every output and ends the process. */
export function exit(status: i32): void {
  exiting = true;
  finalStatus = status;
  finish();
  unreachable();
}

export function failForMemory(): void {
  lastWords = ': memory exhausted (limit moduleMemoryBytes)\n';
  exit(failureStatus);
}

/** Where a failed check of the standard library ends up, such as an index out of range. */
export function failInternally(message: string | null): void {
  if (message == 'Invalid length') failForMemory();
  lastWords = ': internal error: ' + (message !== null ? message : 'a check failed') + '\n';
  exit(70);
}
