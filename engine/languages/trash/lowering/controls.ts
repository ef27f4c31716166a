// `if`, the loops, `case` and `=~`.
import { ArrayCursor, type Native } from '../../../runtime/functions.ts';
import {
  block,
  branch,
  constant,
  get,
  leave,
  native,
  NIL,
  type Node,
  set,
  type Variable,
  withTemporary,
} from '../../../runtime/ir.ts';
import { shellOf } from '../running/shell.ts';
import { globMatcher, itemsOrKeys, joinPieces, matchRegex, splice } from '../running/words.ts';
import type { Block, Pattern, Statement } from '../syntax/ast.ts';
import type { Scope } from '../syntax/scope.ts';
import { asList } from '../values/values.ts';
import { HAS_SUCCEEDED, type Lowering } from './lowering.ts';
import { lowerBlock, lowerInline } from './statements.ts';
import { lowerGlob, lowerWord, lowerWords } from './words.ts';

function lowerCondition(lowering: Lowering, test: Block): Node {
  return block([lowerInline(lowering, test, 'plain'), HAS_SUCCEEDED]);
}

/** Gives the value of the first body that one of its tests leads to. It is flat, so that long ones do not nest. */
function firstThatHolds(choices: readonly { tests: readonly Node[]; body: Node }[], otherwise: Node): Node {
  const result: Variable = { name: '' };
  const done = Symbol('done');
  const steps = choices.map(({ tests, body }): Node => {
    const [chosen, passed] = [Symbol('chosen'), Symbol('passed')];
    const trial = block([...tests.map((test) => branch(test, leave(chosen))), leave(passed)]);
    return {
      kind: 'labelled',
      label: passed,
      body: block([{ kind: 'labelled', label: chosen, body: trial }, set(result, body), leave(done)]),
    };
  });
  return block(
    [{ kind: 'labelled', label: done, body: block([...steps, set(result, otherwise)]) }, get(result)],
    [result],
  );
}

export function lowerIf(lowering: Lowering, { branches, otherwise }: Statement<'if'>): Node {
  const choices = branches.map(({ test, body }) => ({
    tests: [lowerCondition(lowering, test)],
    body: lowerBlock(lowering, body),
  }));
  return firstThatHolds(choices, lowerBlock(lowering, otherwise));
}

export function lowerLoop(lowering: Lowering, { test, body }: Statement<'loop'>): Node {
  return lowering.inLoop(
    () => lowerBlock(lowering, body),
    (turn, end) => {
      const check = test ? branch({ kind: 'not', operand: lowerCondition(lowering, test) }, leave(end)) : NIL;
      return { kind: 'loop', body: block([check, turn]) };
    },
  );
}

const cursorOver: Native = (fiber, [words]) =>
  new ArrayCursor(splice(fiber, asList(words).items, itemsOrKeys).items);

export function lowerFor(lowering: Lowering, { variable, words, body }: Statement<'for'>): Node {
  const cursor = native(cursorOver, [lowerWords(lowering, words)]);
  return lowering.inLoop(
    () => lowerBlock(lowering, body),
    (turn) => ({ kind: 'each', variable, cursor, body: turn }),
  );
}

/** A variable of the script's own that is called `match` would hide the groups, so it gets them too. */
export function lowerMatch(subject: Node, regex: Node, scope: Scope): Node {
  const found = native(matchRegex, [subject, regex], regex.at);
  const variable = scope.find('match');
  if (!variable) return found;
  return withTemporary(found, (result) =>
    block([
      set(
        variable,
        native((fiber) => shellOf(fiber).match, []),
      ),
      result,
    ]),
  );
}

function lowerPattern(lowering: Lowering, { isRegex, word }: Pattern, text: Node, scope: Scope): Node[] {
  if (isRegex) return [lowerMatch(text, lowerWord(lowering, word), scope)];
  const glob = lowerGlob(lowering, word);
  if (glob) return [native(globMatcher(glob.isPattern), [text, ...glob.pieces])];
  const equals = (other: Node): Node =>
    native((fiber, [subject, value]) => subject === joinPieces(fiber, [value]), [text, other]);
  // `1.0` is to match the argument "1.0" as well as the flint, whose text is "1".
  const spelled = word.kind === 'literal' ? [equals(constant(word.spelling))] : [];
  return [equals(lowerWord(lowering, word)), ...spelled];
}

export function lowerCase(lowering: Lowering, { subject, arms, otherwise, scope }: Statement<'case'>): Node {
  return withTemporary(native(joinPieces, [lowerWord(lowering, subject)]), (text) => {
    const choices = arms.map(({ patterns, body }) => ({
      tests: patterns.flatMap((pattern) => lowerPattern(lowering, pattern, text, scope)),
      body: lowerBlock(lowering, body),
    }));
    return firstThatHolds(choices, lowerBlock(lowering, otherwise));
  });
}
