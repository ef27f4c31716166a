// Words as the fields that a command gets, and as the elements of an array.
import { hasWildcards, escapePattern } from '../../../text/pattern.ts';
import { checkLimit } from '../state/errors.ts';
import type { Element, Shell } from '../state/shell.ts';
import { after, forEach, later, type Step } from '../state/step.ts';
import type { ArrayElement, Word, WordPart } from '../syntax/ast.ts';
import { ARITHMETIC, WHOLE_TEXT } from '../syntax/words.ts';
import { compileBraces } from './braces.ts';
import { Fields, isInert } from './fields.ts';
import { findTildes, type Part } from './tilde.ts';
import type { Expander } from './values.ts';
import {
  compileEmitter,
  compilePart,
  compileText,
  constantText,
  joinPieces,
  mayBeList,
  parseLate,
} from './words.ts';

/** Adds a word's fields to `fields`. It gives nothing, or a call to wait for. */
export type FieldExpander = (shell: Shell, fields: string[]) => Step<undefined>;

/** A brace expansion up to this size stays compiled. */
const MOST_KEPT_WORDS = 256;

/** Whether the part stays within one field, and cannot make that a pattern. */
function isFixed(part: Part): boolean {
  if (part.type === 'literal') return !/[*?[(]/.test(part.text);
  return part.type === 'quoted' || part.type === 'tilde' || (part.type === 'double' && !mayBeList(part));
}

function compileOneField(
  expand: Expander<string>,
  add: (shell: Shell, fields: string[], text: string) => undefined,
): FieldExpander {
  return (shell, fields) => {
    const text = expand(shell);
    return typeof text === 'string'
      ? add(shell, fields, text)
      : later(text, (known) => add(shell, fields, known));
  };
}

function addWhole(_: Shell, fields: string[], text: string): undefined {
  fields.push(text);
}

function addSplit(shell: Shell, fields: string[], text: string): undefined {
  if (isInert(shell, text)) return void fields.push(text);
  const sink = new Fields(shell, fields);
  sink.expanded(text);
  sink.finish();
}

function compileParts(written: readonly WordPart[], asArgument: boolean): FieldExpander {
  const parts = findTildes(written, 'start', asArgument);
  if (parts.length === 0) return () => undefined;
  const constant = constantText(parts);
  if (constant !== undefined && !hasWildcards(constantText(parts, escapePattern) ?? '', true)) {
    return (_, fields) => void fields.push(constant);
  }
  if (parts.every(isFixed))
    return compileOneField(joinPieces(parts.map((part) => compilePart(part))), addWhole);
  const [first] = parts;
  const isLone =
    first.type === 'parameter'
      ? first.operation?.type !== 'default' && !mayBeList(first)
      : first.type === 'command' || first.type === 'arithmetic';
  if (parts.length === 1 && isLone) return compileOneField(compilePart(first), addSplit);
  const emit = compileEmitter(parts);
  return (shell, fields) => {
    const sink = new Fields(shell, fields);
    return after(emit(shell, sink), () => void sink.finish());
  };
}

/** With `asArgument`, a word of the form `name=~` has its tilde expanded. */
export function compileFields(word: Word, asArgument = true): FieldExpander {
  const unbraced = compileParts(word.parts, asArgument);
  const braces = compileBraces(word.parts);
  if (!braces) return unbraced;
  let kept: (string | FieldExpander)[] | undefined;
  return (shell, fields) => {
    if (!shell.options.braceexpand) return unbraced(shell, fields);
    const { limits } = shell.process;
    const words =
      kept ?? braces(limits).map((parts) => (typeof parts === 'string' ? parts : compileParts(parts, false)));
    if (words.length <= MOST_KEPT_WORDS) kept = words;
    checkLimit(limits, 'expansionWords', fields.length + words.length);
    return forEach(words, (each) => (typeof each === 'string' ? fields.push(each) : each(shell, fields)));
  };
}

function expandFrom(
  shell: Shell,
  words: readonly FieldExpander[],
  start: number,
  fields: string[],
): Step<string[]> {
  for (let index = start; index < words.length; index++) {
    const pending = words[index](shell, fields);
    if (pending) return finishExpanding(shell, pending, words.slice(index + 1), fields);
  }
  return fields;
}

function finishExpanding(
  shell: Shell,
  pending: Step<undefined>,
  rest: readonly FieldExpander[],
  fields: string[],
): Step<string[]> {
  const others = after(pending, () => forEach(rest, (word) => word(shell, fields)));
  return after(others, () => fields);
}

export function joinFields(words: readonly FieldExpander[]): Expander<string[]> {
  return (shell) => expandFrom(shell, words, 0, []);
}

export function compileWords(words: readonly Word[]): Expander<string[]> {
  return joinFields(words.map((word) => compileFields(word)));
}

type ElementExpander = (shell: Shell, elements: Element[]) => Step<unknown>;

function compileElement({ word, keyed }: ArrayElement, associative: boolean): ElementExpander {
  if (keyed && !associative && compileBraces(word.parts)) {
    // Braces come first, and what they make of `[key]=value` is no longer an assignment.
    const head: WordPart = { type: 'quoted', text: `[${keyed.subscript}]${keyed.append ? '+=' : '='}` };
    return compileElement({ word: { ...word, parts: [head, ...word.parts] } }, false);
  }
  if (keyed) {
    const subscriptOf = compileText(
      parseLate(keyed.subscript, associative ? WHOLE_TEXT : ARITHMETIC).parts,
      'none',
    );
    const valueOf = compileText(keyed.value.parts, associative ? 'none' : 'value');
    return (shell, elements) =>
      after(subscriptOf(shell), (subscript) =>
        after(valueOf(shell), (value) => elements.push({ subscript, append: keyed.append, value })),
      );
  }
  if (associative) {
    const valueOf = compileText(word.parts);
    return (shell, elements) => after(valueOf(shell), (value) => elements.push({ value }));
  }
  const valuesOf = joinFields([compileFields(word, false)]);
  return (shell, elements) =>
    after(valuesOf(shell), (values) => values.forEach((value) => elements.push({ value })));
}

/** The items of `name=(…)`. Those of an associative array are not split. */
export function compileElements(
  written: readonly ArrayElement[],
): (shell: Shell, associative: boolean) => Step<Element[]> {
  const compiled: ElementExpander[][] = [];
  return (shell, associative) => {
    const expanders = (compiled[Number(associative)] ??= written.map((element) =>
      compileElement(element, associative),
    ));
    const elements: Element[] = [];
    return after(
      forEach(expanders, (expand) => expand(shell, elements)),
      () => elements,
    );
  };
}
