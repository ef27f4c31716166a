// The names that may stand at a place, each with its signature and help.
import { Dict, type Value } from '../../../runtime/values.ts';
import type { Completion } from '../../../syntax/editing.ts';
import type { Builtin } from '../library/declare.ts';
import { GLOBAL_VALUES, GLOBALS, MEMBER_SECTIONS, membersOf, NAMESPACES } from '../library/library.ts';
import { classType } from '../lowering/annotations.ts';
import type { Slot } from '../lowering/lowering.ts';
import type { Binding } from '../lowering/scope.ts';
import { OWN_COMMANDS } from '../running/own-commands.ts';
import { KEYWORDS } from '../syntax/scanner.ts';
import { Instance } from '../values/classes.ts';
import { ERROR_CLASSES } from '../values/errors.ts';
import { typeName } from '../values/objects.ts';
import { ANY, BUILT_IN_TYPES, type ClassShape, signatureText, Type } from '../values/types.ts';

export interface Entry {
  readonly name: string;
  readonly kind: Completion['kind'];
  readonly title: string;
  readonly help?: string;
}

const plainEntries = (names: Iterable<string>, kind: Entry['kind']): Entry[] =>
  Array.from(names, (name) => ({ name, kind, title: name }));
const typedName = (name: string, type: Type): string => (type.isAny ? name : `${name}: ${type.text}`);

function ofBuiltins(
  members: ReadonlyMap<string, Builtin> | undefined,
  kind: Entry['kind'],
  prefix = '',
): Entry[] {
  return Array.from(members?.values() ?? [], ({ name, written, help }) => ({
    name,
    kind,
    title: prefix + written,
    help,
  }));
}

function ofClass({ name, fields }: ClassShape): Entry {
  return {
    name,
    kind: 'type',
    title: `class ${signatureText({ name, parameters: [...fields.values()], result: ANY })}`,
  };
}

function ofBinding({ name, signature, shape, type, likely }: Binding): Entry {
  if (shape) return ofClass(shape);
  if (signature) return { name, kind: 'function', title: `fn ${signatureText(signature)}` };
  return { name, kind: 'variable', title: typedName(name, likely ?? type) };
}

function ofMembers(shape: ClassShape | undefined): Entry[] {
  return [
    ...Array.from(shape?.fields.values() ?? [], ({ name, type }): Entry => ({
      name,
      kind: 'member',
      title: typedName(name, type),
    })),
    ...Array.from(shape?.methods.values() ?? [], (method): Entry => ({
      name: method.name,
      kind: 'member',
      title: `fn ${signatureText(method)}`,
    })),
  ];
}

/** At a prompt a variable has its `value`, which says more than any guess. */
function memberEntries(likely: Type, value: Value | undefined): Entry[] {
  const type =
    value === undefined
      ? likely
      : value instanceof Instance
        ? classType(value.class.shape)
        : new Type(typeName(value));
  if (type.isAny)
    return MEMBER_SECTIONS.flatMap(({ members, title }) =>
      ofBuiltins(members, 'member', /^\S+$/.test(title) ? `${title}.` : ''),
    );
  const keys = value instanceof Dict ? [...value.entries.keys()].slice(0, 1000) : [];
  const names = keys.filter(
    (key): key is string => typeof key === 'string' && /^[\p{L}_][\p{L}\p{N}_]*$/u.test(key),
  );
  const own = ofMembers(typeof type.shape === 'object' ? type.shape : undefined);
  return [
    ...own,
    ...ofBuiltins(membersOf(type.shape ? '' : type.name), 'member'),
    ...plainEntries(names, 'member'),
  ];
}

const errorEntries = (): Entry[] => Array.from(ERROR_CLASSES.values(), ({ shape }) => ofClass(shape));
const namespaceEntries = (modules: readonly string[]): Entry[] =>
  plainEntries(
    [...modules, ...NAMESPACES.keys()].map((name) => `${name}::`),
    'type',
  );

function allEntries(slot: Slot): Entry[] {
  if (slot.kind === 'member') return memberEntries(slot.of, slot.variable?.cell?.value);
  const bindings = slot.bindings.map(ofBinding);
  if (slot.kind === 'scoped') return [...bindings, ...ofBuiltins(slot.section?.members, 'function')];
  if (slot.kind === 'type') {
    return [
      ...bindings.filter(({ kind }) => kind === 'type'),
      ...plainEntries(BUILT_IN_TYPES.keys(), 'type'),
      ...errorEntries(),
    ];
  }
  const library = [
    ...ofBuiltins(GLOBALS.members, 'function'),
    ...ofBuiltins(GLOBAL_VALUES.members, 'variable'),
  ];
  const keywords = plainEntries(KEYWORDS, 'keyword');
  if (slot.kind !== 'command') {
    return [
      ...bindings,
      ...ofMembers(slot.self),
      ...library,
      ...errorEntries(),
      ...namespaceEntries(slot.modules),
      ...keywords,
    ];
  }
  const commands = Array.from(OWN_COMMANDS, ([name, { usage, help }]): Entry => ({
    name,
    kind: 'command',
    title: usage,
    help,
  }));
  // In backticks only a command may stand, and `sleep` and `env` as whole words are the programs.
  if (slot.isInBackticks) return commands;
  return [
    ...bindings,
    ...commands,
    ...library.filter(({ name }) => name !== 'sleep' && name !== 'env'),
    ...namespaceEntries([]),
    ...keywords,
  ];
}

/** Of several with one name, the nearest is kept. */
export function entriesFor(slot: Slot): Entry[] {
  const byName = new Map<string, Entry>();
  for (const entry of allEntries(slot)) if (!byName.has(entry.name)) byName.set(entry.name, entry);
  return [...byName.values()];
}
