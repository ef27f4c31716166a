// Brace expansion. It sees only a word's unquoted text: each other part is set aside behind a numbered mark.
import type { Limits } from '../../../kernel/limits.ts';
import { MAX_NESTING } from '../../../syntax/diagnostic.ts';
import { checkLimit } from '../state/errors.ts';
import type { WordPart } from '../syntax/ast.ts';

/** No script can hold this character. */
const MARK = '\0';
const NUMBERS = /^([+-]?\d{1,19})\.\.([+-]?\d{1,19})(?:\.\.([+-]?\d{1,19}))?$/;
const LETTERS = /^([A-Za-z])\.\.([A-Za-z])(?:\.\.([+-]?\d{1,19}))?$/;

/** Counted before it is spelled out, so that one that is too large costs nothing. */
interface Expansion {
  readonly count: number;
  spell(): string[];
}

function sequence(
  first: bigint,
  last: bigint,
  written: string | undefined,
  show: (value: bigint) => string,
): Expansion {
  const size = BigInt(written?.replace(/^[+-]/, '') ?? 1) || 1n;
  const step = first <= last ? size : -size;
  const count = Number((last - first) / step) + 1;
  return {
    count,
    spell: () => Array.from({ length: count }, (_, index) => show(first + BigInt(index) * step)),
  };
}

function readSequence(text: string): Expansion | undefined {
  const letters = LETTERS.exec(text);
  if (letters) {
    const [first, last] = [letters[1], letters[2]].map((letter) => BigInt(letter.charCodeAt(0)));
    return sequence(first, last, letters[3], (code) => String.fromCharCode(Number(code)));
  }
  const numbers = NUMBERS.exec(text);
  if (!numbers) return undefined;
  const [, first, last, step] = numbers;
  const width = [first, last].some((end) => /^-?0\d/.test(end)) ? Math.max(first.length, last.length) : 0;
  return sequence(BigInt(first), BigInt(last), step, (value) =>
    value < 0 ? `-${String(-value).padStart(width - 1, '0')}` : String(value).padStart(width, '0'),
  );
}

/** For each `{` that is closed, the offsets of its own commas and of its `}`. */
function findGroups(text: string): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  const open: number[][] = [];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '{') open.push([at]);
    else if (text[at] === ',') open.at(-1)?.push(at);
    else if (text[at] === '}') {
      const [start, ...commas] = open.pop() ?? [];
      if (start !== undefined && open.length < MAX_NESTING) groups.set(start, [...commas, at]);
    }
  }
  return groups;
}

function product(factors: readonly Expansion[]): Expansion {
  return {
    count: factors.reduce((count, factor) => count * factor.count, 1),
    spell: () =>
      factors
        .map((factor) => factor.spell())
        .reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail))),
  };
}

function readRange(text: string, groups: Map<number, number[]>, start: number, end: number): Expansion {
  const factors: Expansion[] = [];
  let from = start;
  const addPlain = (to: number): void => {
    const plain = text.slice(from, to);
    if (plain !== '' || factors.length === 0) factors.push({ count: 1, spell: () => [plain] });
  };
  for (let at = start; at < end; at++) {
    const ends = groups.get(at);
    if (!ends) continue;
    const choices =
      ends.length === 1
        ? []
        : ends.map((to, index) => readRange(text, groups, (ends[index - 1] ?? at) + 1, to));
    const group =
      ends.length === 1
        ? readSequence(text.slice(at + 1, ends[0]))
        : {
            count: choices.reduce((count, choice) => count + choice.count, 0),
            spell: () => choices.flatMap((choice) => choice.spell()),
          };
    if (!group) continue;
    if (at > from) addPlain(at);
    factors.push(group);
    at = ends[ends.length - 1];
    from = at + 1;
  }
  addPlain(end);
  return product(factors);
}

/** Puts the other parts back. Text that lands behind `$name` becomes part of the name, as it does in bash. */
function restore(text: string, original: readonly WordPart[]): WordPart[] {
  const parts: WordPart[] = [];
  text.split(MARK).forEach((piece, index) => {
    if (index % 2 === 1) return void parts.push(original[Number(piece)]);
    const last = parts.at(-1);
    let rest = piece;
    if (last?.type === 'parameter' && !last.braced && /^[A-Za-z_]/.test(last.name)) {
      rest = piece.replace(/^\w+/, '');
      parts[parts.length - 1] = { ...last, name: last.name + piece.slice(0, piece.length - rest.length) };
    }
    // A range of letters can pass through the backslash, which then quotes nothing.
    if (rest.includes('\\')) parts.push({ type: 'quoted', text: rest.replaceAll('\\', '') });
    else if (rest !== '') parts.push({ type: 'literal', text: rest });
  });
  return parts;
}

/** Gives the words that a word stands for: as text where nothing is left to expand, and otherwise as parts. */
export type BraceExpansion = (limits: Limits) => (string | WordPart[])[];

/** Gives nothing if the word has no braces that expand. */
export function compileBraces(parts: readonly WordPart[]): BraceExpansion | undefined {
  if (!parts.some((part) => part.type === 'literal' && part.text.includes('{'))) return undefined;
  const text = parts
    .map((part, index) => (part.type === 'literal' ? part.text : MARK + index + MARK))
    .join('');
  const expansion = readRange(text, findGroups(text), 0, text.length);
  if (expansion.count === 1 && expansion.spell()[0] === text) return undefined;
  return (limits) => {
    checkLimit(limits, 'expansionWords', expansion.count);
    return expansion.spell().map((word) => (/^$|[\0*?[(~\\]/.test(word) ? restore(word, parts) : word));
  };
}
