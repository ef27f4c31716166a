// What the parser makes. Spans are offsets into the script as it was written, before any alias.
import type { Span } from '../../../syntax/span.ts';

export interface Word extends Span {
  /** As written. */
  readonly text: string;
  readonly parts: readonly WordPart[];
  /** For an argument of `declare` or its kin that has the form of an assignment. */
  readonly assignment?: Assignment;
}

export type WordPart =
  | { readonly type: 'literal'; readonly text: string }
  | { readonly type: 'quoted'; readonly text: string; readonly secret?: boolean }
  | { readonly type: 'double'; readonly parts: readonly WordPart[] }
  | { readonly type: 'arithmetic'; readonly expression: Word }
  /** A `${…}` that means nothing. That is an error only if it is ever expanded. */
  | { readonly type: 'malformed'; readonly text: string }
  | Parameter
  | Substitution;

export interface Substitution {
  /** `$(…)` or backquotes, `<(…)`, `>(…)`. */
  readonly type: 'command' | 'input' | 'output';
  readonly text: string;
  readonly line: number;
  /** Absent between backquotes, whose text is parsed only when it runs. */
  readonly body?: Command;
}

export interface Parameter {
  readonly type: 'parameter';
  readonly name: string;
  readonly braced: boolean;
  /** As written: only the array's kind tells whether it is a key or arithmetic. */
  readonly subscript?: string;
  readonly indirect?: boolean;
  readonly operation?: Operation;
}

export type Operation =
  | { readonly type: 'length' | 'keys' }
  | { readonly type: 'names'; readonly star: boolean }
  | { readonly type: 'default'; readonly operator: string; readonly orEmpty: boolean; readonly word: Word }
  | { readonly type: 'trim' | 'case'; readonly operator: string; readonly pattern: Word }
  | { readonly type: 'replace'; readonly all: boolean; readonly pattern: Word; readonly replacement?: Word }
  | { readonly type: 'slice'; readonly offset: Word; readonly length?: Word }
  | { readonly type: 'transform'; readonly operator: string };

export interface Assignment {
  readonly text: string;
  readonly name: string;
  readonly subscript?: string;
  readonly append: boolean;
  readonly value: Word;
  /** For `name=(…)`, whose `value` is then that text. */
  readonly elements?: readonly ArrayElement[];
}

export interface ArrayElement {
  readonly word: Word;
  /** For `[key]=value`. */
  readonly keyed?: { readonly subscript: string; readonly append: boolean; readonly value: Word };
}

export type RedirectOperator =
  '<' | '>' | '>>' | '>|' | '<>' | '<&' | '>&' | '&>' | '&>>' | '<<' | '<<-' | '<<<';

export interface HereDocument {
  readonly delimiter: string;
  readonly quoted: boolean;
  readonly stripTabs: boolean;
  readonly line: number;
  /** Filled in once the parser has passed the end of the line. */
  body: string;
}

export interface Redirect {
  readonly operator: RedirectOperator;
  readonly fd?: number;
  /** For `{name}>file`. */
  readonly variable?: string;
  readonly target: Word;
  readonly document?: HereDocument;
}

export type Condition =
  | { readonly type: 'unary'; readonly operator: string; readonly operand: Word }
  | { readonly type: 'binary'; readonly operator: string; readonly left: Word; readonly right: Word }
  | { readonly type: 'not' | 'group'; readonly operand: Condition }
  | { readonly type: '&&' | '||'; readonly operands: readonly Condition[] };

export interface CaseClause {
  readonly patterns: readonly Word[];
  readonly body: Command;
  readonly terminator: string;
}

export type CommandShape =
  | {
      readonly type: 'simple';
      readonly assignments: readonly Assignment[];
      readonly words: readonly Word[];
      readonly redirects: readonly Redirect[];
    }
  | { readonly type: 'list'; readonly commands: readonly Command[] }
  /** `operators[i]` stands between `commands[i]` and the next. */
  | { readonly type: 'logical'; readonly commands: readonly Command[]; readonly operators: readonly string[] }
  | { readonly type: 'pipeline'; readonly commands: readonly Command[] }
  | { readonly type: 'not' | 'background' | 'group' | 'subshell'; readonly body: Command }
  | { readonly type: 'time'; readonly body: Command; readonly portable: boolean }
  | { readonly type: 'redirected'; readonly body: Command; readonly redirects: readonly Redirect[] }
  | {
      readonly type: 'if';
      readonly branches: readonly { readonly test: Command; readonly body: Command }[];
      readonly otherwise?: Command;
    }
  | { readonly type: 'while' | 'until'; readonly test: Command; readonly body: Command }
  | {
      readonly type: 'for' | 'select';
      readonly name: string;
      readonly words?: readonly Word[];
      readonly body: Command;
    }
  | { readonly type: 'counted'; readonly clauses: readonly Word[]; readonly body: Command }
  | { readonly type: 'case'; readonly subject: Word; readonly clauses: readonly CaseClause[] }
  | { readonly type: 'arithmetic'; readonly expression: Word }
  | { readonly type: 'conditional'; readonly condition: Condition }
  | { readonly type: 'function' | 'coproc'; readonly name: string; readonly body: Command }
  | {
      readonly type: 'block';
      readonly text: string;
      /** A language's name, or else the words of a `#!` header. */
      readonly runner: string | readonly string[];
      readonly body: string;
      readonly bodyLine: number;
    };

export type Command = CommandShape & Span & { readonly line: number };

type WithType<Each, Type> = Each extends { readonly type: infer Own }
  ? Type extends Own
    ? Each
    : never
  : never;

/** The commands that have the shape of one type. */
export type CommandOf<Type extends Command['type']> = WithType<Command, Type>;
