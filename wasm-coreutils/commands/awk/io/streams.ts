// The files and commands that a program has open, by name.

import { ByteBuffer } from '../../../lib/bytes.ts';
import { close, isTerminal, open, Open } from '../../../lib/descriptors.ts';
import { Errno, errno } from '../../../lib/errno.ts';
import { withReason } from '../../../lib/errors.ts';
import { flushAll, Output, stdout } from '../../../lib/output.ts';
import { makePipe, spawn, waitFor } from '../../../lib/spawn.ts';
import { ignore_signal, restore_signal } from '../../../lib/tidepool.ts';
import { fatal, quoted, warning } from '../base/messages.ts';
import { holdOutput, releaseOutput, standardOutput } from '../base/standard-output.ts';
import { Redirection, REDIRECTIONS } from '../compiler/instructions.ts';
import { Special } from '../compiler/program.ts';
import { noteFailure, setSpecialString, slot } from '../runtime/state.ts';
import { Kind } from '../values/cell.ts';
import { Text } from '../values/text.ts';
import { openReader, Reader } from './reader.ts';

/** The descriptor of a file that was closed to make room for another, and is opened again when needed. */
const SUSPENDED = -1;
const SIGPIPE = 13;

class Stream {
  output: Output | null = null;
  reader: Reader | null = null;
  pid: i32 = -1;

  constructor(
    readonly name: Text,
    /** Write stands for Append too. */
    readonly redirection: Redirection,
  ) {}
}

const streams: Stream[] = [];
const standardError = new Output(2);
let hasWrittenToCommand = false;

/** With Redirection.None, any stream of that name. */
function find(name: Text, redirection: Redirection, forOutput: bool = false): Stream | null {
  for (let i = streams.length - 1; i >= 0; i--) {
    const stream = streams[i];
    if (!stream.name.equals(name)) continue;
    if (redirection == Redirection.None) return stream;
    if (
      stream.redirection == redirection &&
      (redirection != Redirection.Pipe || forOutput == (stream.output !== null))
    )
      return stream;
  }
  return null;
}

function checkName(name: Text, redirection: Redirection): string {
  if (name.length == 0)
    fatal('expression for ' + quoted(REDIRECTIONS[redirection]) + ' redirection has null string value');
  return name.toString();
}

/** Starts a command, with the variables that ENVIRON now holds. */
function startCommand(command: string, input: i32, output: i32): i32 {
  const entries = slot(Special.ENVIRON).table.entries();
  const variables: string[] = [];
  for (let i = 0; i < entries.length; i++) {
    if (entries[i].kind < Kind.Array)
      variables.push(entries[i].subscript.toString() + '=' + entries[i].toString());
  }
  flushAll();
  restore_signal(SIGPIPE);
  const pid = spawn(['/bin/sh', '-c', command], input, output, 2, variables);
  // A command that stops reading must not kill us, but it should not inherit that.
  if (input != 0) hasWrittenToCommand = true;
  if (hasWrittenToCommand) ignore_signal(SIGPIPE);
  if (pid < 0) fatal(withReason('cannot start ' + quoted(command)));
  return pid;
}

/** A command's status, or 256 more than the signal that killed it. */
function awaitCommand(pid: i32): i32 {
  const ending = waitFor(pid);
  if (!ending) return noteFailure();
  return ending.signal != 0 ? 256 + ending.signal : ending.status;
}

export function runCommand(command: string): i32 {
  releaseOutput();
  return awaitCommand(startCommand(command, 0, 1));
}

function openCommand(name: Text, redirection: Redirection, writes: bool, reads: bool): Stream {
  const command = checkName(name, redirection);
  const stream = new Stream(name, redirection);
  const toChild = writes ? makePipe() : null;
  const fromChild = reads ? makePipe() : null;
  if ((writes && !toChild) || (reads && !fromChild)) fatal(withReason('cannot open pipe ' + quoted(command)));
  if (writes) releaseOutput();
  stream.pid = startCommand(command, toChild ? toChild.readEnd : 0, fromChild ? fromChild.writeEnd : 1);
  if (toChild) {
    close(toChild.readEnd);
    stream.output = new Output(toChild.writeEnd);
    if (!reads) holdOutput();
  }
  if (fromChild) {
    close(fromChild.writeEnd);
    stream.reader = new Reader(fromChild.readEnd);
  }
  streams.push(stream);
  return stream;
}

function suspendSomeFile(): bool {
  for (let i = 0; i < streams.length; i++) {
    const output = streams[i].output;
    if (!output || streams[i].pid >= 0 || output.fd == SUSPENDED) continue;
    output.close();
    output.fd = SUSPENDED;
    return true;
  }
  return false;
}

/** Staying well under the sandbox's usual limit spares the user its notice. */
const MANY_DESCRIPTORS = 512;

function openForWriting(path: string, flags: i32): i32 {
  let fd = open(path, flags);
  if (fd < 0 && errno == Errno.TooManyOpen && suspendSomeFile()) fd = open(path, flags);
  if (fd >= MANY_DESCRIPTORS) suspendSomeFile();
  if (fd < 0) fatal(withReason('cannot redirect to ' + quoted(path)));
  return fd;
}

function standardStream(name: string): ByteBuffer | null {
  if (name == '/dev/stdout' || name == '-' || name == '/dev/fd/1') return standardOutput;
  return name == '/dev/stderr' || name == '/dev/fd/2' ? standardError : null;
}

export function outputFor(name: Text, redirection: Redirection): ByteBuffer {
  const isCommand = redirection >= Redirection.Pipe;
  let stream = find(name, isCommand ? redirection : Redirection.Write, true);
  if (!stream && isCommand)
    stream = openCommand(name, redirection, true, redirection == Redirection.Coprocess);
  if (!stream) {
    const path = checkName(name, redirection);
    const standard = standardStream(path);
    if (standard) return standard;
    stream = new Stream(name, Redirection.Write);
    stream.output = new Output(
      openForWriting(path, redirection == Redirection.Append ? Open.Extend : Open.Overwrite),
    );
    streams.push(stream);
  }
  if (!stream.output) fatal('print: attempt to write to closed write end of two-way pipe');
  const output = stream.output!;
  if (output.fd == SUSPENDED) output.fd = openForWriting(name.toString(), Open.Extend);
  if (output.error != 0) flushOrDie(stream, 'print to');
  return output;
}

/** Standard error is never buffered, and on a terminal it waits for what was printed before it. */
export function finishPrinting(target: ByteBuffer): void {
  if (target !== standardError) return;
  if (isTerminal(1)) stdout.flush();
  standardError.flush();
}

/** Null, with `errno`, if it cannot be opened. */
export function readerFor(name: Text, redirection: Redirection): Reader | null {
  const known = find(name, redirection);
  if (known) return known.reader;
  if (redirection != Redirection.Read)
    return openCommand(name, redirection, redirection == Redirection.Coprocess, true).reader;
  const stream = new Stream(name, redirection);
  stream.reader = openReader(checkName(name, redirection));
  if (stream.reader) streams.push(stream);
  return stream.reader;
}

function flushOrDie(stream: Stream, action: string): void {
  const output = stream.output;
  if (output && !output.flush()) fatal(withReason(action + ' "' + stream.name.toString() + '" failed'));
}

/** `end` is "to" or "from" to close only that end of a coprocess. */
function closeStream(stream: Stream, end: string): i32 {
  const output = stream.output;
  const reader = stream.reader;
  if (output && end != 'from') {
    if (stream.pid < 0) flushOrDie(stream, 'flush to');
    output.close();
    stream.output = null;
  }
  if (reader && end != 'to') {
    reader.close();
    stream.reader = null;
  }
  if (stream.output || stream.reader) return 0;
  streams.splice(streams.indexOf(stream), 1);
  return stream.pid < 0 ? 0 : awaitCommand(stream.pid);
}

export function closeNamed(name: Text, end: string): i32 {
  const stream = find(name, Redirection.None);
  if (!stream && !standardStream(name.toString())) {
    setSpecialString(Special.ERRNO, 'close of redirection that was never opened');
    return -1;
  }
  releaseOutput();
  stdout.flush();
  return stream ? closeStream(stream, stream.redirection == Redirection.Coprocess ? end : '') : 0;
}

/** Flushes everything, whichever stream is named: writing sooner than asked does no harm. */
export function flushNamed(name: Text): i32 {
  const stream = find(name, Redirection.None);
  if (name.length > 0 && !standardStream(name.toString()) && !(stream && stream.output)) {
    warning('fflush: ' + quoted(name.toString()) + ' is not an open file, pipe or co-process');
    return -1;
  }
  releaseOutput();
  flushAll();
  return 0;
}

export function closeAll(): void {
  while (streams.length > 0) closeStream(streams[streams.length - 1], '');
  releaseOutput();
}
