// The library's sections, by the type or the namespace that has them.
import { ERROR_CLASSES } from '../values/errors.ts';
import type { Builtin, Section } from './declare.ts';
import { ENV_MEMBERS } from './environment.ts';
import { AIO_NAMESPACE, PATH_MEMBERS, UTI_NAMESPACE } from './files.ts';
import { GLOBAL_VALUES, GLOBALS, STDIN_MEMBERS } from './globals.ts';
import { LIST_MEMBERS } from './lists.ts';
import { MAP_MEMBERS } from './maps.ts';
import { PROMISE_MEMBERS } from './promises.ts';
import { ANY_MEMBERS, NUMBER_MEMBERS, STATUS_MEMBERS, STATUS_NAMESPACE } from './scalars.ts';
import { OUTPUT_MEMBERS, STR_MEMBERS } from './strings.ts';

export { GLOBAL_VALUES, GLOBALS };

const SECTIONS_BY_TYPE: readonly (readonly [string, ...Section[]])[] = [
  ['Str', STR_MEMBERS],
  ['Output', OUTPUT_MEMBERS, STR_MEMBERS],
  ['List', LIST_MEMBERS],
  ['Map', MAP_MEMBERS],
  ['Int', NUMBER_MEMBERS],
  ['Float', NUMBER_MEMBERS],
  ['Number', NUMBER_MEMBERS],
  ['Path', PATH_MEMBERS],
  ['Status', STATUS_MEMBERS],
  ['Promise', PROMISE_MEMBERS],
  ['Env', ENV_MEMBERS],
  ['Stdin', STDIN_MEMBERS],
];

export const NAMESPACES: ReadonlyMap<string, Section> = new Map([
  ['uti', UTI_NAMESPACE],
  ['util', UTI_NAMESPACE],
  ['aio', AIO_NAMESPACE],
  ['Status', STATUS_NAMESPACE],
]);

/** The sections of members, each once. */
export const MEMBER_SECTIONS: readonly Section[] = [
  ...new Set(SECTIONS_BY_TYPE.flatMap(([, ...sections]) => sections)),
  ANY_MEMBERS,
];

const MEMBERS_BY_TYPE = new Map(
  SECTIONS_BY_TYPE.map(([type, ...sections]) => [
    type,
    new Map([...sections, ANY_MEMBERS].flatMap(({ members }) => [...members])),
  ]),
);

/** The built-in members of a type's values. */
export function membersOf(type: string): ReadonlyMap<string, Builtin> {
  return MEMBERS_BY_TYPE.get(type) ?? ANY_MEMBERS.members;
}

/** Whether a built-in of this name takes a function as this argument, so that a `_` in it belongs there. */
export function takesFunction(name: string, isMethod: boolean, argument: string | number): boolean {
  return (isMethod ? MEMBER_SECTIONS : [GLOBALS]).some(({ members }) => {
    const parameters = members.get(name)?.parameters ?? [];
    const parameter =
      typeof argument === 'number' ? parameters[argument] : parameters.find((each) => each.name === argument);
    return parameter?.type.name === 'Fn';
  });
}

/** The names that count as declared in every script. */
export function libraryNames(): (readonly [string, 'function' | 'variable' | 'class' | 'module'])[] {
  return [
    ...Array.from(GLOBALS.members.keys(), (name) => [name, 'function'] as const),
    ...Array.from(GLOBAL_VALUES.members.keys(), (name) => [name, 'variable'] as const),
    ...Array.from(ERROR_CLASSES.keys(), (name) => [name, 'class'] as const),
    ...Array.from(NAMESPACES.keys(), (name) => [name, 'module'] as const),
  ];
}
