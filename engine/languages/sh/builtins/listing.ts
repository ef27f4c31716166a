// What `set`, `declare` and their kin print of variables and functions.
import { print, printLines } from '../exec/output.ts';
import { valueOf } from '../state/access.ts';
import { attributeLetters, describeArray, describeVariable, variableNames } from '../state/describe.ts';
import { BuiltinError } from '../state/errors.ts';
import type { Shell, ShellFunction } from '../state/shell.ts';
import type { Step } from '../state/step.ts';
import { ARRAY, type Variable } from '../state/variables.ts';
import { printFunction } from '../syntax/print.ts';
import { quoteIfNeeded } from '../syntax/quote.ts';
import { eachOperand } from './operands.ts';

function sortedVariables(shell: Shell): [string, Readonly<Variable>][] {
  return variableNames(shell).flatMap((name) => {
    const variable = shell.variables.get(name);
    return variable ? [[name, variable]] : [];
  });
}

function sortedFunctions(shell: Shell): [string, ShellFunction][] {
  return [...shell.functions.all].sort(([left], [right]) => (left < right ? -1 : 1));
}

/** As `set` lists them. */
export function listEverything(shell: Shell): Step<number> {
  const assignments = sortedVariables(shell).flatMap(([name, variable]) => {
    const value = valueOf(shell, name, variable);
    if (value === undefined) return [];
    return `${name}=${typeof value === 'string' ? quoteIfNeeded(value) : describeArray(value)}`;
  });
  const functions = shell.options.posix ? [] : sortedFunctions(shell);
  return printLines(shell, [
    ...assignments,
    ...functions.map(([name, { body }]) => printFunction(name, body)),
  ]);
}

/** Those with any of the attributes, and with the kind of array among them if there is one. */
export function listVariables(shell: Shell, attributes: number, command?: string): Step<number> {
  const hasAny = (flags: number, wanted: number): boolean => wanted === 0 || (flags & wanted) !== 0;
  const chosen = sortedVariables(shell).filter(
    ([, { flags }]) => hasAny(flags, attributes & ARRAY) && hasAny(flags, attributes & ~ARRAY),
  );
  return printLines(
    shell,
    chosen.map(([name, variable]) => describeVariable(shell, name, variable, command)),
  );
}

export function listLocals(shell: Shell): Step<number> {
  const level = shell.variables.functionScope?.level;
  const locals = sortedVariables(shell).filter(([, variable]) => variable.level === level);
  return printLines(
    shell,
    locals.map(([name, variable]) => describeVariable(shell, name, variable)),
  );
}

export function showVariables(shell: Shell, command: string, names: readonly string[]): Step<number> {
  const lines: string[] = [];
  const status = eachOperand(shell, command, names, (name) => {
    const variable = shell.variables.get(name);
    if (!variable) throw new BuiltinError(`${name}: not found`);
    lines.push(describeVariable(shell, name, variable));
  });
  return printLines(shell, lines, status);
}

function describeFunction(name: string, { body, flags }: ShellFunction, nameOnly: boolean): string[] {
  const declaration = `declare -f${attributeLetters(flags)} ${name}`;
  return nameOnly ? [declaration] : [printFunction(name, body), ...(flags ? [declaration] : [])];
}

export function listFunctions(shell: Shell, attributes: number, namesOnly: boolean): Step<number> {
  const chosen = sortedFunctions(shell).filter(([, { flags }]) => attributes === 0 || flags & attributes);
  const lines = chosen.flatMap(([name, definition]) => describeFunction(name, definition, namesOnly));
  return printLines(shell, lines);
}

export function showFunctions(
  shell: Shell,
  names: readonly string[],
  namesOnly: boolean,
  withAttributes: boolean,
): Step<number> {
  const texts = names.map((name) => {
    const definition = shell.functions.get(name);
    if (!definition) return '';
    if (withAttributes) return `${describeFunction(name, definition, namesOnly).join('\n')}\n`;
    if (!namesOnly) return `${printFunction(name, definition.body)}\n`;
    return shell.options.extdebug ? `${name} ${definition.line} ${definition.source.name}\n` : `${name}\n`;
  });
  return print(shell, texts.join(''), texts.includes('') ? 1 : 0);
}
