// The expression between `[[` and `]]`.
import type { Condition, Word } from './ast.ts';
import { BINARY_TEST, UNARY_TEST } from './names.ts';
import type { Scanner } from './scanner.ts';
import { PATTERN_WORD, readWord, REGEX_WORD, startsWord, WORD, type Mode } from './words.ts';

/** Starts at `[[`. */
export function readConditional(scanner: Scanner): Condition {
  const start = scanner.at;

  function fail(hint: string): never {
    if (scanner.atEnd) scanner.unclosed('[[', start, ']]');
    return scanner.unexpected(hint);
  }

  function readOperand(mode: Mode): Word {
    scanner.skipBlanks();
    const opensRegex = mode === REGEX_WORD && (scanner.current === '(' || scanner.current === '|');
    if (scanner.peekWord() === ']]' || !(startsWord(scanner) || opensRegex))
      fail('the test needs an operand here');
    return readWord(scanner, mode);
  }

  function readChain(type: '&&' | '||', readPart: () => Condition): Condition {
    const operands = [readPart()];
    for (scanner.skipLines(); scanner.sees(type); scanner.skipLines()) {
      scanner.take(2, 'operator');
      operands.push(readPart());
    }
    return operands.length === 1 ? operands[0] : { type, operands };
  }

  function readAlternatives(): Condition {
    return readChain('||', () => readChain('&&', readTerm));
  }

  function readTerm(): Condition {
    scanner.skipLines();
    if (scanner.current === '(') {
      scanner.take(1, 'bracket');
      const operand = scanner.nested(readAlternatives);
      if (!scanner.sees(')')) fail('the parenthesis in this test is not closed');
      scanner.take(1, 'bracket');
      return { type: 'group', operand };
    }
    const first = scanner.peekWord() ?? '';
    if (first === '!') {
      scanner.takeWord('operator');
      return { type: 'not', operand: scanner.nested(readTerm) };
    }
    if (UNARY_TEST.test(first)) {
      scanner.takeWord('operator');
      return { type: 'unary', operator: first, operand: readOperand(WORD) };
    }
    const left = readOperand(WORD);
    scanner.skipBlanks();
    const operator = scanner.peekOperator() ?? scanner.peekWord() ?? '';
    if ([']]', '&&', '||', ')'].includes(operator)) return { type: 'unary', operator: '-n', operand: left };
    if (operator !== '=~' && !BINARY_TEST.test(operator)) fail('a comparison such as == or -eq belongs here');
    scanner.take(operator.length, 'operator');
    const mode = operator === '=~' ? REGEX_WORD : operator.endsWith('=') ? PATTERN_WORD : WORD;
    return { type: 'binary', operator, left, right: readOperand(mode) };
  }

  scanner.takeWord('keyword');
  const condition = readAlternatives();
  if (scanner.peekWord() !== ']]') fail('join tests with && or ||, and end them with ]]');
  scanner.takeWord('keyword');
  return condition;
}
