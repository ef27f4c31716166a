/** Chromium and Safari throw a RangeError; Firefox throws an InternalError, "too much recursion". */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}
