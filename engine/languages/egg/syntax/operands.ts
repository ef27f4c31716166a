// Operands: the primaries, and the selections and calls that follow them.
import { takesFunction } from '../library/library.ts';
import { type Argument, type Clause, type Expression, ungrouped } from './ast.ts';
import { BLOCK_HINT, refuseAmpersand, refuseFileTest } from './bash-habits.ts';
import { parseBackticks } from './commands.ts';
import { parseLambda } from './functions.ts';
import { parseHole, parseOwner } from './holes.ts';
import { parseString, peekNumber } from './literals.ts';
import { parseAppend, parseAssignment, parseChain, reportSayIntoFile } from './pipelines.ts';
import { KEYWORDS, NAME, type Scanner } from './scanner.ts';
import { parseBlock, parsePattern } from './statements.ts';

const SELECTOR = /\.[\p{L}_]/uy;
const FIELD_SHORTHAND = /\.\.\.?(?=[\p{L}_])/uy;
const OPERATOR_FUNCTION = /@(?:\*\*|\/\/|[<>=!]=|[-+*/%<>])/y;
const ARGUMENT_NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*(?=\s*=(?!=))/uy;
/** What cannot start the operand of `say` or `ret`. */
const NO_OPERAND = /[\n;,)\]}|&]|$/y;

const CONSTANTS = new Map([
  ['true', true],
  ['false', false],
  ['nil', null],
]);

function parseArguments(scanner: Scanner, callee: Expression, closer: string): Argument[] {
  const calleeName =
    callee.kind === 'member' ? callee.member.name : callee.kind === 'name' ? callee.name : '';
  const names = new Set<string>();
  let position = 0;
  const parseArgument = (): Argument => {
    const name = scanner.peek(ARGUMENT_NAME);
    if (name) {
      if (names.has(name)) scanner.fail(`the argument '${name}' is given twice`);
      names.add(name);
      scanner.take(name, 'member');
      scanner.accept('=');
    } else if (names.size > 0 && !scanner.atEnd) {
      scanner.fail('an argument without a name cannot follow a named one');
    }
    const parse = (): Expression => parseAssignment(scanner);
    const wantsFunction = takesFunction(calleeName, callee.kind === 'member', name ?? position++);
    if (!wantsFunction && scanner.peek(/\s*_\s*[,)}]/y)) return { name, value: parse() };
    return { name, value: parseOwner(scanner, wantsFunction ? 'function' : 'argument', parse) };
  };
  return scanner.enclosed(closer, () => scanner.separated(closer, parseArgument));
}

function parseIndex(scanner: Scanner, target: Expression): Expression {
  const parseBounds = (): (Expression | undefined)[] => {
    const bounds: (Expression | undefined)[] = [];
    do
      bounds.push(
        scanner.sees(':') || (bounds.length > 0 && scanner.sees(']')) ? undefined : parseChain(scanner),
      );
    while (bounds.length < 3 && scanner.accept(':'));
    return bounds;
  };
  const bounds = scanner.enclosed(']', parseBounds, { place: 'index' });
  const span = scanner.from(target.start);
  const [key] = bounds;
  return key && bounds.length === 1
    ? { kind: 'index', target, key, ...span }
    : { kind: 'slice', target, bounds, ...span };
}

function parseCall(scanner: Scanner, callee: Expression, closer: string): Expression {
  return {
    kind: 'call',
    callee,
    args: parseArguments(scanner, callee, closer),
    ...scanner.from(callee.start),
  };
}

function parseMember(scanner: Scanner, target: Expression): Expression {
  scanner.take('.', 'operator');
  const member = scanner.name('member');
  if (ungrouped(target).kind === 'hole') scanner.context.owner?.reads.add(member.name);
  return { kind: 'member', target, member, ...scanner.from(target.start) };
}

/** One selection or call that touches `target`, if there is one. */
function parseTouching(scanner: Scanner, target: Expression): Expression | undefined {
  if (scanner.peek(SELECTOR)) return parseMember(scanner, target);
  if (scanner.next === '[') return parseIndex(scanner, target);
  if (scanner.next === '(') return parseCall(scanner, target, ')');
  if (!scanner.peek(/::[\p{L}_]/uy) || (target.kind !== 'name' && target.kind !== 'scoped')) return undefined;
  // In `xs[a::b]` the colons make a slice.
  const isSlice =
    scanner.context.place === 'index' &&
    target.kind === 'name' &&
    scanner.names.get(target.name) !== 'module';
  if (isSlice) return undefined;
  scanner.take('::', 'operator');
  return { kind: 'scoped', target, member: scanner.name('member'), ...scanner.from(target.start) };
}

/** Before a statement's block, a touching `{` constructs only after what looks like a class. */
function constructs(scanner: Scanner, target: Expression): boolean {
  if (target.kind !== 'name' && target.kind !== 'scoped') return false;
  if (scanner.context.place !== 'head') return true;
  return target.kind === 'name'
    ? scanner.names.get(target.name) === 'class'
    : /^\p{Lu}/u.test(target.member.name);
}

function parseSuffix(scanner: Scanner, target: Expression): Expression | undefined {
  const touching = parseTouching(scanner, target);
  if (touching) return touching;
  if (scanner.next === '{' && constructs(scanner, target)) return parseCall(scanner, target, '}');
  if (scanner.peek(/\.\.\.(?![\p{L}_])/uy)) {
    scanner.take('...', 'operator');
    return { kind: 'reference', target, ...scanner.from(target.start) };
  }
  const isNamed = target.kind === 'name' || target.kind === 'member' || target.kind === 'scoped';
  if (isNamed && scanner.peek(/[ \t]+\(/y) && scanner.sees('(')) return parseCall(scanner, target, ')');
  if (scanner.continuesWith(SELECTOR)) return parseMember(scanner, target);
  if (target.kind !== 'member' || scanner.touches) return undefined;
  const value = parseShorthand(scanner, false);
  return value && { kind: 'call', callee: target, args: [{ value }], ...scanner.from(target.start) };
}

/** `...field` or `@+`, if one is here. With `chained`, further members belong to the field. */
function parseShorthand(scanner: Scanner, chained: boolean): Expression | undefined {
  const operator = scanner.peek(OPERATOR_FUNCTION);
  if (operator)
    return { kind: 'operator', operator: operator.slice(1), ...scanner.take(operator, 'operator') };
  const dots = scanner.peek(FIELD_SHORTHAND);
  if (!dots) return undefined;
  const target: Expression = { kind: 'hole', ...scanner.take(dots, 'operator') };
  const member = scanner.name('member');
  let body: Expression = { kind: 'member', target, member, ...scanner.from(target.start) };
  while (chained && scanner.peek(SELECTOR)) body = parseMember(scanner, body);
  return { kind: 'implicit', body, reads: new Set([member.name]), ...scanner.from(target.start) };
}

function parseName(scanner: Scanner): Expression {
  const start = scanner.at;
  if (scanner.next === '@') scanner.take('@', 'variable');
  const name = scanner.peek(NAME) ?? scanner.expected("a name after '@'");
  if (name === '_') return parseHole(scanner);
  const isCalled = scanner.text[scanner.at + name.length] === '(';
  const kind = scanner.names.get(name);
  const isType = kind === 'class' || kind === 'module';
  scanner.take(name, isType ? 'type' : isCalled || kind === 'function' ? 'function' : 'variable');
  return { kind: 'name', name, ...scanner.from(start) };
}

/** `@name` in a command's word, with the selections that touch it. */
export function parseInsertion(scanner: Scanner): Expression {
  let value = parseName(scanner);
  for (let next = parseTouching(scanner, value); next; next = parseTouching(scanner, value)) value = next;
  return value;
}

function parseClauses(scanner: Scanner): Clause[] {
  const clauses: Clause[] = [];
  for (;;) {
    if (scanner.acceptKeyword('for'))
      clauses.push({ pattern: parsePattern(scanner), source: parseChain(scanner) });
    else if (scanner.acceptKeyword('if')) clauses.push({ test: parseChain(scanner) });
    else return clauses;
  }
}

/** The items of a List or a Map, or the one item and the clauses of a comprehension. */
function parseCollection<T>(scanner: Scanner, closer: string, parseItem: () => T): [T[], Clause[]] {
  return scanner.enclosed(closer, (): [T[], Clause[]] => {
    if (scanner.sees(closer)) return [[], []];
    const first = parseItem();
    if (scanner.word() === 'for') return [[first], parseClauses(scanner)];
    if (!scanner.accept(',') && !scanner.sees(closer)) scanner.expected(`',' or '${closer}'`);
    return [[first, ...scanner.separated(closer, parseItem)], []];
  });
}

function parseList(scanner: Scanner): Expression {
  const start = scanner.at;
  refuseFileTest(scanner);
  const [items, clauses] = parseCollection(scanner, ']', () => parseChain(scanner));
  const span = scanner.from(start);
  return clauses.length > 0
    ? { kind: 'comprehension', value: items[0], clauses, ...span }
    : { kind: 'list', items, ...span };
}

function parseMap(scanner: Scanner): Expression {
  const start = scanner.at;
  const [entries, clauses] = parseCollection(scanner, '}', (): [Expression, Expression] => {
    const key = parseChain(scanner);
    if (!scanner.accept(':'))
      scanner.expected("':' after the key", 'here { opens a Map; a block is do { … }');
    return [key, parseChain(scanner)];
  });
  const span = scanner.from(start);
  if (clauses.length === 0) return { kind: 'map', entries, ...span };
  return { kind: 'comprehension', key: entries[0][0], value: entries[0][1], clauses, ...span };
}

function parseGroup(scanner: Scanner): Expression {
  const start = scanner.at;
  const inner = scanner.enclosed(')', () => {
    const inside = parseAssignment(scanner);
    if (scanner.sees(','))
      scanner.fail('Egg has no tuples', 'a List is [a, b]; in a call, ( touches the name');
    if (!scanner.sees(')')) scanner.expected("')'", commandHint(inside));
    return inside;
  });
  return { kind: 'group', inner, ...scanner.from(start) };
}

/** For what looks like a command, written where a bare name is a variable. */
export function commandHint(parsed: Expression): string | undefined {
  if (parsed.kind === 'name') return `to run a command here, put it in backticks: \`${parsed.name} …\``;
  if (parsed.kind === 'binary') return commandHint(parsed.left);
  if (parsed.kind === 'chain') return commandHint(parsed.right);
  return parsed.kind === 'pipeline' ? commandHint(parsed.stages[parsed.stages.length - 1]) : undefined;
}

function hasOperand(scanner: Scanner): boolean {
  scanner.skip();
  return scanner.peek(NO_OPERAND) === undefined;
}

function parseSay(scanner: Scanner, name: string): Expression {
  const callee: Expression = { kind: 'name', name, ...scanner.take(name, 'keyword') };
  if (scanner.peek(/\(|\.\.\.(?![\p{L}_])|[ \t]*\$/uy) || !hasOperand(scanner))
    return parseSuffixes(scanner, callee);
  const parse = scanner.context.inChain ? parseAppend : parseChain;
  const value = scanner.within({}, () => parse(scanner));
  const call: Expression = { kind: 'call', callee, args: [{ value }], ...scanner.from(callee.start) };
  if (value.kind === 'append') reportSayIntoFile(scanner, call);
  return call;
}

/** The forms that start with a keyword and take all that follows. */
function parseKeywordForm(scanner: Scanner, word: string): Expression | undefined {
  const start = scanner.at;
  const parseValue = (): Expression => scanner.within({}, () => parseChain(scanner));
  switch (word) {
    case 'say':
    case 'warn':
      return parseSay(scanner, word);
    case 'ret':
    case 'return':
      scanner.take(word, 'keyword');
      return {
        kind: 'return',
        value: hasOperand(scanner) ? parseValue() : undefined,
        ...scanner.from(start),
      };
    case 'throw':
      scanner.take(word, 'keyword');
      return { kind: 'throw', value: parseValue(), ...scanner.from(start) };
    case 'break':
    case 'continue': {
      scanner.take(word, 'keyword');
      const label = scanner.word() ? scanner.name('variable', "a loop's label") : undefined;
      return { kind: 'jump', keyword: word, label, ...scanner.from(start) };
    }
  }
  return undefined;
}

function parseDo(scanner: Scanner, start: number): Expression {
  return { kind: 'do', body: parseBlock(scanner), ...scanner.from(start) };
}

function parsePrimary(scanner: Scanner): Expression {
  const { next, at: start } = scanner;
  const number = peekNumber(scanner);
  if (number) return { ...number, ...scanner.take(scanner.text.slice(start, number.end), 'number') };
  if (/\d/.test(next))
    scanner.fail('this is not a number, nor one with a unit', 'units are b kb mb gb … and ms sec min hr …');
  if (next === '"' || next === "'") return parseString(scanner);
  if (next === '`') return parseBackticks(scanner);
  if (next === '(') return parseGroup(scanner);
  if (next === '[') return parseList(scanner);
  if (next === '{') return parseMap(scanner);
  if (next === '&' && !scanner.sees('&&')) refuseAmpersand(scanner);
  if (scanner.peek(/~[({]/y)) {
    scanner.take('~', 'operator');
    const body = scanner.next === '(' ? parseGroup(scanner) : parseDo(scanner, start);
    return { kind: 'job', body, ...scanner.from(start) };
  }
  const shorthand = parseShorthand(scanner, true);
  if (shorthand) return shorthand;
  if (next === '@') return parseName(scanner);

  const word = scanner.peek(NAME) ?? '';
  const value = CONSTANTS.get(word);
  if (value !== undefined) return { kind: 'literal', value, ...scanner.take(word, 'number') };
  if (scanner.acceptKeyword('do')) {
    return scanner.sees('{')
      ? parseDo(scanner, start)
      : scanner.fail("'do' needs a block", BLOCK_HINT, scanner.from(start));
  }
  if (word && !KEYWORDS.has(word)) return parseName(scanner);
  if (next === '$')
    scanner.expected(
      'a value',
      'a variable has no $; the environment is env["NAME"], and a command is in backticks',
    );
  const isPath = scanner.peek(/~|\.{0,2}\//y);
  return scanner.expected('a value', isPath && 'here a path needs quotes, and a command needs backticks');
}

function parseSuffixes(scanner: Scanner, primary: Expression): Expression {
  let operand = primary;
  for (let next = parseSuffix(scanner, operand); next; next = parseSuffix(scanner, operand)) operand = next;
  return operand;
}

export function parseOperand(scanner: Scanner): Expression {
  const word = scanner.word();
  if (scanner.next === '\\') return parseLambda(scanner);
  return (word && parseKeywordForm(scanner, word)) || parseSuffixes(scanner, parsePrimary(scanner));
}
