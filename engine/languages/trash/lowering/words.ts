import { Callable, type Native } from '../../../runtime/functions.ts';
import {
  block,
  branch,
  constant,
  get,
  native,
  NIL,
  type Node,
  set,
  type Variable,
} from '../../../runtime/ir.ts';
import { homeOf } from '../../../runtime/own-commands.ts';
import { Dict, type Value } from '../../../runtime/values.ts';
import { substitute } from '../running/processes.ts';
import {
  globber,
  itemsIfList,
  itemsOfSplat,
  joinPieces,
  readOutside,
  sigilGuard,
  splice,
} from '../running/words.ts';
import { bareText, type Parameter, type Plain, type Word } from '../syntax/ast.ts';
import type { Scope } from '../syntax/scope.ts';
import { getSlice, makeRange } from '../values/sequences.ts';
import { scalarText } from '../values/text.ts';
import { asList, Numeral } from '../values/values.ts';
import type { Lowering } from './lowering.ts';
import { lowerBlock, lowerInline } from './statements.ts';

const isUnset = (variable: Variable): Node => ({ kind: 'isUnset', variable });

const makeMap: Native = (_fiber, items) => {
  const entries = new Map<Value, Value>();
  for (let index = 0; index < items.length; index += 2)
    entries.set(scalarText(items[index]), items[index + 1]);
  return new Dict(entries);
};

function lowerVariable({ sigil, name, scope }: Word<'variable'>): Node {
  const variable = scope.resolve(name);
  const value = branch(isUnset(variable), native(readOutside(sigil, name), []), get(variable));
  return sigil === '~' ? value : { kind: 'guard', guard: sigilGuard(sigil, name), value };
}

function lowerParameter(lowering: Lowering, { variable, isRest, fallback }: Parameter): Node {
  if (isRest)
    return set(
      variable,
      native((fiber, [rest]) => splice(fiber, asList(rest).items, itemsIfList), [get(variable)]),
    );
  return fallback ? branch(isUnset(variable), set(variable, lowerWord(lowering, fallback))) : NIL;
}

function lowerLambda(lowering: Lowering, { name, parameters, scope, body }: Word<'lambda'>): Node {
  return lowering.inFunction(() => ({
    kind: 'function',
    name,
    parameters: parameters.map(({ variable, isRest, fallback }) => ({
      name: variable.name,
      kind: isRest ? 'rest' : fallback ? 'optional' : 'required',
      variable,
    })),
    body: block(
      [...parameters.map((parameter) => lowerParameter(lowering, parameter)), lowerBlock(lowering, body)],
      [...scope.variables.values()],
    ),
  }));
}

function lowerPiece(lowering: Lowering, piece: Plain | Word): Node {
  return piece.kind === 'plain' ? constant(piece.text) : lowerWord(lowering, piece);
}

function lowerUnplaced(lowering: Lowering, word: Word): Node {
  const lower = (part: Word): Node => lowerWord(lowering, part);
  switch (word.kind) {
    case 'literal':
      return constant(word.value);
    case 'text': {
      const { pieces } = word;
      if (pieces.every((piece) => piece.kind === 'plain'))
        return constant(pieces.map(({ text }) => text).join(''));
      return native(
        joinPieces,
        pieces.map((piece) => lowerPiece(lowering, piece)),
      );
    }
    case 'home':
      return native(({ process }) => homeOf(process), []);
    case 'variable':
      return lowerVariable(word);
    case 'index':
      return { kind: 'index', target: lower(word.target), key: lower(word.key) };
    case 'slice':
      return native(getSlice, [
        lower(word.target),
        word.first ? lower(word.first) : constant(0),
        word.last ? lower(word.last) : constant(-1),
      ]);
    case 'splat':
      // Later words may change the list, so its items are taken now.
      return native((fiber, lists) => splice(fiber, lists, itemsOfSplat), [lower(word.list)]);
    case 'list':
      return lowerWords(lowering, word.items);
    case 'map':
      return native(makeMap, word.items.map(lower));
    case 'range':
      return native(makeRange, word.items.map(lower));
    case 'lambda':
      return lowerLambda(lowering, word);
    case 'parentheses':
      return lowerInline(lowering, word.body, 'captured');
    case 'substitution': {
      const text = lowering.textOf(word);
      const closure = lowering.closure(() => lowerBlock(lowering, word.body));
      return native((fiber, [body]) => substitute(fiber, word.direction, text, body), [closure]);
    }
  }
}

export function lowerWord(lowering: Lowering, word: Word): Node {
  return { ...lowerUnplaced(lowering, word), at: { start: word.start, end: word.end } };
}

/** For a word that a command may get, where a numeral keeps its spelling. */
export function lowerSpelled(lowering: Lowering, word: Word): Node {
  const isRespelled =
    word.kind === 'literal' && typeof word.value === 'number' && scalarText(word.value) !== word.spelling;
  return isRespelled ? constant(new Numeral(word.spelling)) : lowerWord(lowering, word);
}

/** A bareword gives the function of its name, if there is one by the time it runs. */
export function lowerCallee(lowering: Lowering, word: Word, scope: Scope): Node {
  const name = bareText(word);
  if (name === undefined) return lowerWord(lowering, word);
  const variable = scope.resolve(name);
  const held = branch(isUnset(variable), NIL, get(variable));
  return native((_, [value]) => (value instanceof Callable ? value : name), [held]);
}

/** Its pieces, and which of them can hold wildcards, if any can. */
export function lowerGlob(
  lowering: Lowering,
  word: Word,
): { pieces: Node[]; isPattern: boolean[] } | undefined {
  if (word.kind !== 'text') return undefined;
  if (!word.pieces.some((piece) => piece.kind === 'plain' && !piece.isQuoted && /[*?[]/.test(piece.text)))
    return undefined;
  return {
    pieces: word.pieces.map((piece) => lowerPiece(lowering, piece)),
    isPattern: word.pieces.map((piece) => piece.kind === 'plain' && !piece.isQuoted),
  };
}

export interface Listing {
  /** False among an operator's arguments. */
  readonly globs?: boolean;
  /** The first word is something to call, from this scope. */
  readonly calleeScope?: Scope;
  readonly keepsSpelling?: boolean;
}

/** A list of the words' values, in which a splat or a glob stands for all its items. */
export function lowerWords(
  lowering: Lowering,
  words: readonly Word[],
  { globs = true, calleeScope, keepsSpelling }: Listing = {},
): Node {
  const isSeveral = words.map(({ kind }) => kind === 'splat');
  const items = words.map((word, index) => {
    if (index === 0 && calleeScope) return lowerCallee(lowering, word, calleeScope);
    const glob = globs ? lowerGlob(lowering, word) : undefined;
    if (!glob) return (keepsSpelling ? lowerSpelled : lowerWord)(lowering, word);
    isSeveral[index] = true;
    return native(globber(glob.isPattern), glob.pieces, { start: word.start, end: word.end });
  });
  if (!isSeveral.includes(true)) return { kind: 'list', items };
  return native(
    (fiber, values) =>
      splice(fiber, values, (value, index) => (isSeveral[index] ? itemsIfList(value) : undefined)),
    items,
  );
}
