// Strings by code point. Most have no surrogate pair, and are indexed directly. For the others the offsets of the
// last few long ones are remembered, so that walking along one is not quadratic.

const SURROGATE = /[\ud800-\udfff]/;
const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/;
const SHORT = 32;
const REMEMBERED = 4;

const recent: { text: string; readonly offsets: Uint32Array | undefined }[] = [];

function measure(text: string): Uint32Array | undefined {
  if (!SURROGATE_PAIR.test(text)) return undefined;
  const offsets = new Uint32Array(text.length + 1);
  let count = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1)
    offsets[count++] = at;
  offsets[count] = text.length;
  return offsets.subarray(0, count + 1);
}

/** Where each code point starts, and then the end. Undefined where each takes one unit. */
function offsetsOf(text: string): Uint32Array | undefined {
  if (text.length < SHORT) return measure(text);
  for (const known of recent) {
    if (known.text !== text) continue;
    // Equal strings are compared unit by unit, unless they are the very same one. So remember this one.
    known.text = text;
    return known.offsets;
  }
  const offsets = measure(text);
  if (recent.unshift({ text, offsets }) > REMEMBERED) {
    // The shortest goes, so that the pieces cut from a long text do not push it out.
    const shortest = Math.min(...recent.slice(1).map((known) => known.text.length));
    recent.splice(
      recent.findLastIndex((known) => known.text.length === shortest),
      1,
    );
  }
  return offsets;
}

/** What is known of `left` carries over, so that asking the length after each append is not quadratic. */
export function concatenate(left: string, right: string): string {
  const text = left + right;
  const known = left.length >= SHORT ? recent[0] : undefined;
  if (known && !known.offsets && known.text === left && !SURROGATE.test(right))
    recent[0] = { text, offsets: undefined };
  return text;
}

export function countCodePoints(text: string): number {
  const offsets = offsetsOf(text);
  return offsets ? offsets.length - 1 : text.length;
}

/** Both bounds must lie within the text. */
export function sliceCodePoints(text: string, start: number, end: number): string {
  const offsets = offsetsOf(text);
  return offsets ? text.slice(offsets[start], offsets[end]) : text.slice(start, end);
}

/** Negative, zero or positive. The host's own order is by UTF-16 unit, which differs past U+FFFF. */
export function compareCodePoints(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let at = 0; at < shared; at++) {
    if (left.charCodeAt(at) !== right.charCodeAt(at)) {
      return (left.codePointAt(at) ?? 0) - (right.codePointAt(at) ?? 0);
    }
  }
  return left.length - right.length;
}
