// match, split, sub and their relatives.

import { Char, code, isDigit, toLower } from '../../../lib/ascii.ts';
import { ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { Regex } from '../../../lib/regex/regex.ts';
import { quoted, warning } from '../base/messages.ts';
import { Special } from '../compiler/program.ts';
import { checkLength } from '../runtime/operators.ts';
import { loadField } from '../runtime/record.ts';
import { Method, Pieces, Splitter } from '../runtime/splitter.ts';
import { slot } from '../runtime/state.ts';
import { Builtin } from '../syntax/signatures.ts';
import { Cell } from '../values/cell.ts';
import { characterSize, countCharacters } from '../values/characters.ts';
import { patternOf } from '../values/patterns.ts';
import { Table } from '../values/table.ts';
import { Text } from '../values/text.ts';
import { Arguments } from './arguments.ts';

/** For `replace`: not just one of the matches. */
const EVERY = 0;

const pieces = new Pieces();
const replaced = new ByteBuffer();

function storeGroups(groups: Table, regex: Regex, text: Text): void {
  regex.capture();
  for (let group = 0; group <= regex.groupCount; group++) {
    const start = regex.groupStart(group);
    if (start < 0) continue;
    const end = regex.groupEnd(group);
    const prefix = decimal(group) + slot(Special.SUBSEP).toString();
    groups.elementAt(group).setInput(text.slice(start, end));
    groups.elementNamed(prefix + 'start').setNumber(countCharacters(text, 0, start) + 1);
    groups.elementNamed(prefix + 'length').setNumber(countCharacters(text, start, end));
  }
}

export function match(args: Arguments): i32 {
  const text = args.text(0);
  const regex = patternOf(args.at(1)).regex;
  const groups = args.count > 2 ? args.emptiedTable(2) : null;
  const isFound = regex.find(text.start, text.length, 0);
  const position = isFound ? countCharacters(text, 0, regex.start) + 1 : 0;
  slot(Special.RSTART).setNumber(position);
  slot(Special.RLENGTH).setNumber(isFound ? countCharacters(text, regex.start, regex.end) : -1);
  if (isFound && groups) storeGroups(groups, regex, text);
  return position;
}

/** split and patsplit. */
export function split(args: Arguments): i32 {
  const byContent = args.builtin == Builtin.Patsplit;
  const pattern = args.count > 2 ? args.at(2) : slot(byContent ? Special.FPAT : Special.FS);
  const splitter = byContent
    ? Splitter.byPattern(Method.Contents, pattern)
    : Splitter.bySeparator(pattern, false);
  const fields = args.emptiedTable(1);
  const separators = args.count > 3 ? args.emptiedTable(3) : null;
  if (fields === separators) args.refuse('cannot use the same array for second and fourth args');
  pieces.reset(args.text(0));
  splitter.split(pieces);
  for (let i = 1; i <= pieces.count; i++) fields.elementAt(i).setInput(pieces.field(i));
  for (let i = 0; separators && i <= pieces.count && pieces.text.length > 0; i++) {
    const separator = pieces.separator(i);
    const isInner = i > 0 && i < pieces.count;
    if (isInner || byContent || separator.length > 0) separators.elementAt(i).setInput(separator);
  }
  return pieces.count;
}

function addGroup(regex: Regex, text: Text, group: i32): void {
  if (group > 0) regex.capture();
  const start = regex.groupStart(group);
  if (start >= 0) replaced.bytes(text.start + start, regex.groupEnd(group) - start);
}

/** In gensub, a backslash comes before a group's number, or before any byte to be taken as it is. */
function addGeneralReplacement(replacement: Text, regex: Regex, text: Text): void {
  for (let at = 0; at < replacement.length; at++) {
    const isEscape = replacement.at(at) == Char.Backslash && at + 1 < replacement.length;
    const byte = replacement.at(isEscape ? ++at : at);
    if (isEscape ? isDigit(byte) : byte == code('&')) addGroup(regex, text, isEscape ? byte - Char.Zero : 0);
    else replaced.byte(byte);
  }
}

/** In sub and gsub, backslashes count only in `\&`, `\\&`, `\\\&` and `\\\\`. */
function addReplacement(replacement: Text, regex: Regex, text: Text): void {
  for (let at = 0; at < replacement.length; at++) {
    let run = 0;
    while (run < 4 && replacement.at(at + run) == Char.Backslash) run++;
    if (run < 4 && replacement.at(at + run) != code('&')) {
      replaced.byte(replacement.at(at));
      continue;
    }
    for (let i = 1; i < run; i += 2) replaced.byte(Char.Backslash);
    if (run == 1 || run == 3) replaced.byte(code('&'));
    else if (run < 4) addGroup(regex, text, 0);
    at += min(run, 3);
  }
}

/** Replaces the match with the number `which` in `subject`. Returns how many matches it met. */
function replace(args: Arguments, subject: Cell, which: i32): i32 {
  const regex = patternOf(args.at(0)).regex;
  const replacement = args.text(1);
  const text = subject.toText();
  let count = 0;
  let copied = 0;
  replaced.length = 0;
  for (let from = 0, lastEnd = -1; regex.find(text.start, text.length, from); lastEnd = regex.end) {
    from = regex.start < regex.end ? regex.end : regex.end + characterSize(text, regex.end);
    // An empty match straight after another match does not count.
    if (regex.end == lastEnd || (++count != which && which != EVERY)) continue;
    replaced.bytes(text.start + copied, regex.start - copied);
    copied = regex.end;
    if (args.builtin == Builtin.Gensub) addGeneralReplacement(replacement, regex, text);
    else addReplacement(replacement, regex, text);
    checkLength(replaced.length);
    if (count == which) break;
  }
  if (count == 0) return 0;
  replaced.bytes(text.start + copied, text.length - copied);
  subject.setString(Text.copy(replaced.start, replaced.length));
  return count;
}

/** sub and gsub. */
export function substitute(args: Arguments, place: Cell): i32 {
  return replace(args, place, args.builtin == Builtin.Sub ? 1 : EVERY);
}

export function gensub(args: Arguments): Text {
  const how = args.at(2);
  const isGlobal = toLower(how.toText().at(0)) == code('g');
  if (!isGlobal && how.toInteger() < 1)
    warning(args.about('third argument ' + quoted(how.toString()) + ' treated as 1'));
  const subject = args.at(3);
  if (args.count < 4) loadField(subject, 0);
  replace(args, subject, isGlobal ? EVERY : max(how.toInteger(), 1));
  return subject.toText();
}
