// A pipeline and its stages.
import { suggest } from '../../../runtime/errors.ts';
import type { Variable } from '../../../runtime/ir.ts';
import { OPERATORS } from '../operators/operators.ts';
import { bareText, type Redirection, type Statement, type Word } from './ast.ts';
import { parseControl } from './controls.ts';
import { classifyBrace } from './lookahead.ts';
import type { Scanner } from './scanner.ts';
import { parseBlock } from './statements.ts';
import { parseOneValue, parseWord, seesWord, takeVariable } from './words.ts';

const REDIRECTION = /<(?!\()|>>!{0,2}|>!{1,2}|>(?!\()/y;
const PIPE = /\|(?!\|)/y;
const MATCH = /=~(?=[\s"'(])/y;
const OPERATOR = /@[^\s;&|<>(){}"'\\#]*/y;
const COMMAND_BEFORE_BUILTIN = /command[ \t]+(?=(?:read|export)(?![^\s;&|<>)}]))/y;

function parseRedirections(scanner: Scanner, redirections: Redirection[]): void {
  for (scanner.skip(); ; scanner.skip()) {
    const operator = scanner.peek(REDIRECTION);
    if (!operator) return;
    scanner.take(operator, 'operator');
    if (scanner.next === '&')
      scanner.fail(
        'there are no numbered descriptors',
        "'>!' redirects stderr, '>!!' both, and '> /dev/stderr' writes an error",
      );
    if (scanner.next === '<' && operator === '<')
      scanner.fail('there are no here-documents', 'pipe the text in: echo "…" | command');
    redirections.push({ operator, target: parseOneValue(scanner, "a file's name") });
  }
}

/** Adds to `words`, passing over any redirections among them. */
function parseArguments(
  scanner: Scanner,
  words: Word[],
  redirections: Redirection[],
  isCall: boolean,
): Word[] {
  for (
    parseRedirections(scanner, redirections);
    seesWord(scanner);
    parseRedirections(scanner, redirections)
  ) {
    words.push(parseWord(scanner, { earlier: isCall ? words : undefined }));
  }
  return words;
}

function checkOperator(scanner: Scanner, name: string, place: { start: number; end: number }): void {
  if (!OPERATORS.has(name))
    scanner.report(`there is no operator '${name}'`, place, suggest(name, OPERATORS.keys()));
}

function parseOperator(scanner: Scanner, name: string, redirections: Redirection[]): Statement {
  const place = scanner.take(name, 'function');
  checkOperator(scanner, name, place);
  const args = parseArguments(scanner, [], redirections, false);
  const callee = OPERATORS.get(name)?.takesFunction && args.length > 0 ? bareText(args[0]) : undefined;
  if (callee?.startsWith('@')) checkOperator(scanner, callee, args[0]);
  return { kind: 'operator', name, args, scope: scanner.context.scope, ...scanner.from(place.start) };
}

function parseRead(scanner: Scanner, start: number): Statement {
  const variables: Variable[] = [];
  while (seesWord(scanner)) {
    const name =
      scanner.keyword() ??
      scanner.expected("a variable's name", 'read takes names without sigils, and no options');
    scanner.take(name, 'variable');
    scanner.bound.set(name, 'variable');
    variables.push(scanner.context.scope.bind(name));
  }
  return { kind: 'read', variables, ...scanner.from(start) };
}

function parseExport(scanner: Scanner, start: number): Statement {
  const entries: Statement<'export'>['entries'][number][] = [];
  do {
    const name =
      scanner.word() ?? scanner.expected("a variable's name", 'write export NAME, or export NAME = WORD');
    const own = takeVariable(scanner, name, '~');
    const variable = scanner.context.scope.find(name);
    entries.push(
      scanner.accept('=')
        ? { name, variable, value: parseOneValue(scanner, 'a value') }
        : { name, value: own },
    );
  } while (seesWord(scanner));
  return { kind: 'export', entries, ...scanner.from(start) };
}

/** `read` and `export` take names, not words, unless the script has defined its own. */
function parseNaming(scanner: Scanner): Statement | undefined {
  const start = scanner.at;
  const skipsFunctions =
    scanner.peek(COMMAND_BEFORE_BUILTIN) !== undefined && scanner.accept('command', 'command');
  const name = scanner.keyword();
  if (name !== 'read' && name !== 'export') return undefined;
  if (!skipsFunctions && scanner.context.scope.find(name) && scanner.bound.get(name) !== 'variable')
    return undefined;
  scanner.take(name, 'command');
  return name === 'read' ? parseRead(scanner, start) : parseExport(scanner, start);
}

function parseWords(scanner: Scanner, redirections: Redirection[]): Statement {
  const { scope } = scanner.context;
  const operator = scanner.peek(OPERATOR);
  if (operator) return parseOperator(scanner, operator, redirections);
  if (!seesWord(scanner)) scanner.expected('a command or a value', undefined, true);
  const first = parseWord(scanner, { earlier: [] });
  scanner.skip();
  if (scanner.peek(MATCH) && first.kind !== 'splat') {
    scanner.take('=~', 'operator');
    return {
      kind: 'match',
      subject: first,
      regex: parseOneValue(scanner, 'a regular expression'),
      scope,
      ...scanner.from(first.start),
    };
  }
  const words = parseArguments(scanner, [first], redirections, true);
  const isCall = words.length > 1 || first.kind === 'splat' || (first.kind === 'text' && first.isBare);
  const span = scanner.from(first.start);
  return isCall ? { kind: 'call', words, scope, ...span } : { kind: 'value', word: first, ...span };
}

function parseStage(scanner: Scanner): Statement {
  scanner.skip();
  const { at: start, substitutions } = scanner;
  const redirections: Redirection[] = [];
  let body: Statement =
    scanner.next === '{' && classifyBrace(scanner) === 'group'
      ? { kind: 'group', body: parseBlock(scanner), ...scanner.from(start) }
      : (parseControl(scanner) ?? parseNaming(scanner) ?? parseWords(scanner, redirections));
  parseRedirections(scanner, redirections);
  if (redirections.length > 0) body = { kind: 'redirected', body, redirections, ...scanner.from(start) };
  if (scanner.substitutions > substitutions) body = { kind: 'substituting', body, ...scanner.from(start) };
  scanner.substitutions = substitutions;
  return body;
}

export function parsePipeline(scanner: Scanner): Statement {
  const stages = [parseStage(scanner)];
  while (scanner.peek(PIPE)) {
    scanner.take('|', 'operator');
    scanner.skip(true);
    stages.push(parseStage(scanner));
  }
  return stages.length === 1 ? stages[0] : { kind: 'pipeline', stages, ...scanner.from(stages[0].start) };
}
