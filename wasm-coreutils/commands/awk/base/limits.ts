/** Of statements and expressions in the program's text, of `@include`, and of sorts within sorts. */
export const MAX_NESTING = 1000;
/** Calls of the program's own functions. Their frames are on the heap. */
export const MAX_CALL_DEPTH = 200_000;
/** In bytes. */
export const MAX_STRING = 256 * 1024 * 1024;
/** How far a record can be stretched by assigning to NF or a field. */
export const MAX_FIELDS = 4_000_000;
