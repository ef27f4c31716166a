// Functions and classes.
import { fail } from '../../../runtime/errors.ts';
import type { Callable, Native } from '../../../runtime/functions.ts';
import {
  block,
  branch,
  type FunctionNode,
  get,
  native,
  NIL,
  type Node,
  set,
  type Variable,
} from '../../../runtime/ir.ts';
import type { Value } from '../../../runtime/values.ts';
import type { Expression, FunctionSyntax, Statement, TypeSyntax } from '../syntax/ast.ts';
import { EggClass } from '../values/classes.ts';
import { ERROR_CLASSES } from '../values/errors.ts';
import { Annotation, ANY, type ClassShape, type Signature } from '../values/types.ts';
import { findClass, findNamespace } from './annotations.ts';
import { lower } from './expressions.ts';
import { type Lowering, untyped } from './lowering.ts';
import { Module, Scope } from './scope.ts';
import { lowerBlock } from './statements.ts';

export const resultOf = (name: string): string => `the result of ${name}`;

/** A function with no annotations, whose body `lowerBody` gives. */
export function closure(
  lowering: Lowering,
  name: string,
  variables: readonly Variable[],
  lowerBody: () => Node,
): Node {
  const state = { scope: new Scope(lowering.scope, true), function: { name, result: ANY, loops: [] } };
  const parameters = variables.map((variable) => ({
    name: variable.name,
    kind: 'required' as const,
    variable,
  }));
  return { kind: 'function', name, parameters, body: lowering.with(state, lowerBody) };
}

export function lowerImplicit(lowering: Lowering, implicit: Expression<'implicit'>): Node {
  const variable = { name: '_' };
  const hole = { node: get(variable), type: ANY, likely: lowering.piped.get(implicit) };
  return lowering.with({ hole }, () =>
    closure(lowering, 'lambda', [variable], () => lower(lowering, implicit.body).node),
  );
}

/** With `shape`, a method of that class: it takes the instance first. */
export function lowerFunction(
  lowering: Lowering,
  syntax: FunctionSyntax,
  signature: Signature,
  shape?: ClassShape,
): Node {
  const { name, result } = signature;
  const scope = new Scope(lowering.scope, true);
  scope.self = shape && { shape, variable: { name: 'self' } };

  return lowering.with({ scope, function: { name, result, loops: [] } }, () => {
    const prologue: Node[] = [];
    const parameters: FunctionNode['parameters'][number][] = syntax.parameters.map((parameter, index) => {
      const { type } = signature.parameters[index];
      const variable: Variable = { name: parameter.name };
      const subject = `the argument '${parameter.name}' of ${name}`;
      if (parameter.initial) {
        const initial = lower(lowering, parameter.initial);
        lowering.check(initial, type, subject);
        prologue.push(branch({ kind: 'isUnset', variable }, set(variable, initial.node)));
      }
      if (!type.isAny)
        prologue.push(set(variable, lowering.annotated(untyped(get(variable, parameter)), type, subject)));
      lowering.declare(parameter.name, variable, type);
      lowering.noteName(parameter, 'name');
      return { name: parameter.name, kind: parameter.kind, variable };
    });
    if (scope.self)
      parameters.unshift({ name: 'self', kind: 'required', isImplied: true, variable: scope.self.variable });

    const { body } = syntax;
    const end = { start: body.end - 1, end: body.end };
    if (body.kind === 'block') prologue.push(lowerBlock(lowering, body));
    const value = body.kind === 'block' ? untyped({ ...NIL, at: end }) : lower(lowering, body);
    const last = lowering.annotated(value, result, resultOf(name));
    const marked: Node = body.kind === 'block' ? last : { kind: 'statement', at: body, body: last };
    return { kind: 'function', name, parameters, body: block([...prologue, marked]), at: syntax };
  });
}

/** How a class finds its parent: at once by an expression, or on first use. */
function lowerParent(
  lowering: Lowering,
  syntax: TypeSyntax,
  shape: ClassShape,
): Node | (() => Value | undefined) {
  const variable = findClass(lowering, syntax)?.variable;
  if (variable) return variable.cell ? () => variable.cell?.value : get(variable, syntax);
  const namespace = findNamespace(lowering, syntax.module ?? '');
  return () => {
    if (shape.parent) return ERROR_CLASSES.get(shape.parent.name);
    const module = namespace?.variable.cell?.value;
    return module instanceof Module
      ? module.scope.declared.get(syntax.name)?.variable.cell?.value
      : undefined;
  };
}

export function lowerClass(lowering: Lowering, statement: Statement<'class'>, shape: ClassShape): Node {
  const parent = statement.parent && lowerParent(lowering, statement.parent, shape);
  const typeOf = (name: string): Signature['result'] => shape.fields.get(name)?.type ?? ANY;
  const subjectOf = (name: string): string => `the field '${name}' of ${shape.name}`;

  const initials = statement.fields.map(({ name, initial }) => {
    const variable = { name: 'self' };
    if (!initial) return NIL;
    return closure(lowering, shape.name, [variable], () => {
      lowering.scope.self = { shape, variable };
      const value = lower(lowering, initial);
      lowering.check(value, typeOf(name), subjectOf(name));
      return value.node;
    });
  });
  const methods = statement.methods.map(({ id, definition }) =>
    lowerFunction(lowering, definition, shape.methods.get(id.name) as Signature, shape),
  );

  const create: Native = (_fiber, [given, ...functions]) => {
    const findParent = (): EggClass => {
      const found = typeof parent === 'function' ? parent() : given;
      return found instanceof EggClass
        ? found
        : fail('type', `the parent of ${shape.name} is not a class, or is not imported yet`);
    };
    const fields = statement.fields.map(({ name }, index) => ({
      name,
      guard: typeOf(name).isAny ? undefined : new Annotation(typeOf(name), subjectOf(name)),
      initial: functions[index] ?? undefined,
    }));
    const byName = new Map(
      statement.methods.map(({ id }, index) => [id.name, functions[fields.length + index] as Callable]),
    );
    return new EggClass({ shape, parent: parent && findParent, fields, methods: byName });
  };
  return native(create, [typeof parent === 'object' ? parent : NIL, ...initials, ...methods], statement.id);
}
