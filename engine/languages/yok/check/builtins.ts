export interface Builtin {
  readonly signature: string;
  readonly help: string;
  /** The fewest and the most arguments. */
  readonly arity: readonly [number, number];
}

function builtin(signature: string, fewest: number, most: number, help: string): [string, Builtin] {
  return [signature.slice(0, signature.indexOf('(')), { signature, help, arity: [fewest, most] }];
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map([
  builtin('print(values…)', 0, Infinity, 'Writes the values, with spaces between, as one line of stderr.'),
  builtin('read(variable)', 1, 1, 'Stores one line of stdin in the variable. Fails at the end of input.'),
  builtin('len(text)', 1, 1, 'The length of the text, in bytes.'),
  builtin('replace(text, old, new)', 3, 3, 'The text with the first match of old replaced.'),
  builtin('replace_all(text, old, new)', 3, 3, 'The text with every match of old replaced.'),
  builtin('remove_prefix(text, prefix)', 2, 2, 'The text without that start, if it has it.'),
  builtin('remove_suffix(text, suffix)', 2, 2, 'The text without that ending, if it has it.'),
  builtin('range(first, last, step)', 2, 3, 'In a for loop: the integers from first to last, both included.'),
  builtin(
    'self(arguments…)',
    0,
    Infinity,
    "In a test: runs the whole script, with the test's mocks in place.",
  ),
]);

/** The commands that need no `use`. */
export const STANDARD_COMMANDS: readonly string[] = ['echo', 'printf', 'ls', 'wc', 'which'];
