import {
  block,
  branch,
  constant,
  leave,
  native,
  NIL,
  type Node,
  withTemporary,
} from '../../../runtime/ir.ts';
import type { Span } from '../../../syntax/span.ts';
import { enterFolder, leaveFolder, print } from '../library/system.ts';
import type { Block, Statement } from '../syntax/ast.ts';
import { cursorOver } from '../values/elements.ts';
import { lowerBinding, lowerUpdate } from './assignments.ts';
import { lowerCommand, lowerExpression, lowerTest } from './expressions.ts';
import type { Lowering } from './lowering.ts';

/** A flat list of tests, so that a long chain of `else if` does not nest. */
function lowerIf(lowering: Lowering, { branches, otherwise }: Statement<'if'>): Node {
  const label = Symbol('if');
  const steps = branches.map((each, index) =>
    lowering.inStatement(each, (at) => {
      const test = lowerTest(lowering, each.test);
      const body = lowerBlock(lowering, each.body);
      const isLast = index === branches.length - 1 && !otherwise;
      return { ...branch(test, isLast ? body : block([body, leave(label)])), at };
    }),
  );
  return {
    kind: 'labelled',
    label,
    body: block([...steps, otherwise ? lowerBlock(lowering, otherwise) : NIL]),
  };
}

function lowerAction(lowering: Lowering, statement: Statement, at: Span): Node {
  switch (statement.kind) {
    case 'declare':
    case 'assign':
      return lowerBinding(lowering, statement);
    case 'update':
      return lowerUpdate(lowering, statement);
    case 'print':
      return native(print, [statement.value ? lowerExpression(lowering, statement.value) : constant('')]);
    case 'return': {
      const value = statement.value ? lowerExpression(lowering, statement.value) : NIL;
      return lowering.isInFunction
        ? { kind: 'return', value }
        : lowering.failure(at, "'return' is outside a function", undefined, [value]);
    }
    case 'if':
      return lowerIf(lowering, statement);
    case 'while': {
      const label = Symbol('while');
      const isOver: Node = { kind: 'not', operand: lowerTest(lowering, statement.head) };
      const round = block([branch(isOver, leave(label)), lowerBlock(lowering, statement.body)]);
      return { kind: 'labelled', label, body: { kind: 'loop', body: round } };
    }
    case 'for': {
      const cursor = native(cursorOver, [lowerExpression(lowering, statement.head)]);
      return lowering.inScope((scope) => {
        const variable = scope.declare(statement.variable.name);
        return { kind: 'each', variable, cursor, body: lowerBlock(lowering, statement.body) };
      });
    }
    case 'cd':
      return withTemporary(native(enterFolder, [lowerExpression(lowering, statement.head)]), (origin) => ({
        kind: 'finally',
        body: lowerBlock(lowering, statement.body),
        cleanup: native(leaveFolder, [origin]),
      }));
    case 'expression': {
      const { value } = statement;
      return value.kind === 'command'
        ? lowerCommand(lowering, value, false)
        : lowerExpression(lowering, value);
    }
  }
}

/** In the current scope. An expression's statement gives its value. */
export function lowerStatements(lowering: Lowering, statements: Block): Node[] {
  return statements.map((statement) =>
    lowering.inStatement(statement, (at) => ({
      kind: 'statement',
      at,
      body: lowerAction(lowering, statement, at),
    })),
  );
}

/** In a scope of its own. Gives nil. */
export function lowerBlock(lowering: Lowering, statements: Block): Node {
  return lowering.inScope((scope) =>
    block([...lowerStatements(lowering, statements), NIL], [...scope.variables.values()]),
  );
}
