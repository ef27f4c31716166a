// The grammar of commands, from lists down to compound commands.
import type { CaseClause, Command, CommandShape, Redirect, Word } from './ast.ts';
import { readBlock } from './blocks.ts';
import { readConditional } from './conditions.ts';
import { isName } from './names.ts';
import { ParseError, type Scanner } from './scanner.ts';
import { expectWord, readRedirect, readSimple } from './simple.ts';
import { ARITHMETIC, readArithmetic, readWord, startsWord, WORD } from './words.ts';

/** The reserved words that cannot start a command. */
export const CLOSERS: ReadonlySet<string> = new Set('then else elif fi do done esac } in ]]'.split(' '));
const EMPTY_PARENTHESES = /\([ \t]*\)/y;
const NAME_MODE = { ...WORD, kind: 'variable' } as const;

/** The word that began the construct being read, for when it is never finished. */
interface Opener {
  readonly text: string;
  readonly start: number;
}

function node(scanner: Scanner, start: number, shape: CommandShape): Command {
  return { line: scanner.lineAt(start), ...shape, ...scanner.span(start) };
}

function listOf(scanner: Scanner, start: number, commands: Command[]): Command {
  return commands.length === 1 ? commands[0] : node(scanner, start, { type: 'list', commands });
}

/** Skips to the next command's first word, and expands the aliases that stand there. */
function skipToCommand(scanner: Scanner): void {
  do scanner.skipLines();
  while (!CLOSERS.has(scanner.peekWord() ?? '') && scanner.expandAlias());
}

/** Reads a command and the `;` or `&` after it. Says whether there was one. */
function readItem(scanner: Scanner, commands: Command[]): boolean {
  const start = scanner.at;
  const body = readLogical(scanner);
  const separator = scanner.peekOperator();
  commands.push(separator === '&' ? node(scanner, start, { type: 'background', body }) : body);
  if (separator !== ';' && separator !== '&') return false;
  scanner.take(1, 'operator');
  scanner.skipBlanks();
  return true;
}

/** The commands up to the end of a line, which is the unit that a shell runs. Gives nothing at the end. */
export function readLine(scanner: Scanner): Command | undefined {
  scanner.forgetAliases();
  skipToCommand(scanner);
  if (scanner.atEnd) return undefined;
  const start = scanner.at;
  const commands: Command[] = [];
  while (!scanner.atEnd && scanner.current !== '\n') {
    const separated = readItem(scanner, commands);
    if (!separated && !scanner.atEnd && scanner.current !== '\n') scanner.unexpected();
  }
  const line = listOf(scanner, start, commands);
  scanner.takeNewline();
  return line;
}

/** Any number of commands, up to whatever cannot start one. */
export function readList(scanner: Scanner): Command {
  const start = scanner.at;
  const commands: Command[] = [];
  for (;;) {
    skipToCommand(scanner);
    if (scanner.atEnd || scanner.current === ')' || scanner.sees(';;') || scanner.sees(';&')) break;
    if (CLOSERS.has(scanner.peekWord() ?? '')) break;
    if (!readItem(scanner, commands) && scanner.current !== '\n') break;
  }
  return listOf(scanner, start, commands);
}

function takeConnector(scanner: Scanner, operator: string): void {
  const span = scanner.span(scanner.at, scanner.at + operator.length);
  scanner.take(operator.length, 'operator');
  scanner.skipLines();
  if (!scanner.atEnd) return;
  const message = `syntax error: unexpected end of file: no command follows this \`${operator}'`;
  throw new ParseError({ message, span, hint: 'add a command after it, or remove it', incomplete: true });
}

// logical: prefixed (('&&' | '||') prefixed)*
function readLogical(scanner: Scanner): Command {
  const start = scanner.at;
  const commands = [readPrefixed(scanner)];
  const operators: string[] = [];
  for (let next = scanner.peekOperator(); next === '&&' || next === '||'; next = scanner.peekOperator()) {
    takeConnector(scanner, next);
    operators.push(next);
    commands.push(readPrefixed(scanner));
  }
  return operators.length === 0
    ? commands[0]
    : node(scanner, start, { type: 'logical', commands, operators });
}

// prefixed: ('!' | 'time' '-p'?)* pipeline
function readPrefixed(scanner: Scanner): Command {
  while (scanner.expandAlias()) scanner.skipBlanks();
  const start = scanner.at;
  const word = scanner.peekWord();
  const isPattern = scanner.options.extglob && scanner.sees('!(');
  if ((word !== '!' && word !== 'time') || isPattern) return readPipeline(scanner);
  scanner.takeWord('keyword');
  scanner.skipBlanks();
  let portable = false;
  for (const option of word === 'time' ? ['-p', '--'] : []) {
    if (scanner.peekWord() !== option) continue;
    portable = true;
    scanner.takeWord('option');
    scanner.skipBlanks();
  }
  const isBare = scanner.atEnd || scanner.current === '\n' || scanner.current === ';';
  const body = isBare ? listOf(scanner, scanner.at, []) : scanner.nested(() => readPrefixed(scanner));
  return node(scanner, start, word === '!' ? { type: 'not', body } : { type: 'time', body, portable });
}

// pipeline: command (('|' | '|&') command)*
function readPipeline(scanner: Scanner): Command {
  const start = scanner.at;
  const commands = [readCommand(scanner)];
  for (let next = scanner.peekOperator(); next === '|' || next === '|&'; next = scanner.peekOperator()) {
    if (next === '|&') commands[commands.length - 1] = withErrorsPiped(commands[commands.length - 1]);
    takeConnector(scanner, next);
    commands.push(readCommand(scanner));
  }
  return commands.length === 1 ? commands[0] : node(scanner, start, { type: 'pipeline', commands });
}

function withErrorsPiped(command: Command): Command {
  const { start, end, line } = command;
  const target: Word = { text: '1', parts: [{ type: 'literal', text: '1' }], start: end, end };
  const redirect: Redirect = { operator: '>&', fd: 2, target };
  if ('redirects' in command) return { ...command, redirects: [...command.redirects, redirect] };
  return { type: 'redirected', body: command, redirects: [redirect], start, end, line };
}

function readCommand(scanner: Scanner): Command {
  const unexpanded = scanner.text;
  while (scanner.expandAlias()) scanner.skipBlanks();
  const start = scanner.at;
  const compound = readCompound(scanner);
  if (compound) return compound;
  const word = scanner.peekWord() ?? '';
  if (word === 'function') return readKeywordFunction(scanner);
  if (word === 'coproc') return readCoprocess(scanner);
  if (CLOSERS.has(word)) scanner.unexpected(`nothing is open here that \`${word}' could belong to`);
  if (word === '!' && !scanner.sees('!(')) scanner.unexpected('put the ! before the whole pipeline');

  const rewind = scanner.checkpoint();
  const simple = readSimple(scanner);
  const count = simple.assignments.length + simple.words.length + simple.redirects.length;
  const emptyAlias = scanner.text !== unexpanded || scanner.text !== scanner.source.text;
  if (count === 0 && !emptyAlias) scanner.unexpected();
  if (scanner.current !== '(') return node(scanner, start, simple);
  if (count !== 1 || simple.words.length !== 1) {
    const isPattern = '?*+@!'.includes(scanner.text[scanner.at - 1]);
    scanner.unexpected(isPattern ? 'such patterns need `shopt -s extglob` on an earlier line' : undefined);
  }
  rewind();
  return readFunction(scanner, start);
}

function readKeywordFunction(scanner: Scanner): Command {
  const start = scanner.at;
  scanner.takeWord('keyword');
  return readFunction(scanner, start, true);
}

// function: name '(' ')' compound | 'function' name ('(' ')')? compound
function readFunction(scanner: Scanner, start: number, hasKeyword = false): Command {
  const name = expectWord(scanner, { ...WORD, kind: 'function' }).text;
  scanner.skipBlanks();
  if (!hasKeyword || scanner.peek(EMPTY_PARENTHESES)) {
    scanner.take(1, 'bracket');
    scanner.skipBlanks();
    if (scanner.current !== ')')
      scanner.unexpected('a function takes no parameter list: its arguments are $1, $2…');
    scanner.take(1, 'bracket');
  }
  skipToCommand(scanner);
  if (scanner.atEnd) scanner.unclosed(hasKeyword ? 'function' : name, start, '{ … }');
  const body = readCompound(scanner) ?? scanner.unexpected("put the function's commands between { and }");
  return node(scanner, start, { type: 'function', name, body });
}

// coproc: 'coproc' (name? compound | simple)
function readCoprocess(scanner: Scanner): Command {
  const start = scanner.at;
  scanner.takeWord('keyword');
  scanner.skipBlanks();
  let name = 'COPROC';
  let body = readCompound(scanner);
  const word = scanner.peekWord() ?? '';
  if (!body && isName(word)) {
    const rewind = scanner.checkpoint();
    scanner.takeWord('variable');
    scanner.skipBlanks();
    body = readCompound(scanner);
    if (body) name = word;
    else rewind();
  }
  body ??= scanner.nested(() => readCommand(scanner));
  return node(scanner, start, { type: 'coproc', name, body });
}

/** A compound command with its redirections, if one starts here. */
function readCompound(scanner: Scanner): Command | undefined {
  const start = scanner.at;
  const text = scanner.current === '(' ? '(' : scanner.sees('{#') ? '{#' : (scanner.peekWord() ?? '');
  const read = COMPOUNDS.get(text);
  if (!read) return undefined;
  const shape = scanner.nested(() => read(scanner, { text, start }));
  const body = node(scanner, start, shape);
  const redirects: Redirect[] = [];
  for (;;) {
    scanner.skipBlanks();
    const redirect = readRedirect(scanner);
    if (!redirect) break;
    redirects.push(redirect);
  }
  return redirects.length === 0 ? body : node(scanner, start, { type: 'redirected', body, redirects });
}

function accept(scanner: Scanner, keyword: string): boolean {
  if (scanner.peekWord() !== keyword) return false;
  scanner.takeWord(keyword === '{' || keyword === '}' ? 'bracket' : 'keyword');
  return true;
}

function expect(scanner: Scanner, keyword: string, opener: Opener): void {
  if (keyword === ')' && scanner.current === ')') return scanner.take(1, 'bracket');
  if (accept(scanner, keyword)) return;
  if (scanner.atEnd) scanner.unclosed(opener.text, opener.start, keyword);
  scanner.unexpected(
    `the \`${opener.text}' on line ${scanner.lineAt(opener.start)} needs \`${keyword}' here`,
  );
}

/** At least one command. */
function readBody(scanner: Scanner): Command {
  const body = readList(scanner);
  if (body.type === 'list' && body.commands.length === 0 && !scanner.atEnd) {
    scanner.unexpected('a command belongs here; `:` is one that does nothing');
  }
  return body;
}

function readBodyUntil(scanner: Scanner, closer: string, opener: Opener): Command {
  const body = readBody(scanner);
  expect(scanner, closer, opener);
  return body;
}

function readParenthesized(scanner: Scanner, opener: Opener): CommandShape {
  const expression = scanner.sees('((') ? readArithmetic(scanner) : undefined;
  if (expression) return { type: 'arithmetic', expression };
  scanner.take(1, 'bracket');
  return { type: 'subshell', body: readBodyUntil(scanner, ')', opener) };
}

function readGroup(scanner: Scanner, opener: Opener): CommandShape {
  accept(scanner, '{');
  return { type: 'group', body: readBodyUntil(scanner, '}', opener) };
}

// if: 'if' list 'then' list ('elif' list 'then' list)* ('else' list)? 'fi'
function readIf(scanner: Scanner, opener: Opener): CommandShape {
  const branches = [];
  scanner.takeWord('keyword');
  do branches.push({ test: readBodyUntil(scanner, 'then', opener), body: readBody(scanner) });
  while (accept(scanner, 'elif'));
  const otherwise = accept(scanner, 'else') ? readBody(scanner) : undefined;
  expect(scanner, 'fi', opener);
  return { type: 'if', branches, otherwise };
}

// while: ('while' | 'until') list 'do' list 'done'
function readWhile(scanner: Scanner, opener: Opener): CommandShape {
  scanner.takeWord('keyword');
  const test = readBodyUntil(scanner, 'do', opener);
  return {
    type: opener.text === 'while' ? 'while' : 'until',
    test,
    body: readBodyUntil(scanner, 'done', opener),
  };
}

function readLoopBody(scanner: Scanner, opener: Opener): Command {
  scanner.skipBlanks();
  if (scanner.peekOperator() === ';') scanner.take(1, 'operator');
  skipToCommand(scanner);
  if (accept(scanner, '{')) return readBodyUntil(scanner, '}', opener);
  expect(scanner, 'do', opener);
  return readBodyUntil(scanner, 'done', opener);
}

// for: ('for' | 'select') name ('in' word*)? body | 'for' '((' clause ';' clause ';' clause '))' body
function readFor(scanner: Scanner, opener: Opener): CommandShape {
  scanner.takeWord('keyword');
  scanner.skipBlanks();
  if (opener.text === 'for' && scanner.sees('((')) {
    scanner.take(2, 'escape');
    const clauses = [';', ';', '))'].map((end) => {
      const clause = readWord(scanner, { ...ARITHMETIC, stops: ';)', nests: '()' });
      if (scanner.atEnd) scanner.unclosed('for', opener.start, '))');
      if (!scanner.sees(end)) scanner.unexpected('this loop takes three expressions: ((start; test; step))');
      scanner.take(end.length, 'escape');
      return clause;
    });
    return { type: 'counted', clauses, body: readLoopBody(scanner, opener) };
  }
  const name = expectWord(scanner, NAME_MODE).text;
  scanner.skipLines();
  const words: Word[] | undefined = accept(scanner, 'in') ? [] : undefined;
  for (scanner.skipBlanks(); words && startsWord(scanner); scanner.skipBlanks())
    words.push(readWord(scanner));
  return { type: opener.text === 'for' ? 'for' : 'select', name, words, body: readLoopBody(scanner, opener) };
}

// case: 'case' word 'in' ('('? word ('|' word)* ')' list (';;' | ';&' | ';;&'))* 'esac'
function readCase(scanner: Scanner, opener: Opener): CommandShape {
  scanner.takeWord('keyword');
  const subject = expectWord(scanner);
  scanner.skipLines();
  expect(scanner, 'in', opener);
  const clauses: CaseClause[] = [];
  for (scanner.skipLines(); !scanner.atEnd && scanner.peekWord() !== 'esac'; scanner.skipLines()) {
    if (scanner.current === '(') scanner.take(1, 'operator');
    const patterns = [expectWord(scanner)];
    for (scanner.skipBlanks(); scanner.current === '|'; scanner.skipBlanks()) {
      scanner.take(1, 'operator');
      patterns.push(expectWord(scanner));
    }
    if (scanner.current !== ')') expect(scanner, ')', opener);
    scanner.take(1, 'operator');
    const body = readList(scanner);
    const terminator = scanner.peekOperator() ?? '';
    const isTerminated = [';;', ';&', ';;&'].includes(terminator);
    clauses.push({ patterns, body, terminator: isTerminated ? terminator : ';;' });
    if (!isTerminated) break;
    scanner.take(terminator.length, 'operator');
  }
  expect(scanner, 'esac', opener);
  return { type: 'case', subject, clauses };
}

const COMPOUNDS = new Map<string, (scanner: Scanner, opener: Opener) => CommandShape>([
  ['(', readParenthesized],
  ['{', readGroup],
  ['{#', readBlock],
  ['[[', (scanner) => ({ type: 'conditional', condition: readConditional(scanner) })],
  ['if', readIf],
  ['while', readWhile],
  ['until', readWhile],
  ['for', readFor],
  ['select', readFor],
  ['case', readCase],
]);
