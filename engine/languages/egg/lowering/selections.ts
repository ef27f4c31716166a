// Names, members and calls as values, and assignment to them.
import { fail, suggest } from '../../../runtime/errors.ts';
import { countRequired } from '../../../runtime/functions.ts';
import { native, type Node, set, withTemporary } from '../../../runtime/ir.ts';
import { Builtin, TYPE_VARIABLES } from '../library/declare.ts';
import { membersOf } from '../library/library.ts';
import { memberSetter, memberSite, type Selection, superSite } from '../library/members.ts';
import type { Use } from '../running/commands.ts';
import { type Argument, type Expression, type Name, ungrouped } from '../syntax/ast.ts';
import { setIndex } from '../values/indexing.ts';
import { withArticle } from '../values/objects.ts';
import { ANY, FN, NIL_TYPE, type Signature, STR, Type } from '../values/types.ts';
import { lower, operation } from './expressions.ts';
import { type Lowering, type Typed, untyped } from './lowering.ts';
import { type Meaning, resolveName, resolveScoped, resultOfCall, selfOf, valueOfMeaning } from './names.ts';

type Lowered = Typed & { readonly name?: string };

/** How a command is run, given the members that are read straight from its Output. */
export function useForReading(members: ReadonlySet<string>): Use {
  return members.has('err') ? 'errors' : members.has('ok') || members.has('code') ? 'status' : 'value';
}

/** The library's own arguments are checked when it runs, like anything that no annotation speaks of. */
export function checkArguments(
  lowering: Lowering,
  signature: Signature | undefined,
  args: readonly Lowered[],
): void {
  if (!signature || signature instanceof Builtin) return;
  const { parameters } = signature;
  const collector = parameters.findIndex(({ kind }) => kind === 'rest' || kind === 'keywords');
  args.forEach((argument, index) => {
    const parameter = argument.name
      ? (parameters.find(({ name }) => name === argument.name) ??
        parameters.find(({ kind }) => kind === 'keywords'))
      : parameters[collector >= 0 ? Math.min(index, collector) : index];
    if (!parameter || (parameter.kind === 'keywords' && !argument.name)) return;
    const { kind, type, name } = parameter;
    const wanted = kind === 'rest' || kind === 'keywords' ? (type.args.at(-1) ?? ANY) : type;
    lowering.check(argument, wanted, `the argument '${name}' of ${signature.name}`);
  });
}

/** Puts a collection's own type arguments in place of T, K and V. */
function substitute(type: Type, receiver: Type): Type {
  const index = TYPE_VARIABLES.get(type.name);
  if (index !== undefined) return receiver.args[index] ?? ANY;
  return type.args.length === 0
    ? type
    : new Type(
        type.name,
        type.args.map((each) => substitute(each, receiver)),
      );
}

const isCalled = (signature: Signature, selection: Selection): boolean =>
  selection === 'call' || (selection === 'read' && countRequired(signature.parameters) === 0);

/** The type that a selection gives on a value of type `of`. */
function selectedType(of: Type, name: string, selection: Selection): Type {
  const shape = typeof of.shape === 'object' ? of.shape : undefined;
  const field = shape?.fields.get(name)?.type;
  if (field) return field.name === 'Fn' || selection === 'call' ? ANY : field;
  const signature = of.shape ? shape?.methods.get(name) : of.isAny ? undefined : membersOf(of.name).get(name);
  if (!signature) return ANY;
  if (!isCalled(signature, selection)) return FN;
  return signature instanceof Builtin ? substitute(signature.result, of) : signature.result;
}

function checkSelection(lowering: Lowering, { type }: Typed, id: Name, args: readonly Lowered[]): void {
  if (typeof type.shape === 'object') return checkArguments(lowering, type.shape.methods.get(id.name), args);
  if (type.isAny || type.shape || type.name === 'Map') return;
  const members = membersOf(type.name);
  const builtin = members.get(id.name);
  if (!builtin)
    return lowering.warn(
      `${withArticle(type.name)} has no member '${id.name}'`,
      id,
      suggest(id.name, members.keys()),
    );
  builtin.parameters.forEach((parameter, index) => {
    if (parameter.type.name !== 'T' || !args[index] || args[index].name) return;
    lowering.check(args[index], substitute(parameter.type, type), `an item of this ${type.text}`);
  });
}

function lowerArguments(lowering: Lowering, args: readonly Argument[]): Lowered[] {
  return args.map(({ name, value }) => ({ ...lower(lowering, value), name }));
}

const namesOf = (args: readonly Lowered[]): string[] => args.flatMap(({ name }) => name ?? []);

function select(
  lowering: Lowering,
  receiver: Typed,
  id: Name,
  selection: Selection,
  args: readonly Lowered[] = [],
): Typed {
  checkSelection(lowering, receiver, id, args);
  const site = memberSite(id.name, selection, namesOf(args));
  const node = native(site, [receiver.node, ...args.map((each) => each.node)], id);
  const type = selectedType(receiver.type, id.name, selection);
  // What the library says of a collection's items is no annotation, and the collection may be empty.
  const isCertain =
    receiver.type.shape !== undefined || type.args.length === 0 || receiver.type.args.includes(type);
  return {
    node,
    type: isCertain ? type : new Type(type.name),
    likely: selectedType(receiver.likely ?? receiver.type, id.name, selection),
  };
}

function lowerReceiver(lowering: Lowering, { target, member }: Expression<'member'>): Typed {
  const receiver = lower(lowering, target, useForReading(new Set([member.name])));
  const { node } = receiver;
  const read = node.kind === 'force' ? node.value : node;
  const variable = read.kind === 'get' ? read.variable : undefined;
  lowering.note(member, () => ({ kind: 'member', of: receiver.likely ?? receiver.type, variable }));
  return receiver;
}

function lowerMember(
  lowering: Lowering,
  expression: Expression<'member'>,
  selection: Selection,
  given: readonly Argument[] = [],
): Typed {
  const { target, member } = expression;
  const self = target.kind === 'name' && target.name === 'super' ? selfOf(lowering) : undefined;
  if (!self)
    return select(
      lowering,
      lowerReceiver(lowering, expression),
      member,
      selection,
      lowerArguments(lowering, given),
    );
  if (!self.shape.parent && !self.shape.isOpen)
    return lowering.error(`${self.shape.name} has no parent class`, target);
  const args = lowerArguments(lowering, given);
  const site = superSite(self.shape, member.name, selection, namesOf(args));
  return untyped(native(site, [self.node, ...args.map(({ node }) => node)], member));
}

function meaningOf(lowering: Lowering, expression: Expression<'name' | 'scoped'>): Meaning {
  return expression.kind === 'name' ? resolveName(lowering, expression) : resolveScoped(lowering, expression);
}

/** A name or a member. With `refer`, a function that needs no arguments is not called. */
export function lowerSelection(
  lowering: Lowering,
  expression: Expression,
  selection: 'read' | 'refer',
): Typed {
  if (expression.kind === 'member') return lowerMember(lowering, expression, selection);
  if (expression.kind !== 'name' && expression.kind !== 'scoped') return lower(lowering, expression);
  const meaning = meaningOf(lowering, expression);
  if (meaning.kind !== 'member') return valueOfMeaning(meaning, expression, selection === 'refer');
  return select(lowering, meaning.self, expression as Name, selection);
}

export function callOf(lowering: Lowering, callee: Typed, args: readonly Lowered[], at: Expression): Typed {
  const { signature } = callee;
  checkArguments(lowering, signature, args);
  const node: Node = {
    kind: 'call',
    callee: callee.node,
    args: args.map((each) => each.node),
    names: namesOf(args),
    at,
  };
  const isOk = signature instanceof Builtin && signature.name === 'Ok';
  return { ...resultOfCall(node, signature), parts: isOk ? [args] : undefined };
}

export function lowerCall(lowering: Lowering, call: Expression<'call'>): Typed {
  const { callee, args } = call;
  if (callee.kind === 'member') return lowerMember(lowering, callee, 'call', args);
  if (callee.kind !== 'name' && callee.kind !== 'scoped') {
    return callOf(
      lowering,
      lowerSelection(lowering, ungrouped(callee), 'refer'),
      lowerArguments(lowering, args),
      call,
    );
  }
  const meaning = meaningOf(lowering, callee);
  if (meaning.kind === 'member')
    return select(lowering, meaning.self, callee as Name, 'call', lowerArguments(lowering, args));
  return callOf(lowering, valueOfMeaning(meaning, callee, true), lowerArguments(lowering, args), call);
}

function itemType({ name, args }: Type): Type {
  return name === 'Str'
    ? STR
    : (name === 'List' || name === 'Map') && args.length > 0
      ? args[args.length - 1]
      : ANY;
}

export function indexOf(target: Typed, key: Node): Typed {
  return {
    node: { kind: 'index', target: target.node, key },
    type: itemType(target.type),
    likely: target.likely && itemType(target.likely),
  };
}

export function lowerAssignment(lowering: Lowering, assignment: Expression<'assign'>): Typed {
  const { target, operator } = assignment;
  const valueAfter = (current: () => Typed): Typed => {
    if (!operator) return lower(lowering, assignment.value);
    const result = operation(operator, current(), lower(lowering, assignment.value));
    return { ...result, node: { ...result.node, at: assignment } };
  };
  /** Evaluates once what `+=` both reads and writes. */
  const once = (value: Typed, use: (held: Typed) => Node): Node =>
    operator ? withTemporary(value.node, (node) => use({ ...value, node })) : use(value);

  const setMember = (receiver: Typed, id: Name): Node =>
    once(receiver, (held) => {
      const value = valueAfter(() => select(lowering, held, id, 'read'));
      const { shape, name } = held.type;
      const type =
        typeof shape === 'object'
          ? shape.fields.get(id.name)?.type
          : name === 'Map'
            ? itemType(held.type)
            : ANY;
      lowering.check(value, type ?? ANY, `the field '${id.name}'`);
      return native(memberSetter(id.name), [held.node, value.node], id);
    });

  const setItem = (whole: Typed, key: Typed): Node => {
    const value = valueAfter(() => indexOf(whole, key.node));
    const { name, args, text } = whole.type;
    if (name === 'Map' && args.length > 0) lowering.check(key, args[0], `a key of this ${text}`);
    if (args.length > 0) lowering.check(value, itemType(whole.type), `an item of this ${text}`);
    return native(setIndex, [whole.node, key.node, value.node]);
  };

  const setName = (name: Expression<'name' | 'scoped'>): Node => {
    const errorsBefore = lowering.diagnostics.length;
    const meaning = meaningOf(lowering, name);
    if (meaning.kind === 'member') return setMember(meaning.self, name as Name);
    const value = valueAfter(() => valueOfMeaning(meaning, name, false));
    if (meaning.kind === 'value') {
      if (name.kind === 'scoped' && !meaning.value.signature) return native(refuseLateAssignment, []);
      const isReported = lowering.diagnostics.length > errorsBefore;
      return isReported
        ? value.node
        : lowering.error('this name cannot be assigned to', name, "declare your own with ':='").node;
    }
    const { binding } = meaning;
    if (binding.kind === 'constant' || binding.kind === 'class') {
      return lowering.error(
        `'${binding.name}' is a ${binding.kind === 'class' ? 'class' : 'const'}, so it cannot be assigned to`,
        name,
      ).node;
    }
    return set(binding.variable, lowering.annotated(value, binding.type, `'${binding.name}'`));
  };

  if (target.kind === 'member')
    return { node: setMember(lowerReceiver(lowering, target), target.member), type: NIL_TYPE };
  if (target.kind !== 'index')
    return { node: setName(target as Expression<'name' | 'scoped'>), type: NIL_TYPE };
  const node = once(lower(lowering, target.target), (whole) =>
    once(lower(lowering, target.key), (key) => setItem(whole, key)),
  );
  return { node, type: NIL_TYPE };
}

function refuseLateAssignment(): never {
  fail('type', 'this module was written after the script started, so its variables cannot be assigned to');
}
