// From text to a tree, with the editor's tokens and the syntax errors.
import type { Diagnostic } from '../../../syntax/diagnostic.ts';
import type { Token } from '../../../syntax/editing.ts';
import { libraryNames } from '../library/library.ts';
import type { Statement } from './ast.ts';
import { COMMANDS_TOO } from './commands.ts';
import { type NameKind, Scanner } from './scanner.ts';
import { parseStatements } from './statements.ts';

export interface Parsed {
  readonly text: string;
  /** Those that could be parsed. */
  readonly statements: readonly Statement[];
  readonly tokens: readonly Token[];
  readonly diagnostics: readonly Diagnostic[];
  readonly imports: readonly Statement<'import'>[];
  /** The names that an assignment may give a value of another kind. */
  readonly assigned: ReadonlySet<string>;
  /** What would close the brackets and quotes that are open at the end. */
  readonly missingClosers: string;
}

type Names = readonly (readonly [string, NameKind])[];

const LIKELY_HOISTED = /^(fn|class)[ \t]+([\p{L}_][\p{L}\p{M}\p{N}_]*)/gmu;
const hoistedKind = (keyword: string): NameKind => (keyword === 'fn' ? 'function' : 'class');

function parseWith(text: string, names: Names): Parsed {
  const library = libraryNames().filter(([name]) => !COMMANDS_TOO.has(name));
  const scanner = new Scanner(text, new Map([...library, ...names]));
  const statements = parseStatements(scanner, true);
  const { tokens, diagnostics, imports, assigned, missingClosers } = scanner;
  return { text, statements, tokens, diagnostics, imports, assigned, missingClosers };
}

/**
 * `earlier` are the names that a prompt's earlier inputs declared.
 *
 * Whether a word is a command depends on functions that may be declared further down. A quick search guesses
 * them, and in the rare case that the tree shows the guess wrong, the text is parsed again.
 */
export function parse(text: string, earlier: Names = []): Parsed {
  const guessed: Names = Array.from(text.matchAll(LIKELY_HOISTED), (match) => [
    match[2],
    hoistedKind(match[1]),
  ]);
  const parsed = parseWith(text, [...earlier, ...guessed]);
  const hoisted: Names = parsed.statements.flatMap((statement) =>
    statement.kind === 'fn' || statement.kind === 'class'
      ? [[statement.id.name, hoistedKind(statement.kind)] as const]
      : [],
  );
  return hoisted.join() === guessed.join() ? parsed : parseWith(text, [...earlier, ...hoisted]);
}
