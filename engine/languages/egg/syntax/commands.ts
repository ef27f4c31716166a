// Commands: where one starts, and its words and redirections.
import type { TokenKind } from '../../../syntax/editing.ts';
import { ParseFailure } from '../../../syntax/scanner.ts';
import type { Expression, Name, RedirectionSyntax, Word, WordPart } from './ast.ts';
import {
  BLOCK_HINT,
  refuseAmpersand,
  refuseHereDocument,
  reportBashExpansion,
  reportBraceExpansion,
} from './bash-habits.ts';
import { parseInterpolation, parseQuotedParts, parseRawString, peekNumber } from './literals.ts';
import { parseInsertion } from './operands.ts';
import { KEYWORDS, NAME, type Scanner } from './scanner.ts';

const WHOLE_WORD = /[^\s|&;<>()`]+/y;
const WORD_END = /[ \t\r\n|&;<>()`]|\\\r?\n[ \t]|$/y;
const PLAIN_TEXT = /[^ \t\r\n|&;<>()`"'\\{$]+|\{\}|\$/y;
const REDIRECTION = /\d?(?:>&\d\b|>>|>&?|<<?)/y;
const STRING = /"(?:[^"\\{]|\\[^]|\{(?:[^{}]|\{[^{}]*\})*\})*"|'[^']*'/y;
/** After a string at a command position: the word that makes it a program's name. */
const PROGRAM_ARGUMENT =
  /[ \t]+(?![\s#;|&<>=)}]|!=|\\\r?\n|(?:[-+*/%$]|\*\*|\/\/|\.\.=?|and|or|xor|in|not)(?:\s|$)|$)/y;

const STARTS_EXPRESSION = /[@`()[\]{}\\!-]|~[({]|\.\.\.?[\p{L}_]/uy;
/** After a keyword: what makes it the start of a longer word, such as `do-it`. */
const LONGER_WORD = /[-+/=:@%~,]/y;
const NAME_IN_EXPRESSION = /\(|::|[ \t]*(?::=|=(?!=)|(?:[-+*/%]|\*\*|\/\/)=)|[ \t]+\$(?:\s|$)/y;
/** The library declares these names, but as whole words they are commands. */
export const COMMANDS_TOO: ReadonlySet<string> = new Set(['env', 'sleep', 'exit']);

/** Decides what stands at a command position. */
export function classify(scanner: Scanner): 'expression' | 'function' | 'command' {
  if (scanner.peek(STARTS_EXPRESSION) || peekNumber(scanner)) return 'expression';
  if (scanner.next === '"' || scanner.next === "'") {
    const string = scanner.peek(STRING);
    return string && scanner.peek(PROGRAM_ARGUMENT, scanner.at + string.length) ? 'command' : 'expression';
  }
  const word = scanner.peek(WHOLE_WORD);
  const name = scanner.peek(NAME);
  if (!word) return 'expression';
  if (!name) return 'command';

  const after = scanner.at + name.length;
  const following = scanner.text.charAt(after);
  if (name === '_') return 'expression';
  if (KEYWORDS.has(name)) {
    const isFileName = following === '.' && !['true', 'false', 'nil', 'say', 'warn'].includes(name);
    return isFileName || scanner.peek(LONGER_WORD, after) ? 'command' : 'expression';
  }
  if (following === '=') {
    const hint = `write '${name} := …' to declare it, '${name} = …' to assign, or env.set("${name}", …)`;
    scanner.report(`${name}=… is Bash syntax`, { start: scanner.at, end: after + 1 }, hint);
    return 'command';
  }
  if (scanner.peek(NAME_IN_EXPRESSION, after)) return 'expression';

  const kind = scanner.names.get(name);
  if (word !== name)
    return (kind || COMMANDS_TOO.has(name)) && '.[{'.includes(following) ? 'expression' : 'command';
  if (kind === 'variable') {
    const hint = `write @${name} for its value, or \`${name}\` in backticks to run a program`;
    scanner.report(`'${name}' is a variable, but here a bare name is a command`, scanner.here(), hint);
  }
  return kind === 'function' ? 'function' : 'command';
}

function parseWord(scanner: Scanner, kind: TokenKind): Word {
  const start = scanner.at;
  const parts: WordPart[] = [];
  const addText = (text: string, quoted: boolean): number => parts.push({ kind: 'text', text, quoted });

  if (scanner.peek(/~(?=[\s/|&;<>`]|$)/y)) {
    scanner.take('~', kind);
    parts.push({ kind: 'home' });
  } else if (scanner.next === '@' && scanner.peek(NAME, start + 1)) {
    parts.push({ kind: 'value', value: parseInsertion(scanner), quoted: false });
  }
  while (scanner.peek(WORD_END) === undefined) {
    const habit = reportBashExpansion(scanner) ?? reportBraceExpansion(scanner);
    const plain = habit ?? scanner.peek(PLAIN_TEXT);
    if (scanner.peek(/\$'/y)) scanner.fail("$'…' is Bash syntax", 'double quotes know the escapes: "a\\tb"');
    if (plain) {
      const isWhole = scanner.at === start && scanner.peek(WORD_END, start + plain.length) !== undefined;
      scanner.take(plain, kind === 'command' && !isWhole ? 'argument' : kind);
      addText(plain, false);
    } else if (scanner.next === "'") {
      addText(parseRawString(scanner), true);
    } else if (scanner.next === '"') {
      for (const piece of parseQuotedParts(scanner, true)) {
        if (typeof piece === 'string') addText(piece, true);
        else parts.push({ kind: 'value', value: piece, quoted: true });
      }
    } else if (scanner.next === '{') {
      parts.push({ kind: 'value', value: parseInterpolation(scanner), quoted: false });
    } else {
      const escape = scanner.peek(/\\\r?\n|\\[^]/uy);
      scanner.take(escape ?? '\\', 'escape');
      if (!escape) scanner.expected('another line', undefined, true);
      if (!escape.endsWith('\n')) addText(escape.slice(1), true);
    }
  }
  return { parts, ...scanner.from(start) };
}

function parseRedirection(scanner: Scanner, written: string): RedirectionSyntax {
  const operator = written.replace(/^\d/, '');
  if (operator === '<<') refuseHereDocument(scanner);
  if (operator === '>&') scanner.fail('>& needs a descriptor, as in 2>&1', 'for a file write > FILE 2>&1');
  const fd = operator === written ? Number(operator !== '<') : Number(written[0]);
  scanner.take(written, 'operator');
  if (operator !== '<' && operator !== '>' && operator !== '>>') return { fd, copyOf: Number(operator[2]) };
  if (scanner.next === '(') scanner.fail(`${operator}(…) is Bash syntax`, 'use a pipe or a temporary file');
  scanner.skip(false);
  if (scanner.peek(WORD_END) !== undefined) scanner.expected(`a file after ${written}`);
  return { fd, operator, target: parseWord(scanner, 'argument') };
}

function refuseBashCommand(scanner: Scanner): void {
  const word = scanner.peek(WHOLE_WORD);
  if (word === 'export') scanner.fail('export is Bash syntax', 'write env.set("NAME", "value")');
  if (word === 'then') scanner.fail("'then' is Bash syntax", BLOCK_HINT);
  if (scanner.peek(/[A-Za-z_]\w*=/y) && scanner.open.at(-1)?.closer === '`') {
    scanner.fail('NAME=… is Bash syntax', 'write with env.ctx(NAME="value") { … }');
  }
}

export function parseCommand(scanner: Scanner, isFunction = false): Expression<'command'> {
  const start = scanner.at;
  const inBackticks = scanner.open.at(-1)?.closer === '`';
  const callee: Name | undefined = isFunction ? scanner.name('function') : undefined;
  const words: Word[] = [];
  const redirections: RedirectionSyntax[] = [];
  if (!callee) refuseBashCommand(scanner);

  for (scanner.skip(); !scanner.atEnd && !'\n;|'.includes(scanner.next); scanner.skip()) {
    const { next } = scanner;
    const redirection = scanner.peek(REDIRECTION);
    if (scanner.sees('&&') || (next === '`' && inBackticks)) break;
    if (next === '&') refuseAmpersand(scanner);
    if (next === '(' || next === ')') {
      scanner.fail(`a command's word cannot hold a bare ${next}`, 'quote it, or insert a value with {…}');
    }
    if (redirection) redirections.push(parseRedirection(scanner, redirection));
    else if (next === '`') scanner.take(reportBashExpansion(scanner) ?? next, 'argument');
    else if (words.length === 0 && !callee) words.push(parseWord(scanner, 'command'));
    else words.push(parseWord(scanner, next === '-' ? 'option' : 'argument'));
  }
  if (words.length === 0 && !callee) scanner.expected('a command');
  return { kind: 'command', callee, isInBackticks: inBackticks, words, redirections, ...scanner.from(start) };
}

export const PIPE = /\|(?!\|)/y;

export function parseBackticks(scanner: Scanner): Expression {
  const start = scanner.at;
  const parseInside = (): Expression<'command'>[] => {
    const commands: Expression<'command'>[] = [];
    do {
      scanner.skip(true);
      commands.push(parseCommand(scanner));
    } while (scanner.continuesWith(PIPE) && scanner.accept('|'));
    if (scanner.continuesWith(/`|$/y)) return commands;
    const opener = { start, end: start + 1 };
    if (scanner.next === '\n')
      scanner.fail('this ` is not closed on its line', 'end a long line with \\', opener);
    throw new ParseFailure({
      message: 'backticks hold one command or one pipeline',
      span: scanner.here(),
      hint: 'give each its own: `a` && `b`',
    });
  };
  const commands = scanner.enclosed('`', parseInside, { multiline: scanner.context.multiline }, 'escape');
  return { kind: 'backticks', commands, ...scanner.from(start) };
}
