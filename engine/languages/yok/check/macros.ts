// Entering and leaving macros' templates, and what can be checked of a macro before it is used.
import type { Block, Call, Definition, Expression, Statement, Unquote } from '../syntax/ast.ts';
import type { Checker, MacroInfo, Place } from './context.ts';

export interface Placed {
  readonly expression: Expression;
  readonly place: Place;
}

export function checkArgumentCount(checker: Checker, call: Call, fewest: number, most = fewest): boolean {
  const given = call.args.length;
  if (given >= fewest && given <= most) return true;
  const wanted = fewest === most ? `${fewest}` : `${fewest} or ${most}`;
  const noun = wanted === '1' ? 'argument' : 'arguments';
  checker.report(call.name, `'${call.name.text}' takes ${wanted} ${noun}, but is given ${given}`);
  return false;
}

/** The calls and unquotes of a template, at any depth. */
function usesIn(template: Block): (Call | Unquote)[] {
  const uses: (Call | Unquote)[] = [];
  const pending: unknown[] = [template];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node !== 'object' || node === null) continue;
    if ('kind' in node && (node.kind === 'call' || node.kind === 'unquote'))
      uses.push(node as Call | Unquote);
    for (const child of Object.values(node)) pending.push(child);
  }
  return uses;
}

const knownUses = new WeakMap<Definition, (Call | Unquote)[]>();

function usesOf(definition: Definition): (Call | Unquote)[] {
  const uses = knownUses.get(definition) ?? usesIn(definition.body);
  knownUses.set(definition, uses);
  return uses;
}

function isParameter(definition: Definition, name: string): boolean {
  return definition.parameters.some((parameter) => parameter.text === name);
}

function usesBody(definition: Definition): boolean {
  const unquotesBody = usesOf(definition).some((use) => use.kind === 'unquote' && use.name.text === 'body');
  return unquotesBody && !isParameter(definition, 'body');
}

/** The call by which a macro comes back to itself, through the macros defined so far. */
function findCycle(checker: Checker, macro: MacroInfo): Call | undefined {
  const reached = new Set([macro]);
  for (const current of reached) {
    for (const use of usesOf(current.definition)) {
      const callee = use.kind === 'call' ? checker.callables.get(use.name.text) : undefined;
      if (use.kind === 'call' && callee === macro) return use;
      if (callee?.kind === 'macro' && callee.globals) reached.add(callee);
    }
  }
  return undefined;
}

export function defineMacro(checker: Checker, macro: MacroInfo): void {
  const { definition } = macro;
  macro.globals = new Map(checker.top.scope.variables);
  for (const { kind, name } of usesOf(definition)) {
    if (kind === 'unquote' && name.text !== 'body' && !isParameter(definition, name.text)) {
      checker.report(name, `'${name.text}' is not a parameter of the macro '${definition.name.text}'`);
    }
  }
  const cycle = findCycle(checker, macro);
  if (cycle)
    checker.report(
      cycle.name,
      `the macro '${definition.name.text}' expands to itself`,
      'only a function can recurse',
    );
}

/** The place inside the template for one use of a macro; undefined if that use is an error. */
export function enterMacro(
  checker: Checker,
  macro: MacroInfo,
  call: Call,
  caller: Place,
  block?: Block,
): Place | undefined {
  const { definition, globals } = macro;
  const name = call.name.text;
  for (let outer = caller.expansion; outer; outer = outer.caller.expansion) {
    // Reported at the definition.
    if (outer.macro === macro) return undefined;
  }
  if (!globals) {
    checker.report(call.name, `the macro '${name}' is used before its definition`, 'move the definition up');
  } else if (call.redirections.length > 0) {
    checker.report(call.name, `the macro '${name}' takes no redirections`);
  } else if (!block && usesBody(definition)) {
    checker.report(
      call.name,
      `the macro '${name}' uses its body, but is given no block`,
      `write ${name}(…) { … }`,
    );
  } else if (checkArgumentCount(checker, call, definition.parameters.length)) {
    const scope = { variables: globals, parent: caller.scope, end: definition.body.end };
    return { ...caller, scope, expansion: { macro, call, block, caller } };
  }
  return undefined;
}

/** The caller's names, with the function and loop of the place that unquotes them. */
export function leaveMacro(place: Place): Place {
  const caller = place.expansion?.caller ?? place;
  return { ...place, scope: caller.scope, expansion: caller.expansion };
}

/** The macro's block, if that is what this unquotes. */
export function unquotedBlock(expression: Expression, { expansion }: Place): Block | undefined {
  if (expression.kind !== 'unquote' || expression.name.text !== 'body') return undefined;
  return expansion && !isParameter(expansion.macro.definition, 'body') ? expansion.block : undefined;
}

/** The expression that a block consists of, if it is just one. */
export function soleExpression(block: Block): Expression | undefined {
  const statements = block.statements.filter((statement) => statement.kind !== 'comment');
  const only: Statement | undefined = statements.length === 1 ? statements[0] : undefined;
  if (only?.kind === 'quote') return soleExpression(only.body);
  return only?.kind === 'run' && !only.block && !only.handler ? only.expression : undefined;
}

export function unquote(checker: Checker, expression: Unquote, place: Place): Placed | undefined {
  if (!place.expansion) {
    checker.report(expression, "'unquote' is used outside a macro");
    return undefined;
  }
  const { macro, call } = place.expansion;
  const block = unquotedBlock(expression, place);
  const index = macro.definition.parameters.findIndex(({ text }) => text === expression.name.text);
  const argument = block ? soleExpression(block) : call.args[index];
  if (block && !argument)
    checker.report(call.name, `the block given to '${call.name.text}' must be one expression`);
  return argument && { expression: argument, place: leaveMacro(place) };
}

/** Looks through parentheses, quotes, unquotes and macros to the expression itself. Undefined after an error. */
export function unwrap(checker: Checker, expression: Expression, place: Place): Placed | undefined {
  const into = (inner: Placed | undefined): Placed | undefined =>
    inner && checker.descend(expression, place, () => unwrap(checker, inner.expression, inner.place));

  if (expression.kind === 'unquote') return into(unquote(checker, expression, place));
  if (expression.kind === 'quote' && !place.expansion)
    checker.report(expression, "'quote' is used outside a macro");
  if (expression.kind === 'group' || expression.kind === 'quote')
    return into({ expression: expression.inner, place });
  if (expression.kind !== 'call') return { expression, place };

  const macro = checker.findCallable(expression.name.text);
  if (macro?.kind !== 'macro') return { expression, place };
  const inner = enterMacro(checker, macro, expression, place);
  const template = soleExpression(macro.definition.body);
  if (inner && !template) {
    const message = `the macro '${expression.name.text}' has no value, as its template is not one expression`;
    checker.report(expression.name, message, 'use it as a statement');
  }
  return into(inner && template && { expression: template, place: inner });
}
