// `$>` and the rest of its line.
import type { Command, Expression } from './ast.ts';
import { parseExpression } from './expressions.ts';
import type { CommandLine, Scanner } from './scanner.ts';

export const COMMAND_START = /(?:try[ \t]*)?\$>/y;
const REST_OF_LINE = /[^\n]*/y;
const SHELL_TEXT = /[^\n]*?(?=\$\{|\n|$)/y;
const STRING_OR_CHARACTER = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[^\n]/y;
const SHELL_VARIABLE_HINT = "${…} holds a Blueshell expression; for the shell's variable, write $NAME";

/** The offset after the `}` that matches the `{` here, if that is on this line. */
function insertionEnd(scanner: Scanner): number | undefined {
  let depth = 0;
  for (let { at } = scanner; ;) {
    const piece = scanner.peek(STRING_OR_CHARACTER, at);
    if (piece === undefined) return undefined;
    at += piece.length;
    if (piece === '{') depth++;
    else if (piece === '}' && --depth === 0) return at;
  }
}

function parseInsertion(scanner: Scanner, line: CommandLine): Expression {
  const start = scanner.at;
  const opener = { start, end: start + 2 };
  const end = insertionEnd(scanner);
  line.insertions.push({ start, end: end ?? line.end });
  if (end === undefined) scanner.fail('this ${ is never closed', 'add } on the same line', opener);
  scanner.take('${', 'escape');
  const value = scanner.within({ multiline: false }, () => parseExpression(scanner));
  if (!scanner.sees('}') || scanner.at !== end - 1) scanner.expected("'}'", SHELL_VARIABLE_HINT);
  scanner.take('}', 'escape');
  return value;
}

export function parseCommand(scanner: Scanner): Command {
  const start = scanner.at;
  const isTried = scanner.acceptKeyword('try');
  scanner.accept('$>');
  const end = scanner.at + (scanner.peek(REST_OF_LINE)?.length ?? 0);
  const line: CommandLine = { start: scanner.at, end, insertions: [] };
  scanner.commandLines.push(line);
  const parts: (string | Expression)[] = [];
  try {
    while (scanner.at < end) {
      const text = scanner.peek(SHELL_TEXT);
      if (text) scanner.take(text);
      parts.push(text || parseInsertion(scanner, line));
    }
  } finally {
    // After an error too, since the braces of the shell's text close no block.
    scanner.at = Math.max(scanner.at, end);
  }
  return { kind: 'command', isTried, parts, start, end };
}
