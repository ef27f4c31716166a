// The shapes of names, and the words that the grammar reserves.

const NAME = /^[A-Za-z_]\w*$/;

export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  'if then else elif fi case esac for select while until do done in function time { } ! [[ ]] coproc'.split(
    ' ',
  ),
);

/** The builtins whose arguments are read as assignments: no splitting, no globs, and `name=(…)`. */
export const DECLARATIONS: ReadonlySet<string> = new Set(
  'declare typeset local export readonly alias'.split(' '),
);

/** Those that POSIX sets apart. */
export const SPECIAL_BUILTINS: ReadonlySet<string> = new Set(
  '. : break continue eval exec exit export readonly return set shift source times trap unset'.split(' '),
);

export const UNARY_TEST = /^-[abcdefghknoprstuvwxzGLNORS]$/;
export const BINARY_TEST = /^(?:==?|!=|[<>]|-(?:eq|ne|lt|le|gt|ge|nt|ot|ef))$/;

export function isName(text: string): boolean {
  return NAME.test(text);
}

/** The offset of the `]` that matches the `[` at `open`, or -1. Quotes and backslashes hide brackets. */
export function subscriptEnd(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === '[') depth++;
    else if (character === ']' && --depth === 0) return at;
    else if (character === "'" || character === '"') {
      for (at++; at < text.length && text[at] !== character; at++)
        if (character === '"' && text[at] === '\\') at++;
    }
  }
  return -1;
}

/** A variable, or one element of it, named by a string at run time. */
export interface Reference {
  readonly name: string;
  readonly subscript?: string;
}

/** Reads `name` or `name[subscript]`. */
export function parseReference(text: string): Reference | undefined {
  if (NAME.test(text)) return { name: text };
  const open = text.indexOf('[');
  const name = text.slice(0, open);
  if (open < 0 || !NAME.test(name) || !text.endsWith(']') || open + 2 === text.length) return undefined;
  const end = subscriptEnd(text, open);
  return end < 0 || end === text.length - 1 ? { name, subscript: text.slice(open + 1, -1) } : undefined;
}
