// Reading, assigning and unsetting variables, with what their attributes mean.
import { isName, parseReference, type Reference } from '../syntax/names.ts';
import { AssociativeArray, IndexedArray, type Key } from './arrays.ts';
import { AssignmentError, checkLimit } from './errors.ts';
import { add, type Integer } from './integer.ts';
import { withOption } from './options.ts';
import type { Element, Shell } from './shell.ts';
import { SPECIAL_VARIABLES } from './special.ts';
import {
  ARRAY,
  ASSOCIATIVE,
  CAPITALIZED,
  EXPORTED,
  INDEXED,
  INTEGER,
  LOWERCASE,
  NAMEREF,
  READONLY,
  SPECIAL,
  UPPERCASE,
  type Value,
  type Variable,
} from './variables.ts';

const LONGEST_CHAIN = 8;

/** Follows name references to the variable or element at their end. Gives nothing for a circle. */
export function resolve(shell: Shell, name: string): Reference | undefined {
  let reference: Reference = { name };
  for (let links = 0; links <= LONGEST_CHAIN; links++) {
    const variable = shell.variables.get(reference.name);
    if (!variable || !(variable.flags & NAMEREF) || typeof variable.value !== 'string') return reference;
    const next = parseReference(variable.value);
    if (!next) return reference;
    if (next.subscript !== undefined) return next;
    reference = next;
  }
  shell.warn(`warning: ${name}: circular name reference`);
  return undefined;
}

/** The variable that a name stands for, through any references. */
export function findVariable(shell: Shell, name: string): Readonly<Variable> | undefined {
  const variable = shell.variables.get(name);
  if (!variable || !(variable.flags & NAMEREF)) return variable;
  const target = resolve(shell, name);
  return target && target.subscript === undefined ? shell.variables.get(target.name) : undefined;
}

export function isAssociative(shell: Shell, name: string): boolean {
  return ((findVariable(shell, name)?.flags ?? 0) & ASSOCIATIVE) !== 0;
}

/** A variable's own value, even if it is a reference. */
export function valueOf(shell: Shell, name: string, variable: Readonly<Variable>): Value {
  const compute = variable.flags & SPECIAL ? SPECIAL_VARIABLES.get(name)?.get : undefined;
  return compute ? compute(shell) : variable.value;
}

export function getValue(shell: Shell, name: string): Value {
  const variable = shell.variables.get(name);
  if (!variable || !(variable.flags & (NAMEREF | SPECIAL))) return variable?.value;
  if (!(variable.flags & NAMEREF)) return valueOf(shell, name, variable);
  const target = resolve(shell, name);
  if (!target) return undefined;
  if (target.subscript !== undefined) return getReference(shell, target);
  const found = shell.variables.get(target.name);
  return found && !(found.flags & NAMEREF) ? valueOf(shell, target.name, found) : undefined;
}

/** An array stands for its element 0. */
export function getScalar(shell: Shell, name: string): string | undefined {
  const value = getValue(shell, name);
  if (typeof value !== 'object') return value;
  return value instanceof IndexedArray ? value.get(0) : value.get('0');
}

export function itemsOf(value: Value): string[] {
  return typeof value === 'object' ? value.values() : value === undefined ? [] : [value];
}

/** A negative index counts from the end. It is still negative if it lies before the start. */
function absoluteIndex(value: Value, index: Integer): Integer {
  return index < 0 && value instanceof IndexedArray ? add(value.end, index) : index;
}

export function getElement(shell: Shell, name: string, key: Key): string | undefined {
  const value = getValue(shell, name);
  if (value instanceof AssociativeArray && key !== '') return value.get(String(key));
  const index = typeof key === 'string' ? 0 : absoluteIndex(value, key);
  if (index < 0 || key === '') {
    shell.warn(`${name}: bad array subscript`);
    return undefined;
  }
  if (value instanceof IndexedArray) return value.get(index);
  return index === 0 && typeof value === 'string' ? value : undefined;
}

export function isWholeArray(subscript: string | undefined): boolean {
  return subscript === '@' || subscript === '*';
}

function keyOf(shell: Shell, name: string, subscript: string): Key {
  return shell.effects.subscript(shell, subscript, isAssociative(shell, name));
}

export function getReference(shell: Shell, { name, subscript }: Reference): string | undefined {
  if (subscript === undefined) return getScalar(shell, name);
  if (!isWholeArray(subscript)) return getElement(shell, name, keyOf(shell, name, subscript));
  const items = itemsOf(getValue(shell, name));
  return items.length > 0 ? items.join(' ') : undefined;
}

/** Changes case one character at a time, so that `ß` stays one. */
export function changeCase(text: string, upper: boolean): string {
  return text.replace(/[\0-\x7f]+|[^]/gu, (run) => {
    const changed = upper ? run.toUpperCase() : run.toLowerCase();
    return changed.length === run.length ? changed : run;
  });
}

/** What is stored when `text` is assigned, or appended to `previous`. */
function convert(shell: Shell, flags: number, text: string, previous: string | undefined): string {
  if (flags & INTEGER) {
    const { evaluate } = shell.effects;
    return String(add(previous ? evaluate(shell, previous) : 0, evaluate(shell, text)));
  }
  if (previous) checkLimit(shell.process.limits, 'stringLength', previous.length + text.length);
  const whole = previous ? previous + text : text;
  if (flags & (LOWERCASE | UPPERCASE)) return changeCase(whole, (flags & UPPERCASE) !== 0);
  return flags & CAPITALIZED
    ? changeCase(whole, false).replace(/^./u, (first) => changeCase(first, true))
    : whole;
}

export function checkWritable(name: string, variable: Readonly<Variable> | undefined): void {
  if (variable && variable.flags & READONLY) throw new AssignmentError(`${name}: readonly variable`);
}

/** Assigns to this very binding, without following it if it is a reference. */
export function store(shell: Shell, name: string, variable: Variable, text: string, append = false): void {
  const { flags } = variable;
  if (flags & ARRAY) return storeElement(shell, name, variable, flags & ASSOCIATIVE ? '0' : 0, text, append);
  checkWritable(name, variable);
  const value = convert(shell, flags, text, append ? (valueOf(shell, name, variable) as string) : undefined);
  if (flags & NAMEREF && !parseReference(value))
    throw new AssignmentError(`\`${value}': not a valid identifier`);
  variable.value = value;
  if (shell.options.allexport) variable.flags |= EXPORTED;
  if (flags & SPECIAL) SPECIAL_VARIABLES.get(name)?.set?.(shell, value);
  if (name === 'POSIXLY_CORRECT' && variable.level === 0)
    shell.options = withOption(shell.options, 'posix', true);
}

/** Makes the variable an array, if it is not one. A string becomes element 0. */
export function arrayIn(variable: Variable): IndexedArray | AssociativeArray {
  const { value } = variable;
  if (typeof value === 'object') return value;
  const items = value === undefined || variable.flags & NAMEREF ? [] : [value];
  variable.flags &= ~NAMEREF;
  if (variable.flags & ASSOCIATIVE)
    return (variable.value = new AssociativeArray(items.map((item) => ['0', item])));
  variable.flags |= INDEXED;
  return (variable.value = new IndexedArray(items));
}

export function storeElement(
  shell: Shell,
  name: string,
  variable: Variable,
  key: Key,
  text: string,
  append = false,
): void {
  checkWritable(name, variable);
  if (variable.flags & SPECIAL) return SPECIAL_VARIABLES.get(name)?.set?.(shell, text, String(key));
  const array = arrayIn(variable);
  if (array instanceof AssociativeArray) {
    if (key === '') throw new AssignmentError(`${name}[""]: bad array subscript`);
    array.set(String(key), convert(shell, variable.flags, text, append ? array.get(String(key)) : undefined));
  } else {
    const index = absoluteIndex(array, key as Integer);
    if (index < 0) throw new AssignmentError(`${name}[${key}]: bad array subscript`);
    array.set(index, convert(shell, variable.flags, text, append ? array.get(index) : undefined));
  }
  checkLimit(shell.process.limits, 'listLength', array.size);
}

function mustResolve(shell: Shell, name: string): Reference {
  const target = resolve(shell, name);
  if (!target) throw new AssignmentError(`${name}: cannot assign through a circular name reference`);
  return target;
}

export function assign(shell: Shell, name: string, text: string, append = false): void {
  const variable = shell.variables.own(name);
  const isPlain = (variable.flags & ~EXPORTED) === 0 && variable.value !== undefined;
  if (isPlain && !append && !shell.options.allexport) variable.value = text;
  else if (!(variable.flags & NAMEREF)) store(shell, name, variable, text, append);
  else {
    const target = mustResolve(shell, name);
    if (target.subscript !== undefined) assignReference(shell, target, text, append);
    else store(shell, target.name, shell.variables.own(target.name), text, append);
  }
}

/** The name of the array that `name` stands for. */
export function arrayName(shell: Shell, name: string): string {
  if (!((shell.variables.get(name)?.flags ?? 0) & NAMEREF)) return name;
  const target = mustResolve(shell, name);
  if (target.subscript === undefined) return target.name;
  throw new AssignmentError(`\`${target.name}[${target.subscript}]': not a valid identifier`);
}

export function assignElement(shell: Shell, name: string, key: Key, text: string, append = false): void {
  const target = arrayName(shell, name);
  storeElement(shell, target, shell.variables.own(target), key, text, append);
}

export function assignReference(
  shell: Shell,
  { name, subscript }: Reference,
  text: string,
  append = false,
): void {
  if (subscript === undefined) return assign(shell, name, text, append);
  if (isWholeArray(subscript) && !isAssociative(shell, name)) {
    throw new AssignmentError(`${name}[${subscript}]: bad array subscript`);
  }
  assignElement(shell, name, keyOf(shell, name, subscript), text, append);
}

function storePairs(
  shell: Shell,
  name: string,
  variable: Variable,
  elements: readonly Element[],
  old: Value,
): void {
  const isPlainList = elements[0]?.subscript === undefined;
  for (let index = 0; index < elements.length; index++) {
    const { subscript, value, append } = elements[index];
    const key = isPlainList ? value : subscript;
    const text = isPlainList ? (elements[++index]?.value ?? '') : value;
    if (key === undefined)
      shell.warn(`${name}: '${value}': must use subscript when assigning associative array`);
    else if (key === '') shell.warn(`${name}: bad array subscript`);
    // Appending looks at the array as it was before the assignment began.
    else if (append && old !== variable.value) {
      const previous = old instanceof AssociativeArray ? old.get(key) : undefined;
      storeElement(shell, name, variable, key, convert(shell, variable.flags, text, previous));
    } else storeElement(shell, name, variable, key, text, append);
  }
}

/** `name=(…)` or `name+=(…)`, on this very binding. */
export function storeArray(
  shell: Shell,
  name: string,
  variable: Variable,
  elements: readonly Element[],
  append = false,
): void {
  checkWritable(name, variable);
  const old = variable.value;
  if (!append) variable.value = undefined;
  const array = arrayIn(variable);
  if (array instanceof AssociativeArray)
    return storePairs(shell, name, variable, elements, append ? array : old);
  let next = array.end;
  for (const { subscript, value, append: appends } of elements) {
    const index = subscript ? absoluteIndex(array, shell.effects.evaluate(shell, subscript)) : next;
    if (index < 0 || subscript === '') shell.warn(`[${subscript}]=${value}: bad array subscript`);
    else {
      storeElement(shell, name, variable, index, value, appends);
      next = add(index, 1);
    }
  }
}

export function assignArray(shell: Shell, name: string, elements: readonly Element[], append = false): void {
  const target = arrayName(shell, name);
  storeArray(shell, target, shell.variables.own(target), elements, append);
}

/** Makes `name` an indexed array of these values. */
export function assignList(shell: Shell, name: string, values: readonly string[]): void {
  if (isAssociative(shell, name)) throw new AssignmentError(`${name}: not an indexed array`);
  assignArray(
    shell,
    name,
    values.map((value) => ({ value })),
  );
}

/** Unsets this very name, even if it is a reference. A function's own local stays local. */
export function unsetBinding(shell: Shell, name: string): void {
  const { variables } = shell;
  const variable = variables.get(name);
  if (!variable) return;
  if (variable.flags & READONLY) throw new AssignmentError(`unset: ${name}: cannot unset: readonly variable`);
  if (name === 'POSIXLY_CORRECT') shell.options = withOption(shell.options, 'posix', false);
  if (name === 'OPTIND') shell.optionCursor = 0;
  if (
    variable.level === variables.functionScope?.level ||
    (variable.level > 0 && shell.options.localvar_unset)
  ) {
    Object.assign(variables.own(name), { value: undefined, flags: 0 });
  } else variables.remove(name);
}

export function unsetReference(shell: Shell, reference: Reference): void {
  const target = resolve(shell, reference.name);
  const name = target?.name ?? reference.name;
  const subscript = reference.subscript ?? target?.subscript;
  const found = shell.variables.get(name);
  if (subscript === undefined || !found || found.flags & READONLY) return unsetBinding(shell, name);
  if (isWholeArray(subscript) && found.flags & INDEXED) return assignArray(shell, name, []);
  const key = isWholeArray(subscript) ? subscript : keyOf(shell, name, subscript);
  if (!(found.flags & ARRAY)) {
    if (key === 0) return unsetBinding(shell, name);
    throw new AssignmentError(`unset: ${name}: not an array variable`);
  }
  if (name === 'BASH_ALIASES') shell.aliases.delete(String(key));
  const { value } = shell.variables.own(name);
  if (value instanceof AssociativeArray) value.delete(String(key));
  else if (value instanceof IndexedArray) {
    const index = absoluteIndex(value, key as Integer);
    if (index < 0) throw new AssignmentError(`unset: [${subscript}]: bad array subscript`);
    value.delete(index);
  }
}

/** Whether `name` or `name[subscript]` has a value, as `test -v` asks. */
export function isSet(shell: Shell, text: string): boolean {
  if (/^\d+$/.test(text)) return Number(text) <= shell.argumentCount;
  const reference = parseReference(text);
  if (!reference) {
    // An expansion has put a bracket into the key.
    const [, array, key] = /^(\w+)\[([^]+)\]$/.exec(text) ?? [];
    return key !== undefined && isAssociative(shell, array) && getElement(shell, array, key) !== undefined;
  }
  const { name, subscript } = reference;
  if (!isName(text) && isWholeArray(subscript) && isAssociative(shell, name)) {
    return getElement(shell, name, subscript ?? '') !== undefined;
  }
  return getReference(shell, reference) !== undefined;
}
