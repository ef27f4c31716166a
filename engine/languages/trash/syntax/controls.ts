// `if`, `while`, `loop`, `for` and `case`.
import type { Block, Pattern, Statement, Word } from './ast.ts';
import { parseOwnVariable } from './literals.ts';
import { seesRange } from './lookahead.ts';
import type { Scanner } from './scanner.ts';
import { parseBlock, parseEnclosedStatements } from './statements.ts';
import { parseOneValue, parseWord, seesWord } from './words.ts';

const ELSIF = /elsif(?=[\s(])/y;
const ELSE = /else(?=[\s{]|$)/y;

function parseCondition(scanner: Scanner): Block {
  if (!scanner.sees('(')) scanner.expected("'('", 'a condition goes in parentheses: if (test -e file) { … }');
  const start = scanner.at;
  const test = parseEnclosedStatements(scanner, ')');
  if (test.length === 0) scanner.report('this condition is empty', scanner.from(start));
  return test;
}

function parseIf(scanner: Scanner, start: number): Statement {
  const branches = [{ test: parseCondition(scanner), body: parseBlock(scanner) }];
  while (scanner.continuesWith(ELSIF)) {
    scanner.take('elsif', 'keyword');
    branches.push({ test: parseCondition(scanner), body: parseBlock(scanner) });
  }
  const hasElse = scanner.continuesWith(ELSE) && scanner.acceptKeyword('else');
  if (hasElse && scanner.keyword() === 'if') scanner.expected("'{'", "write 'elsif'");
  return { kind: 'if', branches, otherwise: hasElse ? parseBlock(scanner) : [], ...scanner.from(start) };
}

function seesWordBeforeBlock(scanner: Scanner): boolean {
  return seesWord(scanner) && (scanner.next !== '{' || seesRange(scanner));
}

function parseFor(scanner: Scanner, start: number): Statement {
  const [variable, scope] = parseOwnVariable(scanner, scanner.context.scope);
  if (!scanner.acceptKeyword('in')) scanner.expected("'in'");
  const words: Word[] = [];
  while (seesWordBeforeBlock(scanner)) words.push(parseWord(scanner));
  return {
    kind: 'for',
    variable,
    words,
    body: parseBlock(scanner, { scope, inLoop: true }),
    ...scanner.from(start),
  };
}

function parsePatterns(scanner: Scanner): Pattern[] {
  const patterns: Pattern[] = [];
  while (seesWordBeforeBlock(scanner)) {
    const isRegex = scanner.accept('=~');
    patterns.push({ isRegex, word: parseWord(scanner, { isPattern: true }) });
  }
  if (scanner.next === '|') scanner.expected("'{'", 'blanks alone separate the patterns of an arm');
  return patterns.length > 0 ? patterns : scanner.expected('a pattern');
}

function parseCase(scanner: Scanner, start: number): Statement {
  const subject = parseOneValue(scanner, 'a word to match');
  const arms: { patterns: Pattern[]; body: Block }[] = [];
  const seesArm = (): boolean => {
    do scanner.skip(true);
    while (scanner.accept(';'));
    return scanner.next !== '}';
  };
  const parseArms = (): Block => {
    while (seesArm()) {
      if (scanner.keyword() !== 'else') {
        arms.push({ patterns: parsePatterns(scanner), body: parseBlock(scanner) });
        continue;
      }
      scanner.take('else', 'keyword');
      const otherwise = parseBlock(scanner);
      if (seesArm()) scanner.expected("'}'", "'else' is the last arm");
      return otherwise;
    }
    return [];
  };
  if (!scanner.sees('{')) scanner.expected("'{'", 'it is written case WORD { PATTERN { … } else { … } }');
  const otherwise = scanner.enclosed('}', parseArms, { multiline: false });
  return { kind: 'case', subject, arms, otherwise, scope: scanner.context.scope, ...scanner.from(start) };
}

export function parseControl(scanner: Scanner): Statement | undefined {
  const keyword = scanner.keyword() ?? '';
  if (keyword === 'else' || keyword === 'elsif') scanner.fail(`this '${keyword}' follows no 'if'`);
  if (!['if', 'while', 'loop', 'for', 'case'].includes(keyword)) return undefined;
  const { start } = scanner.take(keyword, 'keyword');
  if (keyword === 'if') return parseIf(scanner, start);
  if (keyword === 'for') return parseFor(scanner, start);
  if (keyword === 'case') return parseCase(scanner, start);
  const test = keyword === 'while' ? parseCondition(scanner) : undefined;
  return { kind: 'loop', test, body: parseBlock(scanner, { inLoop: true }), ...scanner.from(start) };
}
