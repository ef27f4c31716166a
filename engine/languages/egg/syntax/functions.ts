// Types, parameters, lambdas, functions and classes.
import type {
  Expression,
  FieldSyntax,
  FunctionSyntax,
  ParameterSyntax,
  Statement,
  TypeSyntax,
} from './ast.ts';
import { parseCurry, takeOperator } from './operators.ts';
import { finishAssignment, parseAssignment, parseChain } from './pipelines.ts';
import type { Scanner } from './scanner.ts';
import { expectBrace, parseBlock } from './statements.ts';

export function parseType(scanner: Scanner): TypeSyntax {
  scanner.skip();
  const start = scanner.at;
  const parseArguments = (): TypeSyntax[] =>
    scanner.enclosed(']', () => scanner.separated(']', () => parseType(scanner)));
  if (scanner.next === '[') return { name: 'List', args: parseArguments(), ...scanner.from(start) };
  const parseName = (): string => {
    const name = scanner.word() ?? scanner.expected('a type');
    scanner.take(name, 'type');
    return name;
  };
  const first = parseName();
  const [module, name] = scanner.accept('::') ? [first, parseName()] : [undefined, first];
  const args = scanner.touches && scanner.next === '[' ? parseArguments() : [];
  return { name, module, args, ...scanner.from(start) };
}

/** `: Type`, if it is there. */
export function parseAnnotation(scanner: Scanner): TypeSyntax | undefined {
  return !scanner.sees(':=') && scanner.accept(':') ? parseType(scanner) : undefined;
}

function parseParameter(scanner: Scanner): ParameterSyntax {
  const collects = scanner.accept('**') ? 'keywords' : scanner.accept('*') ? 'rest' : undefined;
  const id = scanner.name('variable', "a parameter's name");
  const type = parseAnnotation(scanner);
  const initial = !collects && scanner.accept('=') ? parseChain(scanner) : undefined;
  return { ...id, kind: collects ?? (initial ? 'optional' : 'required'), type, initial };
}

function parseParameters(scanner: Scanner): ParameterSyntax[] {
  const parameters = scanner.enclosed(')', () => scanner.separated(')', () => parseParameter(scanner)));
  parameters.forEach((parameter, index) => {
    const earlier = parameters.slice(0, index);
    if (earlier.some(({ name }) => name === parameter.name && name !== '_')) {
      scanner.report(`there are two parameters named '${parameter.name}'`, parameter);
    } else if (
      earlier.some(({ kind }) => kind === 'keywords' || (kind === 'rest' && parameter.kind === 'rest'))
    ) {
      scanner.report(`'${parameter.name}' cannot follow a parameter that takes all the rest`, parameter);
    }
  });
  return parameters;
}

function parseArrowBody(scanner: Scanner): FunctionSyntax['body'] {
  takeOperator(scanner, '->');
  if (scanner.next === '{') return parseBlock(scanner);
  if (!scanner.context.inStage) return parseAssignment(scanner);
  return finishAssignment(scanner, parseCurry(scanner), () => parseCurry(scanner));
}

export function parseLambda(scanner: Scanner): Expression {
  const { start } = scanner.take('\\', 'keyword');
  if (scanner.atEnd) scanner.expected('another line', undefined, true);
  // A lambda that is all of an argument is the function wanted there, so no `_` inside it makes another.
  const { owner } = scanner.context;
  return scanner.within({ inLambda: true, owner: owner?.start === start ? undefined : owner }, () => {
    const hasList = scanner.sees('(');
    const parameters: ParameterSyntax[] = hasList ? parseParameters(scanner) : [];
    if (!hasList && scanner.word()) parameters.push({ ...scanner.name('variable'), kind: 'required' });
    const result = hasList ? parseAnnotation(scanner) : undefined;
    if (!scanner.sees('->') && !scanner.sees('{'))
      scanner.expected("'->' or '{'", 'a lambda is \\x -> x + 1 or \\(a, b) { … }');
    const body = scanner.next === '{' ? parseBlock(scanner) : parseArrowBody(scanner);
    return { kind: 'lambda', parameters, result, body, ...scanner.from(start) };
  });
}

export function parseFunction(scanner: Scanner): Statement<'fn'> {
  const { start } = scanner.take('fn', 'keyword');
  const id = scanner.name('function', "the function's name");
  return scanner.within({ owner: undefined }, () => {
    const parameters = scanner.sees('(') ? parseParameters(scanner) : [];
    if (scanner.sees('->'))
      scanner.fail("a function's result type follows a colon", 'write fn name(): Type { … }');
    const result = parseAnnotation(scanner);
    const body = parseBlock(scanner);
    const span = scanner.from(start);
    return { kind: 'fn', id, definition: { parameters, result, body, ...span }, ...span };
  });
}

function parseField(scanner: Scanner): FieldSyntax {
  const id = scanner.name('member', 'a field or a method');
  const type = parseAnnotation(scanner);
  const initial = scanner.accept('=') || scanner.accept(':=') ? parseChain(scanner) : undefined;
  if (!scanner.sees('}') && !/[\n;,]/.test(scanner.next))
    scanner.expected('the end of the field', 'a field is name: Type = default');
  return { ...id, type, initial };
}

export function parseClass(scanner: Scanner): Statement<'class'> {
  const { start } = scanner.take('class', 'keyword');
  const id = scanner.name('type', "the class's name");
  const parent = parseAnnotation(scanner);
  const fields: FieldSyntax[] = [];
  const methods: Statement<'fn'>[] = [];
  const parseMembers = (): void => {
    for (scanner.skip(true); !scanner.sees('}'); scanner.skip(true)) {
      if (scanner.accept(';') || scanner.accept(',')) continue;
      if (scanner.word() === 'fn') methods.push(parseFunction(scanner));
      else fields.push(parseField(scanner));
    }
  };
  expectBrace(scanner, 'a parent class follows a colon: class Cow : Animal { … }');
  scanner.enclosed('}', parseMembers, { multiline: false, owner: undefined });

  const seen = new Set<string>();
  for (const member of [...fields, ...methods.map((method) => method.id)]) {
    if (seen.has(member.name)) scanner.report(`${id.name} has two members named '${member.name}'`, member);
    seen.add(member.name);
  }
  return { kind: 'class', id, parent, fields, methods, ...scanner.from(start) };
}
