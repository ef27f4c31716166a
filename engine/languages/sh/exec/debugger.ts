// What the debugger is shown before a command.
import type { Syscall } from '../../../kernel/wait.ts';
import type { DebugFrame, DebugHook, DebugVariable, WordExpansion } from '../../../runtime/debug.ts';
import { compileFields } from '../expand/arguments.ts';
import { compileText } from '../expand/words.ts';
import { describeArray } from '../state/describe.ts';
import { ShellError, Suspension } from '../state/errors.ts';
import type { Positionals, Shell } from '../state/shell.ts';
import { framesOf } from '../state/special.ts';
import { isPending, type Step } from '../state/step.ts';
import { SPECIAL, type Scope } from '../state/variables.ts';
import type { Assignment, Command, Word } from '../syntax/ast.ts';
import { quoteWord } from '../syntax/quote.ts';
import { masked, maskWritten } from './trace.ts';

/** The shell's own, which a script did not set. */
const SHELL_ARRAYS = ['BASH_VERSINFO', 'GROUPS'];

const LONGEST_VALUE = 200;
const MOST_FIELDS = 200;
const MOST_FRAMES = 100;

function shown(shell: Shell, name: string, value: string): DebugVariable {
  return {
    name,
    value: masked(shell, value, value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value),
  };
}

/** What the script has set in a scope. The variables that it started with are left out until they change. */
function variablesIn(shell: Shell, scope: Scope, { items, start }: Positionals): DebugVariable[] {
  const names = scope.level === 0 ? shell.variables.all.keys() : new Set(scope.names);
  const listed = items
    .slice(start, start + 9)
    .map((value, index) => shown(shell, `$${index + 1}`, quoteWord(value)));
  for (const name of names) {
    const { value, flags = 0 } = shell.variables.getIn(name, scope) ?? {};
    if (value === undefined || flags & SPECIAL || SHELL_ARRAYS.includes(name)) continue;
    if (scope.level === 0 && shell.origin.initialValues.get(name) === value) continue;
    listed.push(shown(shell, name, typeof value === 'string' ? quoteWord(value) : describeArray(value)));
  }
  return listed;
}

function callStack(shell: Shell): DebugFrame[] {
  const frames: DebugFrame[] = [];
  let scope: Scope | undefined = shell.variables.scope;
  let { line, positionals } = shell;
  for (const frame of framesOf(shell)) {
    while (frame.isFunction && scope && scope.kind !== 'function') scope = scope.parent;
    if (frames.length < MOST_FRAMES) {
      const variables = frame.isFunction && scope ? variablesIn(shell, scope, positionals) : [];
      frames.push({ name: frame.isFunction ? frame.name : frame.argv[0], line, variables });
    }
    if (frame.isFunction) scope = scope?.parent;
    line = frame.callerLine;
    positionals = frame.callerPositionals;
  }
  return [
    ...frames,
    { name: shell.scriptName, line, variables: variablesIn(shell, shell.variables.global, positionals) },
  ];
}

function wordsOf(command: Command): readonly (Word | Assignment)[] {
  if (command.type === 'simple') return [...command.assignments, ...command.words];
  if (command.type === 'pipeline') return command.commands.flatMap(wordsOf);
  if (command.type === 'for' || command.type === 'select') return command.words ?? [];
  return command.type === 'case' ? [command.subject] : [];
}

function expandWord(shell: Shell, word: Word | Assignment, isSplit: boolean): Step<unknown> | string[] {
  const assignment = 'name' in word ? word : word.assignment;
  const fields: string[] = [];
  if (!assignment && isSplit) return compileFields(word as Word)(shell, fields) ?? fields;
  if (assignment?.elements) {
    for (const { word: element } of assignment.elements)
      if (compileFields(element)(shell, fields)) return undefined;
    return fields;
  }
  const text = compileText((assignment?.value ?? (word as Word)).parts, 'value')(shell);
  const head = assignment ? assignment.text.slice(0, -assignment.value.text.length || undefined) : '';
  return isPending(text) ? undefined : [head + text];
}

/**
 * Expands the words in a throw-away copy of the shell, so that `$((i++))` counts once. A substitution is a call
 * that does nothing until it is waited for, and here it never is.
 */
function preview(shell: Shell, command: Command): WordExpansion[] {
  shell.randomSeed ??= Math.floor(Math.random() * 0x7ffffffe);
  const copy = shell.copyFor(shell.process);
  copy.randomSeed = shell.randomSeed;
  copy.subshellLevel = shell.subshellLevel;
  copy.report = () => undefined;
  const expand = (word: Word | Assignment): unknown => {
    try {
      return expandWord(copy, word, command.type !== 'case');
    } catch (error) {
      if (error instanceof ShellError || error instanceof Suspension) return undefined;
      throw error;
    }
  };
  const expansions = wordsOf(command).map((word): WordExpansion => {
    const written = maskWritten(word.text);
    const fields = expand(word);
    if (!Array.isArray(fields)) return { written, fields: [], deferred: true };
    return { written, fields: fields.slice(0, MOST_FIELDS).map((field: string) => masked(shell, field)) };
  });
  copy.release();
  return expansions;
}

export function* offerPause(shell: Shell, debug: DebugHook, command: Command): Syscall<void> {
  const { source, line } = shell;
  // A subshell counts as a call, so that stepping over a command passes its substitutions too.
  if (!debug.shouldPause(source, line, shell.depth + shell.debugDepth)) return;
  const end =
    'body' in command || command.type === 'case'
      ? source.lineSpan(source.lineAt(command.start)).end
      : command.end;
  const span = { start: command.start, end: Math.min(end, command.end) };
  yield* debug.pause({ span, line, frames: callStack(shell), words: preview(shell, command) });
}
