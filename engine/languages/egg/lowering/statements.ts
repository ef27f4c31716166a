import { ScriptError } from '../../../runtime/errors.ts';
import type { Native } from '../../../runtime/functions.ts';
import {
  block,
  branch,
  constant,
  get,
  leave,
  native,
  NIL,
  type Node,
  set,
  withTemporary,
} from '../../../runtime/ir.ts';
import { enterContext, leaveContext } from '../library/environment.ts';
import { cursorOver, unpacker } from '../running/iteration.ts';
import { stateOf } from '../running/state.ts';
import type { Block, CatchClause, Expression, Pattern, Statement } from '../syntax/ast.ts';
import { caughtValue } from '../values/errors.ts';
import { textOf } from '../values/text.ts';
import { type ClassShape, type Signature, STR, type Type } from '../values/types.ts';
import { prepareBlock, resolveType } from './annotations.ts';
import { lower } from './expressions.ts';
import { closure, lowerClass, lowerFunction } from './functions.ts';
import type { Lowering } from './lowering.ts';
import { lowerEffect } from './pipelines.ts';
import type { Binding } from './scope.ts';

const rethrow: Native = (_fiber, [error]) => {
  throw error;
};

function bindPattern(lowering: Lowering, pattern: Pattern, value: Node): Node {
  if ('name' in pattern) return set(lowering.declare(pattern.name).variable, value);
  return withTemporary(native(unpacker(pattern.parts.length), [value], pattern), (list) =>
    block(
      pattern.parts.map((part, index) =>
        bindPattern(lowering, part, { kind: 'index', target: list, key: constant(index) }),
      ),
    ),
  );
}

function likelyItem({ name, args }: Type): Type | undefined {
  return name === 'List' ? args[0] : ['Str', 'Output', 'Stdin'].includes(name) ? STR : undefined;
}

/** A `for`, in a statement or a comprehension. */
export function lowerIteration(
  lowering: Lowering,
  pattern: Pattern,
  written: Expression,
  lowerBody: () => Node,
): Node {
  const source = lower(lowering, written);
  const variable = { name: 'name' in pattern ? pattern.name : '' };
  const body = lowering.inBlock(() => {
    if (!('name' in pattern)) return [bindPattern(lowering, pattern, get(variable)), lowerBody()];
    const binding = lowering.declare(pattern.name, variable);
    binding.likely = likelyItem(source.likely ?? source.type);
    binding.isInert =
      written.kind === 'binary' &&
      written.operator.startsWith('..') &&
      !lowering.parsed.assigned.has(pattern.name);
    return [lowerBody()];
  });
  return { kind: 'each', variable, cursor: native(cursorOver, [source.node], written), body, at: written };
}

function lowerLoop(lowering: Lowering, statement: Statement<'while' | 'for'>): Node {
  const loop = { name: statement.label?.name, exit: Symbol(), next: Symbol() };
  const lowerBody = (): Node => {
    lowering.function.loops.push(loop);
    const body = lowerBlock(lowering, statement.body);
    lowering.function.loops.pop();
    return { kind: 'labelled', label: loop.next, body };
  };
  if (statement.kind === 'for') {
    return {
      kind: 'labelled',
      label: loop.exit,
      body: lowerIteration(lowering, statement.pattern, statement.source, lowerBody),
    };
  }
  const test = statement.test && lower(lowering, statement.test, 'condition').node;
  const body = test ? branch(test, lowerBody(), leave(loop.exit)) : lowerBody();
  return { kind: 'labelled', label: loop.exit, body: { kind: 'loop', body } };
}

function lowerCatches(lowering: Lowering, catches: readonly CatchClause[], error: Node): Node {
  return withTemporary(
    native((_fiber, [caught]) => caughtValue(caught as ScriptError), [error]),
    (value) => {
      const clauses = catches.map(({ variable, type: written, body }) => {
        const type = resolveType(lowering, written);
        const test = native((_fiber, [caught]) => type.convert(caught) !== undefined, [value]);
        const handler = lowering.inBlock(() => {
          const binding = variable && lowering.declare(variable.name);
          if (binding) binding.likely = type;
          return [binding ? set(binding.variable, value) : NIL, lowerBlock(lowering, body)];
        });
        return { test, handler };
      });
      return clauses.reduceRight(
        (otherwise, { test, handler }) => branch(test, handler, otherwise),
        native(rethrow, [error]),
      );
    },
  );
}

function lowerTry(lowering: Lowering, statement: Statement<'try'>): Node {
  let body = lowering.with({ isInTry: true }, () => lowerBlock(lowering, statement.body));
  if (statement.catches.length > 0) {
    const variable = { name: '' };
    body = { kind: 'try', body, variable, handler: lowerCatches(lowering, statement.catches, get(variable)) };
  }
  return statement.cleanup
    ? { kind: 'finally', body, cleanup: lowerBlock(lowering, statement.cleanup) }
    : body;
}

function lowerAssert(lowering: Lowering, { test, message }: Statement<'assert'>): Node {
  const written = lowering.textOf(test);
  const complain: Native = (_fiber, [reason]) => {
    throw new ScriptError('assertion', message ? textOf(reason) : `${written} does not hold`);
  };
  return branch(
    lower(lowering, test).node,
    NIL,
    native(complain, message ? [lower(lowering, message).node] : []),
  );
}

function lowerDeclaration(lowering: Lowering, statement: Statement<'declare' | 'fn' | 'class'>): Node {
  const binding = lowering.bindings.get(statement) as Binding;
  const { name, variable } = binding;
  const { declared } = lowering.scope;
  const declare = (): void => {
    declared.set(name, binding);
    lowering.noteName(statement.id, 'name');
  };
  if (statement.kind !== 'declare' || statement.value.kind === 'lambda') declare();
  if (statement.kind === 'fn')
    return set(variable, lowerFunction(lowering, statement.definition, binding.signature as Signature));
  if (statement.kind === 'class')
    return set(variable, lowerClass(lowering, statement, binding.shape as ClassShape));

  lowering.unfinished.add(binding);
  const value = lower(lowering, statement.value);
  lowering.unfinished.delete(binding);
  const isData = !value.type.isAny && value.type.name !== 'Fn';
  binding.isInert = isData && binding.isFixed && !lowering.options.isPrompt;
  if (binding.type.isAny) binding.likely = value.likely ?? value.type;
  declare();
  return set(variable, lowering.annotated(value, binding.type, `'${name}'`));
}

function lowerTest(lowering: Lowering, { title, body }: Statement<'test'>): Node {
  const test = closure(lowering, `test "${title}"`, [], () => block([lowerBlock(lowering, body), NIL]));
  const register: Native = (fiber, [run]) => {
    stateOf(fiber).tests?.push([title, run]);
    return null;
  };
  return lowering.options.isEntry ? native(register, [test]) : NIL;
}

function lowerStatement(lowering: Lowering, statement: Statement, isTop: boolean): Node {
  switch (statement.kind) {
    case 'expression':
      return lowerEffect(lowering, statement.value, isTop);
    case 'declare':
    case 'fn':
    case 'class':
      return lowerDeclaration(lowering, statement);
    case 'if': {
      const branches = statement.branches.map(({ test, body }) => [
        lower(lowering, test, 'condition').node,
        lowerBlock(lowering, body),
      ]);
      const last = statement.otherwise ? lowerBlock(lowering, statement.otherwise) : NIL;
      return branches.reduceRight((otherwise: Node, [test, body]) => branch(test, body, otherwise), last);
    }
    case 'while':
    case 'for':
      return lowerLoop(lowering, statement);
    case 'try':
      return lowerTry(lowering, statement);
    case 'with':
      return withTemporary(
        native(enterContext, [lower(lowering, statement.context).node], statement.context),
        (context) => ({
          kind: 'finally',
          body: lowerBlock(lowering, statement.body),
          cleanup: native(leaveContext, [context]),
        }),
      );
    case 'assert':
      return lowerAssert(lowering, statement);
    case 'import': {
      const { importer } = lowering.options;
      const namespace = lowering.scope.namespaces.get(statement.id.name);
      return importer && namespace ? set(namespace.variable, native(importer(statement), [])) : NIL;
    }
    case 'test':
      return lowerTest(lowering, statement);
  }
}

const marked = ({ start, end }: Statement, body: Node): Node => ({
  kind: 'statement',
  at: { start, end },
  body,
});

/** With `lowerLast`, the block gives what that makes of its last statement if it is an expression, and else nil. */
export function lowerBlock(
  lowering: Lowering,
  { statements }: Block,
  lowerLast?: (last: Expression) => Node,
): Node {
  return lowering.inBlock(() => {
    prepareBlock(lowering, statements);
    const last = statements.at(-1);
    const nodes = statements.map((statement) => {
      const givesValue = lowerLast && statement === last && statement.kind === 'expression';
      return marked(
        statement,
        givesValue ? lowerLast(statement.value) : lowerStatement(lowering, statement, false),
      );
    });
    return lowerLast && last?.kind !== 'expression' ? [...nodes, NIL] : nodes;
  });
}

/** Functions and classes are hoisted. One that declares a name again does so where it stands. */
export function lowerTopLevel(lowering: Lowering): Node {
  const { scope, parsed } = lowering;
  prepareBlock(lowering, parsed.statements);
  const hoisted = new Map<string, Statement>();
  const variables = new Set<string>();
  for (const statement of parsed.statements) {
    if (statement.kind === 'declare') variables.add(statement.id.name);
    if (statement.kind !== 'fn' && statement.kind !== 'class') continue;
    if (hoisted.has(statement.id.name) || variables.has(statement.id.name)) continue;
    hoisted.set(statement.id.name, statement);
    scope.declared.set(statement.id.name, lowering.bindings.get(statement) as Binding);
  }
  const first: Node[] = [];
  const rest: Node[] = [];
  for (const statement of parsed.statements) {
    const node = lowerStatement(lowering, statement, true);
    if ('id' in statement && hoisted.get(statement.id.name) === statement) first.push(node);
    else rest.push(statement.kind === 'test' ? node : marked(statement, node));
  }
  return block([...first, ...rest, NIL]);
}
