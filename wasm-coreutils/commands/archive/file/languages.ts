// What a text is written in, going by the marks that file's own rules look for.

import { Char, code, isSpace, toLower } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer } from '../../../lib/bytes.ts';
import { baseName } from '../../../lib/paths.ts';
import { isOneOf } from '../../../lib/quote.ts';
import { Verdict } from './verdict.ts';

const MAX_JSON_DEPTH = 500;
const CSV_LINES = 10;
const SEARCHED_BYTES = 8192;

/** The start of an interpreter's name, the description and the type. */
const INTERPRETERS = `bash|Bourne-Again shell script|text/x-shellscript
sh|POSIX shell script|text/x-shellscript
zsh|Paul Falstad's zsh script|text/x-shellscript
python|Python script|text/x-script.python
perl|Perl script|text/x-perl
ruby|Ruby script|text/x-ruby
node|Node.js script|application/javascript
gawk|GNU awk script|text/x-gawk
awk|awk script|text/x-awk`;

/** The description, the type, and marks that must all occur. In them ^ is the start of a line, and ^^ of the text. */
const MARKS = `SVG Scalable Vector Graphics image|image/svg+xml|^^<svg
SVG Scalable Vector Graphics image|image/svg+xml|^^<?xml|<svg
XML 1.0 document|text/xml|^^<?xml
PHP script|text/x-php|^^<?php
HTML document|text/html|<!doctype html
HTML document|text/html|<html
HTML document|text/html|<head>
HTML document|text/html|<title>
HTML document|text/html|<a href=
unified diff output|text/x-diff|^^--- |^+++ |^@@
diff output|text/x-diff|^^diff -
C++ source|text/x-c++|^#include|^using namespace
C++ source|text/x-c++|^#include|^class
C source|text/x-c|^#include
C source|text/x-c|^int main(
Python script|text/x-script.python|^def |):^
Python script|text/x-script.python|^from | import
makefile script|text/x-makefile|^all:
makefile script|text/x-makefile|^cflags`;

function skipSpace(text: string, at: i32): i32 {
  while (isSpace(byteAt(text, at))) at++;
  return at;
}

/** Where the JSON value at `at` ends, with the space after it; or -1. */
function afterJson(text: string, at: i32, depth: i32): i32 {
  const start = skipSpace(text, at);
  const first = byteAt(text, start);
  at = start + 1;
  if (first == Char.DoubleQuote) {
    while (at < text.length && byteAt(text, at) != first) at += byteAt(text, at) == Char.Backslash ? 2 : 1;
    return at < text.length ? skipSpace(text, at + 1) : -1;
  }
  if (first != Char.OpenBracket && first != code('{')) {
    if (text.startsWith('true', start) || text.startsWith('null', start)) return skipSpace(text, start + 4);
    if (text.startsWith('false', start)) return skipSpace(text, start + 5);
    while (isOneOf(byteAt(text, at), '0123456789.eE+-')) at++;
    return isOneOf(first, '-0123456789') ? skipSpace(text, at) : -1;
  }
  const closer = first + 2;
  for (at = skipSpace(text, at); byteAt(text, at) != closer;) {
    if (depth > MAX_JSON_DEPTH) return -1;
    if (first == code('{')) {
      at = byteAt(text, at) == Char.DoubleQuote ? afterJson(text, at, depth) : -1;
      if (byteAt(text, at++) != Char.Colon) return -1;
    }
    at = afterJson(text, at, depth + 1);
    if (byteAt(text, at) == Char.Comma) at = skipSpace(text, at + 1);
    else if (byteAt(text, at) != closer) return -1;
  }
  return skipSpace(text, at + 1);
}

/** Three or more whole lines with the same number of commas. */
function isCsv(text: string): bool {
  let lines = 0;
  let wanted = 0;
  for (let at = 0, commas = 0, isQuoted = false; at < text.length && lines < CSV_LINES; at++) {
    const byte = byteAt(text, at);
    if (byte == Char.DoubleQuote) isQuoted = !isQuoted;
    if (!isQuoted && byte == Char.Comma) commas++;
    if (isQuoted || byte != Char.Newline) continue;
    if (lines++ == 0) wanted = commas;
    if (commas != wanted) return false;
    commas = 0;
  }
  return wanted > 0 && lines > 2;
}

/** JSON and CSV, of which file says nothing more. */
export function recogniseData(text: string): Verdict | null {
  const end = isOneOf(byteAt(text, skipSpace(text, 0)), '[{') ? afterJson(text, 0, 0) : -1;
  if (end == text.length) return new Verdict('JSON text data', 'application/json');
  if (end > 0 && byteAt(text, end) == byteAt(text, skipSpace(text, 0)) && afterJson(text, end, 0) > 0)
    return new Verdict('New Line Delimited JSON text data', 'application/x-ndjson');
  return isCsv(text) ? new Verdict('CSV text', 'text/csv') : null;
}

function recogniseScript(text: string): Verdict {
  const line = text.substring(skipSpace(text, 2), (text + '\n').indexOf('\n'));
  const usesEnv = line.startsWith('/usr/bin/env ');
  const command = usesEnv ? line.substring(skipSpace(line, 13)) : line;
  const name = baseName(command.split(' ')[0]);
  const interpreters = INTERPRETERS.split('\n');
  for (let index = 0; index < interpreters.length; index++) {
    const fields = interpreters[index].split('|');
    if (name.startsWith(fields[0]) && !(usesEnv && fields[0].endsWith('sh') && name != 'bash'))
      return new Verdict(fields[1], fields[2]);
  }
  return new Verdict('a ' + command + ' script', 'text/plain');
}

export function recogniseLanguage(text: string): Verdict | null {
  if (text.startsWith('#!')) return recogniseScript(text);
  const folded = new ByteBuffer();
  folded.text('^^');
  for (let at = 0; at < min(text.length, SEARCHED_BYTES); at++) {
    const byte = byteAt(text, at);
    folded.byte(byte == Char.Newline ? Char.Caret : byte == Char.Caret ? Char.Nul : toLower(byte));
    if (byte == Char.Newline && byteAt(text, at + 1) == Char.Newline) folded.length--;
  }
  const searched = folded.toString();
  const rules = MARKS.split('\n');
  for (let index = 0; index < rules.length; index++) {
    const fields = rules[index].split('|');
    let found = 2;
    while (found < fields.length && searched.includes(fields[found])) found++;
    if (found == fields.length) return new Verdict(fields[0], fields[1]);
  }
  return null;
}
