// Words, compiled once to closures. A word is wanted as one string (`compileText`), as a pattern in which its
// quoted parts are inert (`compileEscaped`), as a number, or as any number of fields (arguments.ts).
import { compileTemplate, evaluate, NO_HOLES } from '../arithmetic/evaluate.ts';
import { HOLE } from '../arithmetic/parse.ts';
import { isWholeArray } from '../state/access.ts';
import type { Key } from '../state/arrays.ts';
import { checkLimit, ShellError, Suspension } from '../state/errors.ts';
import { plainInteger, type Integer } from '../state/integer.ts';
import type { Shell } from '../state/shell.ts';
import { after, forEach, isPending, later, type Step } from '../state/step.ts';
import type { Parameter, Word, WordPart } from '../syntax/ast.ts';
import { parseWord } from '../syntax/parse.ts';
import { ParseError } from '../syntax/scanner.ts';
import { ARITHMETIC, HERE_DOCUMENT, WHOLE_TEXT, type Mode } from '../syntax/words.ts';
import { EscapedText, joinerOf, type Sink } from './fields.ts';
import { compileParameter } from './parameters.ts';
import { decodePrompt } from './prompt.ts';
import { expandTilde, findTildes, type Part, type TildeRule } from './tilde.ts';
import {
  List,
  USE_OPERAND,
  type Expander,
  type Operands,
  type Outcome,
  type SubscriptExpander,
} from './values.ts';

export type Emitter = (shell: Shell, sink: Sink) => Step<void>;

/** What an expansion inside a subscript must not pass on to the arithmetic around it. */
const SUBSCRIPT_SPECIALS = /[[\]$`"'\\~]/g;
const INDEX: Mode = { ...ARITHMETIC, escapes: '[]$`"\'\\~' };

/** Parses text that is only met at run time, where a fault in it is a failed expansion. */
export function parseLate(text: string, mode: Mode, line?: number): Word {
  try {
    return parseWord(text, mode, line);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new ShellError(`${text.trimEnd()}: bad substitution: ${error.message}`);
  }
}

/** Whether a part can give several fields, or none, even between double quotes. */
export function mayBeList(part: Part): boolean {
  if (part.type === 'double') return part.parts.some(mayBeList);
  if (part.type !== 'parameter' || part.operation?.type === 'length') return false;
  const { operation } = part;
  if (part.indirect || operation?.type === 'names' || isWholeArray(part.subscript ?? part.name)) return true;
  return operation?.type === 'default' && operation.word.parts.some(mayBeList);
}

function operandsFor(quoted: boolean): Operands {
  return {
    quoted,
    text: (word) => compileText(word.parts, quoted ? 'none' : 'start', quoted),
    escaped: compileEscaped,
    integer: compileInteger,
    subscript: compileSubscript,
    prompt: expandPrompt,
  };
}
const QUOTED_OPERANDS = operandsFor(true);
const UNQUOTED_OPERANDS = operandsFor(false);

function operandOf({ operation }: Parameter): readonly WordPart[] {
  return operation?.type === 'default' && '-+'.includes(operation.operator) ? operation.word.parts : [];
}

function compileParameterText(parameter: Parameter, rule: TildeRule, quoted: boolean): Expander<string> {
  const expand = compileParameter(parameter, quoted ? QUOTED_OPERANDS : UNQUOTED_OPERANDS);
  const operand = compileText(
    operandOf(parameter),
    quoted ? 'none' : rule === 'value' ? rule : 'start',
    quoted,
  );
  const textOf = (shell: Shell, outcome: Outcome): Step<string> => {
    if (outcome === USE_OPERAND) return operand(shell);
    return outcome instanceof List
      ? outcome.items.join(outcome.star ? joinerOf(shell) : ' ')
      : (outcome ?? '');
  };
  return (shell) => {
    const outcome = expand(shell);
    if (typeof outcome === 'string') return outcome;
    return isPending(outcome) ? later(outcome, (known) => textOf(shell, known)) : textOf(shell, outcome);
  };
}

export function compilePart(part: Part, rule: TildeRule = 'none', quoted = false): Expander<string> {
  switch (part.type) {
    case 'literal':
    case 'quoted': {
      const { text } = part;
      if (!('secret' in part) || text === '') return () => text;
      return (shell) => {
        shell.origin.secrets.add(text);
        return text;
      };
    }
    case 'tilde':
      return (shell) => expandTilde(shell, part.prefix) ?? `~${part.prefix}`;
    case 'double':
      return compileText(part.parts, 'none', true);
    case 'parameter':
      return compileParameterText(part, rule, quoted);
    case 'arithmetic': {
      const calculate = compileInteger(part.expression);
      return (shell) => {
        const value = calculate(shell);
        return typeof value === 'object' ? later(value, String) : `${value}`;
      };
    }
    case 'malformed':
      return () => {
        throw new ShellError(`${part.text}: bad substitution`);
      };
    default:
      return (shell) => shell.effects.substitute(shell, part);
  }
}

function joinFrom(
  shell: Shell,
  pieces: readonly Expander<string>[],
  start: number,
  head: string,
): Step<string> {
  let text = head;
  for (let index = start; index < pieces.length; index++) {
    const piece = pieces[index](shell);
    if (typeof piece !== 'string') {
      const before = text;
      return later(piece, (known) => joinFrom(shell, pieces, index + 1, before + known));
    }
    text += piece;
  }
  checkLimit(shell.process.limits, 'stringLength', text.length);
  return text;
}

export function joinPieces(pieces: readonly Expander<string>[]): Expander<string> {
  return pieces.length === 1 ? pieces[0] : (shell) => joinFrom(shell, pieces, 0, '');
}

/** One string, with no splitting and no globs. */
export function compileText(
  parts: readonly WordPart[],
  rule: TildeRule = 'start',
  quoted = false,
): Expander<string> {
  return joinPieces(findTildes(parts, rule).map((part) => compilePart(part, rule, quoted)));
}

/** Inside double quotes, outside them, or in the unquoted word of `${name-word}`, whose plain text is split. */
type Context = 'quoted' | 'plain' | 'operand';

function emitText(sink: Sink, text: string, quoted: boolean): void {
  if (!quoted) sink.expanded(text);
  else if (text !== '') sink.quoted(text);
}

function emitList(shell: Shell, sink: Sink, { items, star }: List, quoted: boolean): void {
  if (quoted && star) return emitText(sink, items.join(joinerOf(shell)), true);
  if (items.length === 0) sink.sawEmptyList = true;
  for (let index = 0; index < items.length; index++) {
    if (index > 0) sink.between(quoted, star);
    if (quoted) sink.quoted(items[index]);
    else sink.expanded(items[index]);
  }
}

function compileParameterEmitter(parameter: Parameter, quoted: boolean): Emitter {
  const expand = compileParameter(parameter, quoted ? QUOTED_OPERANDS : UNQUOTED_OPERANDS);
  const operand = compileEmitter(
    findTildes(operandOf(parameter), quoted ? 'none' : 'start'),
    quoted ? 'quoted' : 'operand',
  );
  return (shell, sink) =>
    after(expand(shell), (outcome) => {
      if (outcome instanceof List) return emitList(shell, sink, outcome, quoted);
      if (outcome !== USE_OPERAND) return emitText(sink, outcome ?? '', quoted);
      // Here even an empty `"$@"` leaves an empty field.
      if (quoted) sink.quoted('');
      return operand(shell, sink);
    });
}

function compilePartEmitter(part: Part, context: Context): Emitter {
  const quoted = context === 'quoted';
  if (part.type === 'parameter') return compileParameterEmitter(part, quoted);
  if (part.type === 'literal' && context === 'plain') return (_, sink) => sink.literal(part.text);
  if (part.type === 'double' && mayBeList(part)) {
    const inner = compileEmitter(part.parts, 'quoted');
    return (shell, sink) => {
      sink.sawEmptyList = false;
      return after(inner(shell, sink), () => (sink.sawEmptyList ? undefined : sink.quoted('')));
    };
  }
  const expand = compilePart(part, 'none', quoted);
  const isSplit = part.type === 'literal' || part.type === 'command' || part.type === 'arithmetic';
  return (shell, sink) =>
    after(expand(shell), (text) => (isSplit ? emitText(sink, text, quoted) : sink.quoted(text)));
}

export function compileEmitter(parts: readonly Part[], context: Context = 'plain'): Emitter {
  const emitters = parts.map((part) => compilePartEmitter(part, context));
  return emitters.length === 1
    ? emitters[0]
    : (shell, sink) => forEach(emitters, (emit) => emit(shell, sink));
}

/** The text of parts that expand to the same in any shell, each quoted one passed through `escape`. */
export function constantText(parts: readonly Part[], escape?: (text: string) => string): string | undefined {
  let text = '';
  for (const part of parts) {
    const inner = part.type === 'double' ? constantText(part.parts) : undefined;
    const quoted = part.type === 'quoted' && !part.secret ? part.text : inner;
    if (part.type === 'literal') text += part.text;
    else if (quoted === undefined) return undefined;
    else text += escape ? escape(quoted) : quoted;
  }
  return text;
}

export function compileEscaped(word: Word, escape: (text: string) => string): Expander<string> {
  const parts = findTildes(word.parts, 'start');
  const constant = constantText(parts, escape);
  if (constant !== undefined) return () => constant;
  const emit = compileEmitter(parts);
  return (shell) => {
    const sink = new EscapedText(shell, escape);
    return after(emit(shell, sink), () => sink.text);
  };
}

/** An arithmetic expression's fixed text, with a hole for each expansion. */
interface Template {
  readonly text: string;
  readonly holes: readonly Expander<string>[];
  /** The text that the holes' values make of it. */
  fill(values: readonly string[]): string;
}

function templateOf(word: Word): Template {
  const holes: Expander<string>[] = [];
  const inSubscript: boolean[] = [];
  let text = '';
  let brackets = 0;
  const addPart = (part: WordPart): void => {
    if (part.type === 'double') {
      // Inside a subscript the quotes still have work to do.
      const quote = brackets > 0 ? '"' : '';
      text += quote;
      part.parts.forEach(addPart);
      text += quote;
    } else if (part.type === 'literal' || part.type === 'quoted') {
      text += part.text;
      brackets += part.text.split('[').length - part.text.split(']').length;
    } else {
      text += HOLE + holes.length + HOLE;
      holes.push(compilePart(part, 'none', true));
      inSubscript.push(brackets > 0);
    }
  };
  word.parts.forEach(addPart);
  const pieces = text.split(HOLE);
  const fill = (values: readonly string[]): string =>
    pieces.reduce((filled, piece, at) => {
      if (at % 2 === 0) return filled + piece;
      const value = values[at >> 1];
      return filled + (inSubscript[at >> 1] ? value.replace(SUBSCRIPT_SPECIALS, '\\$&') : value);
    });
  return { text, holes, fill };
}

/**
 * An expansion's text is spliced into the expression, so in general that has to be parsed each time. But nearly
 * always each gives a plain number, and then the expression that was compiled with holes serves.
 * `observe` sees the expanded text under `set -x`.
 */
export function compileInteger(
  word: Word,
  observe?: (shell: Shell, text: string) => void,
): Expander<Integer> {
  const { text, holes, fill } = templateOf(word);
  const calculate = compileTemplate(text);
  const finish = (shell: Shell, values: readonly string[]): Integer => {
    if (observe && shell.options.xtrace) observe(shell, fill(values));
    const numbers: number[] = [];
    for (const value of values) {
      const number = plainInteger(value);
      if (number === undefined) break;
      numbers.push(number);
    }
    return calculate && numbers.length === values.length
      ? calculate(shell, numbers)
      : evaluate(shell, fill(values));
  };
  const gather = (shell: Shell, values: string[]): Step<Integer> => {
    while (values.length < holes.length) {
      const value = holes[values.length](shell);
      if (typeof value !== 'string') return later(value, (known) => gather(shell, [...values, known]));
      values.push(value);
    }
    return finish(shell, values);
  };
  if (holes.length > 0 || !calculate) return (shell) => gather(shell, []);
  return (shell) => (observe && shell.options.xtrace ? finish(shell, []) : calculate(shell, NO_HOLES));
}

export function compileSubscript(text: string): SubscriptExpander {
  let key: Expander<string> | undefined;
  let index: Expander<Integer> | undefined;
  return (shell, associative) =>
    associative
      ? (key ??= compileText(parseLate(text, WHOLE_TEXT, shell.line).parts))(shell)
      : (index ??= compileInteger(parseLate(text, ARITHMETIC, shell.line)))(shell);
}

/** For code that cannot wait: see Suspension. */
export function expandNow(shell: Shell, key: string, expand: () => Step<string>): string {
  const text = shell.settled?.get(key) ?? expand();
  if (typeof text !== 'string') throw new Suspension(key, text);
  return text;
}

/** The value of a subscript that came from a string, as in `unset 'a[$i]'`. */
export function expandSubscript(shell: Shell, subscript: string, associative: boolean): Key {
  const expand = (): Step<string> =>
    compileText(parseLate(subscript, associative ? WHOLE_TEXT : INDEX, shell.line).parts, 'none')(shell);
  const isPlain = !/[$`"'\\]/.test(subscript) || (associative && shell.options.assoc_expand_once);
  const text = isPlain ? subscript : expandNow(shell, subscript, expand);
  return associative ? text : evaluate(shell, text);
}

export function expandPrompt(shell: Shell, prompt: string): Step<string> {
  const text = decodePrompt(shell, prompt);
  if (!shell.options.promptvars || !/[$`\\]/.test(text)) return text;
  return compileText(parseLate(text, HERE_DOCUMENT, shell.line).parts, 'none', true)(shell);
}
