// `declare`, `typeset`, `local`, `export`, `readonly` and `unset`.
import { arrayArguments } from '../exec/assignments.ts';
import { traceAssignment } from '../exec/trace.ts';
import { compileElements } from '../expand/arguments.ts';
import { expandNow } from '../expand/words.ts';
import {
  arrayIn,
  checkWritable,
  resolve,
  store,
  storeArray,
  storeElement,
  unsetBinding,
  unsetReference,
} from '../state/access.ts';
import { BuiltinError } from '../state/errors.ts';
import type { Builtin, Element, Shell } from '../state/shell.ts';
import { after, type Step } from '../state/step.ts';
import {
  ARRAY,
  ASSOCIATIVE,
  ATTRIBUTE_LETTERS,
  CAPITALIZED,
  EXPORTED,
  INDEXED,
  LOWERCASE,
  NAMEREF,
  READONLY,
  SPECIAL,
  TRACED,
  UPPERCASE,
  type Scope,
  type Variable,
} from '../state/variables.ts';
import { isName, parseReference, subscriptEnd } from '../syntax/names.ts';
import { parseElements } from '../syntax/parse.ts';
import { ParseError } from '../syntax/scanner.ts';
import { type Flags, notAnIdentifier, readFlags } from './flags.ts';
import {
  listEverything,
  listFunctions,
  listLocals,
  listVariables,
  showFunctions,
  showVariables,
} from './listing.ts';
import { eachOperand } from './operands.ts';

const CASES = CAPITALIZED | LOWERCASE | UPPERCASE;
const NAME = /^[A-Za-z_]\w*/;

interface Request {
  readonly on: number;
  readonly off: number;
  /** Where the variable is made. Without one, it is whichever is in sight. */
  readonly scope: Scope | undefined;
  /** A new local starts as a copy of what it hides. */
  readonly inherits?: boolean;
  /** For `export` and `readonly`, which take no elements and trace their assignments. */
  readonly isMarking?: boolean;
}

interface Operand {
  readonly name: string;
  readonly subscript?: string;
  readonly append: boolean;
  readonly value?: string;
}

function parseOperand(text: string): Operand {
  const name = NAME.exec(text)?.[0] ?? '';
  const close = text[name.length] === '[' ? subscriptEnd(text, name.length) : -1;
  const subscript = close < 0 ? undefined : text.slice(name.length + 1, close);
  const at = close < 0 ? name.length : close + 1;
  const append = text.startsWith('+=', at);
  if (name === '' || subscript === '' || (at < text.length && !append && text[at] !== '=')) {
    throw new BuiltinError(notAnIdentifier(text));
  }
  return { name, subscript, append, value: at < text.length ? text.slice(at + (append ? 2 : 1)) : undefined };
}

function attributesOf(letters: Iterable<string>): number {
  let attributes = 0;
  for (const letter of letters) attributes |= ATTRIBUTE_LETTERS.get(letter) ?? 0;
  return attributes;
}

function makeLocal(shell: Shell, name: string, scope: Scope, inherits: boolean): Variable {
  const { variables } = shell;
  const outer = variables.get(name);
  if (!outer || variables.getIn(name, scope)) return variables.ownIn(name, scope);
  if (outer.flags & READONLY && outer.level === 0) throw new BuiltinError(`${name}: readonly variable`);
  const variable = variables.ownIn(name, scope);
  const isTemporary = variables.scopeOf(outer).kind === 'temporary';
  variable.flags = inherits ? outer.flags & ~(NAMEREF | SPECIAL) : outer.flags & EXPORTED;
  if (inherits || isTemporary)
    variable.value = typeof outer.value === 'object' ? outer.value.copy() : outer.value;
  if (name === 'OPTIND') {
    scope.savedCursor = shell.optionCursor;
    variable.flags |= outer.flags & SPECIAL;
  }
  return variable;
}

/** An assignment in front of this very command outlives it, once the command has marked that variable. */
function keepTemporary(shell: Shell, name: string): void {
  const { variables } = shell;
  const temporary = variables.scope.kind === 'temporary' && variables.getIn(name, variables.scope);
  if (!temporary) return;
  variables.remove(name);
  Object.assign(variables.own(name), { value: temporary.value }).flags |= EXPORTED;
}

function bindingFor(shell: Shell, name: string, { scope, on, inherits = false }: Request): Variable {
  if (scope && scope.level > 0)
    return makeLocal(shell, name, scope, inherits || shell.options.localvar_inherit);
  if (on & (EXPORTED | READONLY)) keepTemporary(shell, name);
  return scope ? shell.variables.ownIn(name, scope) : shell.variables.own(name);
}

/** A reference is declared through, unless it is the reference itself that is meant. */
function followReference(shell: Shell, operand: Operand, { scope, on, off }: Request): Operand {
  const { variables } = shell;
  const existing = scope ? variables.getIn(operand.name, scope) : variables.get(operand.name);
  if (!existing || !(existing.flags & NAMEREF) || (on | off) & NAMEREF) return operand;
  return { ...operand, ...resolve(shell, operand.name) };
}

/** Says whether a reference is needed. A local one to its own name stands for the variable that is in sight already. */
function checkReference(shell: Shell, { name, subscript, value }: Operand, isLocal: boolean): boolean {
  if (subscript !== undefined)
    throw new BuiltinError(`${name}[${subscript}]: reference variable cannot be an array`);
  if (value === undefined) return true;
  const target = parseReference(value);
  if (!target) throw new BuiltinError(`\`${value}': invalid variable name for name reference`);
  if (target.name !== name) return true;
  if (!isLocal) throw new BuiltinError(`${name}: nameref variable self references not allowed`);
  shell.warn(`warning: ${name}: circular name reference`);
  return false;
}

function checkChange(name: string, { flags, value }: Variable, on: number, off: number): void {
  let problem: string | undefined;
  if (flags & READONLY & off) problem = 'readonly variable';
  else if (flags & ARRAY & off) problem = 'cannot destroy array variables in this way';
  else if (flags & INDEXED && on & ASSOCIATIVE) problem = 'cannot convert indexed to associative array';
  else if (flags & ASSOCIATIVE && on & INDEXED) problem = 'cannot convert associative to indexed array';
  else if (on & NAMEREF && typeof value === 'object') problem = 'reference variable cannot be an array';
  if (problem) throw new BuiltinError(`${name}: ${problem}`);
}

/** The items of a list that was quoted, as in `declare -a 'a=(1 2)'`. */
function elementsIn(shell: Shell, text: string, associative: boolean): readonly Element[] {
  try {
    const expand = (): Step<string> =>
      after(compileElements(parseElements(text))(shell, associative), JSON.stringify);
    return JSON.parse(expandNow(shell, text, expand));
  } catch (error) {
    throw error instanceof ParseError ? new BuiltinError(error.message) : error;
  }
}

function declareOne(
  shell: Shell,
  text: string,
  request: Request,
  elements: readonly Element[] | undefined,
): void {
  const written = parseOperand(text);
  const { off, isMarking } = request;
  if (isMarking && written.subscript !== undefined) {
    throw new BuiltinError(notAnIdentifier(`${written.name}[${written.subscript}]`));
  }
  if (request.on & NAMEREF && !checkReference(shell, written, shell.variables.functionScope !== undefined))
    return;
  const operand = followReference(shell, written, request);
  const { name, subscript, append, value } = operand;
  if (off && isMarking && value === undefined && !shell.variables.get(name)) return;
  const variable = bindingFor(shell, name, operand === written ? request : { ...request, scope: undefined });
  const on = request.on & ASSOCIATIVE ? request.on & ~INDEXED : request.on;
  checkChange(name, variable, on, off);
  if (value !== undefined && variable.flags & READONLY) {
    if (isMarking || elements) checkWritable(name, variable);
    throw new BuiltinError(`${name}: readonly variable`);
  }
  if (
    on & NAMEREF &&
    value === undefined &&
    typeof variable.value === 'string' &&
    !parseReference(variable.value)
  ) {
    throw new BuiltinError(`\`${variable.value}': invalid variable name for name reference`);
  }
  variable.flags = ((variable.flags & ~(on & CASES ? CASES : 0)) | (on & ~READONLY)) & ~off;
  if (subscript !== undefined && !(variable.flags & ARRAY)) variable.flags |= INDEXED;
  if (variable.flags & ARRAY && typeof variable.value === 'string' && !(variable.flags & SPECIAL))
    arrayIn(variable);

  if (value !== undefined) {
    const associative = (variable.flags & ASSOCIATIVE) !== 0;
    const takesList = on & ARRAY || (variable.flags & ARRAY && !isMarking && subscript === undefined);
    const list =
      elements ?? (takesList && /^\([^]*\)$/.test(value) ? elementsIn(shell, value, associative) : undefined);
    if (isMarking && !list && shell.options.xtrace)
      traceAssignment(shell, name + (append ? '+=' : '='), value);
    if (list) storeArray(shell, name, variable, list, append);
    else if (subscript === undefined) store(shell, name, variable, value, append);
    else
      storeElement(
        shell,
        name,
        variable,
        shell.effects.subscript(shell, subscript, associative),
        value,
        append,
      );
  }
  variable.flags |= on & READONLY & ~off;
}

function declareAll(
  shell: Shell,
  argv: readonly string[],
  operands: readonly string[],
  request: Request,
): number {
  const arrays = arrayArguments.get(argv);
  const first = argv.length - operands.length;
  return eachOperand(shell, argv[0], operands, (text, index) => {
    const array = arrays?.get(first + index);
    if (text === '-' && request.scope?.kind === 'function') request.scope.savedOptions ??= shell.options;
    else declareOne(shell, array?.text ?? text, request, array?.items);
  });
}

function markFunctions(
  shell: Shell,
  command: string,
  names: readonly string[],
  on: number,
  off: number,
): number {
  return eachOperand(shell, command, names, (name) => {
    const definition = shell.functions.get(name);
    if (!definition) throw new BuiltinError(`${name}: not a function`);
    if (definition.flags & off & READONLY) throw new BuiltinError(`${name}: readonly function`);
    const flags = (definition.flags | (on & (READONLY | EXPORTED | TRACED))) & ~off;
    shell.functions.set(name, { ...definition, flags });
  });
}

function declareFunctions(
  shell: Shell,
  command: string,
  flags: Flags,
  on: number,
  off: number,
): Step<number> {
  const { operands } = flags;
  if (operands.length === 0) return listFunctions(shell, on, flags.has('F'));
  if (operands.some((name) => /^\w+=/.test(name)))
    throw new BuiltinError("cannot use `-f' to make functions");
  return on | off
    ? markFunctions(shell, command, operands, on, off)
    : showFunctions(shell, operands, flags.has('F'), flags.has('p'));
}

export const declare: Builtin = (shell, argv) => {
  const [command] = argv;
  const { functionScope, global } = shell.variables;
  const flags = readFlags(argv, '+aAcfFgiIlnprtux');
  if (command === 'local' && !functionScope) throw new BuiltinError('can only be used in a function');
  const { operands } = flags;
  const on = attributesOf(flags.given.keys());
  const off = attributesOf(flags.removed);
  if (flags.has('f') || flags.has('F')) return declareFunctions(shell, command, flags, on, off);
  if (operands.length === 0) {
    if (command === 'local') return listLocals(shell);
    return on || flags.has('p') ? listVariables(shell, on) : listEverything(shell);
  }
  if (flags.has('p')) return showVariables(shell, command, operands);
  const scope = flags.has('g') ? global : functionScope;
  return declareAll(shell, argv, operands, { on, off, scope, inherits: flags.has('I') });
};

/** `export` and `readonly`. */
export const mark: Builtin = (shell, argv) => {
  const [command] = argv;
  const flags = readFlags(argv, 'aAfnp');
  const { operands } = flags;
  const attribute = command === 'export' ? EXPORTED : READONLY;
  const kind = attributesOf(flags.given.keys()) & ARRAY;
  const [on, off] = flags.has('n') ? [0, attribute & EXPORTED] : [attribute, 0];
  if (flags.has('f')) {
    return operands.length === 0
      ? listFunctions(shell, attribute, false)
      : markFunctions(shell, command, operands, on, off);
  }
  if (operands.length === 0)
    return listVariables(shell, attribute | kind, shell.options.posix ? command : undefined);
  const hasValue = arrayArguments.has(argv) || operands.some((operand) => operand.includes('='));
  return declareAll(shell, argv, operands, {
    on: on | (hasValue ? kind : 0),
    off,
    scope: undefined,
    isMarking: true,
  });
};

function unsetFunction(shell: Shell, name: string): void {
  if ((shell.functions.get(name)?.flags ?? 0) & READONLY)
    throw new BuiltinError(`${name}: cannot unset: readonly function`);
  shell.functions.delete(name);
}

export const unset: Builtin = (shell, argv) => {
  const flags = readFlags(argv, 'fnv');
  if (flags.has('f') && flags.has('v'))
    throw new BuiltinError('cannot simultaneously unset a function and a variable');
  return eachOperand(shell, 'unset', flags.operands, (text) => {
    const reference = parseReference(text);
    if (!reference && flags.has('v')) throw new BuiltinError(notAnIdentifier(text));
    const isFunction = !reference || (isName(text) && !flags.has('v') && !shell.variables.get(text));
    if (flags.has('f') || isFunction) unsetFunction(shell, text);
    else if (!flags.has('n')) unsetReference(shell, reference);
    else if ((shell.variables.get(text)?.flags ?? 0) & NAMEREF) unsetBinding(shell, text);
  });
};
