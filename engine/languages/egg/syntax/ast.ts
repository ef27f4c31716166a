// Egg's syntax tree. Every node is its own span.
import type { Parameter } from '../../../runtime/functions.ts';
import type { Value } from '../../../runtime/values.ts';
import type { Name } from '../../../syntax/scanner.ts';
import type { Span } from '../../../syntax/span.ts';

export type { Name };

export interface TypeSyntax extends Span {
  /** `[T]` is spelled List here. */
  readonly name: string;
  readonly module?: string;
  readonly args: readonly TypeSyntax[];
}

export interface ParameterSyntax extends Name {
  readonly kind: Parameter['kind'];
  readonly type?: TypeSyntax;
  readonly initial?: Expression;
}

export interface FunctionSyntax extends Span {
  readonly parameters: readonly ParameterSyntax[];
  readonly result?: TypeSyntax;
  readonly body: Block | Expression;
}

export interface Block extends Span {
  readonly kind: 'block';
  readonly statements: readonly Statement[];
}

export interface Argument {
  readonly name?: string;
  readonly value: Expression;
}

/** A loop's variable, or a list of them to unpack into. */
export type Pattern = Name | (Span & { readonly parts: readonly Pattern[] });

export type Clause =
  { readonly pattern: Pattern; readonly source: Expression } | { readonly test: Expression };

export type WordPart =
  | { readonly kind: 'text'; readonly text: string; readonly quoted: boolean }
  | { readonly kind: 'value'; readonly value: Expression; readonly quoted: boolean }
  | { readonly kind: 'home' };

export interface Word extends Span {
  readonly parts: readonly WordPart[];
}

export type RedirectionSyntax =
  | { readonly fd: number; readonly operator: '<' | '>' | '>>'; readonly target: Word }
  | { readonly fd: number; readonly copyOf: number };

type Forms = {
  literal: { value: Value };
  template: { parts: readonly Expression[] };
  name: { name: string };
  /** `module::name` */
  scoped: { target: Expression; member: Name };
  hole: object;
  group: { inner: Expression };
  list: { items: readonly Expression[] };
  map: { entries: readonly (readonly [Expression, Expression])[] };
  comprehension: { key?: Expression; value: Expression; clauses: readonly Clause[] };
  unary: { operator: 'not' | '-'; operand: Expression };
  binary: { operator: string; left: Expression; right: Expression };
  comparison: { operators: readonly string[]; operands: readonly Expression[] };
  chain: { operator: '&&' | '||'; left: Expression; right: Expression };
  member: { target: Expression; member: Name };
  call: { callee: Expression; args: readonly Argument[] };
  index: { target: Expression; key: Expression };
  slice: { target: Expression; bounds: readonly (Expression | undefined)[] };
  /** `f...` */
  reference: { target: Expression };
  /** `@+` */
  operator: { operator: string };
  lambda: FunctionSyntax;
  /** What `_` and `...field` make. `reads` are the members that it selects on `_` itself. */
  implicit: { body: Expression; reads: ReadonlySet<string> };
  curry: { callee: Expression; argument: Expression };
  pipeline: { stages: readonly Expression[] };
  /** With `callee`, the words are the arguments of a function that is called like a command. */
  command: {
    callee?: Name;
    isInBackticks: boolean;
    words: readonly Word[];
    redirections: readonly RedirectionSyntax[];
  };
  backticks: { commands: readonly Expression<'command'>[] };
  append: { value: Expression; path: Expression };
  /** `operator` is the `+` of `+=`. */
  assign: { target: Expression; operator?: string; value: Expression };
  do: { body: Block };
  job: { body: Expression };
  return: { value?: Expression };
  throw: { value: Expression };
  jump: { keyword: 'break' | 'continue'; label?: Name };
};

export type Expression<Kind extends keyof Forms = keyof Forms> = {
  [Each in Kind]: Span & { readonly kind: Each } & Readonly<Forms[Each]>;
}[Kind];

export interface FieldSyntax extends Name {
  readonly type?: TypeSyntax;
  readonly initial?: Expression;
}

export interface CatchClause {
  readonly variable?: Name;
  readonly type?: TypeSyntax;
  readonly body: Block;
}

type StatementForms = {
  expression: { value: Expression };
  declare: { id: Name; type?: TypeSyntax; value: Expression; isConstant: boolean };
  fn: { id: Name; definition: FunctionSyntax };
  class: {
    id: Name;
    parent?: TypeSyntax;
    fields: readonly FieldSyntax[];
    methods: readonly Statement<'fn'>[];
  };
  if: { branches: readonly { readonly test: Expression; readonly body: Block }[]; otherwise?: Block };
  /** `loop` has no test. */
  while: { test?: Expression; label?: Name; body: Block };
  for: { pattern: Pattern; source: Expression; label?: Name; body: Block };
  try: { body: Block; catches: readonly CatchClause[]; cleanup?: Block };
  with: { context: Expression; body: Block };
  assert: { test: Expression; message?: Expression };
  import: { path: string; id: Name };
  test: { title: string; body: Block };
};

export type Statement<Kind extends keyof StatementForms = keyof StatementForms> = {
  [Each in Kind]: Span & { readonly kind: Each } & Readonly<StatementForms[Each]>;
}[Kind];

export function ungrouped(expression: Expression): Expression {
  return expression.kind === 'group' ? ungrouped(expression.inner) : expression;
}
