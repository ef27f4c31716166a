// The variables that awk defines: their first values, and what assigning to them does.

import { decimal } from '../../../lib/bytes.ts';
import { environment, programName } from '../../../lib/process.ts';
import { get_pid } from '../../../lib/tidepool.ts';
import { fatal, quoted } from '../base/messages.ts';
import { program, Special } from '../compiler/program.ts';
import { setRecordSeparator } from '../io/reader.ts';
import { expandEscapes } from '../syntax/escapes.ts';
import { isName, isReserved } from '../syntax/lexer.ts';
import { Cell, Kind } from '../values/cell.ts';
import { setConversionFormat } from '../values/conversion.ts';
import { literalPattern, setIgnoreCase } from '../values/patterns.ts';
import { EMPTY, Text } from '../values/text.ts';
import { setFieldCount, setOutputSeparator, setRecord, setSplitter } from './record.ts';
import { Method, Splitter } from './splitter.ts';
import { registers, reserveSlots, setSpecialString, slot } from './state.ts';

export const DEFAULT_TIME_FORMAT = '%a %b %e %H:%M:%S %Z %Y';

/** Whichever of FS, FIELDWIDTHS and FPAT was assigned last. */
let splitBy = Special.FS;

function chooseSplitter(special: Special): void {
  const value = slot(special);
  splitBy = special;
  if (special == Special.FS) setSplitter(Splitter.bySeparator(value, slot(Special.RS).toText().length == 0));
  else if (special == Special.FPAT) setSplitter(Splitter.byPattern(Method.Contents, value));
  else setSplitter(Splitter.byWidths(value.toText()));
  setProcessInfo('FS', program.globals[special]);
}

/** Makes a variable's new value take effect. */
export function commitSpecial(special: i32): void {
  const value = slot(special);
  if (special == Special.NF) {
    setFieldCount(value.toInteger());
  } else if (special <= Special.FPAT) {
    chooseSplitter(special);
  } else if (special == Special.RS) {
    setRecordSeparator(value);
    chooseSplitter(splitBy);
  } else if (special == Special.OFS) {
    setOutputSeparator(value.toText());
  } else if (special == Special.CONVFMT) {
    setConversionFormat(value.toText());
  } else if (special == Special.IGNORECASE) {
    setIgnoreCase(value.isTrue());
  }
}

function setProcessInfo(key: string, value: string): void {
  slot(Special.PROCINFO).toTable()!.elementNamed(key).setInput(Text.of(value));
}

function defineArrays(operands: string[]): void {
  const argv = slot(Special.ARGV).toTable()!;
  for (let i = 0; i <= operands.length; i++)
    argv.elementAt(i).setInput(Text.of(i == 0 ? programName : operands[i - 1]));
  slot(Special.ARGC).setNumber(argv.size);

  const environ = slot(Special.ENVIRON).toTable()!;
  const variables = environment();
  for (let i = 0; i < variables.length; i++) {
    const equals = variables[i].indexOf('=');
    environ
      .elementNamed(variables[i].substring(0, equals))
      .setInput(Text.of(variables[i].substring(equals + 1)));
  }
  setProcessInfo('version', '5.2.1');
  setProcessInfo('pid', decimal(get_pid()));
  setProcessInfo('platform', 'posix');
  setProcessInfo('strftime', DEFAULT_TIME_FORMAT);
}

export function defineGlobals(operands: string[]): void {
  registers.top = program.globals.length;
  reserveSlots(registers.top);
  for (let special = 0; special < Special.ARGV; special++) slot(special).setNumber(0);
  setSpecialString(Special.FS, ' ');
  setSpecialString(Special.FIELDWIDTHS, '');
  setSpecialString(Special.FPAT, '[^[:space:]]+');
  setSpecialString(Special.RS, '\n');
  setSpecialString(Special.OFS, ' ');
  setSpecialString(Special.ORS, '\n');
  setSpecialString(Special.CONVFMT, '%.6g');
  setSpecialString(Special.OFMT, '%.6g');
  setSpecialString(Special.SUBSEP, '\x1c');
  setSpecialString(Special.FILENAME, '');
  setSpecialString(Special.RT, '');
  setSpecialString(Special.ERRNO, '');
  defineArrays(operands);
  commitSpecial(Special.RS);
  commitSpecial(Special.OFS);
  setRecord(new Cell().hold(Kind.MissingField, EMPTY));
}

/** Carries out NAME=VALUE from the command line. Returns false if the word has another form. */
export function assignFromCommandLine(word: string): bool {
  const equals = word.indexOf('=');
  const name = word.substring(0, equals);
  if (!isName(name)) return false;
  if (isReserved(name)) fatal('cannot use gawk builtin ' + quoted(name) + ' as variable name');
  if (program.findFunction(name) >= 0) fatal('cannot use function ' + quoted(name) + ' as variable name');
  const index = program.globals.indexOf(name);
  const value = word.substring(equals + 1);
  if (index < 0) return true;
  if (slot(index).kind == Kind.Array) fatal('attempt to use array ' + quoted(name) + ' in a scalar context');
  if (value.length > 2 && value.startsWith('@/') && value.endsWith('/')) {
    slot(index).copy(literalPattern(Text.of(value.substring(2, value.length - 1))));
  } else {
    slot(index).setInput(expandEscapes(value));
  }
  commitSpecial(index);
  return true;
}
