// Spelling words and patterns in sh. All text that reaches a generated script passes through here.

/** Literal text, a variable, or an expansion that is already written in sh. */
export type Piece = string | { readonly variable: string } | { readonly code: string };

export interface Word {
  readonly pieces: readonly Piece[];
  /** Expanding it runs a command, or reads what the next support function overwrites. */
  readonly volatile?: boolean;
}

export function literalWord(text: string): Word {
  return { pieces: [text] };
}

export function variableWord(variable: string): Word {
  return { pieces: [{ variable }] };
}

export function wordText(word: Word): string | undefined {
  return word.pieces.every((piece) => typeof piece === 'string') ? word.pieces.join('') : undefined;
}

export function wordVariable({ pieces }: Word): string | undefined {
  const [piece] = pieces;
  return pieces.length === 1 && typeof piece !== 'string' && 'variable' in piece ? piece.variable : undefined;
}

export function joinWords(words: readonly Word[], separator: string): Word {
  return { pieces: words.flatMap((word, index) => (index > 0 ? [separator, ...word.pieces] : word.pieces)) };
}

export function doubleQuoted(word: Word): string {
  const pieces = word.pieces.filter((piece) => piece !== '');
  const spelled = pieces.map((piece, index) => {
    if (typeof piece === 'string') return piece.replace(/[\\"$`]/g, '\\$&');
    if ('code' in piece) return piece.code;
    const next = pieces[index + 1];
    return typeof next === 'string' && /^\w/.test(next) ? `\${${piece.variable}}` : `$${piece.variable}`;
  });
  return `"${spelled.join('')}"`;
}

/** Exactly one argument, with quotes unless it plainly needs none. */
export function spell(word: Word): string {
  const text = wordText(word);
  return text !== undefined && /^[\w./:@%+,-]+$/.test(text) ? text : doubleQuoted(word);
}

export function spellText(text: string): string {
  return spell(literalWord(text));
}

/** `NAME=word`. There a lone expansion needs no quotes. */
export function assignment(name: string, word: Word): string {
  const isExpansion = word.pieces.length === 1 && typeof word.pieces[0] !== 'string';
  return `${name}=${isExpansion ? doubleQuoted(word).slice(1, -1) : spell(word)}`;
}

const GLOB_PART = /[*?]|\[[!^]?\]?(?:\[:[a-z]+:\]|[^\]])*\]|[^*?[]+|\[/g;

function spellBrackets(brackets: string): string {
  const negated = /^\[[!^]/.test(brackets);
  const members = brackets.slice(negated ? 2 : 1, -1);
  if (members === '') return doubleQuoted(literalWord(brackets));
  const escaped = members.replace(/\[:[a-z]+:\]|[^\w\u0080-\uffff-]/g, (member) =>
    member.length > 1 ? member : `\\${member}`,
  );
  return `[${negated ? '!' : ''}${escaped}]`;
}

/** A `case` pattern in which only `*`, `?` and `[…]` are special. */
export function spellGlob(glob: string): string {
  const parts = glob.match(GLOB_PART) ?? [''];
  return parts
    .map((part) => {
      if (part === '*' || part === '?') return part;
      return part.length > 1 && part.startsWith('[') ? spellBrackets(part) : doubleQuoted(literalWord(part));
    })
    .join('');
}
