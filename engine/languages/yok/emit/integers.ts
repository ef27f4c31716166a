// Finds the variables that always hold a plain decimal integer. Arithmetic on those needs no check, so
// a counter compiles to `N=$((N + 1))`.
import { literalText, soleVariable, type Value, type Variable } from '../check/program.ts';

/** Short enough to fit 64 bits, and with no leading zero for sh to take as octal. */
export function isPlainInteger(text: string | undefined): text is string {
  return text !== undefined && /^(0|-?[1-9]\d{0,17})$/.test(text);
}

export function givesInteger(value: Value, integers: ReadonlySet<Variable>): boolean {
  if (value.kind === 'arithmetic' || value.kind === 'negate') return true;
  if (value.kind === 'builtin') return value.name === 'len';
  const variable = soleVariable(value);
  return variable ? integers.has(variable) : isPlainInteger(literalText(value));
}

/** `variables` must be in the order of their declarations. */
export function findIntegers(variables: readonly Variable[]): Set<Variable> {
  const integers = new Set<Variable>();
  for (const variable of variables) {
    // A function may read a shared variable before its `let` has run.
    if (variable.shared) continue;
    const always = variable.stores.every((store) =>
      typeof store === 'string' ? store === 'integer' : givesInteger(store, integers),
    );
    if (always) integers.add(variable);
  }
  return integers;
}
