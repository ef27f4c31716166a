// Lists, maps, ranges and functions.
import type { Variable } from '../../../runtime/ir.ts';
import type { Block, Parameter, Word } from './ast.ts';
import { classifyBrace } from './lookahead.ts';
import type { Scanner } from './scanner.ts';
import { Scope } from './scope.ts';
import { parseStatements } from './statements.ts';
import { parseOneValue, parseWord, seesWord } from './words.ts';

export function parseList(scanner: Scanner): Word {
  const start = scanner.at;
  const items: Word[] = [];
  const parseItems = (): void => {
    while (seesWord(scanner)) {
      items.push(parseWord(scanner));
      scanner.accept(',');
    }
  };
  scanner.enclosed(']', parseItems, { place: 'item' });
  return { kind: 'list', items, ...scanner.from(start) };
}

function parseEntries(scanner: Scanner): Word[] {
  const items: Word[] = [];
  while (seesWord(scanner)) {
    items.push(scanner.within({ place: 'key' }, () => parseOneValue(scanner, 'a key')));
    if (!scanner.accept(':'))
      scanner.expected(
        "':' after a map's key",
        'a lambda is written { x -> … }, and plain braces are quoted',
      );
    items.push(parseOneValue(scanner, "the key's value"));
    scanner.accept(',');
  }
  return items;
}

function parseBounds(scanner: Scanner): Word[] {
  const items: Word[] = [];
  do items.push(parseOneValue(scanner, "a range's bound"));
  while (scanner.accept('..'));
  if (items.length < 2) scanner.expected("'..'");
  return items;
}

/** A name that has a scope to itself, inside `outer`. */
export function parseOwnVariable(scanner: Scanner, outer: Scope): [Variable, Scope] {
  const variable = { name: scanner.name('variable').name };
  scanner.bound.set(variable.name, 'variable');
  return [variable, new Scope(outer, variable)];
}

/** From the parameters through the body. A default sees the parameters before it. */
export function parseFunction(scanner: Scanner, name: string, start: number, parseBody: () => Block): Word {
  const parameters: Parameter[] = [];
  let { scope } = scanner.context;
  while (!scanner.accept('->')) {
    if (parameters.at(-1)?.isRest) scanner.fail('a parameter with * must be the last');
    const place = scanner.here();
    const isRest = scanner.accept('*');
    const [variable, inner] = parseOwnVariable(scanner, scope);
    if (parameters.some((other) => other.variable.name === variable.name))
      scanner.fail(`there is already a parameter '${variable.name}'`, undefined, place);
    const hasDefault = !isRest && scanner.accept(':');
    const fallback = hasDefault
      ? scanner.within({ scope, place: 'default', inLoop: false }, () => parseOneValue(scanner, 'a default'))
      : undefined;
    parameters.push({ variable, isRest, fallback });
    scope = inner;
  }
  scope = new Scope(scope);
  const body = scanner.within({ scope, inLoop: false, multiline: false }, parseBody);
  return { kind: 'lambda', name, parameters, scope, body, ...scanner.from(start) };
}

/** A range, a lambda or a map. */
export function parseBraces(scanner: Scanner): Word {
  const start = scanner.at;
  const kind = classifyBrace(scanner);
  if (kind === 'lambda') {
    const lambda = scanner.enclosed('}', () =>
      parseFunction(scanner, 'lambda', start, () => parseStatements(scanner, '}')),
    );
    return { ...lambda, ...scanner.from(start) };
  }
  if (kind === 'range')
    return {
      kind,
      items: scanner.enclosed('}', () => parseBounds(scanner), { place: 'bound' }),
      ...scanner.from(start),
    };
  return {
    kind: 'map',
    items: scanner.enclosed('}', () => parseEntries(scanner), { place: 'item' }),
    ...scanner.from(start),
  };
}
