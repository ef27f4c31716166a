import { block, branch, get, native, type Node, set, type Variable } from '../../../runtime/ir.ts';
import type { Use } from '../running/calls.ts';
import { letJobStart } from '../running/processes.ts';
import { shellOf } from '../running/shell.ts';
import type { Block, Operand, Statement } from '../syntax/ast.ts';
import { setItem } from '../values/sequences.ts';
import { lowerCase, lowerFor, lowerIf, lowerLoop, lowerMatch } from './controls.ts';
import { HAS_SUCCEEDED, type Lowering, settle, SUCCEED } from './lowering.ts';
import {
  captured,
  isCapturedInPlace,
  lowerCall,
  lowerExport,
  lowerJob,
  lowerOperator,
  lowerPipeline,
  lowerRead,
  lowerRedirected,
  lowerSubstituting,
} from './stages.ts';
import { lowerWord } from './words.ts';

const FAIL_IF_CAPTURE_DID = native((fiber) => {
  const shell = shellOf(fiber);
  return shell.finish(shell.wasCapture ? shell.status : 0);
}, []);

function lowerOperand(lowering: Lowering, operand: Operand): Node {
  return operand.kind === 'job' ? lowerJob(lowering, operand) : lowerWord(lowering, operand);
}

/** How an assignment of this ends. */
function afterStoring({ kind }: Operand): Node {
  if (kind === 'job') return native(letJobStart, []);
  return kind === 'parentheses' ? FAIL_IF_CAPTURE_DID : SUCCEED;
}

function lowerChain(lowering: Lowering, { first, rest }: Statement<'chain'>, use: Use): Node {
  const result: Variable = { name: '' };
  const run = (link: Statement): Node => set(result, lowerStatement(lowering, link, use));
  const hasFailed: Node = { kind: 'not', operand: HAS_SUCCEEDED };
  const later = rest.map(([operator, link]) =>
    branch(operator === '&&' ? HAS_SUCCEEDED : hasFailed, run(link)),
  );
  return block([run(first), ...later, get(result)], [result]);
}

function lowerUnplaced(lowering: Lowering, statement: Statement, use: Use): Node {
  const withMoreToDo = use === 'final' ? 'plain' : use;
  switch (statement.kind) {
    case 'assign':
      return block([
        set(statement.variable, lowerOperand(lowering, statement.value)),
        afterStoring(statement.value),
      ]);
    case 'store': {
      const { place, value } = statement;
      const args = [
        lowerWord(lowering, place.target),
        lowerWord(lowering, place.key),
        lowerOperand(lowering, value),
      ];
      return block([native(setItem, args), afterStoring(value)]);
    }
    case 'job':
      return block([lowerJob(lowering, statement), afterStoring(statement)]);
    case 'chain':
      return lowerChain(lowering, statement, withMoreToDo);
    case 'not':
      return block([
        lowerStatement(lowering, statement.body, withMoreToDo),
        settle({ kind: 'not', operand: HAS_SUCCEEDED }),
      ]);
    case 'break':
    case 'continue':
      return lowering.jump(statement.kind);
    case 'return':
      return {
        kind: 'return',
        value: statement.value ? settle(lowerOperand(lowering, statement.value)) : SUCCEED,
      };
    case 'pipeline':
      return lowerPipeline(lowering, statement, use);
    case 'redirected':
      return lowerRedirected(lowering, statement, use);
    case 'substituting':
      return lowerSubstituting(lowering, statement, use);
    case 'value': {
      const value = lowerWord(lowering, statement.word);
      return statement.word.kind === 'parentheses' ? value : settle(value);
    }
    case 'call':
      return lowerCall(lowering, statement, use);
    case 'operator':
      return lowerOperator(lowering, statement);
    case 'match':
      return lowerMatch(
        lowerWord(lowering, statement.subject),
        lowerWord(lowering, statement.regex),
        statement.scope,
      );
    case 'read':
      return lowerRead(statement);
    case 'export':
      return lowerExport(lowering, statement);
    case 'group':
      return lowerBlock(lowering, statement.body);
    case 'if':
      return lowerIf(lowering, statement);
    case 'loop':
      return lowerLoop(lowering, statement);
    case 'for':
      return lowerFor(lowering, statement);
    case 'case':
      return lowerCase(lowering, statement);
  }
}

export function lowerStatement(lowering: Lowering, statement: Statement, use: Use): Node {
  const node = lowerUnplaced(lowering, statement, use);
  const at = { start: statement.start, end: statement.end };
  return { ...block([use === 'captured' && isCapturedInPlace(statement) ? captured(node) : node]), at };
}

/** Statements in parentheses. To the debugger they are part of the statement around them. */
export function lowerInline(lowering: Lowering, statements: Block, use: Use): Node {
  return statements.length === 0
    ? SUCCEED
    : block(statements.map((statement) => lowerStatement(lowering, statement, use)));
}

export function lowerBlock(lowering: Lowering, statements: Block): Node {
  const steps = statements.map((statement): Node => ({
    kind: 'statement',
    at: { start: statement.start, end: statement.end },
    body: lowerStatement(lowering, statement, 'plain'),
  }));
  return steps.length === 0 ? SUCCEED : block(steps);
}
