// Calls, and what surrounds them: redirections, captures, pipelines and jobs.
import type { Native } from '../../../runtime/functions.ts';
import { block, branch, constant, native, type Node, set, withTemporary } from '../../../runtime/ir.ts';
import { OPERATORS } from '../operators/operators.ts';
import { exportVariable, readFields } from '../running/builtins.ts';
import { invoke, type Use } from '../running/calls.ts';
import { beginRedirections, Capture, type Diversion, redirectionsOf } from '../running/diversions.ts';
import { closeSubstitutions, runStages, startJob } from '../running/processes.ts';
import { shellOf } from '../running/shell.ts';
import type { Redirection, Statement } from '../syntax/ast.ts';
import { asList } from '../values/values.ts';
import type { Lowering } from './lowering.ts';
import { lowerStatement } from './statements.ts';
import { lowerSpelled, lowerWord, lowerWords } from './words.ts';

const endDiversion: Native = (_fiber, [diversion]) => (diversion as Diversion).end();

/** Gives what `body` prints, in place of its value. */
export function captured(body: Node): Node {
  return withTemporary(
    native((fiber) => new Capture(fiber), []),
    (capture) =>
      block([
        { kind: 'finally', body, cleanup: native(endDiversion, [capture]) },
        native((_, [ended]) => (ended as Capture).text(), [capture]),
      ]),
  );
}

export function lowerCall(
  lowering: Lowering,
  { words, scope }: Statement<'call'>,
  use: Use,
  redirections: readonly Redirection[] = [],
): Node {
  const operators = redirections.map(({ operator }) => operator);
  const run: Native = (fiber, [list, ...targets]) => {
    const [callee, ...args] = asList(list).items;
    // An empty list was splatted.
    if (callee === undefined) return shellOf(fiber).finish(0);
    const named = typeof callee === 'string' && callee.startsWith('@') ? OPERATORS.get(callee) : undefined;
    return invoke(
      fiber,
      named ?? callee,
      args,
      use,
      operators.length > 0 ? redirectionsOf(fiber, operators, targets) : undefined,
    );
  };
  const list = lowerWords(lowering, words, { calleeScope: scope, keepsSpelling: true });
  return native(run, [list, ...redirections.map(({ target }) => lowerSpelled(lowering, target))]);
}

export function lowerOperator(lowering: Lowering, { name, args, scope }: Statement<'operator'>): Node {
  const operator = OPERATORS.get(name);
  if (!operator) throw new Error(`the parser let the unknown operator ${name} through`);
  const list = lowerWords(lowering, args, {
    globs: false,
    calleeScope: operator.takesFunction ? scope : undefined,
  });
  if (list.kind === 'list') return native((fiber, values) => operator.invoke(fiber, values), list.items);
  return native((fiber, [values]) => operator.invoke(fiber, asList(values).items), [list]);
}

export function lowerRedirected(
  lowering: Lowering,
  { body, redirections }: Statement<'redirected'>,
  use: Use,
): Node {
  if (body.kind === 'call') return lowerCall(lowering, body, use, redirections);
  const operators = redirections.map(({ operator }) => operator);
  const begin: Native = (fiber, targets) =>
    beginRedirections(fiber, redirectionsOf(fiber, operators, targets));
  const node = withTemporary(
    native(
      begin,
      redirections.map(({ target }) => lowerSpelled(lowering, target)),
    ),
    (diversion) =>
      branch(diversion, {
        kind: 'finally',
        body: lowerStatement(lowering, body, 'plain'),
        cleanup: native(endDiversion, [diversion]),
      }),
  );
  return use === 'captured' && isCapturedInPlace(body) ? captured(node) : node;
}

/** What parentheses capture, besides commands and pipelines. */
export function isCapturedInPlace({ kind }: Statement): boolean {
  return kind === 'group' || kind === 'read' || kind === 'export';
}

export function lowerSubstituting(lowering: Lowering, { body }: Statement<'substituting'>, use: Use): Node {
  return withTemporary(
    native((fiber) => shellOf(fiber).substitutions.length, []),
    (kept) => ({
      kind: 'finally',
      body: lowerStatement(lowering, body, use === 'final' ? 'plain' : use),
      cleanup: native(closeSubstitutions, [kept]),
    }),
  );
}

function lowerStages(lowering: Lowering, stages: readonly Statement[]): [texts: string[], closures: Node[]] {
  return [
    stages.map((stage) => lowering.textOf(stage)),
    stages.map((stage) => lowering.closure(() => lowerStatement(lowering, stage, 'final'))),
  ];
}

export function lowerPipeline(lowering: Lowering, { stages }: Statement<'pipeline'>, use: Use): Node {
  const [texts, closures] = lowerStages(lowering, stages);
  return native((fiber, values) => runStages(fiber, texts, values, use === 'captured'), closures);
}

/** Gives the job's process. */
export function lowerJob(lowering: Lowering, { body }: Statement<'job'>): Node {
  const [texts, closures] = lowerStages(lowering, body.kind === 'pipeline' ? body.stages : [body]);
  return native((fiber, values) => startJob(fiber, texts, values), closures);
}

export function lowerRead({ variables }: Statement<'read'>): Node {
  return withTemporary(native(readFields, [constant(variables.length)]), (target) =>
    branch(
      target,
      block(
        variables.map((variable, index) => set(variable, { kind: 'index', target, key: constant(index) })),
      ),
    ),
  );
}

export function lowerExport(lowering: Lowering, { entries }: Statement<'export'>): Node {
  const steps = entries.map(({ name, value, variable }) =>
    withTemporary(lowerSpelled(lowering, value), (spelled) => {
      const exported = native(exportVariable, [constant(name), spelled]);
      return variable
        ? block([exported, set(variable, value.kind === 'literal' ? lowerWord(lowering, value) : spelled)])
        : exported;
    }),
  );
  return block(steps);
}
