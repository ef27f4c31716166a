// What a name means: a variable, a member of `self`, something of a module's, or the library's.
import { fail, suggest } from '../../../runtime/errors.ts';
import { countRequired, type Native } from '../../../runtime/functions.ts';
import { constant, get, native, type Node } from '../../../runtime/ir.ts';
import type { Span } from '../../../syntax/span.ts';
import type { Builtin } from '../library/declare.ts';
import { GLOBAL_VALUES, GLOBALS, libraryNames, NAMESPACES } from '../library/library.ts';
import type { Expression, Name } from '../syntax/ast.ts';
import { ERROR_CLASSES } from '../values/errors.ts';
import { ANY, type ClassShape, FN, type Signature, Type } from '../values/types.ts';
import { classType, findNamespace } from './annotations.ts';
import { type Lowering, type Typed, untyped } from './lowering.ts';
import { type Binding, Module, type Namespace } from './scope.ts';

export type Meaning =
  | { readonly kind: 'binding'; readonly binding: Binding }
  | { readonly kind: 'member'; readonly self: Typed }
  /** Nothing can be assigned to it. */
  | { readonly kind: 'value'; readonly value: Typed; readonly mayCall: boolean };

/** Each compares a name with all the others. */
const MOST_HINTS = 100;

const OTHER_SPELLINGS = new Map([
  ['None', 'nil'],
  ['null', 'nil'],
  ['True', 'true'],
  ['False', 'false'],
  ['print', 'say'],
  ['this', 'self'],
]);

const fixed = (value: Typed, mayCall = false): Meaning => ({ kind: 'value', value, mayCall });
const ofBuiltin = (builtin: Builtin): Meaning =>
  fixed({ node: constant(builtin), type: FN, signature: builtin }, true);

function constructorOf(shape: ClassShape): Signature | undefined {
  return shape.isOpen
    ? undefined
    : { name: shape.name, parameters: [...shape.fields.values()], result: classType(shape) };
}

export function selfOf({ scope }: Lowering): (Typed & { readonly shape: ClassShape }) | undefined {
  const self = scope.chain.find((each) => each.self)?.self;
  return self && { node: get(self.variable), type: classType(self.shape), shape: self.shape };
}

function inLibrary(name: string): Meaning | undefined {
  const builtin = GLOBALS.members.get(name);
  if (builtin) return ofBuiltin(builtin);
  const value = GLOBAL_VALUES.members.get(name);
  if (value) {
    const node = native((fiber) => value.invoke(fiber, []), []);
    return fixed({ node, type: new Type(value.result.name), likely: value.result });
  }
  const errorClass = ERROR_CLASSES.get(name);
  return (
    errorClass && fixed({ node: constant(errorClass), type: FN, signature: constructorOf(errorClass.shape) })
  );
}

function undeclaredHint(lowering: Lowering, name: string): string {
  if (findNamespace(lowering, name) || NAMESPACES.has(name)) return `its names are reached as ${name}::name`;
  if (lowering.scope.chain.some(({ upcoming }) => upcoming.has(name))) return 'it is declared further down';
  const self = selfOf(lowering)?.shape;
  const names = [
    ...lowering.visibleBindings().map((binding) => binding.name),
    ...(self ? [...self.fields.keys(), ...self.methods.keys()] : []),
    ...libraryNames().map(([each]) => each),
  ];
  if (OTHER_SPELLINGS.has(name)) return `did you mean '${OTHER_SPELLINGS.get(name)}'?`;
  const general = /^[A-Z_\d]+$/.test(name)
    ? `an environment variable is env["${name}"]`
    : `declare it with '${name} := …'; here a command needs backticks, and text needs quotes`;
  return suggest(name, names) ?? general;
}

/** What is declared by now wins over what is declared later, which only functions can see. */
export function resolveName(lowering: Lowering, id: Name): Meaning {
  const { name } = id;
  lowering.noteName({ start: id.end - name.length, end: id.end }, 'name');
  for (const { declared, self } of lowering.scope.chain) {
    const binding = declared.get(name);
    if (binding) return { kind: 'binding', binding };
    if (!self) continue;
    const instance = { node: get(self.variable), type: classType(self.shape) };
    if (name === 'self') return fixed(instance);
    if (self.shape.fields.has(name) || self.shape.methods.has(name))
      return { kind: 'member', self: instance };
  }
  const later = lowering.scope.beyondFunction.find(({ upcoming }) => upcoming.has(name))?.upcoming.get(name);
  const library = inLibrary(name);
  if (later && !(library && lowering.unfinished.has(later))) return { kind: 'binding', binding: later };
  if (library) return library;
  const self = selfOf(lowering);
  if (self?.shape.isOpen) return { kind: 'member', self };
  const hint = lowering.diagnostics.length < MOST_HINTS ? undeclaredHint(lowering, name) : undefined;
  return fixed(lowering.error(`'${name}' is not declared`, id, hint));
}

function namespaceOf(lowering: Lowering, target: Expression): Namespace | undefined {
  if (target.kind === 'name') return findNamespace(lowering, target.name);
  return target.kind === 'scoped'
    ? namespaceOf(lowering, target.target)?.module?.scope.namespaces.get(target.member.name)
    : undefined;
}

/** Looks into a module that was not known when the script was compiled. */
function lateLookup(name: string): Native {
  return (_fiber, [module]) => {
    const scope =
      module instanceof Module ? module.scope : fail('type', "only a module's names are reached with ::");
    const { variable } = scope.declared.get(name) ?? scope.namespaces.get(name) ?? {};
    const value = variable?.cell?.value;
    return value === undefined
      ? fail('type', `the module has no '${name}'`, suggest(name, scope.declared.keys()))
      : value;
  };
}

function lateModule(lowering: Lowering, target: Expression): Node | undefined {
  const namespace = namespaceOf(lowering, target);
  if (namespace) return namespace.module ? undefined : get(namespace.variable, target);
  const outer = target.kind === 'scoped' ? lateModule(lowering, target.target) : undefined;
  return outer && target.kind === 'scoped' ? native(lateLookup(target.member.name), [outer]) : undefined;
}

export function resolveScoped(lowering: Lowering, { target, member }: Expression<'scoped'>): Meaning {
  const late = lateModule(lowering, target);
  if (late) return fixed(untyped(native(lateLookup(member.name), [late], member)), true);
  const bindings = namespaceOf(lowering, target)?.module?.scope.declared;
  const written = target.kind === 'name' ? target.name : target.kind === 'scoped' ? target.member.name : '';
  const section = bindings || target.kind !== 'name' ? undefined : NAMESPACES.get(written);
  lowering.note(member, () => ({ kind: 'scoped', bindings: [...(bindings?.values() ?? [])], section }));

  const [binding, builtin] = [bindings?.get(member.name), section?.members.get(member.name)];
  if (binding) return { kind: 'binding', binding };
  if (builtin) return ofBuiltin(builtin);
  const names = bindings?.keys() ?? section?.members.keys();
  if (names)
    return fixed(lowering.error(`${written} has no '${member.name}'`, member, suggest(member.name, names)));
  const known = [
    ...lowering.scope.chain.flatMap(({ namespaces }) => [...namespaces.keys()]),
    ...NAMESPACES.keys(),
  ];
  const hint = suggest(written, known) ?? `import "${written}.egg" first`;
  return fixed(lowering.error(`there is no module named '${written}'`, target, hint));
}

/** A library's result type is certain, but not what it says of a collection's items. */
export function resultOfCall(node: Node, signature: Signature | undefined): Typed {
  const result = signature?.result ?? ANY;
  return signature && 'help' in signature
    ? { node, type: new Type(result.name), likely: result }
    : { node, type: result };
}

/** The value that a name stands for. Unless it is only referred to, a function that needs no arguments is called. */
export function valueOfMeaning(
  meaning: Exclude<Meaning, { kind: 'member' }>,
  at: Span,
  isReference: boolean,
): Typed {
  let value: Typed;
  let mayCall: boolean;
  if (meaning.kind === 'value') {
    ({ value, mayCall } = meaning);
  } else {
    const { binding } = meaning;
    const { type, shape, isFixed, likely } = binding;
    binding.isMentioned = true;
    const signature = isFixed ? (shape ? constructorOf(shape) : binding.signature) : undefined;
    value = { node: get(binding.variable, at), type: signature ? FN : type, signature, likely };
    mayCall = !binding.isInert && !(shape && isFixed) && (type.isAny || type.name === 'Fn');
  }
  const { signature } = value;
  if (isReference || !mayCall || (signature && countRequired(signature.parameters) > 0)) return value;
  const node: Node = { kind: 'force', value: value.node, at };
  return signature ? resultOfCall(node, signature) : { node, type: ANY, likely: value.likely };
}
