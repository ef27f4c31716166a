// What a parser tells an editor or a prompt about a text.
import type { Diagnostic } from './diagnostic.ts';
import type { Span } from './span.ts';

export type TokenKind =
  | 'comment'
  | 'keyword'
  | 'string'
  /** An escape, or the delimiters of an interpolation. */
  | 'escape'
  /** Also `true`, `nil` and their like. */
  | 'number'
  | 'operator'
  /** One bracket that takes part in matching and indentation. */
  | 'bracket'
  | 'variable'
  | 'function'
  | 'member'
  | 'type'
  /** The name of a command, spelled out with no quoting or expansion, so that it can be looked up. */
  | 'command'
  | 'option'
  /** Any other word given to a command. */
  | 'argument'
  /** A whole `!'…'!` string. */
  | 'secret';

export interface Token extends Span {
  readonly kind: TokenKind;
}

export interface Analysis {
  /** In order and not overlapping. Text between them is plain. */
  readonly tokens: readonly Token[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface Completion {
  /** Replaces the span. */
  readonly text: string;
  /** Shown in the menu, where that differs from `text`. */
  readonly label?: string;
  readonly kind:
    | 'command'
    | 'option'
    | 'file'
    | 'directory'
    | 'variable'
    | 'function'
    | 'member'
    | 'type'
    | 'keyword'
    | 'job';
  /** A signature or a line of help. */
  readonly description?: string;
  /** The word goes on, so no space is to follow it. */
  readonly isPartial?: boolean;
}

export interface Completions {
  readonly span: Span;
  readonly items: readonly Completion[];
}

export interface Hover {
  readonly span: Span;
  /** A signature or a usage line. */
  readonly title: string;
  readonly text: string;
}
