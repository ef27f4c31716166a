// Which expression a `_` turns into a lambda. The parser decides as it goes: each place that may own holes says
// so before it is parsed, and takes over unless a place of a higher rank encloses it.
import type { Expression } from './ast.ts';
import type { HoleOwner, Scanner } from './scanner.ts';

/** An assignment's right side, a call's argument, and what is sure to want a function. */
export const OWNER_RANKS = { assignment: 1, argument: 2, function: 3 } as const;

export function parseOwner(
  scanner: Scanner,
  role: keyof typeof OWNER_RANKS,
  parse: () => Expression,
): Expression {
  const rank = OWNER_RANKS[role];
  const outer = scanner.context;
  if (rank < (outer.owner?.rank ?? 0)) return parse();
  scanner.skip();
  const owner: HoleOwner = { rank, start: scanner.at, hasHoles: false, reads: new Set() };
  scanner.context = { ...outer, owner };
  try {
    const body = parse();
    return owner.hasHoles
      ? { kind: 'implicit', body, reads: owner.reads, start: body.start, end: body.end }
      : body;
  } finally {
    scanner.context = outer;
  }
}

export function parseHole(scanner: Scanner): Expression {
  const span = scanner.take('_', 'variable');
  const { owner } = scanner.context;
  if (owner) owner.hasHoles = true;
  else
    scanner.report(
      "nothing here gives '_' a value",
      span,
      "use it after '|' or '$', or in an argument: xs.map(_ + 1)",
    );
  return { kind: 'hole', ...span };
}
