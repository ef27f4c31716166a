// Assignments: alone, before a command, and as the arguments of `declare`.
import { compileElements, type FieldExpander } from '../expand/arguments.ts';
import { compileBraces } from '../expand/braces.ts';
import type { Expander } from '../expand/values.ts';
import { compileSubscript, compileText } from '../expand/words.ts';
import {
  assign,
  assignArray,
  assignElement,
  checkWritable,
  getScalar,
  isAssociative,
  isWholeArray,
  resolve,
} from '../state/access.ts';
import { AssignmentError } from '../state/errors.ts';
import type { Element, Shell } from '../state/shell.ts';
import { after, forEach, later, type Step } from '../state/step.ts';
import { EXPORTED, READONLY, SPECIAL } from '../state/variables.ts';
import type { Assignment } from '../syntax/ast.ts';
import { maskWritten, trace, traceArray, traceAssignment } from './trace.ts';

/** Up to and including the `=`. */
function targetOf({ name, subscript, append }: Assignment): string {
  return `${name}${subscript === undefined ? '' : `[${subscript}]`}${append ? '+=' : '='}`;
}

function refuse(message: string): Expander<undefined> {
  return () => {
    throw new AssignmentError(message);
  };
}

export function compileAssignment(assignment: Assignment): Expander<undefined> {
  const { name, subscript, append, elements } = assignment;
  const target = targetOf(assignment);
  if (elements) {
    if (subscript !== undefined) return refuse(`${name}[${subscript}]: cannot assign list to array member`);
    const elementsOf = compileElements(elements);
    return (shell) => {
      if (shell.options.xtrace) trace(shell, maskWritten(assignment.text));
      return after(
        elementsOf(shell, isAssociative(shell, name)),
        (items) => void assignArray(shell, name, items, append),
      );
    };
  }
  if (subscript === '') return refuse(`${name}[]: bad array subscript`);
  const valueOf = compileText(assignment.value.parts, 'value');
  const keyOf = subscript === undefined ? undefined : compileSubscript(subscript);
  const store = (shell: Shell, value: string): Step<undefined> => {
    if (shell.options.xtrace) traceAssignment(shell, target, value);
    if (!keyOf) return void assign(shell, name, value, append);
    const associative = isAssociative(shell, name);
    if (!associative && isWholeArray(subscript))
      throw new AssignmentError(`${name}[${subscript}]: bad array subscript`);
    return after(keyOf(shell, associative), (key) => void assignElement(shell, name, key, value, append));
  };
  return (shell) => {
    const value = valueOf(shell);
    return typeof value === 'string' ? store(shell, value) : later(value, (known) => store(shell, known));
  };
}

export type Bindings = readonly (readonly [name: string, value: string])[];

function bind(shell: Shell, name: string, value: string): void {
  const variable = shell.variables.ownIn(name, shell.variables.scope);
  variable.value = value;
  variable.flags = EXPORTED;
}

/** Opens a scope for one command's own variables. Call `variables.leave` after it. */
export function enterBindings(shell: Shell, bindings: Bindings): void {
  shell.variables.enter('temporary');
  for (const [name, value] of bindings) bind(shell, name, value);
}

/** The assignments before a command. Each sees those before it, but the command's redirections see none. */
export function compileBindings(assignments: readonly Assignment[]): (shell: Shell) => Step<Bindings> {
  const values = assignments.map(({ value }) => compileText(value.parts, 'value'));
  return function* (shell) {
    const bindings: [string, string][] = [];
    shell.variables.enter('temporary');
    try {
      for (const [index, assignment] of assignments.entries()) {
        const name = resolve(shell, assignment.name)?.name ?? assignment.name;
        const variable = shell.variables.get(name);
        if (assignment.subscript !== undefined) {
          shell.warn(`\`${name}[${assignment.subscript}]': not a valid identifier`);
        } else if (variable && variable.flags & READONLY) {
          if (shell.options.posix) checkWritable(name, variable);
          shell.warn(`${name}: readonly variable`);
        } else {
          const step = values[index](shell);
          const text = typeof step === 'string' ? step : yield* step;
          const value = assignment.append ? (getScalar(shell, name) ?? '') + text : text;
          if (shell.options.xtrace) traceAssignment(shell, `${name}=`, value);
          if (name === 'OPTIND' && variable && variable.flags & SPECIAL) shell.optionCursor = 0;
          bind(shell, name, value);
          bindings.push([name, value]);
        }
      }
    } finally {
      shell.variables.leave();
    }
    return bindings;
  };
}

/** Whether `declare` and these arguments will make `name` associative, or leave it so. */
function declaresAssociative(shell: Shell, fields: readonly string[], name: string): boolean {
  const options = fields.filter((field) => field.startsWith('-')).join('');
  if (/[aA]/.test(options)) return options.includes('A');
  const { functionScope } = shell.variables;
  const makesLocal = functionScope && !options.includes('g') && !['export', 'readonly'].includes(fields[0]);
  return isAssociative(shell, name) && !(makesLocal && !shell.variables.getIn(name, functionScope));
}

/** The arrays among each declaration's expanded arguments, by their index. */
export const arrayArguments = new WeakMap<
  readonly string[],
  Map<number, { readonly text: string; readonly items: readonly Element[] }>
>();

/** An argument of a declaration builtin: one field, however its value would split. */
export function compileDeclaration(assignment: Assignment): FieldExpander {
  const { name, elements, value } = assignment;
  const target = targetOf(assignment);
  if (elements) {
    const elementsOf = compileElements(elements);
    return (shell, fields) =>
      after(elementsOf(shell, declaresAssociative(shell, fields, name)), (items): undefined => {
        arrayArguments.set(
          fields,
          (arrayArguments.get(fields) ?? new Map()).set(fields.length, { text: assignment.text, items }),
        );
        if (shell.options.xtrace) traceArray(shell, target, items);
        fields.push(name);
      });
  }
  const valueOf = compileText(value.parts, 'value');
  const braces = compileBraces(value.parts);
  return (shell, fields) => {
    const add = (text: string): undefined => void fields.push(target + text);
    if (!braces || !shell.options.braceexpand) return after(valueOf(shell), add);
    return forEach(braces(shell.process.limits), (parts) =>
      after(typeof parts === 'string' ? parts : compileText(parts, 'value')(shell), add),
    );
  };
}
