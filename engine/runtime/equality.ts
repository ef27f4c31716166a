import { Dict, List, Tuple, type Value } from './values.ts';

/**
 * Compares lists, tuples and dicts by content, and all else by `isSame`. Each pair of collections is opened once,
 * so values that hold themselves, or hold one part many times over, take no longer than their size.
 */
export function equalByContent(
  first: Value,
  second: Value,
  isSame: (left: Value, right: Value) => boolean,
): boolean {
  if (typeof first !== 'object' || typeof second !== 'object') return isSame(first, second);
  const opened = new Map<Value, Set<Value>>();
  const pending: [Value, Value][] = [];
  const mayMatch = (left: Value, right: Value | undefined): boolean => {
    if (right === undefined) return false;
    if (!(left instanceof List || left instanceof Tuple || left instanceof Dict)) return isSame(left, right);
    const partners = opened.get(left) ?? new Set();
    if (left !== right && !partners.has(right)) pending.push([left, right]);
    opened.set(left, partners.add(right));
    return true;
  };

  if (!mayMatch(first, second)) return false;
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [left, right] = pair;
    if (left instanceof Dict && right instanceof Dict) {
      if (left.entries.size !== right.entries.size) return false;
      for (const [key, item] of left.entries) if (!mayMatch(item, right.entries.get(key))) return false;
    } else if (
      (left instanceof List && right instanceof List) ||
      (left instanceof Tuple && right instanceof Tuple)
    ) {
      if (left.items.length !== right.items.length) return false;
      if (!left.items.every((item, index) => mayMatch(item, right.items[index]))) return false;
    } else {
      return false;
    }
  }
  return true;
}
