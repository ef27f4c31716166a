// Pipelines, `&&` and `||`, and what a statement does with its value.
import type { Native } from '../../../runtime/functions.ts';
import { branch, get, native, NIL, type Node, withTemporary } from '../../../runtime/ir.ts';
import { GLOBALS } from '../library/library.ts';
import { callWithWords, dismiss, runCommands, type StagePlan, type Use } from '../running/commands.ts';
import { show, showOutput } from '../running/streams.ts';
import { type Expression, ungrouped } from '../syntax/ast.ts';
import { hasFailed } from '../values/operators.ts';
import { NIL_TYPE, Type } from '../values/types.ts';
import { lower } from './expressions.ts';
import { closure } from './functions.ts';
import { type Lowering, type Typed, untyped } from './lowering.ts';
import { resolveName, resultOfCall, valueOfMeaning } from './names.ts';
import { callOf, lowerSelection, useForReading } from './selections.ts';
import { lowerBlock } from './statements.ts';

const OUTPUT = new Type('Output');

/** `each $ f` or `keep $ f`, unless the script has its own function of that name. */
function lineStage(
  lowering: Lowering,
  stage: Expression,
): { kind: 'each' | 'keep'; callback: Expression } | undefined {
  if (stage.kind !== 'curry' && (stage.kind !== 'call' || stage.args.length !== 1)) return undefined;
  const { callee } = stage;
  if (callee.kind !== 'name' || (callee.name !== 'each' && callee.name !== 'keep')) return undefined;
  const callback = stage.kind === 'curry' ? stage.argument : stage.args[0].value;
  return resolveName(lowering, callee).kind === 'value' ? { kind: callee.name, callback } : undefined;
}

function actsAsCommand(lowering: Lowering, stage: Expression): boolean {
  return stage.kind === 'command' ? !stage.callee : lineStage(lowering, stage) !== undefined;
}

/** The backticks that a stage such as `` `wc -l`.int + 1 `` starts with. */
function leadingBackticks(stage: Expression): Expression | undefined {
  if (stage.kind === 'backticks') return stage;
  if (stage.kind === 'member' || stage.kind === 'index' || stage.kind === 'slice')
    return leadingBackticks(stage.target);
  if (stage.kind === 'call') return leadingBackticks(stage.callee);
  if (stage.kind === 'binary') return leadingBackticks(stage.left);
  return stage.kind === 'comparison' ? leadingBackticks(stage.operands[0]) : undefined;
}

function lowerInsertions(lowering: Lowering, command: Expression<'command'>): Node[] {
  lowering.note(command, () => ({
    kind: 'command',
    command,
    isInBackticks: command.isInBackticks,
    bindings: lowering.visibleBindings(),
  }));
  const targets = command.redirections.flatMap((each) => ('target' in each ? [each.target] : []));
  const parts = [...command.words, ...targets].flatMap((word) => word.parts);
  return parts.flatMap((part) => (part.kind === 'value' ? [lower(lowering, part.value).node] : []));
}

/** A stage that is a function, with the value that is piped into it, if there is one. */
function lowerFunctionStage(lowering: Lowering, stage: Expression, piped?: Typed): Typed {
  if (stage.kind !== 'command' || !stage.callee) {
    if (!piped) return lower(lowering, stage);
    const apply = (node: Node): Node =>
      callOf(
        lowering,
        lowerSelection(lowering, stage, 'refer'),
        [{ ...piped, node: { ...node, at: piped.node.at ?? stage } }],
        stage,
      ).node;
    return untyped(withTemporary(piped.node, apply));
  }
  const meaning = resolveName(lowering, stage.callee);
  if (meaning.kind === 'member') return untyped(NIL);
  const callee = valueOfMeaning(meaning, stage.callee, true);
  const signature =
    meaning.kind === 'binding' ? meaning.binding.signature : GLOBALS.members.get(stage.callee.name);
  const run: Native = (fiber, args) => callWithWords(fiber, stage, signature, args);
  const apply = (...last: Node[]): Node =>
    native(run, [callee.node, ...lowerInsertions(lowering, stage), ...last], stage);
  return resultOfCall(
    piped ? withTemporary(piped.node, apply) : apply(),
    stage.redirections.length > 0 ? undefined : callee.signature,
  );
}

/** The value that the stages before a function stage give it. */
function lowerInput(lowering: Lowering, before: readonly Expression[], stage: Expression): Typed {
  return lowerPipeline(lowering, before, stage.kind === 'implicit' ? useForReading(stage.reads) : 'value');
}

/** Commands, after the stages that feed them, if there are any. The last of those runs beside the commands. */
function lowerCommands(
  lowering: Lowering,
  before: readonly Expression[],
  commands: readonly Expression[],
  use: Use,
): Node {
  const start = (lowerSource?: () => Typed): Node => {
    const plans: StagePlan[] = [];
    const values: Node[] = [];
    if (lowerSource) {
      plans.push({ kind: 'source', text: lowering.textOf(before[before.length - 1]) });
      values.push(closure(lowering, 'a pipeline', [], () => lowerSource().node));
    }
    for (const stage of commands) {
      const lines = lineStage(lowering, stage);
      if (lines) {
        plans.push({ kind: lines.kind, text: lowering.textOf(stage) });
        values.push(lower(lowering, lines.callback).node);
      } else if (stage.kind === 'command') {
        plans.push({ kind: 'command', syntax: stage });
        values.push(...lowerInsertions(lowering, stage));
      }
    }
    const at = { start: commands[0].start, end: commands[commands.length - 1].end };
    return native((fiber, args) => runCommands(fiber, plans, args, use), values, at);
  };

  const source = before.at(-1);
  if (!source) return start();
  if (before.length === 1 || leadingBackticks(source))
    return start(() => lowerPipeline(lowering, before, 'value'));
  const input = lowerInput(lowering, before.slice(0, -1), source);
  return withTemporary(input.node, (node) =>
    start(() =>
      lowerFunctionStage(lowering, source, { ...input, node: { ...node, at: input.node.at ?? source } }),
    ),
  );
}

/** Works from the last stage backwards, since that is the one whose value is the pipeline's. */
export function lowerPipeline(lowering: Lowering, written: readonly Expression[], use: Use): Typed {
  const stages = written
    .map(ungrouped)
    .flatMap((stage): readonly Expression[] => (stage.kind === 'backticks' ? stage.commands : [stage]));
  const firstCommand = stages.findLastIndex((stage) => !actsAsCommand(lowering, stage)) + 1;
  if (firstCommand < stages.length) {
    const node = lowerCommands(lowering, stages.slice(0, firstCommand), stages.slice(firstCommand), use);
    return { node, type: use === 'stream' ? NIL_TYPE : OUTPUT };
  }
  const last = stages[stages.length - 1];
  const before = stages.slice(0, -1);
  if (before.length === 0)
    return last.kind === 'command' ? lowerFunctionStage(lowering, last) : lower(lowering, last, use);
  const backticks = leadingBackticks(last);
  if (!backticks) {
    const input = lowerInput(lowering, before, last);
    lowering.piped.set(last, input.likely ?? input.type);
    return lowerFunctionStage(lowering, last, input);
  }
  lowering.upstreams.set(backticks, before);
  return lower(lowering, last, use);
}

const testFailure: Native = (_fiber, [value]) => hasFailed(value);

/** `lowerRight` is what runs if the right operand does, and `finish` gets the left one's value otherwise. */
function chainOf(
  lowering: Lowering,
  chain: Expression<'chain'>,
  use: Use,
  lowerRight: () => Node,
  finish: (left: Node) => Node,
): Node {
  const isAnd = chain.operator === '&&';
  let left = lower(lowering, chain.left, isAnd && use !== 'condition' ? 'stream' : use).node;
  if (!isAnd) {
    const variable = { name: '' };
    left = { kind: 'try', body: left, variable, handler: native(dismiss, [get(variable)]) };
  }
  return withTemporary(left, (value) => {
    const [right, failed] = [lowerRight(), native(testFailure, [value])];
    return isAnd ? branch(failed, finish(value), right) : branch(failed, right, finish(value));
  });
}

export function lowerChain(lowering: Lowering, chain: Expression<'chain'>, use: Use): Node {
  return chainOf(
    lowering,
    chain,
    use,
    () => lower(lowering, chain.right, use).node,
    (left) => left,
  );
}

function endsInPipeline(expression: Expression): boolean {
  const inner = ungrouped(expression);
  return inner.kind === 'chain' ? endsInPipeline(inner.right) : inner.kind === 'pipeline';
}

const showUnlessBool: Native = (fiber, values) =>
  typeof values[0] === 'boolean' ? null : show(fiber, values);

/** An expression as a statement. The top level prints any value; a block only an Output or a pipeline's result. */
export function lowerEffect(
  lowering: Lowering,
  written: Expression,
  isTop: boolean,
  isInChain = false,
): Node {
  const expression = ungrouped(written);
  const shown = (source: Expression, value: Node, hidesBool: boolean): Node =>
    native(
      isTop || endsInPipeline(source) ? (hidesBool ? showUnlessBool : show) : showOutput,
      [value],
      source,
    );

  if (expression.kind === 'chain') {
    const lowerRight = (): Node => lowerEffect(lowering, expression.right, isTop, true);
    return chainOf(lowering, expression, 'stream', lowerRight, (left) => shown(expression.left, left, true));
  }
  if (expression.kind === 'do')
    return lowerBlock(lowering, expression.body, (last) => lowerEffect(lowering, last, isTop, isInChain));
  const { node, type } = lineStage(lowering, expression)
    ? lowerPipeline(lowering, [expression], 'stream')
    : lower(lowering, expression, 'stream');
  const givesNothing = type.name === 'Nil' || expression.kind === 'return' || expression.kind === 'jump';
  return givesNothing ? node : shown(expression, node, isInChain);
}
