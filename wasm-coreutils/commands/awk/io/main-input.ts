// The main input: the files that ARGV names, one after another, or else standard input.

import { Errno, errno, succeeded } from '../../../lib/errno.ts';
import { withReason } from '../../../lib/errors.ts';
import { stdout } from '../../../lib/output.ts';
import { Replacement, startReplacing } from '../../../lib/replace-file.ts';
import { fatal, quoted, setInputPosition, warning } from '../base/messages.ts';
import { divertOutput } from '../base/standard-output.ts';
import { program, Section, Special } from '../compiler/program.ts';
import { runSection } from '../runtime/driver.ts';
import { assignFromCommandLine } from '../runtime/specials.ts';
import { noteFailure, setSpecialString, slot } from '../runtime/state.ts';
import { Cell, Kind } from '../values/cell.ts';
import { Text } from '../values/text.ts';
import { openReader, Reader } from './reader.ts';

let reader: Reader | null = null;
let fileName = '';
let argumentIndex = 0;
let hasHadFile = false;
let isAbandoned = false;

/** Under `-i inplace`, what is printed while a file is read replaces that file. */
let editsInPlace = false;
let replacement: Replacement | null = null;

export function editInPlace(): void {
  editsInPlace = true;
}

/** Null when ARGV has no more. Assignments on the way are carried out. */
function nextFileName(): string | null {
  while (++argumentIndex < slot(Special.ARGC).toInteger()) {
    const argument = slot(Special.ARGV).table.find(new Cell().setNumber(argumentIndex));
    if (!argument || argument.kind == Kind.Array || argument.toText().length == 0) continue;
    slot(Special.ARGIND).setNumber(argumentIndex);
    if (!assignFromCommandLine(argument.toString())) return argument.toString();
  }
  argumentIndex--;
  return hasHadFile ? null : '-';
}

function beginFile(name: string): void {
  hasHadFile = true;
  fileName = name;
  setSpecialString(Special.FILENAME, name);
  setSpecialString(Special.ERRNO, '');
  slot(Special.FNR).setNumber(0);
  setInputPosition(name, 0);
  const opened = openReader(name);
  const reason = errno;
  if (!opened) noteFailure();
  else if (editsInPlace && name != '-') beginReplacing();

  // BEGINFILE may skip a file with nextfile, even one that could not be opened.
  if (program.hasBeginFile && !runSection(Section.BeginFile)) {
    if (opened) endFile(opened);
    return;
  }
  reader = opened;
  if (opened) return;
  succeeded(reason);
  if (reason == Errno.IsDirectory)
    warning('command line argument ' + quoted(name) + ' is a directory: skipped');
  else fatal(withReason('cannot open file ' + quoted(name) + ' for reading'));
}

function beginReplacing(): void {
  const started = startReplacing(fileName);
  if (!started) return fatal(withReason('cannot edit ' + quoted(fileName) + ' in place'));
  replacement = started;
  divertOutput(started.output);
}

function finishReplacing(): void {
  const finished = replacement;
  if (!finished) return;
  replacement = null;
  divertOutput(stdout);
  if (!finished.commit()) fatal(withReason('cannot edit ' + quoted(fileName) + ' in place'));
}

function endFile(ended: Reader): void {
  reader = null;
  if (!succeeded(ended.input.error)) fatal(withReason('error reading input file ' + quoted(fileName)));
  ended.close();
  runSection(Section.EndFile);
  finishReplacing();
}

export function skipFile(): void {
  const current = reader;
  if (current) endFile(current);
}

/** After `exit`, nothing more is read. */
export function abandonInput(): void {
  isAbandoned = true;
  reader = null;
  finishReplacing();
}

function countRecord(special: Special): f64 {
  const counter = slot(special);
  return counter.setNumber(counter.toNumber() + 1).number;
}

/** The next record, or null. Counts it in NR and FNR. */
export function nextMainRecord(): Text | null {
  while (!isAbandoned) {
    const current = reader;
    if (current) {
      const record = current.next();
      if (record) {
        countRecord(Special.NR);
        setInputPosition(fileName, <i64>countRecord(Special.FNR));
        return record;
      }
      endFile(current);
    } else {
      const name = nextFileName();
      if (name === null) break;
      beginFile(name);
    }
  }
  return null;
}
